"""Outlines where the DSM is soft: the pixels of a superpixel share their chances of a roof."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..raster.pixels import Pixels
from ..runtime import Job, Store
from ..terrain.filters import highest, radii
from ..terrain.patches import Appearance, Patch, tile_values
from ..terrain.tiles import Tile
from .cues import LOWEST, colour_cues
from .evidence import Evidence
from .network import chance

SCALES = 3.5, 8.0  # metres across a superpixel
LEAST_CHANCE = 0.43  # of a roof: IoU is highest at somewhat under a half
_MOST_SAY = 0.85  # of the superpixels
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
        self, image: Pixels, above: Store, evidence: Evidence, edges: bool, job: Job
    ) -> None:
        self._image, self._above, self._evidence, self._job = image, above, evidence, job
        used = evidence.has_image and evidence.softness
        self._appearance = Appearance(image, job, edges) if used else None

    def candidates(self, tile: Tile) -> Candidates:
        evidence, values = self._evidence, tile_values(self._image, tile)
        above, brightness = evidence.lifted(tile.of(self._above)), values.mean(axis=1)
        known = brightness == brightness
        raised, vegetation = (above >= LOWEST) & known, np.zeros(tile.shape, bool)
        allowed = raised.copy()
        colours = colour_cues(values, evidence.roles) if evidence.has_image else {}
        for name in reversed(colours):  # NDVI has the last word
            vegetation = colours[name] > evidence.scales[name].limit
            if getattr(evidence.given, name) is not None:
                allowed &= ~vegetation
        shadow = (brightness < evidence.shadow) & evidence.has_image
        odds = evidence.odds_under(tile)
        if evidence.given.shadow is not None:
            odds = odds - np.float32(_SHADOW_SAY) * shadow
        chances = least = chance(odds) * allowed
        rough = chances > LEAST_CHANCE
        if self._appearance is not None and chances.max() > _POSSIBLE:
            area = highest(chances > _POSSIBLE, radii(self._image.grid, _MARGIN)) & known
            means = self._shared(self._appearance, values, np.fmax(above, 0), chances, area)
            say, least = np.float32(_MOST_SAY * evidence.softness), means.min(axis=0)
            chances += say * (means.mean(axis=0) - chances)
        cores = allowed & (least > _INTERIOR)
        return Candidates(chances, allowed, raised, vegetation, shadow, rough, cores)

    def _shared(
        self,
        appearance: Appearance,
        values: np.ndarray,
        above: np.ndarray,
        chances: np.ndarray,
        area: np.ndarray,
    ) -> np.ndarray:
        """For each scale, the mean chance in each pixel's superpixel; 0 outside the ``area``."""
        grid, means = self._image.grid, np.zeros((len(SCALES), *area.shape), np.float32)
        features = appearance.features(appearance.from_units(values), above / np.float32(_STOREY))
        patch = Patch(features, area, grid, self._job)
        per_metre = max(1 / grid.resolution, _FEWEST_PIXELS / SCALES[0])
        least = _SPECK if appearance.edges else _FRAGMENT
        for mean, metres in zip(means, SCALES):
            labels = patch.superpixels(metres * per_metre, _COMPACTNESS, least)[area]
            labels = labels.astype(np.intp)
            sizes = np.maximum(np.bincount(labels), 1)
            mean[area] = (np.bincount(labels, chances[area]) / sizes).take(labels)
        return means
