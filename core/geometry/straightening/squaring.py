"""Give straightened shapes right angles.

Each shape gets a *main direction*, and adjacent shapes with similar ones form a *group* that shares
one. ``splitting.py`` then labels each straight side as ALONG that direction, ACROSS it, or oblique.
The functions here find and refine the directions, and turn the sides to match them exactly.

Points and directions are complex numbers x + yi. The fourth power of a unit vector is the same for
all four sides of a rectangle, so directions are averaged in that form; such a weighted sum is
called a *vote*. The constants were chosen empirically.
"""

from __future__ import annotations

import math

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

from ...runtime.jit import inline, kernel
from ..points import dot, norm, unit
from ..topology import Topology
from .sides import Sides, offset_limits
from .splitting import ACROSS, ALONG, CURVED
from .strokes import Strokes

_CHORD = 5  # tolerances; directions are measured on chords this long, to skip pixel steps
_BINS = 45  # of the histogram of directions, which spans 90°
_MIN_STEP = 0.35  # tolerances; a smaller step between parallel sides is removed
_COS_SAME_DIRECTION = math.cos(4 * math.radians(8))  # neighbours within 8° form a group
_COS_NEARLY_SQUARE = math.cos(4 * math.radians(10))  # within 10° of along or across


def main_directions(
    topology: Topology, held: np.ndarray, tolerance: float
) -> tuple[np.ndarray, np.ndarray]:
    """Return the group of each edge, and the main direction of each group as a unit vector.

    ``held`` flags the edges of fixed shapes, which have almost no weight.
    """
    votes = np.zeros(len(topology.shapes), complex)
    paths = topology.steps, topology.bounds, topology.owners
    chord = _CHORD * tolerance
    _dominant_directions(topology.ground, topology.vertices, *paths, held, chord, votes)
    groups = np.full(len(topology.edges), -1, np.int32)
    _group_shapes(*paths, votes, np.arange(len(votes), dtype=np.int32), groups)
    return groups, _fourth_root(votes)


def refine_directions(
    directions: np.ndarray, points: np.ndarray, strokes: Strokes, sides: Sides
) -> np.ndarray:
    """Return each group's direction, turned to the mean of its sides that are nearly square.

    Sides are weighted by their cubed length, so the long ones decide.
    """
    groups = strokes.groups[strokes.at(sides.firsts)]
    lengths = np.abs(np.diff(sides.ends(points, strokes))[:, 0])
    turns = (sides.headings * directions[groups].conj()) ** 4
    counts = np.isin(sides.kinds, (ALONG, ACROSS)) | (turns.real > _COS_NEARLY_SQUARE)
    turns *= lengths**3 * (counts & (sides.kinds != CURVED))
    sums = [np.bincount(groups, part, len(directions)) for part in (turns.real, turns.imag)]
    return directions * _fourth_root(sums[0] + 1j * sums[1])


def square_sides(
    directions: np.ndarray,
    points: np.ndarray,
    strokes: Strokes,
    sides: Sides,
    held: np.ndarray,
    tolerance: float,
) -> Sides:
    """Turn the ALONG and ACROSS sides exactly to their group's direction, and remove small steps.

    A side that ends on a ``held`` vertex is moved to pass through it. All are then shifted as
    little as is needed to stay within ``tolerance`` metres of the original line.
    """
    square = np.isin(sides.kinds, (ALONG, ACROSS))
    headings = directions[strokes.groups[strokes.at(sides.firsts)]]
    headings *= np.where(sides.kinds == ACROSS, 1j, 1)
    headings[(headings * sides.headings.conj()).real < 0] *= -1
    centres = sides.centres.copy()
    for ends in (strokes.members[sides.firsts], strokes.members[sides.lasts]):
        centres[square & held[ends]] = points[ends[square & held[ends]]]
    sides = sides._replace(centres=centres, headings=np.where(square, headings, sides.headings))
    for _ in range(2):
        sides = _merge_small_steps(points, strokes, sides, tolerance)
    shifts = np.clip(0, *offset_limits(points, strokes, sides, tolerance).T)
    shifts *= np.isin(sides.kinds, (ALONG, ACROSS))
    return sides._replace(centres=sides.centres + 1j * sides.headings * shifts)


def _merge_small_steps(points: np.ndarray, strokes: Strokes, sides: Sides, reach: float) -> Sides:
    """Replace two parallel sides and a small step between them by one side, if within ``reach``."""
    firsts, lasts, kinds, centres, headings, weights = sides
    own = np.flatnonzero((lasts[:-2] == firsts[1:-1]) & (lasts[1:-1] == firsts[2:]))
    own = own[np.isin(kinds[own], (ALONG, ACROSS)) & (headings[own] == headings[own + 2])]
    rises = ((centres[own + 2] - centres[own]) * headings[own].conj()).imag
    rises *= np.sign((headings[own + 1] * headings[own].conj()).imag)
    own = own[(rises < _MIN_STEP * reach) & (kinds[own + 1] != CURVED)]
    total = weights[own] + weights[own + 2]
    middles = centres[own] + (centres[own + 2] - centres[own]) * (weights[own + 2] / total)
    joined = Sides(firsts[own], lasts[own + 2], kinds[own], middles, headings[own], total)
    chosen = np.flatnonzero(np.diff(offset_limits(points, strokes, joined, reach))[:, 0] > 0)
    chosen = chosen[np.diff(own[chosen], prepend=-3) > 2]
    own, kept = own[chosen], np.ones(len(firsts), bool)
    kept[own + 1] = kept[own + 2] = False
    columns = [column.copy() for column in sides]
    for column, values in zip(columns, joined):
        column[own] = values[chosen]
    return Sides(*(column[kept] for column in columns))


