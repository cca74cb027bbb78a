"""Axes with round tick values."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np


class Axis(NamedTuple):
    """``ticks`` run from one end of the axis to the other."""

    ticks: list[float]
    logarithmic: bool = False

    def share(self, values: Any) -> np.ndarray:
        """Where values lie along the axis, from 0 to 1."""
        scale: Any = np.log if self.logarithmic else np.asarray
        low, high = scale(self.ticks[0]), scale(self.ticks[-1])
        return np.asarray((scale(values) - low) / (high - low))


def linear_axis(values: Any) -> Axis:
    """An axis around the finite ``values``, with at most nine ticks."""
    known = np.asarray(values, float).ravel()
    known = known[np.isfinite(known)]
    low, high = (float(known.min()), float(known.max())) if len(known) else (0.0, 1.0)
    if high - low <= 1e-9 * max(abs(low), abs(high)):
        low, high = (low - abs(low) / 10, high + abs(high) / 10) if low else (0.0, 1.0)
    rough = (high - low) / 7
    decade = 10.0 ** math.floor(math.log10(rough))
    step = next(factor * decade for factor in (1, 2, 5, 10) if factor * decade >= rough)
    first, last = math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9)
    return Axis([count * step for count in range(first, last + 1)])


def logarithmic_axis(values: Any) -> Axis:
    """An axis around positive ``values``, with ticks at 1, 2 and 5 times a power of ten."""
    low, high = float(np.min(values)), float(np.max(values))
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    factors = (1, 2, 5) if len(powers) <= 4 else (1,)
    ticks = [factor * 10.0**power for power in powers for factor in factors]
    first = max(index for index, tick in enumerate(ticks) if tick <= low * (1 + 1e-9))
    last = min(index for index, tick in enumerate(ticks) if tick >= high * (1 - 1e-9))
    return Axis(ticks[first : last + 1], True) if first < last else linear_axis(values)
