"""The hierarchy of a survey, under the fitted network, and the scale at which to cut it."""

from __future__ import annotations

import functools
import math

import numpy as np

from ..runtime import Job
from . import columns, weights
from .hierarchy import Evidence, Graph, Hierarchy
from .judging import TRAITS, Network, wary_of_sprawl
from .survey import Survey

# At this scale, little more than the inside of objects has been joined.
_PILOT_SCALE, _HIGHEST_SCALE = 0.15, 0.4
# The best scale for objects of so many segments, and its rise for ten times as many.
_USUAL_SEGMENTS, _USUAL_SCALE, _PER_DECADE = 30, 0.25, 0.12
# Pixels this fine, in metres, show the slopes and sheets of a roof, which need a higher scale.
_ROOF_PIXELS, _ROOF_SCALE = (0.5, 1.0), 0.35


@functools.cache
def fitted_network() -> Network:
    limits, hidden, output = (
        np.array(text.split(), np.float32)
        for text in (weights.LIMITS, weights.HIDDEN, weights.OUTPUT)
    )
    return Network(limits.reshape(2, TRAITS), hidden.reshape(-1, TRAITS + 1), output)


def hierarchy_of(
    found: Survey,
    sizes: np.ndarray | None = None,
    means: np.ndarray | None = None,
    network: Network | None = None,
    for_lines: bool = False,
) -> Hierarchy:
    """Merging uses up the survey's regions and cues. ``sizes`` and ``means`` are for its rules."""
    sizes = found.regions[:, columns.AREA] if sizes is None else sizes
    means = np.empty((len(sizes), 0)) if means is None else means
    network = network or fitted_network()
    # What keeps an object from sprawling is no sign of a visible line.
    if not for_lines and found.resolution < sum(_ROOF_PIXELS) / 2:
        network = wary_of_sprawl(network)
    evidence = Evidence(found.regions, found.cues, network)
    return Hierarchy(Graph(sizes, means, found.pairs, found.lengths), evidence)


def estimate_scale(hierarchy: Hierarchy, resolution: float, job: Job) -> float:
    """Merges a part of the way, never past the answer. Drives the current step's progress.

    Small objects are lost by one wrong join, while large ones need many right ones. So the scale
    rises with the size of the region that the median pixel lies in.
    """
    mean_segment = hierarchy.sizes().mean()
    hierarchy.merge(job, scale=_PILOT_SCALE)
    sizes = np.sort(hierarchy.sizes()) / mean_segment
    median = sizes[np.searchsorted(sizes.cumsum(), sizes.sum() / 2)]
    scale = _USUAL_SCALE + _PER_DECADE * math.log10(median / _USUAL_SEGMENTS)
    least = float(np.interp(resolution, _ROOF_PIXELS, (_ROOF_SCALE, _PILOT_SCALE)))
    # Rounded, so that typing in the logged value gives the same objects.
    return round(min(max(scale, least), _HIGHEST_SCALE), 2)
