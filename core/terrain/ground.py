"""Estimate the terrain (DTM) under a digital surface model (DSM), for heights above the ground.

The DSM is reduced to the lowest height in each cell of about 1.5 m. Cells that are not ground are
removed, and the gaps are filled by harmonic interpolation. These tests remove cells:

- A progressive morphological filter opens the surface with a growing window. Each step lowers a
  hill a little, but lowers an object with walls all at once.
- A pitched roof is lowered gradually too. So each face (a connected smooth area) is removed whole
  if its rim (its outermost cells) mostly drops.
- Low annexes of the removed buildings, and small remnants of roofs and walls, are removed last.

Heights are in metres, and radii in cells. The constants were chosen empirically.
"""

from __future__ import annotations

import math

import numpy as np
from scipy import ndimage

from ..raster.grid import Grid
from ..runtime import Job, Store
from .filters import Radii, box_mean, box_sum, dilate, erode, radii
from .pyramid import block_reduce, fill_harmonic, upsample_bilinear
from .tiles import Tile, map_tiles, sample_rows

MAX_WIDTH = 120.0  # metres: the default width of the widest building
_CELL = 1.5  # metres across a cell; its lowest point often lies between plants
# A cell is an object if one opening lowers it by more than _DROP + _DROP_PER_WIDTH * window width,
# at most _MAX_DROP (metres). The threshold grows because banks and terraces are wide and low.
_DROP, _DROP_PER_WIDTH, _MAX_DROP = 0.4, 0.04, 2.5
_TREND = 15.0  # metres: the radius over which the first pass's terrain is smoothed
_STEEP = 0.3  # the gradient above which openings can cut into the ground
_BEND = 0.5  # metres by which a cell of an even slope may deviate from a straight line
_WALL, _WALL_RADII = 2.0, (3, 3)  # a wall drops so many metres within so many cells
_CREASE = 0.6  # metres: the largest second difference within a smooth face
_LAND_RADII = 10, 10  # the window in which the slope of the land is measured
_WALLED = 0.6  # the least share of drops among the cells of a rim that drop or rise
_ANNEX_FACTOR = 1.3  # the width of a building with its annexes, over its width without them
_ANNEX = 21.0  # metres: the largest radius of the openings that find annexes
_SLOPE_RADII = 7, 7  # for the local slope, which makes one side of a gap higher anyway
_ISOLATED_CELLS = 16  # a cell is isolated if at most so many of the 7 × 7 around it are ground
_PIT = 2.0  # metres by which a pit lies below its surroundings
_BLUNDER = 3.0  # metres below both its neighbours and the scene's 3rd percentile
_PIT_RADII, _PIT_CELLS = (8, 8), 9  # an isolated pit has at most so many cells in this window


class Ground:
    """Estimate the terrain of ``heights``, a float32 (rows, columns) DSM with NaN in its voids.

    ``widest`` is the width in metres of the widest building that is to be removed.
    """

    def __init__(self, heights: Store, grid: Grid, job: Job, widest: float = MAX_WIDTH) -> None:
        self._factors = radii(grid, _CELL)
        cell = grid.resolution * math.sqrt(math.prod(self._factors))
        with job.step(0.2):
            low = block_reduce(_remove_blunders(heights, job), self._factors, job, minimum=True)
        trend = None
        # On a slope, an opening lowers a house only to its uphill side. Pass 2 removes the slope.
        for _ in range(2):
            with job.step(0.4):
                self._terrain = _filter_pass(low, trend, cell, widest, job)
            trend = self._terrain

    def heights_in(self, tile: Tile) -> np.ndarray:
        """Return the terrain heights for a tile of the DSM's pixels."""
        return upsample_bilinear(self._terrain, self._factors, tile.rows, tile.columns)


