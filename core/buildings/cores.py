"""From the rough mask of one tile to roofs, by superpixels at five scales."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import ndimage

from ..raster.grid import Grid
from ..runtime import Job
from ..terrain.filters import Radii, box_sum, highest, lowest, radii
from ..terrain.patches import Appearance, Patch
from .evidence import Verdict

SCALES = (2.0, 3.0, 4.0, 5.5, 7.5)  # metres across a superpixel
_FINAL_SCALE = 3.0
_FEWEST_PIXELS = 3.0  # across the smallest superpixel
_MARGIN = 2.0  # metres around the rough mask that are segmented too
_COMPACTNESS = 1.5
_SPECK, _FRAGMENT = 0.03, 0.3  # shares of a superpixel that ESLIC and SLIC absorb
_STOREY = 2.0  # a difference in height that counts as much as a typical one in colour
_INTERIOR = 0.65  # the share of a superpixel that must be raised
_AGREEING = 2  # scales that must find a pixel interior
_NARROWEST = 1.1  # metres from the middle of a core to its edge
# A rim is rough and mixed with the ground, so it may have some votes against it, but it must lie
# near a core and at its level.
_RIM_VOTES = -1.0
_RIM_WIDTH = 2.5
_RIM_STEP = 1.0


class Roofs(NamedTuple):
    cores: np.ndarray
    mask: np.ndarray


def find_roofs(
    verdict: Verdict,
    colours: np.ndarray,
    above: np.ndarray,
    appearance: Appearance,
    grid: Grid,
    job: Job,
) -> Roofs:
    """``above`` is the height above ground. Changes ``colours`` into the mean image."""
    known = ~np.isnan(colours[:, 0] + above)
    pixels_per_metre = max(1 / grid.resolution, _FEWEST_PIXELS / SCALES[0])
    least = _SPECK if appearance.edges else _FRAGMENT
    relief = above * np.float32(1 / _STOREY) + verdict.raised

    area = highest(verdict.rough, radii(grid, _MARGIN)) & known
    if not area.any():
        return Roofs(area, area)
    patch = Patch(appearance.features(colours, relief), area, grid, job)
    ballot = _Ballot(area, verdict.raised, verdict.votes)
    found = sum(
        ballot.passed(
            patch.superpixels(scale * pixels_per_metre, _COMPACTNESS, least), _INTERIOR, 0
        ).view(np.uint8)
        for scale in SCALES
    )
    cores = ballot.painted(np.greater_equal(found, _AGREEING)) & verdict.raised
    cores = lowest(highest(cores, (1, 1)), (1, 1)) & verdict.raised
    cores = _opened(cores, radii(grid, _NARROWEST))
    if not cores.any():
        return Roofs(cores, cores)

    _flatten(colours, cores)
    reach, levels = radii(grid, _RIM_WIDTH), np.where(cores, above, np.nan)
    area = highest(cores, reach) & known
    level = verdict.raised & (above >= lowest(levels, reach) - _RIM_STEP)
    level &= above <= highest(levels, reach) + _RIM_STEP
    patch = Patch(appearance.features(colours, relief), area, grid, job)
    labels = patch.superpixels(_FINAL_SCALE * pixels_per_metre, _COMPACTNESS, least)
    ballot = _Ballot(area, level, np.minimum(verdict.votes, verdict.colour))
    mask = ballot.painted(ballot.passed(labels, 0.5, _RIM_VOTES)) | cores
    mask = _detached(mask, cores)
    # Detaching rounds the corners; the heights know where they were.
    mask |= verdict.rough & highest(mask, (1, 1))
    return Roofs(cores, mask & known)


class _Ballot:
    """Judges the superpixels of an area by their ``eligible`` pixels."""

    def __init__(self, area: np.ndarray, eligible: np.ndarray, votes: np.ndarray) -> None:
        self._shape, self._places = area.shape, np.flatnonzero(area)
        self._eligible = eligible.take(self._places).astype(float)
        self._votes = votes.take(self._places) * self._eligible

    def passed(self, labels: np.ndarray, share: float, vote: float) -> np.ndarray:
        """For the area's pixels, whether their superpixel has this share and mean vote."""
        own = labels.take(self._places).astype(np.intp)
        count = np.bincount(own, self._eligible)
        good = (count >= share * np.bincount(own)) & (np.bincount(own, self._votes) > vote * count)
        return good.take(own)

    def painted(self, chosen: np.ndarray) -> np.ndarray:
        mask = np.zeros(self._shape, bool)
        mask.put(self._places[chosen], True)
        return mask


def _opened(mask: np.ndarray, reach: Radii) -> np.ndarray:
    """By two crossed rectangles, which are round enough to treat all directions alike."""
    wide, tall = (reach[0] // 2, reach[1]), (reach[0], reach[1] // 2)
    inner = lowest(mask, wide) & lowest(mask, tall)
    return highest(inner, wide) | highest(inner, tall)


def _flatten(colours: np.ndarray, cores: np.ndarray) -> None:
    """Give each core its mean colour, so that only its outline is left as an edge."""
    owners = ndimage.label(cores)[0][cores].astype(np.intp)
    sizes = np.maximum(np.bincount(owners), 1)
    for band in colours.transpose(1, 0, 2):
        band[cores] = (np.bincount(owners, band[cores]) / sizes).take(owners)


def _detached(mask: np.ndarray, cores: np.ndarray) -> np.ndarray:
    """Without spurs and notches of a pixel, and without the patches that hold no core."""
    mask = cores | (box_sum(np.pad(mask, 1, mode="edge"), (1, 1))[1:-1, 1:-1] > 4)
    parts, count = ndimage.label(mask)
    keep = np.zeros(count + 1, bool)
    keep[parts[cores]] = True
    return keep.take(parts)
