"""Window filters on (rows, columns) arrays, cut off at the array's edge.

They are several times as fast as SciPy's for the same result.
"""

from __future__ import annotations

import numpy as np

from ..raster.grid import Grid
from ..runtime import lanes
from ..runtime.jit import kernel, subroutine

Radii = tuple[int, int]  # in rows and in columns


def radii(grid: Grid, metres: float, least: int = 1) -> Radii:
    """A length on the ground in whole rows and columns."""
    width, height = grid.pixel_size
    return max(round(metres / height), least), max(round(metres / width), least)


def plain_grid(shape: tuple[int, ...], pixel_size: tuple[float, float]) -> Grid:
    """A grid in metres without a CRS, whose pixel size costs nothing to find."""
    return Grid(shape[-1], shape[0], (0.0, pixel_size[0], 0.0, 0.0, 0.0, -pixel_size[1]))


def erode(values: np.ndarray, reach: Radii) -> np.ndarray:
    """Erosion of bool or float32 by a rectangle. NaN counts as missing."""
    return (
        _binary_filter(values, reach, np.minimum)
        if values.dtype == bool
        else _extreme_filter(values, reach, 1)
    )


def dilate(values: np.ndarray, reach: Radii) -> np.ndarray:
    """Dilation, as ``erode``."""
    return (
        _binary_filter(values, reach, np.maximum)
        if values.dtype == bool
        else _extreme_filter(values, reach, -1)
    )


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
    total = box_sum(values if known.all() else np.where(known, values, 0), reach)
    with np.errstate(invalid="ignore"):
        return total / box_sum(known, reach)


def _doubling_steps(radius: int) -> list[int]:
    """Joining each value with the one so many further on, in turn, covers a window."""
    size = 2 * radius + 1
    return [min(1 << power, size - (1 << power)) for power in range((size - 1).bit_length())]


def _binary_filter(mask: np.ndarray, reach: Radii, join: np.ufunc) -> np.ndarray:
    (rows, columns), (down, across) = mask.shape, reach
    frame = np.full((rows + 2 * down + 1, columns + 2 * across), join is np.minimum)
    frame[down:, across:][:rows, :columns] = mask
    flat, width = frame.ravel(), frame.shape[1]
    for step in [width * step for step in _doubling_steps(down)] + _doubling_steps(across):
        flat = join(flat[:-step], flat[step:])
    return flat[: rows * width].reshape(rows, width)[:, :columns]


def _extreme_filter(values: np.ndarray, reach: Radii, sign: int) -> np.ndarray:
    (rows, columns), (down, across) = values.shape, reach
    frame = np.empty((rows + 2 * down) * columns + lanes.WIDTH, np.float32)
    line = np.empty(columns + 2 * across + lanes.WIDTH, np.float32)
    rise, run = (np.array(_doubling_steps(radius), np.intp) for radius in reach)
    _erode(np.ascontiguousarray(values, np.float32), np.float32(sign), rise, run, line, frame)
    return frame[: rows * columns].reshape(rows, columns)


@kernel
def _erode(
    values: np.ndarray,
    sign: np.float32,
    down: np.ndarray,
    across: np.ndarray,
    line: np.ndarray,
    frame: np.ndarray,
) -> None:
    """The result is left at the start of ``frame``."""
    (rows, columns), left, top = values.shape, across.sum() // 2, down.sum() // 2
    frame[: top * columns] = frame[(top + rows) * columns :] = np.nan
    for row in range(rows):
        line[:left] = line[left + columns :] = np.nan
        lanes.copy(lanes.address_of(line, left), lanes.address_of(values, row * columns), columns)
        _running_minimum(line, columns + 2 * left, across, 1, sign)
        target = lanes.address_of(frame, (top + row) * columns)
        lanes.copy(target, lanes.address_of(line, 0), columns)
    _running_minimum(frame, (rows + 2 * top) * columns, down, columns, sign)


@subroutine
def _running_minimum(
    values: np.ndarray, length: int, steps: np.ndarray, unit: int, sign: np.float32
) -> None:
    for step in steps:
        length -= step * unit
        for start in range(0, length, lanes.WIDTH):
            at = lanes.address_of(values, start)
            own, other = lanes.load(at), lanes.load(at + 4 * step * unit)
            less = lanes.if_less(sign * other, sign * own, other, own)
            lanes.store(at, lanes.if_equal(own, own, less, other))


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
