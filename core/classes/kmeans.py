"""This module implements k-means under any distance, for clustering segments into types.

Each row is the feature vector of one segment. Ten runs on small samples start from greedy
k-means++. The best of them is refined on a larger sample. All random numbers have fixed seeds. The
sample sizes were chosen empirically.
"""

from __future__ import annotations

import numpy as np

from ..engine.distances.metric import Metric
from ..runtime import Job, spans

_STARTS, _START_ROWS, _FINAL_ROWS = 10, 3000, 30_000  # runs; rows of each; rows of the last
_MAX_PASSES = 30
_TOLERANCE = 1e-3  # iteration ends when a pass lowers the cost by less than this share
_CANDIDATES, _TEST_ROWS = 8, 300  # members that are tried as a centre; members that score them
_BATCH_VALUES = 1 << 17  # the size of the arrays that are compared at a time


def find_centres(
    rows: np.ndarray, count: int, metric: Metric, euclidean: bool, job: Job
) -> np.ndarray:
    """Return at most ``count`` centres with a low sum of squared distances to the ``rows``.

    ``rows`` is float32 (n, features). Set ``euclidean`` if the metric is the Euclidean distance:
    only then is the mean known to be a cluster's best centre.
    """

    def start(seed: int) -> np.ndarray:
        rng = np.random.default_rng(seed)
        some = _sample(sample, max(_START_ROWS, 20 * count), rng)
        return _refine(some, _initialise(some, count, metric, rng, job), metric, euclidean, job)

    def cost(centres: np.ndarray) -> float:
        return float((nearest(sample, centres, metric, job)[1][:, 0] ** 2).sum())

    sample = _sample(rows, _FINAL_ROWS, np.random.default_rng(_STARTS))
    with job.step(0.6):
        trials = list(job.map(start, range(_STARTS)))
    with job.step(0.2):
        best = trials[int(np.argmin(list(job.map(cost, trials))))]
    return _refine(sample, best, metric, euclidean, job)


def nearest(
    rows: np.ndarray, centres: np.ndarray, metric: Metric, job: Job
) -> tuple[np.ndarray, np.ndarray]:
    """Return each row's nearest centre, and its distances (rows, 2) to the two nearest centres."""
    groups, distances = np.zeros(len(rows), np.int32), np.full((len(rows), 2), np.inf)
    for start, stop in spans(len(rows), max(_BATCH_VALUES // centres.size, 1)):
        job.check()
        table = _distances(rows[start:stop], centres, metric)
        groups[start:stop] = table.argmin(axis=1)
        distances[start:stop, : len(centres)] = np.sort(table, axis=1)[:, :2]
    return groups, distances


def _distances(rows: np.ndarray, centres: np.ndarray, metric: Metric) -> np.ndarray:
    """Return the distance matrix (rows, centres)."""
    pairs = np.repeat(rows, len(centres), axis=0), np.tile(centres, (len(rows), 1))
    return metric.between(*pairs).reshape(len(rows), len(centres))


def _sample(rows: np.ndarray, most: int, rng: np.random.Generator) -> np.ndarray:
    return rows if len(rows) <= most else rows[rng.choice(len(rows), most, replace=False)]


def _initialise(
    rows: np.ndarray, count: int, metric: Metric, rng: np.random.Generator, job: Job
) -> np.ndarray:
    """Choose centres by greedy k-means++. There are fewer if too few rows are distinct."""
    chosen = [int(rng.integers(len(rows)))]
    squares = _distances(rows, rows[chosen], metric)[:, 0] ** 2
    while len(chosen) < count:
        job.check()
        # Rounding can give a row a small distance from itself.
        squares[(rows == rows[chosen[-1]]).all(axis=1)] = 0
        if not squares.sum() > 0:
            break
        tried = rng.choice(len(rows), 4, p=squares / squares.sum())
        options = np.minimum(_distances(rows, rows[tried], metric) ** 2, squares[:, None])
        best = options.sum(axis=0).argmin()
        chosen.append(int(tried[best]))
        squares = options[:, best]
    return rows[chosen]


def _refine(
    rows: np.ndarray, centres: np.ndarray, metric: Metric, euclidean: bool, job: Job
) -> np.ndarray:
    """Return the centres after Lloyd's iterations of assigning rows and updating centres."""
    rng, centres, before = np.random.default_rng(0), centres.copy(), np.inf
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
            if euclidean:
                centres[group] = mean
                continue
            # The mean of shifted time series may resemble none, so members are candidates too.
            options = np.vstack([centres[group], mean, _sample(members, _CANDIDATES, rng)])
            costs = _distances(_sample(members, _TEST_ROWS, rng), options, metric) ** 2
            centres[group] = options[costs.sum(axis=0).argmin()]
    return centres
