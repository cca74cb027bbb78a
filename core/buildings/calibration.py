"""Adapt the roof network's predictions to the quality of one scene's surface model and image.

The network runs on the heights alone, and on the heights with the image. The first prediction
supplies examples of roofs and trees in sample tiles. From these, ``SceneCalibration`` measures how
blurred the surface model (DSM) is and how reliable the image is, and then combines the predictions
accordingly. ``scoring`` applies it to all tiles.

A cell is raised if it is at least 2 m above the ground. Walls are soft if the DSM blurs them, as
stereo matching does. The constants were chosen empirically.
"""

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

MAX_LOGIT = 6.0  # logits are clipped to plus or minus this
# Over these ranges of median wall sharpness and tree roughness (m), each degree falls from 1 to 0.
_SOFT_WALLS, _SMOOTH_CROWNS = (0.68, 0.75), (0.3, 0.55)
_MIN_WALL_CELLS = 100  # sampled cells at roof edges that are needed to measure the walls
_CONFIDENT_LOGIT = 3.0  # the height-only logit above which a roof is confident
_HEIGHT_ONLY_WEIGHT = 0.6  # the weight of the height-only prediction on a sharp DSM
_TREE_LOGIT, _ROOF_LOGIT = 4.5, 0.8  # logits per unit of negative and of positive texture score
_SMOOTHING = 0.3  # the weight of the mean logit of the roof or crown that a cell belongs to


class TileInputs:
    """Hold one tile's input features, and cache the predictions that were made from them.

    ``read`` returns the tile's image as float32 (rows, bands, columns).
    """

    def __init__(self, surface: Surface, read: Callable[[], np.ndarray]) -> None:
        self.surface, self.read = surface, read
        self.padded = PaddedInput(features.ALL_FEATURES, surface.heights.shape)
        self.padded.put(0, features.height_features(surface))
        self.from_heights: np.ndarray | None = None  # logits
        self.from_image: tuple[np.ndarray, np.ndarray, np.ndarray] | None = None


