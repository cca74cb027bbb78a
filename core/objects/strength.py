"""This module gives each boundary between two superpixels a strength from 0 to 1.

The strength ranks lines for digitizing. It combines the local contrast of a boundary with its
level: the scale, from 0 to 1, at which the region hierarchy merges its two sides. An edge raster
and a surface model are blended in if they are given. Contrasts are in units of the image's typical
difference. The constants were chosen empirically, on the scenes of docs/benchmarks/objects.md.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..runtime import spans
from . import columns
from .feature_tables import FeatureTables, wall_score

# Weights in the geometric mean, in which the difference between the segments' means has 1.
_GRADIENT_WEIGHT, _LEVEL_WEIGHT = 2, 2
_MAX_GAIN = 20  # the largest factor by which the level may raise the local contrast
# Contrast is relative to the local texture to this power; 0 would use the whole image's alone.
_TEXTURE_EXPONENT = 0.25
# The image then adds at most 0.34, so that a wall outranks the sharpest shadow on flat ground.
_HEIGHT_WEIGHT, _IMAGE_GAIN = 0.6, 1.25
# The weight of an edge raster, which lets it raise a line that the image does not show.
_EDGE_WEIGHT = 0.4
_BATCH = 200_000  # boundaries


class Boundaries(NamedTuple):
    """The ranked boundaries, with one row for each pair of segments that touch.

    keys: The two labels in one int64, with the lower in the upper 32 bits. They are sorted.
    strength: The strength, from 0 to 1.
    levels: The scale above which the two segments are in one object.
    steps: The height step in metres, or NaN if it is unknown.
    """

    keys: np.ndarray
    strength: np.ndarray
    levels: np.ndarray
    steps: np.ndarray

    @property
    def pairs(self) -> np.ndarray:
        """Return the labels as (n, 2), with the lower first."""
        return np.column_stack([self.keys >> 32, self.keys & 0xFFFFFFFF])

    def find(self, first: np.ndarray, second: np.ndarray) -> np.ndarray:
        """Return the rows of these pairs of labels, which must touch."""
        return np.searchsorted(self.keys, _keys(first, second))


def _keys(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    return np.minimum(first, second).astype(np.int64) << 32 | np.maximum(first, second)


class LocalContrast(NamedTuple):
    """What the image shows at each row of the boundary table.

    log_sum: 2 * log(step across the boundary) + log(distance between the segments' means).
    texture: The standard deviation within the smoother of the two segments.
    """

    log_sum: np.ndarray
    texture: np.ndarray


def local_contrast(tables: FeatureTables) -> LocalContrast:
    """Return the contrast of each boundary. Call it before merging, which changes the tables."""
    areas = tables.regions[:, columns.AREA]
    means = tables.regions[:, columns.CHANNELS :] / areas[:, None]
    squares = (
        tables.regions[:, columns.BRIGHT_SQUARES] + tables.regions[:, columns.COLOUR_SQUARES]
    ) / areas
    texture = np.sqrt(np.maximum(squares - (means**2).sum(axis=1), 0)).astype(np.float32)
    log_sum = _GRADIENT_WEIGHT * np.log(
        tables.boundaries[:, columns.GRADIENT] / tables.lengths + columns.FLOOR
    )
    for start, stop in spans(len(log_sum), _BATCH):
        first, second = tables.pairs[start:stop].T
        log_sum[start:stop] += np.log(
            np.linalg.norm(means[first] - means[second], axis=1) + columns.FLOOR
        )
    return LocalContrast(log_sum, np.minimum(*texture[tables.pairs.T]))


def rank_boundaries(
    tables: FeatureTables, contrast: LocalContrast, levels: np.ndarray
) -> Boundaries:
    """Return the strength of each boundary.

    ``levels`` is ``Hierarchy.edge_levels`` after everything has been merged. The strength is based
    on a geometric mean, so it is high only if the step, the difference of the means and the level
    are all high. A strength of 0.5 stands for about the image's typical difference.
    """
    keys, firsts, rows = np.unique(
        _keys(*tables.pairs.T + 1), return_index=True, return_inverse=True
    )

    def mean(values: np.ndarray) -> np.ndarray:
        """Average the rows of each pair by length, without NaN. A pair has a row in each strip."""
        known = np.where(np.isnan(values), 0, tables.lengths)
        totals = np.bincount(rows, np.nan_to_num(values) * known, len(firsts))
        lengths = np.bincount(rows, known, len(firsts))
        return (totals / np.where(lengths > 0, lengths, np.nan)).astype(np.float32)

    levels, texture = levels[firsts], contrast.texture[firsts]
    level_term = np.sqrt(levels / np.maximum(1 - levels, 1e-4))
    local = mean(contrast.log_sum)
    log_sum = local + _LEVEL_WEIGHT * np.log(level_term + columns.FLOOR)
    size = np.maximum(np.exp(log_sum / (_GRADIENT_WEIGHT + _LEVEL_WEIGHT + 1)) - columns.FLOOR, 0)
    # A high level that comes from the regions' shapes alone must not make an invisible line strong.
    size = np.minimum(
        size, _MAX_GAIN * np.maximum(np.exp(local / (_GRADIENT_WEIGHT + 1)) - columns.FLOOR, 0)
    )
    # Superpixels divide pure noise into patches that differ by up to its standard deviation.
    size *= size**2 / (size**2 + texture**2 + 1e-12)
    strength = size / (size + (texture + columns.FLOOR) ** _TEXTURE_EXPONENT)
    steps = np.full(len(firsts), np.nan, np.float32)
    if tables.with_edge_raster:
        edge_value = mean(tables.ancillary[:, columns.EDGE_VALUE])
        blend = (1 - _EDGE_WEIGHT) * strength + _EDGE_WEIGHT * edge_value
        strength = np.where(np.isnan(edge_value), strength, blend)
    if tables.with_heights:
        steps = mean(np.abs(tables.ancillary[:, columns.HEIGHT_STEP]))
        wall = mean(wall_score(tables.ancillary))
        # A weak wall counts in full only if its level shows that it separates two objects.
        wall *= (1 + np.maximum(levels, wall)) / 2
        # Where heights are unknown, a quarter of the image's strength replaces the wall score.
        wall = np.where(np.isnan(wall), strength / 4, wall)
        strength = (1 - _HEIGHT_WEIGHT) * np.tanh(_IMAGE_GAIN * strength) + _HEIGHT_WEIGHT * wall
    return Boundaries(keys, strength, levels, steps)
