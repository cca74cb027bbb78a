"""Outlines where the DSM is soft: the pixels of a superpixel share their chances of a roof."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..raster.pixels import Pixels
from ..runtime import Job, Store
from ..terrain.filters import highest, radii
from ..terrain.patches import Appearance, Patch, tile_values
from ..terrain.tiles import Tile
from .cues import colour_cues
from .evidence import Evidence
from .network import chance
from .surface import LOWEST

SCALES = 3.5, 8.0  # metres across a superpixel
LEAST_CHANCE = 0.43  # of a roof: IoU is highest at somewhat under a half
# The weights of ``_terms``, from tests/benchmarks/fit_buildings.py.
SAYS = 0.23, 0.56, 0.16, -1.78, 0.11, -3.0
_SHADOW_SAY = 3.0  # of a limit that the user sets, in logarithms of odds
_FEWEST_PIXELS = 4.0  # across the smallest superpixel
_POSSIBLE = 0.15  # the chance from which a pixel is looked at closely
_MARGIN = 3.0  # metres around those that are segmented too
_COMPACTNESS = 0.5
_SPECK, _FRAGMENT = 0.05, 0.3  # shares of a superpixel that ESLIC and SLIC absorb
_STOREY = 15.0  # a step in height that counts as much as a typical difference in colour
_INTERIOR = 0.65  # the chance of a roof in a core


class Candidates(NamedTuple):
    """Of one tile."""

    chances: np.ndarray
    allowed: np.ndarray  # the pixels that may be roof
    raised: np.ndarray
    vegetation: np.ndarray  # by colour alone
    shadow: np.ndarray
    rough: np.ndarray
    cores: np.ndarray


class Outliner:
    """Without ``edges`` the superpixels are plain SLIC's."""

    def __init__(
        self,
        image: Pixels,
        above: Store,
        evidence: Evidence,
        edges: bool,
        job: Job,
        says: Sequence[float] = SAYS,
    ) -> None:
        self._image, self._above, self._evidence, self._job = image, above, evidence, job
        self._says = np.array(says, np.float32)
        self._say = evidence.has_image * evidence.judge.softness * (1 - evidence.judge.misfit)
        self._appearance = Appearance(image, job, edges) if self._say else None

    def candidates(self, tile: Tile) -> Candidates:
        evidence, values = self._evidence, tile_values(self._image, tile)
        above, brightness = evidence.lifted(tile.of(self._above)), values.mean(axis=1)
        known = brightness == brightness
        raised, vegetation = (above >= LOWEST) & known, np.zeros(tile.shape, bool)
        allowed = raised.copy()
        colours = colour_cues(values, evidence.roles) if evidence.has_image else {}
        for name in reversed(colours):  # NDVI has the last word
            vegetation = colours[name] > evidence.judge.scales[name].limit
            if getattr(evidence.given, name) is not None:
                allowed &= ~vegetation
        shadow = (brightness < evidence.shadow) & evidence.has_image
        odds = evidence.odds_under(tile)
        if evidence.given.shadow is not None:
            odds = odds - np.float32(_SHADOW_SAY) * shadow
        chances = chance(odds) * allowed
        rough = chances > LEAST_CHANCE
        if self._appearance is not None and chances.max() > _POSSIBLE:
            area = highest(chances > _POSSIBLE, radii(self._image.grid, _MARGIN)) & known
            labels = self._superpixels(self._appearance, values, above, area)
            shared = self.shared(_terms(labels, chances[area], ~raised[area]), area)
            chances[area] += np.float32(self._say) * (shared - chances[area])
        cores = allowed & (chances > _INTERIOR)
        return Candidates(chances, allowed, raised, vegetation, shadow, rough, cores)

    def shared(self, terms: np.ndarray, area: np.ndarray) -> np.ndarray:
        """The chances of the pixels in ``area``. The fitting of the weights listens in here."""
        return chance(np.einsum("t,tp->p", self._says, terms))

    def _superpixels(
        self, appearance: Appearance, values: np.ndarray, above: np.ndarray, area: np.ndarray
    ) -> list[np.ndarray]:
        """For each scale, the labels of the pixels in ``area``."""
        grid, storeys = self._image.grid, np.fmax(above, 0) / np.float32(_STOREY)
        features = appearance.features(appearance.from_units(values), storeys)
        patch = Patch(features, area, grid, self._job)
        per_metre = max(1 / grid.resolution, _FEWEST_PIXELS / SCALES[0])
        least = _SPECK if appearance.edges else _FRAGMENT
        return [
            patch.superpixels(metres * per_metre, _COMPACTNESS, least)[area].astype(np.intp)
            for metres in SCALES
        ]


def _terms(superpixels: list[np.ndarray], chances: np.ndarray, low: np.ndarray) -> np.ndarray:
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
