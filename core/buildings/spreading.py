"""Averaging along a surface, but not across its walls."""

from __future__ import annotations

import numpy as np

from ..runtime.jit import kernel

REACH = 6.0  # metres over which a value fades to a third
_PITCH, _EVEN_PITCH = 0.3, 1.2  # the steepest gradients that are no obstacle: any, and an even one
_CLIMB = 15.0  # a metre of height beyond that counts as this many metres of distance
_ROUNDS = 2


def spread(
    layers: list[np.ndarray],
    heights: np.ndarray,
    raised: np.ndarray,
    pixel_size: tuple[float, float],
) -> tuple[list[np.ndarray], np.ndarray]:
    """Each layer's mean over what is ``raised``, by nearness along it, and the sum of the weights.

    A chimney or a corner is thus outvoted by the roof that it belongs to.
    """
    heights = np.where(raised, heights, np.nan)
    across, down = _passing(heights.T, pixel_size[0]).T, _passing(heights, pixel_size[1])
    across, down, spare = (
        *map(np.ascontiguousarray, (across, down)),
        np.empty(raised.shape, np.float32),
    )
    sums = [np.multiply(layer, raised, dtype=np.float32, order="C") for layer in (*layers, raised)]
    for layer in sums * _ROUNDS:
        _sweep(layer, down, across, spare)
    weights = np.maximum(sums.pop(), np.float32(1e-6))
    return [layer / weights for layer in sums], weights


def _passing(heights: np.ndarray, step: float) -> np.ndarray:
    """The share of a value that passes from each row to the next."""
    rise = np.diff(heights, axis=0)
    bend, rise = np.abs(np.diff(rise, axis=0)), np.abs(rise)
    climb = rise - np.float32(_PITCH * step)
    uneven = np.maximum(np.maximum(bend[1:], bend[:-1]), rise[1:-1] - _EVEN_PITCH * step)
    np.fmin(climb[1:-1], uneven, out=climb[1:-1])
    distance = np.maximum(climb, 0) * np.float32(_CLIMB) + np.float32(step)
    return np.exp(np.fmin(distance, np.float32(10 * REACH)) * np.float32(-1 / REACH))


@kernel
def _sweep(sums: np.ndarray, down: np.ndarray, across: np.ndarray, spare: np.ndarray) -> None:
    """Add what passes to each cell along its column, and then along its row."""
    rows, columns = sums.shape
    for i in range(columns):
        spare[rows - 1, i] = 0
    for row in range(rows - 2, -1, -1):
        own, lower, given, share = spare[row], spare[row + 1], sums[row + 1], down[row]
        for i in range(columns):
            own[i] = (lower[i] + given[i]) * share[i]
    for row in range(1, rows):
        own, upper, share = sums[row], sums[row - 1], down[row - 1]
        for i in range(columns):
            own[i] += upper[i] * share[i]
    for row in range(rows):
        own, given, share = sums[row], spare[row], across[row]
        for i in range(columns):
            own[i] += given[i]
        for i in range(columns):
            given[i] = own[i]
        from_left = from_right = np.float32(0)
        for i in range(columns - 1):
            j = columns - 2 - i
            from_left = from_left * share[i] + given[i] * share[i]
            from_right = from_right * share[j] + given[j + 1] * share[j]
            own[i + 1] += from_left
            own[j] += from_right
