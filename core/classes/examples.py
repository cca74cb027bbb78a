"""This module finds the segments under the user's training or validation examples.

An example is a point or a polygon with a class. Examples are rasterised as runs of pixels (zones),
and the segment labels under those pixels are counted.
"""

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
_BATCH_RUNS = 2048  # runs whose labels are read at a time


class ExampleSet(NamedTuple):
    """The examples of the layer ``name``, as points and WKB polygons in the image's CRS.

    ``values`` has the classes of the points, followed by those of the polygons.
    """

    name: str
    points: np.ndarray  # (n, 2)
    polygons: Sequence[bytes]
    values: Sequence[Value]


class ExampleOverlaps(NamedTuple):
    """A table with a row for each example and each segment that it overlaps, sorted by example.

    ``examples`` and ``segments`` are indices from 0, and ``pixels`` counts their common pixels.
    """

    examples: np.ndarray
    segments: np.ndarray
    pixels: np.ndarray

    def pick(self, rows: np.ndarray) -> ExampleOverlaps:
        """Return the rows that an index array or a mask selects."""
        return ExampleOverlaps(*(column[rows] for column in self))

    def majority(self, sizes: np.ndarray) -> ExampleOverlaps:
        """Return the rows in which the example covers at least half of the segment.

        An example without such a row keeps its largest overlap. ``sizes`` has the size of each
        row's segment, in pixels.
        """
        shares, best = self.pixels / sizes, np.zeros(self.examples.max() + 1)
        np.maximum.at(best, self.examples, self.pixels)
        covers = np.bincount(self.examples, shares >= 0.5)[self.examples] > 0
        return self.pick(np.where(covers, shares >= 0.5, self.pixels == best[self.examples]))


def locate(examples: ExampleSet, division: SegmentSet, grid: Grid, job: Job) -> ExampleOverlaps:
    """Return the overlaps between the examples and the segments, which lie on ``grid``."""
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
    """Return keys that each encode an example and a label, and the number of pixels of each key.

    Zone i is the example ``first`` + i.
    """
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
