"""K-means under any distance."""

from __future__ import annotations

import numpy as np

from ..engine.distances.metric import Metric
from ..runtime import Job, spans

_STARTS, _START_ROWS, _FINAL_ROWS = 10, 3000, 30_000
_MAX_PASSES = 30
_TOLERANCE = 1e-3  # the share by which a pass must lower the cost
_CANDIDATES, _TEST_ROWS = 8, 300  # members that are tried as a centre, and that judge them
_BATCH_VALUES = 1 << 17


def find_centres(rows: np.ndarray, count: int, metric: Metric, plain: bool, job: Job) -> np.ndarray:
    """At most ``count`` centres with a low sum of squared distances to the float32 ``rows``.

    Only under the ``plain`` Euclidean distance is the mean known to be a group's best centre.
    """

    def start(seed: int) -> np.ndarray:
        dice = np.random.default_rng(seed)
        some = _sample(judges, max(_START_ROWS, 20 * count), dice)
        return _refine(some, _initial_centres(some, count, metric, dice, job), metric, plain, job)

    def cost(centres: np.ndarray) -> float:
        return float((nearest(judges, centres, metric, job)[1][:, 0] ** 2).sum())

    judges = _sample(rows, _FINAL_ROWS, np.random.default_rng(_STARTS))
    with job.step(0.6):
        trials = list(job.map(start, range(_STARTS)))
    with job.step(0.2):
        best = trials[int(np.argmin(list(job.map(cost, trials))))]
    return _refine(judges, best, metric, plain, job)


def nearest(
    rows: np.ndarray, centres: np.ndarray, metric: Metric, job: Job
) -> tuple[np.ndarray, np.ndarray]:
    """Each row's nearest centre, and its distances (rows, 2) to that and to the next."""
    groups, distances = np.zeros(len(rows), np.int32), np.full((len(rows), 2), np.inf)
    for start, stop in spans(len(rows), max(_BATCH_VALUES // centres.size, 1)):
        job.check()
        table = _distances(rows[start:stop], centres, metric)
        groups[start:stop] = table.argmin(axis=1)
        distances[start:stop, : len(centres)] = np.sort(table, axis=1)[:, :2]
    return groups, distances


def _distances(rows: np.ndarray, centres: np.ndarray, metric: Metric) -> np.ndarray:
    pairs = np.repeat(rows, len(centres), axis=0), np.tile(centres, (len(rows), 1))
    return metric.between(*pairs).reshape(len(rows), len(centres))


def _sample(rows: np.ndarray, most: int, dice: np.random.Generator) -> np.ndarray:
    return rows if len(rows) <= most else rows[dice.choice(len(rows), most, replace=False)]


def _initial_centres(
    rows: np.ndarray, count: int, metric: Metric, dice: np.random.Generator, job: Job
) -> np.ndarray:
    """Greedy k-means++. It ends early if no row differs from those chosen."""
    chosen = [int(dice.integers(len(rows)))]
    squares = _distances(rows, rows[chosen], metric)[:, 0] ** 2
    while len(chosen) < count:
        job.check()
        # Rounding can leave a row a little way from itself.
        squares[(rows == rows[chosen[-1]]).all(axis=1)] = 0
        if not squares.sum() > 0:
            break
        tried = dice.choice(len(rows), 4, p=squares / squares.sum())
        options = np.minimum(_distances(rows, rows[tried], metric) ** 2, squares[:, None])
        best = options.sum(axis=0).argmin()
        chosen.append(int(tried[best]))
        squares = options[:, best]
    return rows[chosen]


def _refine(
    rows: np.ndarray, centres: np.ndarray, metric: Metric, plain: bool, job: Job
) -> np.ndarray:
    dice, centres, before = np.random.default_rng(0), centres.copy(), np.inf
    for _ in range(_MAX_PASSES):
        groups, distances = nearest(rows, centres, metric, job)
        cost = (distances[:, 0] ** 2).sum()
        if not cost < before * (1 - _TOLERANCE):
            break
        before = cost
        for group in np.unique(groups):
            job.check()
            members = rows[groups == group]
            mean = members.mean(axis=0, dtype=float)
            if plain:
                centres[group] = mean
                continue
            # The mean of shifted series is a smear that resembles none, so members stand too.
            options = np.vstack([centres[group], mean, _sample(members, _CANDIDATES, dice)])
            costs = _distances(_sample(members, _TEST_ROWS, dice), options, metric) ** 2
            centres[group] = options[costs.sum(axis=0).argmin()]
    return centres
