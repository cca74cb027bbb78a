"""This module makes the superpixels from which objects are merged and outlines are ranked.

They are SLIC superpixels with refined boundaries and a low compactness. With a surface model, they
are also split at walls. The constants were chosen empirically.
"""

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

# The estimated compactness is scaled by this: following every edge matters more than regularity.
_COMPACTNESS_FACTOR = 0.2
# The default width is a third of a house, within the widths at which the model works best.
_FINE_METRES, _FINE_PIXELS = 3, (12, 40)
# On coarse images it is at most a third of a small field.
_COARSE_METRES, _MIN_PIXELS = 40, 4
# Merging this many superpixels takes about 1.5 GB.
_MAX_SUPERPIXELS = 2_000_000


def default_size(features: Features, job: Job) -> Size:
    """Return a superpixel width that suits roofs on fine images and fields on coarse ones.

    It is smaller on a tiny image. On a very large one it is raised, with a warning, to save memory.
    """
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
    """Segment the scene from the seeds, and return the labels (from 1) and their count.

    A ``compactness`` of None is estimated from the image.
    """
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
