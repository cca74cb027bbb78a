"""How kernels call a distance: by its address, so that the engine is compiled only once."""

from __future__ import annotations

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from ...runtime import Job, pointers
from ...runtime.jit import inline, kernel
from ...runtime.lanes import LANES, address_of, aligned, load_one


def signature(kind: Any) -> Any:
    """(pixel, centre, bands, out, window, variables), as ``measures`` describes them."""
    values, number = types.CPointer(kind), types.intp
    return types.void(values, types.CPointer(types.float32), number, values, number, number)


TILE_SIGNATURE, PAIR_SIGNATURE = signature(LANES), signature(types.float32)
_FEW_BANDS = 4
_NEVER_STOP = np.zeros(1, np.float32)


class Metric(NamedTuple):
    """A compiled distance with its options."""

    for_tile: int  # address of the version for the lanes of a tile
    for_pair: int  # and of that for one pixel
    squared: bool  # whether they give the square of the distance
    window: int
    variables: int
    euclidean: bool  # the hot loops then spare the call
    stop: int = (
        _NEVER_STOP.ctypes.data
    )  # address of a float32; once it is set, no call does anything

    @contextmanager
    def until_cancelled(self, job: Job) -> Iterator[Metric]:
        """A copy that gives up when the job is cancelled: under DTW one strip can take minutes."""
        flag, done = np.zeros(1, np.float32), threading.Event()

        def watch() -> None:
            while not done.wait(0.1):
                flag[0] = job.feedback.cancelled()

        watcher = threading.Thread(target=watch, daemon=True)
        watcher.start()
        try:
            yield self._replace(stop=flag.ctypes.data)
            job.check()
        except BaseException:
            job.close()  # threads that are still at work read the flag
            raise
        finally:
            done.set()
            watcher.join()

    def workspace(self, bands: int) -> np.ndarray:
        """The ``out`` of one thread's calls."""
        return aligned(bands + 2)

    def between(self, first: np.ndarray, second: np.ndarray) -> np.ndarray:
        """The distance between matching rows of two (pairs, bands) arrays."""
        first, second = (np.ascontiguousarray(rows, np.float32) for rows in (first, second))
        squares = np.empty(len(first))
        _squares_between(self, first, second, squares, self.workspace(first.shape[1]))
        return np.sqrt(squares)


@intrinsic
def _call(_: Any, address: Any, arguments: Any, stop: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        passed = cgutils.unpack_tuple(builder, values[1])
        for index in (0, 1, 3):
            passed[index] = pointers.pointer(builder, passed[index])
        flag = pointers.load(builder, values[2], ir.IntType(32))
        with builder.if_then(cgutils.is_scalar_zero(builder, flag), likely=True):
            pointers.call(builder, values[0], passed)
        return context.get_dummy_value()

    return types.void(address, arguments, stop), generate


@inline
def measure_tile(metric: Metric, tile: int, centre: int, bands: int, out: int) -> None:
    """On addresses: put the distances, or their squares, at the start of ``out``."""
    _call(metric.for_tile, (tile, centre, bands, out, metric.window, metric.variables), metric.stop)


@inline
def square_between(metric: Metric, first: int, second: int, bands: int, work: np.ndarray) -> float:
    """The squared distance between the two vectors at these addresses."""
    if metric.euclidean and bands <= _FEW_BANDS:
        total = np.float32(0)
        for band in range(bands):
            difference = load_one(first + 4 * band) - load_one(second + 4 * band)
            total += difference * difference
        return total
    out = address_of(work, 0)
    _call(
        metric.for_pair, (first, second, bands, out, metric.window, metric.variables), metric.stop
    )
    return work[0] if metric.squared else work[0] * work[0]


@kernel
def _squares_between(
    metric: Metric, first: np.ndarray, second: np.ndarray, out: np.ndarray, work: np.ndarray
) -> None:
    pairs, bands = first.shape
    for pair in range(pairs):
        out[pair] = square_between(
            metric, address_of(first, pair * bands), address_of(second, pair * bands), bands, work
        )
