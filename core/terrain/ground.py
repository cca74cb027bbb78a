"""The terrain under a surface model.

Openings with a growing window wear a hill down a little at each step, but drop whatever has walls
all at once. A pitched roof wears down too, so smooth faces that end in walls are taken off whole.
What is left is ground, and a membrane spans the rest.
"""

from __future__ import annotations

import math

import numpy as np
from scipy import ndimage

from ..raster.grid import Grid
from ..runtime import Job, Store
from .filters import Radii, box_mean, box_sum, dilate, erode, radii
from .pyramid import block_reduce, fill_harmonic, upsample_bilinear
from .tiles import Tile, map_tiles

MAX_BUILDING_WIDTH = 120.0  # metres
_CELL = 1.5  # metres; the lowest point of a cell often lies between plants
# An object drops by this many metres in one step, plus a share of the window's width: banks and
# terraces are wide and low.
_DROP, _DROP_PER_WIDTH, _MAX_DROP = 0.4, 0.04, 2.5
_TREND = 15.0  # metres
_STEEP = 0.3  # a gradient from which openings can cut into the ground
_BEND = 0.5  # metres by which a cell of a slope may miss the line of those below it
_WALL, _WALL_RADII = 2.0, (3, 3)  # metres, within these cells of a face's rim
_CREASE = 0.6  # metres by which a cell of a face may bend
_LAND_RADII = (10, 10)  # cells over which the slope of the land is taken
_WALLED = 0.6  # the share of a face's rim that must drop, of all that drops or rises
_ANNEX_FACTOR = 1.3  # times as wide as a hall is with what leans on it
_ANNEX = 21.0  # metres deep
_SLOPE_RADII = (7, 7)  # cells: on a slope, the ground at one side of a gap is higher anyway
_ISOLATED_CELLS = 16  # cells of ground among the 49 around one
_PIT = 2.0  # metres below all that is around
_BLUNDER = 3.0  # metres
_PIT_RADII, _PIT_CELLS = (8, 8), 9


class Ground:
    """The estimated terrain of ``heights``, a float32 (rows, columns) store with NaN in voids."""

    def __init__(
        self, heights: Store, grid: Grid, job: Job, widest: float = MAX_BUILDING_WIDTH
    ) -> None:
        self._factors = radii(grid, _CELL)
        cell = grid.resolution * math.sqrt(math.prod(self._factors))
        with job.step(0.2):
            low = block_reduce(_remove_blunders(heights, job), self._factors, job, low=True)
        trend = None
        # On a slope a house drops only to the ground behind it, so look again on levelled ground.
        for _ in range(2):
            with job.step(0.4):
                self._terrain = _estimate_terrain(low, trend, cell, widest, job)
            trend = self._terrain

    def heights_in(self, tile: Tile) -> np.ndarray:
        return upsample_bilinear(self._terrain, self._factors, tile.rows, tile.columns)


