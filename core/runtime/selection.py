"""Provide quickselect for kernels, which use it for medians and percentiles."""

from __future__ import annotations

import numpy as np

from .jit import inline

u = np.uintp  # for indices that Numba would otherwise test for being negative


@inline
def select(values: np.ndarray, low: int, high: int, rank: int) -> None:
    """Partition ``values[low:high]`` in place, so that ``values[rank]`` is as if they were sorted.

    No value before it is larger, and none after it is smaller. Each round moves the values below
    the pivot to the front, and then those equal to it. The swaps are unconditional, which avoids
    branch mispredictions. The pivot lies at the golden section of the range (40503 / 65536).
    """
    while high - low > 1:
        pivot, below = values[low + (high - low) * 40503 // 65536], low
        for at in range(low, high):
            value = values[u(at)]
            values[u(at)], values[u(below)] = values[u(below)], value
            below += value < pivot
        if rank < below:
            high = below
            continue
        low = below
        for at in range(below, high):
            value = values[u(at)]
            values[u(at)], values[u(low)] = values[u(low)], value
            low += not value > pivot  # so that NaN cannot make it loop for ever
        if rank < low:
            return
