"""The built-in distances. To add one, write a function here and a row in ``catalogue``.

Each puts the distance between ``pixel`` and ``centre``, which have ``bands`` values, in ``out[0]``;
``out[1]`` to ``out[bands + 1]`` are free to use. It is compiled twice: for one pixel, and for 64 at
once, where each ``pixel[band]`` is a lanes value. So it may not branch on a pixel's values.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from ...runtime.lanes import maximum, minimum, sqrt
from .elementary import arctan2, times_log2

Row = Any  # a pointer

ZERO, HALF, ONE, TWO = np.float32(0), np.float32(0.5), np.float32(1), np.float32(2)
TINY, INFINITY = np.float32(1e-30), np.float32(np.inf)


def squared_euclidean(pixel: Row, centre: Row, bands: int, out: Row, _w: int, _v: int) -> None:
    total = ZERO
    for band in range(bands):
        difference = pixel[band] - centre[band]
        total += difference * difference
    out[0] = total


def manhattan(pixel: Row, centre: Row, bands: int, out: Row, _w: int, _v: int) -> None:
    total = ZERO
    for band in range(bands):
        total += abs(pixel[band] - centre[band])
    out[0] = total


def jensen_shannon(pixel: Row, centre: Row, bands: int, out: Row, _w: int, _v: int) -> None:
    total = ZERO
    for band in range(bands):
        first, second = pixel[band], centre[band]
        apart = HALF * (times_log2(first) + times_log2(second))
        total += apart - times_log2(HALF * (first + second))
    out[0] = maximum(total, ZERO)


def time_warping(
    pixel: Row, centre: Row, bands: int, out: Row, window: int, variables: int
) -> None:
    # One row of the cost table is kept: out[j + 1] is the cost up to the centre's date j.
    dates = bands // variables
    out[0] = ZERO
    for other in range(dates):
        out[other + 1] = INFINITY
    for date in range(dates):
        first = max(date - window, 0)
        diagonal = out[first]
        out[first] = INFINITY
        for other in range(first, min(date + window + 1, dates)):
            cost = ZERO
            for variable in range(variables):
                cost += abs(pixel[variable * dates + date] - centre[variable * dates + other])
            above = out[other + 1]
            out[other + 1] = cost + minimum(minimum(above, diagonal), out[other])
            diagonal = above
    out[0] = out[dates]


def earth_movers(pixel: Row, centre: Row, bands: int, out: Row, _w: int, _v: int) -> None:
    total = carried = ZERO
    for band in range(bands - 1):
        carried += pixel[band] - centre[band]
        total += abs(carried)
    out[0] = total


def spectral_angle(pixel: Row, centre: Row, bands: int, out: Row, _w: int, _v: int) -> None:
    # From the difference and sum of the unit vectors: arccos would lose small angles in float32.
    first = second = TINY
    for band in range(bands):
        first += pixel[band] * pixel[band]
        second += centre[band] * centre[band]
    first, second = ONE / sqrt(first), ONE / sqrt(second)
    apart = together = ZERO
    for band in range(bands):
        own, other = pixel[band] * first, centre[band] * second
        apart += (own - other) * (own - other)
        together += (own + other) * (own + other)
    out[0] = TWO * arctan2(sqrt(apart), sqrt(together))


def squared_hellinger(pixel: Row, centre: Row, bands: int, out: Row, _w: int, _v: int) -> None:
    total = ZERO
    for band in range(bands):
        difference = sqrt(pixel[band]) - sqrt(centre[band])
        total += difference * difference
    out[0] = HALF * total


def bray_curtis(pixel: Row, centre: Row, bands: int, out: Row, _w: int, _v: int) -> None:
    apart, together = ZERO, TINY
    for band in range(bands):
        apart += abs(pixel[band] - centre[band])
        together += abs(pixel[band] + centre[band])
    out[0] = apart / together


def canberra(pixel: Row, centre: Row, bands: int, out: Row, _w: int, _v: int) -> None:
    total = ZERO
    for band in range(bands):
        size = abs(pixel[band]) + maximum(abs(centre[band]), TINY)
        total += abs(pixel[band] - centre[band]) / size
    out[0] = total


def chebyshev(pixel: Row, centre: Row, bands: int, out: Row, _w: int, _v: int) -> None:
    most = ZERO
    for band in range(bands):
        most = maximum(abs(pixel[band] - centre[band]), most)
    out[0] = most
