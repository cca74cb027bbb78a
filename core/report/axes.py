"""Choose the range and the round tick values of a plot's axis."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np


class Axis(NamedTuple):
    """An axis runs from the first of its ``ticks`` to the last, linearly or logarithmically."""

    ticks: list[float]
    logarithmic: bool = False

    def position(self, values: Any) -> np.ndarray:
        """Return the relative position of each value: 0 at the first tick and 1 at the last."""
        scale: Any = np.log if self.logarithmic else np.asarray
        low, high = scale(self.ticks[0]), scale(self.ticks[-1])
        return np.asarray((scale(values) - low) / (high - low))


def linear_axis(values: Any) -> Axis:
    """Return an axis that covers the finite ``values``, with at most nine ticks.

    The tick interval is 1, 2 or 5 times a power of ten.
    """
    finite = np.asarray(values, float).ravel()
    finite = finite[np.isfinite(finite)]
    low, high = (float(finite.min()), float(finite.max())) if len(finite) else (0.0, 1.0)
    if high - low <= 1e-9 * max(abs(low), abs(high)):
        low, high = (low - abs(low) / 10, high + abs(high) / 10) if low else (0.0, 1.0)
    rough = (high - low) / 7
    decade = 10.0 ** math.floor(math.log10(rough))
    step = next(factor * decade for factor in (1, 2, 5, 10) if factor * decade >= rough)
    first, last = math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9)
    return Axis([count * step for count in range(first, last + 1)])


def logarithmic_axis(values: Any) -> Axis:
    """Return a logarithmic axis that covers the positive ``values``.

    Ticks are at 1, 2 and 5 times each power of ten, or only at the powers if the range is wide. If
    the values span no tick interval, the axis is linear.
    """
    low, high = float(np.min(values)), float(np.max(values))
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    factors = (1, 2, 5) if len(powers) <= 4 else (1,)
    ticks = [factor * 10.0**power for power in powers for factor in factors]
    first = max(index for index, tick in enumerate(ticks) if tick <= low * (1 + 1e-9))
    last = min(index for index, tick in enumerate(ticks) if tick >= high * (1 - 1e-9))
    return Axis(ticks[first : last + 1], True) if first < last else linear_axis(values)
