"""The cheapest split of one line into straight sides, by dynamic programming.

A split costs a price for each side, and the squared distance of the line from its sides, summed
along it. No side may be farther than the tolerance from its stretch of the line.
"""

from __future__ import annotations

import math

import numpy as np

from ...runtime.jit import inline, subroutine
from ..points import cross, dot, nearest_point, norm, unit

OBLIQUE, ALONG, ACROSS, CURVED = range(4)  # kinds of side; two are relative to a main direction
PLAIN, JUNCTION, CLICKED = range(3)  # marks of vertices; a clicked one must be a corner

_SIDE_COST = 1.0  # cubed tolerances
_SQUARED_SIDE_COST = 1.3  # the same where right angles are wanted
_OBLIQUE_FACTOR = 5.0  # in squared sides
_JUNCTION_DISCOUNT = 0.6  # of a side's price is saved by ending at a vertex that stays in any case
_END_WEIGHT = 0.65
_CANDIDATE_BEND = 0.4  # tolerances; a corner is first sought among the bends of this size
_MAX_CANDIDATES = 256  # in one side
_COS_MAX_SKEW = math.cos(2 * math.radians(25))  # of a clicked side that is squared


@subroutine
def split_line(
    line: np.ndarray,
    marks: np.ndarray,
    detail: float,
    tolerance: float,
    direction: complex,
    closing: int,
    stops: np.ndarray,
    kinds: np.ndarray,
) -> int:
    """Fill in the last vertex and the kind of each side, and give their number.

    Sides keep within ``detail``; a single edge may be turned within ``tolerance`` to square it. A
    ``direction`` of 0 asks for no right angles. ``closing`` is the kind that a ring should end in.
    """
    sums = _running_sums(line)
    spots = _candidates(line, marks, _CANDIDATE_BEND * detail)
    costs = np.full((len(spots), 3), np.inf)
    before = np.zeros((len(spots), 3, 2), np.int64)
    costs[0, closing] = 0
    squaring = direction != 0
    price = (_SQUARED_SIDE_COST if squaring else _SIDE_COST) * tolerance**3
    for stop in range(1, len(spots)):
        last, earliest = spots[stop], stop - 1
        while earliest > max(stop - _MAX_CANDIDATES, 0) and marks[spots[earliest]] != CLICKED:
            length, _, moment, spread = _moments(sums, spots[earliest - 1], last)
            if spread - norm(moment) > length * detail**2:
                break
            earliest -= 1
        # The longest first: they are mostly the cheapest, and spare the others their check.
        for start in range(earliest, stop):
            first = spots[start]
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
                share -= _JUNCTION_DISCOUNT * (marks[last] == JUNCTION)
                cost = costs[start, previous] + (spread - fit) / 2 + share * price
                if cost >= costs[stop, kind]:
                    continue
                if clicked and fit < _COS_MAX_SKEW * norm(moment):
                    continue
                if (kind == OBLIQUE and start == stop - 1) or fits_line(
                    line, first, last, centre, heading, tolerance if clicked else detail
                ):
                    costs[stop, kind] = cost
                    before[stop, kind, 0], before[stop, kind, 1] = start, previous
    stop, kind, count = len(spots) - 1, OBLIQUE, 0
    for other in range(1, 3):
        if costs[stop, other] < costs[stop, kind]:
            kind = other
    if closing != OBLIQUE and costs[stop, closing] < costs[stop, kind] + price:
        kind = closing
    while stop:
        stops[count], kinds[count] = spots[stop], kind
        stop, kind, count = before[stop, kind, 0], before[stop, kind, 1], count + 1
    for i in range(count // 2):
        j = count - 1 - i
        stops[i], stops[j], kinds[i], kinds[j] = stops[j], stops[i], kinds[j], kinds[i]
    _shift_corners(line, marks, sums, detail, direction, stops[:count], kinds)
    return count


@inline
def heading_of(kind: int, moment: complex, direction: complex) -> complex:
    """A side's unit vector, up to its sign. The angle of a moment is twice that of its line."""
    if kind == OBLIQUE:
        twice = unit(moment)
        return unit(twice + 1) if twice.real > 0 else 1j * unit(1 - twice)
    return direction if kind == ALONG else 1j * direction


@subroutine
def fits_line(
    line: np.ndarray, first: int, last: int, centre: complex, heading: complex, tolerance: float
) -> bool:
    """Whether the stretch keeps near the straight line, and does not double back along it."""
    if dot(line[last] - line[first], heading) < 0:
        heading = -heading
    reached = -np.inf
    for index in range(first, last + 1):
        along = dot(line[index] - centre, heading)
        reached = max(reached, along)
        aside = abs(cross(heading, line[index] - centre))
        if aside > tolerance and last > first + 1:
            aside *= distance_weight(line[index], line[first], line[last], tolerance)
        if aside > tolerance or along < reached - tolerance:
            return False
    return True


@inline
def distance_weight(point: complex, first: complex, last: complex, tolerance: float) -> float:
    """The share of its distance from a side that counts. Near an end, the next side helps."""
    return _END_WEIGHT if min(norm(point - first), norm(point - last)) < tolerance else 1.0


@inline
def _running_sums(line: np.ndarray) -> np.ndarray:
    """The integrals of 1, z, z² and |z|² along the line, up to each vertex."""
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
    """A stretch's length and centre, and its integrals of z² and |z|² about that."""
    length = max((sums[last, 0] - sums[first, 0]).real, 1e-12)
    centre = (sums[last, 1] - sums[first, 1]) * (1 / length)
    moment = sums[last, 2] - sums[first, 2] - length * centre * centre
    spread = (sums[last, 3] - sums[first, 3]).real - length * dot(centre, centre)
    return length, centre, moment, spread


@inline
def _candidates(line: np.ndarray, marks: np.ndarray, bend: float) -> np.ndarray:
    """The marked vertices, and those that Douglas-Peucker keeps between them."""
    kept, spots = np.zeros(len(line), np.bool_), np.zeros(len(line), np.int64)
    first, count = 0, 1
    while first < len(line) - 1:
        last = first + 1
        while last < len(line) - 1 and not kept[last] and marks[last] == PLAIN:
            last += 1
        farthest, most = -1, bend
        for index in range(first + 1, last):
            apart = norm(nearest_point(line[index], line[first], line[last]) - line[index])
            if apart > most:
                farthest, most = index, apart
        if farthest < 0:
            spots[count], first, count = last, last, count + 1
        else:
            kept[farthest] = True
            # Halving a long stretch too keeps a zigzag or spiral from taking quadratic time.
            kept[(first + last) // 2] |= last - first > 2048
    return spots[:count]


@inline
def _shift_corners(
    line: np.ndarray,
    marks: np.ndarray,
    sums: np.ndarray,
    detail: float,
    direction: complex,
    stops: np.ndarray,
    kinds: np.ndarray,
) -> None:
    """Move each corner to whichever vertex suits its two sides best."""
    for side in range(len(stops) - 1):
        if marks[stops[side]] != PLAIN:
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
