"""Stored values of any type as float64, so that a kernel over them is compiled only once."""

from __future__ import annotations

import threading
from typing import Any, NamedTuple

import numba
import numpy as np
from numba import types
from numba.extending import intrinsic

from ..runtime import pointers
from ..runtime.jit import callback, inline

# Kept for good: a run on another thread may be using the addresses.
_compiled: dict[np.dtype, Any] = {}
_lock = threading.Lock()


class RawRows(NamedTuple):
    """Rows of a raster, whatever their type."""

    data: np.ndarray  # uint8 (rows, bands, the bytes of the columns)
    size: int  # of a value, in bytes
    widen: int  # address of ``_widen`` for their type

    @classmethod
    def of(cls, raw: np.ndarray) -> RawRows:
        with _lock:
            if raw.dtype not in _compiled:
                source = types.CPointer(numba.from_dtype(raw.dtype))
                signature = types.void(source, types.CPointer(types.float64), types.intp)
                _compiled[raw.dtype] = callback(_widen, signature)
        return cls(raw.view(np.uint8), raw.itemsize, _compiled[raw.dtype].address)


def _widen(source: Any, target: Any, count: int) -> None:
    for index in range(count):
        target[index] = source[index]


@intrinsic
def _call(_: Any, address: Any, source: Any, target: Any, count: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        arrays = [pointers.pointer(builder, each) for each in values[1:3]]
        pointers.call(builder, values[0], [*arrays, values[3]])
        return context.get_dummy_value()

    return types.void(*[types.intp] * 4), generate


@inline
def read_floats(
    raw: RawRows, row: int, band: int, start: int, stop: int, out: np.ndarray, at: int
) -> None:
    """Put the columns from ``start`` to ``stop`` into the float64 ``out``, from ``at`` on."""
    _, bands, length = raw.data.shape
    first = (np.intp(row) * bands + band) * length + np.intp(start) * raw.size
    source, target = np.intp(raw.data.ctypes.data) + first, np.intp(out.ctypes.data)
    _call(raw.widen, source, target + 8 * np.intp(at), np.intp(stop) - np.intp(start))
