"""For kernels: the stretch of a line, from one value of t to another, that meets a condition."""

from __future__ import annotations

import math

import numpy as np

from ..runtime.jit import inline

Float4 = tuple[float, float, float, float]

# Shorter pieces, in metres, come from rounding.
MIN_LENGTH = 1e-6


def as_float4(box: np.ndarray) -> Float4:
    """A box for a kernel, whose helpers take a tuple five times as fast as an array."""
    return float(box[0]), float(box[1]), float(box[2]), float(box[3])


@inline
def slab_interval(start: float, step: float, low: float, high: float) -> tuple[float, float]:
    """The t with low <= start + t * step <= high."""
    if step == 0:
        return (-np.inf, np.inf) if low <= start <= high else (np.inf, -np.inf)
    first, second = (low - start) / step, (high - start) / step
    return min(first, second), max(first, second)


@inline
def buffer_interval(
    dx: float, dy: float, ax: float, ay: float, bx: float, by: float, reach: float
) -> tuple[float, float]:
    """The t for which (t dx, t dy) is within ``reach`` of segment a-b; reversed if none."""
    ex, ey = bx - ax, by - ay
    square = ex * ex + ey * ey
    half_width = reach * math.sqrt(square)
    low, high = slab_interval(-ax * ex - ay * ey, dx * ex + dy * ey, 0.0, square)
    enter, leave = slab_interval(ay * ex - ax * ey, dx * ey - dy * ex, -half_width, half_width)
    low, high = max(low, enter), min(high, leave)
    if low > high or square == 0:
        low, high = np.inf, -np.inf
    speed = dx * dx + dy * dy
    for x, y in ((ax, ay), (bx, by)):
        room = reach * reach * speed - (x * dy - y * dx) ** 2
        if room >= 0:
            middle, half = (x * dx + y * dy) / speed, math.sqrt(room) / speed
            low, high = min(low, middle - half), max(high, middle + half)
    return low, high


@inline
def overlap_interval(
    dx: float, dy: float, ax: float, ay: float, bx: float, by: float, tolerance: float
) -> tuple[float, float]:
    """The t beside segment a-b, if it stays within ``tolerance`` for all of that stretch."""
    speed = dx * dx + dy * dy
    first, second = ax * dx + ay * dy, bx * dx + by * dy
    low, high = max(min(first, second), 0.0), min(max(first, second), speed)
    side, end_side = ax * dy - ay * dx, bx * dy - by * dx
    close = (side * end_side <= 0) | (min(side**2, end_side**2) <= tolerance * tolerance * speed)
    if close & (high - low > 1e-9 * speed):
        slope = (end_side - side) / (second - first)
        apart = max(abs(side + slope * (low - first)), abs(side + slope * (high - first)))
        if apart * apart <= tolerance * tolerance * speed:
            return low / speed, high / speed
    return 1.0, 0.0


@inline
def clip_to_box(x0: float, y0: float, x1: float, y1: float, box: Float4) -> tuple[Float4, bool]:
    """The segment's piece in (lowest x, lowest y, highest x, highest y), and whether it has one."""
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
