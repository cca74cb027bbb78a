"""How far each cue of the image can be trusted in this scene, and where its limit lies."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ..network.unet import sigmoid


class FeatureScale(NamedTuple):
    """A cue casts one vote for a roof for each ``step`` that it lies from its ``limit``."""

    threshold: float
    step: float
    reliability: float  # 0 to 1

    def score(self, values: np.ndarray) -> np.ndarray:
        votes = (values.astype(np.float32) - np.float32(self.threshold)) * np.float32(1 / self.step)
        votes[np.isnan(votes)] = 0
        return votes.clip(-_MAX_STEPS, _MAX_STEPS) * np.float32(self.reliability / 2)


class TextureModel(NamedTuple):
    """Fisher's discriminant of a scene's roofs and trees, whose means get the votes 1 and -1."""

    weights: np.ndarray  # float32, one for each cue
    threshold: float
    reliability: float  # 0 to 1

    def score(self, cues: np.ndarray) -> np.ndarray:
        scores = np.einsum("c,c...->...", self.weights, cues)
        return FeatureScale(self.threshold, 1, self.reliability).score(scores)


class _IndexPrior(NamedTuple):
    usual: FeatureScale  # for a scene that has too few roofs or trees to show better
    least: float
    most: float
    least_trust: float


# Plants reflect near infrared whatever the heights say, so NDVI is never ignored.
_PRIORS = {
    "ndvi": _IndexPrior(FeatureScale(0.2, -0.07, 1), 0.0, 0.45, 0.5),
    "greenness": _IndexPrior(FeatureScale(0.05, -0.03, 0.7), -0.05, 0.15, 0),
}
_MAX_STEPS = 3
_CLEAR_ROOF, _CLEAR_TREE = 0.7, 0.2  # the chances of a clear one
_FEW, _FEW_SHARE = 50, 0.003  # with so many examples of the rarer kind, the scene counts half
# Trees are much alike and roofs are not, so a limit lies nearer to the typical tree.
_TOWARDS_TREES = 0.6
# The shares of pairs of a roof and a tree that a useless and a fully trusted cue get right.
_INDEX_AUC, _TEXTURE_AUC = (0.55, 0.75), (0.7, 0.9)
_CORRELATIONS = 0.05, 0.11  # of edges with walls, in an image that does not fit and one that does
_CONFIDENT_SHARES = 0.1, 0.2  # of what is raised
_SHRINKAGE = 0.3  # of the covariances between cues, which a few surfaces show poorly


def fit_scales(
    sample: Mapping[str, np.ndarray], odds: np.ndarray, fixed: Mapping[str, float]
) -> dict[str, FeatureScale]:
    """Try each cue of colour on the raised cells that the ``odds`` show to be roofs or trees.

    A cue that cannot tell these apart, as in a grainy or displaced image, gets no say.
    """
    scales, chances = {}, sigmoid(odds)
    for name, values in sample.items():
        rule, known = _PRIORS[name], values == values
        roofs, trees = (
            values[known & (chances > _CLEAR_ROOF)],
            values[known & (chances < _CLEAR_TREE)],
        )
        limit, step, trust = rule.usual
        if own := _sample_weight(len(roofs), len(trees), len(values)):
            right = _roc_auc(roofs * step, trees * step)
            shown = float(np.interp(right, _INDEX_AUC, (0, 1)))
            roof, tree = float(np.median(roofs)), float(np.median(trees))
            between = float(np.clip(roof + _TOWARDS_TREES * (tree - roof), rule.least, rule.most))
            limit += own * shown * (between - limit)
            trust = max(trust + own * (shown - trust), rule.least_trust)
        if not known.any() or np.ptp(values[known]) < abs(step) / 10:
            trust = rule.least_trust
        scales[name] = FeatureScale(fixed.get(name, limit), step, trust)
    return scales


def fit_texture(sample: np.ndarray, odds: np.ndarray) -> TextureModel:
    """From (cues, cells). Texture has no usual values, so only the scene can give it trust."""
    chances = sigmoid(odds)
    roofs, trees = sample[:, chances > _CLEAR_ROOF], sample[:, chances < _CLEAR_TREE]
    useless = TextureModel(np.zeros(len(sample), np.float32), 0, 0)
    if min(roofs.shape[1], trees.shape[1]) < 2:
        return useless
    spread, apart = (np.cov(roofs) + np.cov(trees)) / 2, roofs.mean(axis=1) - trees.mean(axis=1)
    spread = (1 - _SHRINKAGE) * spread + np.diag(_SHRINKAGE * spread.diagonal() + 1e-3)
    weights = np.linalg.solve(spread, apart)
    if weights @ apart < 1e-6:
        return useless
    weights = (4 * weights / (weights @ apart)).astype(np.float32)
    roofs, trees = (np.einsum("c,cn->n", weights, each) for each in (roofs, trees))
    shown = float(np.interp(_roc_auc(roofs, trees), _TEXTURE_AUC, (0, 1)))
    own = _sample_weight(len(roofs), len(trees), len(odds))
    return TextureModel(weights, float(roofs.mean() + trees.mean()) / 2, own * shown)


def image_mismatch(products: np.ndarray, sure: np.ndarray) -> tuple[bool, float]:
    """Whether the image lacks the walls of the ``sure`` roofs, and how far it is to blame, 0 to 1.

    ``products`` are (3, cells) of ``cues.edge_products``. A few such roofs prove nothing against
    the image: it is right to show no walls on a crag or a lake.
    """
    both, image, walls = products[:, sure].sum(axis=1, dtype=np.float64)
    unlike = np.interp(both / np.sqrt(image * walls + 1e-12), _CORRELATIONS, (1, 0))
    blame = unlike * np.interp(sure.sum() / (len(sure) + _FEW), _CONFIDENT_SHARES, (0, 1))
    return bool(unlike > 0.5 and sure.sum() > _FEW), float(blame)


def _sample_weight(roofs: int, trees: int, cells: int) -> float:
    """How far a scene with so many examples is believed, 0 to 1."""
    return min(roofs, trees) / (min(roofs, trees) + _FEW + _FEW_SHARE * cells)


def _roc_auc(first: np.ndarray, second: np.ndarray) -> float:
    """Of all pairs; ties count half."""
    first, second = np.sort(first), np.sort(second)
    ranks = np.searchsorted(second, first, "left") + np.searchsorted(second, first, "right")
    return float(ranks.mean() / (2 * len(second)))
