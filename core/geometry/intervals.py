"""Clip line segments in kernels, by finding the interval of a line that meets a condition.

A point of the line is ``start + t * step``, so the line segment itself has t from 0 to 1. An
interval is a pair (low, high) of t, and is empty if low > high. Where a function takes ``dx`` and
``dy``, they are the step, and all coordinates are relative to the start. Boundary accuracy uses
these functions to measure lengths inside buffers. Coordinates are in metres.
"""

from __future__ import annotations

import math

import numpy as np

from ..runtime.jit import inline

Float4 = tuple[float, float, float, float]

MIN_LENGTH = 1e-6  # metres; shorter pieces are rounding errors


def as_float4(box: np.ndarray) -> Float4:
    """Return a box as a tuple, which a kernel's helpers take five times as fast as an array."""
    return float(box[0]), float(box[1]), float(box[2]), float(box[3])


@inline
def slab_interval(start: float, step: float, low: float, high: float) -> tuple[float, float]:
    """Return the interval of t in which low <= start + t * step <= high."""
    if step == 0:
        return (-np.inf, np.inf) if low <= start <= high else (np.inf, -np.inf)
    first, second = (low - start) / step, (high - start) / step
    return min(first, second), max(first, second)


@inline
def buffer_interval(
    dx: float, dy: float, ax: float, ay: float, bx: float, by: float, reach: float
) -> tuple[float, float]:
    """Return the interval of t in which (t dx, t dy) is within ``reach`` of line segment a-b.

    That buffer is a rectangle with a disc at each end.
    """
    ex, ey = bx - ax, by - ay
    square = ex * ex + ey * ey
    half_width = reach * math.sqrt(square)
    low, high = slab_interval(-ax * ex - ay * ey, dx * ex + dy * ey, 0.0, square)
    enter, leave = slab_interval(ay * ex - ax * ey, dx * ey - dy * ex, -half_width, half_width)
    low, high = max(low, enter), min(high, leave)
    if low > high or square == 0:
        low, high = np.inf, -np.inf
    length2 = dx * dx + dy * dy
    for x, y in ((ax, ay), (bx, by)):
        discriminant = reach * reach * length2 - (x * dy - y * dx) ** 2
        if discriminant >= 0:
            middle, half = (x * dx + y * dy) / length2, math.sqrt(discriminant) / length2
            low, high = min(low, middle - half), max(high, middle + half)
    return low, high


@inline
def overlap_interval(
    dx: float, dy: float, ax: float, ay: float, bx: float, by: float, tolerance: float
) -> tuple[float, float]:
    """Return the interval of t, between 0 and 1, onto which line segment a-b projects.

    It is empty unless the two lines are within ``tolerance`` of each other in all of it.
    """
    length2 = dx * dx + dy * dy
    first, second = ax * dx + ay * dy, bx * dx + by * dy
    low, high = max(min(first, second), 0.0), min(max(first, second), length2)
    side, end_side = ax * dy - ay * dx, bx * dy - by * dx
    close = (side * end_side <= 0) | (min(side**2, end_side**2) <= tolerance * tolerance * length2)
    if close & (high - low > 1e-9 * length2):
        slope = (end_side - side) / (second - first)
        apart = max(abs(side + slope * (low - first)), abs(side + slope * (high - first)))
        if apart * apart <= tolerance * tolerance * length2:
            return low / length2, high / length2
    return 1.0, 0.0


@inline
def clip_to_box(x0: float, y0: float, x1: float, y1: float, box: Float4) -> tuple[Float4, bool]:
    """Clip a line segment to (x min, y min, x max, y max). Also return whether any is left."""
    across = (min(x0, x1) < box[0]) | (max(x0, x1) > box[2])
    if across | (min(y0, y1) < box[1]) | (max(y0, y1) > box[3]):
        dx, dy = x1 - x0, y1 - y0
        start, end = slab_interval(x0, dx, box[0], box[2])
        enter, leave = slab_interval(y0, dy, box[1], box[3])
        start, end = max(start, enter, 0.0), min(end, leave, 1.0)
        if start >= end:
            return (x0, y0, x1, y1), False
        x0, y0, x1, y1 = x0 + start * dx, y0 + start * dy, x0 + end * dx, y0 + end * dy
    return (x0, y0, x1, y1), abs(x1 - x0) + abs(y1 - y0) > MIN_LENGTH
