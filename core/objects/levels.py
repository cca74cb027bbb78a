"""The hierarchy of a survey, under the fitted network, and the scale at which to cut it."""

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

WEIGHTS = Path(__file__).with_name("weights.npz")  # written by tests/benchmarks/fit_objects.py
# At this scale, little more than the inside of objects has been joined.
_PILOT_SCALE, _MAX_SCALE = 0.15, 0.4
# The best scale for objects of so many segments, and its rise for ten times as many.
_BASE_SEGMENTS, _BASE_SCALE, _PER_DECADE = 30, 0.25, 0.12
# Pixels this fine, in metres, show the slopes and sheets of a roof, which need a higher scale.
_ROOF_PIXELS, _ROOF_SCALE = (0.5, 1.0), 0.35


@functools.cache
def load_model() -> BoundaryModel:
    # Kernels get the arrays as arguments: Numba would freeze global ones into its cache.
    with np.load(WEIGHTS) as arrays:
        return BoundaryModel(**arrays)


def build_hierarchy(
    found: FeatureTables,
    sizes: np.ndarray | None = None,
    means: np.ndarray | None = None,
    network: BoundaryModel | None = None,
    for_lines: bool = False,
) -> Hierarchy:
    """Merging uses up the survey's regions and cues. ``sizes`` and ``means`` are for its rules."""
    sizes = found.regions[:, columns.AREA] if sizes is None else sizes
    means = np.empty((len(sizes), 0)) if means is None else means
    network = network or load_model()
    # What keeps an object from sprawling is no sign of a visible line.
    if not for_lines and found.resolution < sum(_ROOF_PIXELS) / 2:
        network = with_shape_penalty(network)
    evidence = ModelInputs(found.regions, found.boundaries, network)
    return Hierarchy(RegionGraph(sizes, means, found.pairs, found.lengths), evidence)


def estimate_scale(hierarchy: Hierarchy, resolution: float, job: Job) -> float:
    """Merges a part of the way, never past the answer. Drives the current step's progress.

    Small objects are lost by one wrong join, while large ones need many right ones. So the scale
    rises with the size of the region that the median pixel lies in.
    """
    mean_segment = hierarchy.sizes().mean()
    hierarchy.merge(job, scale=_PILOT_SCALE)
    sizes = np.sort(hierarchy.sizes()) / mean_segment
    median = sizes[np.searchsorted(sizes.cumsum(), sizes.sum() / 2)]
    scale = _BASE_SCALE + _PER_DECADE * math.log10(median / _BASE_SEGMENTS)
    least = float(np.interp(resolution, _ROOF_PIXELS, (_ROOF_SCALE, _PILOT_SCALE)))
    # Rounded, so that typing in the logged value gives the same objects.
    return round(min(max(scale, least), _MAX_SCALE), 2)
