"""Where sides meet, and how far that is from the line as it was."""

from __future__ import annotations

import math

import numpy as np

from ...runtime.jit import inline, kernel
from ..points import cross, dot, nearest_point, norm, unit
from ..topology import EPSILON
from .sides import Sides
from .splitting import OBLIQUE, heading_of
from .strokes import Strokes

_PROBES = 16
_MAX_CORNER_SHIFT = 3  # tolerances; sides that meet farther off are taken as parallel


def place_corners(
    points: np.ndarray,
    strokes: Strokes,
    sides: Sides,
    moving: np.ndarray,
    tolerance: float,
    clicked: bool,
) -> np.ndarray:
    """All points, with each ``moving`` one where the sides through it meet.

    A ``clicked`` one stays within the tolerance of its click, and not only of the line.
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
    for side in range(len(firsts)):
        normal = 1j * headings[side]
        for place in range(firsts[side], lasts[side] + 1):
            vertex = members[place]
            if moving[vertex]:
                # Rather bend a side at its end than in its middle.
                weight = weights[side] * (100 if firsts[side] < place < lasts[side] else 1)
                slot = slots[vertex]
                sums[slot, 0] += weight
                sums[slot, 1] += weight * normal * normal
                sums[slot, 2] += weight * normal * dot(centres[side] - points[vertex], normal)


@kernel
def _solve(
    vertices: np.ndarray, sums: np.ndarray, tolerance: float, reach: float, placed: np.ndarray
) -> None:
    """Least squares, first across the sides and then along them, if they settle that too."""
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


# A piece joins two kept members of a stroke that follow one another: pieces[i] has their places in
# ``members``, and beside[i] the pieces before and after it, or itself at an end.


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
    mend: bool,
    wrong: np.ndarray,
) -> None:
    """Flag pieces that run backwards or lie beyond ``limit``; ``mend`` nudges their ends back."""
    for piece in chosen:
        first, last = pieces[piece, 0], pieces[piece, 1]
        a, b = members[first], members[last]
        wrong[piece] = dot(placed[b] - placed[a], points[b] - points[a]) <= 0
        doubtful = False
        for end, vertex in enumerate((a, b)):
            if norm(placed[vertex] - points[vertex]) <= limit:
                continue
            doubtful = True
            back = _vector_to(placed[vertex], points, members, pieces[piece])
            other = _vector_to(placed[vertex], points, members, pieces[beside[piece, end]])
            back = other if norm(other) < norm(back) else back
            if norm(back) > limit:
                wrong[piece] = True
                if mend:
                    placed[vertex] += back - unit(back) * (0.999 * limit)
        for place in range(first, last + 1):
            point = points[members[place]]
            nearest = nearest_point(point, placed[a], placed[b])
            apart = norm(point - nearest)
            doubtful |= apart > limit
            for end in range(2 if apart > limit else 0):
                c, d = pieces[beside[piece, end], 0], pieces[beside[piece, end], 1]
                near = nearest_point(point, placed[members[c]], placed[members[d]])
                apart = min(apart, norm(point - near))
            if apart <= limit:
                continue
            wrong[piece] = True
            if mend:
                share = norm(nearest - placed[a]) / max(norm(placed[b] - placed[a]), 1e-300)
                push = point - nearest - unit(point - nearest) * (0.98 * limit)
                push *= 1 / (share**2 + (1 - share) ** 2)
                placed[a] += push * ((1 - share) * moving[a])
                placed[b] += push * (share * moving[b])
        # Beside a corner that lies far from its vertex, the piece may still cut across a bay.
        for probe in range(2 * _PROBES if doubtful and not mend else 0):
            start, stop = (placed[a], placed[b]) if probe & 1 else (placed[b], placed[a])
            step = min(norm(stop - start) / 2, 4 * limit) / _PROBES
            point = start + unit(stop - start) * (step * (probe // 2 + 1))
            apart = norm(_vector_to(point, points, members, pieces[piece]))
            for end in range(2 if apart > limit else 0):
                other = _vector_to(point, points, members, pieces[beside[piece, end]])
                apart = min(apart, norm(other))
            wrong[piece] |= apart > limit


@inline
def _vector_to(
    point: complex, points: np.ndarray, members: np.ndarray, piece: np.ndarray
) -> complex:
    """From a point to the nearest place on a piece's stretch of the original."""
    best = points[members[piece[0]]] - point
    for place in range(piece[0], piece[1]):
        way = nearest_point(point, points[members[place]], points[members[place + 1]]) - point
        if dot(way, way) < dot(best, best):
            best = way
    return best


@kernel
def separation_directions(
    points: np.ndarray,
    placed: np.ndarray,
    members: np.ndarray,
    pieces: np.ndarray,
    pairs: np.ndarray,
    ways: np.ndarray,
) -> None:
    """For two pieces that cross, the direction in which the first one's original lay."""
    for row in range(len(pairs)):
        one, other = pieces[pairs[row, 0]], pieces[pairs[row, 1]]
        a, b = placed[members[one[0]]], placed[members[one[1]]]
        c, d = placed[members[other[0]]], placed[members[other[1]]]
        before, after = abs(cross(d - c, a - c)), abs(cross(d - c, b - c))
        meeting = a + (b - a) * (before / max(before + after, 1e-300))
        own = meeting + _vector_to(meeting, points, members, one)
        ways[row] = -unit(_vector_to(own, points, members, other))


@kernel
def farthest_members(
    points: np.ndarray, members: np.ndarray, pieces: np.ndarray, found: np.ndarray
) -> None:
    """The place between each piece's ends whose vertex lies farthest from their chord."""
    for row in range(len(pieces)):
        a, b, most = points[members[pieces[row, 0]]], points[members[pieces[row, 1]]], -1.0
        for place in range(pieces[row, 0] + 1, pieces[row, 1]):
            point = points[members[place]]
            if norm(nearest_point(point, a, b) - point) > most:
                found[row], most = place, norm(nearest_point(point, a, b) - point)
