"""Threshold the roof probabilities into a mask, and record the intermediate masks.

This step of building extraction follows ``refinement``, which supplies the probabilities of each
tile. It removes specks and narrow links, and lowers the probability of lorries. ``labelling`` then
turns the mask into buildings. The constants were chosen empirically.
"""

from __future__ import annotations

from enum import IntEnum
from typing import NamedTuple

import numpy as np
from scipy import ndimage

from ..raster.grid import Grid
from ..runtime import Job, Store
from ..terrain.filters import box_sum, dilate, erode, radii
from ..terrain.superpixels import tile_values
from ..terrain.tiles import Tile, map_tiles
from .refinement import MIN_PROBABILITY, SCALES, OutlineRefiner
from .site import Site
from .surface import RAISED_HEIGHT

_WALL_HEIGHT, _WALL_RADIUS = 1.8, 1.2  # metres: a wall drops this far within this radius
_WALL_OFFSET = 2.5  # metres that the wall in a blurred surface model may lie from the outline
_LORRY_WIDTH, _LORRY_HEIGHT, _LORRY_LENGTHS = 3.1, 4.3, (7.0, 20.0)  # metres
_MIN_HALF_WIDTH = 0.8  # metres from the middle of a roof to its edge; garden walls are narrower


class Stage(IntEnum):
    """Name the per-pixel flags that serve the diagnostic outputs and the buildings' confidence."""

    VEGETATION = 1
    SHADOW = 2
    ROUGH = 4  # in the mask before refinement with superpixels
    CORE = 8  # has a high roof probability
    MEASURED = 16  # at least 1 m inside the mask, with a height that was not filled in
    RAISED = 32  # reaches the minimum height
    RIM = 64  # an outermost pixel of the mask
    WALL = 128  # a rim pixel near a steep drop


class Extraction(NamedTuple):
    """Hold the (rows, columns) rasters that ``extract_roofs`` computes."""

    roofs: Store  # uint8: the roof probability in per cent, and 0 outside the mask
    stages: Store  # uint8: the ``Stage`` bits
    mean_image: list[Store]  # a float32 store for each band, if it was asked for


def extract_roofs(
    site: Site, ndsm: Store, refiner: OutlineRefiner, min_height: float, mean_image: bool, job: Job
) -> Extraction:
    """Compute the roof mask and the ``Stage`` flags of a scene, tile by tile.

    ``ndsm`` (the heights above the ground) and ``min_height`` are in metres. With ``mean_image``,
    also return the image with each connected core painted in its mean colour.
    """
    bands, grid = len(site.image.bands), site.grid
    across, wall = radii(grid, _WALL_RADIUS), _WALL_HEIGHT * min(min_height / RAISED_HEIGHT, 1)

    def work(tile: Tile) -> list[np.ndarray]:
        found, high = refiner.candidates(tile), tile.of(ndsm) >= min_height
        job.check()
        roofs = _roof_mask(found.probability, found.allowed & high, grid)
        rim, heights = (roofs > 0) & ~erode(roofs > 0, (1, 1)), np.fmax(tile.of(ndsm), 0)
        _penalise_lorries(roofs, heights, grid)
        steep = dilate(heights, across) - erode(heights, across) > wall
        walled = rim & dilate(steep, radii(grid, _WALL_OFFSET))
        # Filled heights are unreliable: a pond between trees is filled up to their crowns.
        measured = ~np.isnan(tile.of(site.measured)) & erode(roofs > 0, radii(grid, 1.0))
        cores, stages = found.cores & high, np.zeros(tile.shape, np.uint8)
        masks = found.vegetation, found.shadow, found.rough & high, cores, measured
        for bit, mask in zip(Stage, (*masks, found.raised & high, rim, walled)):
            stages += mask * np.uint8(bit)
        means = _mean_image(tile_values(site.image, tile), cores) if mean_image else []
        return [roofs, stages, *means]

    halo = max(radii(grid, 1.5 * max(SCALES), 16))
    dtypes = [np.uint8, np.uint8, *[np.float32] * (bands * mean_image)]
    roofs, stages, *means = map_tiles(work, ndsm.shape, dtypes, halo, job, bands)
    return Extraction(roofs, stages, means)


def _roof_mask(probability: np.ndarray, possible: np.ndarray, grid: Grid) -> np.ndarray:
    """Return the probability in per cent within the roof mask, and 0 outside it.

    A pixel is kept if the average of its probability and its 3 × 3 mean passes the threshold. A
    morphological opening then removes specks and narrow links.
    """
    around = box_sum(probability * possible, (1, 1)) / np.maximum(box_sum(possible, (1, 1)), 1)
    mask = (probability + around > 2 * MIN_PROBABILITY) & possible
    radius = radii(grid, _MIN_HALF_WIDTH)
    # Two crossed rectangles approximate a disc, which treats all directions alike.
    wide, tall = (radius[0] // 2, radius[1]), (radius[0], radius[1] // 2)
    solid = erode(dilate(mask, (1, 1)), (1, 1)) if min(radius) > 1 else mask
    mask &= dilate(erode(solid, wide) & erode(solid, tall), radius)
    return (np.maximum(probability * 100 + 0.5, 1) * mask).astype(np.uint8)


def _penalise_lorries(roofs: np.ndarray, heights: np.ndarray, grid: Grid) -> None:
    """Halve, in place, the probability of each connected component with the size of a lorry."""
    components, (width, height) = ndimage.label(roofs)[0], grid.pixel_size
    for number, box in enumerate(ndimage.find_objects(components), 1):
        cut = any(side.start == 0 or side.stop == end for side, end in zip(box, components.shape))
        if cut or max(np.multiply(components[box].shape, (height, width))) > _LORRY_LENGTHS[1]:
            continue
        own = components[box] == number
        points = np.argwhere(own) * (height, width)
        if len(points) > 3 and np.median(heights[box][own]) < _LORRY_HEIGHT:
            # The squared sides of the rectangle that has the same second moments.
            squares = 12 * np.linalg.eigvalsh(np.cov(points.T, bias=True)) + width * height
            if squares[0] < _LORRY_WIDTH**2 and squares[1] > _LORRY_LENGTHS[0] ** 2:
                roofs[box][own] -= roofs[box][own] // 2


def _mean_image(values: np.ndarray, cores: np.ndarray) -> list[np.ndarray]:
    """Return the bands, with each connected component of ``cores`` set to its mean."""
    owners = ndimage.label(cores)[0][cores].astype(np.intp)
    sizes, bands = np.maximum(np.bincount(owners), 1), list(values.transpose(1, 0, 2))
    for band in bands:
        band[cores] = (np.bincount(owners, band[cores]) / sizes).take(owners)
    return bands
