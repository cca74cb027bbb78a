"""The connected regions of a mask of any size, with their areas and heights."""

from __future__ import annotations

from typing import Callable, NamedTuple

import numpy as np

from ..raster.grid import Grid
from ..raster.parts import Parts
from ..runtime import Job, Span, Store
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
        job.run(lambda s: found.parts.write(s[0], found.painted(s, numbers)), found.parts.strips())
    return Buildings(found.parts, found.areas[kept], found.heights[kept], found.tops[kept])


class _Regions(Parts):
    def __init__(
        self, mask: Callable[[Span], np.ndarray], above: Store, stages: Store, grid: Grid, job: Job
    ) -> None:
        def describe(parts: np.ndarray, count: int, span: Span) -> np.ndarray:
            sure = np.zeros(count + 1)
            sure[parts[stages.read(*span) & np.uint8(Stage.SURE) > 0]] = 1
            table = _describe(parts, count, above.read(*span), grid, span)
            return np.column_stack([sure[1:], table])

        super().__init__(mask, above.shape, describe, job)
        sums = (np.bincount(self.region, part) for part in self.table.T[:4])
        sure, self.areas, total, edge = sums
        self.heights, self.at_edge, self.sure = total / self.areas, edge > 0, sure > 0
        self.tops = np.full(len(self.areas), -np.inf)
        np.maximum.at(self.tops, self.region, self.table[:, 4])
        del self.table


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
