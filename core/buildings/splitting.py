"""Parting buildings that touch, at steps in height and at the valleys between their roofs."""

from __future__ import annotations

import numpy as np
from scipy import ndimage

from ..raster.grid import Grid
from ..runtime import Job, Store
from ..terrain.filters import box_mean, dilate, erode, radii
from ..terrain.tiles import Tile, map_tiles

_STEP = 0.9  # metres by which one roof is higher than the next, beyond its pitch
_VALLEY, _VALLEY_RADIUS = 0.2, 2.0  # metres below the roofs that lie so far to both sides
_NECK = 1.0  # metres from the middle of a link to its edge
_MIN_AREA = 10.0  # m² between steps and valleys: less is a dormer, a porch or a stair head
_HALO = 20.0  # metres
_SEAM = 3  # pixels that a part grows to close its seams


def cut_seams(roofs: Store, above: Store, grid: Grid, job: Job) -> Store:
    """The mask of what is not 0 in ``roofs``, less a line between any two buildings."""
    least = _MIN_AREA / (grid.pixel_size[0] * grid.pixel_size[1])

    def cut(tile: Tile) -> list[np.ndarray]:
        mask = tile.of(roofs) > 0
        if not mask.any():
            return [mask]
        heights = np.where(mask, np.fmax(tile.of(above), 0), np.nan)
        pieces = ndimage.label(
            erode(mask, radii(grid, _NECK)) & ~_steps_and_valleys(heights, grid)
        )[0]
        pieces *= (np.bincount(pieces.ravel()) >= least).take(pieces)
        for climb in (_STEP * 0.7, np.inf):
            pieces = _grow_labels(pieces, heights, max(radii(grid, _HALO / 3)), climb)
        seams = np.zeros(mask.shape, bool)
        for labels, marks in ((pieces, seams), (pieces.T, seams.T)):
            marks[1:] |= (labels[1:] != labels[:-1]) & (labels[:-1] > 0)
        return [mask & ~seams]

    return map_tiles(cut, roofs.shape, [bool], max(radii(grid, _HALO)), job)[0]


def close_seams(labels: Store, roofs: Store, above: Store, job: Job) -> Store:
    """Give the pixels of the seams to the neighbour that is nearest in height."""

    def close(tile: Tile) -> list[np.ndarray]:
        heights = np.where(tile.of(roofs) > 0, np.fmax(tile.of(above), 0), np.nan)
        return [_grow_labels(tile.of(labels), heights, _SEAM, np.inf)]

    return map_tiles(close, labels.shape, [np.int32], _SEAM, job)[0]


def _steps_and_valleys(heights: np.ndarray, grid: Grid) -> np.ndarray:
    """Steps and valleys. ``heights`` is NaN off the roofs."""
    found = np.zeros(heights.shape, bool)
    for turned, marks, step in zip((heights, heights.T), (found, found.T), radii(grid, 0.5)):
        rise = turned[step:] - turned[:-step]
        before, after = rise[: -2 * step], rise[2 * step :]
        middle = rise[step:-step]
        steep = np.minimum(np.abs(middle), np.abs(middle - (before + after) / 2)) > _STEP
        # Beside the eaves the pitch is unknown.
        steep |= np.isnan(before + after) & (np.abs(middle) > _STEP)
        for shift in range(step + 1):
            marks[step + shift : step + shift + len(steep)] |= steep
    smooth = np.where(heights == heights, box_mean(heights, radii(grid, 0.3, 0)), np.nan)
    down, across = radii(grid, _VALLEY_RADIUS)
    for reach in ((down, 0), (0, across)):
        tops = dilate(smooth, reach) + 0 * smooth
        bottom = smooth - erode(smooth, reach) < _VALLEY
        found |= bottom & (erode(tops, reach) - smooth > _VALLEY)
    return found


def _grow_labels(labels: np.ndarray, heights: np.ndarray, steps: int, climb: float) -> np.ndarray:
    """Grow the labels over the pixels that have a height, by steps of less than ``climb``."""
    frame, heights = np.pad(labels, 1), np.pad(heights, 1, constant_values=np.nan)
    sides = np.array([-frame.shape[1], -1, 1, frame.shape[1]], np.intp)
    free = np.flatnonzero((frame == 0) & (heights == heights))
    for _ in range(steps):
        around = free[:, None] + sides
        theirs = frame.take(around)
        apart = np.abs(heights.take(around) - heights.take(free)[:, None])
        theirs *= apart < climb
        best = np.where(theirs > 0, apart, np.inf).argmin(axis=1)
        taken = theirs[np.arange(len(free)), best]
        if not taken.any():
            break
        frame.put(free, taken)
        free = free[taken == 0]
    return frame[1:-1, 1:-1]
