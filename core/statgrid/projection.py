"""This module finds the coordinates of all pixel centres of a raster in another CRS.

Transforming each pixel would be slow. Instead, only a lattice of *knots* is transformed, and
positions in between are interpolated bilinearly. It is used to find the statistical grid cell of
each pixel.
"""

from __future__ import annotations

import numpy as np

from ..raster.crs import full_turn, nearest_turn, same_crs, transform_points
from ..raster.grid import Grid

_FIRST_STEP, _LAST_STEP = 512, 8  # the largest and the smallest distance between knots, in pixels
_MAX_KNOTS = 500_000  # the lattice is not refined once it has more coordinates than this
_TOLERANCE = 0.001  # the interpolation error to aim for, in pixels; chosen empirically


class Projection:
    """The transformation from the pixels of ``grid`` to coordinates in ``crs``.

    Knots lie ``step`` pixels apart, and the step is halved until interpolation is accurate enough.
    ``error`` bounds the remaining error: it is three times that measured half way between knots. It
    and ``pixel_sides``, the size of the central pixel, are in the units of ``crs``.

    Positions that the CRS cannot represent are NaN. With ``seamless``, x continues past the 180th
    meridian instead of wrapping around.
    """

    def __init__(self, grid: Grid, crs: str, seamless: bool = False) -> None:
        self.grid, self.crs = grid, crs
        self._turn = full_turn(crs) if seamless and not same_crs(grid.crs, crs) else 0.0
        self._middle, _ = transform_points(*grid.lattice(3, 3), grid.crs, crs)
        middle = np.array([0, 1, 0]) + grid.height // 2, np.array([0, 0, 1]) + grid.width // 2
        around = self.exact(*middle)
        self.pixel_sides = np.linalg.norm(around[1:] - around[0], axis=1)
        self.step = _FIRST_STEP
        while True:
            rows, columns = (
                np.arange(2 * (side // self.step + 1) + 1) * self.step / 2
                for side in (grid.height, grid.width)
            )
            fine = self.exact(*np.meshgrid(rows, columns, indexing="ij"))
            self.knots = np.ascontiguousarray(fine[::2, ::2])
            # Bilinear interpolation is worst half way between knots, along either axis.
            errors = [
                np.fmax.reduce(np.abs(line[1::2] - (line[:-1:2] + line[2::2]) / 2), None, initial=0)
                for line in (fine, fine.transpose(1, 0, 2))
            ]
            self.error = 3 * float(sum(errors))
            accurate = self.error < _TOLERANCE * self.pixel_sides.min()
            if accurate or self.step <= _LAST_STEP or fine.size > _MAX_KNOTS:
                break
            self.step //= 2

    def exact(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        """Return the exactly transformed coordinates (..., 2) of the centres of these pixels."""
        x, y = self.grid.to_map(columns + 0.5, rows + 0.5)
        x, y = transform_points(x, y, self.grid.crs, self.crs)
        return np.stack([nearest_turn(x, self._middle[1, 1], self._turn), y], axis=-1)

    def along_rows(self, top: int, bottom: int) -> np.ndarray:
        """Return the interpolated coordinates (rows, knots, 2) at every ``step``-th column."""
        above, beyond = np.divmod(np.arange(top, bottom), self.step)
        share = (beyond / self.step)[:, None, None]
        return self.knots[above] * (1 - share) + self.knots[above + 1] * share

    def everywhere(self, top: int, bottom: int) -> np.ndarray:
        """Return the interpolated coordinates (rows, columns, 2) of all pixels in these rows."""
        knots = self.along_rows(top, bottom)
        before, beyond = np.divmod(np.arange(self.grid.width), self.step)
        share = (beyond / self.step)[:, None]
        return knots[:, before] * (1 - share) + knots[:, before + 1] * share
