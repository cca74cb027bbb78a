"""Compute the roof logit of every raised cell of a scene, from its heights and its image.

This is the classification step of building extraction. It works on cells of about 0.5 m, or on the
image's pixels if those are larger. A cell is raised if its height above the ground (the nDSM)
reaches the minimum height. A ``SceneCalibration`` is fitted on sample windows, and then runs the
trained network on every tile. The constants were chosen empirically.
"""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..network.unet import UNet
from ..raster.band_roles import BandRoles
from ..raster.pixels import Pixels
from ..runtime import Job, Store, spans
from ..terrain.filters import box_mean, plain_grid, radii
from ..terrain.pyramid import block_reduce, reduce_image, upsample_bilinear
from ..terrain.superpixels import tile_values
from ..terrain.tiles import TILE_SIDE, Tile, make_tiles, map_tiles
from . import features
from .calibration import MAX_LOGIT, SceneCalibration, TileInputs
from .surface import RAISED_HEIGHT, Surface

WEIGHTS = Path(__file__).with_name("weights.npz")  # the network's; ``training/`` writes the file
_CELL = 0.499  # metres across a cell, before rounding to whole pixels
_EXTRA_BANDS = 10  # the features' memory, counted as further bands to make the tiles smaller
_SMALL_SCENE = 7_000_000  # the most cells times bands for which all tiles stay in memory
_HALO = 24  # cells of tile overlap; more distant cells hardly change a logit
_WINDOW_SIDE, _MAX_WINDOWS = 200, 12  # the sample windows' width in cells, and their number
_SHADOW = 0.5  # the default shadow threshold, as a share of the range from black to median


class Thresholds(NamedTuple):
    """Hold the highest NDVI, greenness and roughness of a roof, and the brightest shadow.

    None means that the threshold is automatic.
    """

    ndvi: float | None = None
    greenness: float | None = None
    roughness: float | None = None  # metres
    shadow: float | None = None  # mean of the bands


