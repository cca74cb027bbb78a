"""Weighing cues: a few soft votes, each on a weighted sum of the cues."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ..runtime.jit import kernel

Cues = Mapping[str, np.ndarray]
_BLOCK = 512


class Network(NamedTuple):
    """One hidden layer. Each row of ``rows`` has a weight for every vote.

    The first vote is its sum as it is; the others level off at ±1.
    """

    rows: Mapping[str, np.ndarray]  # by cue
    offsets: np.ndarray
    says: np.ndarray  # how much each vote counts
    prior: float

    @classmethod
    def from_table(cls, table: str) -> Network:
        """Lines of a name and numbers; ``offset``, ``say`` and ``prior`` are not cues."""
        lines = map(str.split, table.strip().splitlines())
        rows = {name: np.array(numbers, np.float32) for name, *numbers in lines}
        offsets, says, prior = (rows.pop(name) for name in ("offset", "say", "prior"))
        return cls(rows, offsets, says, float(prior[0]))

    def odds(self, cues: Cues) -> np.ndarray:
        """The float32 logarithm of the odds of a roof. Cues are flat; a missing one is 0."""
        values = np.array(list(cues.values()), np.float32)
        weights = np.array([self.rows[name] for name in cues], np.float32)
        total = np.full(values.shape[1], self.prior, np.float32)
        _vote(values, weights, self.offsets, self.says, np.zeros(_BLOCK, np.float32), total)
        return total


class Weights(NamedTuple):
    shape: Network
    roof: Network
    outline: Network


def chance(odds: np.ndarray) -> np.ndarray:
    """From the logarithm of odds; 0 for NaN."""
    return np.fmax(1 / (1 + np.exp(-odds.astype(np.float32))), 0)


def picked(cues: Cues, where: np.ndarray) -> dict[str, np.ndarray]:
    places = np.flatnonzero(where)
    return {name: values.take(places) for name, values in cues.items()}


def painted(values: np.ndarray, where: np.ndarray) -> np.ndarray:
    """The reverse of picking, with NaN elsewhere."""
    result = np.full(where.shape, np.nan, np.float32)
    result[where] = values
    return result


@kernel
def _vote(
    values: np.ndarray,
    weights: np.ndarray,
    offsets: np.ndarray,
    says: np.ndarray,
    sums: np.ndarray,
    total: np.ndarray,
) -> None:
    for start in range(0, len(total), len(sums)):
        result = total[start : start + len(sums)]
        for vote in range(len(says)):
            for i in range(len(result)):
                sums[i] = offsets[vote]
            for cue in range(len(values)):
                line, weight = values[cue, start : start + len(result)], weights[cue, vote]
                for i in range(len(result)):
                    sums[i] += weight * line[i]
            bend = np.float32(vote > 0)
            for i in range(len(result)):
                result[i] += says[vote] * sums[i] / (np.float32(1) + bend * abs(sums[i]))
