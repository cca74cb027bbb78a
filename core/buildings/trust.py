"""How far each cue of the image can be trusted in this scene, and where its limit lies."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from .network import chance


class Scale(NamedTuple):
    """A cue casts one vote for a roof for each ``step`` that it lies from its ``limit``."""

    limit: float
    step: float
    trust: float  # 0 to 1

    def votes(self, values: np.ndarray) -> np.ndarray:
        votes = (values.astype(np.float32) - np.float32(self.limit)) * np.float32(1 / self.step)
        votes[np.isnan(votes)] = 0
        return votes.clip(-_MOST_VOTES, _MOST_VOTES) * np.float32(self.trust / 2)


class _Rule(NamedTuple):
    usual: Scale  # for a scene that has too few roofs or trees to show better
    least: float
    most: float
    least_trust: float
    useless: float  # the share of pairs of a roof and a tree that it then gets right


# Plants reflect near infrared whatever the heights say, so NDVI is never ignored.
_RULES = {
    "ndvi": _Rule(Scale(0.2, -0.07, 1), 0.0, 0.45, 0.5, 0.55),
    "greenness": _Rule(Scale(0.05, -0.03, 0.7), -0.05, 0.15, 0, 0.55),
    "lines": _Rule(Scale(0, 0.3, 0), -np.inf, np.inf, 0, 0.7),
    "clutter": _Rule(Scale(0, -0.2, 0), -np.inf, np.inf, 0, 0.7),
}
_MOST_VOTES = 3
_ROOF, _TREE = 0.7, 0.2  # chances by shape alone
_FEW, _FEW_SHARE = 50, 0.003  # with so many examples of the rarer kind, the scene counts half
# Trees are much alike and roofs are not, so a limit lies nearer to the typical tree.
_TOWARDS_TREES = 0.6
_TELLING = 0.2  # a cue that gets so many more pairs right than a useless one is trusted fully


def fit_scales(
    sample: Mapping[str, np.ndarray], shape: np.ndarray, fixed: Mapping[str, float]
) -> dict[str, Scale]:
    """Try each cue on the raised cells that the odds by ``shape`` show to be roofs or trees.

    A cue that cannot tell these apart, as in a grainy or displaced image, gets no say.
    """
    scales, chances = {}, chance(shape)
    for name, values in sample.items():
        rule, known = _RULES[name], values == values
        roofs, trees = values[known & (chances > _ROOF)], values[known & (chances < _TREE)]
        limit, step, trust = rule.usual
        if examples := min(len(roofs), len(trees)):
            own = examples / (examples + _FEW + _FEW_SHARE * len(values))
            right = _share_above(roofs * step, trees * step)
            shown = float(np.interp(right, (rule.useless, rule.useless + _TELLING), (0, 1)))
            roof, tree = float(np.median(roofs)), float(np.median(trees))
            between = float(np.clip(roof + _TOWARDS_TREES * (tree - roof), rule.least, rule.most))
            if trust:
                limit += own * shown * (between - limit)
            elif shown:  # texture has no usual values
                limit, step = (roof + tree) / 2, (roof - tree) / 4
            trust = max(trust + own * (shown - trust), rule.least_trust)
        if not known.any() or np.ptp(values[known]) < abs(step) / 10:
            trust = rule.least_trust
        scales[name] = Scale(fixed.get(name, limit), step, trust)
    return scales


def _share_above(first: np.ndarray, second: np.ndarray) -> float:
    """Of all pairs; ties count half."""
    first, second = np.sort(first), np.sort(second)
    ranks = np.searchsorted(second, first, "left") + np.searchsorted(second, first, "right")
    return float(ranks.mean() / (2 * len(second)))
