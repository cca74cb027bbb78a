"""The superpixels that objects and outlines are made of."""

from __future__ import annotations

import math

from ..engine.clustering import Method
from ..engine.compactness import estimate_compactness
from ..engine.distances.compiling import metric_of
from ..engine.features import Features
from ..engine.seeds import Seeds
from ..engine.segment import segment
from ..engine.sizing import Size
from ..runtime import Job, Store, tr
from .feature_tables import SceneData
from .splitting import split_at_walls

# Of the usual compactness: here it matters more to miss no edge than to get regular shapes.
_COMPACTNESS_FACTOR = 0.2
# A third of a house, in metres, within the widths in pixels that the network knows best.
_FINE_METRES, _FINE_PIXELS = 3, (12, 40)
# A third of a small field, on coarse images.
_COARSE_METRES, _MIN_PIXELS = 40, 4
# Merging this many takes about 1.5 GB.
_MAX_SUPERPIXELS = 2_000_000


def default_size(features: Features, job: Job) -> Size:
    """For roofs on fine images and fields on coarse ones."""
    grid = features.grid
    width = min(max(_FINE_METRES / grid.resolution, _FINE_PIXELS[0]), _FINE_PIXELS[1])
    width = min(width, _COARSE_METRES / grid.resolution, math.sqrt(features.valid_count) / 8)
    width = min(max(round(width), _MIN_PIXELS), max(grid.width, grid.height))
    affordable = math.ceil(math.sqrt(features.valid_count / _MAX_SUPERPIXELS))
    if affordable > width:
        job.feedback.warn(
            tr(
                "To save memory on so large an image, the superpixels are {used} pixels wide, not "
                "{best}. If small objects are missed, set the size, or take a part at a time."
            ).format(used=affordable, best=width)
        )
    width = max(width, affordable)
    job.feedback.info(tr("Estimated size: {value} pixels").format(value=width))
    return Size(width)


def superpixels(
    scene: SceneData, seeds: Seeds, compactness: float | None, job: Job
) -> tuple[Store, int]:
    """Labels and their count. Drives the current step's progress."""
    features, spacing = scene.features.with_half_lightness(), seeds.typical_spacing
    if compactness is None:
        compactness = _COMPACTNESS_FACTOR * estimate_compactness(
            features, spacing, metric_of(), job
        )
        job.feedback.info(tr("Estimated compactness: {value:.4g}").format(value=compactness))
    with job.step(1 if scene.heights is None else 0.65):
        found = segment(features, seeds, Method(compactness, refine=True), job)
    if scene.heights is None:
        return found.labels, found.count
    with job.step(0.35, tr("Finding walls")):
        return split_at_walls(found.labels, found.count, features, scene.heights, spacing, job)
