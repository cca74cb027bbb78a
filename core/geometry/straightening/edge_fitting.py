"""Moving sides onto the edges that an image shows."""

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
_NOISE_LAG = 4  # rows that share little of their noise
_MAX_STEPS = 12  # to either side of it
_MIN_HALF_WIDTH = 6  # pixels to either side
_SIDES_PER_BATCH = 256
_STRENGTH_WEIGHT = 1.8  # log odds that a unit of strength is worth, seen once
_MOVE_PENALTY = 2.0  # log odds against moving an end by the whole tolerance
_MIN_CONTRAST = 1.5  # strength above the strip's mean, times the root of the looks
_MIN_SIGNAL_TO_NOISE = (
    5.0  # the same in deviations of the strength along a side, since one band is noisier
)
_SQUARE_PRIOR = 10  # for a side that is square with its neighbours,
_SQUARE_SIGMA = 0.02  # to about this many radians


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
    """The moved sides, and which lie on a visible edge. ``square`` ones keep their direction.

    With a ``guess`` from an earlier call, a side leans to be square with its neighbours there.
    """
    if not len(sides.firsts):  # every edge is shared with a fixed feature
        return sides, np.zeros(0, bool)
    ends, normals = sides.ends(points, strokes), 1j * sides.headings
    lengths = np.abs(ends[:, 1] - ends[:, 0])
    steps = min(max(math.ceil(tolerance / evidence.resolution * 1.5), 3), _MAX_STEPS)
    step = tolerance / steps
    # An edge stands out only in a strip that is wider than it.
    half = min(max(steps, math.ceil(_MIN_HALF_WIDTH * evidence.resolution / step)), 2 * _MAX_STEPS)
    limits = offset_limits(points, strokes, sides, tolerance) / step
    rigid = np.isin(sides.kinds, (ALONG, ACROSS)) & square
    turns, trust = np.zeros((2, len(lengths)))
    if guess is not None:
        turns, trust = _angles_to_square(strokes, guess, sides.headings, lengths)
    # As differences between the ends' offsets: the likeliest, its spread, and its odds.
    spreads = np.hypot(_SQUARE_SIGMA * lengths, max(evidence.resolution, step)) / step
    slopes = np.column_stack([np.tan(turns) * lengths / step, spreads, _SQUARE_PRIOR * trust])
    # Neighbours in a batch need the same few windows of the image.
    order = np.lexsort(as_pairs(sides.centres).T // (512 * evidence.resolution))

    def fit(span: Span) -> np.ndarray:
        own = order[slice(*span)]
        shape = _ROWS, 2 * half + 1
        strips = evidence.profiles(plane, ends[own], normals[own] * step, shape, tolerance)
        found = np.zeros((len(own), 3))
        looks = np.clip(lengths[own] / max(evidence.resolution, step), 1, _ROWS)
        _best_offsets(strips, limits[own], rigid[own], slopes[own], looks, steps, found)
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
    """The angle that makes each side square with those around it, and how well they agree."""
    _, corners = np.unique(
        strokes.members[np.append(guess.firsts, guess.lasts)], return_inverse=True
    )
    cells = np.tile(np.arange(len(lengths)), 2), corners.ravel()
    ends = csr_matrix((np.ones(len(cells[0]), bool), cells))
    around = ends @ ends.T
    around = (around @ around).astype(float)
    weights = lengths**2 * (guess.kinds != CURVED)
    votes = weights * guess.headings**4
    others = (around @ votes - votes) / np.maximum(around @ weights - weights, 1e-9)
    trust = np.abs(others) ** 4 * (guess.kinds != CURVED)
    return np.angle(others * headings.conj() ** 4) / 4, trust


def _smooth_curve_offsets(offsets: np.ndarray, sides: Sides) -> np.ndarray:
    """The chords of a curve move together."""
    curved = sides.kinds == CURVED
    joints = np.flatnonzero(curved[:-1] & curved[1:] & (sides.lasts[:-1] == sides.firsts[1:]))
    offsets = offsets.copy()
    for _ in range(3):
        offsets[curved] = offsets[curved].mean(axis=1, keepdims=True)
        offsets[joints, 1] = offsets[joints + 1, 0] = (
            offsets[joints, 1] + offsets[joints + 1, 0]
        ) / 2
    return offsets


@kernel
def _best_offsets(
    strips: np.ndarray,
    limits: np.ndarray,
    rigid: np.ndarray,
    slopes: np.ndarray,
    looks: np.ndarray,
    steps: int,
    found: np.ndarray,
) -> None:
    """Both ends' offsets in columns, and 1 if an edge is visible.

    Every line through a strip is scored by its mean strength. The result is the mean of the lines,
    each weighted by how likely its score makes it. ``looks`` counts a strip's independent rows.
    """
    _, rows, columns = strips.shape
    middle, scores = columns // 2, np.empty((columns, columns))
    for side in range(len(strips)):
        strip, known, usual = strips[side], 0, 0.0
        for row in range(rows):
            for column in range(columns):
                if strip[row, column] < np.inf:
                    known, usual = known + 1, usual + strip[row, column]
        if 4 * known < rows * columns or usual == 0:
            continue
        usual /= known
        for row in range(rows):
            for column in range(columns):
                if not strip[row, column] < np.inf:
                    strip[row, column] = usual
        grain = 0.0
        for row in range(rows - _NOISE_LAG):
            for column in range(columns):
                grain += (strip[row + _NOISE_LAG, column] - strip[row, column]) ** 2
        grain = math.sqrt(grain / (2 * (rows - _NOISE_LAG) * columns))
        low = min(max(math.ceil(limits[side, 0] - 1e-6), -steps), 0) + middle
        high = max(min(math.floor(limits[side, 1] + 1e-6), steps), 0) + middle
        sharpness, clearest, best = _STRENGTH_WEIGHT * math.sqrt(looks[side]), 0.0, (middle, middle)
        scores[:] = -np.inf
        for a in range(low, high + 1):
            for b in range(a if rigid[side] else low, (a if rigid[side] else high) + 1):
                total = 0.0
                for row in range(rows):
                    place = a + (b - a) * (row + 0.5) / rows
                    column = min(int(place), columns - 2)
                    left = strip[row, column]
                    total += left + (strip[row, column + 1] - left) * (place - column)
                pull = ((a - middle) ** 2 + (b - middle) ** 2) / steps**2
                scores[a, b] = sharpness * total / rows - _MOVE_PENALTY * pull
                astray = (b - a - slopes[side, 0]) / slopes[side, 1]
                scores[a, b] += math.log(1 + slopes[side, 2] * math.exp(-astray * astray / 2))
                clearest = max(clearest, total / rows - usual)
                if scores[a, b] > scores[best]:
                    best = a, b
        if clearest * math.sqrt(looks[side]) < max(_MIN_CONTRAST, _MIN_SIGNAL_TO_NOISE * grain):
            continue
        weights = first = last = 0.0
        for a in range(low, high + 1):
            for b in range(low, high + 1):
                weight = math.exp(scores[a, b] - scores[best])
                weights, first, last = weights + weight, first + weight * a, last + weight * b
        found[side, 0], found[side, 1] = first / weights - middle, last / weights - middle
        found[side, 2] = 1
