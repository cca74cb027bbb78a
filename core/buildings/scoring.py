"""The odds of a roof in each cell, by the shape of the surface and by the image."""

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
_CELL = 0.499  # metres
_EXTRA_BANDS = 10  # counted as further bands, which makes the tiles smaller
_SMALL_SCENE = 7_000_000  # cells times those bands
_HALO = 24  # cells: little that lies further away changes the odds
_WINDOW_SIDE, _MAX_WINDOWS = (
    200,
    12,
)  # cells across the parts that stand for a scene, and their number
_SHADOW = 0.5  # of the way from the darkest pixels to the median one


class Thresholds(NamedTuple):
    """Thresholds that the user has set; None is automatic."""

    ndvi: float | None = None
    greenness: float | None = None
    roughness: float | None = None  # metres
    shadow: float | None = None  # mean of the bands


class RoofScores:
    """Works on cells of about half a metre, or on the image's pixels if those are larger.

    Drives the current step's progress.
    """

    def __init__(
        self,
        image: Pixels,
        above: Store,
        roles: BandRoles,
        min_height: float,
        limits: Thresholds,
        network: UNet,
        job: Job,
    ) -> None:
        self.roles, self.given = roles, limits
        self._min_height = min(min_height, RAISED_HEIGHT)
        self._factors = factors = radii(image.grid, _CELL)
        with job.step(0.05):
            self._above = above if factors == (1, 1) else block_reduce(above, factors, job)
        with job.step(0.05):
            self.has_image = bool(np.ptp(image.sample(job, 50_000), axis=0).any())
            self._image = reduce_image(image, factors, job) if self.has_image else image
            tone = features.BrightnessScale.of(self._image.sample(job, 50_000).mean(axis=1))
        width, height = image.grid.pixel_size
        self._grid = plain_grid(self._above.shape, (width * factors[1], height * factors[0]))
        usual = tone.black + _SHADOW * tone.span
        self.shadow = usual if limits.shadow is None else limits.shadow
        fixed = {name: limit for name, limit in limits._asdict().items() if limit is not None}
        shape, bands = self._above.shape, len(self._image.bands) + _EXTRA_BANDS
        # A small scene is its own sample, and is then worked through only once.
        small = shape[0] * shape[1] * bands <= _SMALL_SCENE
        side = max(
            min(TILE_SIDE, (max(shape) + 1) // 2), TILE_SIDE // 2
        )  # even that keeps two threads busy
        with job.step(0.15 if small else 0.02):
            tiles = make_tiles(shape, _HALO, bands, side) if small else self._windows(job)
            views = dict(zip((tile[:2] for tile in tiles), job.map(self._view, tiles)))
        with job.step(0.65 if small else 0.08):
            self.calibration = SceneCalibration(
                list(views.values()), network, self.has_image, roles, tone, fixed, job
            )
        views = views if small else {}
        with job.step(1):
            self._odds = map_tiles(
                lambda tile: [self._weigh(tile, views.pop(tile[:2], None), job)],
                *(shape, [np.float16], _HALO, job, bands, side),
            )[0]

    @property
    def thresholds(self) -> Thresholds:
        """Those in use; None for a cue that the bands do not give."""
        scales = self.calibration.scales
        ndvi, green = (scales[n].threshold if n in scales else None for n in Thresholds._fields[:2])
        roughness = (
            features.DEFAULT_ROUGHNESS if self.given.roughness is None else self.given.roughness
        )
        return Thresholds(ndvi, green, roughness, self.shadow if self.has_image else None)

    def lifted(self, above: np.ndarray) -> np.ndarray:
        """What is lower than the network knows is lifted to that height, and keeps its shape."""
        above, lift = np.maximum(above, 0), np.float32(RAISED_HEIGHT - self._min_height)
        return above + lift * np.minimum(above / np.float32(self._min_height), 1) if lift else above

    def odds_under(self, tile: Tile) -> np.ndarray:
        """Their logarithm, for a tile of pixels. They reach a cell beyond what is raised."""
        factors = self._factors
        rows, columns = (
            (max(start // factor - 2, 0), min(stop // factor + 3, length))
            for (start, stop), factor, length in zip(tile[:2], factors, self._odds.shape)
        )
        odds = self._odds.read(*rows)[:, slice(*columns)].astype(np.float32)
        odds = np.fmax(np.where(odds == odds, odds, box_mean(odds, (1, 1))), -MAX_LOGIT)
        down, across = rows[0] * factors[0], columns[0] * factors[1]
        return upsample_bilinear(
            Store(odds),
            factors,
            (tile.rows[0] - down, tile.rows[1] - down),
            (tile.columns[0] - across, tile.columns[1] - across),
        )

    def _windows(self, job: Job) -> list[Tile]:
        """Parts of the scene that have something raised, or else one that has not."""
        rows, columns = (spans(length, _WINDOW_SIDE) for length in self._above.shape)
        tiles = [Tile(down, across, (slice(None),) * 2) for down in rows for across in columns]
        found: list[Tile] = []
        # Steps of the golden ratio scatter them evenly.
        for index in np.argsort(np.arange(len(tiles)) * 0.6180339887 % 1):
            job.check()
            if self._has_raised(tiles[index]):
                found.append(tiles[index])
                if len(found) == _MAX_WINDOWS:
                    break
        return found or tiles[:1]

    def _has_raised(self, tile: Tile) -> bool:
        return bool((tile.of(self._above) >= self._min_height).any())

    def _view(self, tile: Tile) -> TileInputs:
        surface = Surface(self.lifted(tile.of(self._above)), self._grid)
        return TileInputs(surface, partial(tile_values, self._image, tile))

    def _weigh(self, tile: Tile, view: TileInputs | None, job: Job) -> np.ndarray:
        """The logarithm of the odds; NaN where nothing is raised."""
        if not self._has_raised(tile):
            return np.full(tile.shape, np.nan, np.float16)
        view = view or self._view(tile)
        odds = self.calibration.logits(view, job)
        if self.given.roughness is not None:
            odds += features.roughness_bias(view.surface, self.given.roughness)
        return np.where(view.surface.raised, odds, np.nan)
