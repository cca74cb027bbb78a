"""Join consecutive line segments into WKB lines, for the output layer of boundary accuracy."""

from __future__ import annotations

import struct
from typing import NamedTuple

import numpy as np

from ...geometry.plane import LocalPlane
from ...runtime import spans
from ...runtime.jit import inline, kernel

_SAME_POINT = 1e-5  # metres within which two end points count as one
# Simplification takes quadratic time at worst, so it gets at most this many edges at once.
_MAX_SIMPLIFIED = 128


class OutputLines(NamedTuple):
    """These are lines as ``wkb`` in the map's CRS, with their unsimplified length in ``metres``."""

    wkb: list[bytes]
    metres: list[float]


def chain_lines(
    segments: np.ndarray, plane: LocalPlane, tolerance: float = 0, group: int = 0
) -> OutputLines:
    """Join each line segment to the previous one if it starts where that one ends.

    ``segments`` has rows of (x0, y0, x1, y1) on the ``plane``. Lines are simplified by up to
    ``tolerance`` metres. With ``group`` above 0, that many lines form one MultiLineString;
    otherwise each is a LineString.
    """
    if not len(segments):
        return OutputLines([], [])
    points = np.empty((2 * len(segments), 2))
    ends, metres = np.zeros(len(segments) + 1, np.int64), np.empty(len(segments))
    stack = np.empty(_MAX_SIMPLIFIED + 2, np.int64)
    count = _chain(segments, float(tolerance), stack, points, ends, metres)
    data = plane.to_map(points[: ends[count]]).astype("<f8", copy=False).tobytes()
    lines = [
        struct.pack("<BII", 1, 2, stop - start) + data[16 * start : 16 * stop]
        for start, stop in zip(ends[:count].tolist(), ends[1 : count + 1].tolist())
    ]
    if not group:
        return OutputLines(lines, metres[:count].tolist())
    multi = [
        struct.pack("<BII", 1, 5, stop - start) + b"".join(lines[start:stop])
        for start, stop in spans(count, group)
    ]
    return OutputLines(multi, np.add.reduceat(metres[:count], np.arange(0, count, group)).tolist())


@kernel
def _chain(
    segments: np.ndarray,
    tolerance: float,
    stack: np.ndarray,
    points: np.ndarray,
    ends: np.ndarray,
    metres: np.ndarray,
) -> int:
    """Write the joined lines to the output arrays, and return their number.

    Line i has the vertices ``points[ends[i]:ends[i + 1]]`` and the length ``metres[i]``. ``stack``
    is work space.
    """
    lines = count = first = 0
    length = 0.0
    for index in range(len(segments)):
        x, y = segments[index, 2], segments[index, 3]
        if count == ends[lines]:
            points[count, 0], points[count, 1] = segments[index, 0], segments[index, 1]
            first, count = count, count + 1
        points[count, 0], points[count, 1] = x, y
        count += 1
        length += np.sqrt((x - segments[index, 0]) ** 2 + (y - segments[index, 1]) ** 2)
        last = index + 1 == len(segments) or (
            abs(segments[index + 1, 0] - x) + abs(segments[index + 1, 1] - y) > _SAME_POINT
        )
        if tolerance and (last or count - first > _MAX_SIMPLIFIED):
            first = _simplify(points, first, count - 1, tolerance, stack)
            count = first + 1
        if last:
            metres[lines], ends[lines + 1] = length, count
            lines, length = lines + 1, 0.0
    return lines


@inline
def _simplify(points: np.ndarray, first: int, last: int, tolerance: float, todo: np.ndarray) -> int:
    """Simplify the points from ``first`` to ``last`` in place, by Douglas-Peucker.

    Return the new index of the last point.
    """
    kept, depth = first, 1
    todo[0] = last
    while depth:
        last = todo[depth - 1]
        x0, y0 = points[kept, 0], points[kept, 1]
        dx, dy = points[last, 0] - x0, points[last, 1] - y0
        square = dx * dx + dy * dy
        inverse = 1 / max(square, 1e-300)
        # A ring is always split, or a small one would shrink to a point.
        farthest, largest = 0, tolerance**2 if square > _SAME_POINT**2 else 0.0
        for index in range(np.uintp(first + 1), np.uintp(last)):
            x, y = points[index, 0] - x0, points[index, 1] - y0
            along = min(max((x * dx + y * dy) * inverse, 0.0), 1.0)
            distance = (x - along * dx) ** 2 + (y - along * dy) ** 2
            farthest = np.int64(index) if distance > largest else farthest
            largest = max(largest, distance)
        if farthest:
            todo[depth] = farthest
            depth += 1
        else:
            kept, first, depth = kept + 1, last, depth - 1
            points[kept, 0], points[kept, 1] = points[last, 0], points[last, 1]
    return kept
