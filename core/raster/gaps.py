"""Reading bands anew without the empty ones and the fills, and bridging gaps in time."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Callable, NamedTuple

import numpy as np

from ..runtime import Job, Span
from .fills import Fill
from .pixels import Band, Pixels


class NodataRules(NamedTuple):
    """The ways in which a source marks pixels as missing."""

    is_valid: Callable[[Band, np.ndarray], np.ndarray]  # by a band's stored values
    inside: Callable[[int, int], np.ndarray]  # by masks and alpha, for rows (top, bottom)
    declared: Callable[[Band], list[float]]  # stored nodata values; NaN for one that is unused
    keep_values: bool = False  # whether the user allows no other value to be removed


def repair_pixels(
    pixels: Pixels,
    marks: NodataRules,
    kept: Sequence[int],
    fills: Sequence[Fill],
    series: int,
    job: Job,
) -> Pixels:
    """The bands at ``kept``. With ``series``, they hold that many, whose gaps are bridged."""
    grid, bands = pixels.grid, [pixels.bands[index] for index in kept]
    raw, valid = pixels.raw, job.store((grid.height, grid.width), bool)
    if series or len(kept) < len(pixels.bands):
        exact = np.result_type(raw.dtype, np.float32)
        raw = job.store((grid.height, len(kept), grid.width), exact if series else raw.dtype)

    def mend(span: Span) -> int:
        stored = pixels.raw.read(*span)[:, kept]
        known = np.empty(stored.shape, bool)
        for index, band in enumerate(bands):
            known[:, index] = marks.is_valid(band, stored[:, index])
            for fill in fills:
                known[:, index] &= ~fill.covers(stored[:, index])
        if series:
            scales, offsets = (
                np.array(each)[kept, None] for each in (pixels.scales, pixels.offsets)
            )
            with np.errstate(over="ignore", invalid="ignore"):
                stored = np.where(known, stored * scales + offsets, np.nan).astype(raw.dtype)
            for part in np.split(stored, series, axis=1):
                _interpolate_gaps(part)
            known = ~np.isnan(stored)
        if raw is not pixels.raw:
            raw.write(span[0], stored)
        rows = known.all(axis=1) & marks.inside(*span)
        valid.write(span[0], rows)
        return int(np.count_nonzero(rows))

    count = sum(job.map(mend, grid.strips(len(pixels.bands))))
    described = [band._replace(scale=1.0, offset=0.0) for band in bands] if series else bands
    whole = count == grid.width * grid.height
    return replace(
        pixels, bands=described, raw=raw, valid=None if whole else valid, valid_count=count
    )


def _interpolate_gaps(values: np.ndarray) -> None:
    """Fill the NaN of (rows, dates, columns): linearly between dates, and level at the ends."""
    dates = values.shape[1]
    known, order = ~np.isnan(values), np.arange(dates, dtype=np.int16)[:, None]
    before = np.maximum.accumulate(np.where(known, order, np.int16(-1)), axis=1)
    after = np.minimum.accumulate(np.where(known, order, np.int16(dates))[:, ::-1], axis=1)[:, ::-1]
    gaps = ~known & known.any(axis=1, keepdims=True)
    (row, date, column), first, last = np.nonzero(gaps), before[gaps], after[gaps]
    first, last = np.where(first < 0, last, first), np.where(last == dates, first, last)
    start, end = values[row, first, column], values[row, last, column]
    values[gaps] = start + (end - start) * (date - first) / np.maximum(last - first, 1)
