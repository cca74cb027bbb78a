"""The built-in distances. To add one, write a function here and a row in ``catalogue``.

Each writes to ``out[i]`` the distance from ``centre`` to pixel ``i`` of ``count``, whose value in
band ``b`` is ``pixels[b * stride + i]``. The pixel loop comes innermost and has no branches, so
that it is vectorised. ``work`` has room for ``count`` floats, ``bands + 3`` times over. Constants
are float32, since one float64 would halve the speed.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from ..jit import inline
from .logarithm import times_log2

Floats = Any  # a pointer to float32

ZERO, HALF, ONE, TWO = np.float32(0), np.float32(0.5), np.float32(1), np.float32(2)
TINY, INFINITY = np.float32(1e-30), np.float32(np.inf)


@inline
def _fill(target: Floats, start: int, count: int, value: Any) -> None:
    for i in range(count):
        target[start + i] = value


# fmt: off
def squared_euclidean(pixels: Floats, stride: int, count: int, centre: Floats, bands: int,
                      out: Floats, work: Floats, window: int, variables: int) -> None:
    # Three bands at a time, so that true colour needs a single trip through memory.
    done = 0
    if bands < 3:
        _fill(out, 0, count, ZERO)
    while done + 3 <= bands:
        a, b, c, start = centre[done], centre[done + 1], centre[done + 2], done * stride
        for i in range(count):
            da = pixels[start + i] - a
            db = pixels[start + stride + i] - b
            dc = pixels[start + 2 * stride + i] - c
            out[i] = da * da + db * db + dc * dc + (out[i] if done else ZERO)
        done += 3
    for band in range(done, bands):
        value = centre[band]
        for i in range(count):
            difference = pixels[band * stride + i] - value
            out[i] += difference * difference


def manhattan(pixels: Floats, stride: int, count: int, centre: Floats, bands: int,
              out: Floats, work: Floats, window: int, variables: int) -> None:
    _fill(out, 0, count, ZERO)
    for band in range(bands):
        value = centre[band]
        for i in range(count):
            out[i] += abs(pixels[band * stride + i] - value)


def jensen_shannon(pixels: Floats, stride: int, count: int, centre: Floats, bands: int,
                   out: Floats, work: Floats, window: int, variables: int) -> None:
    _fill(out, 0, count, ZERO)
    for band in range(bands):
        value = centre[band]
        own = times_log2(value)
        for i in range(count):
            share = pixels[band * stride + i]
            out[i] += HALF * (times_log2(share) + own) - times_log2(HALF * (share + value))
    for i in range(count):
        out[i] = abs(out[i])  # rounding can dip below zero


def time_warping(pixels: Floats, stride: int, count: int, centre: Floats, bands: int,
                 out: Floats, work: Floats, window: int, variables: int) -> None:
    # One row of the cost table per pixel is kept: slot j + 1 holds the centre's date j.
    dates = bands // variables
    diagonal = (dates + 1) * count
    _fill(work, 0, count, ZERO)
    _fill(work, count, dates * count, INFINITY)
    for date in range(dates):
        first, last = max(date - window, 0), min(date + window, dates - 1)
        for i in range(count):
            work[diagonal + i] = work[first * count + i]
        _fill(work, first * count, count, INFINITY)
        for other in range(first, last + 1):
            value = centre[other]
            for i in range(count):
                out[i] = abs(pixels[date * stride + i] - value)
            for variable in range(1, variables):
                value = centre[variable * dates + other]
                start = (variable * dates + date) * stride
                for i in range(count):
                    out[i] += abs(pixels[start + i] - value)
            for i in range(count):
                above = work[(other + 1) * count + i]
                least = min(min(above, work[diagonal + i]), work[other * count + i])
                work[(other + 1) * count + i] = out[i] + least
                work[diagonal + i] = above
    for i in range(count):
        out[i] = work[dates * count + i]


def earth_movers(pixels: Floats, stride: int, count: int, centre: Floats, bands: int,
                 out: Floats, work: Floats, window: int, variables: int) -> None:
    _fill(out, 0, count, ZERO)
    _fill(work, 0, count, ZERO)
    for band in range(bands - 1):
        value = centre[band]
        for i in range(count):
            carried = work[i] + (pixels[band * stride + i] - value)
            work[i] = carried
            out[i] += abs(carried)


def spectral_angle(pixels: Floats, stride: int, count: int, centre: Floats, bands: int,
                   out: Floats, work: Floats, window: int, variables: int) -> None:
    # From the chord between unit vectors: arccos would lose small angles in float32.
    _fill(out, 0, count, ZERO)
    _fill(work, 0, 2 * count, ZERO)
    length = ZERO
    for band in range(bands):
        length += centre[band] * centre[band]
        for i in range(count):
            work[i] += pixels[band * stride + i] * pixels[band * stride + i]
    for i in range(count):
        work[i] = ONE / np.sqrt(work[i] + TINY)
    for band in range(bands):
        value = centre[band] / np.sqrt(length + TINY)
        for i in range(count):
            unit = pixels[band * stride + i] * work[i]
            out[i] += (unit - value) * (unit - value)
            work[count + i] += (unit + value) * (unit + value)
    for i in range(count):
        out[i] = TWO * np.arctan2(np.sqrt(out[i]), np.sqrt(work[count + i]))


def squared_hellinger(pixels: Floats, stride: int, count: int, centre: Floats, bands: int,
                      out: Floats, work: Floats, window: int, variables: int) -> None:
    _fill(out, 0, count, ZERO)
    for band in range(bands):
        root = np.sqrt(centre[band])
        for i in range(count):
            difference = np.sqrt(pixels[band * stride + i]) - root
            out[i] += HALF * difference * difference


def bray_curtis(pixels: Floats, stride: int, count: int, centre: Floats, bands: int,
                out: Floats, work: Floats, window: int, variables: int) -> None:
    _fill(out, 0, count, ZERO)
    _fill(work, 0, count, TINY)
    for band in range(bands):
        value = centre[band]
        for i in range(count):
            out[i] += abs(pixels[band * stride + i] - value)
            work[i] += abs(pixels[band * stride + i] + value)
    for i in range(count):
        out[i] /= work[i]


def canberra(pixels: Floats, stride: int, count: int, centre: Floats, bands: int,
             out: Floats, work: Floats, window: int, variables: int) -> None:
    _fill(out, 0, count, ZERO)
    for band in range(bands):
        value = centre[band]
        size = max(abs(value), TINY)
        for i in range(count):
            own = pixels[band * stride + i]
            out[i] += abs(own - value) / (abs(own) + size)


def chebyshev(pixels: Floats, stride: int, count: int, centre: Floats, bands: int,
              out: Floats, work: Floats, window: int, variables: int) -> None:
    _fill(out, 0, count, ZERO)
    for band in range(bands):
        value = centre[band]
        for i in range(count):
            out[i] = max(abs(pixels[band * stride + i] - value), out[i])
# fmt: on
