"""A surface model as one more feature."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ..raster.pixels import Pixels
from ..runtime import Job, Span, spans
from .compactness import estimate_compactness, typical_distance
from .distances.metric import Metric
from .features import Features, Scaling, image_features

# On flat ground the typical height difference is noise, which must not be blown up.
_MIN_RELIEF = 0.5
_OVERVIEW_PIXELS = 4_000_000


def with_heights(
    features: Features, heights: Pixels, weight: float, spacing: float, metric: Metric, job: Job
) -> Features:
    """Add ``heights``: at ``weight`` 1 a typical height difference equals a typical colour one."""
    relief = typical_distance(image_features(heights, job, Scaling.NONE), spacing / 2, metric, job)
    colour = estimate_compactness(features, spacing, metric, job)
    gain = weight * colour / max(relief, _MIN_RELIEF)
    return features.extended(_fill_voids(heights, job), np.array([gain]))


def _fill_voids(heights: Pixels, job: Job) -> Pixels:
    """Voids take a height from nearby, so that the image alone decides inside them."""
    from scipy.ndimage import distance_transform_edt

    if heights.valid is None:
        return heights
    grid = heights.grid
    step = math.ceil(math.sqrt(grid.width * grid.height / _OVERVIEW_PIXELS))
    with job.step(0):
        parts = job.map(lambda span: heights.values(*span, step), spans(grid.height, 64 * step))
        overview = np.concatenate(list(parts))[:, 0]
    voids = np.isnan(overview)
    if voids.all():
        overview[:] = np.median(heights.sample(job))
    else:
        nearest = distance_transform_edt(voids, return_distances=False, return_indices=True)
        overview = overview[tuple(nearest)]
    filled = job.store(heights.raw.shape, np.float32)

    def fill(span: Span) -> None:
        values = heights.values(*span)
        rows, _, columns = np.nonzero(np.isnan(values))
        values[rows, 0, columns] = overview[(rows + span[0]) // step, columns // step]
        filled.write(span[0], values)

    job.run(fill, filled.strips())
    bands = [heights.bands[0]._replace(scale=1.0, offset=0.0)]
    return replace(heights, bands=bands, raw=filled, valid=None)
