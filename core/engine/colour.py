"""This module converts sRGB to CIELAB (D65 white), the colour space in which SLIC compares pixels.

Gamma is removed through lookup tables. The rest is computed on SIMD values of 64 pixels each (see
``runtime.lanes``), which are addressed in bytes, 4 per pixel.
"""

from __future__ import annotations

import numpy as np

from ..runtime.jit import inline, kernel
from ..runtime.lanes import (
    WIDTH,
    Value,
    address_of,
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
_CHUNK = 8 * WIDTH  # pixels converted at a time, few enough to stay in the L1 cache
_f = np.float32


def linear_light(levels: np.ndarray) -> np.ndarray:
    """Return the linear intensity of gamma-encoded sRGB ``levels``, where 1 is white."""
    levels = np.maximum(levels, 0)
    linear = np.where(levels > 0.04045, ((levels + 0.055) / 1.055) ** 2.4, levels / 12.92)
    return linear.astype(np.float32)


def to_lab(
    raw: np.ndarray, tables: np.ndarray, order: list[int], lightness: float = 1
) -> np.ndarray:
    """Convert unsigned integers of shape (rows, 3, columns) to float32 L, a and b of that shape.

    ``order`` gives the band indices of red, green and blue. ``tables[band, stored value]`` is the
    linear intensity. L, normally 0 to 100, is multiplied by ``lightness``.
    """
    lab = np.empty(raw.shape, np.float32)
    matrix = _XYZ_OVER_WHITE.take([order.index(band) for band in range(3)], axis=1)
    # The tables' floats are copied as integers, which a processor looks up faster.
    line = np.zeros((3, _CHUNK), np.int32)
    _to_lab(raw, tables.view(np.int32), matrix, _f(lightness), line, lab)
    return lab


@inline
def _lab_curve(t: Value) -> Value:
    """Return CIELAB's f(t): the cube root of t, with a linear section near zero.

    r approximates t^(-1/3), first from the float's bit pattern and then by two Newton steps, which
    need no division. The cube root is t r².
    """
    r = number_as_bits(_f(0x54A21D2A) - bits_as_number(t) * _f(1 / 3))
    third = t * _f(1 / 3)
    r *= _f(4 / 3) - (third * r) * (r * r)
    r *= _f(4 / 3) - (third * r) * (r * r)
    return if_less(_f(0.008856), t, t * r * r, _f(7.787) * t + _f(16 / 116))


@kernel
def _to_lab(
    raw: np.ndarray,
    tables: np.ndarray,
    matrix: np.ndarray,
    lightness: float,
    line: np.ndarray,
    lab: np.ndarray,
) -> None:
    """Fill ``lab``. A row's last, incomplete SIMD value goes through the buffer ``line``."""
    rows, _, width = raw.shape
    scale, offset = _f(116) * lightness, _f(16) * lightness
    for row in range(rows):
        for left in range(0, width, _CHUNK):
            count = min(_CHUNK, width - left)
            for band in range(3):
                stored = raw[row, band, left:]
                for i in range(count):
                    line[band, i] = tables[band, stored[i]]
            for i in range(0, count, WIDTH):
                source, step = address_of(line, i), 4 * _CHUNK
                a, b, c = load(source), load(source + step), load(source + 2 * step)
                x = _lab_curve(matrix[0, 0] * a + matrix[0, 1] * b + matrix[0, 2] * c)
                y = _lab_curve(matrix[1, 0] * a + matrix[1, 1] * b + matrix[1, 2] * c)
                z = _lab_curve(matrix[2, 0] * a + matrix[2, 1] * b + matrix[2, 2] * c)
                target, full = address_of(lab, row * 3 * width + left + i), i + WIDTH <= count
                out, stride = (target, 4 * width) if full else (source, step)
                store(out, scale * y - offset)
                store(out + stride, _f(500) * (x - y))
                store(out + 2 * stride, _f(200) * (y - z))
                for band in range(0 if full else 3):
                    copy(target + 4 * width * band, source + step * band, count - i)