def make_collinear(strokes: Strokes, sides: Sides, tolerance: float) -> Sides:
    """Move parallel squared sides that meet at a vertex onto one line, their weighted mean."""
    own = np.flatnonzero(np.isin(sides.kinds, (ALONG, ACROSS)))
    corners = strokes.members[np.append(sides.firsts[own], sides.lasts[own])]
    both = np.tile(own, 2)
    order = np.lexsort((sides.kinds[both], corners))
    one, other = both[order[:-1]], both[order[1:]]
    back = sides.headings[one].conj()
    parallel = np.abs((sides.headings[other] * back).imag) < 1e-9
    near = np.abs(((sides.centres[other] - sides.centres[one]) * back).imag) <= tolerance
    joined = (np.diff(corners[order]) == 0) & parallel & near
    if not joined.any():
        return sides
    links = coo_matrix((joined[joined], (one[joined], other[joined])), (len(sides.kinds),) * 2)
    lines = connected_components(links, directed=False)[1]
    x, y, total = (
        np.bincount(lines, sides.weights * part)
        for part in (sides.centres.real, sides.centres.imag, 1)
    )
    shifts = ((((x + 1j * y) / total)[lines] - sides.centres) * sides.headings.conj()).imag
    return sides._replace(centres=sides.centres + 1j * sides.headings * shifts)


def _fourth_root(votes: np.ndarray) -> np.ndarray:
    """Return the unit vector of each vote, within 45° of the x axis."""
    angles = np.arctan2(votes.imag, votes.real + 0.0) / 4
    return np.cos(angles) + 1j * np.sin(angles)


@kernel
def _dominant_directions(
    points: np.ndarray,
    vertices: np.ndarray,
    steps: np.ndarray,
    bounds: np.ndarray,
    owners: np.ndarray,
    held: np.ndarray,
    chord: float,
    votes: np.ndarray,
) -> None:
    """Fill each shape's vote from the peak of a smoothed histogram of its chords' directions."""
    bins = np.zeros(_BINS, np.complex128)
    for path in range(len(owners)):
        first, last, length = bounds[path], bounds[path + 1] - 1, 0.0
        for place in range(first, last):
            length += norm(points[vertices[place + 1]] - points[vertices[place]])
        ahead, span = first, min(chord, length / 10)
        for place in range(first, last):
            here, ahead = points[vertices[place]], max(ahead, place + 1)
            while ahead < last and norm(points[vertices[ahead]] - here) < span:
                ahead += 1
            step = points[vertices[ahead]] - here
            weight = norm(points[vertices[place + 1]] - here) * min(norm(step) / span, 1.0)
            twice = unit(step) * unit(step)
            angle = math.atan2((twice * twice).imag, (twice * twice).real)
            weight *= 0.01 if held[steps[place]] else 1.0
            bins[int((angle / math.tau + 1) * _BINS) % _BINS] += weight * twice * twice
        if path + 1 == len(owners) or owners[path + 1] != owners[path]:
            for middle in range(_BINS):
                total = 0j
                for offset in range(-8, 9):
                    total += bins[(middle + offset + _BINS) % _BINS] * (1 - (offset / 9) ** 2)
                if norm(total) > norm(votes[owners[path]]):
                    votes[owners[path]] = total
            bins[:] = 0


@kernel
def _group_shapes(
    steps: np.ndarray,
    bounds: np.ndarray,
    owners: np.ndarray,
    votes: np.ndarray,
    parents: np.ndarray,
    groups: np.ndarray,
) -> None:
    """Join neighbours of similar direction by union-find, and fill each edge's group.

    An edge between two groups goes to the one with the larger vote.
    """
    for path in range(len(owners)):
        for edge in steps[bounds[path] : bounds[path + 1] - 1]:
            own = _root(parents, owners[path])
            other = _root(parents, groups[edge]) if groups[edge] >= 0 else own
            if other != own and dot(unit(votes[own]), unit(votes[other])) > _COS_SAME_DIRECTION:
                parents[own] = other
                votes[other] += votes[own]
            groups[edge] = other if norm(votes[other]) > norm(votes[own]) else own
    for edge in range(len(groups)):
        groups[edge] = _root(parents, groups[edge])


@inline
def _root(parents: np.ndarray, shape: int) -> int:
    """Return the shape that represents a shape's group, and shorten the path to it."""
    while parents[shape] != shape:
        parents[shape] = parents[parents[shape]]
        shape = parents[shape]
    return shape
