"""Approximate each stroke by straight sides, the central step of straightening.

A *stroke* is a chain of vertices (``strokes.py``). A *side* is an infinite straight line that
replaces a *stretch* of it, a run of consecutive vertices. ``splitting.py`` chooses the stretches,
and each gets a least-squares line here. Where a circular arc fits several stretches (``arcs.py``),
its chords replace their sides. Corners are placed later, where the sides meet.

Two distances apply: a side stays within ``detail`` of its stretch, and the ``tolerance`` sets the
cost of a side. They are equal, except that ``detail`` is smaller for features that a user clicked,
whose vertices are deliberate. Points are complex numbers x + yi in metres. The constants were
chosen empirically.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...runtime import Job, Span
from ...runtime.jit import inline, kernel, subroutine
from ..points import cross, dot, nearest_point, norm, unit
from .arcs import arc_chords, longest_arc
from .splitting import CURVED, OBLIQUE, end_weight, fits_line, flag_vertices, heading_of, split_line
from .strokes import FIXED_GROUP, Strokes

_MEMBERS_PER_BATCH = 50_000
_CLICKED_DETAIL = 0.25  # ``detail`` for clicked features, in tolerances
_CLICKED_EDGE = 0.5  # tolerances; a vertex between two edges this long was clicked
_MAX_WIDTH_SHARE = 0.7  # the cap on ``detail``, times a shape's area over its perimeter


class Sides(NamedTuple):
    """The sides of all strokes, in the strokes' order, with one entry for each in every array.

    - ``firsts``, ``lasts``: the ends of its stretch, as indices into ``Strokes.members``.
    - ``kinds``: OBLIQUE, ALONG, ACROSS or CURVED, as defined in ``splitting.py``.
    - ``centres``, ``headings``: a point on its line, and its unit vector.
    - ``weights``: its weight in placing a corner, which is high for a long side that fits closely.
    """

    firsts: np.ndarray
    lasts: np.ndarray
    kinds: np.ndarray
    centres: np.ndarray
    headings: np.ndarray
    weights: np.ndarray

    def ends(self, points: np.ndarray, strokes: Strokes) -> np.ndarray:
        """Return (sides, 2): the first and last vertex of each stretch, projected onto its side."""
        ends = points[strokes.members[np.column_stack([self.firsts, self.lasts])]]
        centres, headings = self.centres[:, None], self.headings[:, None]
        return centres + headings * ((ends - centres) * headings.conj()).real


def find_sides(
    points: np.ndarray,
    strokes: Strokes,
    directions: np.ndarray,
    tolerance: float,
    clicked: bool,
    job: Job,
) -> Sides:
    """Return the sides of all strokes that do not belong to fixed shapes.

    ``directions`` has the main direction of each group of strokes as a unit vector, or 0 for no
    right angles. ``tolerance`` is in metres. Closed strokes are rotated in place, so that they
    start at a corner.
    """
    members, bounds, closed, groups, _, junctions, sizes = strokes
    detail = tolerance * (_CLICKED_DETAIL if clicked else 1)

    def fit(span: Span) -> Sides:
        size = int(bounds[span[1]] - bounds[span[0]])
        dtypes = np.int64, np.int64, np.int64, complex, complex, float
        found = Sides(*(np.empty(size, dtype) for dtype in dtypes))
        chosen = span[0] + np.flatnonzero(groups[slice(*span)] != FIXED_GROUP)
        own = chosen, directions[groups[chosen]], sizes[chosen]
        graph = points, members, bounds, closed, junctions
        count = _fit_strokes(*graph, *own, detail, tolerance, *found)
        return Sides(*(column[:count].copy() for column in found))

    cuts = np.flatnonzero(np.diff(bounds[:-1] // _MEMBERS_PER_BATCH, prepend=-1)).tolist()
    parts = list(job.map(fit, list(zip(cuts, [*cuts[1:], len(groups)]))))
    return Sides(*map(np.concatenate, zip(*parts)))


def offset_limits(points: np.ndarray, strokes: Strokes, sides: Sides, reach: float) -> np.ndarray:
    """Return (sides, 2): the range of leftward shifts that keep a side near its stretch.

    Near means within ``reach`` metres. If no shift does, both limits are the best compromise.
    """
    limits = np.empty((len(sides.firsts), 2))
    lines = sides.firsts, sides.lasts, sides.centres, sides.headings
    _offset_limits(points, strokes.members, *lines, reach, limits)
    empty = limits[:, 0] > limits[:, 1]
    limits[empty] = limits[empty].mean(axis=1, keepdims=True)
    return limits


@kernel
def _offset_limits(
    points: np.ndarray,
    members: np.ndarray,
    firsts: np.ndarray,
    lasts: np.ndarray,
    centres: np.ndarray,
    headings: np.ndarray,
    tolerance: float,
    limits: np.ndarray,
) -> None:
    for side in range(len(firsts)):
        most, least = -np.inf, np.inf
        first, last = points[members[firsts[side]]], points[members[lasts[side]]]
        for place in range(firsts[side], lasts[side] + 1):
            point, room = points[members[place]], tolerance
            if lasts[side] > firsts[side] + 1:
                room /= end_weight(point, first, last, tolerance)
            aside = cross(headings[side], point - centres[side])
            most, least = max(most, aside - room), min(least, aside + room)
        limits[side, 0], limits[side, 1] = most, least


@kernel
def _fit_strokes(
    points: np.ndarray,
    members: np.ndarray,
    bounds: np.ndarray,
    closed: np.ndarray,
    junctions: np.ndarray,
    chosen: np.ndarray,
    directions: np.ndarray,
    sizes: np.ndarray,
    full_detail: float,
    full_tolerance: float,
    firsts: np.ndarray,
    lasts: np.ndarray,
    kinds: np.ndarray,
    centres: np.ndarray,
    headings: np.ndarray,
    weights: np.ndarray,
) -> int:
    """Fill the arrays of ``Sides`` for the ``chosen`` strokes, and return the number of sides."""
    made = 0
    for index, stroke in enumerate(chosen):
        own, direction = members[bounds[stroke] : bounds[stroke + 1]], directions[index]
        origin, size = points[own[0]], len(own)
        line, flags = np.empty(size, np.complex128), np.empty(size, np.int64)
        stops, found = np.empty(size, np.int64), np.empty(size, np.int64)
        _gather(points, own, origin, line)
        width, farthest = _ring_measures(line)
        width = width if own[0] == own[-1] else sizes[index] / 4
        # A small or narrow shape gets a smaller tolerance, so that it keeps its form.
        scale = min(max(_MAX_WIDTH_SHARE * width, 1e-4) / full_detail, 1.0)
        detail, tolerance = scale * full_detail, scale * full_tolerance
        count, closing = np.int64(0), np.int64(OBLIQUE)
        for attempt in range(1 + closed[stroke]):
            if closed[stroke]:
                # Start the ring at a likely corner, and then at one that the first split found.
                side = _sharpest_corner(line, stops[:count]) if attempt else 0
                _rotate(own, stops[side] if attempt else farthest)
                closing = found[side] if attempt else closing
                _gather(points, own, origin, line)
            long_edge = _CLICKED_EDGE * tolerance
            flag_vertices(line, own, junctions, long_edge, detail < tolerance, flags)
            count = split_line(line, flags, detail, tolerance, direction, closing, stops, found)
        lines, misfits = np.empty((count, 2), np.complex128), np.empty(count)
        for side in range(count):
            stretch = line[stops[side - 1] if side else 0 : stops[side] + 1]
            fitted = _fit_line(stretch, found[side], direction, detail)
            lines[side, 0], lines[side, 1], misfits[side] = fitted
        side, least = 0, 2 if direction == 0 else 4
        while side < count:
            first = stops[side - 1] if side else 0
            taken, centre, radius = longest_arc(
                line, first, stops[side:count], misfits[side:], least, detail
            )
            pieces = 1
            if taken:
                last = stops[side + taken - 1]
                ends = np.empty((last - first, 2), np.complex128)
                pieces = arc_chords(line, first, last, centre, radius, detail, lasts[made:], ends)
            else:
                lasts[made] = stops[side]
            for piece in range(pieces):
                last = lasts[made]
                kinds[made], centres[made] = found[side], lines[side, 0] + origin
                headings[made] = lines[side, 1]
                if taken:
                    kinds[made], centres[made] = CURVED, ends[piece, 0] + origin
                    headings[made] = unit(ends[piece, 1] - ends[piece, 0])
                length = norm(line[last] - line[first]) + 1e-9
                roughness = detail**2 / 10 if taken else misfits[side] / length
                weights[made] = length / (roughness + (detail / 20) ** 2)
                firsts[made], lasts[made] = bounds[stroke] + first, bounds[stroke] + last
                first, made = last, made + 1
            side += max(taken, 1)
    return made


@inline
def _gather(points: np.ndarray, vertices: np.ndarray, origin: complex, line: np.ndarray) -> None:
    """Fill ``line`` with the positions of the vertices, relative to ``origin``."""
    for index in range(len(vertices)):
        line[index] = points[vertices[index]] - origin


@inline
def _rotate(ring: np.ndarray, start: int) -> None:
    """Make a closed ring begin and end at its entry ``start``."""
    before = ring.copy()
    for index in range(len(ring)):
        ring[index] = before[(index + start) % (len(ring) - 1)]


@inline
def _ring_measures(line: np.ndarray) -> tuple[float, int]:
    """Return a ring's area divided by its length, and the vertex farthest from its centre."""
    area = length = 0.0
    centre, farthest = 0j, 0
    for index in range(len(line) - 1):
        step = norm(line[index + 1] - line[index])
        area, length = area + cross(line[index], line[index + 1]) / 2, length + step
        centre += 0.5 * step * (line[index] + line[index + 1])
    centre *= 1 / length
    for index in range(len(line)):
        if norm(line[index] - centre) > norm(line[farthest] - centre):
            farthest = index
    return abs(area) / length, farthest


