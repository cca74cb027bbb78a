"""The odds of a roof in each cell, by the shape of the surface and by the image."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..raster.pixels import Pixels
from ..runtime import Job, Store, spans
from ..terrain.filters import box_mean, highest, plain_grid, radii
from ..terrain.patches import tile_values
from ..terrain.pyramid import coarser, finer, reduced
from ..terrain.tiles import Tile, by_tiles
from . import cues
from .network import Network
from .roles import Roles
from .spreading import spread
from .trust import fit_scales

_CELL = 0.499  # metres
_PLANES = 18  # what a tile takes of memory, in bands
_HALO = 24  # cells: little that lies further away changes the odds
_WINDOW, _WINDOWS = 200, 12  # cells across the parts that stand for a scene, and their number
_SHADOW = 0.5  # of the way from the darkest pixels to the median one
# From where to where the walls count less and less as soft, and the crowns as smooth.
_SOFT_WALLS, _SMOOTH_CROWNS = (0.68, 0.75), (0.3, 0.55)
_IMAGE_SAY = 0.55  # beside the shape alone, where walls are sharp
_TEXTURE_SAY = 3.0  # logarithms of odds for each vote against a roof
_ALONG = 0.3  # the say of the surface that a cell belongs to
_SURE = 6.0  # the logarithm of the odds is cut here


class Limits(NamedTuple):
    """Thresholds that the user has set; None is automatic."""

    ndvi: float | None = None
    greenness: float | None = None
    roughness: float | None = None  # metres
    shadow: float | None = None  # mean of the bands


class Evidence:
    """Works on cells of about half a metre, or the DSM's own ``cell`` if that is larger.

    Drives the current step's progress.
    """

    def __init__(
        self,
        image: Pixels,
        above: Store,
        cell: float,
        roles: Roles,
        min_height: float,
        limits: Limits,
        network: Network,
        job: Job,
    ) -> None:
        self.roles, self.given, self._network = roles, limits, network
        self._min_height = min(min_height, cues.LOWEST)
        self._factors = factors = radii(image.grid, max(cell, _CELL))
        with job.step(0.05):
            self._above = above if factors == (1, 1) else coarser(above, factors, job)
        with job.step(0.05):
            self.has_image = bool(np.ptp(image.sample(job, 50_000), axis=0).any())
            self._image = reduced(image, factors, job) if self.has_image else image
            self._tone = cues.Tone.of(self._image.sample(job, 50_000).mean(axis=1))
        width, height = image.grid.pixel_size
        self._grid = plain_grid(self._above.shape, (width * factors[1], height * factors[0]))
        usual = self._tone.black + _SHADOW * self._tone.span
        self.shadow = usual if limits.shadow is None else limits.shadow
        with job.step(0.05):
            self._study(job)
        with job.step(0.85):
            shape, bands = self._above.shape, len(self._image.bands) + _PLANES
            self._odds = by_tiles(
                lambda t: [self._weigh(t, job)], shape, [np.float16], _HALO, job, bands
            )[0]

    @property
    def limits(self) -> Limits:
        """Those in use; None for a cue that the bands do not give."""
        ndvi, green = (
            self.scales[n].limit if n in self.scales else None for n in Limits._fields[:2]
        )
        roughness = cues.ROUGHNESS if self.given.roughness is None else self.given.roughness
        return Limits(ndvi, green, roughness, self.shadow if self.has_image else None)

    def lifted(self, above: np.ndarray) -> np.ndarray:
        """What is lower than the network knows is lifted to that height, and keeps its shape."""
        above, lift = np.maximum(above, 0), np.float32(cues.LOWEST - self._min_height)
        return above + lift * np.minimum(above / np.float32(self._min_height), 1) if lift else above

    def odds_under(self, tile: Tile) -> np.ndarray:
        """Their logarithm, for a tile of pixels. They reach a cell beyond what is raised."""
        factors = self._factors
        rows, columns = (
            (max(start // factor - 2, 0), min(stop // factor + 3, length))
            for (start, stop), factor, length in zip(tile[:2], factors, self._odds.shape)
        )
        odds = self._odds.read(*rows)[:, slice(*columns)].astype(np.float32)
        odds = np.fmax(np.where(odds == odds, odds, box_mean(odds, (1, 1))), -_SURE)
        down, across = rows[0] * factors[0], columns[0] * factors[1]
        return finer(
            Store(odds),
            factors,
            (tile.rows[0] - down, tile.rows[1] - down),
            (tile.columns[0] - across, tile.columns[1] - across),
        )

    def _study(self, job: Job) -> None:
        """Find how soft the walls are, how smooth the crowns, and what the image is worth."""

        def draw(tile: Tile) -> dict[str, np.ndarray]:
            above = self.lifted(tile.of(self._above))
            rim = highest(above < cues.LOWEST, radii(self._grid, 2.0))
            found = {
                "odds": self._network.odds(cues.height_cues(above, self._grid)),
                "rough": cues.roughness(np.fmax(above, 0)),
                "sharp": np.where(rim, cues.sharpness(np.fmax(above, 0), self._grid), np.nan),
            }
            if self.has_image:
                values = tile_values(self._image, tile)
                looks = cues.image_cues(values, above, self._grid, Roles(), self._tone, {})
                found.update(cues.colour_cues(values, self.roles), **cues.textures(looks))
            return {name: cue[above >= cues.LOWEST][::3] for name, cue in found.items()}

        parts = list(job.map(draw, self._windows(job)))
        sample = {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}
        odds, sharp, rough = (sample.pop(name) for name in ("odds", "sharp", "rough"))
        self.softness = _degree(sharp[(odds > 0) & (sharp == sharp)], _SOFT_WALLS)
        self._draped = _degree(rough[odds < 0], _SMOOTH_CROWNS)
        fixed = {name: limit for name, limit in self.given._asdict().items() if limit is not None}
        self.scales = fit_scales(sample, odds, fixed)

    def _windows(self, job: Job) -> list[Tile]:
        """Parts of the scene that have something raised, or else one that has not."""
        rows, columns = (spans(length, _WINDOW) for length in self._above.shape)
        tiles = [Tile(down, across, (slice(None),) * 2) for down in rows for across in columns]
        found: list[Tile] = []
        # Steps of the golden ratio scatter them evenly.
        for index in np.argsort(np.arange(len(tiles)) * 0.6180339887 % 1):
            job.check()
            if (tiles[index].of(self._above) >= self._min_height).any():
                found.append(tiles[index])
                if len(found) == _WINDOWS:
                    break
        return found or tiles[:1]

    def _weigh(self, tile: Tile, job: Job) -> np.ndarray:
        """The logarithm of the odds; NaN where nothing is raised."""
        above, grid = self.lifted(tile.of(self._above)), self._grid
        raised = above >= cues.LOWEST
        if not raised.any():
            return np.full(tile.shape, np.nan, np.float16)
        seen, odds = cues.height_cues(above, grid), np.zeros(tile.shape, np.float32)
        say = (_IMAGE_SAY + (1 - _IMAGE_SAY) * self.softness) * self.has_image
        if self.softness < 1 or not self.has_image:
            job.check()
            odds += np.float32(1 - say) * self._network.odds(seen)
        if self.has_image:
            values = tile_values(self._image, tile)
            looks = cues.image_cues(values, above, grid, self.roles, self._tone, self.scales)
            job.check()
            # Seen from the other side, the network errs in other places.
            turned = [cue[::-1, ::-1] for cue in (*seen, *looks)]
            odds += np.float32(say) * self._network.odds(turned)[::-1, ::-1]
            # Where matching has smoothed the crowns, the scene's own texture must give them away.
            for name, cue in cues.textures(looks).items():
                against = np.minimum(self.scales[name].votes(cue), 0)
                odds += np.float32(_TEXTURE_SAY * self._draped) * against
            # A clipped hedge can have the very shape of a house.
            odds = odds.clip(-_SURE, _SURE) - np.float32(2 * _SURE) * cues.overgrown(looks)
        odds = odds.clip(-_SURE, _SURE)
        (mean,), _ = spread([odds], above, raised, grid.pixel_size)
        odds += np.float32(_ALONG) * (mean - odds)
        if self.given.roughness is not None:
            odds += cues.leniency(np.fmax(above, 0), grid, self.given.roughness)
        return np.where(raised, odds, np.nan)


def _degree(values: np.ndarray, limits: tuple[float, float]) -> float:
    """1 if their median is under both ``limits``, and 0 if it is over both or there are none."""
    return float(np.interp(np.median(values), limits, (1, 0))) if values.size else 0.0