class SceneCalibration:
    """Measure a scene's quality on sample ``tiles``, and compute roof logits that allow for it.

    ``fixed`` has the thresholds that the user has set, by name. The attributes are:

    - ``softness``: 0 if the DSM's walls are sharp, up to 1 if they are blurred.
    - ``lacks_walls``: whether the image has no edges at the walls of the confident roofs.
    - ``mismatch``: 0 if the image fits the DSM, up to 1 if it is to be ignored.
    - ``scales``: the threshold and reliability of each vegetation index.
    """

    def __init__(
        self,
        tiles: Sequence[TileInputs],
        network: UNet,
        has_image: bool,
        roles: BandRoles,
        tone: features.BrightnessScale,
        fixed: Mapping[str, float],
        job: Job,
    ) -> None:
        self._network, self._roles, self._tone = network, roles, tone
        with job.step(0.4):
            parts = list(job.map(lambda tile: self._measure_tile(tile, has_image), tiles))
        sample = _pool(tiles, parts)
        logits, sharp, rough = (sample.pop(name) for name in ("logits", "sharp", "rough"))
        rims = sharp == sharp
        # A sample of forest may have no house, but the sides of crowns show nearly the same blur.
        walls = rims & (logits > 0)
        measured = walls if walls.sum() >= _MIN_WALL_CELLS else rims
        self.softness = _ramp(sharp[measured], _SOFT_WALLS)
        self.lacks_walls, self.mismatch = False, 0.0
        if has_image:
            self.lacks_walls, self.mismatch = image_mismatch(*map(sample.pop, ("edges", "roofs")))
        self._smooth_crowns = _ramp(rough[logits < 0], _SMOOTH_CROWNS)
        self.scales = fit_scales(sample, logits, fixed)
        self._texture: TextureModel | None = None
        if has_image and self.mismatch < 1:
            if self.softness and self.scales:
                # Soft heights alone mistake many roofs for trees, which underrates the indices.
                with job.step(0.3):
                    logits = self._image_sample(tiles, job)["logits"]
                    self.scales = fit_scales(sample, logits, fixed)
                for tile in tiles:
                    tile.from_image = None
            with job.step(1):
                sample = self._image_sample(tiles, job)
            self._texture = fit_texture(sample["textures"], sample["logits"])

    @property
    def reliability(self) -> dict[str, float]:
        """Return the weight, from 0 to 1, of each image feature that is in use."""
        found = {name: scale.reliability for name, scale in self.scales.items()}
        found.update({} if self._texture is None else {"texture": self._texture.reliability})
        return {name: value * (1 - self.mismatch) for name, value in found.items()}

    def logits(self, tile: TileInputs, job: Job) -> np.ndarray:
        """Return the roof logit of each cell. It is undefined where a cell is not raised."""
        if self._texture is None:
            logits = self._from_heights(tile).clip(-MAX_LOGIT, MAX_LOGIT)
        else:
            logits, textures, veto = self._with_image(tile, job)
            scores = self._texture.score(textures)
            # Where stereo matching has smoothed the crowns, only the texture identifies trees.
            logits = logits + np.float32(_TREE_LOGIT * self._smooth_crowns) * np.minimum(scores, 0)
            # Positive scores extend down a soft wall, and would enlarge the roof.
            logits += np.float32(_ROOF_LOGIT * (1 - self.softness)) * np.maximum(scores, 0)
            # A clipped hedge can have exactly the shape of a house.
            logits = np.minimum(logits, MAX_LOGIT) - np.float32(2 * MAX_LOGIT) * veto
            logits = np.maximum(logits, -MAX_LOGIT)
            if self.mismatch:
                from_heights = self._from_heights(tile).clip(-MAX_LOGIT, MAX_LOGIT)
                logits += np.float32(self.mismatch) * (from_heights - logits)
        return logits + np.float32(_SMOOTHING) * (tile.surface.mean(logits) - logits)

    def _from_heights(self, tile: TileInputs) -> np.ndarray:
        if tile.from_heights is None:
            tile.from_heights = tile.padded.logits(self._network, features.HEIGHT_FEATURES)
        return tile.from_heights

    def _with_image(self, tile: TileInputs, job: Job) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Return the logits from heights and image, the texture features and the vegetation veto.

        The network is rotated, so that its errors differ from those of the height-only prediction,
        with which it is blended on a sharp DSM.
        """
        if tile.from_image is None:
            values, surface = tile.read(), tile.surface
            planes = features.image_features(values, surface, self._roles, self._tone, self.scales)
            tile.padded.put(features.HEIGHT_FEATURES, planes)
            extras = features.texture_features(planes, surface), features.vegetation_veto(planes)
            del values, planes
            job.check()
            logits = tile.padded.logits(self._network.rotated())
            if self.softness < 1:
                job.check()
                weight = np.float32(_HEIGHT_ONLY_WEIGHT * (1 - self.softness))
                logits += weight * (self._from_heights(tile) - logits)
            tile.from_image = logits, *extras
        return tile.from_image

    def _measure_tile(self, tile: TileInputs, has_image: bool) -> dict[str, np.ndarray]:
        """Return the per-cell measurements that the calibration starts from, by name."""
        surface = tile.surface
        rim = dilate(surface.known & ~surface.raised, radii(surface.grid, 2.0))
        found = {
            "logits": self._from_heights(tile),
            "rough": features.roughness(surface),
            "sharp": np.where(rim, features.wall_sharpness(surface), np.nan),
        }
        if has_image:
            values, roofs = tile.read(), surface.raised & (found["logits"] > _CONFIDENT_LOGIT)
            found["edges"] = features.edge_products(values, surface, self._tone)
            found["roofs"] = dilate(roofs, radii(surface.grid, 3.0))
            found.update(features.smoothed_indices(values, self._roles))
        return found

    def _image_sample(self, tiles: Sequence[TileInputs], job: Job) -> dict[str, np.ndarray]:
        """Return a sample of the logits that use the image, and of the texture features."""
        results = job.map(lambda tile: self._with_image(tile, job), tiles)
        return _pool(tiles, [{"logits": logits, "textures": each} for logits, each, _ in results])


def _pool(tiles: Sequence[TileInputs], parts: list[dict[str, np.ndarray]]) -> dict[str, np.ndarray]:
    """Collect each measurement at every third raised cell of all tiles, along the last axis."""
    cells = [(..., *(axis[::3] for axis in np.nonzero(tile.surface.raised))) for tile in tiles]
    return {
        name: np.concatenate([part[name][index] for part, index in zip(parts, cells)], axis=-1)
        for name in parts[0]
    }


def _ramp(values: np.ndarray, limits: tuple[float, float]) -> float:
    """Map the median of ``values`` linearly from 1 to 0 between ``limits``; 0 if there are none."""
    return float(np.interp(np.median(values), limits, (1, 0))) if values.size else 0.0
