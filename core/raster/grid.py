"""Where a raster's pixels lie, and how large they are on the ground."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from .crs import Points, ground_vectors, same_crs, transform_points

# QGIS draws a raster without georeferencing below the origin, one unit to a pixel.
UNREFERENCED = (0.0, 1.0, 0.0, 0.0, 0.0, -1.0)
_AREA_KNOTS = (65, 17)


class Window(NamedTuple):
    """A rectangle of whole pixels."""

    left: int
    top: int
    width: int
    height: int


@dataclass(frozen=True)
class Grid:
    """A pixel lattice. Pixel coordinates count from its corner: centres lie at n + 0.5."""

    width: int
    height: int
    transform: tuple[float, ...] = UNREFERENCED  # GDAL's geotransform
    crs: str = ""  # WKT; empty if unknown

    @property
    def georeferenced(self) -> bool:
        return bool(self.crs) or self.transform != UNREFERENCED

    def to_map(self, column: Any, row: Any) -> Points:
        x0, xx, xy, y0, yx, yy = self.transform
        return x0 + xx * column + xy * row, y0 + yx * column + yy * row

    def to_pixel(self, x: Any, y: Any) -> Points:
        """Map coordinates to (column, row)."""
        x0, xx, xy, y0, yx, yy = self.transform
        determinant = xx * yy - xy * yx
        dx, dy = x - x0, y - y0
        return (yy * dx - xy * dy) / determinant, (xx * dy - yx * dx) / determinant

    def crop(self, window: Window) -> Grid:
        x, y = self.to_map(window.left, window.top)
        _, xx, xy, _, yx, yy = self.transform
        transform = (float(x), xx, xy, float(y), yx, yy)
        return replace(self, width=window.width, height=window.height, transform=transform)

    def coarser(self, factor: int) -> Grid:
        """Blocks of ``factor`` × ``factor`` pixels, partial ones included."""
        x0, xx, xy, y0, yx, yy = self.transform
        transform = (x0, factor * xx, factor * xy, y0, factor * yx, factor * yy)
        return Grid(-(-self.width // factor), -(-self.height // factor), transform, self.crs)

    def lattice(self, rows: int = 21, columns: int = 21) -> Points:
        """Map coordinates of evenly spread points, from edge to edge."""
        across, down = np.linspace(0, self.width, columns), np.linspace(0, self.height, rows)
        return self.to_map(*np.meshgrid(across, down))

    def window_around(self, x: np.ndarray, y: np.ndarray, margin: int = 0) -> Window | None:
        """The pixels that the points' bounding box touches, or None if it misses the grid."""
        columns, rows = self.to_pixel(x, y)
        known = np.isfinite(columns) & np.isfinite(rows)
        if not known.any():
            return None
        # Rounded first, so that an extent copied from the raster does not gain a pixel.
        columns, rows = np.round(columns[known], 4), np.round(rows[known], 4)
        left = max(math.floor(columns.min()) - margin, 0)
        top = max(math.floor(rows.min()) - margin, 0)
        right = min(math.ceil(columns.max()) + margin, self.width)
        bottom = min(math.ceil(rows.max()) + margin, self.height)
        if right <= left or bottom <= top:
            return None
        return Window(left, top, right - left, bottom - top)

    def window_under(self, other: Grid, margin: int = 0) -> Window | None:
        """The pixels that ``other`` covers, or None."""
        return self.window_around(*transform_points(*other.lattice(), other.crs, self.crs), margin)

    def matches(self, other: Grid) -> bool:
        """Whether both have the same pixels, to within a hundredth of one."""
        if (self.width, self.height) != (other.width, other.height):
            return False
        offsets = np.subtract(
            self.to_pixel(*other.lattice(2, 2)), self.to_pixel(*self.lattice(2, 2))
        )
        return bool(np.abs(offsets).max() < 0.01) and same_crs(self.crs, other.crs)

    @cached_property
    def pixel_size(self) -> tuple[float, float]:
        """Width and height of the central pixel, in metres on the ground."""
        rows, columns = _AREA_KNOTS
        width, height = np.linalg.norm(self._ground[:, rows // 2, columns // 2], axis=-1)
        return float(width), float(height)

    @property
    def resolution(self) -> float:
        """Side of a square with the central pixel's area, in metres on the ground."""
        return math.sqrt(math.prod(self.pixel_size))

    @property
    def aspect(self) -> float:
        """A pixel's ground width over its height; exactly 1 for nearly square pixels."""
        ratio = self.pixel_size[0] / self.pixel_size[1]
        return 1.0 if abs(ratio - 1) < 0.02 else ratio

    def pixel_areas(self, top: int, bottom: int) -> np.ndarray:
        """Square metres of a pixel in each row, at evenly spread columns from edge to edge."""
        knots = np.linalg.norm(np.cross(*self._ground), axis=-1)
        rows, knot_rows = np.arange(top, bottom) + 0.5, np.linspace(0, self.height, len(knots))
        return np.column_stack([np.interp(rows, knot_rows, column) for column in knots.T])

    def ground_lengths(self, places: np.ndarray, offsets: np.ndarray) -> np.ndarray:
        """Metres on the ground of short ``offsets`` at ``places``; both are (n, 2) in pixels."""
        last = np.array(_AREA_KNOTS[::-1]) - 1
        knots = np.rint(np.nan_to_num(places) / (self.width, self.height) * last).clip(0, last)
        across, down = self._ground[:, knots[:, 1].astype(int), knots[:, 0].astype(int)]
        return np.linalg.norm(across * offsets[:, :1] + down * offsets[:, 1:], axis=1)

    @cached_property
    def _ground(self) -> np.ndarray:
        _, xx, xy, _, yx, yy = self.transform
        return ground_vectors(self.crs, *self.lattice(*_AREA_KNOTS), np.array([[xx, yx], [xy, yy]]))
