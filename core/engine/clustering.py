"""SLIC's iteration: centres move to the middle of their pixels until they rest."""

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

_STEP_THRESHOLDS = 0, 11, 15, 29, 38, 47, 56, 65  # the spacing at which step 1, 2 ... begins
# Passes end when centres move less than this share of the spacing, on average.
_CONVERGED = 0.002
_SMALLEST_M, _LARGEST_M = 1e-15, 1e15  # their squares fit float32


class Method(NamedTuple):
    """How to cluster."""

    compactness: float | None = None  # m, in the distance's units; None to estimate it
    adaptive: bool = False  # SLICO: m is only each cluster's starting value
    regularity: float = 1  # multiplies the estimated m, which is also the least m under SLICO
    iterations: int = 10  # passes over the pixels, the last one included
    metric: Metric | None = None  # None for Euclidean
    median: bool = False
    shares: bool = False  # whether a centre's values must sum to one
    every_pixel: bool = False  # no sampling in the passes before the last
    min_share: float = 0.3  # pieces under this share of a mean superpixel join a neighbour
    one_per_seed: bool = False  # exactly one segment for each seed
    refine: bool = False  # move boundary pixels afterwards
    decisions: Decisions | None = None  # is filled in, and what it holds already is kept to


class FeatureSample(NamedTuple):
    """Every ``step``-th row and column of the features, and the centres as they start."""

    store: Store
    step: int
    places: np.ndarray  # (column, row)
    values: np.ndarray


def sampling_step(spacing: float) -> int:
    """Leaves some 5 to 8 samples across a superpixel, which costs little quality."""
    return int(np.searchsorted(_STEP_THRESHOLDS, spacing, "right"))


def draw_sample(features: Features, seeds: Seeds, method: Method, job: Job) -> FeatureSample:
    grid = features.grid
    # A median needs more samples than a mean.
    spacing = seeds.spacing.min() / (2 if method.median else 1)
    step = decide_once(
        method.decisions, "step", lambda: 1 if method.every_pixel else sampling_step(spacing)
    )
    shape = (math.ceil(grid.height / step), features.bands, math.ceil(grid.width / step))
    store = job.store(shape, np.float32, zeroed=False)
    places = np.empty((len(seeds.rows), 2))
    values = np.empty((len(seeds.rows), features.bands), np.float32)
    order = np.argsort(seeds.rows, kind="stable")
    rows = seeds.rows[order]

    def draw(span: Span) -> None:
        store.write(span[0] // step, features.read(*span, step))
        chosen = order[slice(*np.searchsorted(rows, span))]
        for part in spans(len(chosen), 100_000 // features.bands):
            batch = chosen[slice(*part)]
            places[batch], values[batch] = perturb_seeds(features, seeds, batch, span)

    job.run(draw, spans(grid.height, step * max(b - a for a, b in features.strips())))
    return FeatureSample(store, step, places, values)


def find_centres(
    features: Features,
    seeds: Seeds,
    sample: FeatureSample,
    method: Method,
    metric: Metric,
    job: Job,
) -> Centres:
    """Run all passes but the last. ``method.compactness`` must be set."""
    aspect = features.grid.aspect
    table = np.empty((len(seeds.rows), 7))
    table[:, X : Y + 1] = sample.places if seeds.tethers is None else seeds.tethers
    table[:, REACH_X] = np.maximum(seeds.spacing / math.sqrt(aspect), 1)
    table[:, REACH_Y] = np.maximum(seeds.spacing * math.sqrt(aspect), 1)
    table[:, WEIGHT_X], table[:, WEIGHT_Y] = (
        aspect / seeds.spacing**2,
        1 / aspect / seeds.spacing**2,
    )
    compactness = float(np.clip(method.compactness or 1, _SMALLEST_M, _LARGEST_M))
    table[:, WEIGHT_COLOUR] = compactness**-2
    centres = Centres(table, sample.values.copy())
    rows, _, columns = sample.store.shape
    owners = job.store((rows, columns), np.int32) if method.median else None
    # Without a floor, smooth clusters grow ever choosier and lose their pixels to textured ones.
    least = _SMALLEST_M
    if method.adaptive:
        estimate = shared_compactness(features, seeds, metric, method.decisions, job)
        least = max(method.regularity * estimate, least)
    movements: list[float] = []
    adding = SUMS_AND_MAX if method.adaptive else SUMS
    totals = np.empty((len(table), SUM_FEATURES + features.bands))
    fixed = (method.decisions or {}).get("passes")
    for _ in range((fixed or method.iterations) - 1):
        with job.step(1 / (method.iterations - 1)):
            _assign_sample(sample, centres, metric, adding, owners, totals, job)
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
    sample: FeatureSample,
    centres: Centres,
    metric: Metric,
    adding: int,
    owners: Store | None,
    totals: np.ndarray,
    job: Job,
) -> None:
    step = sample.step
    near = centres_by_strip(
        centres.table, [(a * step, b * step) for a, b in _even_strips(sample.store)]
    )

    def add_up(span: Span) -> np.ndarray:
        top, chosen = span[0] // step, near[span]
        values = sample.store.read(top, span[1] // step)
        found, part = assign(values, span[0], step, centres, chosen, metric, adding)
        if owners is not None:
            owners.write(top, np.append(chosen, [-1, -1])[found])
        return part

    totals[:] = 0
    # Added in the order of the strips, so that rounding does not depend on the threads.
    for part, (span, chosen) in zip(job.map(add_up, list(near)), near.items()):
        add_totals(totals, chosen, part, span[0], step)


def _even_strips(sample: Store) -> list[Span]:
    """Threads wait for each other after every pass, so even a small sample needs many strips."""
    rows, bands, columns = sample.shape
    most = sample.strips()[0][1]
    return spans(rows, min(most, max(rows // 32, 240_000 // (bands * columns), 8) // 8 * 8))