class RoofScores:
    """Compute and store the roof logits of a scene.

    ``ndsm`` is (rows, columns) in metres, on the grid of ``image``. A constant image means that
    there is none. ``thresholds`` are those that the user has set.
    """

    def __init__(
        self,
        image: Pixels,
        ndsm: Store,
        roles: BandRoles,
        min_height: float,
        thresholds: Thresholds,
        network: UNet,
        job: Job,
    ) -> None:
        self.roles, self.user_thresholds = roles, thresholds
        self._min_height = min(min_height, RAISED_HEIGHT)
        self._factors = factors = radii(image.grid, _CELL)
        with job.step(0.05):
            self._ndsm = ndsm if factors == (1, 1) else block_reduce(ndsm, factors, job)
        with job.step(0.05):
            self.has_image = bool(np.ptp(image.sample(job, 50_000), axis=0).any())
            self._image = reduce_image(image, factors, job) if self.has_image else image
            tone = features.BrightnessScale.of(self._image.sample(job, 50_000).mean(axis=1))
        width, height = image.grid.pixel_size
        self._grid = plain_grid(self._ndsm.shape, (width * factors[1], height * factors[0]))
        default = tone.black + _SHADOW * tone.span
        self.shadow = default if thresholds.shadow is None else thresholds.shadow
        fixed = {name: value for name, value in thresholds._asdict().items() if value is not None}
        shape, bands = self._ndsm.shape, len(self._image.bands) + _EXTRA_BANDS
        # A small scene is calibrated on all its tiles, whose results are then reused.
        small = shape[0] * shape[1] * bands <= _SMALL_SCENE
        side = max(min(TILE_SIDE, (max(shape) + 1) // 2), TILE_SIDE // 2)  # work for two threads
        with job.step(0.15 if small else 0.02):
            tiles = make_tiles(shape, _HALO, bands, side) if small else self._windows(job)
            inputs = dict(zip((tile[:2] for tile in tiles), job.map(self._inputs, tiles)))
        with job.step(0.65 if small else 0.08):
            self.calibration = SceneCalibration(
                list(inputs.values()), network, self.has_image, roles, tone, fixed, job
            )
        inputs = inputs if small else {}
        with job.step(1):
            self._logits = map_tiles(
                lambda tile: [self._tile_logits(tile, inputs.pop(tile[:2], None), job)],
                *(shape, [np.float16], _HALO, job, bands, side),
            )[0]

    @property
    def thresholds(self) -> Thresholds:
        """Return the thresholds in use, with None for any that the bands do not support."""
        scales = self.calibration.scales
        ndvi, green = (scales[n].threshold if n in scales else None for n in Thresholds._fields[:2])
        user = self.user_thresholds.roughness
        roughness = features.DEFAULT_ROUGHNESS if user is None else user
        return Thresholds(ndvi, green, roughness, self.shadow if self.has_image else None)

    def lift_heights(self, ndsm: np.ndarray) -> np.ndarray:
        """Raise the heights so that a minimum height under 2 m maps to the network's 2 m.

        Everything above the minimum is shifted by the same amount, and so keeps its shape.
        """
        ndsm, lift = np.maximum(ndsm, 0), np.float32(RAISED_HEIGHT - self._min_height)
        return ndsm + lift * np.minimum(ndsm / np.float32(self._min_height), 1) if lift else ndsm

    def logits_in(self, tile: Tile) -> np.ndarray:
        """Return the logits for a tile of image pixels, interpolated bilinearly from the cells.

        The logits extend one cell beyond the raised cells. Further out they are ``-MAX_LOGIT``.
        """
        factors = self._factors
        rows, columns = (
            (max(start // factor - 2, 0), min(stop // factor + 3, length))
            for (start, stop), factor, length in zip(tile[:2], factors, self._logits.shape)
        )
        logits = self._logits.read(*rows)[:, slice(*columns)].astype(np.float32)
        logits = np.fmax(np.where(logits == logits, logits, box_mean(logits, (1, 1))), -MAX_LOGIT)
        origin = rows[0] * factors[0], columns[0] * factors[1]
        window = ((start - at, stop - at) for (start, stop), at in zip(tile[:2], origin))
        return upsample_bilinear(Store(logits), factors, *window)

    def _windows(self, job: Job) -> list[Tile]:
        """Return sample windows that contain raised cells, or the first window if none does."""
        rows, columns = (spans(length, _WINDOW_SIDE) for length in self._ndsm.shape)
        tiles = [Tile(down, across, (slice(None),) * 2) for down in rows for across in columns]
        found: list[Tile] = []
        # Multiples of the golden ratio spread the chosen windows evenly over the scene.
        for index in np.argsort(np.arange(len(tiles)) * 0.6180339887 % 1):
            job.check()
            if self._has_raised(tiles[index]):
                found.append(tiles[index])
                if len(found) == _MAX_WINDOWS:
                    break
        return found or tiles[:1]

    def _has_raised(self, tile: Tile) -> bool:
        return bool((tile.of(self._ndsm) >= self._min_height).any())

    def _inputs(self, tile: Tile) -> TileInputs:
        surface = Surface(self.lift_heights(tile.of(self._ndsm)), self._grid)
        return TileInputs(surface, partial(tile_values, self._image, tile))

    def _tile_logits(self, tile: Tile, cached: TileInputs | None, job: Job) -> np.ndarray:
        """Return the logits of a tile of cells, with NaN where a cell is not raised."""
        if not self._has_raised(tile):
            return np.full(tile.shape, np.nan, np.float16)
        cached = cached or self._inputs(tile)
        logits = self.calibration.logits(cached, job)
        if self.user_thresholds.roughness is not None:
            logits += features.roughness_bias(cached.surface, self.user_thresholds.roughness)
        return np.where(cached.surface.raised, logits, np.nan)
