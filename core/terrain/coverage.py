"""The voids that lie outside a height model."""

from __future__ import annotations

import numpy as np

from ..labels.components import connected_components
from ..raster.grid import Grid
from ..runtime import Job, Span, Store
from .filters import dilate, radii
from .tiles import Tile, map_tiles

MIN_COVERAGE = 0.95  # a height model that covers less of the image is worth a warning
_WIDE_VOID = 5.0  # metres from any height: a void with such a cell is more than a gap
_MIN_CELLS, _MAX_CELLS = 3, 200  # in that distance


def outer_voids(heights: Store, grid: Grid, job: Job) -> Store | None:
    """The wide voids that reach the raster's edge, where there is nothing to interpolate between.

    None if there are none. Narrow voids that branch off them are not included.
    """
    down, across = (min(each, _MAX_CELLS) for each in radii(grid, _WIDE_VOID, _MIN_CELLS))
    reach, shape = (down, across), heights.shape

    def far_from_heights(tile: Tile) -> list[np.ndarray]:
        return [~dilate(~np.isnan(tile.of(heights)), reach)]

    def widened(tile: Tile) -> list[np.ndarray]:
        # Twice the reach takes in the teeth of a ragged edge.
        return [dilate(tile.of(deep), (2 * down, 2 * across)) & np.isnan(tile.of(heights))]

    def void_at_edge(span: Span) -> bool:
        return bool(np.isnan(heights.read(*span)[:, [0, -1]]).any())

    with job.step(0.1):
        sides = list(job.map(void_at_edge, heights.strips()))
    if not any(sides) and not np.isnan([heights.read(0, 1), heights.read(shape[0] - 1)]).any():
        return None
    with job.step(0.25):
        deep = map_tiles(far_from_heights, shape, [bool], max(reach), job)[0]
    with job.step(0.3):
        labels, _, edge_pixels = connected_components(lambda span: deep.read(*span), shape, job)
    outer = edge_pixels > 0
    if not outer.any():
        return None
    with job.step(0.1):
        job.run(lambda span: deep.write(span[0], outer.take(labels.read(*span))), deep.strips())
    with job.step(0.25):
        return map_tiles(widened, shape, [bool], 2 * max(reach), job)[0]
