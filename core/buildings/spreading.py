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
    sums = np.array([*(layer * raised for layer in layers), raised], np.float32)
    heights = np.where(raised, heights, np.nan)
    across, down = _passing(heights.T, pixel_size[0]), _passing(heights, pixel_size[1])
    for _ in range(_ROUNDS):
        sums = _along_columns(sums, down)
        sums = _along_columns(sums.transpose(0, 2, 1), across).transpose(0, 2, 1)
    sums = np.ascontiguousarray(sums)
    weights = np.maximum(sums[-1], np.float32(1e-6))
    return list(sums[:-1] / weights), weights


def _passing(heights: np.ndarray, step: float) -> np.ndarray:
    """The share of a value that passes from each row to the next."""
    rise = np.diff(np.ascontiguousarray(heights), axis=0)
    bend, rise = np.abs(np.diff(rise, axis=0)), np.abs(rise)
    climb = rise - np.float32(_PITCH * step)
    uneven = np.maximum(np.maximum(bend[1:], bend[:-1]), rise[1:-1] - _EVEN_PITCH * step)
    np.fmin(climb[1:-1], uneven, out=climb[1:-1])
    distance = np.maximum(climb, 0) * np.float32(_CLIMB) + np.float32(step)
    return np.exp(np.fmin(distance, np.float32(10 * REACH)) * np.float32(-1 / REACH))


def _along_columns(sums: np.ndarray, passing: np.ndarray) -> np.ndarray:
    sums = np.ascontiguousarray(sums)
    result = sums.copy()
    _sweep(sums, np.ascontiguousarray(passing), np.zeros(sums.shape[2], np.float32), result)
    return result


@kernel
def _sweep(sums: np.ndarray, passing: np.ndarray, carried: np.ndarray, result: np.ndarray) -> None:
    for layer in range(len(sums)):
        for downwards in range(2):
            for i in range(len(carried)):
                carried[i] = 0
            for step in range(len(passing)):
                gap = step if downwards else len(passing) - 1 - step
                source, target = sums[layer, gap + 1 - downwards], result[layer, gap + downwards]
                share = passing[gap]
                for i in range(len(carried)):
                    carried[i] = (carried[i] + source[i]) * share[i]
                    target[i] += carried[i]
