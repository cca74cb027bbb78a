"""This module runs SLIC's k-means iteration, which finds the final cluster centres.

Each pass assigns the pixels to the nearest centre, and then moves each centre to the centroid and
the mean (or median) features of its pixels. For speed, these passes use a regular *sample*: every
n-th row and column. The last pass, which uses every pixel, is left to ``segment``.

S is the spacing of the seeds in pixels. The compactness m is the feature distance that weighs as
much as a spatial distance of S. The sampling and convergence thresholds were chosen empirically.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..runtime import Job, Span, Store, spans, tr
from .assignment import (
    REACH_X,
    REACH_Y,
    SUM_FEATURES,
    SUMS,
    SUMS_AND_MAX,
    WEIGHT_COLOUR,
    WEIGHT_X,
    WEIGHT_Y,
    Centres,
    X,
    Y,
    assign,
)
from .centres import adapt_compactness, add_totals, centres_by_strip, move_centres, update_means
from .compactness import shared_compactness
from .decisions import Decisions, decide_once
from .distances.metric import Metric
from .features import Features
from .median import median_values
from .seeds import Seeds, perturb_seeds

_STEP_THRESHOLDS = 0, 11, 15, 29, 38, 47, 56, 65  # least S for a sampling step of 1, 2 ...
# The iteration ends when the centres move less than this fraction of S, on average.
_CONVERGED = 0.002
_SMALLEST_M, _LARGEST_M = 1e-15, 1e15  # limits of m, so that its square fits a float32


class Method(NamedTuple):
    """The options of the clustering engine.

    - ``compactness``: m, in the units of the feature distance. None estimates it from the image.
    - ``adaptive``: use SLICO, in which each cluster adapts its own m, starting from
      ``compactness``.
    - ``regularity``: a factor on the estimated m. The product is also the lowest m under SLICO.
    - ``iterations``: the maximum number of assignment passes, including the last.
    - ``metric``: the feature distance. None is Euclidean.
    - ``median``: use the median of each band as a centre's features, instead of the mean.
    - ``shares``: the features are class shares, so medians are rescaled to sum to one.
    - ``every_pixel``: use all pixels in every pass, instead of a sample.
    - ``min_share``: connected pieces under this fraction of the mean superpixel area are merged
      into a neighbour.
    - ``one_per_seed``: make exactly one segment for each seed.
    - ``refine``: move boundary pixels between the segments afterwards.
    - ``decisions``: values that depend on the whole raster. Those present are reused, and the
      others are added, so that all tiles of a mosaic agree.
    """

    compactness: float | None = None
    adaptive: bool = False
    regularity: float = 1
    iterations: int = 10
    metric: Metric | None = None
    median: bool = False
    shares: bool = False
    every_pixel: bool = False
    min_share: float = 0.3
    one_per_seed: bool = False
    refine: bool = False
    decisions: Decisions | None = None


class Samples(NamedTuple):
    """A regular sample of the features, with the initial centres.

    - ``store``: float32 (rows, bands, columns), every ``step``-th row and column of the raster.
    - ``positions``: (centres, 2), each centre's column and row in the full raster.
    - ``values``: (centres, bands), the features at those positions.
    """

    store: Store
    step: int
    positions: np.ndarray
    values: np.ndarray


def sampling_step(spacing: float) -> int:
    """Return the step that leaves about 5 to 8 samples across a superpixel.

    That costs little quality; see docs/benchmarks/superpixels.md.
    """
    return int(np.searchsorted(_STEP_THRESHOLDS, spacing, "right"))


def draw_sample(features: Features, seeds: Seeds, method: Method, job: Job) -> Samples:
    """Sample the features, and start each centre at the lowest gradient next to its seed."""
    grid = features.grid
    # A median needs more samples than a mean.
    spacing = seeds.spacing.min() / (2 if method.median else 1)
    step = decide_once(
        method.decisions, "step", lambda: 1 if method.every_pixel else sampling_step(spacing)
    )
    shape = (math.ceil(grid.height / step), features.bands, math.ceil(grid.width / step))
    store = job.store(shape, np.float32, zeroed=False)
    positions = np.empty((len(seeds.rows), 2))
    values = np.empty((len(seeds.rows), features.bands), np.float32)
    order = np.argsort(seeds.rows, kind="stable")
    rows = seeds.rows[order]

    def draw(span: Span) -> None:
        store.write(span[0] // step, features.read(*span, step))
        chosen = order[slice(*np.searchsorted(rows, span))]
        for batch_span in spans(len(chosen), 100_000 // features.bands):
            batch = chosen[slice(*batch_span)]
            positions[batch], values[batch] = perturb_seeds(features, seeds, batch, span)

    job.run(draw, spans(grid.height, step * max(b - a for a, b in features.strips())))
    return Samples(store, step, positions, values)


def find_centres(
    features: Features, seeds: Seeds, sample: Samples, method: Method, metric: Metric, job: Job
) -> Centres:
    """Run all passes but the last, and return the centres. ``method.compactness`` must be set.

    Windows and spatial weights allow for oblong pixels, so that they are square on the ground.
    """
    aspect = features.grid.aspect
    table = np.empty((len(seeds.rows), 7))
    table[:, X : Y + 1] = sample.positions if seeds.anchors is None else seeds.anchors
    table[:, REACH_X] = np.maximum(seeds.spacing / math.sqrt(aspect), 1)
    table[:, REACH_Y] = np.maximum(seeds.spacing * math.sqrt(aspect), 1)
    table[:, WEIGHT_X] = aspect / seeds.spacing**2
    table[:, WEIGHT_Y] = 1 / aspect / seeds.spacing**2
    compactness = float(np.clip(method.compactness or 1, _SMALLEST_M, _LARGEST_M))
    table[:, WEIGHT_COLOUR] = compactness**-2
    centres = Centres(table, sample.values.copy())
    rows, _, columns = sample.store.shape
    owners = job.store((rows, columns), np.int32) if method.median else None
    # Without a floor, SLICO's m keeps falling in smooth clusters, and textured ones take over.
    least = _SMALLEST_M
    if method.adaptive:
        estimate = shared_compactness(features, seeds, metric, method.decisions, job)
        least = max(method.regularity * estimate, least)
    movements: list[float] = []
    mode = SUMS_AND_MAX if method.adaptive else SUMS
    totals = np.empty((len(table), SUM_FEATURES + features.bands))
    fixed = (method.decisions or {}).get("passes")
    for _ in range((fixed or method.iterations) - 1):
        with job.step(1 / (method.iterations - 1)):
            _assign_sample(sample, centres, metric, mode, owners, totals, job)
            update_means(totals, centres.values)
            if owners is not None:
                median_values(sample.store, sample.step, owners, centres, method.shares, job)
            if method.adaptive:
                adapt_compactness(totals, table, float(least), _LARGEST_M)
            movements.append(move_centres(totals, table, seeds))
        if not fixed and len(movements) > 1 and movements[-1] < _CONVERGED:
            break
    decide_once(method.decisions, "passes", lambda: len(movements) + 1)
    if movements:
        job.feedback.debug(
            tr(
                "{passes} of at most {limit} iterations. Mean movement of the centres, in per "
                "cent of the spacing: {movements}."
            ).format(
                passes=len(movements) + 1,
                limit=method.iterations,
                movements=", ".join(f"{100 * movement:.2f}" for movement in movements),
            )
        )
    return centres


def _assign_sample(
    sample: Samples,
    centres: Centres,
    metric: Metric,
    mode: int,
    owners: Store | None,
    totals: np.ndarray,
    job: Job,
) -> None:
    """Run one assignment pass over the sample, and overwrite ``totals`` and any ``owners``."""
    step = sample.step
    strips = [(a * step, b * step) for a, b in _even_strips(sample.store)]
    by_strip = centres_by_strip(centres.table, strips)

    def assign_strip(span: Span) -> np.ndarray:
        top, chosen = span[0] // step, by_strip[span]
        values = sample.store.read(top, span[1] // step)
        found, partial = assign(values, span[0], step, centres, chosen, metric, mode)
        if owners is not None:
            owners.write(top, np.append(chosen, [-1, -1])[found])
        return partial

    totals[:] = 0
    # Added in the order of the strips, so that rounding does not depend on the threads.
    for partial, (span, chosen) in zip(job.map(assign_strip, list(by_strip)), by_strip.items()):
        add_totals(totals, chosen, partial, span[0], step)


def _even_strips(sample: Store) -> list[Span]:
    """Cut the sample into strips for the threads.

    Threads wait for each other after every pass, so even a small sample needs many strips.
    """
    rows, bands, columns = sample.shape
    most = sample.strips()[0][1]
    return spans(rows, min(most, max(rows // 32, 240_000 // (bands * columns), 8) // 8 * 8))
