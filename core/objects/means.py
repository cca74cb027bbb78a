"""Comparing and joining the means of regions. The table's last row is spare."""

from __future__ import annotations

import numpy as np

from ..engine.distances.metric import Metric, square_between
from ..runtime.jit import inline
from ..runtime.lanes import address_of

EUCLIDEAN = Metric(0, 0, True, 0, 1, True)  # worked out in place, which is quicker than a call


@inline
def squared_distance(
    means: np.ndarray, metric: Metric, work: np.ndarray, first: int, second: int
) -> float:
    apart, bands = 0.0, means.shape[1]
    if metric.for_pair:
        one, other = address_of(means, first * bands), address_of(means, second * bands)
        return square_between(metric, one, other, bands, work)
    for band in range(bands):
        apart += np.float64(means[first, band] - means[second, band]) ** 2
    return apart


@inline
def join_means(
    means: np.ndarray, metric: Metric, work: np.ndarray, node: int, other: int, share: float
) -> None:
    """Give ``node`` the values of the union, of which ``other`` is that ``share``."""
    best = len(means) - 1
    for band in range(means.shape[1]):
        means[best, band] = means[node, band] + share * (means[other, band] - means[node, band])
    if metric.for_pair:
        # The mean of shifted series is a smear, and may fit worse than the larger one does.
        cost = (1 - share) * squared_distance(means, metric, work, best, node)
        cost += share * squared_distance(means, metric, work, best, other)
        if cost > min(share, 1 - share) * squared_distance(means, metric, work, node, other):
            best = other if share > 0.5 else node
    for band in range(means.shape[1]):
        means[node, band] = means[best, band]
