"""This module splits superpixels along walls that a surface model shows but the image does not.

A superpixel is divided at its mean height, and the split is kept if the two sides form clearly
separate levels. Heights are not used in SLIC itself: their edges lie a pixel or two beside those of
the image, and would double or bend the true line. The constants were chosen empirically.
"""

from __future__ import annotations

import numpy as np

from ..engine.features import Features
from ..labels.runs import relabel
from ..labels.statistics import Statistics, measure
from ..raster.pixels import Pixels
from ..runtime import Job, Span, Store
from .hierarchy import Hierarchy, RegionGraph
from .moments import feature_statistics
from .regions import find_regions

_MIN_WALL = 1.5  # metres between the mean heights of the two sides
# Each side needs this share of the pixels. Less is only the blur of a wall along the outline.
_MIN_SHARE = 0.2
# The step must be this many standard deviations of the sides. An even slope reaches 3.5.
_MIN_SEPARATION = 5
# Pieces under this share of a superpixel's nominal area are merged with a neighbour.
_FRAGMENT_SHARE = 1 / 16


def split_at_walls(
    labels: Store, count: int, features: Features, heights: Pixels, spacing: float, job: Job
) -> tuple[Store, int]:
    """Split the superpixels that contain a wall, and return the new labels and their count.

    ``labels`` run from 1 to ``count``, and are overwritten. ``heights`` are metres on the same
    grid, and ``spacing`` is the superpixel width in pixels. The image's ``features`` decide which
    neighbour a fragment joins.
    """
    side_labels = job.store(labels.shape, np.int32)

    def measure_sides(thresholds: np.ndarray | None) -> Statistics:
        """Measure heights by label, or as 2 * label - 1 below a threshold, 2 * label above."""

        def label_sides(span: Span) -> None:
            own, values = labels.read(*span), heights.values(*span)[:, 0]
            sides = own if thresholds is None else 2 * own - (values < thresholds[own])
            side_labels.write(span[0], np.where(np.isnan(values) | (own == 0), 0, sides))

        with job.step(0.1):
            job.run(label_sides, labels.strips())
        with job.step(0.1):
            return measure(side_labels, 2 * count, heights, job)

    mean_heights = np.append(0, measure_sides(None).means[:count, 0]).astype(np.float32)
    found = measure_sides(mean_heights)
    sizes, means, stds = (
        values.reshape(count, 2) for values in (found.pixels, found.means, found.stds)
    )
    steps = means[:, 1] - means[:, 0]
    cut = (steps > np.maximum(_MIN_WALL, _MIN_SEPARATION * stds.mean(axis=1))) & (
        sizes.min(axis=1) >= _MIN_SHARE * sizes.sum(axis=1)
    )
    del found
    if not cut.any():
        return labels, count
    mean_heights[1:][~cut] = np.nan
    mean_heights[0] = np.nan

    def read(span: Span) -> np.ndarray:
        own = labels.read(*span)
        return 2 * own - (heights.values(*span)[:, 0] < mean_heights[own])

    with job.step(0.3):
        regions = find_regions(labels, job, read)
    with job.step(0.15):
        found = feature_statistics(regions.labels, regions.total, features, job)
    hierarchy = Hierarchy(RegionGraph(found.pixels, found.means, regions.pairs, regions.lengths))
    with job.step(0.1):
        hierarchy.merge(job, small=_FRAGMENT_SHARE * spacing**2)
    table = np.append(0, hierarchy.groups() + 1).astype(np.int32)
    with job.step(0.05):
        relabel(regions.labels, table, job)
    return regions.labels, hierarchy.count
