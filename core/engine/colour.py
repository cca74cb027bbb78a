"""sRGB to CIELAB (D65)."""

from __future__ import annotations

import numpy as np

from ..runtime.jit import inline, kernel
from ..runtime.lanes import (
    WIDTH,
    Value,
    address_of,
    aligned,
    bits_as_number,
    copy,
    if_less,
    load,
    number_as_bits,
    store,
)

_XYZ = np.array(
    [[0.412453, 0.357580, 0.180423], [0.212671, 0.715160, 0.072169], [0.019334, 0.119193, 0.950227]]
)
_XYZ_OVER_WHITE = (_XYZ / np.array([[0.95047], [1.0], [1.08883]])).astype(np.float32)
_f = np.float32


def linear_light(levels: np.ndarray) -> np.ndarray:
    """Undo sRGB's gamma, for levels where 1 is white."""
    levels = np.maximum(levels, 0)
    linear = np.where(levels > 0.04045, ((levels + 0.055) / 1.055) ** 2.4, levels / 12.92)
    return linear.astype(np.float32)


def to_lab(raw: np.ndarray, tables: np.ndarray, order: list[int]) -> np.ndarray:
    """Convert unsigned (rows, 3, columns), whose red, green and blue are bands ``order``.

    ``tables[band, stored value]`` is the linear light.
    """
    lab = np.empty(raw.shape, np.float32)
    matrix = np.ascontiguousarray(_XYZ_OVER_WHITE[:, np.argsort(order)])
    _to_lab(raw, tables, matrix, aligned(3 * (raw.shape[2] // WIDTH + 1)).reshape(3, -1), lab)
    return lab


@inline
def _compress(t: Value) -> Value:
    # The cube root through Newton steps for its inverse, which need no division.
    r = number_as_bits(_f(0x54A21D2A) - bits_as_number(t) * _f(1 / 3))
    third = t * _f(1 / 3)
    r *= _f(4 / 3) - (third * r) * (r * r)
    r *= _f(4 / 3) - (third * r) * (r * r)
    return if_less(_f(0.008856), t, t * r * r, _f(7.787) * t + _f(16 / 116))


@kernel
def _to_lab(
    raw: np.ndarray, tables: np.ndarray, matrix: np.ndarray, line: np.ndarray, lab: np.ndarray
) -> None:
    rows, _, width = raw.shape
    padded = line.shape[1]
    for row in range(rows):
        for band in range(3):
            for i in range(width):
                line[band, i] = tables[band, raw[row, band, i]]
        for i in range(0, width, WIDTH):
            first = address_of(line, i)
            second, third = address_of(line, padded + i), address_of(line, 2 * padded + i)
            a, b, c = load(first), load(second), load(third)
            x = _compress(matrix[0, 0] * a + matrix[0, 1] * b + matrix[0, 2] * c)
            y = _compress(matrix[1, 0] * a + matrix[1, 1] * b + matrix[1, 2] * c)
            z = _compress(matrix[2, 0] * a + matrix[2, 1] * b + matrix[2, 2] * c)
            store(first, _f(116) * y - _f(16))
            store(second, _f(500) * (x - y))
            store(third, _f(200) * (y - z))
        for band in range(3):
            copy(address_of(lab, (row * 3 + band) * width), address_of(line, band * padded), width)
