"""The odds of a roof in each cell: by the shape of the surface first, and then with the image."""

from __future__ import annotations

import math
from typing import Callable, NamedTuple

import numpy as np

from ..raster.pixels import Pixels
from ..runtime import Job, Span, Store, spans
from ..terrain.filters import box_mean, highest, plain_grid, radii
from ..terrain.patches import tile_values
from ..terrain.pyramid import coarser, finer, reduced
from ..terrain.tiles import Tile, by_tiles
from . import cues
from .network import Cues, Network, Weights, chance, painted, picked
from .roles import Roles
from .spreading import spread
from .trust import Scale, fit_scales

_CELL = 0.499  # metres
_HALO = 14.0  # metres
_SAMPLE_CELLS = 60_000
# Shares of the way from the darkest pixels to the median one.
_SHADOW, _FLOOR = 0.5, 0.25
_CLEAR_SHAPE = 0.5, 2.0  # logarithms of odds
_SHARP, _SOFT = 0.78, 0.6  # ``cues.sharpness`` at the rims of roofs


class Limits(NamedTuple):
    """Thresholds that the user has set; None is automatic."""

    ndvi: float | None = None
    greenness: float | None = None
    roughness: float | None = None  # metres
    shadow: float | None = None  # mean of the bands


class Evidence:
    """Works on cells of about half a metre, or the DSM's own ``cell`` if that is larger.

    ``weigh`` takes all steps. The fitting of the weights takes them one by one.
    """

    roof: Store  # the logarithm of the odds in each cell; NaN if it is not raised

    def __init__(
        self,
        image: Pixels,
        above: Store,
        cell: float,
        roles: Roles,
        min_height: float,
        limits: Limits,
        job: Job,
    ) -> None:
        self.roles, self.given = roles, limits
        self.factors = radii(image.grid, max(cell, _CELL))
        self._above = above if self.factors == (1, 1) else coarser(above, self.factors, job)
        width, height = image.grid.pixel_size
        self.grid = plain_grid(
            self._above.shape, (width * self.factors[1], height * self.factors[0])
        )
        self._min_height = min(min_height, cues.LOWEST)
        sample = image.sample(job, 50_000)
        self.has_image = bool(np.ptp(sample, axis=0).any())
        self._image = reduced(image, self.factors, job) if self.has_image else image
        # Brightness is compared by ratios: without haze, and with a floor to keep noise down.
        self._black, middle = np.percentile(sample.mean(axis=1), [0.5, 50]).tolist()
        self._floor = _FLOOR * (middle - self._black) or 1.0
        usual = self._black + _SHADOW * (middle - self._black)
        self.shadow = usual if limits.shadow is None else limits.shadow
        self.scales: dict[str, Scale] = {}
        self.softness = 0.0  # of the walls in the DSM, 0 to 1
        self._seen: dict[str, Store] = {}

    @property
    def limits(self) -> Limits:
        """Those in use; None for a cue that the bands do not give."""
        ndvi, green = (
            self.scales[n].limit if n in self.scales else None for n in Limits._fields[:2]
        )
        roughness = cues.ROUGHNESS if self.given.roughness is None else self.given.roughness
        return Limits(ndvi, green, roughness, self.shadow if self.has_image else None)

    def weigh(self, weights: Weights, job: Job) -> None:
        """Drives the current step's progress."""
        with job.step(0.55):
            shape = self._odds(self.shape_cues, weights.shape, job)
        with job.step(0.2):
            self.study(shape, job)
        with job.step(0.25):
            self.roof = self._odds(self.roof_cues, weights.roof, job, self.given.roughness)

    def lifted(self, above: np.ndarray) -> np.ndarray:
        """Lower buildings than the weights know are lifted to that height, and keep their shape."""
        above, lift = np.fmax(above, 0), np.float32(cues.LOWEST - self._min_height)
        return above + lift * np.minimum(above / np.float32(self._min_height), 1) if lift else above

    def heights(self, tile: Tile) -> np.ndarray:
        return self.lifted(tile.of(self._above))

    def raised(self, tile: Tile) -> np.ndarray:
        return self.heights(tile) >= cues.LOWEST

    def shape_cues(self, tile: Tile) -> Cues:
        return cues.shape_cues(self.heights(tile), self.grid)

    def study(self, shape: Store, job: Job) -> None:
        """With the odds by ``shape``, find how soft the walls are and what the image is worth."""
        self._shape = shape
        names = ["sharpness"]
        if self.has_image:
            names += ["lines", "lines_wide", "clutter", "brightness", "dark"]
            names += cues.colour_cues(self._image.values(0, 1), self.roles)
        with job.step(0.9):
            found = self._by_tiles(self._measure, names, job)
        self._seen = dict(zip(names, found))
        step = math.ceil(math.sqrt(math.prod(shape.shape) / _SAMPLE_CELLS))

        def draw(span: Span) -> list[np.ndarray]:
            parts = [store.read(*span)[::step, ::step] for store in (shape, *found)]
            return [part[parts[0] == parts[0]].astype(np.float32) for part in parts]

        parts = job.map(draw, spans(shape.shape[0], step * max(shape.strips()[0][1] // step, 1)))
        odds, sharp, *rest = map(np.concatenate, zip(*parts))
        if (walls := sharp[(odds > 0) & (sharp == sharp)]).size:
            self.softness = float(np.interp(np.median(walls), (_SOFT, _SHARP), (1, 0)))
        sample = {name: values for name, values in zip(names[1:], rest) if name != "dark"}
        fixed = {name: limit for name, limit in self.given._asdict().items() if limit is not None}
        self.scales, self._bias = fit_scales(sample, odds, fixed)
        del self._seen["sharpness"]

    def roof_cues(self, tile: Tile) -> Cues:
        above, shape, grid = self.heights(tile), tile.of(self._shape), self.grid
        raised, chances = above >= cues.LOWEST, chance(shape)
        found = {
            name: scale.votes(tile.of(self._seen[name])) for name, scale in self.scales.items()
        }
        if self.has_image:
            dark = np.fmax(tile.of(self._seen["dark"]).astype(np.float32), 0)
            # Shade hides the colour and the texture of leaves.
            for name in self.scales:
                found[name] -= np.maximum(found[name], 0) * dark
        found["shape"] = np.fmax(shape.astype(np.float32), -6) / 3
        means, _ = spread(list(found.values()), above, raised, grid.pixel_size)
        found.update({f"{name}_along": mean for name, mean in zip(list(found), means)})
        # What clearly has the shape of a roof may be as dark or as green as it likes.
        doubt = np.interp(3 * found["shape_along"], _CLEAR_SHAPE, (1, 0)).astype(np.float32)
        for name in [name for name in found if name.startswith(("brightness", "greenness"))]:
            found[name] = np.maximum(found[name], found[name] * doubt)
        # That a thing is green says more than that it is not.
        for name in [name for name in found if name.startswith(("ndvi", "greenness"))]:
            found[f"{name}_plants"] = np.minimum(found[name], 0)
            found[name] = np.maximum(found[name], 0)
        for name, metres in (("roofs_near", 1.5), ("roofs_far", 5.0)):
            reach = radii(grid, metres)
            share = cues.local_mean(raised, reach) + np.float32(0.01)
            found[name] = cues.local_mean(chances, reach) / share * 2 - 1
        found["best_near"] = highest(found["shape"], radii(grid, 1.5))
        found["bias"] = np.full(above.shape, self._bias / 2, np.float32)
        found["soft"] = np.full(above.shape, self.softness, np.float32)
        return {**found, **cues.level_cues(above, grid)}

    def roof_under(self, tile: Tile) -> np.ndarray:
        """The odds for a tile of pixels. They reach a cell beyond what is raised."""
        rows, columns = (
            (max(start // factor - 2, 0), min(stop // factor + 3, length))
            for (start, stop), factor, length in zip(tile[:2], self.factors, self.roof.shape)
        )
        odds = self.roof.read(*rows)[:, slice(*columns)].astype(np.float32)
        odds = np.fmax(np.where(odds == odds, odds, box_mean(odds, (1, 1))), -6)
        down, across = rows[0] * self.factors[0], columns[0] * self.factors[1]
        return finer(
            Store(odds),
            self.factors,
            (tile.rows[0] - down, tile.rows[1] - down),
            (tile.columns[0] - across, tile.columns[1] - across),
        )

    def darkness(self, brightness: np.ndarray) -> np.ndarray:
        """1 in deep shadow, a half at its limit, and 0 in the light."""
        return np.clip(0.5 + (self.shadow - brightness) / np.float32(3 * self._floor), 0, 1)

    def _measure(self, tile: Tile) -> Cues:
        above = self.heights(tile)
        rim = (above >= cues.LOWEST) & highest(above < cues.LOWEST, radii(self.grid, 2.0))
        found = {"sharpness": np.where(rim, cues.sharpness(above, self.grid), np.nan)}
        if self.has_image:
            values = tile_values(self._image, tile)
            brightness = values.mean(axis=1)
            found["dark"] = self.darkness(brightness)
            brightness = np.maximum(brightness - self._black, 0) + np.float32(self._floor)
            found.update(cues.texture_cues(brightness, self.grid))
            for name, cue in cues.colour_cues(values, self.roles).items():
                found[name] = box_mean(cue, (1, 1))
        return found

    def _odds(
        self,
        measure: Callable[[Tile], Cues],
        network: Network,
        job: Job,
        roughness: float | None = None,
    ) -> Store:
        def work(tile: Tile) -> Cues:
            raised = self.raised(tile)
            odds = painted(network.odds(picked(measure(tile), raised)), raised)
            if roughness is not None:
                odds += cues.leniency(self.heights(tile), self.grid, roughness)
            return {"odds": odds}

        return self._by_tiles(work, ["odds"], job)[0]

    def _by_tiles(self, work: Callable[[Tile], Cues], names: list[str], job: Job) -> list[Store]:
        def run(tile: Tile) -> list[np.ndarray]:
            if not self.raised(tile).any():
                return [np.full(tile.shape, np.nan, np.float16)] * len(names)
            found = work(tile)
            return [found[name].astype(np.float16) for name in names]

        halo, dtypes = min(max(radii(self.grid, _HALO, 8)), 100), [np.float16] * len(names)
        return by_tiles(run, self._above.shape, dtypes, halo, job, len(self._image.bands))
