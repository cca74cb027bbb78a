"""How likely the boundary between two regions is to part two objects: a small neural network."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..runtime.jit import inline
from . import columns

FEATURES = 32
_SMALL, _LARGE = 16, 22  # where the traits of each region begin, with its area
_UNION_SHAPE = 28
# Scraps under a superpixel's size lose this much of the log-odds for each factor of e. No reference
# shows them, so the network cannot learn that they are unwanted.
_FRAGMENT_LOGIT = 1.0
_MAX_LOGIT, _SHAPE_LOGIT = 4.0, 0.5  # log-odds
# A sure wall adds this to the log-odds. Two regions that both stand on walls for this share of
# their outlines, with none between them, are slopes of one roof, and lose that.
_WALL_LOGIT, _ROOF_WALL_SHARE, _ROOF_LOGIT = 9.0, 0.1, 3.0
_f = np.float32


class BoundaryModel(NamedTuple):
    """One hidden layer of rectifiers, in float32. Traits are held to the range that it has seen."""

    limits: np.ndarray  # (2, traits)
    hidden: np.ndarray  # (units, traits + 1), with the bias last
    output: np.ndarray  # (units + 1)


def with_shape_penalty(network: BoundaryModel) -> BoundaryModel:
    """With one more unit, which holds back a region that is both large and ragged.

    The ground between houses would otherwise take in yards, roads and dark roofs. It acts from 60
    superpixels at a fullness of 0.6, and from 670 for a parallelogram.
    """
    unit = np.zeros((1, FEATURES + 1), _f)
    unit[0, [_LARGE, _UNION_SHAPE, FEATURES]] = 1, -6, -0.5
    output = np.insert(network.output, 0, _SHAPE_LOGIT)
    return BoundaryModel(network.limits, np.vstack([unit, network.hidden]), output)


@inline
def _log(value: float) -> float:
    return np.log(_f(max(value, 0.0) + columns.FLOOR))


@inline
def _variances(regions: np.ndarray, region: int) -> tuple[float, float]:
    """The variance of brightness and of colour."""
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
    """Of the two together: 1 for any parallelogram, and less for a bent or ragged shape."""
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
    cues: np.ndarray,
    length: float,
    edge: int,
    first: int,
    second: int,
    traits: np.ndarray,
) -> None:
    """Fill ``traits`` with what the network is told of two regions and their boundary."""
    small, large = first, second
    if (regions[first, columns.AREA], first) > (regions[second, columns.AREA], second):
        small, large = second, first
    for cue in range(columns.COS):
        traits[cue] = cues[edge, cue] / length
    traits[10] = math.sqrt(cues[edge, columns.COS] ** 2 + cues[edge, columns.SIN] ** 2) / length
    traits[11] = _log(cues[edge, columns.GRADIENT] / length)
    traits[12] = _log(length)
    per_small, per_large = 1 / regions[small, columns.AREA], 1 / regions[large, columns.AREA]
    brighter = (
        regions[small, columns.CHANNELS] * per_small - regions[large, columns.CHANNELS] * per_large
    )
    colour = 0.0
    for column in range(columns.CHANNELS + 1, regions.shape[1]):
        colour += (regions[small, column] * per_small - regions[large, column] * per_large) ** 2
    traits[13], traits[14] = _log(abs(brighter)), _log(math.sqrt(colour))
    traits[15] = brighter / (1 + abs(brighter))
    cos = sin = 0.0
    for at, region in ((_SMALL, small), (_LARGE, large)):
        bright_spread, colour_spread = _variances(regions, region)
        traits[at] = _log(regions[region, columns.AREA])
        traits[at + 1] = _log(math.sqrt(bright_spread))
        traits[at + 2] = _log(math.sqrt(colour_spread))
        traits[at + 3] = _log(regions[region, columns.TEXTURE] / regions[region, columns.AREA])
        traits[at + 4] = length / max(regions[region, columns.PERIMETER], length)
        traits[at + 5] = _rectangularity(regions, region, region)
        grain = regions[region, columns.TEXTURE] + columns.FLOOR * regions[region, columns.AREA]
        cos = regions[region, columns.TEXTURE_COS] / grain - cos
        sin = regions[region, columns.TEXTURE_SIN] / grain - sin
    traits[_UNION_SHAPE] = _rectangularity(regions, small, large)
    traits[29] = math.sqrt(cos * cos + sin * sin)
    traits[30] = abs(traits[_SMALL + 3] - traits[_LARGE + 3])
    traits[31] = _log(math.sqrt(brighter * brighter + colour))


@inline
def boundary_probability(
    limits: np.ndarray, hidden: np.ndarray, output: np.ndarray, traits: np.ndarray, given: float
) -> float:
    """From 0 to 1. ``given`` is added to the log-odds."""
    for trait in range(FEATURES):
        value = traits[trait]
        # Written so that NaN, from values that overflowed, counts as large.
        traits[trait] = (
            max(value, limits[0, trait]) if value < limits[1, trait] else limits[1, trait]
        )
    odds = output[len(hidden)] + _f(_FRAGMENT_LOGIT) * min(traits[_SMALL], _f(0))
    for unit in range(len(hidden)):
        total = hidden[unit, FEATURES]
        for trait in range(FEATURES):
            total += hidden[unit, trait] * traits[trait]
        odds += output[unit] * max(total, _f(0))
    # The image is never so sure that heights and marks cannot overrule it.
    odds = min(
        max(odds, -_MAX_LOGIT + (odds + _MAX_LOGIT) / 8), _MAX_LOGIT + (odds - _MAX_LOGIT) / 8
    )
    return 1 / (1 + np.exp(-odds - given))


@inline
def ancillary_logit(
    regions: np.ndarray, cues: np.ndarray, length: float, edge: int, first: int, second: int
) -> float:
    """What heights and an edge raster add to the log-odds."""
    wall, ledge = cues[edge, columns.WALL_SCORE] / length, 1.0
    for region in (first, second):
        ledge = min(
            ledge,
            regions[region, columns.WALL_TOP] / max(regions[region, columns.PERIMETER], length),
        )
    roof = min(ledge / _ROOF_WALL_SHARE, 1.0) * (1 - wall) ** 2
    return cues[edge, columns.EDGE_LOGIT] / length + _WALL_LOGIT * wall - _ROOF_LOGIT * roof
