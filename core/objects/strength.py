"""From the evidence for each edge to its strength."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..raster.statistics import Statistics
from ..runtime import Job, spans
from .hierarchy import Graph, Hierarchy

# Added to each cue, in typical differences, so that one of them at zero does not veto the rest.
_FLOOR = 0.05
# How far the texture beside an edge, rather than the whole image's, is its yardstick.
_LOCAL_SHARE = 0.25
# Superpixels cut mere noise into patches that differ by up to this share of its spread.
_NOISE_SHARE = 1.0
# The step at which height counts half, in metres: the lowest eaves, or a garden wall.
_HALF_STEP = 2.0
# An uneven top, such as a tree's, needs this much more of a step.
_PER_UNEVENNESS = 3
# The image's say levels off at 0.34, so that a wall outranks the sharpest shadow on flat ground.
_HEIGHT_SHARE, _IMAGE_GAIN = 0.6, 1.25


class Edges(NamedTuple):
    """What was seen along each edge between two segments."""

    pairs: np.ndarray  # (edges, 2): labels less one
    lengths: np.ndarray  # in pixels
    gradients: np.ndarray


def image_strength(
    edges: Edges, segments: Statistics, typical: float, spacing: float, job: Job
) -> np.ndarray:
    """0 to 1, where a half stands for about the image's ``typical`` difference between pixels.

    It is a geometric mean, so an edge is strong only if all cues agree. Drives the step's progress.
    """
    means, texture = segments.means / typical, np.linalg.norm(segments.stds, axis=1) / typical
    graph = Graph(segments.pixels / spacing**2, means, edges.pairs, edges.lengths / spacing)
    gradients = edges.gradients / typical
    evidence = 2 * np.log(gradients + _FLOOR)
    # Weak boundaries go first in one merging, and small, alike regions in the other.
    for steps in (gradients, None):
        with job.step(0.5):
            hierarchy = Hierarchy(graph, steps)
            hierarchy.merge(job)
            evidence += np.log(hierarchy.survival() + _FLOOR)
            del hierarchy
    strength = np.empty(len(evidence), np.float32)
    for start, stop in spans(len(evidence), 1_000_000 // means.shape[1]):
        first, second = edges.pairs[start:stop].T
        contrast = np.linalg.norm(means[first] - means[second], axis=1)
        mean = np.exp((evidence[start:stop] + np.log(contrast + _FLOOR)) / 5) - _FLOOR
        calmer = np.minimum(texture[first], texture[second])
        mean *= mean**2 / (mean**2 + (_NOISE_SHARE * calmer) ** 2 + 1e-12)
        strength[start:stop] = np.maximum(mean, 0) / (mean + (calmer + _FLOOR) ** _LOCAL_SHARE)
        job.check()
    return strength


def with_walls(strength: np.ndarray, steps: np.ndarray, unevenness: np.ndarray) -> np.ndarray:
    """Add what the heights say. Where they are unknown, the image stands in, faintly."""
    clarity = steps / (_HALF_STEP + _PER_UNEVENNESS * unevenness)
    height = np.where(np.isnan(steps), strength / 4, 1 - 1 / (1 + clarity**2))
    return (1 - _HEIGHT_SHARE) * np.tanh(_IMAGE_GAIN * strength) + _HEIGHT_SHARE * height
