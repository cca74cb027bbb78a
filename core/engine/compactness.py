"""Estimating the compactness from the data."""

from __future__ import annotations

import numpy as np

from ..raster.pixels import inlier_rows
from ..runtime import Job, Span
from .decisions import Decisions, decide_once
from .distances.metric import Metric
from .features import Features
from .seeds import Seeds

_PAIRS = 20_000
_CLIP_PERCENTILE = 99.5  # percentile


def shared_compactness(
    features: Features, seeds: Seeds, metric: Metric, decisions: Decisions | None, job: Job
) -> float:
    """The estimate, made once for all that share ``decisions``."""
    spacing = seeds.typical_spacing
    return decide_once(
        decisions, "compactness", lambda: estimate_compactness(features, spacing, metric, job)
    )


def estimate_compactness(features: Features, spacing: float, metric: Metric, job: Job) -> float:
    """The m at which colour and position weigh about alike, whatever the data's units."""
    # Valid pixels may lie in islands too small to hold a pair half a superpixel apart.
    for apart in (spacing / 2, 1):
        typical = typical_distance(features, apart, metric, job)
        if typical > 0:
            return typical
    return 1.0


def typical_distance(features: Features, apart: float, metric: Metric, job: Job) -> float:
    """The mean distance between pixels that lie ``apart`` along a row or column; 0 if none do."""
    height, width = features.grid.height, features.grid.width
    share = min(_PAIRS, 400_000 // features.bands) / features.valid_count
    apart, collared = max(1, round(apart)), features.traits.inside
    usable = collared or features.valid

    def draw(span: Span) -> np.ndarray:
        top, bottom = span
        places = None if usable is None else np.flatnonzero(usable.read(*span))
        size = (bottom - top) * width if places is None else len(places)
        random = np.random.default_rng(top)
        chosen = random.integers(size or 1, size=int(np.ceil(size * min(share, 2))))
        rows, columns = np.divmod(chosen if places is None else places[chosen], width)
        down = np.arange(len(chosen)) % 2
        rows, columns = np.array(
            [[rows, rows + apart * down], [columns, columns + apart * (1 - down)]]
        )
        inside = (rows[1] < height - top) & (columns[1] < width)
        if collared is not None:
            inside[inside] = collared.read(top, bottom + apart)[rows[1, inside], columns[1, inside]]
        points = rows[:, inside].ravel(), columns[:, inside].ravel()
        values = features.read(top, min(bottom + apart, height), points)[0].T
        pairs = values.reshape(2, -1, features.bands)
        return pairs[:, ~np.isnan(pairs[..., 0]).any(axis=0)]

    # Few, tall strips: there is little to do in each.
    parts = features.strips()
    parts = [(parts[i][0], parts[min(i + 7, len(parts) - 1)][1]) for i in range(0, len(parts), 8)]
    with job.step(0):
        pairs = np.concatenate(list(job.map(draw, parts)), axis=1)
    usual = inlier_rows(pairs.reshape(-1, features.bands)).reshape(2, -1).all(axis=0)
    distances = metric.between(*pairs)[usual]
    distances = distances[np.isfinite(distances)]
    if not distances.any():
        return 0.0
    ceiling = np.percentile(distances[distances > 0], _CLIP_PERCENTILE)
    return float(np.minimum(distances, ceiling).mean())
