"""Work on overlapping tiles, whose layout depends on the raster alone."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any, Callable, NamedTuple

import numpy as np

from ..runtime import Feedback, Job, Span, Store

TILE_SIDE = 600
_TILE_VALUES = 1 << 22


class Tile(NamedTuple):
    """Rows and columns with their halo, and the part of them that is the tile's own."""

    rows: Span
    columns: Span
    own: tuple[slice, slice]

    @property
    def shape(self) -> tuple[int, int]:
        return self.rows[1] - self.rows[0], self.columns[1] - self.columns[0]

    def of(self, store: Store) -> np.ndarray:
        """A view. Copy it before changing it."""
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
    """Put together the (rows, columns) arrays that ``work`` gives for each of ``make_tiles``."""
    height, width = shape[0], shape[-1]
    stores = [job.store((height, width), dtype) for dtype in dtypes]
    tiles = make_tiles(shape, halo, bands, side)
    band: list[np.ndarray] = []
    for tile, parts in zip(tiles, job.map(lambda t: [part[t.own] for part in work(t)], tiles)):
        left = tile.columns[0] + tile.own[1].start
        right = left + parts[0].shape[1]
        band = band or [np.empty((len(parts[0]), width), dtype) for dtype in dtypes]
        for rows, part in zip(band, parts):
            rows[:, left:right] = part
        if right == width:
            for store, rows in zip(stores, band):
                store.write(tile.rows[0] + tile.own[0].start, rows)
            band = []
    return stores


def make_tiles(
    shape: Sequence[int], halo: int, bands: int = 1, side: int = TILE_SIDE
) -> list[Tile]:
    """Row by row, each with its halo. They are smaller for work that reads many ``bands``."""
    side = max(min(side, math.isqrt(_TILE_VALUES // bands)), 3 * halo)
    return [
        Tile(rows, columns, (own_rows, own_columns))
        for rows, own_rows in _split(shape[0], side, halo)
        for columns, own_columns in _split(shape[-1], side, halo)
    ]


def tile_job(job: Job) -> Job:
    """A silent job in memory for use inside one tile, which is cancelled with ``job``."""
    return Job(_CancelOnlyFeedback(job.feedback), threads=1, memory_mb=math.inf)


class _CancelOnlyFeedback(Feedback):
    def __init__(self, outer: Feedback) -> None:
        self._outer = outer

    def cancelled(self) -> bool:
        return self._outer.cancelled()


def _split(length: int, side: int, halo: int) -> list[tuple[Span, slice]]:
    count = math.ceil(length / side)
    edges = [length * index // count for index in range(count + 1)]
    return [
        ((max(a - halo, 0), min(b + halo, length)), slice(min(a, halo), min(a, halo) + b - a))
        for a, b in zip(edges, edges[1:])
    ]
