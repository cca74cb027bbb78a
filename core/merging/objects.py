"""From regions to objects."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..distances.compiling import metric_of
from ..engine.compactness import estimate_compactness
from ..engine.features import Features
from ..job import Job
from ..text import tr
from .hierarchy import Graph, Hierarchy
from .moments import feature_statistics
from .regions import Regions, renumber


class Goal(NamedTuple):
    """Merging ends at whichever comes first. With neither, the threshold is estimated."""

    threshold: float | None = None  # the largest distance between means that may be joined
    objects: int | None = None
    min_area: float = 0  # square metres


def merge_regions(regions: Regions, features: Features, goal: Goal, job: Job) -> np.ndarray:
    """Renumber ``regions.labels`` to objects from 1, and give each one's number of regions.

    Drives the current step's progress.
    """
    threshold = goal.threshold
    if threshold is None and goal.objects is None:
        # Regions are alike if they differ no more than nearby pixels usually do.
        threshold = estimate_compactness(features, regions.spacing, metric_of(), job)
        job.feedback.info(tr("Estimated threshold: {value:.4g}").format(value=threshold))
    with job.step(0.3):
        found = feature_statistics(regions.labels, regions.total, features, job)
    hierarchy = Hierarchy(Graph(found.areas, found.means, regions.pairs, regions.lengths))
    del found
    # A hair less, so that an area of exactly the minimum does not hang on rounding.
    small = goal.min_area * (1 - 1e-9)
    similar = (math.inf if threshold is None else threshold, goal.objects or 1, math.inf)
    rules = [similar]
    if small:
        # Small objects get the chance to grow first, unless that would make a count come out short.
        rules = [*([] if goal.objects else rules), (math.inf, 1, small), similar]
    for rule in rules:
        with job.step(0.6 / len(rules)):
            hierarchy.merge(job, *rule)
    groups = hierarchy.groups()
    table = np.append(0, groups + 1).astype(np.int32)
    with job.step(0.1):
        renumber(regions.labels, lambda _: table, job)
    return np.bincount(groups)
