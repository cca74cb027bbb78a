"""This module sets up a region hierarchy with the trained model, and estimates where to cut it.

The hierarchy merges neighbouring regions in order of the probability that their boundary separates
two objects. The scale is the probability at which merging stops. The constants of its estimate were
chosen on the training scenes that docs/benchmarks/objects.md names.
"""

from __future__ import annotations

import functools
import math
from pathlib import Path

import numpy as np

from ..runtime import Job
from . import columns
from .boundary_model import BoundaryModel, with_shape_penalty
from .feature_tables import FeatureTables
from .hierarchy import Hierarchy, ModelInputs, RegionGraph

WEIGHTS = Path(__file__).with_name("weights.npz")  # written by training/train_objects.py
# The range of estimates. At the pilot scale, few merges have crossed the boundary of an object.
_PILOT_SCALE, _MAX_SCALE = 0.15, 0.4
# The best scale for objects of so many segments, and its increase for ten times as many.
_BASE_SEGMENTS, _BASE_SCALE, _PER_DECADE = 30, 0.25, 0.12
# Pixels this fine, in metres, show the separate faces of a roof, which need a higher scale.
_ROOF_PIXELS, _ROOF_SCALE = (0.5, 1.0), 0.35


@functools.cache
def load_model() -> BoundaryModel:
    """Return the trained boundary model."""
    # Kernels get the arrays as arguments: Numba would freeze global ones into its cache.
    with np.load(WEIGHTS) as arrays:
        return BoundaryModel(**arrays)


def build_hierarchy(
    tables: FeatureTables,
    sizes: np.ndarray | None = None,
    means: np.ndarray | None = None,
    network: BoundaryModel | None = None,
    for_lines: bool = False,
) -> Hierarchy:
    """Return a hierarchy of the measured segments, in which nothing is merged yet.

    Merging changes the region and boundary tables in place. ``sizes`` and ``means`` are what the
    size limit and the threshold of ``Hierarchy.merge`` refer to. ``network`` replaces the stored
    model. Set ``for_lines`` if the hierarchy is to rank outlines rather than to form objects.
    """
    sizes = tables.regions[:, columns.AREA] if sizes is None else sizes
    means = np.empty((len(sizes), 0)) if means is None else means
    network = network or load_model()
    # The shape penalty keeps objects compact, but is no evidence of a visible line.
    if not for_lines and tables.resolution < sum(_ROOF_PIXELS) / 2:
        network = with_shape_penalty(network)
    evidence = ModelInputs(tables.regions, tables.boundaries, network)
    return Hierarchy(RegionGraph(sizes, means, tables.pairs, tables.lengths), evidence)


def estimate_scale(hierarchy: Hierarchy, resolution: float, job: Job) -> float:
    """Return a scale that suits the image, whose pixels are ``resolution`` metres wide.

    One wrong merge destroys a small object, while a large object needs many correct merges. So the
    scale rises with the size of the objects. That size is the area-weighted median of the regions
    at the pilot scale. The hierarchy is left merged to the pilot scale, which never exceeds the
    result.
    """
    mean_segment = hierarchy.sizes().mean()
    hierarchy.merge(job, scale=_PILOT_SCALE)
    sizes = np.sort(hierarchy.sizes()) / mean_segment
    median = sizes[np.searchsorted(sizes.cumsum(), sizes.sum() / 2)]
    scale = _BASE_SCALE + _PER_DECADE * math.log10(median / _BASE_SEGMENTS)
    minimum = float(np.interp(resolution, _ROOF_PIXELS, (_ROOF_SCALE, _PILOT_SCALE)))
    # Rounded, so that typing in the logged value gives the same objects.
    return round(min(max(scale, minimum), _MAX_SCALE), 2)
