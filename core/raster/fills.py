"""Detect fill values that a file does not declare as nodata, and the pixels mixed with them.

A *fill value* is a code for missing data, such as -9999. If a raster is resampled while its fill is
undeclared, the pixels along the fill get values between it and the data. These *mixed* pixels are
the fill's *smear*.

The inspection (``inspection.py``) counts the known fill values in each strip of an image with
``FillCounts``, and ``detect_fills`` decides from the counts which of them cannot be data.
``Fill.covers`` then finds the pixels to remove. All values are as stored, before scale and offset.
The thresholds were chosen empirically.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable
from typing import NamedTuple

import numpy as np

# Any larger magnitude counts as the limit of Float32, which programs round in many ways.
FLOAT_LIMIT = 3e38
# 16-bit sensors also saturate at these.
_SATURATION = (32767, 65535)
# Besides the limits of the integer types, -3000 is MODIS's, 9.97e36 NetCDF's, and 1e20 CMIP's.
KNOWN_FILLS = (
    *(-999, -999.9, -3000, -9999, -32767, -32768, -99999, -999999, -(2**31) + 1, -(2**31)),
    *(*_SATURATION, 2**31 - 1, 2**32 - 1, 1e20, -1e20, 1e30, -1e30, 9.969209968386869e36),
    *(-FLOAT_LIMIT, FLOAT_LIMIT),
)
# If any other value reaches this share of a fill value, the fill value is plausible as data.
_PLAUSIBLE_SHARE = 0.75
_OVERSHOOT, _MAX_LINE_WIDTH, _MAX_SMEAR = 2, 3, 16  # widths of a smear, in pixels


class Fill(NamedTuple):
    """Describes a fill value and its smear. Mosaic folders store these fields in this order.

    ``middle`` is the centre of the real data. The other two fields are distances from it towards
    the fill ``value``. Beyond ``mixed_beside``, a pixel counts as mixed if it lies next to the
    fill, and beyond ``mixed_anywhere`` wherever it lies. Both are 0 if the fill has no smear.
    """

    value: float
    middle: float = 0
    mixed_beside: float = 0
    mixed_anywhere: float = 0

    def covers(self, values: np.ndarray, smear: bool = True) -> np.ndarray:
        """Return which pixels of (rows, columns) have the fill value or are mixed with it.

        Without ``smear``, neighbours are ignored, so the array may have any shape.
        """
        if not values.size or not self.mixed_beside:
            return _equal(values, self.value)
        nearest = (np.fmax if self.value > self.middle else np.fmin).reduce(values, None)
        if abs(float(nearest) - self.middle) < self.mixed_beside:
            return np.zeros(values.shape, bool)
        with np.errstate(over="ignore", invalid="ignore"):
            shift = values - np.float32(self.middle)
            shift *= np.float32(1 if self.value > self.middle else -1)  # towards the fill
            # A value far beyond the fill is another fill, not a mixture.
            exact = _equal(values, self.value) | (shift > 1.5 * abs(self.value - self.middle))
        covered = exact | (shift > self.mixed_anywhere)
        # A smear has some values well towards the fill, unlike a real quarry next to a void.
        clearly_mixed = max(self.mixed_beside, abs(self.value - self.middle) / 20)
        if not smear or not ((shift > min(clearly_mixed, self.mixed_anywhere)) & ~exact).any():
            return covered
        from scipy.ndimage import binary_dilation

        def dilate(mask: np.ndarray, steps: int, within: np.ndarray | None = None) -> np.ndarray:
            return binary_dilation(mask, np.ones((3, 3), bool), steps, within)

        beside = dilate(covered | np.isnan(shift), 1)
        mixed = (covered | (beside & (shift > self.mixed_beside))) & ~exact
        # Cubic resampling also overshoots away from the fill, so both directions count.
        nearby = dilate((np.abs(shift) > self.mixed_beside) & ~exact, _OVERSHOOT)
        return covered | dilate(mixed, _MAX_SMEAR, nearby)


class FillCounts(NamedTuple):
    """Holds the counts of the known fill values in a strip, and the range of all other values.

    ``counts`` has four numbers for each fill value that occurs: its pixels, their neighbours, those
    neighbours whose value exceeds half of the fill value, and all pixels whose value is from 0.5 to
    0.9 times the fill value.
    """

    counts: dict[float, np.ndarray]
    low: float
    high: float

    @classmethod
    def of(cls, values: np.ndarray, usable: np.ndarray) -> FillCounts:
        """Count the fill values among the ``usable`` items of (rows, bands, columns)."""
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
    """Return which values are known fill values, to the precision of Float32."""
    rounded = np.clip(values.astype(float), -FLOAT_LIMIT, FLOAT_LIMIT).astype(np.float32)
    return np.isin(rounded, np.array(KNOWN_FILLS, np.float32))


def value_range(values: np.ndarray) -> tuple[float, float]:
    """Return the minimum and the maximum, ignoring NaN, or (inf, -inf) if there is no value."""
    low = float(np.fmin.reduce(values, None)) if values.size else np.nan
    return (np.inf, -np.inf) if np.isnan(low) else (low, float(np.fmax.reduce(values, None)))


def fills_in_range(values: np.ndarray) -> list[float]:
    """Return the known fill values that lie within the range of an array."""
    low, high = value_range(values)
    if low > high:
        return []
    # In Float32, neighbouring limits of Int32 round to one number, which must count once.
    stored = {_as_stored(value, values.dtype): value for value in KNOWN_FILLS}
    low, high = min(low, FLOAT_LIMIT), max(high, -FLOAT_LIMIT)
    return [value for number, value in stored.items() if low <= number <= high]


def detect_fills(
    parts: Iterable[FillCounts], sample: np.ndarray, size: int, declared: Collection[float]
) -> list[Fill]:
    """Return the known fill values that occur in an image and cannot be data.

    A value cannot be data if no other value reaches three quarters of it, apart from its smear.
    ``parts`` are the counts of all strips, and ``size`` is the number of values in the image.
    ``sample`` has the shape (bands, pixels), with NaN for missing values. A ``declared`` nodata
    value is returned only if it has a smear.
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
        # Interpolation moves about half of the neighbours over halfway, and averaging a quarter.
        resampled = halfway >= max(10, 0.15 * neighbours) and len(data) > 0
        resampled = resampled and np.percentile(data / value, 95) < 0.25
        # Mixed pixels form a thin line. A wider area is data, such as a trench around a void.
        thin = between <= _MAX_LINE_WIDTH * halfway
        if value in _SATURATION:
            # Night lights and counts also fall off around saturated pixels. But there, such
            # pixels are few, or the distribution has a long tail.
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
    """Return a ``Fill`` whose smear limits lie well outside the range of every sampled band."""
    bands = [band[(band / value < 0.25) & ~is_known_fill(band)] for band in sample]
    ranges = np.array([np.percentile(band, [5, 95]) for band in bands if len(band)])
    low, high = float(ranges.min()), float(ranges.max())
    gap = max(low - value, value - high)
    half_range = (high - low) / 2 or gap / 1000
    # Real values reach farther up than down: clouds, glints, towers.
    beside, anywhere = (4 * half_range, 20 * half_range) if value < low else (10 * half_range, gap)
    beside, anywhere = min(beside, gap / 20), min(anywhere, gap / 2)
    return Fill(value, (low + high) / 2, half_range + beside, half_range + anywhere)


