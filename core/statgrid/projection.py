"""Where every pixel centre of a raster lies in another CRS, without transforming each one."""

from __future__ import annotations

import numpy as np

from ..raster.crs import full_turn, nearest_turn, same_crs, transform_points
from ..raster.grid import Grid

_FIRST_STEP, _LAST_STEP = 512, 8
_MAX_KNOTS = 500_000
_TOLERANCE = 0.001  # of a pixel


class Projection:
    """Exact positions on a lattice of knots, fine enough to interpolate between.

    ``error`` bounds what interpolation gets wrong, in the CRS's units. NaN marks positions that
    the CRS does not have. With ``seamless``, x runs on past the 180th meridian.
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
            misses = [
                np.fmax.reduce(np.abs(line[1::2] - (line[:-1:2] + line[2::2]) / 2), None, initial=0)
                for line in (fine, fine.transpose(1, 0, 2))
            ]
            self.error = 3 * float(sum(misses))
            good = self.error < _TOLERANCE * self.pixel_sides.min()
            if good or self.step <= _LAST_STEP or fine.size > _MAX_KNOTS:
                break
            self.step //= 2

    def exact(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        """(..., 2) coordinates of the centres of these pixels."""
        x, y = self.grid.to_map(columns + 0.5, rows + 0.5)
        x, y = transform_points(x, y, self.grid.crs, self.crs)
        return np.stack([nearest_turn(x, self._middle[1, 1], self._turn), y], axis=-1)

    def along_rows(self, top: int, bottom: int) -> np.ndarray:
        """(rows, knots, 2): the coordinates at every ``step``-th column."""
        above, beyond = np.divmod(np.arange(top, bottom), self.step)
        share = (beyond / self.step)[:, None, None]
        return self.knots[above] * (1 - share) + self.knots[above + 1] * share

    def everywhere(self, top: int, bottom: int) -> np.ndarray:
        """(rows, columns, 2), interpolated."""
        knots = self.along_rows(top, bottom)
        before, beyond = np.divmod(np.arange(self.grid.width), self.step)
        share = (beyond / self.step)[:, None]
        return knots[:, before] * (1 - share) + knots[:, before + 1] * share
