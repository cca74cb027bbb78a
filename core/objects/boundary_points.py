"""This module chooses the points on segment boundaries at which ``profiles`` samples the image.

A crack is the side that two adjacent pixels of different segments share. An edge is the set of all
cracks between one pair of segments. Every few cracks of an edge, one becomes a boundary point, with
a normal that is smoothed over the cracks around it.
"""

from __future__ import annotations

import math

import numpy as np

from ..runtime.jit import kernel

# Columns of cracks (in half pixels) and points (in pixels). Normals point to the higher label.
X, Y, NORMAL_X, NORMAL_Y = range(4)
_POINTS_PER_WIDTH, _MIN_CRACKS_PER_POINT = 3, 3  # per superpixel width; chosen empirically


def find_cracks(labels: np.ndarray, first: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Return the pairs of labels that touch (edges, 2), ``bounds``, and the cracks (n, 4).

    Edge i owns ``cracks[bounds[i] : bounds[i + 1]]``. ``labels`` is a strip of rows, with 0 for no
    segment. Rows before ``first`` belong to the previous strip, and serve only as upper neighbours.
    """
    own = labels[first:]
    room = np.count_nonzero(own[:, 1:] != own[:, :-1]) + np.count_nonzero(labels[1:] != labels[:-1])
    keys, cracks = np.empty(room, np.int64), np.empty((room, 4), np.int32)
    keys = keys[: _list_cracks(labels, first, keys, cracks)]
    order = np.argsort(keys, kind="stable")
    keys = keys[order]
    starts = np.flatnonzero(np.diff(keys, prepend=-1))
    pairs = np.column_stack([keys[starts] >> 32, keys[starts] & 0xFFFFFFFF]).astype(np.int32)
    return pairs, np.append(starts, len(keys)).astype(np.intp), cracks.take(order, axis=0)


@kernel
def _list_cracks(labels: np.ndarray, first: int, keys: np.ndarray, cracks: np.ndarray) -> int:
    """Write each crack, with its two labels packed into a key, and return their number."""
    count = 0
    for row in range(first, len(labels)):
        for column in range(labels.shape[1]):
            here = labels[row, column]
            for down in range(2):
                other = labels[max(row - down, 0), max(column - 1 + down, 0)]
                if other != here and other > 0 and here > 0:
                    keys[count] = np.int64(min(here, other)) << 32 | max(here, other)
                    sign = 1 if here > other else -1
                    cracks[count, X] = 2 * column + down
                    cracks[count, Y] = 2 * (row - first) + 1 - down
                    cracks[count, NORMAL_X] = sign * (1 - down)
                    cracks[count, NORMAL_Y] = sign * down
                    count += 1
    return count


def place_points(
    bounds: np.ndarray, cracks: np.ndarray, top: int, spacing: float
) -> tuple[np.ndarray, np.ndarray]:
    """Return ``firsts``, and the boundary points as float32 rows of x, y and the unit normal.

    Edge i owns ``points[firsts[i] : firsts[i + 1]]``. ``bounds`` and ``cracks`` come from
    ``find_cracks``, and ``top`` is added to y. ``spacing`` is the superpixel width in pixels.
    """
    interval = max(spacing / _POINTS_PER_WIDTH, _MIN_CRACKS_PER_POINT)
    firsts = np.append(0, np.cumsum(np.ceil(np.diff(bounds) / interval))).astype(np.intp)
    points = np.empty((firsts[-1], 4), np.float32)
    _place(bounds, cracks, firsts, top, max(spacing, 6.0), points)
    return firsts, points


@kernel
def _place(
    bounds: np.ndarray,
    cracks: np.ndarray,
    firsts: np.ndarray,
    top: int,
    window: float,
    points: np.ndarray,
) -> None:
    """Fill ``points``. A normal is the sum of those of the cracks within ``window`` half pixels."""
    for edge in range(len(bounds) - 1):
        start, stop, count = bounds[edge], bounds[edge + 1], firsts[edge + 1] - firsts[edge]
        for number in range(count):
            own = start + (2 * number + 1) * (stop - start) // (2 * count)
            x, y = cracks[own, X], cracks[own, Y]
            # The normals of a run of cracks add up to that of its chord. The small start value
            # keeps the sum from being zero.
            nx, ny = 0.01 * cracks[own, NORMAL_X], 0.01 * cracks[own, NORMAL_Y]
            for other in range(max(start, own - int(2 * window)), min(stop, own + int(2 * window))):
                if max(abs(cracks[other, X] - x), abs(cracks[other, Y] - y)) <= window:
                    nx += cracks[other, NORMAL_X]
                    ny += cracks[other, NORMAL_Y]
            length, at = math.sqrt(nx * nx + ny * ny), firsts[edge] + number
            points[at, X], points[at, Y] = 0.5 * x, 0.5 * y + top
            points[at, NORMAL_X], points[at, NORMAL_Y] = nx / length, ny / length
