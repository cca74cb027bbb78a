"""This module appends the heights of a surface model (DSM) to the features of an image.

Superpixels then also follow steps in height, such as the edge between a roof and a pavement of the
same colour.
"""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ..raster.pixels import Pixels
from ..runtime import Job, Span, spans
from .compactness import estimate_compactness, typical_distance
from .distances.metric import Metric
from .features import Features, Scaling, image_features

# Floor, in metres, of the typical height difference, so that noise on flat ground is not amplified.
_MIN_RELIEF = 0.5
_OVERVIEW_PIXELS = 4_000_000  # size of the overview from which voids are filled; bounds the memory


def with_heights(
    features: Features, heights: Pixels, weight: float, spacing: float, metric: Metric, job: Job
) -> Features:
    """Return ``features`` with ``heights``, in metres on the same grid, as one more feature.

    At ``weight`` 1, the mean height difference between pixels half a seed ``spacing`` apart counts
    as much as their mean feature distance. The floor ``_MIN_RELIEF`` was chosen empirically.
    """
    relief = typical_distance(image_features(heights, job, Scaling.NONE), spacing / 2, metric, job)
    colour = estimate_compactness(features, spacing, metric, job)
    gain = weight * colour / max(relief, _MIN_RELIEF)
    return features.extended(_fill_voids(heights, job), np.array([gain]))


def _fill_voids(heights: Pixels, job: Job) -> Pixels:
    """Return ``heights`` with each void filled from the nearest valid pixel of an overview.

    Heights are then locally constant in a void, so the image alone decides the boundaries there.
    """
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
