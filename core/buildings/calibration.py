"""The network's odds of a roof, weighed by what parts of the scene show of its sensors."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Callable

import numpy as np

from ..network.unet import PaddedInput, UNet
from ..raster.band_roles import BandRoles
from ..runtime import Job
from ..terrain.filters import dilate, radii
from . import features
from .reliability import TextureModel, fit_scales, fit_texture, image_mismatch
from .surface import Surface

MAX_LOGIT = 6.0  # the logarithm of the odds is cut here
# From where to where the walls count less and less as soft, and the crowns as smooth.
_SOFT_WALLS, _SMOOTH_CROWNS = (0.68, 0.75), (0.3, 0.55)
_MIN_WALL_CELLS = 100  # cells of the sample
_CONFIDENT_LOGIT = 3.0  # logarithm of the odds by shape
_HEIGHT_ONLY_WEIGHT = 0.6  # of the heights alone, where walls are sharp
_TREE_TEXTURE_LOGIT, _ROOF_TEXTURE_LOGIT = (
    4.5,
    0.8,
)  # logarithms of odds for each vote of the texture
_SMOOTHING = 0.3  # the say of the surface that a cell belongs to


class TileInputs:
    """A part of the scene, and what has been worked out of it so far.

    ``read`` gives the image's float32 (rows, bands, columns).
    """

    def __init__(self, surface: Surface, read: Callable[[], np.ndarray]) -> None:
        self.surface, self.read = surface, read
        self.frame = PaddedInput(
            features.HEIGHT_FEATURES + features.IMAGE_FEATURES, surface.heights.shape
        )
        self.frame.put(0, features.height_features(surface))
        self.by_shape: np.ndarray | None = None  # odds
        self.by_image: tuple[np.ndarray, np.ndarray, np.ndarray] | None = None


class SceneCalibration:
    """Learns from ``views`` how soft the walls are, how smooth the crowns, and what to trust.

    ``fixed`` has the limits of colour that the user has set. Drives the step's progress.
    """

    def __init__(
        self,
        views: Sequence[TileInputs],
        network: UNet,
        has_image: bool,
        roles: BandRoles,
        tone: features.BrightnessScale,
        fixed: Mapping[str, float],
        job: Job,
    ) -> None:
        self._network, self._roles, self._tone = network, roles, tone
        with job.step(0.4):
            parts = list(job.map(lambda view: self._first_look(view, has_image), views))
        sample = _pool_samples(views, parts)
        odds, sharp, rough = (sample.pop(name) for name in ("odds", "sharp", "rough"))
        rims = sharp == sharp
        # The sample of a wide wood may have no house, but its crowns' flanks tell nearly the same.
        walls = rims & (odds > 0)
        self.softness = _falling_ramp(
            sharp[walls if walls.sum() >= _MIN_WALL_CELLS else rims], _SOFT_WALLS
        )
        self.lacks_walls, self.misfit = False, 0.0
        if has_image:
            self.lacks_walls, self.misfit = image_mismatch(sample.pop("edges"), sample.pop("sure"))
        self._draped = _falling_ramp(rough[odds < 0], _SMOOTH_CROWNS)
        self.scales = fit_scales(sample, odds, fixed)
        self._texture: TextureModel | None = None
        if has_image and self.misfit < 1:
            if self.softness and self.scales:
                # Soft heights alone take many roofs for trees, and so make too little of colour.
                with job.step(0.3):
                    self.scales = fit_scales(sample, self._second_look(views, job)["odds"], fixed)
                for view in views:
                    view.by_image = None
            with job.step(1):
                sample = self._second_look(views, job)
            self._texture = fit_texture(sample["textures"], sample["odds"])

    @property
    def reliability(self) -> dict[str, float]:
        """In each cue of the image that is in use, 0 to 1."""
        found = {name: scale.reliability for name, scale in self.scales.items()}
        found.update({} if self._texture is None else {"texture": self._texture.reliability})
        return {name: trust * (1 - self.misfit) for name, trust in found.items()}

    def logits(self, view: TileInputs, job: Job) -> np.ndarray:
        """Their logarithm. It means nothing where nothing is raised."""
        if self._texture is None:
            odds = self._by_shape(view).clip(-MAX_LOGIT, MAX_LOGIT)
        else:
            odds, textures, overgrown = self._by_image(view, job)
            votes = self._texture.score(textures)
            # Where matching has smoothed the crowns, the scene's own texture must give them away.
            odds = odds + np.float32(_TREE_TEXTURE_LOGIT * self._draped) * np.minimum(votes, 0)
            # The votes reach down a soft wall, and would fatten the roof.
            odds += np.float32(_ROOF_TEXTURE_LOGIT * (1 - self.softness)) * np.maximum(votes, 0)
            # A clipped hedge can have the very shape of a house.
            odds = np.maximum(
                np.minimum(odds, MAX_LOGIT) - np.float32(2 * MAX_LOGIT) * overgrown, -MAX_LOGIT
            )
            if self.misfit:
                odds += np.float32(self.misfit) * (
                    self._by_shape(view).clip(-MAX_LOGIT, MAX_LOGIT) - odds
                )
        return odds + np.float32(_SMOOTHING) * (view.surface.mean(odds) - odds)

    def _by_shape(self, view: TileInputs) -> np.ndarray:
        if view.by_shape is None:
            view.by_shape = view.frame.logits(self._network, features.HEIGHT_FEATURES)
        return view.by_shape

    def _by_image(self, view: TileInputs, job: Job) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The network's odds, the textures, and what is overgrown."""
        if view.by_image is None:
            looks = features.image_features(
                view.read(), view.surface, self._roles, self._tone, self.scales
            )
            view.frame.put(features.HEIGHT_FEATURES, looks)
            extras = features.texture_features(looks, view.surface), features.vegetation_veto(looks)
            del looks
            job.check()
            odds = view.frame.logits(self._network.rotated())
            if self.softness < 1:
                job.check()
                say = np.float32(_HEIGHT_ONLY_WEIGHT * (1 - self.softness))
                odds += say * (self._by_shape(view) - odds)
            view.by_image = odds, *extras
        return view.by_image

    def _first_look(self, view: TileInputs, has_image: bool) -> dict[str, np.ndarray]:
        surface = view.surface
        rim = dilate(surface.known & ~surface.raised, radii(surface.grid, 2.0))
        found = {
            "odds": self._by_shape(view),
            "rough": features.roughness(surface),
            "sharp": np.where(rim, features.wall_sharpness(surface), np.nan),
        }
        if has_image:
            values, roofs = view.read(), surface.raised & (found["odds"] > _CONFIDENT_LOGIT)
            found["edges"] = features.edge_products(values, surface, self._tone)
            found["sure"] = dilate(roofs, radii(surface.grid, 3.0))
            found.update(features.smoothed_indices(values, self._roles))
        return found

    def _second_look(self, views: Sequence[TileInputs], job: Job) -> dict[str, np.ndarray]:
        looks = job.map(lambda view: self._by_image(view, job), views)
        return _pool_samples(views, [{"odds": odds, "textures": each} for odds, each, _ in looks])


def _pool_samples(
    views: Sequence[TileInputs], parts: list[dict[str, np.ndarray]]
) -> dict[str, np.ndarray]:
    """Each cue in a third of the raised cells of all views, along its last axis."""
    cells = [np.nonzero(view.surface.raised) for view in views]
    return {
        name: np.concatenate(
            [
                part[name][..., rows[::3], columns[::3]]
                for part, (rows, columns) in zip(parts, cells)
            ],
            axis=-1,
        )
        for name in parts[0]
    }


def _falling_ramp(values: np.ndarray, limits: tuple[float, float]) -> float:
    """1 if their median is under both ``limits``, and 0 if it is over both or there are none."""
    return float(np.interp(np.median(values), limits, (1, 0))) if values.size else 0.0
