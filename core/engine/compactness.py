"""This module estimates SLIC's compactness from the image, when the user gives none.

The compactness m is the feature distance that weighs as much as a spatial distance of one seed
spacing. It is estimated as the mean feature distance between random pairs of pixels half a spacing
apart, so it follows the units and the contrast of the data.
"""

from __future__ import annotations

import numpy as np

from ..raster.pixels import inlier_rows
from ..runtime import Job, Span
from .decisions import Decisions, decide_once
from .distances.metric import Metric
from .features import Features
from .seeds import Seeds

_PAIRS = 20_000  # pixel pairs in the sample, or fewer with many bands; chosen empirically
_CLIP_PERCENTILE = 99.5  # larger distances are clipped to this percentile; chosen empirically


def shared_compactness(
    features: Features, seeds: Seeds, metric: Metric, decisions: Decisions | None, job: Job
) -> float:
    """Return the compactness estimate kept in ``decisions``, computing it if there is none yet."""
    spacing = seeds.typical_spacing
    return decide_once(
        decisions, "compactness", lambda: estimate_compactness(features, spacing, metric, job)
    )


def estimate_compactness(features: Features, spacing: float, metric: Metric, job: Job) -> float:
    """Return the m at which features and position weigh about equally, or 1 for a constant image.

    ``spacing`` is in pixels, and the result is in the units of ``metric``.
    """
    # Valid pixels may lie in islands too small to hold a pair half a superpixel apart.
    for lag in (spacing / 2, 1):
        typical = typical_distance(features, lag, metric, job)
        if typical > 0:
            return typical
    return 1.0


def typical_distance(features: Features, lag: float, metric: Metric, job: Job) -> float:
    """Return the mean feature distance of pixels ``lag`` pixels apart along a row or a column.

    The pairs are a reproducible random sample. Missing pixels, outliers and any collar (a flat
    black or white border around the image) are left out. The result is 0 if no pair differs.
    """
    height, width = features.grid.height, features.grid.width
    share = min(_PAIRS, 400_000 // features.bands) / features.valid_count
    lag, interior = max(1, round(lag)), features.traits.inside
    usable = interior or features.valid

    def draw(span: Span) -> np.ndarray:
        top, bottom = span
        indices = None if usable is None else np.flatnonzero(usable.read(*span))
        size = (bottom - top) * width if indices is None else len(indices)
        random = np.random.default_rng(top)
        chosen = random.integers(size or 1, size=int(np.ceil(size * min(share, 2))))
        rows, columns = np.divmod(chosen if indices is None else indices[chosen], width)
        down = np.arange(len(chosen)) % 2
        rows, columns = np.array([[rows, rows + lag * down], [columns, columns + lag * (1 - down)]])
        inside = (rows[1] < height - top) & (columns[1] < width)
        if interior is not None:
            inside[inside] = interior.read(top, bottom + lag)[rows[1, inside], columns[1, inside]]
        points = rows[:, inside].ravel(), columns[:, inside].ravel()
        values = features.read(top, min(bottom + lag, height), points)[0].T
        pairs = values.reshape(2, -1, features.bands)
        return pairs[:, ~np.isnan(pairs[..., 0]).any(axis=0)]

    # Few, tall strips: there is little to do in each.
    spans = features.strips()
    spans = [(spans[i][0], spans[min(i + 7, len(spans) - 1)][1]) for i in range(0, len(spans), 8)]
    with job.step(0):
        pairs = np.concatenate(list(job.map(draw, spans)), axis=1)
    usual = inlier_rows(pairs.reshape(-1, features.bands)).reshape(2, -1).all(axis=0)
    distances = metric.between(*pairs)[usual]
    distances = distances[np.isfinite(distances)]
    if not distances.any():
        return 0.0
    ceiling = np.percentile(distances[distances > 0], _CLIP_PERCENTILE)
    return float(np.minimum(distances, ceiling).mean())
