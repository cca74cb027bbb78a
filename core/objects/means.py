"""This module compares and combines the mean values of regions while ``hierarchy`` merges them.

``means`` is a float32 table (regions + 1, bands), whose last row is scratch space. ``metric`` is a
compiled distance function, and ``work`` its scratch memory. A metric without a function address
(``for_pair`` is 0) stands for the Euclidean distance.
"""

from __future__ import annotations

import numpy as np

from ..engine.distances.metric import Metric, square_between
from ..runtime.jit import inline
from ..runtime.lanes import address_of

EUCLIDEAN = Metric(0, 0, True, 0, 1, True)  # computed inline, which is faster than a call


@inline
def squared_distance(
    means: np.ndarray, metric: Metric, work: np.ndarray, first: int, second: int
) -> float:
    """Return the squared distance between the means of two regions."""
    total, bands = 0.0, means.shape[1]
    if metric.for_pair:
        one, other = address_of(means, first * bands), address_of(means, second * bands)
        return square_between(metric, one, other, bands, work)
    for band in range(bands):
        total += np.float64(means[first, band] - means[second, band]) ** 2
    return total


@inline
def join_means(
    means: np.ndarray, metric: Metric, work: np.ndarray, node: int, other: int, share: float
) -> None:
    """Set the row of ``node`` to represent its union with ``other``, which is ``share`` of it.

    That is the weighted mean. Under a metric with a function address, the row of the larger region
    is taken instead if its weighted squared distance to the two is lower.
    """
    best = len(means) - 1
    for band in range(means.shape[1]):
        means[best, band] = means[node, band] + share * (means[other, band] - means[node, band])
    if metric.for_pair:
        # The mean of time series that are shifted against each other may resemble neither.
        cost = (1 - share) * squared_distance(means, metric, work, best, node)
        cost += share * squared_distance(means, metric, work, best, other)
        if cost > min(share, 1 - share) * squared_distance(means, metric, work, node, other):
            best = other if share > 0.5 else node
    for band in range(means.shape[1]):
        means[node, band] = means[best, band]
