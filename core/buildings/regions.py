"""The connected regions of a mask of any size, with their areas and heights."""

from __future__ import annotations

from typing import Callable, NamedTuple

import numpy as np
from scipy import ndimage
from scipy.sparse import coo_matrix, csgraph

from ..job import Job
from ..raster.grid import Grid
from ..store import Span, Store
from .extraction import Extraction, Stage

_LARGEST_GAP = 3.0  # m²: a hole up to this size is closed whatever it is
_LARGEST_CLUTTER = 40.0  # m²: a raised hole up to this size is something on the roof


class Buildings(NamedTuple):
    """Row i of the arrays is about label i + 1."""

    labels: Store  # int32 (rows, columns), 0 for no building
    areas: np.ndarray  # m²
    heights: np.ndarray  # mean metres above the ground
    tops: np.ndarray  # greatest metres above the ground


def label_buildings(
    extraction: Extraction, above: Store, grid: Grid, min_height: float, min_area: float, job: Job
) -> Buildings:
    """Close the small holes of the roofs, and number those that are large and sure enough."""
    roofs, stages = extraction.roofs, extraction.stages
    with job.step(0.35):
        holes = _Regions(lambda span: ~roofs.read(*span), above, stages, grid, job)
    # A courtyard lies on the ground, so only its size can close it.
    closed = (holes.areas <= _LARGEST_GAP) | (
        (holes.areas <= _LARGEST_CLUTTER) & (holes.heights >= min_height)
    )
    closed = np.append(True, closed & ~holes.at_edge)
    with job.step(0.45):
        found = _Regions(lambda span: holes.painted(span, closed), above, stages, grid, job)
    kept = (found.areas >= min_area) & found.sure
    numbers = np.append(0, np.cumsum(kept) * kept).astype(np.int32)
    with job.step(0.2):
        job.run(lambda s: found.parts.write(s[0], found.painted(s, numbers)), above.strips())
    return Buildings(found.parts, found.areas[kept], found.heights[kept], found.tops[kept])


class _Regions:
    """4-connected regions are found strip by strip, and joined where they meet."""

    def __init__(
        self, mask: Callable[[Span], np.ndarray], above: Store, stages: Store, grid: Grid, job: Job
    ) -> None:
        self.parts = job.store(above.shape, np.int32)

        def describe(span: Span) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
            parts, count = ndimage.label(mask(span), output=np.int32)
            self.parts.write(span[0], parts)
            sure = np.zeros(count + 1)
            sure[parts[stages.read(*span) & np.uint8(Stage.SURE) > 0]] = 1
            table = _describe(parts, count, above.read(*span), grid, span)
            table = np.column_stack([sure[1:], table])
            return table, parts[0].copy(), parts[-1].copy()

        tables, links, self._offsets = [], [np.empty((2, 0), np.int64)], {}
        offset, last = 0, None
        spans = above.strips()
        for span, (table, first, final) in zip(spans, job.map(describe, spans)):
            if last is not None:
                pairs = np.array([last, first + offset - 1])[:, (last >= 0) & (first > 0)]
                links.append(pairs[:, np.diff(pairs, prepend=-1).any(axis=0)])
            last = np.where(final > 0, final + offset - 1, -1)
            self._offsets[span] = offset, offset + len(table)
            tables.append(table)
            offset += len(table)
        pairs, table = np.concatenate(links, axis=1), np.concatenate(tables)
        graph = coo_matrix((np.ones(pairs.shape[1]), tuple(pairs)), (offset + 1,) * 2)
        self._region = csgraph.connected_components(graph, directed=False)[1][:-1]
        sure, self.areas, total, edge = (np.bincount(self._region, part) for part in table.T[:4])
        self.heights, self.at_edge, self.sure = total / self.areas, edge > 0, sure > 0
        self.tops = np.full(len(self.areas), -np.inf)
        np.maximum.at(self.tops, self._region, table[:, 4])

    def painted(self, span: Span, values: np.ndarray) -> np.ndarray:
        """A strip with ``values[region + 1]``, and ``values[0]`` outside the mask."""
        own = np.append(0, self._region[slice(*self._offsets[span])] + 1)
        return values[own].take(self.parts.read(*span))


def _describe(
    parts: np.ndarray, count: int, above: np.ndarray, grid: Grid, span: Span
) -> np.ndarray:
    """Each part's area, area times height, whether it is at the raster's edge, and top."""
    changes = np.ones(parts.shape, bool)
    np.not_equal(parts[:, 1:], parts[:, :-1], out=changes[:, 1:])
    starts = np.flatnonzero(changes)
    owners, lengths = parts.take(starts), np.diff(starts, append=parts.size)
    rows, columns = np.divmod(starts, grid.width)
    knots = grid.pixel_areas(*span)
    nearest = np.rint((columns + lengths / 2) / grid.width * (knots.shape[1] - 1)).astype(np.intp)
    areas, heights = knots[rows, nearest], np.fmax(above, 0).ravel()
    edge = (columns == 0) | (columns + lengths == grid.width)
    edge |= (rows + span[0]) % max(grid.height - 1, 1) == 0
    sums = [areas * lengths, areas * np.add.reduceat(heights, starts), edge]
    tops = np.zeros(count + 1)
    np.maximum.at(tops, owners, np.maximum.reduceat(heights, starts))
    return np.column_stack([*(np.bincount(owners, part, count + 1) for part in sums), tops])[1:]