def suspect_values(sample: np.ndarray) -> list[float]:
    """Return at most one value that may mean missing data, although it is plausible as data.

    ``sample`` holds valid values as (bands, pixels). The candidate is the most common value that
    all bands of a pixel share. It is returned if it lies far from the other values, or if it is a
    negative known fill value and much more common than the values near it.
    """
    values, counts = np.unique(sample[0, (sample == sample[0]).all(axis=0)], return_counts=True)
    if not len(values) or counts.max() < max(5, 0.002 * sample.shape[1]):
        return []
    value = float(values[counts.argmax()])
    others = sample[sample != value].astype(float)
    if len(np.unique(others[:: len(others) // 2000 + 1])) < 48:
        return []  # class codes, of which any may be real
    low, high = np.percentile(others, [1, 99])
    if value < 0 and value in KNOWN_FILLS:
        around = others[np.abs(others - value) < 0.02 * (high - low)]
        nearby_count = np.unique(around, return_counts=True)[1].max(initial=0)
        return [value] if counts.max() * len(sample) > 5 * nearby_count else []
    # Another positive number is more likely a cap, such as 100 %. Zero is often real too (no
    # rain, the ground in an nDSM), so it must lie farther off.
    usual = value <= 0 or value in (255, 999, 9999, 99999) or value > 1e9
    far = max(low - value, value - high) > (10 if value else 100) * (high - low) / 2
    return [value] if usual and far else []


def _as_stored(value: float, dtype: np.dtype) -> float:
    """Round a value as an array of this type would store it."""
    return float(dtype.type(value)) if dtype.kind == "f" and abs(value) < FLOAT_LIMIT else value


def _equal(values: np.ndarray, value: float) -> np.ndarray:
    """Return where ``values`` have a fill value, or lie beyond it if it is the limit of Float32."""
    if abs(value) == FLOAT_LIMIT:
        return values >= value if value > 0 else values <= value
    return values == _as_stored(value, values.dtype)
