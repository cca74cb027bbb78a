"""The network's odds of a roof, weighed by what parts of the scene show of its sensors."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Callable

import numpy as np

from ..raster.band_roles import Roles
from ..runtime import Job
from ..terrain.filters import highest, radii
from . import cues
from .network import Frame, Network
from .surface import Surface
from .trust import Texture, fit_scales, fit_texture, misfit

SURE = 6.0  # the logarithm of the odds is cut here
# From where to where the walls count less and less as soft, and the crowns as smooth.
_SOFT_WALLS, _SMOOTH_CROWNS = (0.68, 0.75), (0.3, 0.55)
_FEW_WALLS = 100  # cells of the sample
_SURE_ROOF = 3.0  # logarithm of the odds by shape
_SHAPE_SAY = 0.6  # of the heights alone, where walls are sharp
_AGAINST, _FOR = 4.5, 0.8  # logarithms of odds for each vote of the texture
_ALONG = 0.3  # the say of the surface that a cell belongs to


class View:
    """A part of the scene, and what has been worked out of it so far.

    ``read`` gives the image's float32 (rows, bands, columns).
    """

    def __init__(self, surface: Surface, read: Callable[[], np.ndarray]) -> None:
        self.surface, self.read = surface, read
        self.frame = Frame(cues.OF_HEIGHTS + cues.OF_IMAGE, surface.heights.shape)
        self.frame.put(0, cues.height_cues(surface))
        self.by_shape: np.ndarray | None = None  # odds
        self.by_image: tuple[np.ndarray, np.ndarray, np.ndarray] | None = None


class Judge:
    """Learns from ``views`` how soft the walls are, how smooth the crowns, and what to trust.

    ``fixed`` has the limits of colour that the user has set. Drives the step's progress.
    """

    def __init__(
        self,
        views: Sequence[View],
        network: Network,
        has_image: bool,
        roles: Roles,
        tone: cues.Tone,
        fixed: Mapping[str, float],
        job: Job,
    ) -> None:
        self._network, self._roles, self._tone = network, roles, tone
        with job.step(0.4):
            parts = list(job.map(lambda view: self._first_look(view, has_image), views))
        sample = _pooled(views, parts)
        odds, sharp, rough = (sample.pop(name) for name in ("odds", "sharp", "rough"))
        rims = sharp == sharp
        # The sample of a wide wood may have no house, but its crowns' flanks tell nearly the same.
        walls = rims & (odds > 0)
        self.softness = _degree(sharp[walls if walls.sum() >= _FEW_WALLS else rims], _SOFT_WALLS)
        self.lacks_walls, self.misfit = False, 0.0
        if has_image:
            self.lacks_walls, self.misfit = misfit(sample.pop("edges"), sample.pop("sure"))
        self._draped = _degree(rough[odds < 0], _SMOOTH_CROWNS)
        self.scales = fit_scales(sample, odds, fixed)
        self._texture: Texture | None = None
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
    def trust(self) -> dict[str, float]:
        """In each cue of the image that is in use, 0 to 1."""
        found = {name: scale.trust for name, scale in self.scales.items()}
        found.update({} if self._texture is None else {"texture": self._texture.trust})
        return {name: trust * (1 - self.misfit) for name, trust in found.items()}

    def odds(self, view: View, job: Job) -> np.ndarray:
        """Their logarithm. It means nothing where nothing is raised."""
        if self._texture is None:
            odds = self._by_shape(view).clip(-SURE, SURE)
        else:
            odds, textures, overgrown = self._by_image(view, job)
            votes = self._texture.votes(textures)
            # Where matching has smoothed the crowns, the scene's own texture must give them away.
            odds = odds + np.float32(_AGAINST * self._draped) * np.minimum(votes, 0)
            # The votes reach down a soft wall, and would fatten the roof.
            odds += np.float32(_FOR * (1 - self.softness)) * np.maximum(votes, 0)
            # A clipped hedge can have the very shape of a house.
            odds = np.maximum(np.minimum(odds, SURE) - np.float32(2 * SURE) * overgrown, -SURE)
            if self.misfit:
                odds += np.float32(self.misfit) * (self._by_shape(view).clip(-SURE, SURE) - odds)
        return odds + np.float32(_ALONG) * (view.surface.mean(odds) - odds)

    def _by_shape(self, view: View) -> np.ndarray:
        if view.by_shape is None:
            view.by_shape = view.frame.odds(self._network, cues.OF_HEIGHTS)
        return view.by_shape

    def _by_image(self, view: View, job: Job) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The network's odds, the textures, and what is overgrown."""
        if view.by_image is None:
            looks = cues.image_cues(view.read(), view.surface, self._roles, self._tone, self.scales)
            view.frame.put(cues.OF_HEIGHTS, looks)
            extras = cues.textures(looks, view.surface), cues.overgrown(looks)
            del looks
            job.check()
            odds = view.frame.odds(self._network.turned())
            if self.softness < 1:
                job.check()
                say = np.float32(_SHAPE_SAY * (1 - self.softness))
                odds += say * (self._by_shape(view) - odds)
            view.by_image = odds, *extras
        return view.by_image

    def _first_look(self, view: View, has_image: bool) -> dict[str, np.ndarray]:
        surface = view.surface
        rim = highest(surface.known & ~surface.raised, radii(surface.grid, 2.0))
        found = {
            "odds": self._by_shape(view),
            "rough": cues.roughness(surface),
            "sharp": np.where(rim, cues.sharpness(surface), np.nan),
        }
        if has_image:
            values, roofs = view.read(), surface.raised & (found["odds"] > _SURE_ROOF)
            found["edges"] = cues.edge_products(values, surface, self._tone)
            found["sure"] = highest(roofs, radii(surface.grid, 3.0))
            found.update(cues.calm_colour_cues(values, self._roles))
        return found

    def _second_look(self, views: Sequence[View], job: Job) -> dict[str, np.ndarray]:
        looks = job.map(lambda view: self._by_image(view, job), views)
        return _pooled(views, [{"odds": odds, "textures": each} for odds, each, _ in looks])


def _pooled(views: Sequence[View], parts: list[dict[str, np.ndarray]]) -> dict[str, np.ndarray]:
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


def _degree(values: np.ndarray, limits: tuple[float, float]) -> float:
    """1 if their median is under both ``limits``, and 0 if it is over both or there are none."""
    return float(np.interp(np.median(values), limits, (1, 0))) if values.size else 0.0
