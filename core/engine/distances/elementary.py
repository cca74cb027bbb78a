"""This module approximates the elementary functions that the distance measures need.

The C library's versions take one number at a time. These use only arithmetic, so they work on a
SIMD value of 64 floats (see ``runtime.lanes``) as well as on a single float32.
"""

from __future__ import annotations

import numpy as np

from ...runtime.jit import inline
from ...runtime.lanes import Value, bits_as_number, floor, number_as_bits, sqrt

_f = np.float32
_ROOT_HALF_BITS, _EXPONENT_UNIT = _f(0x3F3504F3), _f(1 << 23)  # bits of √½, and of exponent 1
# log2(m) = 2 / ln 2 × atanh(t), where t = (m - 1) / (m + 1): the series' first four terms.
_C1, _C3, _C5, _C7 = (_f(2 / np.log(2) / power) for power in (1, 3, 5, 7))


@inline
def times_log2(x: Value) -> Value:
    """Return x × log2(x) for 0 ≤ x ≤ 1, to within 1e-7. Zero gives zero.

    The float's bits split x into 2^exponent × mantissa, with a mantissa between √½ and √2, for
    which the series converges quickly.
    """
    exponent = floor((bits_as_number(x) - _ROOT_HALF_BITS) * (_f(1) / _EXPONENT_UNIT))
    mantissa = x * number_as_bits((_f(127) - exponent) * _EXPONENT_UNIT)
    t = (mantissa - _f(1)) / (mantissa + _f(1))
    square = t * t
    return x * (exponent + t * (_C1 + square * (_C3 + square * (_C5 + square * _C7))))


@inline
def arctan2(y: Value, x: Value) -> Value:
    """Return the angle of the point (x, y) in radians, for x, y ≥ 0. The origin gives zero.

    The angle is halved three times, so that four terms of the arctangent's series are enough.
    """
    t = y / (x + sqrt(x * x + y * y) + _f(1e-30))
    t = t / (_f(1) + sqrt(_f(1) + t * t))
    t = t / (_f(1) + sqrt(_f(1) + t * t))
    square = t * t
    return t * (_f(8) - square * (_f(8 / 3) - square * (_f(8 / 5) - square * _f(8 / 7))))
