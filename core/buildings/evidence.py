"""What speaks for a roof at each pixel, and the rough mask that follows from it."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ..raster.grid import Grid
from ..runtime import Job, Span, Store, spans
from ..terrain.filters import box_sum, highest, lowest, plain_grid, radii
from ..terrain.patches import tile_values
from ..terrain.tiles import Tile, by_tiles
from .cues import colour_cues, surface_cues, texture_cues
from .roles import Roles
from .site import Site
from .spreading import spread
from .votes import RULES, fit_limits, tally, unpainted

_HALO = 6.0  # metres: the reach of the widest cue
_SAMPLE_PIXELS = 400_000
# Shares of the way from the darkest pixels to the median one.
_SHADOW, _FLOOR = 0.4, 0.25
_AGAINST_SHADOW = 0.5  # votes
_AGAINST_LOW = 1.0  # votes at the least height, fading over a metre: vans and hedges are low
_MOST_FOR_SHAPE = 4.0  # so that a clear NDVI outvotes a clipped hedge
_OWN_SAY = 0.2  # of a pixel's votes; the rest come from the surface around it
_SURE = 1.5  # votes that some part of each building must have
_WALL_REACH, _WALL_FOOT = 1.5, 0.4  # metres, and a share of the greatest height that near
_CLEAR_FORM = 1.25  # votes of shape and texture that outweigh darkness and green
_WALL_DROP, _WALL_DROP_SHARE = 1.5, 0.75  # metres, or this share of the least height if less
_WALLED, _UNWALLED = 0.25, 0.75  # shares of a rim that lack a wall


class Limits(NamedTuple):
    """Thresholds that the user has set; None is automatic."""

    ndvi: float | None = None
    greenness: float | None = None
    roughness: float | None = None  # metres
    shadow: float | None = None  # mean of the bands


class Verdict(NamedTuple):
    """Of one tile."""

    votes: np.ndarray  # float32: positive for a roof
    colour: np.ndarray  # the votes of the pixel's own colour
    raised: np.ndarray
    vegetation: np.ndarray  # by colour alone
    shadow: np.ndarray
    rough: np.ndarray  # raised, and taken for neither tree nor shade
    sure: np.ndarray


class Evidence:
    """Measures the cues and fits their limits to the scene. Drives the current step's progress."""

    def __init__(
        self, site: Site, roles: Roles, above: Store, min_height: float, limits: Limits, job: Job
    ) -> None:
        image = site.image
        self._image, self._roles, self._above = image, roles, above
        self._min_height, self._given = min_height, limits
        darkest, middle = np.percentile(image.sample(job, 50_000).mean(axis=1), [0.5, 50])
        self._shadow = limits.shadow
        if self._shadow is None:
            self._shadow = float(darkest + _SHADOW * (middle - darkest))
        # Brightness is compared by ratios: without haze, and with a floor to keep noise down.
        self._black = float(darkest)
        self._floor = _FLOOR * float(middle - self._black) or 1.0
        with job.step(0.9):
            self._cues = self._measure(site.measured, site.cell, job)
        with job.step(0.1):
            self._limits = self._fit(job)

    @property
    def limits(self) -> Limits:
        """Those in use; None for a cue that the bands do not give."""
        found = self._limits
        roughness = math.exp(found["roughness"])
        return Limits(found.get("ndvi"), found.get("greenness"), roughness, self._shadow)

    def judge(self, tile: Tile, values: np.ndarray) -> Verdict:
        """``values`` are the tile's pixels."""
        above, grid = tile.of(self._above), self._image.grid
        colours, brightness = colour_cues(values, self._roles), values.mean(axis=1)
        shadow = brightness < self._shadow
        raised = (above >= self._min_height) & ~np.isnan(brightness) & ~_wall_feet(above, grid)
        green = {name: cue > self._limits[name] for name, cue in colours.items()}
        for name in green.keys() & _fixed(self._given).keys():
            raised &= ~green[name]
        vegetation = green.get("ndvi", green.get("greenness", np.zeros(tile.shape, bool)))
        if not raised.any():
            none = np.zeros(tile.shape, np.float32)
            return Verdict(none, none, raised, vegetation, shadow, raised, raised)
        cues = {name: tile.of(store).astype(np.float32) for name, store in self._cues.items()}
        gentle = self._gentle_rim(above, raised)
        form = tally(cues, self._limits, np.zeros_like(raised))
        # What has walls and the form of a roof may be as dark or as green as it likes.
        built = raised & (gentle < _WALLED)
        built &= spread(form, above, raised, grid.pixel_size) > _CLEAR_FORM
        shade = shadow & ~built
        colour = tally(unpainted(colours, self._limits, built), self._limits, shade)
        votes = np.minimum(tally(cues, self._limits, shade), _MOST_FOR_SHAPE)
        votes += colour - shade * np.float32(_AGAINST_SHADOW)
        votes -= _AGAINST_LOW * np.fmin(np.fmax(self._min_height + 1 - above, 0), 1)
        votes = _OWN_SAY * votes + (1 - _OWN_SAY) * spread(votes, above, raised, grid.pixel_size)
        rough = raised & (box_sum(votes * raised, radii(grid, 1.0)) > 0)
        # Filled heights prove nothing: a pond between trees is filled up to their crowns.
        sure = lowest(raised & (votes > _SURE) & ~np.isnan(cues["roughness"]), radii(grid, 0.5))
        sure &= gentle < _UNWALLED
        return Verdict(votes, colour, raised, vegetation, shadow, rough, sure)

    def _gentle_rim(self, above: np.ndarray, raised: np.ndarray) -> np.ndarray:
        """The share of the rim around each raised pixel that runs out into the ground.

        A bank or a hilltop is as smooth and calm as a roof, but it has no walls.
        """
        grid = self._image.grid
        rim = raised & highest(above < self._min_height, (1, 1))
        drop = above - lowest(above, radii(grid, _WALL_REACH))
        gentle = drop < min(_WALL_DROP, _WALL_DROP_SHARE * self._min_height)
        return spread(gentle, above, raised, grid.pixel_size, rim)

    def _measure(self, measured: Store, cell: float, job: Job) -> dict[str, Store]:
        grid = plain_grid(measured.shape, self._image.grid.pixel_size)
        names = "roughness", "walls", "lines", "clutter"

        def measure(tile: Tile) -> list[np.ndarray]:
            if not (tile.of(self._above) >= self._min_height).any():
                return [np.full(tile.shape, np.nan, np.float16)] * len(names)
            brightness = tile_values(self._image, tile).mean(axis=1) - np.float32(self._black)
            cues = texture_cues(np.maximum(brightness, 0) + np.float32(self._floor), grid)
            job.check()
            cues.update(surface_cues(tile.of(measured), grid, cell))
            return [cues[name].astype(np.float16) for name in names]

        halo = min(max(radii(grid, max(_HALO, 5 * cell), 5)), 100)
        dtypes, bands = [np.float16] * len(names), len(self._image.bands)
        return dict(zip(names, by_tiles(measure, measured.shape, dtypes, halo, job, bands)))

    def _fit(self, job: Job) -> dict[str, float]:
        image = self._image
        step = math.ceil(math.sqrt(image.valid_count / _SAMPLE_PIXELS))

        def draw(span: Span) -> dict[str, np.ndarray]:
            values = image.values(*span, step)
            found = colour_cues(values, self._roles)
            found["brightness"] = values.mean(axis=1)
            found.update({n: store.read(*span)[::step, ::step] for n, store in self._cues.items()})
            above = self._above.read(*span)[::step, ::step]
            raised = (above >= self._min_height) & ~np.isnan(found["brightness"])
            drawn = {name: cue[raised] for name, cue in found.items()}
            drawn["ground"] = found["roughness"][above < self._min_height]
            return {name: cue.astype(np.float32) for name, cue in drawn.items()}

        rows = step * max(image.raw.strips()[0][1] // step, 1)
        parts = list(job.map(draw, spans(image.grid.height, rows)))
        sample = {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}
        shadow = sample.pop("brightness") < self._shadow
        ground = sample.pop("ground")
        return fit_limits(sample, shadow, ground, _fixed(self._given))


def _fixed(limits: Limits) -> Mapping[str, float]:
    given = {n: limit for n, limit in limits._asdict().items() if n in RULES and limit is not None}
    if "roughness" in given:
        given["roughness"] = math.log(max(given["roughness"], 1e-6))
    return given


def _wall_feet(above: np.ndarray, grid: Grid) -> np.ndarray:
    """The lower part of the ramps that a soft surface model has in place of walls."""
    ramp = np.zeros(above.shape, bool)
    for heights, marks, step in zip((above.T, above), (ramp.T, ramp), grid.pixel_size):
        rise = np.diff(heights, axis=0)
        up, down = rise > step, rise < -step
        marks[1:-1] |= (up[1:] & up[:-1]) | (down[1:] & down[:-1])
    return ramp & (above < _WALL_FOOT * highest(above, radii(grid, _WALL_REACH)))
