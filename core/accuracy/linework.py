"""Any amount of lines, kept in bounded memory and fetched by area."""

from __future__ import annotations

import struct
from collections.abc import Iterable, Iterator

import numpy as np

from ..jit import inline, kernel
from ..job import Job
from ..store import FileStore, Store
from .plane import Plane, upright

_BATCH_BYTES = 1 << 22
_BATCH_VERTICES = 1 << 18
_PAGE_VERTICES = 1 << 22
_RUN_SEGMENTS = 64


class Linework:
    """Lines on a plane, cut into short runs of vertices that each have a bounding box.

    The first page of vertices is in memory, and the others are in scratch files.
    """

    def __init__(self, plane: Plane, job: Job) -> None:
        self.plane = plane
        self.extent = np.array([np.inf, np.inf, -np.inf, -np.inf])  # upright
        self._job = job
        self._pages: list[Store] = []
        self._end = 0
        self._boxes = [np.empty((0, 4))]
        self._runs = [np.empty((0, 2), np.int64)]

    @property
    def boxes(self) -> np.ndarray:
        """(runs, 4): lowest x and y, highest x and y."""
        return _joined(self._boxes)

    @property
    def runs(self) -> np.ndarray:
        """(runs, 2): first vertex and number of vertices."""
        return _joined(self._runs)

    def add_wkb(self, geometries: Iterable[bytes]) -> None:
        """Add the lines and rings of 2D little-endian WKB in the plane's CRS."""
        batch = bytearray()
        for wkb in geometries:
            batch += wkb
            if len(batch) >= _BATCH_BYTES:
                self.add(*parse_wkb(batch))
                batch = bytearray()
        self.add(*parse_wkb(batch))

    def add(self, points: np.ndarray, counts: np.ndarray) -> None:
        """Add lines of ``counts`` vertices each, whose ``points`` are in the plane's CRS."""
        ends = np.cumsum(counts)
        pieces = -(-np.maximum(counts - 1, 0) // _RUN_SEGMENTS)
        starts = np.repeat(ends - counts, pieces) + count_up(pieces) * _RUN_SEGMENTS
        sizes = np.minimum(_RUN_SEGMENTS + 1, np.repeat(ends, pieces) - starts)
        step = _BATCH_VERTICES // (_RUN_SEGMENTS + 1)
        for first in range(0, len(starts), step):
            self._job.check()
            start, size = starts[first : first + step], sizes[first : first + step]
            chosen = points.take(np.repeat(start, size) + count_up(size), axis=0)
            self._append(self.plane.from_map(chosen), size)

    def segments(self, chosen: np.ndarray) -> np.ndarray:
        """The runs with the rising numbers ``chosen``, as rows of x0, y0, x1, y1."""
        runs = self.runs[chosen]
        parts = [np.empty((0, 4))]
        pages = runs[:, 0] // _PAGE_VERTICES
        for page in np.unique(pages):
            start, size = runs[pages == page].T
            index = np.repeat(start % _PAGE_VERTICES, size - 1) + count_up(size - 1)
            vertices = self._pages[page].read()
            parts.append(vertices.take(np.column_stack([index, index + 1]), axis=0).reshape(-1, 4))
        return np.concatenate(parts)

    def _append(self, points: np.ndarray, sizes: np.ndarray) -> None:
        if self._end + len(points) > len(self._pages) * _PAGE_VERTICES:
            self._end = len(self._pages) * _PAGE_VERTICES
            shape = (_PAGE_VERTICES, 2)
            self._pages.append(
                FileStore(shape, float, self._job.scratch_folder)
                if self._pages
                else Store(np.empty(shape))
            )
        self._pages[-1].write(self._end % _PAGE_VERTICES, points)
        starts = np.cumsum(sizes) - sizes
        boxes = np.column_stack(
            [
                extreme.reduceat(axis, starts)
                for extreme in (np.minimum, np.maximum)
                for axis in points.T
            ]
        )
        placed = np.isfinite(boxes).all(axis=1)
        self._boxes.append(boxes[placed])
        self._runs.append(np.column_stack([self._end + starts, sizes])[placed])
        self._end += len(points)
        self.extent = grown_extent(self.extent, points)


def grown_extent(extent: np.ndarray, points: np.ndarray) -> np.ndarray:
    """The upright rectangle around ``extent`` and ``points``."""
    x, y = upright(points).T
    low = [np.fmin.reduce(axis, initial=start) for axis, start in zip((x, y), extent[:2])]
    high = [np.fmax.reduce(axis, initial=start) for axis, start in zip((x, y), extent[2:])]
    return np.array(low + high)


def parse_wkb(wkb: bytearray) -> tuple[np.ndarray, np.ndarray]:
    """The vertices (n, 2) of geometries laid end to end, and their number in each line or ring."""
    points, counts = np.empty((len(wkb) // 16, 2)), np.empty(len(wkb) // 4, np.int64)
    lines = _parse(np.frombuffer(wkb, np.uint8), points.reshape(-1).view(np.uint8), counts)
    return points[: counts[:lines].sum()], counts[:lines]


def chained(segments: np.ndarray, plane: Plane) -> tuple[Iterator[bytes], np.ndarray]:
    """Join segments that follow one another: WKB lines in the plane's CRS, and their metres."""
    if not len(segments):
        return iter(()), np.empty(0)
    gaps = np.abs(segments[1:, :2] - segments[:-1, 2:])
    starts = np.flatnonzero(np.append(True, gaps[:, 0] + gaps[:, 1] > 1e-5))
    stops = np.append(starts[1:], len(segments))
    points = np.insert(segments[:, 2:], starts, segments[starts, :2], axis=0)
    data = plane.to_map(points).astype("<f8").tobytes()
    lines = (
        struct.pack("<BII", 1, 2, stop - start + 1)
        + data[16 * (start + index) : 16 * (stop + index + 1)]
        for index, (start, stop) in enumerate(zip(starts.tolist(), stops.tolist()))
    )
    return lines, np.add.reduceat(lengths(segments), starts)


def lengths(segments: np.ndarray) -> np.ndarray:
    return np.sqrt((segments[:, 2] - segments[:, 0]) ** 2 + (segments[:, 3] - segments[:, 1]) ** 2)


def _joined(parts: list[np.ndarray]) -> np.ndarray:
    if len(parts) > 1:
        parts[:] = [np.concatenate(parts)]
    return parts[0]


def count_up(sizes: np.ndarray) -> np.ndarray:
    """0 to size - 1 for each size, end to end."""
    return np.arange(sizes.sum()) - np.repeat(np.cumsum(sizes) - sizes, sizes)


@inline
def _word(wkb: np.ndarray, at: int) -> int:
    value = 0
    for byte in range(4):
        value |= np.int64(wkb[at + byte]) << (8 * byte)
    return value


@kernel
def _parse(wkb: np.ndarray, points: np.ndarray, counts: np.ndarray) -> int:
    at = lines = written = 0
    while at + 9 <= len(wkb):
        kind = _word(wkb, at + 1)
        rings = 0  # a collection is only a header: its members follow like any other geometry
        if kind == 1:
            at += 21
        elif kind == 2:
            rings, at = 1, at + 5
        else:
            if kind == 3 or kind == 17:
                rings = _word(wkb, at + 5)
            at += 9
        for _ in range(rings):
            size = 16 * _word(wkb, at) if at + 4 <= len(wkb) else len(wkb)
            if at + 4 + size > len(wkb):
                return lines
            source, target = wkb[at + 4 : at + 4 + size], points[written : written + size]
            for byte in range(size):
                target[byte] = source[byte]
            counts[lines] = size // 16
            at, lines, written = at + 4 + size, lines + 1, written + size
    return lines
