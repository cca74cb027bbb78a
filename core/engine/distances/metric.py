"""This module lets compiled code call any distance measure through a function pointer.

The clustering engine is therefore compiled once, and not once for each distance. A ``Metric`` holds
the addresses of two compiled versions of a distance. One compares a single pixel with a cluster
centre. The other compares a *tile* of 64 pixels with it, each band being one SIMD value (see
``runtime.lanes``). Arrays are passed as the addresses of their float32 data.
"""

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
    """Return the Numba signature of a distance whose pixel values have the type ``kind``.

    The arguments are (pixel, centre, bands, out, window, variables); see ``measures``.
    """
    values, number = types.CPointer(kind), types.intp
    return types.void(values, types.CPointer(types.float32), number, values, number, number)


TILE_SIGNATURE, PAIR_SIGNATURE = signature(LANES), signature(types.float32)
_FEW_BANDS = 4  # up to this many, a pair's Euclidean distance is computed inline; empirical
_NEVER_STOP = np.zeros(1, np.float32)


class Metric(NamedTuple):
    """A compiled distance measure with its options, in a form that can be passed to a kernel.

    - ``for_tile``, ``for_pair``: the addresses of the versions for 64 pixels and for one.
    - ``squared``: whether they give the square of the distance.
    - ``window``, ``variables``: for dynamic time warping (DTW), the largest shift in dates and the
      number of time series in the bands.
    - ``euclidean``: whether this is the Euclidean distance, which the inner loops compute inline.
    - ``stop``: the address of a float32 flag. While it is not zero, calls are skipped.
    """

    for_tile: int
    for_pair: int
    squared: bool
    window: int
    variables: int
    euclidean: bool
    stop: int = _NEVER_STOP.ctypes.data

    @contextmanager
    def until_cancelled(self, job: Job) -> Iterator[Metric]:
        """Yield a copy of the metric whose calls are skipped once the job is cancelled.

        Kernels cannot check for cancelling, and under DTW one of them can run for minutes. A thread
        therefore polls the job and sets the ``stop`` flag, which makes the kernel finish quickly.
        """
        flag, done = np.zeros(1, np.float32), threading.Event()

        def poll() -> None:
            while not done.wait(0.1):
                flag[0] = job.feedback.cancelled()

        watcher = threading.Thread(target=poll, daemon=True)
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
        """Return a scratch array for a distance's ``out``. Each thread needs its own."""
        return aligned(bands + 2)

    def between(self, first: np.ndarray, second: np.ndarray) -> np.ndarray:
        """Return the distance between the corresponding rows of two (pairs, bands) arrays."""
        first, second = (np.ascontiguousarray(rows, np.float32) for rows in (first, second))
        squares = np.empty(len(first))
        _squares_between(self, first, second, squares, self.workspace(first.shape[1]))
        return np.sqrt(squares)


@intrinsic
def _call(_: Any, address: Any, arguments: Any, stop: Any) -> Any:
    """Call the distance function at ``address``, unless the flag at the address ``stop`` is set."""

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
    """Write the distances from a tile's pixels to a centre, or their squares, to ``out``.

    ``tile``, ``centre`` and ``out`` are addresses.
    """
    _call(metric.for_tile, (tile, centre, bands, out, metric.window, metric.variables), metric.stop)


@inline
def square_between(metric: Metric, first: int, second: int, bands: int, work: np.ndarray) -> float:
    """Return the squared distance between the feature vectors at two addresses."""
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
