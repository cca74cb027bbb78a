"""Store any number of lines in bounded memory, and fetch their line segments by area.

Boundary accuracy keeps the outlines and the reference in a ``Linework`` each, and compares them
tile by tile. Lines are cut into *runs* of a few consecutive line segments. Only the runs' bounding
boxes must stay in memory; the vertices are stored in *pages* of a fixed size. A box is (x min, y
min, x max, y max), in metres on a ``LocalPlane``.
"""

from __future__ import annotations

import math
from collections.abc import Iterable

import numpy as np

from ..runtime import Job, Store, spans
from ..runtime.jit import kernel
from ..runtime.store import FileStore
from .intervals import Float4, as_float4, clip_to_box
from .plane import LocalPlane, unrotate
from .wkb import parse_wkb

INFINITE_BOX = np.array([-np.inf, -np.inf, np.inf, np.inf])
EMPTY_BOX = -INFINITE_BOX
_BATCH_BYTES = 1 << 20
_BATCH_VERTICES = 1 << 18
_PAGE_VERTICES = 1 << 22
_RUN_SEGMENTS = 64


class Linework:
    """Lines on a plane, cut into short runs of vertices that each have a bounding box.

    The first page of vertices is in memory, and the others are in scratch files. ``extent`` is the
    box around all vertices, with its axes parallel to the map's (see ``unrotate``).
    """

    def __init__(self, plane: LocalPlane, job: Job) -> None:
        self.plane = plane
        self.extent = EMPTY_BOX
        self._job = job
        self._pages: list[Store] = []
        self._end = 0
        self._boxes = [np.empty((0, 4))]
        self._runs = [np.empty((0, 2), np.int64)]

    @property
    def boxes(self) -> np.ndarray:
        """Return the bounding box of each run, as (runs, 4)."""
        return _concatenate_in_place(self._boxes)

    @property
    def runs(self) -> np.ndarray:
        """Return the first vertex and the number of vertices of each run, as (runs, 2)."""
        return _concatenate_in_place(self._runs)

    @property
    def vertices(self) -> int:
        """Return the total number of vertices in all runs."""
        return int(self.runs[:, 1].sum())

    def add_wkb(self, geometries: Iterable[bytes]) -> None:
        """Add the lines and rings of 2D little-endian WKB in the plane's CRS."""
        batch, size = [], 0
        for wkb in geometries:
            batch.append(wkb)
            size += len(wkb)
            if size >= _BATCH_BYTES:
                self.add(*parse_wkb(batch))
                batch, size = [], 0
        self.add(*parse_wkb(batch))

    def add(self, points: np.ndarray, counts: np.ndarray) -> None:
        """Add lines of ``counts`` vertices each, whose ``points`` (n, 2) are in the plane's CRS."""
        if (counts < 2).any():
            points, counts = points[np.repeat(counts > 1, counts)], counts[counts > 1]
        ends, pieces = np.cumsum(counts), -(-(counts - 1) // _RUN_SEGMENTS)
        starts = np.repeat(ends - counts, pieces) + ragged_arange(pieces) * _RUN_SEGMENTS
        sizes = np.minimum(_RUN_SEGMENTS + 1, np.repeat(ends, pieces) - starts)
        runs = np.column_stack([starts, sizes])
        for first, stop in spans(len(runs), _BATCH_VERTICES // (_RUN_SEGMENTS + 1)):
            self._job.check()
            placed = self.plane.from_map(points[starts[first] : runs[stop - 1].sum()])
            self._append(placed, runs[first:stop] - (starts[first], 0))

    def segments(self, chosen: np.ndarray, box: np.ndarray = INFINITE_BOX) -> np.ndarray:
        """Return the line segments of some runs, clipped to ``box``, as rows of x0, y0, x1, y1.

        ``chosen`` has the indices of the runs in ascending order.
        """
        runs = self.runs[chosen]
        pages, runs[:, 0] = np.divmod(runs[:, 0], _PAGE_VERTICES)
        segments, count = np.empty((runs[:, 1].sum(), 4)), 0
        for page in np.unique(pages):
            points = self._pages[page].read()
            count = _gather(points, runs[pages == page], as_float4(box), segments, count)
        return segments[:count]

    def _append(self, points: np.ndarray, runs: np.ndarray) -> None:
        """Store points of the plane and their runs. Runs with a non-finite point are dropped."""
        if self._end + len(points) > len(self._pages) * _PAGE_VERTICES:
            self._end = len(self._pages) * _PAGE_VERTICES
            shape = (_PAGE_VERTICES, 2)
            if self._pages:
                self._pages.append(FileStore(shape, float, self._job.scratch_folder))
            else:
                self._pages.append(Store(np.empty(shape)))
        self._pages[-1].write(self._end % _PAGE_VERTICES, points)
        boxes = _run_boxes(points, runs)
        placed = np.isfinite(boxes[:, 0])
        self._boxes.append(boxes[placed])
        self._runs.append(runs[placed] + (self._end, 0))
        self._end += len(points)
        self.extent = extend_extent(self.extent, points)


def extend_extent(extent: np.ndarray, points: np.ndarray) -> np.ndarray:
    """Return the box, parallel to the map's axes, around ``extent`` and ``points`` of a plane."""
    runs = np.array([(start, stop - start) for start, stop in spans(len(points), 1024)], np.int64)
    boxes = np.vstack([extent, _run_boxes(unrotate(points), runs.reshape(-1, 2))])
    return np.append(np.fmin.reduce(boxes[:, :2]), np.fmax.reduce(boxes[:, 2:]))


def _concatenate_in_place(parts: list[np.ndarray]) -> np.ndarray:
    """Replace the list's arrays by their concatenation, and return that."""
    if len(parts) > 1:
        parts[:] = [np.concatenate(parts)]
    return parts[0]


def ragged_arange(sizes: np.ndarray) -> np.ndarray:
    """Return the concatenation of ``arange(size)`` for each size: [2, 3] gives [0, 1, 0, 1, 2]."""
    return np.arange(sizes.sum()) - np.repeat(np.cumsum(sizes) - sizes, sizes)


def _run_boxes(points: np.ndarray, runs: np.ndarray) -> np.ndarray:
    """Return the bounding box of each run, or NaN if it has a non-finite point."""
    boxes = np.empty((len(runs), 4))
    _find_boxes(points, runs, boxes)
    return boxes


@kernel
def _find_boxes(points: np.ndarray, runs: np.ndarray, boxes: np.ndarray) -> None:
    for run in range(len(runs)):
        own = points[runs[run, 0] : runs[run, 0] + runs[run, 1]]
        west, south, east, north, total = np.inf, np.inf, -np.inf, -np.inf, 0.0
        for index in range(len(own)):
            x, y = own[index, 0], own[index, 1]
            west, south, east, north = min(west, x), min(south, y), max(east, x), max(north, y)
            total += x + y
        boxes[run, 0], boxes[run, 1], boxes[run, 2], boxes[run, 3] = west, south, east, north
        if not math.isfinite(total):
            boxes[run] = np.nan


@kernel
def _gather(
    points: np.ndarray, runs: np.ndarray, box: Float4, segments: np.ndarray, count: int
) -> int:
    """Write the runs' clipped line segments from row ``count`` on, and return the new count."""
    for run in range(len(runs)):
        own = points[runs[run, 0] : runs[run, 0] + runs[run, 1]]
        for index in range(len(own) - 1):
            x0, y0, x1, y1 = own[index, 0], own[index, 1], own[index + 1, 0], own[index + 1, 1]
            piece, inside = clip_to_box(x0, y0, x1, y1, box)
            segments[count, 0], segments[count, 1], segments[count, 2], segments[count, 3] = piece
            count += inside
    return count
