"""Finding the segments that example points and polygons stand for."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..geometry.linework import ragged_arange
from ..labels.grid_polygons import GridPolygons
from ..labels.segment_set import SegmentSet
from ..labels.zones import Zones
from ..raster.grid import Grid
from ..runtime import Job, spans
from .legend import Value

_BATCH = 256  # polygons
_BATCH_RUNS = 2048


class ExampleSet(NamedTuple):
    """In the image's CRS. ``values`` has the classes of the points, then those of the polygons."""

    name: str
    points: np.ndarray  # (n, 2)
    polygons: Sequence[bytes]
    values: Sequence[Value]


class ExampleOverlaps(NamedTuple):
    """A row for each example and each segment that it touches, by rising example."""

    examples: np.ndarray
    segments: np.ndarray
    pixels: np.ndarray

    def pick(self, rows: np.ndarray) -> ExampleOverlaps:
        return ExampleOverlaps(*(column[rows] for column in self))

    def telling(self, sizes: np.ndarray) -> ExampleOverlaps:
        """The rows in which an example covers half a segment of that size, or else most of one."""
        shares, best = self.pixels / sizes, np.zeros(self.examples.max() + 1)
        np.maximum.at(best, self.examples, self.pixels)
        covers = np.bincount(self.examples, shares >= 0.5)[self.examples] > 0
        return self.pick(np.where(covers, shares >= 0.5, self.pixels == best[self.examples]))


def locate(examples: ExampleSet, division: SegmentSet, grid: Grid, job: Job) -> ExampleOverlaps:
    columns, rows = np.floor(grid.to_pixel(*examples.points.reshape(-1, 2).T))
    on = np.flatnonzero(
        (columns >= 0) & (columns < grid.width) & (rows >= 0) & (rows < grid.height)
    )
    runs = np.column_stack([rows[on], columns[on], columns[on] + 1])
    found = [_count(Zones.of(on, runs, len(rows)), 0, division, job)]
    for start, stop in spans(len(examples.polygons), _BATCH):
        zones = GridPolygons(examples.polygons[start:stop], grid).zones().most_covered()
        found.append(_count(zones, len(rows) + start, division, job))
        job.advance(stop / len(examples.polygons))
    keys, pixels = map(np.concatenate, zip(*found))
    owners, labels = np.divmod(keys, division.total + 1)
    return ExampleOverlaps(owners, labels - 1, pixels).pick(labels > 0)


def _count(
    zones: Zones, first: int, division: SegmentSet, job: Job
) -> tuple[np.ndarray, np.ndarray]:
    """Pairs of an example and a label as one number each, and their pixels."""
    owners = zones.owners.astype(np.int64) + first
    order = zones.runs[:, 0].argsort(kind="stable")
    keys, counts = [np.empty(0, np.int64)], [np.empty(0, np.int64)]
    for start, stop in spans(len(order), _BATCH_RUNS):
        job.check()
        rows, starts, stops = zones.runs[order[start:stop]].T
        lengths, labels = stops - starts, division.labels.read(int(rows[0]), int(rows[-1]) + 1)
        at = np.repeat(rows - rows[0], lengths), np.repeat(starts, lengths) + ragged_arange(lengths)
        pairs = np.repeat(owners[order[start:stop]], lengths) * (division.total + 1) + labels[at]
        for parts, part in zip((keys, counts), np.unique(pairs, return_counts=True)):
            parts.append(part)
    distinct, places = np.unique(np.concatenate(keys), return_inverse=True)
    return distinct, np.bincount(places, np.concatenate(counts), len(distinct)).astype(np.int64)
