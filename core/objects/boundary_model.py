"""This module predicts the probability that the boundary between two regions separates objects.

A region is a superpixel or a union of superpixels. ``hierarchy`` uses the probability as the cost
of merging two neighbours. ``pair_features`` computes 32 features from the region and boundary
tables (see ``columns``), and a small neural network turns them into a logit. Fixed terms are added
for fragments, for walls in a surface model, and for an edge raster. The constants of those terms
were chosen empirically; they are not trained. Areas are in superpixels, and lengths in their
widths.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..runtime.jit import inline
from . import columns

FEATURES = 32
_SMALL, _LARGE = 16, 22  # the first feature (the area) of the smaller and the larger region
_UNION_SHAPE = 28  # the feature that holds the rectangularity of the union
# A region smaller than a superpixel lowers the logit by this for each factor of e in area. No
# reference data show such fragments, so the network cannot learn that they are unwanted.
_FRAGMENT_LOGIT = 1.0
_MAX_LOGIT, _SHAPE_LOGIT = 4.0, 0.5  # the soft limit of the logit; the shape penalty's weight
# A clear wall adds _WALL_LOGIT. Two regions with no wall between them, each on top of walls for
# _ROOF_WALL_SHARE of its outline, are slopes of one roof: _ROOF_LOGIT is subtracted.
_WALL_LOGIT, _ROOF_WALL_SHARE, _ROOF_LOGIT = 9.0, 0.1, 3.0
_f32 = np.float32


class BoundaryModel(NamedTuple):
    """The float32 weights of a network with one hidden layer of rectified linear units.

    limits: (2, features) The range of each feature in training. Inputs are clipped to it.
    hidden: (units, features + 1) The hidden layer, with the bias last.
    output: (units + 1,) The output layer, with the bias last.
    """

    limits: np.ndarray
    hidden: np.ndarray
    output: np.ndarray


def with_shape_penalty(model: BoundaryModel) -> BoundaryModel:
    """Return the model with one more unit, which resists merges into large, irregular regions.

    Without it, the ground between houses would absorb yards, roads and dark roofs. The unit is
    max(log(area) - 6 * rectangularity - 0.5, 0), with the area of the larger region and the
    rectangularity of the union. So it acts above 60 superpixels at a rectangularity of 0.6, and
    above 670 for a parallelogram.
    """
    unit = np.zeros((1, FEATURES + 1), _f32)
    unit[0, [_LARGE, _UNION_SHAPE, FEATURES]] = 1, -6, -0.5
    output = np.insert(model.output, 0, _SHAPE_LOGIT)
    return BoundaryModel(model.limits, np.vstack([unit, model.hidden]), output)


@inline
def _log(value: float) -> float:
    return np.log(_f32(max(value, 0.0) + columns.FLOOR))


@inline
def _variances(regions: np.ndarray, region: int) -> tuple[float, float]:
    """Return a region's variance of brightness, and its total variance of colour."""
    share, colour = 1 / regions[region, columns.AREA], 0.0
    for column in range(columns.CHANNELS + 1, regions.shape[1]):
        colour += (regions[region, column] * share) ** 2
    bright = (
        regions[region, columns.BRIGHT_SQUARES] * share
        - (regions[region, columns.CHANNELS] * share) ** 2
    )
    return max(bright, 0.0), max(regions[region, columns.COLOUR_SQUARES] * share - colour, 0.0)


@inline
def _rectangularity(regions: np.ndarray, first: int, second: int) -> float:
    """Return the area of two regions' union over that of a rectangle with its second moments.

    It is 1 for any parallelogram, and less for a bent or ragged shape. To measure one region, pass
    it twice.
    """
    share = 1 / (regions[first, columns.AREA] + regions[second, columns.AREA])
    x = (regions[first, columns.X] + regions[second, columns.X]) * share
    y = (regions[first, columns.Y] + regions[second, columns.Y]) * share
    xx = (regions[first, columns.XX] + regions[second, columns.XX]) * share - x * x
    xy = (regions[first, columns.XY] + regions[second, columns.XY]) * share - x * y
    yy = (regions[first, columns.YY] + regions[second, columns.YY]) * share - y * y
    area = regions[first, columns.AREA] if first == second else 1 / share
    return area / (12 * math.sqrt(max(xx * yy - xy * xy, 1e-12)))


