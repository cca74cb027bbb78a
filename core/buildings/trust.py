"""How far each cue of the image can be trusted in this scene, and where its limit lies."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from .network import Cues, chance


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


# Plants reflect near infrared whatever the heights say, so NDVI is never ignored.
_RULES = {
    "ndvi": _Rule(Scale(0.2, -0.07, 1), 0.0, 0.45, 0.5),
    "greenness": _Rule(Scale(0.05, -0.03, 0.7), 0.02, 0.15, 0),
    "lines": _Rule(Scale(0.2, 0.1, 0.3), 0.1, 0.4, 0),
    "lines_wide": _Rule(Scale(0.2, 0.1, 0.3), 0.1, 0.4, 0),
    "brightness": _Rule(Scale(0, 0.4, 0), -np.inf, np.inf, 0),
    "clutter": _Rule(Scale(-1.2, -0.3, 0.3), -2.5, 0, 0),
}
_MOST_VOTES = 3
_ROUNDS = 3
_CLEAR = 0.5  # votes
_ROOF, _TREE = 0.7, 0.2  # chances by shape alone
_FEW, _FEW_SHARE = 50, 0.003  # with so many examples of the rarer kind, the scene counts half
# Trees are much alike and roofs are not, so a limit lies nearer to the typical tree.
_TOWARDS_TREES = 0.6
_USELESS, _TELLING = 0.55, 0.8  # shares of pairs of a roof and a tree that a cue gets right


def fit_scales(
    sample: Cues, shape: np.ndarray, fixed: Mapping[str, float]
) -> tuple[dict[str, Scale], float]:
    """Try each cue on the raised cells that the odds by ``shape`` show to be roofs or trees.

    A cue that cannot tell these apart, as in a grainy or displaced image, gets no say. The image
    in turn shows how far those odds are off, as where a DSM has smooth crowns or rough roofs.
    That bias is returned too.
    """
    scales, bias = {}, 0.0
    for _ in range(_ROUNDS if sample else 0):
        scales = _scales(sample, chance(shape - bias), fixed)
        votes = sum(s.votes(sample[name]) for name, s in scales.items() if name != "brightness")
        roofs, trees = shape[votes > _CLEAR], shape[votes < -_CLEAR]
        if min(len(roofs), len(trees)):
            say = _own_say(roofs, trees, len(shape)) * _shown(_share_above(roofs, trees))
            bias = say * float(np.median(roofs) + np.median(trees)) / 2
    return scales, bias


def _scales(sample: Cues, chances: np.ndarray, fixed: Mapping[str, float]) -> dict[str, Scale]:
    scales = {}
    for name, values in sample.items():
        rule, known = _RULES[name], values == values
        roofs, trees = values[known & (chances > _ROOF)], values[known & (chances < _TREE)]
        limit, step, trust = rule.usual
        if min(len(roofs), len(trees)):
            own = _own_say(roofs, trees, len(values))
            right = _share_above(roofs * step, trees * step)
            if name == "brightness":  # it has no usual limit, nor even a usual side
                limit, step = float(np.median(values[known])), step if right > 0.5 else -step
                right = max(right, 1 - right)
            shown = _shown(right)
            roof, tree = float(np.median(roofs)), float(np.median(trees))
            between = float(np.clip(roof + _TOWARDS_TREES * (tree - roof), rule.least, rule.most))
            limit += own * shown * (between - limit)
            trust = max(trust + own * (shown - trust), rule.least_trust)
        if not known.any() or np.ptp(values[known]) < abs(step) / 10:
            trust = rule.least_trust
        scales[name] = Scale(fixed.get(name, limit), step, trust)
    return scales


def _own_say(roofs: np.ndarray, trees: np.ndarray, total: int) -> float:
    examples = min(len(roofs), len(trees))
    return examples / (examples + _FEW + _FEW_SHARE * total)


def _shown(right: float) -> float:
    return float(np.clip((right - _USELESS) / (_TELLING - _USELESS), 0, 1))


def _share_above(first: np.ndarray, second: np.ndarray) -> float:
    """Of all pairs; ties count half."""
    first, second = np.sort(first), np.sort(second)
    ranks = np.searchsorted(second, first, "left") + np.searchsorted(second, first, "right")
    return float(ranks.mean() / (2 * len(second)))
