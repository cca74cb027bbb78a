"""Detect circular arcs in a line that was split into straight sides, and cut them into chords.

Without this, straightening would turn a real curve into a few long sides with false corners.
``sides.py`` replaces consecutive sides by an arc where a circle fits their vertices about as well.
A line is an array of complex numbers x + yi in metres. The constants were chosen empirically.
"""

from __future__ import annotations

import math

import numpy as np

from ...runtime.jit import inline, subroutine
from ..points import cross, dot, norm, unit

_MAX_SIDES = 96  # that one arc replaces
_SAGITTA = 0.25  # the greatest distance between an arc and its chords, in tolerances
_MAX_CHORD_ANGLE = math.radians(18)  # the largest angle at the centre that a chord should span


@subroutine
def longest_arc(
    line: np.ndarray, first: int, stops: np.ndarray, misfits: np.ndarray, least: int, limit: float
) -> tuple[int, complex, float]:
    """Return how many leading sides one arc can replace (or 0), and its centre and radius.

    The sides start at vertex ``first`` and end at the vertices ``stops``. ``misfits`` has the
    integrated squared distance of the line from each. An arc must replace at least ``least`` sides,
    and stay within ``limit`` metres of the line.
    """
    found, misfit = (0, 0j, 0.0), 0.0
    for count in range(1, min(len(stops), _MAX_SIDES) + 1):
        misfit += misfits[count - 1]
        if count < least:
            continue
        stretch = line[first : stops[count - 1] + 1]
        centre, radius = _fit_circle(stretch)
        own, worst = _circle_misfit(stretch, centre, radius)
        if not worst <= 1.5 * limit:
            break
        # Allow a longer arc more misfit: many sides fit noise better, and rarely mimic an arc.
        if worst <= limit and own < misfit * min(0.6 + 0.35 * (count - least), 2.0):
            found = count, centre, radius
    return found


@subroutine
def arc_chords(
    line: np.ndarray,
    first: int,
    last: int,
    centre: complex,
    radius: float,
    tolerance: float,
    stops: np.ndarray,
    ends: np.ndarray,
) -> int:
    """Cut an arc into nearly equal chords at vertices of the line, and return their number.

    ``stops`` gets each chord's last vertex, and ``ends`` its two end points.
    """
    angles = np.zeros(last - first + 1)
    for index in range(1, len(angles)):
        before, after = line[first + index - 1] - centre, line[first + index] - centre
        angles[index] = angles[index - 1] + math.atan2(cross(before, after), dot(before, after))
    step = min(math.sqrt(8 * _SAGITTA * tolerance / radius), _MAX_CHORD_ANGLE)
    step = angles[-1] / max(math.ceil(abs(angles[-1]) / step), 1)
    # With this slightly larger radius, the chords enclose the same area as the arc.
    radius *= 1 + step * step / 12
    count, start = 0, first
    for index in range(1, len(angles)):
        if index < len(angles) - 1:
            reached = (angles[index] + angles[index + 1]) / (2 * step)
            early = reached < math.floor(angles[start - first] / step + 1.5)
            if early or (angles[-1] - angles[index]) / step < 0.5:
                continue
        ends[count, 0] = centre + radius * unit(line[start] - centre)
        ends[count, 1] = centre + radius * unit(line[first + index] - centre)
        start = stops[count] = first + index
        count += 1
    return count


@inline
def _fit_circle(line: np.ndarray) -> tuple[complex, float]:
    """Return the centre and radius of the algebraic least-squares circle through a line's edges."""
    total, mean = 0.0, 0j
    for index in range(len(line) - 1):
        length = norm(line[index + 1] - line[index])
        total, mean = total + length, mean + 0.5 * length * (line[index] + line[index + 1])
    mean *= 1 / total
    spread, moment, skew = 0.0, 0j, 0j
    for index in range(len(line) - 1):
        step = line[index + 1] - line[index]
        for share in (0.2113, 0.7887):  # two-point Gauss-Legendre quadrature
            point, weight = line[index] + share * step - mean, norm(step) / 2
            spread += weight * dot(point, point)
            moment += weight * point * point
            skew += weight * dot(point, point) * point
    centre = (spread * skew - moment * skew.conjugate()) * (1 / (spread**2 - dot(moment, moment)))
    return mean + centre, math.sqrt(dot(centre, centre) + spread / total)


@inline
def _circle_misfit(line: np.ndarray, centre: complex, radius: float) -> tuple[float, float]:
    """Return the line's integrated squared distance from a circle, and its largest distance."""
    total = worst = 0.0
    for index in range(len(line) - 1):
        a, b = line[index] - centre, line[index + 1] - centre
        start, middle, end = norm(a) - radius, norm(a + b) / 2 - radius, norm(b) - radius
        total += norm(b - a) * (start**2 + 4 * middle**2 + end**2) / 6
        worst = max(worst, abs(start), abs(middle), abs(end))
    return total, worst if total == total else np.inf