def _remove_blunders(heights: Store, job: Job) -> Store:
    """Set isolated pixels that lie far below the whole scene to NaN.

    Even if only one pixel in fifty is such an error, it is the minimum of most cells.
    """
    sample = sample_rows(heights, 100)
    if np.isnan(sample).all():
        return heights
    floor = np.nanpercentile(sample, 3) - _BLUNDER
    if not (sample < floor).any():
        return heights

    def clean(tile: Tile) -> list[np.ndarray]:
        values = tile.of(heights)
        isolated = erode(dilate(values, (1, 1)), (1, 1)) - values > _BLUNDER
        return [np.where(isolated & (values < floor), np.float32("nan"), values)]

    with job.step(0.5):
        return map_tiles(clean, heights.shape, [np.float32], 2, job)[0]


def _filter_pass(low: Store, trend: Store | None, cell: float, widest: float, job: Job) -> Store:
    """Run one pass of the filter on the cell minima ``low``, with cells of ``cell`` metres.

    ``trend`` is the terrain from an earlier pass. It is smoothed, subtracted before the filtering,
    and added again afterwards.
    """
    steps = max(math.ceil(widest / 2 / cell), 1)
    smoothing = max(round(_TREND / cell), 1)

    def ground_cells(tile: Tile) -> list[np.ndarray]:
        surface = tile.of(low)
        base = np.zeros_like(surface)
        if trend is not None:
            base = _smooth(tile.of(trend), (smoothing, smoothing))
        surface = surface - base
        pits, pitless = _fill_pits(surface)
        off = pits | _progressive_opening(pitless, steps, cell, job)
        if trend is None:
            _keep_slopes(surface, off, steps, cell, job)
        off |= _walled_faces(pitless, round(_ANNEX_FACTOR * steps))
        surface[off] = np.nan
        for find in (_annexes, _remnants):
            surface[find(surface, min(round(_ANNEX / cell), steps))] = np.nan
        return [surface, base]

    with job.step(0.6):
        halo = 2 * round(_ANNEX_FACTOR * steps) + smoothing
        rest, base = map_tiles(ground_cells, low.shape, [np.float32] * 2, halo, job)
    with job.step(0.35):
        rest = fill_harmonic(rest, job)
    with job.step(0.05):
        return map_tiles(lambda t: [t.of(rest) + t.of(base)], low.shape, [np.float32], 0, job)[0]


def _smooth(surface: np.ndarray, radius: Radii) -> np.ndarray:
    """Return a moving average whose padding keeps a constant slope unchanged at the edges."""
    padded = np.pad(surface, [(r, r) for r in radius], mode="reflect", reflect_type="odd")
    return box_mean(padded, radius)[radius[0] : -radius[0], radius[1] : -radius[1]]


