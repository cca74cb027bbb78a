"""Averaging votes along a surface, but not across its walls."""

from __future__ import annotations

import numpy as np

from ..runtime.jit import kernel

REACH = 6.0  # metres over which a vote fades to a third
_PITCH = 0.3  # the steepest gradient that is no obstacle
_CLIMB = 15.0  # a metre of height beyond that counts as this many metres of distance
_ROUNDS = 2


def spread(
    votes: np.ndarray,
    heights: np.ndarray,
    raised: np.ndarray,
    pixel_size: tuple[float, float],
    voters: np.ndarray | None = None,
) -> np.ndarray:
    """A mean of the votes of ``voters``, or of all that is ``raised``, by nearness along it.

    A chimney or a corner is thus outvoted by the roof that it belongs to.
    """
    voters = raised if voters is None else voters
    sums = np.array([votes * voters, voters], np.float32)
    heights = np.where(raised, heights, np.nan)
    across, down = _passing(heights.T, pixel_size[0]).T, _passing(heights, pixel_size[1])
    for _ in range(_ROUNDS):
        sums = _along_columns(sums, down)
        sums = _along_columns(sums.transpose(0, 2, 1), across.T).transpose(0, 2, 1)
    return np.ascontiguousarray(sums[0] / np.maximum(sums[1], np.float32(1e-6)))


def _passing(heights: np.ndarray, step: float) -> np.ndarray:
    """The share of a vote that passes from each row to the next."""
    climb = np.maximum(np.abs(np.diff(heights, axis=0)) - np.float32(_PITCH * step), 0)
    distance = np.fmin(climb * np.float32(_CLIMB) + np.float32(step), np.float32(10 * REACH))
    return np.exp(distance * np.float32(-1 / REACH))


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
