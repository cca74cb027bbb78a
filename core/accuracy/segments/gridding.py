"""Choose the raster grid on which two polygon layers are compared.

Segmentation accuracy is measured on pixels. If no input is a raster, this module supplies them.
Boxes and extents are (min x, min y, max x, max y) in map units.
"""

from __future__ import annotations

import math
from typing import Callable, NamedTuple

import numpy as np

from ...geometry.wkb import parse_wkb
from ...raster.grid import Grid, Window
from ...raster.reading import MAX_SIDE
from ...runtime import UserError, tr

_MAX_AUTO_PIXELS = 100_000_000  # an automatic pixel size is enlarged to stay near this count
_MAX_PIXELS = 4_000_000_000  # a larger grid is refused; both limits were chosen empirically


class PolygonLayer(NamedTuple):
    """A layer has an ``extent``, and ``wkb``, ``boxes`` and ``areas`` (map units) by polygon."""

    wkb: list[bytes]
    extent: np.ndarray
    boxes: np.ndarray
    areas: np.ndarray

    @property
    def median_area(self) -> float:
        """Return the median area of the polygons."""
        return float(np.median(self.areas))

    def share_on(self, grid: Grid, within: np.ndarray | None) -> float:
        """Estimate from bounding boxes which share of the polygons' area lies on the grid.

        If the box ``within`` is given, only the area inside it is considered.
        """
        low, high, weights = self.boxes[:, :2], self.boxes[:, 2:], self.areas
        if within is not None:
            weights = weights * _share_inside(low, high, within[:2], within[2:])
            low, high = (np.clip(corner, within[:2], within[2:]) for corner in (low, high))
        corners = np.array([np.column_stack(grid.to_pixel(*one.T)) for one in (low, high)])
        size = np.array([grid.width, grid.height])
        on_grid = _share_inside(corners.min(axis=0), corners.max(axis=0), 0 * size, size)
        return float(weights @ on_grid / weights.sum()) if weights.any() else 1.0


def _share_inside(
    low: np.ndarray, high: np.ndarray, start: np.ndarray, stop: np.ndarray
) -> np.ndarray:
    """Return the share of each box (``low``, ``high``) inside the box (``start``, ``stop``)."""
    inside = np.clip(high, start, stop) - np.clip(low, start, stop)
    return np.prod(inside / np.maximum(high - low, 1e-300), axis=1)


def comparison_grid(
    result: PolygonLayer,
    reference: PolygonLayer,
    extent: np.ndarray,
    crs: str,
    cell: float | None,
    margin: bool,
) -> Grid:
    """Return a north-up grid over ``extent``, aligned with the top left corner of ``result``.

    The pixels are ``cell`` metres wide if that is given. Otherwise they are those that ``result``
    was traced from, or else have a round size of at most a tenth of the result's median polygon
    width and a hundredth of the reference's, as far as the number of pixels allows. ``margin`` adds
    a pixel on each side, so that outlines on the edge of the extent count as boundaries.
    """
    west, south, east, north = extent
    sides = np.array([east - west, north - south])
    probe = Grid(100, 100, (west, sides[0] / 100, 0, north, 0, -sides[1] / 100), crs)
    metres = np.array(probe.pixel_size) * 100 / sides
    step = None if cell else detect_pixel_size(result)
    if step is None:
        if not cell:
            side = min(math.sqrt(result.median_area) / 10, math.sqrt(reference.median_area) / 100)
            fine = _round_size(side * math.sqrt(metres.prod()), math.floor)
            ground = sides * metres
            smallest = max(math.sqrt(ground.prod() / _MAX_AUTO_PIXELS), max(ground) / 5e5)
            cell = max(fine, _round_size(smallest, math.ceil))
        step = cell / metres
    corner = Grid(1, 1, (result.extent[0], step[0], 0, result.extent[3], 0, -step[1]), crs)
    columns, rows = np.round(corner.to_pixel(np.array([west, east]), np.array([north, south])), 2)
    left, top = math.floor(columns[0]) - margin, math.floor(rows[0]) - margin
    width, height = (
        max(math.ceil(end) + margin - start, 1)
        for start, end in ((left, columns[1]), (top, rows[1]))
    )
    if width * height > _MAX_PIXELS or max(width, height) > MAX_SIDE:
        raise UserError(
            tr(
                "The comparison would need {width} × {height} pixels. Choose a larger pixel size "
                "or an area of interest."
            ).format(width=width, height=height)
        )
    return corner.crop(Window(left, top, width, height))


def detect_pixel_size(polygons: PolygonLayer) -> np.ndarray | None:
    """Return the (width, height) of the pixels that the polygons were traced from, in map units.

    Return None unless a sample of the outlines has short, axis-parallel edges on a regular lattice.
    The thresholds were chosen empirically.
    """
    sample = polygons.wkb[:: max(len(polygons.wkb) // 200, 1)]
    points, counts = parse_wkb(sample)
    edges = np.abs(np.delete(np.diff(points, axis=0), np.cumsum(counts)[:-1] - 1, axis=0))
    noise = 1e-13 * np.abs(points).max()
    # A few long edges would fit a lattice as well, but a far coarser one than the raster's.
    if len(points) < 12 * len(sample) or (edges.min(axis=1) > noise).any():
        return None
    steps = []
    for axis in range(2):
        lengths = edges[:, axis][edges[:, axis] > noise]
        span = polygons.extent[axis + 2] - polygons.extent[axis]
        step = span / round(span / lengths.min())
        indices = (points[:, axis] - polygons.extent[axis]) / step
        if np.abs(indices - np.round(indices)).max() > 0.01 or np.median(lengths) > 4.5 * step:
            return None
        steps.append(step)
    return np.array(steps)


def _round_size(size: float, rounding: Callable[[float], int]) -> float:
    """Round a size to 1, 2 or 5 times a power of ten, with ``math.floor`` or ``math.ceil``."""
    decade = 10.0 ** math.floor(math.log10(size))
    index = rounding(float(np.interp(size / decade, (1, 2, 5, 10), range(4)).round(3)))
    return (1, 2, 5, 10)[index] * decade