def _fill_pits(surface: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return a mask of the isolated pits, and the surface with those pits filled."""
    # Stereo errors make isolated, narrow pits. Alleys and forest gaps are as narrow, but frequent.
    rim = dilate(surface, (1, 1))
    pits = erode(rim, _PIT_RADII) - surface > _PIT
    pits &= box_sum(pits, _PIT_RADII) <= _PIT_CELLS
    return pits, np.where(pits, erode(rim, (1, 1)), surface)


def _progressive_opening(surface: np.ndarray, steps: int, cell: float, job: Job) -> np.ndarray:
    """Return the cells that one of the openings of radius 1 to ``steps`` lowers abruptly."""
    off = np.zeros(surface.shape, bool)
    eroded = opened = surface
    for step in range(1, min(steps, max(surface.shape)) + 1):
        job.check()
        eroded = erode(eroded, (1, 1))
        before, opened = opened, dilate(eroded, (step, step))
        off |= before - opened > min(_DROP + _DROP_PER_WIDTH * 2 * step * cell, _MAX_DROP)
    return off


def _walled_faces(surface: np.ndarray, steps: int) -> np.ndarray:
    """Return the smooth faces that stand above the widest opening and whose rims mostly drop.

    A hill is kept because it forms one face with the land around it. A terrace is kept because part
    of its rim rises.
    """
    rim = np.pad(surface, 1, mode="edge")
    bends = np.maximum(np.abs(np.diff(rim[1:-1], 2)), np.abs(np.diff(rim[:, 1:-1], 2, axis=0)))
    smooth = bends < _CREASE
    faces, count = ndimage.label(smooth)
    edge = smooth & ~erode(smooth, (1, 1))
    # Allow for the drop of a steep hillside, but not for the pitch of a roof on level land.
    rise = np.minimum(_rise_per_cell(surface), _rise_per_cell(_smooth(surface, _LAND_RADII)))
    wall = _WALL + _WALL_RADII[0] * rise
    drops = edge & (surface - erode(surface, _WALL_RADII) > wall)
    rises = edge & ~drops & (dilate(surface, _WALL_RADII) - surface > wall)
    high = surface - dilate(erode(surface, (steps, steps)), (steps, steps)) > _WALL
    size, edges, down, up, raised = (
        np.bincount(faces[part & smooth], minlength=count + 1)
        for part in (smooth, edge, drops, rises, high)
    )
    # Rolling land is one face with a very short rim. A few cliffs must not make it a roof.
    rimmed = down > np.maximum(0.25 * edges, 0.75 * np.sqrt(size))
    walled = rimmed & (down > _WALLED * (down + up)) & (raised > 0.8 * size)
    return dilate(walled.take(faces), (2, 2)) & high


def _annexes(ground: np.ndarray, steps: int) -> np.ndarray:
    """Return the low wings that the openings missed because a taller building adjoined them.

    The taller buildings are NaN in ``ground`` by now, so a second series of openings finds them.
    """
    off, gaps = np.zeros(ground.shape, bool), np.isnan(ground)
    eroded = opened = ground
    wall = _WALL + 2 * np.nan_to_num(dilate(_rise_per_cell(ground), (1, 1)))
    for step in range(2, steps + 1, 2):
        eroded = erode(eroded, (2, 2))
        before, opened = opened, dilate(np.where(gaps, np.nan, eroded), (step, step))
        off |= before - opened > wall
    return off


def _remnants(ground: np.ndarray, steps: int) -> np.ndarray:
    """Return the bits of roofs and walls beside the gaps, which would lift the interpolation."""
    known = ground == ground
    slope = 4 * np.nan_to_num(_rise_per_cell(box_mean(ground, _SLOPE_RADII)))
    isolated = box_sum(known, _WALL_RADII) <= _ISOLATED_CELLS
    specks = isolated & (ground - box_mean(ground, (steps, steps)) > _WALL + 4 * slope)
    feet = ~erode(known, (1, 1)) & (ground - box_mean(ground, _WALL_RADII) > _BEND + slope)
    return specks | feet


def _rise_per_cell(surface: np.ndarray) -> np.ndarray:
    """Return the height change per cell along the rows plus that along the columns.

    Each is the smaller of the two one-sided differences, so a wall on one side is ignored.
    """
    rim, total = np.pad(surface, 1, mode="reflect"), np.zeros_like(surface)
    for rise in (np.diff(rim[:, 1:-1], axis=0), np.diff(rim[1:-1], axis=1).T):
        least = np.fmin(np.abs(rise[1:]), np.abs(rise[:-1]))
        total = (total + least).T
    return total


def _keep_slopes(surface: np.ndarray, off: np.ndarray, steps: int, cell: float, job: Job) -> None:
    """Clear the not-ground mask ``off`` where a steep, even slope continues uphill from ground.

    An opening lowers the top of such a slope as abruptly as it lowers a house.
    """
    directions = []
    for turns in range(4):
        rise = np.diff(np.rot90(surface, turns), axis=0)
        even = (rise[1:] > _STEEP * cell) & (np.abs(np.diff(rise, axis=0)) < _BEND)
        directions.append((np.rot90(off, turns), even[1:] & even[:-1]))
    for _ in range(steps):
        job.check()
        before = np.count_nonzero(off)
        for mask, straight in directions:
            mask[3:] &= ~straight | mask[2:-1] | mask[1:-2]
        if np.count_nonzero(off) == before:
            return
