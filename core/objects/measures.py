"""This module prepares the merging of regions under a distance measure that the user chooses.

Examples are Jensen-Shannon for land-cover shares, and dynamic time warping for time series. The
boundary model was trained on imagery and does not apply to such data, so the cost of a merge comes
from the distance between the regions' means alone.
"""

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

_MAX_PAIRS = 20_000  # the sample of edges from which the median cost is taken


class DistanceMeasure(NamedTuple):
    """A distance with its options.

    ``window`` is the largest shift in time steps under time warping, and ``variables`` the number
    of bands for each time step.
    """

    distance: Distance
    window: int | None = None
    variables: int = 1

    @property
    def is_series(self) -> bool:
        """Return whether the distance compares time series."""
        return self.distance.values is Values.SERIES

    def prepare(self, pixels: Pixels, job: Job) -> tuple[Features, Method]:
        """Return the features that the distance compares, and the SLIC method for superpixels."""
        distance = self.distance
        check_bands(distance, len(pixels.bands), self.variables)
        metric = metric_of(distance, *((self.window, self.variables) if self.is_series else ()))
        features = features_for(distance, pixels, Scaling.AUTOMATIC, self.variables, job)
        if callable(distance.function):
            check_custom_distance(distance, metric, features)
        shares = distance.values is Values.SHARES
        return features, Method(metric=metric, median=self.is_series, shares=shares, refine=True)


def estimate_cost_limit(graph: RegionGraph, metric: Metric) -> float:
    """Return the cost in ``Hierarchy`` up to which regions differ by little more than noise.

    Most neighbouring segments belong to the same true region, so their median cost is that of
    noise. As merging goes on, the cost falls within a true region and rises between two.
    """
    some = slice(None, None, len(graph.pairs) // _MAX_PAIRS + 1)
    first, second = graph.pairs[some].T
    weights = 1 / (1 / graph.sizes[first] + 1 / graph.sizes[second]) / graph.lengths[some]
    costs = metric.between(graph.means[first], graph.means[second]) * np.sqrt(weights)
    # The limit is above 0, so that equal neighbours merge even if most neighbours are equal.
    return max(float(np.median(costs)) if len(costs) else 0, 1e-30)
