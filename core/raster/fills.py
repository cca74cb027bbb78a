"""Values that stand for missing data without being declared, and the smear around them."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

_USUAL = (-999999, -99999, -32768, -32767, -9999, -999)
_FEWEST_VALUES = 16  # fewer are classes or a mask, where any code may be meant
_FAR = 10  # spreads of the data
_LEAST_SHARE = 0.002  # of a value that is not a usual one; fewer may be saturation
_RIM, _WIDEST_SMEAR = 2, 16  # pixels


class Fill(NamedTuple):
    """A fill value, far to one side of data around ``middle``. All in the stored values."""

    value: float
    middle: float
    suspect: float  # farther than this from the middle, a pixel beside the fill is mixed with it
    wild: float  # and farther than this towards the fill, any pixel is

    def covers(self, values: np.ndarray, smear: bool = True) -> np.ndarray:
        """Which of (rows, columns) are the fill or mixed with it; by value alone, or with a rim."""
        if not values.size:
            return np.zeros(values.shape, bool)
        nearest = (np.fmax if self.value > self.middle else np.fmin).reduce(values, None)
        if abs(float(nearest) - self.middle) < self.suspect:
            return np.zeros(values.shape, bool)
        with np.errstate(over="ignore", invalid="ignore"):
            out = values - np.float32(self.middle)
            out *= np.float32(1 if self.value > self.middle else -1)
            exact = values == (values.dtype.type if values.dtype.kind == "f" else float)(self.value)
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


def find_fill(sample: np.ndarray, declared: float | None = None) -> Fill | None:
    """The fill in a sample of one band's valid values; the ``declared`` one if it is smeared."""
    values, counts = np.unique(sample, return_counts=True)
    if len(values) == 1 and values[0] in _USUAL:
        return Fill(float(values[0]), 0, -float(values[0]), np.inf)
    if len(values) < _FEWEST_VALUES:
        return None
    values = values.astype(float)
    often = counts >= max(2, _LEAST_SHARE * len(sample))
    extremes = (
        {int(counts.argmax()), *np.flatnonzero(often)[[0, -1]].tolist()} if often.any() else set()
    )
    candidates = [*values[np.isin(values, _USUAL)], *values[sorted(extremes)], values[0], declared]
    for value in dict.fromkeys(
        each for each in candidates if each is not None and np.isfinite(each)
    ):
        apart = np.abs(values - value)
        others = counts * (apart > 0)
        data = apart > _quantiles(np.sort(apart), others[apart.argsort()], 0.8)[0] / 2
        low, middle, high = _quantiles(values, others * data, 0.05, 0.5, 0.95)
        spread, gap = high - low, max(low - value, value - high)
        if not spread or np.count_nonzero(data) < _FEWEST_VALUES - 1:
            continue
        own, near = counts[apart == 0].sum(), others[apart < 0.05 * gap].sum()
        between = others[apart < gap / 2].sum()
        if value == declared:
            found = gap > _FAR * spread and between > 0
        elif value in _USUAL or value < -1e9:
            found = gap > 3 * spread or (gap > spread / 2 and own > 2 * near + 1 and value < low)
        else:
            found = gap > _FAR * spread and own >= max(2, _LEAST_SHARE * len(sample), near)
        if found and 2 * between < others.sum():
            return _fill_beyond(value, low, middle, high, _FAR * spread if value < low else gap)
    return None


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
