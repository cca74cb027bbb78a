"""Well-known fill values that a file fails to declare, and the pixels resampled with them."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from typing import NamedTuple

import numpy as np

# Every value from here outwards is an end of Float32, which programs round in many ways.
FLOAT_LIMIT = 3e38
# 16-bit sensors also saturate at these.
_SATURATION = (32767, 65535)
# Beside the ends of the integer types: -3000 is MODIS's, 9.97e36 NetCDF's, and 1e20 CMIP's.
KNOWN_FILLS = (
    *(-999, -999.9, -3000, -9999, -32767, -32768, -99999, -999999, -(2**31) + 1, -(2**31)),
    *(*_SATURATION, 2**31 - 1, 2**32 - 1, 1e20, -1e20, 1e30, -1e30, 9.969209968386869e36),
    *(-FLOAT_LIMIT, FLOAT_LIMIT),
)
# Another value that reaches this share of a fill value shows that it is possible as data.
_PLAUSIBLE_SHARE = 0.75
_OVERSHOOT, _MAX_LINE_WIDTH, _MAX_SMEAR = 2, 3, 16  # pixels


class Fill(NamedTuple):
    """A fill value on one side of data around ``middle``. All numbers are stored values.

    The last two are distances from ``middle``. They are 0 if no pixel is mixed with the fill.
    """

    value: float
    middle: float = 0
    mixed_beside: float = 0  # beyond this, a pixel beside the fill is mixed with it
    mixed_anywhere: float = 0  # and beyond this towards the fill, any pixel is

    def covers(self, values: np.ndarray, smear: bool = True) -> np.ndarray:
        """Return which of (rows, columns) are the fill value or mixed with it.

        Without ``smear``, each pixel is tested alone, so the array may have any shape.
        """
        if not values.size or not self.mixed_beside:
            return _equal(values, self.value)
        nearest = (np.fmax if self.value > self.middle else np.fmin).reduce(values, None)
        if abs(float(nearest) - self.middle) < self.mixed_beside:
            return np.zeros(values.shape, bool)
        with np.errstate(over="ignore", invalid="ignore"):
            out = values - np.float32(self.middle)
            out *= np.float32(1 if self.value > self.middle else -1)
            # What lies far beyond it is another fill, not a mix.
            exact = _equal(values, self.value) | (out > 1.5 * abs(self.value - self.middle))
        covered = exact | (out > self.mixed_anywhere)
        # Resampling takes some pixels well towards the fill, which a quarry beside a void does not.
        clearly_mixed = max(self.mixed_beside, abs(self.value - self.middle) / 20)
        if not smear or not ((out > min(clearly_mixed, self.mixed_anywhere)) & ~exact).any():
            return covered
        from scipy.ndimage import binary_dilation

        def dilate(mask: np.ndarray, steps: int, within: np.ndarray | None = None) -> np.ndarray:
            return binary_dilation(mask, np.ones((3, 3), bool), steps, within)

        beside = dilate(covered | np.isnan(out), 1)
        mixed = (covered | (beside & (out > self.mixed_beside))) & ~exact
        # Cubic resampling overshoots to the other side.
        reach = dilate((np.abs(out) > self.mixed_beside) & ~exact, _OVERSHOOT)
        return covered | dilate(mixed, _MAX_SMEAR, reach)


class FillCounts(NamedTuple):
    """The well-known fill values among some pixels, and the range of all other values."""

    # For each: its pixels, their neighbours, the neighbours that lie over halfway to it, and all
    # pixels that lie from half to nine tenths of the way.
    counts: dict[float, np.ndarray]
    low: float
    high: float

    @classmethod
    def of(cls, values: np.ndarray, usable: np.ndarray) -> FillCounts:
        """Count in the ``usable`` ones of (rows, bands, columns)."""
        exact = {value: _equal(values, value) & usable for value in fills_in_range(values)}
        exact = {value: where for value, where in exact.items() if where.any()}
        others = usable & ~np.logical_or.reduce(list(exact.values()), initial=False)
        counts = {}
        for value, where in exact.items():
            beside = np.zeros_like(where)
            beside[1:] = where[:-1]
            beside[:-1] |= where[1:]
            beside[..., 1:] |= where[..., :-1]
            beside[..., :-1] |= where[..., 1:]
            toward = np.greater if value > 0 else np.less
            halfway = others & toward(values, 0.5 * value)
            between = halfway & ~toward(values, 0.9 * value)
            masks = where, beside & others, beside & halfway, between
            counts[value] = np.array([np.count_nonzero(mask) for mask in masks], np.int64)
        return cls(counts, *value_range(values[others]))


def is_known_fill(values: np.ndarray) -> np.ndarray:
    """Return which values are well-known fill values, to the precision of Float32."""
    rounded = np.clip(values.astype(float), -FLOAT_LIMIT, FLOAT_LIMIT).astype(np.float32)
    return np.isin(rounded, np.array(KNOWN_FILLS, np.float32))


def value_range(values: np.ndarray) -> tuple[float, float]:
    """Return the lowest and the highest value that is not NaN, or an empty range."""
    low = float(np.fmin.reduce(values, None)) if values.size else np.nan
    return (np.inf, -np.inf) if np.isnan(low) else (low, float(np.fmax.reduce(values, None)))


def fills_in_range(values: np.ndarray) -> list[float]:
    """Return the well-known fill values that lie within the range of an array."""
    low, high = value_range(values)
    if low > high:
        return []
    # In Float32, the ends of Int32 round to one number, which must count once.
    stored = {_as_stored(value, values.dtype): value for value in KNOWN_FILLS}
    low, high = min(low, FLOAT_LIMIT), max(high, -FLOAT_LIMIT)
    return [value for number, value in stored.items() if low <= number <= high]


def detect_fills(
    parts: Iterable[FillCounts], sample: np.ndarray, size: int, declared: Collection[float]
) -> list[Fill]:
    """Return the well-known fill values that occur in an image and are impossible as its data.

    One is impossible if no other value reaches three quarters of it, apart from pixels that
    resampling has mixed with it. ``parts`` cover all ``size`` values of the image, of which
    ``sample`` has some as (bands, pixels), with NaN for missing ones. A ``declared`` nodata value
    is returned only if pixels are mixed with it.
    """
    counts: dict[float, np.ndarray] = {}
    low, high = np.inf, -np.inf
    for part in parts:
        low, high = min(low, part.low), max(high, part.high)
        for value, added in part.counts.items():
            counts[value] = counts.get(value, 0) + added
    data = sample[~np.isnan(sample) & ~is_known_fill(sample)]
    fills = []
    for value, (pixels, neighbours, halfway, between) in counts.items():
        # Resampling puts about half of the neighbours over halfway, and averaging a quarter.
        resampled = halfway >= max(10, 0.15 * neighbours) and len(data) > 0
        resampled = resampled and np.percentile(data / value, 95) < 0.25
        # Mixed pixels form a thin line. A wider area is data, such as a trench around a void.
        thin = between <= _MAX_LINE_WIDTH * halfway
        if value in _SATURATION:
            # Lights and counts also fade out around saturated pixels, but those are few, or
            # the values have a long tail.
            narrow = resampled and np.percentile(data, 90) < 10 * max(np.median(data), 1)
            resampled = narrow and thin and pixels > 0.02 * size
        if value in declared or abs(value) == FLOAT_LIMIT:
            # Its own pixels are missing already, and real values may lie near the smaller codes.
            far = value <= -9999 or value == FLOAT_LIMIT
            fills += [_smeared_fill(value, sample)] if resampled and far and thin else []
        elif resampled:
            fills.append(_smeared_fill(value, sample))
        elif max(low / value, high / value) < _PLAUSIBLE_SHARE or low > high:
            is_mask = value in _SATURATION and low == high
            fills += [] if is_mask else [Fill(value)]
    return fills


def _smeared_fill(value: float, sample: np.ndarray) -> Fill:
    """Return the fill with limits that lie well outside the range of each band of the sample."""
    bands = [band[(band / value < 0.25) & ~is_known_fill(band)] for band in sample]
    ranges = np.array([np.percentile(band, [5, 95]) for band in bands if len(band)])
    low, high = float(ranges.min()), float(ranges.max())
    gap = max(low - value, value - high)
    half = (high - low) / 2 or gap / 1000
    # Real values reach farther up than down: clouds, glints, towers.
    beside, anywhere = (4 * half, 20 * half) if value < low else (10 * half, gap)
    beside, anywhere = min(beside, gap / 20), min(anywhere, gap / 2)
    return Fill(value, (low + high) / 2, half + beside, half + anywhere)


def suspect_values(sample: np.ndarray) -> list[float]:
    """Return at most one value that may stand for missing data, though it is possible as data.

    ``sample`` is (bands, pixels) of valid stored values. The value is the commonest one that all
    bands of a pixel share. It lies far from the rest, or is well known and much commoner than
    the values around it.
    """
    values, counts = np.unique(sample[0, (sample == sample[0]).all(axis=0)], return_counts=True)
    if not len(values) or counts.max() < max(5, 0.002 * sample.shape[1]):
        return []
    value = float(values[counts.argmax()])
    others = sample[sample != value].astype(float)
    if len(np.unique(others[:: len(others) // 2000 + 1])) < 48:
        return []  # classes, in which any code may be meant
    low, high = np.percentile(others, [1, 99])
    if value < 0 and value in KNOWN_FILLS:
        around = others[np.abs(others - value) < 0.02 * (high - low)]
        rival = np.unique(around, return_counts=True)[1].max(initial=0)
        return [value] if counts.max() * len(sample) > 5 * rival else []
    # Another positive number is more likely a cap, such as 100 %. Zero is often meant too (no
    # rain, the ground in an nDSM), so it must lie farther off.
    usual = value <= 0 or value in (255, 999, 9999, 99999) or value > 1e9
    far = max(low - value, value - high) > (10 if value else 100) * (high - low) / 2
    return [value] if usual and far else []


def _as_stored(value: float, dtype: np.dtype) -> float:
    return float(dtype.type(value)) if dtype.kind == "f" and abs(value) < FLOAT_LIMIT else value


def _equal(values: np.ndarray, value: float) -> np.ndarray:
    if abs(value) == FLOAT_LIMIT:
        return values >= value if value > 0 else values <= value
    return values == _as_stored(value, values.dtype)
