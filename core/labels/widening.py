"""Let kernels read raster values of any data type as float64, without being recompiled.

Numba compiles a kernel once for each array type. So the kernels of ``zonal.py`` receive the raster
as plain bytes, with the address of a small C callback that converts (*widens*) its type to float64.
Only that callback is compiled for each type.
"""

from __future__ import annotations

import threading
from typing import Any, NamedTuple

import numba
import numpy as np
from numba import types
from numba.extending import intrinsic

from ..runtime import pointers
from ..runtime.jit import callback, inline

# The callbacks are never released: a run on another thread may be using the addresses.
_compiled: dict[np.dtype, Any] = {}
_lock = threading.Lock()


class RawRows(NamedTuple):
    """Holds rows of a raster of any data type as bytes.

    ``data`` is uint8 of (rows, bands, columns × ``size``), where ``size`` is the bytes of one
    value. ``widen`` is the address of ``_widen``, compiled for that type.
    """

    data: np.ndarray
    size: int
    widen: int

    @classmethod
    def of(cls, raw: np.ndarray) -> RawRows:
        """Wrap a contiguous array of (rows, bands, columns), and compile its callback if needed."""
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
    """Call the callback at ``address`` with two array addresses and a count."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        arrays = [pointers.pointer(builder, each) for each in values[1:3]]
        pointers.call(builder, values[0], [*arrays, values[3]])
        return context.get_dummy_value()

    return types.void(*[types.intp] * 4), generate


@inline
def read_floats(
    raw: RawRows, row: int, band: int, start: int, stop: int, out: np.ndarray, at: int
) -> None:
    """Convert columns ``start:stop`` of a row and band to float64, into ``out[at:]``."""
    _, bands, length = raw.data.shape
    first = (np.intp(row) * bands + band) * length + np.intp(start) * raw.size
    source, target = np.intp(raw.data.ctypes.data) + first, np.intp(out.ctypes.data)
    _call(raw.widen, source, target + 8 * np.intp(at), np.intp(stop) - np.intp(start))
