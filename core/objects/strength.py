"""From the hierarchy and the evidence at each boundary to its strength."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..runtime import spans
from . import columns
from .feature_tables import FeatureTables, wall_score

# Beside 1 for the contrast between the two segments.
_GRADIENT_WEIGHT, _LEVEL_WEIGHT = 2, 2
_MAX_GAIN = 20
# How far the texture beside an edge, rather than the whole image's, is its yardstick.
_TEXTURE_EXPONENT = 0.25
# The image's say levels off at 0.34, so that a wall outranks the sharpest shadow on flat ground.
_HEIGHT_WEIGHT, _IMAGE_GAIN = 0.6, 1.25
# An edge raster's say, so that it can raise a line that the image does not show.
_EDGE_WEIGHT = 0.4
_BATCH = 200_000


class Boundaries(NamedTuple):
    """Each pair of segments that touch, once, in rising order."""

    keys: np.ndarray  # int64: the two labels, the lower in the upper 32 bits
    strength: np.ndarray  # 0 to 1
    levels: np.ndarray  # the scale above which the two are in one object
    steps: np.ndarray  # metres; NaN if unknown

    @property
    def pairs(self) -> np.ndarray:
        """(n, 2): the labels, the lower first."""
        return np.column_stack([self.keys >> 32, self.keys & 0xFFFFFFFF])

    def find(self, first: np.ndarray, second: np.ndarray) -> np.ndarray:
        """The rows for these labels, which must touch."""
        return np.searchsorted(self.keys, _keys(first, second))


def _keys(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    return np.minimum(first, second).astype(np.int64) << 32 | np.maximum(first, second)


class LocalContrast(NamedTuple):
    """Of each row of a survey, before merging uses it up."""

    evidence: np.ndarray  # the sum of the logarithms of its local cues
    texture: np.ndarray  # of the calmer side


def local_contrast(found: FeatureTables) -> LocalContrast:
    areas = found.regions[:, columns.AREA]
    means = found.regions[:, columns.CHANNELS :] / areas[:, None]
    squares = (
        found.regions[:, columns.BRIGHT_SQUARES] + found.regions[:, columns.COLOUR_SQUARES]
    ) / areas
    texture = np.sqrt(np.maximum(squares - (means**2).sum(axis=1), 0)).astype(np.float32)
    evidence = _GRADIENT_WEIGHT * np.log(
        found.boundaries[:, columns.GRADIENT] / found.lengths + columns.FLOOR
    )
    for start, stop in spans(len(evidence), _BATCH):
        first, second = found.pairs[start:stop].T
        evidence[start:stop] += np.log(
            np.linalg.norm(means[first] - means[second], axis=1) + columns.FLOOR
        )
    return LocalContrast(evidence, np.minimum(*texture[found.pairs.T]))


def rank_boundaries(found: FeatureTables, looks: LocalContrast, levels: np.ndarray) -> Boundaries:
    """``levels`` are the survival of each row in the finished hierarchy.

    Strength is a geometric mean, so an edge is strong only if all cues agree. A half stands for
    about the image's typical difference.
    """
    keys, firsts, rows = np.unique(
        _keys(*found.pairs.T + 1), return_index=True, return_inverse=True
    )

    def mean(values: np.ndarray) -> np.ndarray:
        known = np.where(np.isnan(values), 0, found.lengths)
        totals = np.bincount(rows, np.nan_to_num(values) * known, len(firsts))
        lengths = np.bincount(rows, known, len(firsts))
        return (totals / np.where(lengths > 0, lengths, np.nan)).astype(np.float32)

    levels, texture = levels[firsts], looks.texture[firsts]
    odds = np.sqrt(levels / np.maximum(1 - levels, 1e-4))
    local = mean(looks.evidence)
    evidence = local + _LEVEL_WEIGHT * np.log(odds + columns.FLOOR)
    size = np.maximum(np.exp(evidence / (_GRADIENT_WEIGHT + _LEVEL_WEIGHT + 1)) - columns.FLOOR, 0)
    # Where nothing at all is seen, shapes alone make no edge.
    size = np.minimum(
        size, _MAX_GAIN * np.maximum(np.exp(local / (_GRADIENT_WEIGHT + 1)) - columns.FLOOR, 0)
    )
    # Superpixels cut mere noise into patches that differ by up to its spread.
    size *= size**2 / (size**2 + texture**2 + 1e-12)
    strength = size / (size + (texture + columns.FLOOR) ** _TEXTURE_EXPONENT)
    steps = np.full(len(firsts), np.nan, np.float32)
    if found.with_marks:
        marked = mean(found.ancillary[:, columns.EDGE_VALUE])
        blend = (1 - _EDGE_WEIGHT) * strength + _EDGE_WEIGHT * marked
        strength = np.where(np.isnan(marked), strength, blend)
    if found.with_heights:
        steps = mean(np.abs(found.ancillary[:, columns.HEIGHT_STEP]))
        wall = mean(wall_score(found.ancillary))
        # A doubtful wall counts in full only if it parts two objects.
        wall *= (1 + np.maximum(levels, wall)) / 2
        # Where heights are unknown, the image stands in, faintly.
        wall = np.where(np.isnan(wall), strength / 4, wall)
        strength = (1 - _HEIGHT_WEIGHT) * np.tanh(_IMAGE_GAIN * strength) + _HEIGHT_WEIGHT * wall
    return Boundaries(keys, strength, levels, steps)
