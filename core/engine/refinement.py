"""This module refines superpixels after SLIC, by moving their boundaries closer to image edges.

It works on an image pyramid, from coarse blocks of pixels down to single pixels, following the idea
of ETPS (Yao, Boben, Fidler and Urtasun 2015). A block on a boundary moves to the adjacent segment
if its own segment stays connected and the move lowers

    (dc / m)² + _POSITION_WEIGHT (ds / S)² + _BOUNDARY_WEIGHT × boundary length

Here dc is the distance to the segment's mean features, m the compactness, ds the distance to the
segment's centroid and S the seed spacing. Both weights are dimensionless, and were tuned on the
scene ``uav_kampala`` of docs/benchmarks/superpixels.md. The inner loop is in ``boundary_moves``.
"""

from __future__ import annotations

import math

import numpy as np

from ..labels.runs import Runs, find_runs, run_sums
from ..runtime import Job, Span, Store
from ..runtime.jit import kernel
from .boundary_moves import COUNT, VALUES, MoveWeights, X, Y, move_pixels
from .distances.metric import Metric
from .features import Features
from .seeds import Seeds

_POSITION_WEIGHT = 0.06
# Above S = 40 pixels this weight grows with √S, or noise would make the boundaries ragged.
_BOUNDARY_WEIGHT = 0.15
u = np.uintp


def refine(
    labels: Store,
    count: int,
    levels: list[Features],
    spacing: float,
    compactness: float,
    min_size: float,
    metric: Metric,
    job: Job,
    pinned: Seeds | None = None,
) -> Store:
    """Refine ``labels`` level by level, and return the labels at full resolution.

    ``levels`` starts with the full-resolution features, and each further level has half the
    resolution. ``labels`` (1 to ``count``, 0 where missing) lie on the last level. Levels are
    removed from the list as they are used, to free their memory.

    ``spacing`` and ``min_size`` are in full-resolution pixels. The pixels of ``pinned`` seeds keep
    their labels, which works only with a single level.
    """
    aspect = levels[0].grid.aspect
    totals = _totals(labels, count, levels[-1], job)
    steps = len(levels)
    while True:
        block, features = 2 ** (len(levels) - 1), levels.pop()
        spatial = _POSITION_WEIGHT * (block / spacing) ** 2
        boundary = _BOUNDARY_WEIGHT * math.sqrt(max(spacing / 40, 1)) / block
        least = max(min_size / block**2, 1.0)
        weights = MoveWeights(compactness**-2, spatial * aspect, spatial / aspect, boundary, least)
        # The coarsest of several levels has the most to move, so it gets two rounds.
        rounds = 2 if len(levels) == steps - 1 and levels else 1
        spans = features.strips()
        for _ in range(rounds):
            # Every other strip, so that no two threads move pixels that touch.
            for alternate in (spans[::2], spans[1::2]):
                with job.step(0.5 / rounds / steps):
                    _sweep(labels, features, alternate, totals, weights, metric, pinned, job)
        if not levels:
            return labels
        with job.step(0):
            labels = _upsample_labels(labels, levels[-1], job)
        totals[:, X:VALUES] *= 2
        totals *= 4


def _totals(labels: Store, count: int, features: Features, job: Job) -> np.ndarray:
    """Return a row for each label from 0: its pixel count and its sums of x, y and features."""

    def sum_strip(span: Span) -> tuple[int, np.ndarray]:
        rows = labels.read(*span)
        first, last = _label_range(rows)
        partial = np.zeros((last + 1 - first, VALUES + features.bands))
        values = features.read(*span, None).reshape(-1)
        _sum_runs(find_runs(rows), values, rows.shape[1], span[0], first, partial)
        return first, partial

    totals = np.zeros((count + 1, VALUES + features.bands))
    totals[0, COUNT] = 1
    with job.step(0):
        for first, partial in job.map(sum_strip, features.strips()):
            totals[first : first + len(partial)] += partial
    return totals


def _label_range(rows: np.ndarray) -> tuple[int, int]:
    """Return the lowest label above 0 and the highest label, or (0, 0) if there is none."""
    first, last = int(rows.min()), int(rows.max())
    return first or int(np.where(rows > 0, rows, last).min()), last


def _sweep(
    labels: Store,
    features: Features,
    spans: list[Span],
    totals: np.ndarray,
    weights: MoveWeights,
    metric: Metric,
    pinned: Seeds | None,
    job: Job,
) -> None:
    """Move the boundary pixels of the strips ``spans`` in parallel, and then update ``totals``."""

    def sweep(span: Span) -> tuple[int, np.ndarray]:
        top, bottom = span
        rows = labels.read(max(top - 1, 0), bottom + 1)
        first, last = _label_range(rows)
        local, fixed = totals[first : last + 1].copy(), None
        if pinned is not None:
            inside = pinned.within(span)
            fixed = pinned.rows[inside], pinned.columns[inside]
        values = features.read(top, bottom, None)
        labels.write(top, move_pixels(rows, values, top, first, local, weights, metric, fixed))
        return first, local - totals[first : last + 1]

    # Collected first: every strip must start from the same totals, whichever thread is faster.
    for first, change in list(job.map(sweep, spans)):
        totals[first : first + len(change)] += change
    emptied = totals[:, COUNT] < 1
    totals[emptied, COUNT] = 1


def _upsample_labels(labels: Store, features: Features, job: Job) -> Store:
    """Return ``labels`` at twice the resolution, with 0 where ``features`` has a missing pixel."""
    doubled = job.store((features.grid.height, features.grid.width), np.int32, zeroed=False)

    def double(span: Span) -> None:
        with doubled.editing(*span, keep=False) as fine:
            _double(labels.read(span[0] // 2, (span[1] + 1) // 2), fine)
            if features.valid is not None:
                fine *= features.valid.read(*span)

    job.run(double, features.strips())
    return doubled


@kernel
def _sum_runs(
    runs: Runs, values: np.ndarray, width: int, top: int, first: int, totals: np.ndarray
) -> None:
    """Add each run of equal labels to ``totals``, whose first row is that of label ``first``."""
    (rows, starts, labels), bands = runs, totals.shape[1] - VALUES
    for row in range(len(rows) - 1):
        for run in range(u(rows[row]), u(rows[row + 1] - 1)):
            if labels[run]:
                slot, start, stop = u(labels[run] - first), starts[run], starts[run + u(1)]
                totals[slot, COUNT] += stop - start
                totals[slot, X] += (stop - start) * 0.5 * (start + stop)
                totals[slot, Y] += (stop - start) * (top + row + 0.5)
                for band in range(bands):
                    line = (row * bands + band) * width
                    total, _ = run_sums(values, line + start, line + stop, 0.0)
                    totals[slot, VALUES + band] += total


@kernel
def _double(coarse: np.ndarray, fine: np.ndarray) -> None:
    for row in range(len(fine)):
        source, target = coarse[row // 2], fine[row]
        for i in range(len(target) // 2):
            target[u(2 * i)] = target[u(2 * i + 1)] = source[i]
        target[-1] = source[-1]