def _remove_blunders(heights: Store, job: Job) -> Store:
    """Lone pixels far below the whole scene: even one in fifty is the lowest of most cells."""
    rows = range(0, heights.shape[0], heights.shape[0] // 100 + 1)
    sample = np.concatenate([heights.read(row, row + 1) for row in rows])
    if np.isnan(sample).all():
        return heights
    floor = np.nanpercentile(sample, 3) - _BLUNDER
    if not (sample < floor).any():
        return heights

    def clean(tile: Tile) -> list[np.ndarray]:
        values = tile.of(heights)
        lone = erode(dilate(values, (1, 1)), (1, 1)) - values > _BLUNDER
        return [np.where(lone & (values < floor), np.float32("nan"), values)]

    with job.step(0.5):
        return map_tiles(clean, heights.shape, [np.float32], 2, job)[0]


def _estimate_terrain(
    low: Store, trend: Store | None, cell: float, widest: float, job: Job
) -> Store:
    steps = max(math.ceil(widest / 2 / cell), 1)
    smoothing = max(round(_TREND / cell), 1)

    def ground_cells(tile: Tile) -> list[np.ndarray]:
        surface = tile.of(low)
        base = np.zeros_like(surface)
        if trend is not None:
            base = _smooth(tile.of(trend), (smoothing, smoothing))
        surface = surface - base
        pits, mended = _fill_pits(surface)
        off = pits | _progressive_opening(mended, steps, cell, job)
        if trend is None:
            _restore_slopes(surface, off, steps, cell, job)
        off |= _walled_faces(mended, round(_ANNEX_FACTOR * steps))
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


def _smooth(surface: np.ndarray, reach: Radii) -> np.ndarray:
    """A running mean that keeps a slope straight up to the edge."""
    padded = np.pad(surface, [(r, r) for r in reach], mode="reflect", reflect_type="odd")
    return box_mean(padded, reach)[reach[0] : -reach[0], reach[1] : -reach[1]]


def _fill_pits(surface: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The pits, and the surface with them filled."""
    # Matching errors make lone, narrow pits. Alleys and gaps in a wood are as narrow, but many.
    rim = dilate(surface, (1, 1))
    pits = erode(rim, _PIT_RADII) - surface > _PIT
    pits &= box_sum(pits, _PIT_RADII) <= _PIT_CELLS
    return pits, np.where(pits, erode(rim, (1, 1)), surface)


def _progressive_opening(surface: np.ndarray, steps: int, cell: float, job: Job) -> np.ndarray:
    off = np.zeros(surface.shape, bool)
    eroded = opened = surface
    for step in range(1, min(steps, max(surface.shape)) + 1):
        job.check()
        eroded = erode(eroded, (1, 1))
        before, opened = opened, dilate(eroded, (step, step))
        off |= before - opened > min(_DROP + _DROP_PER_WIDTH * 2 * step * cell, _MAX_DROP)
    return off


def _walled_faces(surface: np.ndarray, steps: int) -> np.ndarray:
    """Smooth faces that stand above the widest opening, and whose rims mostly drop.

    A hill is one face with the land around it, and a terrace has a rim that rises too.
    """
    rim = np.pad(surface, 1, mode="edge")
    bends = np.maximum(np.abs(np.diff(rim[1:-1], 2)), np.abs(np.diff(rim[:, 1:-1], 2, axis=0)))
    smooth = bends < _CREASE
    faces, count = ndimage.label(smooth)
    edge = smooth & ~erode(smooth, (1, 1))
    # A steep hillside drops without a wall, but the pitch of a roof on level land is no excuse.
    wall = _WALL + _WALL_RADII[0] * np.minimum(
        _rise_per_cell(surface), _rise_per_cell(_smooth(surface, _LAND_RADII))
    )
    drops = edge & (surface - erode(surface, _WALL_RADII) > wall)
    rises = edge & ~drops & (dilate(surface, _WALL_RADII) - surface > wall)
    high = surface - dilate(erode(surface, (steps, steps)), (steps, steps)) > _WALL
    size, edges, down, up, raised = (
        np.bincount(faces[part & smooth], minlength=count + 1)
        for part in (smooth, edge, drops, rises, high)
    )
    # Rolling land is one face with hardly any rim, and a few cliffs must not make it a roof.
    rimmed = down > np.maximum(0.25 * edges, 0.75 * np.sqrt(size))
    walled = rimmed & (down > _WALLED * (down + up)) & (raised > 0.8 * size)
    return dilate(walled.take(faces), (2, 2)) & high


def _annexes(ground: np.ndarray, steps: int) -> np.ndarray:
    """What an opening could not reach while a hall stood behind it. The halls are NaN by now."""
    off, gaps = np.zeros(ground.shape, bool), np.isnan(ground)
    eroded = opened = ground
    wall = _WALL + 2 * np.nan_to_num(dilate(_rise_per_cell(ground), (1, 1)))
    for step in range(2, steps + 1, 2):
        eroded = erode(eroded, (2, 2))
        before, opened = opened, dilate(np.where(gaps, np.nan, eroded), (step, step))
        off |= before - opened > wall
    return off


def _remnants(ground: np.ndarray, steps: int) -> np.ndarray:
    """Bits of roofs and walls beside the gaps, which would lift all of the membrane over those."""
    known, slope = (
        ground == ground,
        4 * np.nan_to_num(_rise_per_cell(box_mean(ground, _SLOPE_RADII))),
    )
    lone = box_sum(known, _WALL_RADII) <= _ISOLATED_CELLS
    specks = lone & (ground - box_mean(ground, (steps, steps)) > _WALL + 4 * slope)
    feet = ~erode(known, (1, 1)) & (ground - box_mean(ground, _WALL_RADII) > _BEND + slope)
    return specks | feet


def _rise_per_cell(surface: np.ndarray) -> np.ndarray:
    """How far a cell's own slope rises to the next corner, leaving out a wall on one side."""
    rim, total = np.pad(surface, 1, mode="reflect"), np.zeros_like(surface)
    for rise in (np.diff(rim[:, 1:-1], axis=0), np.diff(rim[1:-1], axis=1).T):
        least = np.fmin(np.abs(rise[1:]), np.abs(rise[:-1]))
        total = (total + least).T
    return total


def _restore_slopes(
    surface: np.ndarray, off: np.ndarray, steps: int, cell: float, job: Job
) -> None:
    """Clear ``off`` where steep ground runs straight on: its top drops as fast as a house."""
    ways = []
    for turns in range(4):
        rise = np.diff(np.rot90(surface, turns), axis=0)
        even = (rise[1:] > _STEEP * cell) & (np.abs(np.diff(rise, axis=0)) < _BEND)
        ways.append((np.rot90(off, turns), even[1:] & even[:-1]))
    for _ in range(steps):
        job.check()
        before = np.count_nonzero(off)
        for marks, straight in ways:
            marks[3:] &= ~straight | marks[2:-1] | marks[1:-2]
        if np.count_nonzero(off) == before:
            return
