"""Filter (rows, columns) arrays with rectangular windows: erosion, dilation, sum and mean.

Windows are clipped at the edge of the array. These filters give the same results as SciPy's, and
are several times as fast. The kernels work on byte addresses and on ``lanes`` (SIMD vectors).
"""

from __future__ import annotations

import numpy as np

from ..raster.grid import Grid
from ..runtime import lanes
from ..runtime.jit import kernel, subroutine

Radii = tuple[int, int]  # (rows, columns); a window spans 2 * radius + 1 pixels


def radii(grid: Grid, metres: float, at_least: int = 1) -> Radii:
    """Convert a length on the ground to whole (rows, columns), each ``at_least`` so many."""
    width, height = grid.pixel_size
    return max(round(metres / height), at_least), max(round(metres / width), at_least)


def plain_grid(shape: tuple[int, ...], pixel_size: tuple[float, float]) -> Grid:
    """Return a north-up grid in metres. It has no CRS, so its pixel size is cheap to find."""
    return Grid(shape[-1], shape[0], (0.0, pixel_size[0], 0.0, 0.0, 0.0, -pixel_size[1]))


def erode(values: np.ndarray, radius: Radii) -> np.ndarray:
    """Return the minimum of each window, for bool or float32 values. NaN is ignored."""
    return _binary(values, radius, np.minimum) if values.dtype == bool else _grey(values, radius, 1)


def dilate(values: np.ndarray, radius: Radii) -> np.ndarray:
    """Return the maximum of each window, for bool or float32 values. NaN is ignored."""
    if values.dtype == bool:
        return _binary(values, radius, np.maximum)
    return _grey(values, radius, -1)


def box_sum(values: np.ndarray, radius: Radii) -> np.ndarray:
    """Return the float32 sum of each window."""
    rows, columns = values.shape
    if columns < lanes.WIDTH:
        return box_sum(np.pad(values, [(0, 0), (0, lanes.WIDTH - columns)]), radius)[:, :columns]
    total = np.empty((rows, columns), np.float32)
    line = np.zeros(columns + 2 * radius[1], np.float32)
    _box_sum(np.ascontiguousarray(values, np.float32), radius[0], radius[1], line, total)
    return total


def box_mean(values: np.ndarray, radius: Radii) -> np.ndarray:
    """Return the mean of each window, ignoring NaN. It is NaN if the whole window is NaN."""
    known = values == values
    total = box_sum(values if known.all() else np.where(known, values, 0), radius)
    with np.errstate(invalid="ignore"):
        return total / box_sum(known, radius)


def _doubling_steps(half: int) -> list[int]:
    """Return the shifts that build a window of ``2 * half + 1`` in logarithmic time.

    Combining an array with a copy of itself shifted by 1, then by 2, 4 and so on doubles the window
    each time. The last shift adds only what is still missing.
    """
    size = 2 * half + 1
    return [min(1 << power, size - (1 << power)) for power in range((size - 1).bit_length())]


def _binary(mask: np.ndarray, radius: Radii, combine: np.ufunc) -> np.ndarray:
    """Erode (``combine`` is ``np.minimum``) or dilate (``np.maximum``) a boolean mask."""
    (rows, columns), (down, across) = mask.shape, radius
    padded = np.full((rows + 2 * down + 1, columns + 2 * across), combine is np.minimum)
    padded[down:, across:][:rows, :columns] = mask
    flat, width = padded.ravel(), padded.shape[1]
    for step in [width * step for step in _doubling_steps(down)] + _doubling_steps(across):
        flat = combine(flat[:-step], flat[step:])
    return flat[: rows * width].reshape(rows, width)[:, :columns]


def _grey(values: np.ndarray, radius: Radii, sign: int) -> np.ndarray:
    """Return the minimum (``sign`` is 1) or the maximum (``sign`` is -1) of each window."""
    (rows, columns), (down, across) = values.shape, radius
    padded = np.empty((rows + 2 * down) * columns + lanes.WIDTH, np.float32)
    line = np.empty(columns + 2 * across + lanes.WIDTH, np.float32)
    rise, run = (np.array(_doubling_steps(half), np.intp) for half in radius)
    _erode(np.ascontiguousarray(values, np.float32), np.float32(sign), rise, run, line, padded)
    return padded[: rows * columns].reshape(rows, columns)


@kernel
def _erode(
    values: np.ndarray,
    sign: np.float32,
    down: np.ndarray,
    across: np.ndarray,
    line: np.ndarray,
    padded: np.ndarray,
) -> None:
    """Filter along the rows and then down the columns, into the start of flat ``padded``.

    ``down`` and ``across`` are doubling steps, and ``line`` is a buffer for one padded row.
    """
    (rows, columns), left, top = values.shape, across.sum() // 2, down.sum() // 2
    padded[: top * columns] = padded[(top + rows) * columns :] = np.nan
    for row in range(rows):
        line[:left] = line[left + columns :] = np.nan
        lanes.copy(lanes.address_of(line, left), lanes.address_of(values, row * columns), columns)
        _sliding_min(line, columns + 2 * left, across, 1, sign)
        target = lanes.address_of(padded, (top + row) * columns)
        lanes.copy(target, lanes.address_of(line, 0), columns)
    _sliding_min(padded, (rows + 2 * top) * columns, down, columns, sign)


@subroutine
def _sliding_min(
    values: np.ndarray, length: int, steps: np.ndarray, unit: int, sign: np.float32
) -> None:
    """Apply the doubling ``steps`` in place, to values that lie ``unit`` items apart."""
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
    """Sum each window's columns into the zero-padded ``line``, and then sum along it."""
    # Running sums are avoided: their rounding error would depend on all earlier values.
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
