"""Joining measured segments into lines for a layer."""

from __future__ import annotations

import struct
from typing import NamedTuple

import numpy as np

from ...geometry.plane import LocalPlane
from ...runtime import spans
from ...runtime.jit import inline, kernel

_SAME_POINT = 1e-5
# Thinning takes quadratic time at worst, so it works on stretches of at most this many segments.
_MAX_SIMPLIFIED = 128


class OutputLines(NamedTuple):
    wkb: list[bytes]  # in the plane's CRS
    metres: list[float]  # of the segments, before any thinning


def chain_lines(
    segments: np.ndarray, plane: LocalPlane, tolerance: float = 0, bundle: int = 0
) -> OutputLines:
    """Join segments that follow one another, moving no line by more than ``tolerance`` metres.

    With ``bundle``, that many lines share a MultiLineString; without, each is a LineString.
    """
    if not len(segments):
        return OutputLines([], [])
    points = np.empty((2 * len(segments), 2))
    ends, metres = np.zeros(len(segments) + 1, np.int64), np.empty(len(segments))
    pending = np.empty(_MAX_SIMPLIFIED + 2, np.int64)
    count = _chain(segments, float(tolerance), pending, points, ends, metres)
    data = plane.to_map(points[: ends[count]]).astype("<f8", copy=False).tobytes()
    lines = [
        struct.pack("<BII", 1, 2, stop - start) + data[16 * start : 16 * stop]
        for start, stop in zip(ends[:count].tolist(), ends[1 : count + 1].tolist())
    ]
    if not bundle:
        return OutputLines(lines, metres[:count].tolist())
    bundles = [
        struct.pack("<BII", 1, 5, stop - start) + b"".join(lines[start:stop])
        for start, stop in spans(count, bundle)
    ]
    return OutputLines(
        bundles, np.add.reduceat(metres[:count], np.arange(0, count, bundle)).tolist()
    )


@kernel
def _chain(
    segments: np.ndarray,
    tolerance: float,
    pending: np.ndarray,
    points: np.ndarray,
    ends: np.ndarray,
    metres: np.ndarray,
) -> int:
    lines = made = first = 0
    length = 0.0
    for index in range(len(segments)):
        x, y = segments[index, 2], segments[index, 3]
        if made == ends[lines]:
            points[made, 0], points[made, 1] = segments[index, 0], segments[index, 1]
            first, made = made, made + 1
        points[made, 0], points[made, 1] = x, y
        made += 1
        length += np.sqrt((x - segments[index, 0]) ** 2 + (y - segments[index, 1]) ** 2)
        last = index + 1 == len(segments) or (
            abs(segments[index + 1, 0] - x) + abs(segments[index + 1, 1] - y) > _SAME_POINT
        )
        if tolerance and (last or made - first > _MAX_SIMPLIFIED):
            first = _simplify(points, first, made - 1, tolerance, pending)
            made = first + 1
        if last:
            metres[lines], ends[lines + 1] = length, made
            lines, length = lines + 1, 0.0
    return lines


@inline
def _simplify(
    points: np.ndarray, first: int, last: int, tolerance: float, pending: np.ndarray
) -> int:
    """Douglas-Peucker in place. Gives the new place of the last point."""
    kept, depth = first, 1
    pending[0] = last
    while depth:
        last = pending[depth - 1]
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
            pending[depth] = farthest
            depth += 1
        else:
            kept, first, depth = kept + 1, last, depth - 1
            points[kept, 0], points[kept, 1] = points[last, 0], points[last, 1]
    return kept
