"""Estimate how reliably each image feature distinguishes roofs from trees in one scene.

No reference data is needed: cells that the roof network finds to be clear roofs or clear trees
serve as examples. A feature's reliability, from 0 to 1, rises with its area under the ROC curve on
those examples. ``calibration`` uses the results to weight the vegetation indices, the texture and
the image as a whole. Samples contain only raised cells, those at least 2 m above the ground. The
constants were chosen empirically.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ..network.unet import sigmoid


class FeatureScale(NamedTuple):
    """Convert a feature to a score that is positive for roofs and negative for trees.

    ``step`` is the change in the feature that counts as one step from the ``threshold`` towards a
    roof. It is negative for a vegetation index.
    """

    threshold: float
    step: float
    reliability: float  # 0 to 1

    def score(self, values: np.ndarray) -> np.ndarray:
        """Return the clipped number of steps times half the reliability, and 0 for NaN."""
        steps = (values.astype(np.float32) - np.float32(self.threshold)) * np.float32(1 / self.step)
        steps[np.isnan(steps)] = 0
        return steps.clip(-_MAX_STEPS, _MAX_STEPS) * np.float32(self.reliability / 2)


class TextureModel(NamedTuple):
    """Hold Fisher's linear discriminant between the roofs and the trees of one scene.

    At full reliability, the mean roof scores 1 and the mean tree -1.
    """

    weights: np.ndarray  # float32, one for each feature
    threshold: float
    reliability: float  # 0 to 1

    def score(self, features: np.ndarray) -> np.ndarray:
        """Return the score of each cell of (features, ...) texture features."""
        scores = np.einsum("c,c...->...", self.weights, features)
        return FeatureScale(self.threshold, 1, self.reliability).score(scores)


class _IndexPrior(NamedTuple):
    """Hold the default scale of a vegetation index, and the limits on fitting it."""

    default: FeatureScale  # for a scene with too few roofs or trees to fit its own
    low: float  # the range of a fitted threshold
    high: float
    min_reliability: float


# Plants reflect near infrared whatever the heights suggest, so NDVI is never ignored.
_PRIORS = {
    "ndvi": _IndexPrior(FeatureScale(0.2, -0.07, 1), 0.0, 0.45, 0.5),
    "greenness": _IndexPrior(FeatureScale(0.05, -0.03, 0.7), -0.05, 0.15, 0),
}
_MAX_STEPS = 3  # scores are clipped at this distance from the threshold
_CLEAR_ROOF, _CLEAR_TREE = 0.7, 0.2  # roof probabilities above and below which a cell is an example
_FEW, _FEW_SHARE = 50, 0.003  # examples (a count plus a share of the cells) for half the weight
# Trees are much alike and roofs are not, so a threshold lies nearer to the median tree.
_TOWARDS_TREES = 0.6
# The areas under the ROC curve at which a feature's reliability is 0 and 1.
_INDEX_AUC, _TEXTURE_AUC = (0.55, 0.75), (0.7, 0.9)
_CORRELATIONS = 0.05, 0.11  # of image edges with walls, at which the mismatch is 1 and 0
_CONFIDENT_SHARES = 0.1, 0.2  # shares of confident cells at which a mismatch counts 0 and 1
_SHRINKAGE = 0.3  # of the covariances towards 0, as a few surfaces estimate them poorly


def fit_scales(
    sample: Mapping[str, np.ndarray], logits: np.ndarray, fixed: Mapping[str, float]
) -> dict[str, FeatureScale]:
    """Fit the threshold and the reliability of each vegetation index in ``sample``.

    Each index and the roof ``logits`` are (cells,) arrays. ``fixed`` has the thresholds that the
    user has set. An index that cannot distinguish roofs from trees, as in a noisy or displaced
    image, gets its minimum reliability.
    """
    scales, probability = {}, sigmoid(logits)
    for name, values in sample.items():
        prior, known = _PRIORS[name], values == values
        roofs = values[known & (probability > _CLEAR_ROOF)]
        trees = values[known & (probability < _CLEAR_TREE)]
        threshold, step, reliability = prior.default
        if weight := _sample_weight(len(roofs), len(trees), len(values)):
            auc = _roc_auc(roofs * step, trees * step)
            fitted = float(np.interp(auc, _INDEX_AUC, (0, 1)))
            roof, tree = float(np.median(roofs)), float(np.median(trees))
            between = float(np.clip(roof + _TOWARDS_TREES * (tree - roof), prior.low, prior.high))
            threshold += weight * fitted * (between - threshold)
            reliability = max(reliability + weight * (fitted - reliability), prior.min_reliability)
        if not known.any() or np.ptp(values[known]) < abs(step) / 10:
            reliability = prior.min_reliability
        scales[name] = FeatureScale(fixed.get(name, threshold), step, reliability)
    return scales


def fit_texture(sample: np.ndarray, logits: np.ndarray) -> TextureModel:
    """Fit the discriminant to (features, cells) texture features and (cells,) roof logits.

    Texture has no default model, so its reliability is 0 unless the scene has enough examples.
    """
    probability = sigmoid(logits)
    roofs, trees = sample[:, probability > _CLEAR_ROOF], sample[:, probability < _CLEAR_TREE]
    useless = TextureModel(np.zeros(len(sample), np.float32), 0, 0)
    if min(roofs.shape[1], trees.shape[1]) < 2:
        return useless
    covariance = (np.cov(roofs) + np.cov(trees)) / 2
    difference = roofs.mean(axis=1) - trees.mean(axis=1)
    covariance = (1 - _SHRINKAGE) * covariance + np.diag(_SHRINKAGE * covariance.diagonal() + 1e-3)
    weights = np.linalg.solve(covariance, difference)
    if weights @ difference < 1e-6:
        return useless
    weights = (4 * weights / (weights @ difference)).astype(np.float32)
    roofs, trees = (np.einsum("c,cn->n", weights, each) for each in (roofs, trees))
    fitted = float(np.interp(_roc_auc(roofs, trees), _TEXTURE_AUC, (0, 1)))
    weight = _sample_weight(len(roofs), len(trees), len(logits))
    return TextureModel(weights, float(roofs.mean() + trees.mean()) / 2, weight * fitted)


def image_mismatch(products: np.ndarray, confident: np.ndarray) -> tuple[bool, float]:
    """Return whether the image lacks the walls of the roofs, and its mismatch from 0 to 1.

    ``products`` is (3, cells), from ``features.edge_products``. ``confident`` marks the cells in
    and around confident roofs. The mismatch stays 0 if these are few, because they may be false
    roofs on rock or water, where the image is right to show no walls.
    """
    both, image, walls = products[:, confident].sum(axis=1, dtype=np.float64)
    disagreement = np.interp(both / np.sqrt(image * walls + 1e-12), _CORRELATIONS, (1, 0))
    share = confident.sum() / (len(confident) + _FEW)
    mismatch = disagreement * np.interp(share, _CONFIDENT_SHARES, (0, 1))
    return bool(disagreement > 0.5 and confident.sum() > _FEW), float(mismatch)


def _sample_weight(roofs: int, trees: int, cells: int) -> float:
    """Return the weight, 0 to 1, of a fit to so many examples, relative to the default."""
    return min(roofs, trees) / (min(roofs, trees) + _FEW + _FEW_SHARE * cells)


def _roc_auc(first: np.ndarray, second: np.ndarray) -> float:
    """Return the share of all pairs in which ``first`` exceeds ``second``. Ties count half."""
    first, second = np.sort(first), np.sort(second)
    ranks = np.searchsorted(second, first, "left") + np.searchsorted(second, first, "right")
    return float(ranks.mean() / (2 * len(second)))
