"""Elementary functions for lanes; the C library's take one value at a time."""

from __future__ import annotations

import numpy as np

from ...runtime.jit import inline
from ...runtime.lanes import Value, bits_as_number, floor, number_as_bits, sqrt

_f = np.float32
_ROOT_HALF_BITS, _EXPONENT_UNIT = _f(0x3F3504F3), _f(1 << 23)
# log2(m) = 2 / ln 2 × atanh(t), where t = (m - 1) / (m + 1): the series' first four terms.
_C1, _C3, _C5, _C7 = (_f(2 / np.log(2) / power) for power in (1, 3, 5, 7))


@inline
def times_log2(x: Value) -> Value:
    """x × log2(x) for 0 ≤ x ≤ 1, to within 1e-7. Zero gives zero."""
    exponent = floor((bits_as_number(x) - _ROOT_HALF_BITS) * (_f(1) / _EXPONENT_UNIT))
    mantissa = x * number_as_bits((_f(127) - exponent) * _EXPONENT_UNIT)
    t = (mantissa - _f(1)) / (mantissa + _f(1))
    square = t * t
    return x * (exponent + t * (_C1 + square * (_C3 + square * (_C5 + square * _C7))))


@inline
def arctan2(y: Value, x: Value) -> Value:
    """For x, y ≥ 0: halve the angle three times, then take the series. (0, 0) gives zero."""
    t = y / (x + sqrt(x * x + y * y) + _f(1e-30))
    t = t / (_f(1) + sqrt(_f(1) + t * t))
    t = t / (_f(1) + sqrt(_f(1) + t * t))
    square = t * t
    return t * (_f(8) - square * (_f(8 / 3) - square * (_f(8 / 5) - square * _f(8 / 7))))
