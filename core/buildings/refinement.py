"""Outlines where the DSM is soft: the pixels of a superpixel share their chances of a roof."""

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
MIN_PROBABILITY = 0.43  # of a roof: IoU is highest at somewhat under a half
COEFFICIENTS = Path(__file__).with_name("coefficients.npz")  # of the regression
_SHADOW_LOGIT = 3.0  # of a limit that the user sets, in logarithms of odds
_MIN_SPACING = 4.0  # across the smallest superpixel
_REFINE_PROBABILITY = 0.15  # the chance from which a pixel is looked at closely
_MARGIN = 3.0  # metres around those that are segmented too
_COMPACTNESS = 0.5
_ESLIC_MIN_SHARE, _SLIC_MIN_SHARE = 0.05, 0.3  # shares of a superpixel that ESLIC and SLIC absorb
_HEIGHT_UNIT = 15.0  # a step in height that counts as much as a typical difference in colour
_CORE_PROBABILITY = 0.65  # the chance of a roof in a core


class RoofCandidates(NamedTuple):
    """Of one tile."""

    chances: np.ndarray
    allowed: np.ndarray  # the pixels that may be roof
    raised: np.ndarray
    vegetation: np.ndarray  # by colour alone
    shadow: np.ndarray
    rough: np.ndarray
    cores: np.ndarray


class OutlineRefiner:
    """Without ``edges`` the superpixels are plain SLIC's."""

    def __init__(
        self,
        image: Pixels,
        above: Store,
        evidence: RoofScores,
        edges: bool,
        job: Job,
        coefficients: Sequence[float] | None = None,
    ) -> None:
        self._image, self._above, self._evidence, self._job = image, above, evidence, job
        with np.load(COEFFICIENTS) as file:
            self._coefficients = np.array(coefficients or file["coefficients"], np.float32)
        self._say = (
            evidence.has_image * evidence.calibration.softness * (1 - evidence.calibration.misfit)
        )
        self._appearance = TileFeatures(image, job, edges) if self._say else None

    def candidates(self, tile: Tile) -> RoofCandidates:
        evidence, values = self._evidence, tile_values(self._image, tile)
        above, brightness = evidence.lifted(tile.of(self._above)), values.mean(axis=1)
        known = brightness == brightness
        raised, vegetation = (above >= RAISED_HEIGHT) & known, np.zeros(tile.shape, bool)
        allowed = raised.copy()
        colours = vegetation_indices(values, evidence.roles) if evidence.has_image else {}
        for name in reversed(colours):  # NDVI has the last word
            vegetation = colours[name] > evidence.calibration.scales[name].threshold
            if getattr(evidence.given, name) is not None:
                allowed &= ~vegetation
        shadow = (brightness < evidence.shadow) & evidence.has_image
        odds = evidence.odds_under(tile)
        if evidence.given.shadow is not None:
            odds = odds - np.float32(_SHADOW_LOGIT) * shadow
        chances = sigmoid(odds) * allowed
        rough = chances > MIN_PROBABILITY
        if self._appearance is not None and chances.max() > _REFINE_PROBABILITY:
            area = dilate(chances > _REFINE_PROBABILITY, radii(self._image.grid, _MARGIN)) & known
            labels = self._superpixels(self._appearance, values, above, area)
            shared = self.shared(_predictors(labels, chances[area], ~raised[area]), area)
            chances[area] += np.float32(self._say) * (shared - chances[area])
        cores = allowed & (chances > _CORE_PROBABILITY)
        return RoofCandidates(chances, allowed, raised, vegetation, shadow, rough, cores)

    def shared(self, terms: np.ndarray, area: np.ndarray) -> np.ndarray:
        """The chances of the pixels in ``area``. The fitting of the weights listens in here."""
        return sigmoid(np.einsum("t,tp->p", self._coefficients, terms))

    def _superpixels(
        self, appearance: TileFeatures, values: np.ndarray, above: np.ndarray, area: np.ndarray
    ) -> list[np.ndarray]:
        """For each scale, the labels of the pixels in ``area``."""
        grid, storeys = self._image.grid, np.fmax(above, 0) / np.float32(_HEIGHT_UNIT)
        features = appearance.features(appearance.from_units(values), storeys)
        patch = TileSegmenter(features, area, grid, self._job)
        per_metre = max(1 / grid.resolution, _MIN_SPACING / SCALES[0])
        least = _ESLIC_MIN_SHARE if appearance.edges else _SLIC_MIN_SHARE
        return [
            patch.superpixels(metres * per_metre, _COMPACTNESS, least)[area].astype(np.intp)
            for metres in SCALES
        ]


def _predictors(superpixels: list[np.ndarray], chances: np.ndarray, low: np.ndarray) -> np.ndarray:
    """(terms, pixels): 1, the pixel's odds, and each superpixel's odds and share of low pixels.

    A superpixel that also covers ground is mostly a street or a shadow on a soft wall.
    """
    found = [np.ones_like(chances), _logit(chances)]
    for labels in superpixels:
        sizes = np.maximum(np.bincount(labels), 1)
        mean, share = (np.bincount(labels, each) / sizes for each in (chances, low))
        found += [each.astype(np.float32).take(labels) for each in (_logit(mean), share)]
    return np.array(found)


def _logit(chances: np.ndarray) -> np.ndarray:
    """The logarithm of the odds, kept within about ±4."""
    return np.log((chances + 0.02) / (1.02 - chances))
