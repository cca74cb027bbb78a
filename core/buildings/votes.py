"""Weighing the cues: each votes for roof or for tree, from a limit that adapts to the scene."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

Cues = Mapping[str, np.ndarray]


class Rule(NamedTuple):
    """A cue casts one vote for each ``step`` that it lies from its limit."""

    usual: float  # the limit, unless the scene shows a better one
    least: float
    most: float
    step: float  # negative if high values mean a tree
    for_roof: float  # the most votes either way
    for_tree: float


# A cue that can mislead one way has few votes that way: stereo matching makes crowns smooth, and
# bare trees are not green.
RULES = {
    "roughness": Rule(math.log(0.2), math.log(0.05), math.log(0.7), -0.7, 2, 3),
    "walls": Rule(0.3, 0.15, 0.4, 0.2, 2, 0.7),
    "lines": Rule(0.2, 0.15, 0.28, 0.1, 1.5, 1.5),
    "clutter": Rule(-1.2, -1.8, -0.8, -0.3, 2, 2),
    "ndvi": Rule(0.2, 0.0, 0.45, -0.07, 2, 6),
    "greenness": Rule(0.05, 0.02, 0.15, -0.03, 1.5, 3),
}
_IMAGE_CUES = ("lines", "clutter", "ndvi", "greenness")
_COLOUR_CUES = ("ndvi", "greenness")
_SURE = 1.0  # votes
_BUILT = 0.5  # votes for form
_SMOOTH_GROUND = 25  # a percentile
_OVER_NOISE = 1.0  # votes for a surface as smooth as that
_FEWEST_EXAMPLES = 100
# Trees are much alike and roofs are not, so a limit lies nearer to the typical tree.
_TOWARDS_TREES = 0.65
_WOODED = 3  # trees for each roof
_CLEAR = 0.5  # votes
_ROUNDS = 4


def tally(cues: Cues, limits: Mapping[str, float], shadow: np.ndarray) -> np.ndarray:
    """Votes for roof less votes for tree."""
    total = np.zeros(shadow.shape, np.float32)
    for name in cues:
        total += _votes(name, cues[name], limits[name], shadow)
    return total


def unpainted(cues: Cues, limits: Mapping[str, float], built: np.ndarray) -> Cues:
    """Without the greenness of what is ``built``: it is paint, unless NDVI shows plants too."""
    if "greenness" not in cues:
        return cues
    paint = built & (cues["greenness"] > limits["greenness"])
    if "ndvi" in cues:
        paint &= cues["ndvi"] <= limits["ndvi"]
    return {**cues, "greenness": np.where(paint, np.float32(np.nan), cues["greenness"])}


def fit_limits(
    sample: Cues, shadow: np.ndarray, ground: np.ndarray, fixed: Mapping[str, float]
) -> dict[str, float]:
    """``sample`` is of raised pixels, and ``ground`` is the roughness of the others.

    Form is judged first, so that dark or green roofs do not become the examples of trees.
    """
    rules = {**RULES, "roughness": _above_noise(RULES["roughness"], ground)}
    form = {name: values for name, values in sample.items() if name not in _COLOUR_CUES}
    lit = np.zeros_like(shadow)
    built = tally(form, _fit(form, lit, rules, fixed), lit) > _BUILT
    usual = {name: fixed.get(name, RULES[name].usual) for name in _COLOUR_CUES}
    return _fit(unpainted(sample, usual, built), shadow & ~built, rules, fixed)


def _above_noise(rule: Rule, ground: np.ndarray) -> Rule:
    """Smooth ground shows the noise of the DSM, and no roof can be smoother than that."""
    ground = ground[ground == ground]
    if len(ground) < _FEWEST_EXAMPLES:
        return rule
    noise = float(np.percentile(ground, _SMOOTH_GROUND))
    usual = np.clip(noise - _OVER_NOISE * rule.step, rule.usual, rule.most)
    return rule._replace(usual=float(usual))


def _fit(
    sample: Cues, shadow: np.ndarray, rules: Mapping[str, Rule], fixed: Mapping[str, float]
) -> dict[str, float]:
    """Put each limit between what the other cues take for roofs and for trees.

    A limit moves only as far as the two groups differ in that cue, so that a scene without trees,
    or without roofs, is not split in half.
    """
    limits = {name: fixed.get(name, rules[name].usual) for name in sample}
    for _ in range(_ROUNDS):
        votes = {name: _votes(name, sample[name], limits[name], shadow) for name in sample}
        total = sum(votes.values())
        for name, values in sample.items():
            rule, others, known = rules[name], total - votes[name], values == values
            roofs, trees = values[known & (others > _SURE)], values[known & (others < -_SURE)]
            if name not in fixed and len(trees) >= _FEWEST_EXAMPLES:
                limit = _limit(rule, roofs, trees, len(values))
                limits[name] = float(np.clip(limit, rule.least, rule.most))
    return limits


def _limit(rule: Rule, roofs: np.ndarray, trees: np.ndarray, total: int) -> float:
    limit, tree = rule.usual, float(np.median(trees))
    if len(trees) > _WOODED * len(roofs) and (tree - limit) / rule.step > -_CLEAR:
        # In a wood the typical tree must not pass for a roof, whatever else is known.
        limit = tree + _CLEAR * rule.step
    if len(roofs) < _FEWEST_EXAMPLES:
        return limit
    roof = float(np.median(roofs))
    trust = float(np.clip((roof - tree) / rule.step - 0.25, 0, 1))
    trust *= min(20 * min(len(roofs), len(trees)) / total, 1)
    return limit + trust * (roof + _TOWARDS_TREES * (tree - roof) - limit)


def _votes(name: str, values: np.ndarray, limit: float, shadow: np.ndarray) -> np.ndarray:
    rule = RULES[name]
    votes = (values - np.float32(limit)) * np.float32(1 / rule.step)
    np.clip(votes, -rule.for_tree, rule.for_roof, out=votes)
    votes[np.isnan(votes)] = 0
    if name in _IMAGE_CUES:
        # Shade hides the colour and the texture of leaves.
        votes[shadow & (votes > 0)] = 0
    return votes
