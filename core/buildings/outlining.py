"""The cues for outlines where the DSM is soft: each pixel's height, and its superpixels."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..raster.pixels import Pixels
from ..runtime import Job, Store
from ..terrain.filters import box_sum, highest, lowest, radii
from ..terrain.patches import Appearance, Patch, tile_values
from ..terrain.pyramid import block_mean
from ..terrain.tiles import Tile
from .cues import LOWEST, colour_cues, level_cues, local_mean
from .evidence import Evidence
from .network import chance, picked

SCALES = {"small": 2.5, "large": 6.0}  # metres across a superpixel
LEAST_CHANCE = 0.43  # of a roof: IoU is highest at somewhat under a half
_SHARP, _SOFT = 0.15, 0.45  # softness up to which the DSM draws outlines, and from which not
_FEWEST_PIXELS = 4.0  # across the smallest superpixel
_POSSIBLE = -1.5  # the logarithm of the odds from which a cell is looked at closely
_MARGIN = 3.0  # metres around those that are segmented too
_COMPACTNESS = 0.7
_SPECK, _FRAGMENT = 0.05, 0.3  # shares of a superpixel that ESLIC and SLIC absorb
_STOREY = 3.0  # a sharp step in height that counts as much as a typical difference in colour
_INTERIOR = 0.65  # the mean chance of a roof in a superpixel of a core
_AROUND = 4.0  # metres within which roof and ground show their colours


class Candidates(NamedTuple):
    """Of one tile."""

    where: np.ndarray  # the pixels that may be roof
    cues: dict[str, np.ndarray]  # flat, for those; none if the DSM is sharp
    odds: np.ndarray  # of the cells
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
        # How far these cues, rather than the DSM's own walls, decide the outlines.
        self.say = float(np.interp(evidence.softness, (_SHARP, _SOFT), (0, 1)))
        used = evidence.has_image and self.say
        self._appearance = Appearance(image, job, edges) if used else None

    def candidates(self, tile: Tile) -> Candidates:
        evidence, grid = self._evidence, self._image.grid
        values = tile_values(self._image, tile)
        above = evidence.lifted(tile.of(self._above))
        brightness, odds = values.mean(axis=1), evidence.roof_under(tile)
        known = brightness == brightness
        raised, vegetation = (above >= LOWEST) & known, np.zeros(tile.shape, bool)
        allowed, seen = raised.copy(), {}
        colours = colour_cues(values, evidence.roles) if evidence.has_image else {}
        for name in reversed(colours):  # NDVI has the last word
            vegetation = colours[name] > evidence.scales[name].limit
            seen[name] = evidence.scales[name].votes(colours[name])
            if getattr(evidence.given, name) is not None:
                allowed &= ~vegetation
        shadow = (brightness < evidence.shadow) & evidence.has_image
        rough = cores = allowed & (chance(odds) > LEAST_CHANCE)
        where = allowed & highest(raised & (odds > _POSSIBLE), radii(grid, 1.0))
        if not (self.say and where.any()):
            cores = allowed & (chance(odds) > _INTERIOR)
            return Candidates(where, {}, odds, raised, vegetation, shadow, rough, cores)

        chances = chance(odds) * raised
        cues = self._from_heights(above, odds, chances)
        found = picked(cues, where)
        if self._appearance is not None:
            seen["dark"] = evidence.darkness(brightness)
            # Matching fails in shadow, and draws the roof out over it.
            open_ground = local_mean(~raised, radii(grid, 6.0))
            seen["dark_rim"] = seen["dark"] * np.minimum(10 * open_ground, 2)
            # On the ramp that a soft DSM has for a wall, the roof is what lies near its top.
            seen["roof"], seen["top"] = chances, (cues["top_far"] + 1) * chances
            area = highest(where, radii(grid, _MARGIN)) & known
            segmented = self._from_superpixels(self._appearance, values, above, seen, area, where)
            cores = np.zeros_like(where)
            cores[where] = np.minimum(*(segmented.pop(f"core_{n}") for n in SCALES)) > _INTERIOR
            found.update(segmented)
        return Candidates(where, found, odds, raised, vegetation, shadow, rough, cores)

    def _from_heights(
        self, above: np.ndarray, odds: np.ndarray, chances: np.ndarray
    ) -> dict[str, np.ndarray]:
        grid = self._image.grid
        near, far = radii(grid, 0.75), radii(grid, 2.0)
        weights = box_sum(chances, far) + np.float32(1e-3)
        level = box_sum(chances * above, far) / weights
        return {
            "odds": odds / 3,
            "best_near": highest(odds, radii(grid, 1.0)) / 3,
            "roofs_near": local_mean(chances, near) * 2 - 1,
            "roofs_far": local_mean(chances, far) * 2 - 1,
            "roofs_around": local_mean(chances, radii(grid, 5.0)) * 2 - 1,
            "below_roof": np.clip(level - above, 0, 3) / 2,
            "above_roof": np.clip(above - level, 0, 3) / 2,
            **{name: cue for name, cue in level_cues(above, grid).items() if name != "height"},
        }

    def _from_superpixels(
        self,
        appearance: Appearance,
        values: np.ndarray,
        above: np.ndarray,
        seen: dict[str, np.ndarray],
        area: np.ndarray,
        where: np.ndarray,
    ) -> dict[str, np.ndarray]:
        """Each cue's means over superpixels; for those from the heights, less the pixel's own."""
        grid, softness = self._image.grid, self._evidence.softness
        relief = above * np.float32((1.1 - softness) / _STOREY)
        features = appearance.features(appearance.from_units(values), relief)
        colours = features[:, : min(values.shape[1], 3)]
        seen["alike"] = self._likeness(colours, seen["top"], above)
        patch, inner = Patch(features, area, grid, self._job), where[area]
        seen, found = picked(seen, area), {}
        per_metre = max(1 / grid.resolution, _FEWEST_PIXELS / SCALES["small"])
        least = _SPECK if appearance.edges else _FRAGMENT
        for scale, metres in SCALES.items():
            labels = patch.superpixels(metres * per_metre, _COMPACTNESS, least)[area].astype(
                np.intp
            )
            sizes, own = np.maximum(np.bincount(labels), 1), labels[inner]
            for name, cue in seen.items():
                mean = (np.bincount(labels, cue) / sizes).astype(np.float32).take(own)
                if name == "roof":
                    found[f"core_{scale}"] = mean
                if name in ("roof", "top"):
                    mean = 3 * (mean - cue[inner])
                found[f"{name}_{scale}"] = mean
        return found

    def _likeness(self, colours: np.ndarray, top: np.ndarray, above: np.ndarray) -> np.ndarray:
        """1 for the colour of the roofs nearby, and −1 for that of the ground nearby."""
        grid = self._image.grid
        factors, result = radii(grid, 1.0), np.zeros(above.shape, np.float32)
        reach = radii(grid, _AROUND)
        reach = max(reach[0] // factors[0], 1), max(reach[1] // factors[1], 1)
        known, colours = colours[:, 0] == colours[:, 0], np.nan_to_num(colours)
        roof = lowest(top, factors) ** 4 * known
        ground = (above < np.maximum(0.3 * highest(above, radii(grid, 2.5)), LOWEST)) & known
        distances = []
        for weights in (roof, ground.astype(np.float32)):
            total = box_sum(block_mean(weights, factors), reach) + np.float32(1e-6)
            square = np.zeros(above.shape, np.float32)
            for band in colours.transpose(1, 0, 2):
                mean = box_sum(block_mean(band * weights, factors), reach) / total
                mean = mean.repeat(factors[0], axis=0).repeat(factors[1], axis=1)
                square += (band - mean[: len(band), : band.shape[1]]) ** 2
            distances.append(square)
            result = total if len(distances) == 1 else np.minimum(result, total)
        shown = np.minimum(result, 1).repeat(factors[0], axis=0).repeat(factors[1], axis=1)
        likeness = (distances[1] - distances[0]) / (distances[0] + distances[1] + 1)
        return likeness * shown[: len(above), : above.shape[1]]
