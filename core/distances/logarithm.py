"""A logarithm that vectorises; the C library's is called once per value."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..bits import float_of, int_of
from ..jit import inline

_ROOT_HALF_BITS = np.int32(0x3F3504F3)
# log2(m) = 2 / ln 2 × atanh(t), where t = (m - 1) / (m + 1): the series' first four terms.
_C1, _C3, _C5, _C7 = (np.float32(2 / np.log(2) / power) for power in (1, 3, 5, 7))
_ONE = np.float32(1)


@inline
def times_log2(x: Any) -> Any:
    """x × log2(x) for a float32 x ≥ 0, to within 1e-7 up to 1. Zero gives zero."""
    exponent = np.int32(np.int32(int_of(x) - _ROOT_HALF_BITS) >> np.int32(23))
    mantissa = float_of(np.int32(int_of(x) - np.int32(exponent << np.int32(23))))
    t = (mantissa - _ONE) / (mantissa + _ONE)
    square = t * t
    return x * (np.float32(exponent) + t * (_C1 + square * (_C3 + square * (_C5 + square * _C7))))
