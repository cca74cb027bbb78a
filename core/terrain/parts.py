"""The connected parts of a mask of any size, and the voids that lie outside a height model."""

from __future__ import annotations

from typing import Callable

import numpy as np
from scipy import ndimage
from scipy.sparse import coo_matrix, csgraph

from ..raster.grid import Grid
from ..runtime import Job, Span, Store
from .filters import highest, radii
from .tiles import Tile, by_tiles

WHOLE = 0.95  # a height model that covers less of the image is worth a warning
_DEEP = 5.0  # metres from any height: a void with such a cell is more than a gap
_FEWEST_CELLS, _MOST_CELLS = 3, 200  # in that distance


class Parts:
    """4-connected regions are found strip by strip, and joined where they meet.

    ``describe(labels, count, span)`` gives a row of ``table`` for each piece in a strip, and
    ``region`` says to which region each row belongs.
    """

    def __init__(
        self,
        mask: Callable[[Span], np.ndarray],
        shape: tuple[int, ...],
        describe: Callable[[np.ndarray, int, Span], np.ndarray],
        job: Job,
    ) -> None:
        self.parts = job.store(shape, np.int32)

        def label(span: Span) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
            parts, count = ndimage.label(mask(span), output=np.int32)
            self.parts.write(span[0], parts)
            return describe(parts, count, span), parts[0].copy(), parts[-1].copy()

        tables, links, self._offsets = [], [np.empty((2, 0), np.int64)], {}
        offset, last = 0, None
        spans = self.parts.strips()
        for span, (table, first, final) in zip(spans, job.map(label, spans)):
            if last is not None:
                pairs = np.array([last, first + offset - 1])[:, (last >= 0) & (first > 0)]
                links.append(pairs[:, np.diff(pairs, prepend=-1).any(axis=0)])
            last = np.where(final > 0, final + offset - 1, -1)
            self._offsets[span] = offset, offset + len(table)
            tables.append(table)
            offset += len(table)
        pairs, self.table = np.concatenate(links, axis=1), np.concatenate(tables)
        graph = coo_matrix((np.ones(pairs.shape[1]), tuple(pairs)), (offset + 1,) * 2)
        self.region = csgraph.connected_components(graph, directed=False)[1][:-1]

    def painted(self, span: Span, values: np.ndarray) -> np.ndarray:
        """One of ``parts.strips()`` with ``values[region + 1]``, and ``values[0]`` elsewhere."""
        own = np.append(0, self.region[slice(*self._offsets[span])] + 1)
        return values[own].take(self.parts.read(*span))


def collar(heights: Store, grid: Grid, job: Job) -> Store | None:
    """The wide voids that reach the raster's edge, where there is nothing to interpolate between.

    None if there are none. Narrow voids that branch off them are not included.
    """
    down, across = (min(each, _MOST_CELLS) for each in radii(grid, _DEEP, _FEWEST_CELLS))
    reach, shape = (down, across), heights.shape

    def rim(values: np.ndarray, span: Span) -> np.ndarray:
        ends = [values[0]] * (span[0] == 0) + [values[-1]] * (span[1] == shape[0])
        return np.concatenate([values[:, 0], values[:, -1], *ends])

    def far_from_heights(tile: Tile) -> list[np.ndarray]:
        return [~highest(~np.isnan(tile.of(heights)), reach)]

    def at_edge(parts: np.ndarray, count: int, span: Span) -> np.ndarray:
        return np.bincount(rim(parts, span), minlength=count + 1)[1:]

    def widened(tile: Tile) -> list[np.ndarray]:
        # Twice the reach takes in the teeth of a ragged edge.
        return [highest(tile.of(deep), (2 * down, 2 * across)) & np.isnan(tile.of(heights))]

    with job.step(0.1):
        if not sum(job.map(lambda s: np.isnan(rim(heights.read(*s), s)).sum(), heights.strips())):
            return None
    with job.step(0.25):
        deep = by_tiles(far_from_heights, shape, [bool], max(reach), job)[0]
    with job.step(0.3):
        found = Parts(lambda span: deep.read(*span), shape, at_edge, job)
    outer = np.append(False, np.bincount(found.region, found.table) > 0)
    if not outer.any():
        return None
    with job.step(0.1):
        job.run(lambda span: deep.write(span[0], found.painted(span, outer)), found.parts.strips())
    with job.step(0.25):
        return by_tiles(widened, shape, [bool], 2 * max(reach), job)[0]
