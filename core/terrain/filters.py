"""Window filters on (rows, columns) arrays, cut off at the array's edge.

Made of whole-array shifts, they are several times as fast as SciPy's for the same result.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from ..raster.grid import Grid

Radii = tuple[int, int]  # in rows and in columns


def radii(grid: Grid, metres: float, least: int = 1) -> Radii:
    """A length on the ground in whole rows and columns."""
    width, height = grid.pixel_size
    return max(round(metres / height), least), max(round(metres / width), least)


def plain_grid(shape: tuple[int, ...], pixel_size: tuple[float, float]) -> Grid:
    """A grid in metres without a CRS, whose pixel size costs nothing to find."""
    return Grid(shape[-1], shape[0], (0.0, pixel_size[0], 0.0, 0.0, 0.0, -pixel_size[1]))


def lowest(values: np.ndarray, reach: Radii) -> np.ndarray:
    """Erosion by a rectangle. NaN counts as missing."""
    return _extreme(values, reach, np.minimum if values.dtype == bool else np.fmin)


def highest(values: np.ndarray, reach: Radii) -> np.ndarray:
    """Dilation by a rectangle. NaN counts as missing."""
    return _extreme(values, reach, np.maximum if values.dtype == bool else np.fmax)


def box_sum(values: np.ndarray, reach: Radii) -> np.ndarray:
    """The float32 sum over a rectangle around each pixel."""
    total = np.pad(values.astype(np.float32, copy=False), [(r, r) for r in reach])
    for radius in reach:
        # The window's length, written in binary, says which doubled sums make it up.
        length, size = len(total) - 2 * radius, 2 * radius + 1
        block, total, start, step = total, total[:length].copy(order="K"), 1, 1
        while 2 * step <= size:
            block, step = block[:-step] + block[step:], 2 * step
            if size & step:
                total += block[start : start + length]
                start += step
        total = total.T
    return total


def box_mean(values: np.ndarray, reach: Radii) -> np.ndarray:
    """The mean of the values that are not NaN; NaN where there are none."""
    known = values == values
    with np.errstate(invalid="ignore"):
        return box_sum(np.where(known, values, 0), reach) / box_sum(known, reach)


def _extreme(values: np.ndarray, reach: Radii, choose: Any) -> np.ndarray:
    values = np.pad(values, [(r, r) for r in reach], mode="edge")
    for radius in reach:
        covered = 1
        while covered < 2 * radius + 1:
            step = min(covered, 2 * radius + 1 - covered)
            values = choose(values[:-step], values[step:])
            covered += step
        values = values.T
    return values
