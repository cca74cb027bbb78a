"""Find the voids of a height model that lie outside the area that it covers.

A void is a pixel without a height (NaN). Most voids are gaps between known heights, and can be
interpolated. A wide void that reaches the raster's edge, such as the border around a drone flight,
could only be extrapolated, so callers exclude it or warn. The constants were chosen empirically.
"""

from __future__ import annotations

import numpy as np

from ..labels.components import connected_components
from ..raster.grid import Grid
from ..runtime import Job, Span, Store
from .filters import dilate, radii
from .tiles import Tile, map_tiles

MIN_COVERAGE = 0.95  # callers warn if a height model covers a smaller share of the image
_WIDE_VOID = 5.0  # metres: a void is wide where it is this far from any known height
_MIN_CELLS, _MAX_CELLS = 3, 200  # the limits of that distance in pixels


def outer_voids(heights: Store, grid: Grid, job: Job) -> Store | None:
    """Return a mask of the wide voids that reach the raster's edge, or None if there are none.

    Narrow voids that branch off them are not included.
    """
    down, across = (min(each, _MAX_CELLS) for each in radii(grid, _WIDE_VOID, _MIN_CELLS))
    radius, shape = (down, across), heights.shape

    def far_from_heights(tile: Tile) -> list[np.ndarray]:
        return [~dilate(~np.isnan(tile.of(heights)), radius)]

    def widened(tile: Tile) -> list[np.ndarray]:
        # Twice the radius also covers the notches of a ragged edge.
        return [dilate(tile.of(deep), (2 * down, 2 * across)) & np.isnan(tile.of(heights))]

    def void_at_edge(span: Span) -> bool:
        return bool(np.isnan(heights.read(*span)[:, [0, -1]]).any())

    with job.step(0.1):
        sides = list(job.map(void_at_edge, heights.strips()))
    if not any(sides) and not np.isnan([heights.read(0, 1), heights.read(shape[0] - 1)]).any():
        return None
    with job.step(0.25):
        deep = map_tiles(far_from_heights, shape, [bool], max(radius), job)[0]
    with job.step(0.3):
        labels, _, edge_pixels = connected_components(lambda span: deep.read(*span), shape, job)
    outer = edge_pixels > 0
    if not outer.any():
        return None
    with job.step(0.1):
        job.run(lambda span: deep.write(span[0], outer.take(labels.read(*span))), deep.strips())
    with job.step(0.25):
        return map_tiles(widened, shape, [bool], 2 * max(radius), job)[0]
