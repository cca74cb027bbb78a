"""Move the straight sides of an outline onto the edges that an image shows.

This is the optional step of straightening after ``sides.py``. An ``EdgeSource`` gives a *profile*
for each side: edge strengths in rows along the side and columns across it. Every line from a column
at one end to a column at the other is a candidate. Its score is a log probability:

    _STRENGTH_WEIGHT * sqrt(independent rows) * mean strength along the line
    - _MOVE_PENALTY * (sum of the squared offsets of both ends, in tolerances)
    + a bonus for being parallel or perpendicular to the neighbouring sides

The side moves to the probability-weighted mean of the candidates. It stays if no edge is visible.
That is decided by the *contrast*: the highest mean strength of a candidate minus the profile's
mean, times sqrt(independent rows).

Points are complex numbers x + yi in metres. The constants were chosen empirically;
docs/benchmarks/outlines.md names the scenes.
"""

from __future__ import annotations

import math

import numpy as np
from scipy.sparse import csr_matrix

from ...runtime import Job, Span, spans
from ...runtime.jit import kernel
from ..plane import LocalPlane
from ..points import as_pairs
from .image_edges import EdgeSource
from .sides import Sides, offset_limits
from .splitting import ACROSS, ALONG, CURVED
from .strokes import Strokes

_ROWS = 48  # samples along a side
_NOISE_LAG = 4  # rows this far apart have nearly independent noise
_MAX_STEPS = 12  # candidate offsets to the left and to the right
_MIN_HALF_WIDTH = 6  # of a profile, in pixels
_SIDES_PER_BATCH = 256
_STRENGTH_WEIGHT = 1.8
_MOVE_PENALTY = 2.0
_MIN_CONTRAST = 1.5  # for a visible edge
_MIN_SIGNAL_TO_NOISE = 5.0  # contrast over noise; needed since one band is noisier than several
_SQUARE_PRIOR = 10  # a side that is square with its neighbours is 1 + this times as probable
_SQUARE_SIGMA = 0.02  # radians; the width of that bonus


