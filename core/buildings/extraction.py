"""The steps from an image and filled heights to a mask of roofs."""

from __future__ import annotations

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from ..raster.pixels import Pixels
from ..runtime import Job, Store
from ..terrain.filters import radii
from ..terrain.patches import Appearance, tile_values
from ..terrain.tiles import Tile, by_tiles
from .cores import SCALES, find_roofs
from .evidence import Evidence


class Stage(IntEnum):
    """Bits of ``Extraction.stages``."""

    VEGETATION = 1
    SHADOW = 2
    ROUGH = 4
    CORE = 8
    SURE = 16


class Extraction(NamedTuple):
    roofs: Store  # bool
    stages: Store  # uint8
    mean_image: list[Store]  # a float32 store for each band, if it was asked for


def extract(
    image: Pixels, above: Store, evidence: Evidence, edges: bool, mean_image: bool, job: Job
) -> Extraction:
    """Without ``edges`` the superpixels are plain SLIC's. Drives the current step's progress."""
    appearance, grid = Appearance(image, job, edges), image.grid
    bands = len(image.bands) if mean_image else 0

    def work(tile: Tile) -> list[np.ndarray]:
        values = tile_values(image, tile)
        verdict = evidence.judge(tile, values)
        job.check()
        colours = appearance.from_units(values)
        roofs = find_roofs(verdict, colours, tile.of(above), appearance, grid, job)
        stages = np.zeros(tile.shape, np.uint8)
        masks = verdict.vegetation, verdict.shadow, verdict.rough, roofs.cores, verdict.sure
        for bit, mask in zip(Stage, masks):
            stages += mask * np.uint8(bit)
        means = appearance.to_units(colours).transpose(1, 0, 2) if bands else []
        return [roofs.mask, stages, *means]

    halo = max(radii(grid, 1.5 * SCALES[-1], 16))
    dtypes = [bool, np.uint8, *[np.float32] * bands]
    roofs, stages, *means = by_tiles(work, above.shape, dtypes, halo, job, len(image.bands))
    return Extraction(roofs, stages, means)
