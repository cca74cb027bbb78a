"""This module implements the built-in distances between a pixel and a cluster centre.

Each function compares ``pixel`` and ``centre``, which have ``bands`` values, and writes the result
to ``out[0]``. It may use ``out[1]`` to ``out[bands + 1]`` as scratch space. The last two arguments
are for time warping only. In the formulas, a and b are the two values of one band.

Each function is compiled twice: for one pixel, and for 64 at once, where ``pixel[band]`` is a SIMD
value (see ``runtime.lanes``). So it must not branch on a pixel's values.

To add a distance, write a function here and add a row in ``catalogue``.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from ...runtime.lanes import maximum, minimum, sqrt
from .elementary import arctan2, times_log2

Row = Any  # a pointer to float32 or SIMD values

ZERO, HALF, ONE, TWO = np.float32(0), np.float32(0.5), np.float32(1), np.float32(2)
TINY, INFINITY = np.float32(1e-30), np.float32(np.inf)


def squared_euclidean(pixel: Row, centre: Row, bands: int, out: Row, _w: int, _v: int) -> None:
    """Compute the squared Euclidean distance, Σ (a - b)²."""
    total = ZERO
    for band in range(bands):
        difference = pixel[band] - centre[band]
        total += difference * difference
    out[0] = total


def manhattan(pixel: Row, centre: Row, bands: int, out: Row, _w: int, _v: int) -> None:
    """Compute the Manhattan distance, Σ |a - b|."""
    total = ZERO
    for band in range(bands):
        total += abs(pixel[band] - centre[band])
    out[0] = total


def jensen_shannon(pixel: Row, centre: Row, bands: int, out: Row, _w: int, _v: int) -> None:
    """Compute the Jensen-Shannon divergence of two sets of shares, in bits and without a root."""
    total = ZERO
    for band in range(bands):
        first, second = pixel[band], centre[band]
        separate = HALF * (times_log2(first) + times_log2(second))
        total += separate - times_log2(HALF * (first + second))
    out[0] = maximum(total, ZERO)


def time_warping(
    pixel: Row, centre: Row, bands: int, out: Row, window: int, variables: int
) -> None:
    """Compute the dynamic time warping distance: the least Σ |a - b| along a warping path.

    The bands hold ``variables`` series one after the other, which are warped together. Matched
    dates are at most ``window`` dates apart.
    """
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
    """Compute the earth mover's distance of ordered shares, Σ |cumulative a - cumulative b|."""
    total = carried = ZERO
    for band in range(bands - 1):
        carried += pixel[band] - centre[band]
        total += abs(carried)
    out[0] = total


def spectral_angle(pixel: Row, centre: Row, bands: int, out: Row, _w: int, _v: int) -> None:
    """Compute the angle between the two spectra, in radians."""
    # From the difference and sum of the unit vectors: arccos would lose small angles in float32.
    first = second = TINY
    for band in range(bands):
        first += pixel[band] * pixel[band]
        second += centre[band] * centre[band]
    first, second = ONE / sqrt(first), ONE / sqrt(second)
    minus = plus = ZERO
    for band in range(bands):
        a, b = pixel[band] * first, centre[band] * second
        minus += (a - b) * (a - b)
        plus += (a + b) * (a + b)
    out[0] = TWO * arctan2(sqrt(minus), sqrt(plus))


def squared_hellinger(pixel: Row, centre: Row, bands: int, out: Row, _w: int, _v: int) -> None:
    """Compute the squared Hellinger distance of two sets of shares, ½ Σ (√a - √b)²."""
    total = ZERO
    for band in range(bands):
        difference = sqrt(pixel[band]) - sqrt(centre[band])
        total += difference * difference
    out[0] = HALF * total


def bray_curtis(pixel: Row, centre: Row, bands: int, out: Row, _w: int, _v: int) -> None:
    """Compute the Bray-Curtis dissimilarity, Σ |a - b| / Σ |a + b|."""
    differences, sums = ZERO, TINY
    for band in range(bands):
        differences += abs(pixel[band] - centre[band])
        sums += abs(pixel[band] + centre[band])
    out[0] = differences / sums


def canberra(pixel: Row, centre: Row, bands: int, out: Row, _w: int, _v: int) -> None:
    """Compute the Canberra distance, Σ |a - b| / (|a| + |b|)."""
    total = ZERO
    for band in range(bands):
        size = abs(pixel[band]) + maximum(abs(centre[band]), TINY)
        total += abs(pixel[band] - centre[band]) / size
    out[0] = total


def chebyshev(pixel: Row, centre: Row, bands: int, out: Row, _w: int, _v: int) -> None:
    """Compute the Chebyshev distance, max |a - b|."""
    most = ZERO
    for band in range(bands):
        most = maximum(abs(pixel[band] - centre[band]), most)
    out[0] = most