@inline
def _sharpest_corner(line: np.ndarray, stops: np.ndarray) -> int:
    """Return the side whose end lies farthest from the chord between its neighbouring corners."""
    best, most = 0, 0.0
    for side in range(len(stops) - 1):
        corner = line[stops[side]]
        before, after = line[stops[side - 1] if side else 0], line[stops[side + 1]]
        bend = norm(nearest_point(corner, before, after) - corner)
        if bend > most:
            best, most = side, bend
    return best


@subroutine
def _fit_line(
    line: np.ndarray, kind: int, direction: complex, detail: float
) -> tuple[complex, complex, float]:
    """Return a point on the best line, its heading, and the integrated squared distance."""
    chord = line[-1] - line[0]
    centre, moment, spread = _clipped_moments(line, 1 + 0j, -np.inf, np.inf)
    heading = heading_of(OBLIQUE, moment, direction)
    misfit = max(spread - norm(moment), 0.0) / 2
    if kind != OBLIQUE and norm(chord) < 4 * detail:
        heading = heading_of(kind, moment, direction)
    # Fit again without the ends, where a rounded corner would pull the line inwards.
    a, b = dot(line[0], heading), dot(line[-1], heading)
    trim = min(1.5 * detail, abs(b - a) / 5)
    if len(line) > 2 and trim > 0:
        inner, moment, _ = _clipped_moments(line, heading, min(a, b) + trim, max(a, b) - trim)
        turned = heading_of(OBLIQUE, moment, direction) if norm(chord) >= 4 * detail else heading
        if kind != OBLIQUE or fits_line(line, np.int64(0), len(line) - 1, inner, turned, detail):
            centre, heading = inner, turned
    return centre, heading if dot(heading, chord) >= 0 else -heading, misfit


@subroutine
def _clipped_moments(
    line: np.ndarray, heading: complex, low: float, high: float
) -> tuple[complex, complex, float]:
    """Return the centre of a line, and the integrals of z² and |z|² along it about that centre.

    Only the part whose position along ``heading`` is between ``low`` and ``high`` counts.
    """
    total, mean, moment, spread = 1e-300, 0j, 0j, 0.0
    for index in range(len(line) - 1):
        a, b = dot(line[index], heading), dot(line[index + 1], heading)
        if max(a, b) < low or min(a, b) > high:
            continue
        start, step = line[index] - line[0], line[index + 1] - line[index]
        if min(a, b) < low or max(a, b) > high:
            inner_a, inner_b = min(max(a, low), high), min(max(b, low), high)
            start += step * ((inner_a - a) / (b - a))
            step *= (inner_b - inner_a) / (b - a)
        length, middle = norm(step), start + 0.5 * step
        total, mean = total + length, mean + length * middle
        moment += length * (middle * middle + step * step * (1 / 12))
        spread += length * (dot(middle, middle) + length**2 / 12)
    mean *= 1 / total
    return line[0] + mean, moment - total * mean * mean, spread - total * dot(mean, mean)
