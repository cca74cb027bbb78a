"""Values that stand for missing data without being declared, and the smear around them."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

_USUAL = (-999999, -99999, -32768, -32767, -9999, -3000, -999)
_HIGH_CODES = (255, 999, 9999, 32767, 65535, 99999)
_FEWEST_VALUES = 16  # fewer are classes or a mask, where any code may be meant
_FAR = 10  # spreads of the data
_FAR_FROM_ZERO = 25  # since zero is often meant: no trees, no rain
_LEAST_SHARE = 0.002  # of a value that is not a usual one; fewer may be saturation
_RIM, _WIDEST_SMEAR = 2, 16  # pixels


class Fill(NamedTuple):
    """A fill value, far to one side of data around ``middle``. All in the stored values."""

    value: float
    middle: float
    suspect: float  # farther than this from the middle, a pixel beside it is mixed; 0 for never
    wild: float  # and farther than this towards the fill, any pixel is

    def covers(self, values: np.ndarray, smear: bool = True) -> np.ndarray:
        """Which of (rows, columns) are the fill or mixed with it; by value alone, or with a rim."""
        if not values.size:
            return np.zeros(values.shape, bool)
        kind = values.dtype.type if values.dtype.kind == "f" else float
        if not self.suspect:
            return values == kind(self.value)
        nearest = (np.fmax if self.value > self.middle else np.fmin).reduce(values, None)
        if abs(float(nearest) - self.middle) < self.suspect:
            return np.zeros(values.shape, bool)
        with np.errstate(over="ignore", invalid="ignore"):
            out = values - np.float32(self.middle)
            out *= np.float32(1 if self.value > self.middle else -1)
            exact = values == kind(self.value)
            # What lies far beyond it is another fill, not a mix.
            exact |= out > 1.5 * abs(self.value - self.middle)
        covered = exact | (out > self.wild)
        if not smear or not ((out > self.suspect) & ~exact).any():
            return covered
        from scipy.ndimage import binary_dilation

        def grown(mask: np.ndarray, steps: int, within: np.ndarray | None = None) -> np.ndarray:
            return binary_dilation(mask, np.ones((3, 3), bool), steps, within)

        beside = grown(covered | np.isnan(out), 1)
        mixed = (covered | (beside & (out > self.suspect))) & ~exact
        # Cubic resampling overshoots to the other side.
        reach = grown((np.abs(out) > self.suspect) & ~exact, _RIM)
        return covered | grown(mixed, _WIDEST_SMEAR, reach)


def find_fills(sample: np.ndarray, declared: float | None = None) -> list[Fill]:
    """The fills in a sample of one band's valid values; the ``declared`` one if it is smeared."""
    values, counts = np.unique(sample, return_counts=True)
    values = values.astype(float)
    if not len(values):
        return []
    # The ends of wide types, unless the data is as large.
    usual = np.isin(values, _USUAL) | (np.abs(values) > max(1e9, 1000 * np.median(np.abs(values))))
    if usual.all():
        return [_alone(value, 0) for value in values[:3].tolist()]
    if len(values) < _FEWEST_VALUES:
        return []
    often = counts >= max(2, _LEAST_SHARE * len(sample))
    # A positive number that is no code may be a cap, such as 100 %.
    odd = often & ((values <= 0) | np.isin(values, _HIGH_CODES))
    chosen = np.flatnonzero(odd)[np.argsort(-counts[odd])[:2]]
    candidates = [
        *values[usual][np.argsort(-counts[usual])[:3]].tolist(),
        *values[chosen].tolist(),
        declared,
    ]
    # Each is judged against the data without the others.
    counts_of_data = counts * ~(usual & often)
    found = (
        _judged(value, values, counts_of_data, counts[values == value].sum(), value == declared)
        for value in dict.fromkeys(candidates)
        if value is not None and np.isfinite(value)
    )
    return [fill for fill in found if fill is not None]


def _judged(
    value: float, values: np.ndarray, counts: np.ndarray, own: int, declared: bool
) -> Fill | None:
    apart = np.abs(values - value)
    others, order = counts * (apart > 0), apart.argsort()
    data = others * (apart > _quantiles(apart[order], others[order], 0.8)[0] / 2)
    low, middle, high = _quantiles(values, data, 0.05, 0.5, 0.95)
    spread, gap = high - low, max(low - value, value - high)
    if not spread or gap <= 0 or np.count_nonzero(data) < _FEWEST_VALUES - 1:
        return None
    near, between = (others[apart < share * gap].sum() for share in (0.05, 0.5))
    usual = value in _USUAL or abs(value) > max(1e9, 1000 * abs(middle))
    if declared:
        found = gap > _FAR * spread and between > 0
    elif usual:
        found = gap > 3 * spread
    else:
        found = gap > (_FAR if value else _FAR_FROM_ZERO) * spread and own >= near
    if found and 2 * between < others.sum():
        return _fill_beyond(value, low, middle, high, _FAR * spread if value < low else gap)
    # Near the data, a usual fill is told by its spike, and no smear can be told from data.
    spike = own > 5 * others[apart < 0.02 * spread].sum() + 2
    return _alone(value, middle) if usual and spike and value < low else None


def _alone(value: float, middle: float) -> Fill:
    return Fill(value, middle, 0, 0)


def _fill_beyond(value: float, low: float, middle: float, high: float, wild: float) -> Fill:
    """For data from ``low`` to ``high``, of which none lies ``wild`` outside on the fill's side."""
    half, gap = max(high - middle, middle - low), max(low - value, value - high)
    edge = abs(value - middle) - gap
    # Real values reach farther up than down: clouds, glints, towers.
    suspect = min(half * (4 if value < low else 10), gap / 2)
    return Fill(float(value), middle, edge + suspect, edge + max(min(wild, gap / 2), suspect))


def usual_rows(sample: np.ndarray) -> np.ndarray:
    """Which rows of (pixels, bands) are no outliers: a few of those would sway any estimate."""
    if not len(sample):
        return np.ones(0, bool)
    some = np.sort(sample[:: len(sample) // 2000 + 1], axis=0)
    low, high = some[int(0.03 * len(some))], some[-1 - int(0.03 * len(some))]
    reach = _FAR * (high - low).max()
    if not reach or (sample.min() >= low.max() - reach and sample.max() <= high.min() + reach):
        return np.ones(len(sample), bool)
    return ((sample >= low - reach) & (sample <= high + reach)).all(axis=1)


def _quantiles(rising: np.ndarray, weights: np.ndarray, *shares: float) -> list[float]:
    totals = np.cumsum(weights, dtype=np.int64)
    return list(rising[np.searchsorted(totals, np.multiply(shares, totals[-1]))].tolist())
