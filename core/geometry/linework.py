"""Any amount of lines, kept in bounded memory and fetched by area."""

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

    The first page of vertices is in memory, and the others are in scratch files.
    """

    def __init__(self, plane: LocalPlane, job: Job) -> None:
        self.plane = plane
        self.extent = EMPTY_BOX  # upright
        self._job = job
        self._pages: list[Store] = []
        self._end = 0
        self._boxes = [np.empty((0, 4))]
        self._runs = [np.empty((0, 2), np.int64)]

    @property
    def boxes(self) -> np.ndarray:
        """(runs, 4): lowest x and y, highest x and y."""
        return _concatenate_in_place(self._boxes)

    @property
    def runs(self) -> np.ndarray:
        """(runs, 2): first vertex and number of vertices."""
        return _concatenate_in_place(self._runs)

    @property
    def vertices(self) -> int:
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
        """Add lines of ``counts`` vertices each, whose ``points`` are in the plane's CRS."""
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
        """What lies in ``box`` of the runs ``chosen`` (rising), as rows of x0, y0, x1, y1."""
        runs = self.runs[chosen]
        pages, runs[:, 0] = np.divmod(runs[:, 0], _PAGE_VERTICES)
        segments, made = np.empty((runs[:, 1].sum(), 4)), 0
        for page in np.unique(pages):
            made = _gather(
                self._pages[page].read(), runs[pages == page], as_float4(box), segments, made
            )
        return segments[:made]

    def _append(self, points: np.ndarray, runs: np.ndarray) -> None:
        if self._end + len(points) > len(self._pages) * _PAGE_VERTICES:
            self._end = len(self._pages) * _PAGE_VERTICES
            shape = (_PAGE_VERTICES, 2)
            self._pages.append(
                FileStore(shape, float, self._job.scratch_folder)
                if self._pages
                else Store(np.empty(shape))
            )
        self._pages[-1].write(self._end % _PAGE_VERTICES, points)
        boxes = _run_boxes(points, runs)
        placed = np.isfinite(boxes[:, 0])
        self._boxes.append(boxes[placed])
        self._runs.append(runs[placed] + (self._end, 0))
        self._end += len(points)
        self.extent = extend_extent(self.extent, points)


def extend_extent(extent: np.ndarray, points: np.ndarray) -> np.ndarray:
    """The upright rectangle around ``extent`` and ``points``."""
    runs = np.array([(start, stop - start) for start, stop in spans(len(points), 1024)], np.int64)
    boxes = np.vstack([extent, _run_boxes(unrotate(points), runs.reshape(-1, 2))])
    return np.append(np.fmin.reduce(boxes[:, :2]), np.fmax.reduce(boxes[:, 2:]))


def _concatenate_in_place(parts: list[np.ndarray]) -> np.ndarray:
    if len(parts) > 1:
        parts[:] = [np.concatenate(parts)]
    return parts[0]


def ragged_arange(sizes: np.ndarray) -> np.ndarray:
    """0 to size - 1 for each size, end to end."""
    return np.arange(sizes.sum()) - np.repeat(np.cumsum(sizes) - sizes, sizes)


def _run_boxes(points: np.ndarray, runs: np.ndarray) -> np.ndarray:
    """NaN for a run with a point that has no place."""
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
    points: np.ndarray, runs: np.ndarray, box: Float4, segments: np.ndarray, made: int
) -> int:
    for run in range(len(runs)):
        own = points[runs[run, 0] : runs[run, 0] + runs[run, 1]]
        for index in range(len(own) - 1):
            x0, y0, x1, y1 = own[index, 0], own[index, 1], own[index + 1, 0], own[index + 1, 1]
            piece, real = clip_to_box(x0, y0, x1, y1, box)
            segments[made, 0], segments[made, 1], segments[made, 2], segments[made, 3] = piece
            made += real
    return made
