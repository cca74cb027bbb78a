"""How kernels call a distance: by its address, so that the engine is compiled only once."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from ..jit import inline, kernel

# The most pixels that a distance is given in one call.
MAX_PIXELS = 256

_FLOATS = types.CPointer(types.float32)
# pixels, stride, count, centre, bands, out, work, window, variables: see ``measures``.
SIGNATURE = types.void(
    _FLOATS, types.intp, types.intp, _FLOATS, types.intp, _FLOATS, _FLOATS, types.intp, types.intp
)


class Metric(NamedTuple):
    """A compiled distance with its options."""

    address: int
    squared: bool  # whether the function gives the square of the distance
    window: int
    variables: int

    def workspace(self, bands: int) -> np.ndarray:
        """Scratch space for one thread's calls."""
        return np.empty((bands + 4) * MAX_PIXELS, np.float32)

    def between(self, first: np.ndarray, second: np.ndarray) -> np.ndarray:
        """The distance between matching rows of two (pairs, bands) arrays."""
        first, second = (np.ascontiguousarray(rows, np.float32) for rows in (first, second))
        squares = np.empty(len(first), np.float32)
        _squares_between(self, first, second, squares, self.workspace(first.shape[1]))
        return np.sqrt(squares, dtype=float)


@intrinsic
def _call(_: Any, address: Any, arguments: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        kinds = [context.get_value_type(kind) for kind in SIGNATURE.args]
        function = builder.inttoptr(values[0], ir.FunctionType(ir.VoidType(), kinds).as_pointer())
        passed = [builder.extract_value(values[1], index) for index in range(len(kinds))]
        pointers = [kind != value.type for kind, value in zip(kinds, passed)]
        builder.call(
            function,
            [builder.inttoptr(v, k) if p else v for v, k, p in zip(passed, kinds, pointers)],
        )
        return context.get_dummy_value()

    return types.void(address, arguments), generate


@inline
def address_of(floats: np.ndarray, index: int) -> int:
    """Where item ``index`` of a contiguous float32 array lies."""
    return np.intp(floats.ctypes.data) + 4 * index  # type: ignore[return-value]


@inline
def measure(
    metric: Metric,
    pixels: int,
    stride: int,
    count: int,
    centre: int,
    bands: int,
    out: int,
    work: int,
) -> None:
    """Run the distance on addresses. ``out`` gets squares only if ``metric.squared``."""
    _call(
        metric.address,
        (pixels, stride, count, centre, bands, out, work, metric.window, metric.variables),
    )


@inline
def square_between(metric: Metric, first: int, second: int, bands: int, work: np.ndarray) -> float:
    """The squared distance between the two vectors at these addresses."""
    last = len(work) - 1
    measure(metric, first, 1, 1, second, bands, address_of(work, last), address_of(work, 0))
    return work[last] if metric.squared else work[last] * work[last]


@kernel
def _squares_between(
    metric: Metric, first: np.ndarray, second: np.ndarray, out: np.ndarray, work: np.ndarray
) -> None:
    pairs, bands = first.shape
    for pair in range(pairs):
        out[pair] = square_between(
            metric, address_of(first, pair * bands), address_of(second, pair * bands), bands, work
        )
