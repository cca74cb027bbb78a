"""This module measures segments in the feature space of SLIC, such as CIELAB, not in raw bands."""

from __future__ import annotations

from ..engine.features import Features
from ..labels.statistics import Statistics, measure_rows
from ..runtime import Job, Store


def feature_statistics(labels: Store, count: int, features: Features, job: Job) -> Statistics:
    """Return the sizes, means and standard deviations of the segments labelled 1 to ``count``."""
    return measure_rows(
        labels, count, lambda top, bottom: features.read(top, bottom, None), features.grid, job
    )
