"""What each segment is like in terms of the features."""

from __future__ import annotations

from ..engine.features import Features
from ..labels.statistics import Statistics, measure_rows
from ..runtime import Job, Store


def feature_statistics(labels: Store, count: int, features: Features, job: Job) -> Statistics:
    return measure_rows(
        labels, count, lambda top, bottom: features.read(top, bottom, None), features.grid, job
    )
