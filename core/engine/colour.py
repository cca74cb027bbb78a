"""sRGB to CIELAB (D65)."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..bits import float_of, int_of
from ..jit import inline, kernel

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
    _to_lab(raw, tables, np.ascontiguousarray(_XYZ_OVER_WHITE[:, np.argsort(order)]), lab)
    return lab


@inline
def _compress(t: Any) -> Any:
    # The cube root through Newton steps for its inverse, which need no division and vectorise.
    r = float_of(np.int32(_f(0x54A21D2A) - _f(int_of(t)) * _f(1 / 3)))
    third = t * _f(1 / 3)
    r *= _f(4 / 3) - third * r * r * r
    r *= _f(4 / 3) - third * r * r * r
    r *= _f(4 / 3) - third * r * r * r
    return t * r * r if t > _f(0.008856) else _f(7.787) * t + _f(16 / 116)


@kernel
def _to_lab(raw: np.ndarray, tables: np.ndarray, matrix: np.ndarray, lab: np.ndarray) -> None:
    xa, xb, xc = matrix[0, 0], matrix[0, 1], matrix[0, 2]
    ya, yb, yc = matrix[1, 0], matrix[1, 1], matrix[1, 2]
    za, zb, zc = matrix[2, 0], matrix[2, 1], matrix[2, 2]
    rows, _, width = raw.shape
    for row in range(rows):
        for band in range(3):
            stored, table, linear = raw[row, band], tables[band], lab[row, band]
            for i in range(width):
                linear[i] = table[stored[i]]
        first, second, third = lab[row, 0], lab[row, 1], lab[row, 2]
        for i in range(width):
            a, b, c = first[i], second[i], third[i]
            x = _compress(xa * a + xb * b + xc * c)
            y = _compress(ya * a + yb * b + yc * c)
            z = _compress(za * a + zb * b + zc * c)
            first[i] = _f(116) * y - _f(16)
            second[i] = _f(500) * (x - y)
            third[i] = _f(200) * (y - z)
