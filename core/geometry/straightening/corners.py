"""Place corners where straightened sides meet, and measure how far the result has moved.

These are the kernels of ``placement.py``. ``points`` has the original position of each vertex and
``placed`` the new one, as complex numbers x + yi in metres. ``members`` lists the vertices of all
strokes (chains of edges) in order.

A *piece* is an edge of the result: it joins two consecutive kept vertices of a stroke, and replaces
the original *stretch* between them. ``pieces[i]`` has the indices of its ends in ``members``.
``beside[i]`` has the pieces before and after it, or i itself where there is none.
"""

from __future__ import annotations

import math

import numpy as np

from ...runtime.jit import inline, kernel
from ..points import cross, dot, nearest_point, norm, unit
from ..topology import EPSILON
from .sides import Sides
from .splitting import OBLIQUE, heading_of
from .strokes import Strokes

_PROBES = 16  # points tested near each end of a piece; chosen empirically
_MAX_CORNER_SHIFT = 3  # tolerances; sides that meet farther away count as parallel


def place_corners(
    points: np.ndarray,
    strokes: Strokes,
    sides: Sides,
    moving: np.ndarray,
    tolerance: float,
    clicked: bool,
) -> np.ndarray:
    """Return all points, with each ``moving`` one at the intersection of the sides through it.

    With more than two sides, that is the weighted least-squares point. A ``clicked`` vertex moves
    along its sides only as far as keeps it within ``tolerance`` of its original position.
    """
    slots = np.cumsum(moving, dtype=np.int32) - 1
    placed, sums = points.copy(), np.zeros((int(moving.sum()), 3), complex)
    _add_sides(points, strokes.members, moving, slots, *sides[:2], *sides[3:], sums)
    _solve(np.flatnonzero(moving), sums, tolerance, tolerance if clicked else np.inf, placed)
    return placed


@kernel
def _add_sides(
    points: np.ndarray,
    members: np.ndarray,
    moving: np.ndarray,
    slots: np.ndarray,
    firsts: np.ndarray,
    lasts: np.ndarray,
    centres: np.ndarray,
    headings: np.ndarray,
    weights: np.ndarray,
    sums: np.ndarray,
) -> None:
    """Add each side to the normal equations, ``sums``, of the moving vertices on its stretch."""
    for side in range(len(firsts)):
        normal = 1j * headings[side]
        for place in range(firsts[side], lasts[side] + 1):
            vertex = members[place]
            if moving[vertex]:
                # The high weight keeps a side straight where it passes through a junction.
                weight = weights[side] * (100 if firsts[side] < place < lasts[side] else 1)
                slot = slots[vertex]
                sums[slot, 0] += weight
                sums[slot, 1] += weight * normal * normal
                sums[slot, 2] += weight * normal * dot(centres[side] - points[vertex], normal)


@kernel
def _solve(
    vertices: np.ndarray, sums: np.ndarray, tolerance: float, reach: float, placed: np.ndarray
) -> None:
    """Solve the normal equations: move across the sides, and along them unless parallel."""
    for slot, vertex in enumerate(vertices):
        total, moment, pull = sums[slot, 0].real, sums[slot, 1], sums[slot, 2]
        if total <= 0:
            continue
        across = heading_of(OBLIQUE, moment, 0j)
        move = across * (2 * dot(pull, across) / (total + norm(moment)))
        if total - norm(moment) > 1e-9 * total:
            along = 2 * cross(across, pull) / (total - norm(moment))
            if abs(along) <= _MAX_CORNER_SHIFT * tolerance:
                room = math.sqrt(max(reach**2 - dot(move, move), 0.0))
                move += 1j * across * min(max(along, -room), room)
        if norm(move) > EPSILON:
            placed[vertex] += move


