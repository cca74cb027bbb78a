"""From the odds in each cell to a mask of roofs."""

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

_WALL_HEIGHT, _WALL_RADIUS = 1.8, 1.2  # metres of height, within so many to either side
_WALL_OFFSET = 2.5  # metres that a soft DSM's wall may lie from the outline
_LORRY_WIDTH, _LORRY_HEIGHT, _LORRY_LENGTHS = 3.1, 4.3, (7.0, 20.0)  # metres
_MIN_HALF_WIDTH = 0.8  # metres from the middle of a roof to its edge: garden walls are narrower


class Stage(IntEnum):
    """Bits of ``Extraction.stages``."""

    VEGETATION = 1
    SHADOW = 2
    ROUGH = 4
    CORE = 8
    MEASURED = 16  # amid heights that are not filled in
    RAISED = 32
    RIM = 64
    WALL = 128  # of the rim


class Extraction(NamedTuple):
    roofs: Store  # uint8: the chance of a roof in per cent, and 0 outside the mask
    stages: Store  # uint8
    mean_image: list[Store]  # a float32 store for each band, if it was asked for


def extract_roofs(
    site: Site,
    above: Store,
    outliner: OutlineRefiner,
    min_height: float,
    mean_image: bool,
    job: Job,
) -> Extraction:
    """Drives the current step's progress."""
    bands, grid = len(site.image.bands), site.grid
    across, wall = radii(grid, _WALL_RADIUS), _WALL_HEIGHT * min(min_height / RAISED_HEIGHT, 1)

    def work(tile: Tile) -> list[np.ndarray]:
        found, high = outliner.candidates(tile), tile.of(above) >= min_height
        job.check()
        roofs = _roof_mask(found.chances, found.allowed & high, grid)
        rim, heights = (roofs > 0) & ~erode(roofs > 0, (1, 1)), np.fmax(tile.of(above), 0)
        _penalise_lorries(roofs, heights, grid)
        steep = dilate(heights, across) - erode(heights, across) > wall
        walled = rim & dilate(steep, radii(grid, _WALL_OFFSET))
        # Filled heights prove nothing: a pond between trees is filled up to their crowns.
        measured = ~np.isnan(tile.of(site.measured)) & erode(roofs > 0, radii(grid, 1.0))
        cores, stages = found.cores & high, np.zeros(tile.shape, np.uint8)
        masks = found.vegetation, found.shadow, found.rough & high, cores, measured
        for bit, mask in zip(Stage, (*masks, found.raised & high, rim, walled)):
            stages += mask * np.uint8(bit)
        means = _mean_image(tile_values(site.image, tile), cores) if mean_image else []
        return [roofs, stages, *means]

    halo = max(radii(grid, 1.5 * max(SCALES), 16))
    dtypes = [np.uint8, np.uint8, *[np.float32] * (bands * mean_image)]
    roofs, stages, *means = map_tiles(work, above.shape, dtypes, halo, job, bands)
    return Extraction(roofs, stages, means)


def _roof_mask(chances: np.ndarray, possible: np.ndarray, grid: Grid) -> np.ndarray:
    """Chances in per cent where they suffice, without specks and narrow links."""
    around = box_sum(chances * possible, (1, 1)) / np.maximum(box_sum(possible, (1, 1)), 1)
    mask = (chances + around > 2 * MIN_PROBABILITY) & possible
    reach = radii(grid, _MIN_HALF_WIDTH)
    # Two crossed rectangles are round enough to treat all directions alike.
    wide, tall = (reach[0] // 2, reach[1]), (reach[0], reach[1] // 2)
    solid = erode(dilate(mask, (1, 1)), (1, 1)) if min(reach) > 1 else mask
    mask &= dilate(erode(solid, wide) & erode(solid, tall), reach)
    return (np.maximum(chances * 100 + 0.5, 1) * mask).astype(np.uint8)


def _penalise_lorries(roofs: np.ndarray, heights: np.ndarray, grid: Grid) -> None:
    """Halve the chances of whatever stands alone and has the size of a lorry."""
    parts, (width, height) = ndimage.label(roofs)[0], grid.pixel_size
    for number, box in enumerate(ndimage.find_objects(parts), 1):
        cut = any(side.start == 0 or side.stop == end for side, end in zip(box, parts.shape))
        if cut or max(np.multiply(parts[box].shape, (height, width))) > _LORRY_LENGTHS[1]:
            continue
        own = parts[box] == number
        places = np.argwhere(own) * (height, width)
        if len(places) > 3 and np.median(heights[box][own]) < _LORRY_HEIGHT:
            # The sides of the rectangle that has the same moments.
            squares = 12 * np.linalg.eigvalsh(np.cov(places.T, bias=True)) + width * height
            if squares[0] < _LORRY_WIDTH**2 and squares[1] > _LORRY_LENGTHS[0] ** 2:
                roofs[box][own] -= roofs[box][own] // 2


def _mean_image(values: np.ndarray, cores: np.ndarray) -> list[np.ndarray]:
    """The bands, with each core in its mean colour."""
    owners = ndimage.label(cores)[0][cores].astype(np.intp)
    sizes, bands = np.maximum(np.bincount(owners), 1), list(values.transpose(1, 0, 2))
    for band in bands:
        band[cores] = (np.bincount(owners, band[cores]) / sizes).take(owners)
    return bands
