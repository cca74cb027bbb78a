"""Cutting superpixels along walls that the image does not show.

Heights take no part in the clustering: their edges lie a pixel or two beside the image's, and would
double or bend the true line.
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

_MIN_WALL = 1.5  # metres
# A smaller part is only the blur of a wall that the superpixel already follows.
_MIN_SHARE = 0.2
# The step over the spread within the two levels. An even slope has 3.5.
_MIN_SEPARATION = 5
# Of a superpixel's usual area: smaller pieces are specks.
_FRAGMENT_SHARE = 1 / 16


def split_at_walls(
    labels: Store, count: int, features: Features, heights: Pixels, spacing: float, job: Job
) -> tuple[Store, int]:
    """New labels and their count. ``labels`` is overwritten. Drives the current step's progress."""
    levels = job.store(labels.shape, np.int32)

    def measured(doubled: np.ndarray | None) -> Statistics:
        def mark(span: Span) -> None:
            own, values = labels.read(*span), heights.values(*span)[:, 0]
            marked = own if doubled is None else 2 * own - (values < doubled[own])
            levels.write(span[0], np.where(np.isnan(values) | (own == 0), 0, marked))

        with job.step(0.1):
            job.run(mark, labels.strips())
        with job.step(0.1):
            return measure(levels, 2 * count, heights, job)

    middles = np.append(0, measured(None).means[:count, 0]).astype(np.float32)
    found = measured(middles)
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
    middles[1:][~cut] = np.nan
    middles[0] = np.nan

    def read(span: Span) -> np.ndarray:
        own = labels.read(*span)
        return 2 * own - (heights.values(*span)[:, 0] < middles[own])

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
