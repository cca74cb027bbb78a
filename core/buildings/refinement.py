"""Refine roof probabilities with image superpixels, where the surface model blurs the walls.

This step lies between the network's logits (``scoring``) and the mask (``extraction``). The likely
roofs and a margin around them are segmented at two scales. A logistic regression then predicts each
pixel's probability from its own logit and from statistics of its two superpixels, which moves the
outlines to the image's edges. The result is blended in as far as the walls are soft (blurred) and
the image fits them. With sharp walls or no image, nothing is segmented.

The regression is fitted by ``training/train_buildings.py``. The other constants were chosen
empirically.
"""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..network.unet import sigmoid
from ..raster.pixels import Pixels
from ..runtime import Job, Store
from ..terrain.filters import dilate, radii
from ..terrain.superpixels import TileFeatures, TileSegmenter, tile_values
from ..terrain.tiles import Tile
from .features import vegetation_indices
from .scoring import RoofScores
from .surface import RAISED_HEIGHT

SCALES = 3.5, 8.0  # metres across a superpixel
MIN_PROBABILITY = 0.43  # of a roof pixel; the IoU is highest somewhat under 0.5
COEFFICIENTS = Path(__file__).with_name("coefficients.npz")  # of the regression
_SHADOW_LOGIT = 3.0  # subtracted from pixels darker than a user's shadow threshold
_MIN_SPACING = 4.0  # pixels across the smallest superpixel
_MIN_SEGMENTED = 0.15  # pixels above this probability are segmented
_MARGIN = 3.0  # metres around those pixels that are segmented too
_COMPACTNESS = 0.5  # in units of a typical colour difference
_ESLIC_MIN_SHARE, _SLIC_MIN_SHARE = 0.05, 0.3  # smaller shares of a superpixel are merged
_HEIGHT_UNIT = 15.0  # metres of height that count as much as a typical colour difference
_CORE_PROBABILITY = 0.65  # pixels above this probability are cores


class RoofCandidates(NamedTuple):
    """Hold the (rows, columns) roof ``probability`` of one tile, and its boolean masks.

    - ``raised``: pixels that have an image value and reach the minimum height.
    - ``allowed``: raised pixels that no vegetation threshold of the user excludes.
    - ``vegetation``, ``shadow``: pixels beyond the thresholds of colour and brightness.
    - ``rough``: the roof mask before the refinement.
    - ``cores``: pixels with a high probability after it.
    """

    probability: np.ndarray
    allowed: np.ndarray
    raised: np.ndarray
    vegetation: np.ndarray
    shadow: np.ndarray
    rough: np.ndarray
    cores: np.ndarray


class OutlineRefiner:
    """Compute the refined roof probabilities of a scene, tile by tile.

    ``ndsm`` has the heights above the ground in metres, on the grid of ``image``. ``edges`` chooses
    ESLIC superpixels instead of plain SLIC's. ``coefficients`` weight the ``_predictors``.
    """

    def __init__(
        self,
        image: Pixels,
        ndsm: Store,
        scores: RoofScores,
        edges: bool,
        job: Job,
        coefficients: Sequence[float] | None = None,
    ) -> None:
        self._image, self._ndsm, self._scores, self._job = image, ndsm, scores, job
        with np.load(COEFFICIENTS) as file:
            self._coefficients = np.array(coefficients or file["coefficients"], np.float32)
        calibration = scores.calibration
        self._blend = scores.has_image * calibration.softness * (1 - calibration.mismatch)
        self._scaling = TileFeatures(image, job, edges) if self._blend else None

    def candidates(self, tile: Tile) -> RoofCandidates:
        """Return the roof probabilities and the masks of one tile."""
        scores, values = self._scores, tile_values(self._image, tile)
        ndsm, brightness = scores.lift_heights(tile.of(self._ndsm)), values.mean(axis=1)
        known = brightness == brightness
        raised, vegetation = (ndsm >= RAISED_HEIGHT) & known, np.zeros(tile.shape, bool)
        allowed = raised.copy()
        indices = vegetation_indices(values, scores.roles) if scores.has_image else {}
        for name in reversed(indices):  # NDVI comes last, so it decides ``vegetation``
            vegetation = indices[name] > scores.calibration.scales[name].threshold
            if getattr(scores.user_thresholds, name) is not None:
                allowed &= ~vegetation
        shadow = (brightness < scores.shadow) & scores.has_image
        logits = scores.logits_in(tile)
        if scores.user_thresholds.shadow is not None:
            logits = logits - np.float32(_SHADOW_LOGIT) * shadow
        probability = sigmoid(logits) * allowed
        rough = probability > MIN_PROBABILITY
        if self._scaling is not None and probability.max() > _MIN_SEGMENTED:
            area = dilate(probability > _MIN_SEGMENTED, radii(self._image.grid, _MARGIN)) & known
            labels = self._superpixels(self._scaling, values, ndsm, area)
            refined = self.predict(_predictors(labels, probability[area], ~raised[area]), area)
            probability[area] += np.float32(self._blend) * (refined - probability[area])
        cores = allowed & (probability > _CORE_PROBABILITY)
        return RoofCandidates(probability, allowed, raised, vegetation, shadow, rough, cores)

    def predict(self, predictors: np.ndarray, area: np.ndarray) -> np.ndarray:
        """Return the regression's probabilities for the pixels in ``area``.

        Training overrides this method to record its arguments.
        """
        return sigmoid(np.einsum("t,tp->p", self._coefficients, predictors))

    def _superpixels(
        self, scaling: TileFeatures, values: np.ndarray, ndsm: np.ndarray, area: np.ndarray
    ) -> list[np.ndarray]:
        """Return the superpixel labels of the pixels in ``area``, for each of ``SCALES``."""
        grid, heights = self._image.grid, np.fmax(ndsm, 0) / np.float32(_HEIGHT_UNIT)
        features = scaling.features(scaling.normalise(values), heights)
        segmenter = TileSegmenter(features, area, grid, self._job)
        per_metre = max(1 / grid.resolution, _MIN_SPACING / SCALES[0])
        min_share = _ESLIC_MIN_SHARE if scaling.edges else _SLIC_MIN_SHARE
        return [
            segmenter.superpixels(metres * per_metre, _COMPACTNESS, min_share)[area].astype(np.intp)
            for metres in SCALES
        ]


def _predictors(scales: list[np.ndarray], probability: np.ndarray, low: np.ndarray) -> np.ndarray:
    """Return the regression's (6, pixels) inputs, from the superpixel labels at both ``scales``.

    They are 1 and the pixel's logit, and for each scale the logit of the superpixel's mean
    probability and its share of ``low`` (not raised) pixels. A superpixel that also covers ground
    is usually a street or a shadow on a soft wall.
    """
    found = [np.ones_like(probability), _logit(probability)]
    for labels in scales:
        sizes = np.maximum(np.bincount(labels), 1)
        mean, share = (np.bincount(labels, each) / sizes for each in (probability, low))
        found += [each.astype(np.float32).take(labels) for each in (_logit(mean), share)]
    return np.array(found)


def _logit(probability: np.ndarray) -> np.ndarray:
    """Return the logit, softened so that it stays within about ±4."""
    return np.log((probability + 0.02) / (1.02 - probability))
