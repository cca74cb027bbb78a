"""Regions of land-cover patterns or time series: merging under a distance other than Euclidean."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..engine.clustering import Method
from ..engine.distance_features import check_bands, check_custom_distance, features_for
from ..engine.distances.catalogue import Distance, Values
from ..engine.distances.compiling import metric_of
from ..engine.distances.metric import Metric
from ..engine.features import Features, Scaling
from ..raster.pixels import Pixels
from ..runtime import Job
from .hierarchy import RegionGraph

_MAX_PAIRS = 20_000


class DistanceMeasure(NamedTuple):
    distance: Distance
    window: int | None = None  # this and the next are for time warping
    variables: int = 1

    @property
    def is_series(self) -> bool:
        return self.distance.values is Values.SERIES

    def prepare(self, pixels: Pixels, job: Job) -> tuple[Features, Method]:
        """What the distance compares, and how superpixels are made under it."""
        distance = self.distance
        check_bands(distance, len(pixels.bands), self.variables)
        metric = metric_of(distance, *((self.window, self.variables) if self.is_series else ()))
        features = features_for(distance, pixels, Scaling.AUTOMATIC, self.variables, job)
        if callable(distance.function):
            check_custom_distance(distance, metric, features)
        shares = distance.values is Values.SHARES
        return features, Method(metric=metric, median=self.is_series, shares=shares, refine=True)


def estimate_cost_limit(graph: RegionGraph, metric: Metric) -> float:
    """The cost of ``Hierarchy`` up to which regions differ by little more than noise.

    Most neighbours are pieces of one region, so their median cost is that of noise. Within a
    region the cost falls as the pieces grow, and between two it rises.
    """
    some = slice(None, None, len(graph.pairs) // _MAX_PAIRS + 1)
    first, second = graph.pairs[some].T
    weights = 1 / (1 / graph.sizes[first] + 1 / graph.sizes[second]) / graph.lengths[some]
    costs = metric.between(graph.means[first], graph.means[second]) * np.sqrt(weights)
    # Above 0, so that equal neighbours are joined even if most are equal.
    return max(float(np.median(costs)) if len(costs) else 0, 1e-30)
