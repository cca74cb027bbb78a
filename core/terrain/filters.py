"""Window filters on (rows, columns) arrays, cut off at the array's edge.

They are several times as fast as SciPy's for the same result.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from ..raster.grid import Grid
from ..runtime import lanes
from ..runtime.jit import kernel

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
    rows, columns = values.shape
    if columns < lanes.WIDTH:
        return box_sum(np.pad(values, [(0, 0), (0, lanes.WIDTH - columns)]), reach)[:, :columns]
    total, line = (
        np.empty((rows, columns), np.float32),
        np.zeros(columns + 2 * reach[1], np.float32),
    )
    _box_sum(np.ascontiguousarray(values, np.float32), reach[0], reach[1], line, total)
    return total


def box_mean(values: np.ndarray, reach: Radii) -> np.ndarray:
    """The mean of the values that are not NaN; NaN where there are none."""
    known = values == values
    with np.errstate(invalid="ignore"):
        return box_sum(values if known.all() else np.where(known, values, 0), reach) / box_sum(
            known, reach
        )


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


@kernel
def _box_sum(
    values: np.ndarray, down: int, across: int, line: np.ndarray, total: np.ndarray
) -> None:
    # Not running sums, whose rounding would leave a trace of all that they have passed.
    rows, columns = values.shape
    for row in range(rows):
        for start in range(0, columns, lanes.WIDTH):
            first, part = min(start, columns - lanes.WIDTH), np.float32(0)
            for other in range(max(row - down, 0), min(row + down + 1, rows)):
                part += lanes.load(lanes.address_of(values, other * columns + first))
            lanes.store(lanes.address_of(line, across + first), part)
        for start in range(0, columns, lanes.WIDTH):
            first, part = min(start, columns - lanes.WIDTH), np.float32(0)
            for other in range(first, first + 2 * across + 1):
                part += lanes.load(lanes.address_of(line, other))
            lanes.store(lanes.address_of(total, row * columns + first), part)
