"""What each segment is like in terms of the features."""

from __future__ import annotations

import numpy as np

from ..engine.features import Features
from ..labels.statistics import Statistics, measure
from ..raster.pixels import Band, Pixels
from ..runtime import Job, Store


class _FeatureRows(Store):
    """Features that pass for stored values, without being stored."""

    def __init__(self, features: Features) -> None:
        self.shape = (features.grid.height, features.bands, features.grid.width)
        self.dtype = np.dtype(np.float32)
        self._features = features

    def read(self, top: int = 0, bottom: int | None = None) -> np.ndarray:
        return self._features.read(top, self.shape[0] if bottom is None else bottom, None)


def feature_statistics(labels: Store, count: int, features: Features, job: Job) -> Statistics:
    bands = [Band(index + 1) for index in range(features.bands)]
    rows = _FeatureRows(features)
    return measure(
        labels, count, Pixels(features.grid, bands, rows, features.valid, features.valid_count), job
    )
