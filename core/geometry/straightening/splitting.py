"""Split one line into straight sides at the lowest cost, by dynamic programming.

``sides.py`` calls this for each chain of vertices. A side replaces a *stretch*, a run of
consecutive vertices, and must stay within a given distance of it. Each side costs a fixed amount,
plus the squared distance between it and its stretch, integrated along the stretch.

A side's *kind* is ALONG or ACROSS if it is parallel or perpendicular to the shape's main direction,
and otherwise OBLIQUE. CURVED is for the chords of arcs, which are found later. A vertex's *flag* is
JUNCTION where lines meet, CLICKED where it must stay a corner, or else PLAIN.

Points are complex numbers z = x + yi in metres. About a stretch's centre, its *moment* is the
integral of z² and its *spread* that of |z|². The integrated squared distance from a line through
the centre with unit vector h is then (spread - dot(moment, h²)) / 2. The constants were chosen
empirically.
"""

from __future__ import annotations

import math

import numpy as np

from ...runtime.jit import inline, subroutine
from ..points import cross, dot, nearest_point, norm, unit

OBLIQUE, ALONG, ACROSS, CURVED = range(4)  # kinds of side
PLAIN, JUNCTION, CLICKED = range(3)  # flags of vertices

_SIDE_COST = 1.0  # the fixed cost of a side, in cubed tolerances
_SQUARED_SIDE_COST = 1.3  # the same where right angles are wanted
_OBLIQUE_FACTOR = 5.0  # with right angles, an oblique side costs this many times as much
_JUNCTION_DISCOUNT = 0.6  # share of that cost saved by ending at a junction, which stays anyway
_END_WEIGHT = 0.65  # the share of a vertex's distance that counts near the end of a side
_CANDIDATE_BEND = 0.4  # times ``detail``; smaller bends are no candidates for corners
_MAX_CANDIDATES = 256  # that one side may span
_COS_MAX_SKEW = math.cos(2 * math.radians(25))  # a clicked side is turned by at most 25°


