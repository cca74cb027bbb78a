"""Define the pixel grid of a raster: its map coordinates, windows and sizes on the ground.

Pixel coordinates are (column, row), and map coordinates are (x, y) in the grid's CRS. Ground sizes
are in metres, whatever the CRS's unit. A *turn* is the x distance after which a world map repeats,
such as 360 degrees.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ..runtime.store import Span, strips
from .crs import (
    Points,
    full_turn,
    ground_vectors,
    nearest_turn,
    overlapping_turns,
    same_crs,
    transform_points,
)

# QGIS draws a raster without georeferencing below the origin, one unit to a pixel.
UNREFERENCED = (0.0, 1.0, 0.0, 0.0, 0.0, -1.0)
_AREA_KNOTS = (65, 17)  # rows and columns of the points at which ground sizes are computed


class Window(NamedTuple):
    """Describes a rectangle of whole pixels."""

    left: int
    top: int
    width: int
    height: int


@dataclass(frozen=True)
class Grid:
    """Describes the size and georeferencing of a raster.

    ``transform`` is GDAL's geotransform, and ``crs`` is WKT, or empty if it is unknown. Pixel
    coordinates count from the corner of the first pixel, so pixel centres lie at n + 0.5.
    """

    width: int
    height: int
    transform: tuple[float, ...] = UNREFERENCED
    crs: str = ""

    @property
    def georeferenced(self) -> bool:
        """Return whether the grid has a CRS or a geotransform of its own."""
        return bool(self.crs) or self.transform != UNREFERENCED

    def to_map(self, column: Any, row: Any) -> Points:
        """Convert pixel coordinates to map coordinates (x, y)."""
        x0, xx, xy, y0, yx, yy = self.transform
        return x0 + xx * column + xy * row, y0 + yx * column + yy * row

    def to_pixel(self, x: Any, y: Any) -> Points:
        """Convert map coordinates to (column, row), after wrapping x as ``wrap_x`` does."""
        return self._to_pixel(self.wrap_x(x), y)

    def wrap_x(self, x: Any) -> Any:
        """Shift x by whole turns towards the grid: -20 becomes 340 on a grid from 0 to 360."""
        if not self.turn:
            return x
        west, east = self.x_range
        middle = (west + east) / 2
        excess = np.abs(x - middle) - max(east - west, self.turn) / 2
        wraps = (excess > 1e-9 * self.turn) & (excess < 2 * self.turn)
        return np.where(wraps, nearest_turn(x, middle, self.turn), x)[()]

    @property
    def turn(self) -> float:
        """Return the x distance after which the map repeats, or 0 if it does not."""
        return full_turn(self.crs)

    @property
    def x_range(self) -> tuple[float, float]:
        """Return the minimum and maximum x of the grid's corners."""
        x, _ = self.lattice(2, 2)
        return float(x.min()), float(x.max())

    def shifted(self, dx: float) -> Grid:
        """Return the grid moved by ``dx`` map units along the x axis."""
        return replace(self, transform=(self.transform[0] + dx, *self.transform[1:]))

    def _to_pixel(self, x: Any, y: Any) -> Points:
        """Convert map coordinates to (column, row) without wrapping x."""
        x0, xx, xy, y0, yx, yy = self.transform
        determinant = xx * yy - xy * yx
        dx, dy = x - x0, y - y0
        return (yy * dx - xy * dy) / determinant, (xx * dy - yx * dx) / determinant

    def crop(self, window: Window) -> Grid:
        """Return the grid of a window."""
        x, y = self.to_map(window.left, window.top)
        _, xx, xy, _, yx, yy = self.transform
        transform = (float(x), xx, xy, float(y), yx, yy)
        return replace(self, width=window.width, height=window.height, transform=transform)

    def coarser(self, factor: int) -> Grid:
        """Return the grid of ``factor`` × ``factor`` blocks of pixels, partial ones included."""
        x0, xx, xy, y0, yx, yy = self.transform
        transform = (x0, factor * xx, factor * xy, y0, factor * yx, factor * yy)
        return Grid(-(-self.width // factor), -(-self.height // factor), transform, self.crs)

    def strips(self, bands: int) -> list[Span]:
        """Split the rows into units of work. A mosaic's tile overrides this to match the mosaic."""
        return strips(self.height, self.width, bands)

    def lattice(self, rows: int = 21, columns: int = 21) -> Points:
        """Return the map coordinates of ``rows`` × ``columns`` points, evenly from edge to edge."""
        across, down = np.linspace(0, self.width, columns), np.linspace(0, self.height, rows)
        return self.to_map(*np.meshgrid(across, down))

    def window_around(self, x: np.ndarray, y: np.ndarray, margin: int = 0) -> Window | None:
        """Return the one window that contains all of ``windows_around``, or None."""
        return _bounding_window(self.windows_around(x, y, margin))

    def windows_around(self, x: np.ndarray, y: np.ndarray, margin: int = 0) -> list[Window]:
        """Return the windows that the bounding box of map points touches, plus ``margin`` pixels.

        There is none if the box misses the grid, and two if it lies on both ends of a global grid.
        """
        known = x[np.isfinite(x)]
        if not known.size:
            return []
        reach = margin * abs(self.transform[1])
        box = known.min() - reach, known.max() + reach
        shifts = overlapping_turns(box, self.x_range, self.turn)
        windows = (self._window_around(x + shift, y, margin) for shift in shifts)
        return [window for window in windows if window is not None]

    def _window_around(self, x: np.ndarray, y: np.ndarray, margin: int) -> Window | None:
        columns, rows = self._to_pixel(x, y)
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
        """Return the one window that contains all of ``windows_under``, or None."""
        return _bounding_window(self.windows_under(other, margin))

    def windows_under(self, other: Grid, margin: int = 0) -> list[Window]:
        """Return the windows that another grid, in any CRS, covers, plus ``margin`` pixels."""
        x, y = transform_points(*other.lattice(), other.crs, self.crs)
        known = np.isfinite(x)
        if self.turn and known.any() and not same_crs(other.crs, self.crs):
            x = nearest_turn(x, x[known][0], self.turn)
            if np.ptp(x[known]) > self.turn / 2:
                # It surrounds a pole or the globe, so its points may miss some longitudes.
                x, y = np.array(self.x_range), np.array([y[known].min(), y[known].max()])
        return self.windows_around(x, y, margin)

    def matches(self, other: Grid) -> bool:
        """Return whether both grids have the same pixels, to within a hundredth of a pixel."""
        if (self.width, self.height) != (other.width, other.height):
            return False
        offsets = np.subtract(
            self._to_pixel(*other.lattice(2, 2)), self._to_pixel(*self.lattice(2, 2))
        )
        return bool(np.abs(offsets).max() < 0.01) and same_crs(self.crs, other.crs)

    @cached_property
    def pixel_size(self) -> tuple[float, float]:
        """Return the width and height of the central pixel, in metres on the ground."""
        rows, columns = _AREA_KNOTS
        width, height = np.linalg.norm(self._ground[:, rows // 2, columns // 2], axis=-1)
        return float(width), float(height)

    @property
    def resolution(self) -> float:
        """Return the geometric mean of ``pixel_size``, in metres on the ground."""
        return math.sqrt(math.prod(self.pixel_size))

    @property
    def aspect(self) -> float:
        """Return a pixel's ground width over its height, or exactly 1 if that is within 2 %."""
        ratio = self.pixel_size[0] / self.pixel_size[1]
        return 1.0 if abs(ratio - 1) < 0.02 else ratio

    def pixel_areas(self, top: int, bottom: int) -> np.ndarray:
        """Return pixel areas in square metres, for each row at evenly spaced columns.

        The shape is (bottom - top, 17). The columns run from the left edge to the right one.
        """
        knots = np.linalg.norm(np.cross(*self._ground), axis=-1)
        rows, knot_rows = np.arange(top, bottom) + 0.5, np.linspace(0, self.height, len(knots))
        return np.column_stack([np.interp(rows, knot_rows, column) for column in knots.T])

    def ground_lengths(self, places: np.ndarray, offsets: np.ndarray) -> np.ndarray:
        """Return the metres on the ground of short ``offsets`` at ``places``.

        Both have the shape (n, 2) and are in pixels.
        """
        last = np.array(_AREA_KNOTS[::-1]) - 1
        knots = np.rint(np.nan_to_num(places) / (self.width, self.height) * last).clip(0, last)
        across, down = self._ground[:, knots[:, 1].astype(int), knots[:, 0].astype(int)]
        return np.linalg.norm(across * offsets[:, :1] + down * offsets[:, 1:], axis=1)

    @cached_property
    def _ground(self) -> np.ndarray:
        """Return the ground vectors of one column and one row step, as (2, *_AREA_KNOTS, 3)."""
        _, xx, xy, _, yx, yy = self.transform
        return ground_vectors(self.crs, *self.lattice(*_AREA_KNOTS), np.array([[xx, yx], [xy, yy]]))


def _bounding_window(windows: list[Window]) -> Window | None:
    if not windows:
        return None
    left, top = min(one.left for one in windows), min(one.top for one in windows)
    right = max(one.left + one.width for one in windows)
    return Window(left, top, right - left, max(one.top + one.height for one in windows) - top)