def fit_sides(
    points: np.ndarray,
    plane: LocalPlane,
    strokes: Strokes,
    evidence: EdgeSource,
    tolerance: float,
    job: Job,
    sides: Sides,
    square: bool = False,
    guess: Sides | None = None,
) -> tuple[Sides, np.ndarray]:
    """Return the moved sides, and whether each lies on a visible edge.

    No side moves farther than ``tolerance`` metres. With ``square``, sides along or across a main
    direction are only shifted, not turned. With a ``guess``, the result of an earlier call, a side
    gets the bonus for being square with its neighbours in that result.
    """
    if not len(sides.firsts):  # every edge is shared with a fixed feature
        return sides, np.zeros(0, bool)
    ends, normals = sides.ends(points, strokes), 1j * sides.headings
    lengths = np.abs(ends[:, 1] - ends[:, 0])
    steps = min(max(math.ceil(tolerance / evidence.resolution * 1.5), 3), _MAX_STEPS)
    step = tolerance / steps
    # An edge stands out only in a profile that is wider than the edge.
    half = min(max(steps, math.ceil(_MIN_HALF_WIDTH * evidence.resolution / step)), 2 * _MAX_STEPS)
    limits = offset_limits(points, strokes, sides, tolerance) / step
    rigid = np.isin(sides.kinds, (ALONG, ACROSS)) & square
    turns, agreement = np.zeros((2, len(lengths)))
    if guess is not None:
        turns, agreement = _angles_to_square(strokes, guess, sides.headings, lengths)
    # The bonus as a function of the difference between the ends' offsets: centre, width, height.
    spreads = np.hypot(_SQUARE_SIGMA * lengths, max(evidence.resolution, step)) / step
    slopes = np.column_stack([np.tan(turns) * lengths / step, spreads, _SQUARE_PRIOR * agreement])
    # Sort by position, so that the sides of a batch need the same few windows of the image.
    order = np.lexsort(as_pairs(sides.centres).T // (512 * evidence.resolution))

    def fit(span: Span) -> np.ndarray:
        own = order[slice(*span)]
        shape = _ROWS, 2 * half + 1
        profiles = evidence.profiles(plane, ends[own], normals[own] * step, shape, tolerance)
        found = np.zeros((len(own), 3))
        samples = np.clip(lengths[own] / max(evidence.resolution, step), 1, _ROWS)
        _best_offsets(profiles, limits[own], rigid[own], slopes[own], samples, steps, found)
        return found

    found = np.zeros((len(order), 3))
    found[order] = np.concatenate([found[:0], *job.map(fit, spans(len(order), _SIDES_PER_BATCH))])
    ends += normals[:, None] * step * _smooth_curve_offsets(found[:, :2], sides)
    moved = found[:, :2].any(axis=1) | (sides.kinds == CURVED)
    turned = moved & ~rigid & (lengths > 0)
    headings = sides.headings.copy()
    headings[turned] = np.diff(ends[turned])[:, 0] / np.abs(np.diff(ends[turned])[:, 0])
    centres = np.where(moved, ends.mean(axis=1), sides.centres)
    return sides._replace(centres=centres, headings=headings), found[:, 2] > 0


def _angles_to_square(
    strokes: Strokes, guess: Sides, headings: np.ndarray, lengths: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Return the angle that makes each side square with its neighbours, and their agreement.

    Neighbours are the sides up to two corners away. The fourth power of a heading is the same for
    parallel and perpendicular sides, so it can be averaged. Agreement runs from 0 to 1.
    """
    vertices = strokes.members[np.append(guess.firsts, guess.lasts)]
    _, corners = np.unique(vertices, return_inverse=True)
    entries = np.tile(np.arange(len(lengths)), 2), corners.ravel()
    ends = csr_matrix((np.ones(len(entries[0]), bool), entries))
    around = ends @ ends.T
    around = (around @ around).astype(float)
    weights = lengths**2 * (guess.kinds != CURVED)
    votes = weights * guess.headings**4
    others = (around @ votes - votes) / np.maximum(around @ weights - weights, 1e-9)
    agreement = np.abs(others) ** 4 * (guess.kinds != CURVED)
    return np.angle(others * headings.conj() ** 4) / 4, agreement


def _smooth_curve_offsets(offsets: np.ndarray, sides: Sides) -> np.ndarray:
    """Smooth the offsets (sides, 2) along the chords of each arc, so that they move together."""
    curved = sides.kinds == CURVED
    joints = np.flatnonzero(curved[:-1] & curved[1:] & (sides.lasts[:-1] == sides.firsts[1:]))
    offsets = offsets.copy()
    for _ in range(3):
        offsets[curved] = offsets[curved].mean(axis=1, keepdims=True)
        means = (offsets[joints, 1] + offsets[joints + 1, 0]) / 2
        offsets[joints, 1] = offsets[joints + 1, 0] = means
    return offsets


@kernel
def _best_offsets(
    profiles: np.ndarray,
    limits: np.ndarray,
    rigid: np.ndarray,
    slopes: np.ndarray,
    samples: np.ndarray,
    steps: int,
    found: np.ndarray,
) -> None:
    """Fill each row of ``found`` with both ends' offsets in columns, and 1 if an edge is visible.

    ``limits`` has each side's range of offsets, and ``steps`` is the tolerance, both in columns. A
    ``rigid`` side has the same offset at both ends. ``slopes`` describes the bonus for square
    sides, and ``samples`` is the number of independent rows.
    """
    _, rows, columns = profiles.shape
    middle, scores = columns // 2, np.empty((columns, columns))
    for side in range(len(profiles)):
        profile, known, mean = profiles[side], 0, 0.0
        for row in range(rows):
            for column in range(columns):
                if profile[row, column] < np.inf:
                    known, mean = known + 1, mean + profile[row, column]
        if 4 * known < rows * columns or mean == 0:
            continue
        mean /= known
        for row in range(rows):
            for column in range(columns):
                if not profile[row, column] < np.inf:
                    profile[row, column] = mean
        noise = 0.0
        for row in range(rows - _NOISE_LAG):
            for column in range(columns):
                noise += (profile[row + _NOISE_LAG, column] - profile[row, column]) ** 2
        noise = math.sqrt(noise / (2 * (rows - _NOISE_LAG) * columns))
        low = min(max(math.ceil(limits[side, 0] - 1e-6), -steps), 0) + middle
        high = max(min(math.floor(limits[side, 1] + 1e-6), steps), 0) + middle
        gain, contrast, best = _STRENGTH_WEIGHT * math.sqrt(samples[side]), 0.0, (middle, middle)
        scores[:] = -np.inf
        for a in range(low, high + 1):
            for b in range(a if rigid[side] else low, (a if rigid[side] else high) + 1):
                total = 0.0
                for row in range(rows):
                    place = a + (b - a) * (row + 0.5) / rows
                    column = min(int(place), columns - 2)
                    left = profile[row, column]
                    total += left + (profile[row, column + 1] - left) * (place - column)
                moved = ((a - middle) ** 2 + (b - middle) ** 2) / steps**2
                scores[a, b] = gain * total / rows - _MOVE_PENALTY * moved
                deviation = (b - a - slopes[side, 0]) / slopes[side, 1]
                scores[a, b] += math.log(1 + slopes[side, 2] * math.exp(-deviation * deviation / 2))
                contrast = max(contrast, total / rows - mean)
                if scores[a, b] > scores[best]:
                    best = a, b
        if contrast * math.sqrt(samples[side]) < max(_MIN_CONTRAST, _MIN_SIGNAL_TO_NOISE * noise):
            continue
        weights = first = last = 0.0
        for a in range(low, high + 1):
            for b in range(low, high + 1):
                weight = math.exp(scores[a, b] - scores[best])
                weights, first, last = weights + weight, first + weight * a, last + weight * b
        found[side, 0], found[side, 1] = first / weights - middle, last / weights - middle
        found[side, 2] = 1