@inline
def pair_features(
    regions: np.ndarray,
    edges: np.ndarray,
    length: float,
    edge: int,
    first: int,
    second: int,
    features: np.ndarray,
) -> None:
    """Fill ``features`` for the regions ``first`` and ``second``, whose boundary is ``edge``.

    0-9: The boundary's means of the columns SHARPNESS to RIPPLE.
    10-12: Its straightness, GRADIENT and length.
    13-15: The differences in brightness and in colour, and the signed difference in brightness.
    16-21: The smaller region's area, standard deviations of brightness and colour, texture, share
        of its perimeter on this boundary, and rectangularity.
    22-27: The same for the larger region.
    28: The rectangularity of the union.
    29-31: The differences in the texture's direction, in its magnitude, and in all channels.

    Features without an upper bound are logarithms.
    """
    small, large = first, second
    if (regions[first, columns.AREA], first) > (regions[second, columns.AREA], second):
        small, large = second, first
    for column in range(columns.COS):
        features[column] = edges[edge, column] / length
    features[10] = math.sqrt(edges[edge, columns.COS] ** 2 + edges[edge, columns.SIN] ** 2) / length
    features[11] = _log(edges[edge, columns.GRADIENT] / length)
    features[12] = _log(length)
    per_small, per_large = 1 / regions[small, columns.AREA], 1 / regions[large, columns.AREA]
    brighter = (
        regions[small, columns.CHANNELS] * per_small - regions[large, columns.CHANNELS] * per_large
    )
    colour = 0.0
    for column in range(columns.CHANNELS + 1, regions.shape[1]):
        colour += (regions[small, column] * per_small - regions[large, column] * per_large) ** 2
    features[13], features[14] = _log(abs(brighter)), _log(math.sqrt(colour))
    features[15] = brighter / (1 + abs(brighter))
    cos = sin = 0.0
    for at, region in ((_SMALL, small), (_LARGE, large)):
        bright_variance, colour_variance = _variances(regions, region)
        features[at] = _log(regions[region, columns.AREA])
        features[at + 1] = _log(math.sqrt(bright_variance))
        features[at + 2] = _log(math.sqrt(colour_variance))
        features[at + 3] = _log(regions[region, columns.TEXTURE] / regions[region, columns.AREA])
        features[at + 4] = length / max(regions[region, columns.PERIMETER], length)
        features[at + 5] = _rectangularity(regions, region, region)
        texture = regions[region, columns.TEXTURE] + columns.FLOOR * regions[region, columns.AREA]
        cos = regions[region, columns.TEXTURE_COS] / texture - cos
        sin = regions[region, columns.TEXTURE_SIN] / texture - sin
    features[_UNION_SHAPE] = _rectangularity(regions, small, large)
    features[29] = math.sqrt(cos * cos + sin * sin)
    features[30] = abs(features[_SMALL + 3] - features[_LARGE + 3])
    features[31] = _log(math.sqrt(brighter * brighter + colour))


@inline
def boundary_probability(
    limits: np.ndarray, hidden: np.ndarray, output: np.ndarray, features: np.ndarray, extra: float
) -> float:
    """Run the network, add ``extra`` to its logit, and return the probability.

    ``features`` is clipped to the ``limits`` in place.
    """
    for feature in range(FEATURES):
        value = features[feature]
        # Written so that NaN, from values that overflowed, counts as large.
        features[feature] = (
            max(value, limits[0, feature]) if value < limits[1, feature] else limits[1, feature]
        )
    logit = output[len(hidden)] + _f32(_FRAGMENT_LOGIT) * min(features[_SMALL], _f32(0))
    for unit in range(len(hidden)):
        total = hidden[unit, FEATURES]
        for feature in range(FEATURES):
            total += hidden[unit, feature] * features[feature]
        logit += output[unit] * max(total, _f32(0))
    # Compress large logits, so that heights and an edge raster can always overrule the image.
    logit = min(
        max(logit, -_MAX_LOGIT + (logit + _MAX_LOGIT) / 8), _MAX_LOGIT + (logit - _MAX_LOGIT) / 8
    )
    return 1 / (1 + np.exp(-logit - extra))


@inline
def ancillary_logit(
    regions: np.ndarray, edges: np.ndarray, length: float, edge: int, first: int, second: int
) -> float:
    """Return what the surface model and the edge raster add to a boundary's logit."""
    wall, top = edges[edge, columns.WALL_SCORE] / length, 1.0
    for region in (first, second):
        top = min(
            top,
            regions[region, columns.WALL_TOP] / max(regions[region, columns.PERIMETER], length),
        )
    roof = min(top / _ROOF_WALL_SHARE, 1.0) * (1 - wall) ** 2
    return edges[edge, columns.EDGE_LOGIT] / length + _WALL_LOGIT * wall - _ROOF_LOGIT * roof
