"""Choosing the pixels on which two layers of polygons are compared."""

from __future__ import annotations

import math
from typing import Callable, NamedTuple

import numpy as np

from ...geometry.wkb import parse_wkb
from ...raster.grid import Grid, Window
from ...raster.reading import MAX_SIDE
from ...runtime import UserError, tr

_MAX_AUTO_PIXELS = 100_000_000
_MAX_PIXELS = 4_000_000_000


class PolygonLayer(NamedTuple):
    wkb: list[bytes]
    extent: np.ndarray  # lowest x and y, highest x and y
    boxes: np.ndarray  # the same for each polygon
    areas: np.ndarray  # in map units

    @property
    def usual_area(self) -> float:
        return float(np.median(self.areas))

    def share_on(self, grid: Grid, within: np.ndarray | None) -> float:
        """Roughly how much of their area in the box ``within`` lies on the grid."""
        low, high, weights = self.boxes[:, :2], self.boxes[:, 2:], self.areas
        if within is not None:
            weights = weights * _share_inside(low, high, within[:2], within[2:])
            low, high = (np.clip(corner, within[:2], within[2:]) for corner in (low, high))
        corners = np.array([np.column_stack(grid.to_pixel(*one.T)) for one in (low, high)])
        size = np.array([grid.width, grid.height])
        on_grid = _share_inside(corners.min(axis=0), corners.max(axis=0), 0 * size, size)
        return float(weights @ on_grid / weights.sum()) if weights.any() else 1.0


def _share_inside(
    low: np.ndarray, high: np.ndarray, least: np.ndarray, most: np.ndarray
) -> np.ndarray:
    """The share of each box that lies in another."""
    inside = np.clip(high, least, most) - np.clip(low, least, most)
    return np.prod(inside / np.maximum(high - low, 1e-300), axis=1)


def comparison_grid(
    result: PolygonLayer,
    reference: PolygonLayer,
    extent: np.ndarray,
    crs: str,
    cell: float | None,
    margin: bool,
) -> Grid:
    """A grid over ``extent``, with a ``margin`` if outlines at its edge are to be boundaries.

    Its pixels are ``cell`` metres wide, or those that ``result`` was traced from, or a round size.
    """
    west, south, east, north = extent
    sides = np.array([east - west, north - south])
    probe = Grid(100, 100, (west, sides[0] / 100, 0, north, 0, -sides[1] / 100), crs)
    metres = np.array(probe.pixel_size) * 100 / sides
    step = None if cell else detect_pixel_size(result)
    if step is None:
        if not cell:
            side = min(math.sqrt(result.usual_area) / 10, math.sqrt(reference.usual_area) / 100)
            fine = _round_size(side * math.sqrt(metres.prod()), math.floor)
            least = max(
                math.sqrt((sides * metres).prod() / _MAX_AUTO_PIXELS), max(sides * metres) / 5e5
            )
            cell = max(fine, _round_size(least, math.ceil))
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
    """Width and height of the pixels, if the outlines are staircases along a north-up raster's."""
    sample = polygons.wkb[:: max(len(polygons.wkb) // 200, 1)]
    points, counts = parse_wkb(sample)
    moves = np.abs(np.delete(np.diff(points, axis=0), np.cumsum(counts)[:-1] - 1, axis=0))
    noise = 1e-13 * np.abs(points).max()
    # A few long edges would fit a lattice as well, but a far coarser one than the raster's.
    if len(points) < 12 * len(sample) or (moves.min(axis=1) > noise).any():
        return None
    steps = []
    for axis in range(2):
        own = moves[:, axis][moves[:, axis] > noise]
        span = polygons.extent[axis + 2] - polygons.extent[axis]
        step = span / round(span / own.min())
        places = (points[:, axis] - polygons.extent[axis]) / step
        if np.abs(places - np.round(places)).max() > 0.01 or np.median(own) > 4.5 * step:
            return None
        steps.append(step)
    return np.array(steps)


def _round_size(size: float, rounding: Callable[[float], int]) -> float:
    """1, 2 or 5 times a power of ten."""
    decade = 10.0 ** math.floor(math.log10(size))
    place = rounding(float(np.interp(size / decade, (1, 2, 5, 10), range(4)).round(3)))
    return (1, 2, 5, 10)[place] * decade