@kernel
def check_distances(
    points: np.ndarray,
    placed: np.ndarray,
    members: np.ndarray,
    pieces: np.ndarray,
    beside: np.ndarray,
    chosen: np.ndarray,
    moving: np.ndarray,
    limit: float,
    correct: bool,
    wrong: np.ndarray,
) -> None:
    """Set ``wrong`` for each ``chosen`` piece that is reversed or beyond ``limit`` of the original.

    The distance is checked in both directions, and the pieces beside it count too. With
    ``correct``, the ends of a piece that is too far away are also moved back in ``placed``.
    """
    for piece in chosen:
        first, last = pieces[piece, 0], pieces[piece, 1]
        a, b = members[first], members[last]
        wrong[piece] = dot(placed[b] - placed[a], points[b] - points[a]) <= 0
        suspect = False
        for end, vertex in enumerate((a, b)):
            if norm(placed[vertex] - points[vertex]) <= limit:
                continue
            suspect = True
            back = _vector_to(placed[vertex], points, members, pieces[piece])
            other = _vector_to(placed[vertex], points, members, pieces[beside[piece, end]])
            back = other if norm(other) < norm(back) else back
            if norm(back) > limit:
                wrong[piece] = True
                if correct:
                    placed[vertex] += back - unit(back) * (0.999 * limit)
        for place in range(first, last + 1):
            point = points[members[place]]
            nearest = nearest_point(point, placed[a], placed[b])
            apart = norm(point - nearest)
            suspect |= apart > limit
            for end in range(2 if apart > limit else 0):
                c, d = pieces[beside[piece, end], 0], pieces[beside[piece, end], 1]
                near = nearest_point(point, placed[members[c]], placed[members[d]])
                apart = min(apart, norm(point - near))
            if apart <= limit:
                continue
            wrong[piece] = True
            if correct:
                share = norm(nearest - placed[a]) / max(norm(placed[b] - placed[a]), 1e-300)
                push = point - nearest - unit(point - nearest) * (0.98 * limit)
                push *= 1 / (share**2 + (1 - share) ** 2)
                placed[a] += push * ((1 - share) * moving[a])
                placed[b] += push * (share * moving[b])
        # If a corner has moved far, points between the ends may be too far from the original.
        for probe in range(2 * _PROBES if suspect and not correct else 0):
            start, stop = (placed[a], placed[b]) if probe & 1 else (placed[b], placed[a])
            step = min(norm(stop - start) / 2, 4 * limit) / _PROBES
            point = start + unit(stop - start) * (step * (probe // 2 + 1))
            apart = norm(_vector_to(point, points, members, pieces[piece]))
            for end in range(2 if apart > limit else 0):
                other = _vector_to(point, points, members, pieces[beside[piece, end]])
                apart = min(apart, norm(other))
            wrong[piece] |= apart > limit


@inline
def _vector_to(at: complex, points: np.ndarray, members: np.ndarray, piece: np.ndarray) -> complex:
    """Return the vector from ``at`` to the nearest point of a piece's original stretch."""
    best = points[members[piece[0]]] - at
    for place in range(piece[0], piece[1]):
        vector = nearest_point(at, points[members[place]], points[members[place + 1]]) - at
        if dot(vector, vector) < dot(best, best):
            best = vector
    return best


@kernel
def separation_directions(
    points: np.ndarray,
    placed: np.ndarray,
    members: np.ndarray,
    pieces: np.ndarray,
    pairs: np.ndarray,
    directions: np.ndarray,
) -> None:
    """For pairs of crossing pieces, fill the unit vector that moves the first off the second.

    It points from the second one's original stretch to the first one's, near the crossing.
    """
    for row in range(len(pairs)):
        one, other = pieces[pairs[row, 0]], pieces[pairs[row, 1]]
        a, b = placed[members[one[0]]], placed[members[one[1]]]
        c, d = placed[members[other[0]]], placed[members[other[1]]]
        before, after = abs(cross(d - c, a - c)), abs(cross(d - c, b - c))
        meeting = a + (b - a) * (before / max(before + after, 1e-300))
        own = meeting + _vector_to(meeting, points, members, one)
        directions[row] = -unit(_vector_to(own, points, members, other))


@kernel
def farthest_members(
    points: np.ndarray, members: np.ndarray, pieces: np.ndarray, found: np.ndarray
) -> None:
    """Fill ``found`` with the member of each piece's stretch that is farthest from its chord."""
    for row in range(len(pieces)):
        a, b, most = points[members[pieces[row, 0]]], points[members[pieces[row, 1]]], -1.0
        for place in range(pieces[row, 0] + 1, pieces[row, 1]):
            point = points[members[place]]
            if norm(nearest_point(point, a, b) - point) > most:
                found[row], most = place, norm(nearest_point(point, a, b) - point)
