"""Process a raster in overlapping tiles, in parallel and with bounded memory.

Each tile is read with a halo: a margin that gives filters their context and is cropped from the
result. The layout depends only on the raster and the arguments, not on threads or free memory, so
results are reproducible. The terrain and building modules do most of their work this way.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any, Callable, NamedTuple

import numpy as np

from ..runtime import Feedback, Job, Span, Store

TILE_SIDE = 600  # pixels, without the halo; chosen empirically
_TILE_VALUES = 1 << 22  # the limit of pixels times bands in a tile, to bound memory


class Tile(NamedTuple):
    """Describe a window of a raster.

    ``rows`` and ``columns`` are (start, stop) in the raster, including the halo. ``own`` slices an
    array of that window to the part without the halo.
    """

    rows: Span
    columns: Span
    own: tuple[slice, slice]

    @property
    def shape(self) -> tuple[int, int]:
        """Return the numbers of rows and columns, including the halo."""
        return self.rows[1] - self.rows[0], self.columns[1] - self.columns[0]

    def of(self, store: Store) -> np.ndarray:
        """Read the tile from ``store``. The result may be a view, so copy it before changing it."""
        return store.read(*self.rows)[..., slice(*self.columns)]


def map_tiles(
    work: Callable[[Tile], Sequence[np.ndarray]],
    shape: Sequence[int],
    dtypes: Sequence[Any],
    halo: int,
    job: Job,
    bands: int = 1,
    side: int = TILE_SIDE,
) -> list[Store]:
    """Call ``work`` on each tile, and assemble its results into one store for each of ``dtypes``.

    ``work`` returns (rows, columns) arrays of the tile's shape. The other arguments are those of
    ``make_tiles``.
    """
    height, width = shape[0], shape[-1]
    stores = [job.store((height, width), dtype) for dtype in dtypes]
    tiles = make_tiles(shape, halo, bands, side)
    tile_row: list[np.ndarray] = []
    for tile, parts in zip(tiles, job.map(lambda t: [part[t.own] for part in work(t)], tiles)):
        left = tile.columns[0] + tile.own[1].start
        right = left + parts[0].shape[1]
        tile_row = tile_row or [np.empty((len(parts[0]), width), dtype) for dtype in dtypes]
        for rows, part in zip(tile_row, parts):
            rows[:, left:right] = part
        if right == width:
            for store, rows in zip(stores, tile_row):
                store.write(tile.rows[0] + tile.own[0].start, rows)
            tile_row = []
    return stores


def make_tiles(
    shape: Sequence[int], halo: int, bands: int = 1, side: int = TILE_SIDE
) -> list[Tile]:
    """Split a raster into tiles of about ``side`` pixels plus a ``halo``, in row-major order.

    Tiles are smaller for work that reads many ``bands``, and larger if the halo is wide.
    """
    side = max(min(side, math.isqrt(_TILE_VALUES // bands)), 3 * halo)
    return [
        Tile(rows, columns, (own_rows, own_columns))
        for rows, own_rows in _split(shape[0], side, halo)
        for columns, own_columns in _split(shape[-1], side, halo)
    ]


def sample_rows(store: Store, count: int) -> np.ndarray:
    """Return up to ``count`` evenly spaced rows, for statistics that all tiles share."""
    rows = range(0, store.shape[0], store.shape[0] // count + 1)
    return np.concatenate([store.read(row, row + 1) for row in rows])


def tile_job(job: Job) -> Job:
    """Return a silent, single-threaded job for use within a tile. Cancelling ``job`` cancels it."""
    return Job(_CancelOnlyFeedback(job.feedback), threads=1, memory_mb=math.inf)


class _CancelOnlyFeedback(Feedback):
    """Pass on the cancellation of an outer feedback, and drop progress and messages."""

    def __init__(self, outer: Feedback) -> None:
        self._outer = outer

    def cancelled(self) -> bool:
        return self._outer.cancelled()


def _split(length: int, side: int, halo: int) -> list[tuple[Span, slice]]:
    """Divide one axis evenly. Return each part's span with the halo, and its slice without."""
    count = math.ceil(length / side)
    edges = [length * index // count for index in range(count + 1)]
    return [
        ((max(a - halo, 0), min(b + halo, length)), slice(min(a, halo), min(a, halo) + b - a))
        for a, b in zip(edges, edges[1:])
    ]