@subroutine
def split_line(
    line: np.ndarray,
    flags: np.ndarray,
    detail: float,
    tolerance: float,
    direction: complex,
    closing: int,
    stops: np.ndarray,
    kinds: np.ndarray,
) -> int:
    """Fill ``stops`` and ``kinds`` with each side's last vertex and kind, and return their number.

    Sides stay within ``detail`` metres of the line, but a single clicked side may be turned within
    ``tolerance`` to square it. ``direction`` is the main direction as a unit vector, or 0 for no
    right angles. ``closing`` is the kind of side that a ring should end in.
    """
    sums = _running_sums(line)
    corners = _candidates(line, flags, _CANDIDATE_BEND * detail)
    costs = np.full((len(corners), 3), np.inf)
    before = np.zeros((len(corners), 3, 2), np.int64)
    costs[0, closing] = 0
    squaring = direction != 0
    side_cost = (_SQUARED_SIDE_COST if squaring else _SIDE_COST) * tolerance**3
    for stop in range(1, len(corners)):
        last, earliest = corners[stop], stop - 1
        while earliest > max(stop - _MAX_CANDIDATES, 0) and flags[corners[earliest]] != CLICKED:
            length, _, moment, spread = _moments(sums, corners[earliest - 1], last)
            if spread - norm(moment) > length * detail**2:
                break
            earliest -= 1
        # Try the longest first: it is usually cheapest, so the others skip ``fits_line``.
        for start in range(earliest, stop):
            first = corners[start]
            _, centre, moment, spread = _moments(sums, first, last)
            clicked = start == stop - 1 and detail < tolerance
            for kind in range(3 if squaring else 1):
                # Parallel sides in a row would need a step between them, unless they were clicked.
                previous = OBLIQUE
                for other in range(1, 3):
                    if (other != kind or clicked) and costs[start, other] < costs[start, previous]:
                        previous = other
                heading = heading_of(kind, moment, direction)
                fit = dot(moment, heading * heading)
                share = _OBLIQUE_FACTOR if squaring and kind == OBLIQUE else 1.0
                share -= _JUNCTION_DISCOUNT * (flags[last] == JUNCTION)
                cost = costs[start, previous] + (spread - fit) / 2 + share * side_cost
                if cost >= costs[stop, kind]:
                    continue
                if clicked and fit < _COS_MAX_SKEW * norm(moment):
                    continue
                if (kind == OBLIQUE and start == stop - 1) or fits_line(
                    line, first, last, centre, heading, tolerance if clicked else detail
                ):
                    costs[stop, kind] = cost
                    before[stop, kind, 0], before[stop, kind, 1] = start, previous
    stop, kind, count = len(corners) - 1, OBLIQUE, 0
    for other in range(1, 3):
        if costs[stop, other] < costs[stop, kind]:
            kind = other
    if closing != OBLIQUE and costs[stop, closing] < costs[stop, kind] + side_cost:
        kind = closing
    while stop:
        stops[count], kinds[count] = corners[stop], kind
        stop, kind, count = before[stop, kind, 0], before[stop, kind, 1], count + 1
    for i in range(count // 2):
        j = count - 1 - i
        stops[i], stops[j], kinds[i], kinds[j] = stops[j], stops[i], kinds[j], kinds[i]
    _shift_corners(line, flags, sums, detail, direction, stops[:count], kinds)
    return count


@inline
def flag_vertices(
    line: np.ndarray,
    vertices: np.ndarray,
    junctions: np.ndarray,
    long_edge: float,
    clicked: bool,
    flags: np.ndarray,
) -> None:
    """Fill ``flags``. In a ``clicked`` line, a bend between two long edges is CLICKED."""
    for index in range(len(line)):
        flags[index] = JUNCTION if junctions[vertices[index]] else PLAIN
        if clicked and flags[index] == PLAIN and 0 < index < len(line) - 1:
            before, here, after = line[index - 1], line[index], line[index + 1]
            bent = norm(nearest_point(here, before, after) - here) > long_edge / 25
            if bent and min(norm(here - before), norm(after - here)) > long_edge:
                flags[index] = CLICKED


@inline
def heading_of(kind: int, moment: complex, direction: complex) -> complex:
    """Return a side's unit vector, up to its sign. An oblique side has half its moment's angle."""
    if kind == OBLIQUE:
        twice = unit(moment)
        return unit(twice + 1) if twice.real > 0 else 1j * unit(1 - twice)
    return direction if kind == ALONG else 1j * direction


@subroutine
def fits_line(
    line: np.ndarray, first: int, last: int, centre: complex, heading: complex, tolerance: float
) -> bool:
    """Return whether a stretch stays near a straight line, and does not double back along it."""
    if dot(line[last] - line[first], heading) < 0:
        heading = -heading
    reached = -np.inf
    for index in range(first, last + 1):
        along = dot(line[index] - centre, heading)
        reached = max(reached, along)
        aside = abs(cross(heading, line[index] - centre))
        if aside > tolerance and last > first + 1:
            aside *= end_weight(line[index], line[first], line[last], tolerance)
        if aside > tolerance or along < reached - tolerance:
            return False
    return True


@inline
def end_weight(point: complex, first: complex, last: complex, tolerance: float) -> float:
    """Return the weight of a point's distance from a side.

    It is lower near the ends of the stretch, where the next side is close too.
    """
    return _END_WEIGHT if min(norm(point - first), norm(point - last)) < tolerance else 1.0


@inline
def _running_sums(line: np.ndarray) -> np.ndarray:
    """Return the integrals of 1, z, z² and |z|² along the line, up to each vertex."""
    sums = np.zeros((len(line), 4), np.complex128)
    for index in range(1, len(line)):
        step, middle = line[index] - line[index - 1], 0.5 * (line[index] + line[index - 1])
        length = norm(step)
        sums[index, 0] = sums[index - 1, 0] + length
        sums[index, 1] = sums[index - 1, 1] + length * middle
        sums[index, 2] = sums[index - 1, 2] + length * (middle * middle + step * step * (1 / 12))
        sums[index, 3] = sums[index - 1, 3] + length * (dot(middle, middle) + length**2 / 12)
    return sums


@inline
def _moments(sums: np.ndarray, first: int, last: int) -> tuple[float, complex, complex, float]:
    """Return the length, centre, moment and spread of a stretch."""
    length = max((sums[last, 0] - sums[first, 0]).real, 1e-12)
    centre = (sums[last, 1] - sums[first, 1]) * (1 / length)
    moment = sums[last, 2] - sums[first, 2] - length * centre * centre
    spread = (sums[last, 3] - sums[first, 3]).real - length * dot(centre, centre)
    return length, centre, moment, spread


@inline
def _candidates(line: np.ndarray, flags: np.ndarray, bend: float) -> np.ndarray:
    """Return the possible corners: flagged vertices, and those that Douglas-Peucker adds."""
    kept, corners = np.zeros(len(line), np.bool_), np.zeros(len(line), np.int64)
    first, count = 0, 1
    while first < len(line) - 1:
        last = first + 1
        while last < len(line) - 1 and not kept[last] and flags[last] == PLAIN:
            last += 1
        farthest, most = -1, bend
        for index in range(first + 1, last):
            apart = norm(nearest_point(line[index], line[first], line[last]) - line[index])
            if apart > most:
                farthest, most = index, apart
        if farthest < 0:
            corners[count], first, count = last, last, count + 1
        else:
            kept[farthest] = True
            # Halving a long stretch too keeps a zigzag or spiral from taking quadratic time.
            kept[(first + last) // 2] |= last - first > 2048
    return corners[:count]


@inline
def _shift_corners(
    line: np.ndarray,
    flags: np.ndarray,
    sums: np.ndarray,
    detail: float,
    direction: complex,
    stops: np.ndarray,
    kinds: np.ndarray,
) -> None:
    """Move each PLAIN corner to the vertex at which its two sides fit best."""
    for side in range(len(stops) - 1):
        if flags[stops[side]] != PLAIN:
            continue
        first, last = stops[side - 1] if side else 0, stops[side + 1]
        best, least = stops[side], np.inf
        for corner in range(first + 1, last):
            misfit = 0.0
            for half, (start, stop) in enumerate(((first, corner), (corner, last))):
                _, _, moment, spread = _moments(sums, start, stop)
                heading = heading_of(kinds[side + half], moment, direction)
                misfit += spread - dot(moment, heading * heading)
            if misfit < least:
                best, least = corner, misfit
        allowed = True
        for half, (start, stop) in enumerate(((first, best), (best, last))):
            _, centre, moment, _ = _moments(sums, start, stop)
            heading = heading_of(kinds[side + half], moment, direction)
            allowed &= fits_line(line, start, stop, centre, heading, detail)
        if allowed:
            stops[side] = best
