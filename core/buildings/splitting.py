"""Split buildings that touch, at steps in height, valleys between roofs and narrow links.

This is the optional last step of building extraction. ``cut_seams`` removes a line of pixels, a
seam, between neighbouring buildings. The caller labels the connected components of the rest, and
``close_seams`` gives the seams back to them. ``ndsm`` has the heights above the ground in metres.
The constants were chosen empirically.
"""

from __future__ import annotations

import numpy as np
from scipy import ndimage

from ..raster.grid import Grid
from ..runtime import Job, Store
from ..terrain.filters import box_mean, dilate, erode, radii
from ..terrain.tiles import Tile, map_tiles

_STEP = 0.9  # metres by which one roof must be higher than the next, after allowing for its pitch
_VALLEY, _VALLEY_RADIUS = 0.2, 2.0  # metres: a valley's least depth, within this radius
_NECK = 1.0  # metres: the erosion radius that cuts narrow links
_MIN_AREA = 10.0  # m² of a seed; a smaller piece is a dormer, a porch or a stair head
_HALO = 20.0  # metres of tile overlap
_SEAM = 3  # pixels by which the labels grow to close the seams


def cut_seams(roofs: Store, ndsm: Store, grid: Grid, job: Job) -> Store:
    """Return the mask ``roofs > 0`` without a one-pixel seam between adjacent buildings.

    The large pieces between steps, valleys and narrow links are seeds. They grow over the rest of
    the mask, first only across small steps, and the seams lie where they meet.
    """
    min_pixels = _MIN_AREA / (grid.pixel_size[0] * grid.pixel_size[1])

    def cut(tile: Tile) -> list[np.ndarray]:
        mask = tile.of(roofs) > 0
        if not mask.any():
            return [mask]
        heights = np.where(mask, np.fmax(tile.of(ndsm), 0), np.nan)
        seeds = erode(mask, radii(grid, _NECK)) & ~_steps_and_valleys(heights, grid)
        pieces = ndimage.label(seeds)[0]
        pieces *= (np.bincount(pieces.ravel()) >= min_pixels).take(pieces)
        for max_step in (_STEP * 0.7, np.inf):
            pieces = _grow(pieces, heights, max(radii(grid, _HALO / 3)), max_step)
        seams = np.zeros(mask.shape, bool)
        for labels, target in ((pieces, seams), (pieces.T, seams.T)):
            target[1:] |= (labels[1:] != labels[:-1]) & (labels[:-1] > 0)
        return [mask & ~seams]

    return map_tiles(cut, roofs.shape, [bool], max(radii(grid, _HALO)), job)[0]


def close_seams(labels: Store, roofs: Store, ndsm: Store, job: Job) -> Store:
    """Return ``labels`` with each seam pixel given to the neighbour that is nearest in height."""

    def close(tile: Tile) -> list[np.ndarray]:
        heights = np.where(tile.of(roofs) > 0, np.fmax(tile.of(ndsm), 0), np.nan)
        return [_grow(tile.of(labels), heights, _SEAM, np.inf)]

    return map_tiles(close, labels.shape, [np.int32], _SEAM, job)[0]


def _steps_and_valleys(heights: np.ndarray, grid: Grid) -> np.ndarray:
    """Return a mask of the height steps and valleys. ``heights`` is NaN outside the roofs."""
    found = np.zeros(heights.shape, bool)
    for oriented, target, step in zip((heights, heights.T), (found, found.T), radii(grid, 0.5)):
        rise = oriented[step:] - oriented[:-step]
        before, after = rise[: -2 * step], rise[2 * step :]
        middle = rise[step:-step]
        steep = np.minimum(np.abs(middle), np.abs(middle - (before + after) / 2)) > _STEP
        # At the edge of a roof the pitch is unknown, so the step alone decides.
        steep |= np.isnan(before + after) & (np.abs(middle) > _STEP)
        for shift in range(step + 1):
            target[step + shift : step + shift + len(steep)] |= steep
    smooth = np.where(heights == heights, box_mean(heights, radii(grid, 0.3, 0)), np.nan)
    down, across = radii(grid, _VALLEY_RADIUS)
    for radius in ((down, 0), (0, across)):
        tops = dilate(smooth, radius) + 0 * smooth
        bottom = smooth - erode(smooth, radius) < _VALLEY
        found |= bottom & (erode(tops, radius) - smooth > _VALLEY)
    return found


def _grow(labels: np.ndarray, heights: np.ndarray, steps: int, max_step: float) -> np.ndarray:
    """Grow the labels by up to ``steps`` pixels, over unlabelled pixels that have a height.

    A pixel joins the 4-neighbour that is nearest in height, if they differ by under ``max_step``.
    """
    padded, heights = np.pad(labels, 1), np.pad(heights, 1, constant_values=np.nan)
    sides = np.array([-padded.shape[1], -1, 1, padded.shape[1]], np.intp)
    free = np.flatnonzero((padded == 0) & (heights == heights))
    for _ in range(steps):
        around = free[:, None] + sides
        neighbours = padded.take(around)
        difference = np.abs(heights.take(around) - heights.take(free)[:, None])
        neighbours *= difference < max_step
        best = np.where(neighbours > 0, difference, np.inf).argmin(axis=1)
        taken = neighbours[np.arange(len(free)), best]
        if not taken.any():
            break
        padded.put(free, taken)
        free = free[taken == 0]
    return padded[1:-1, 1:-1]
