"""Apply the repairs that the inspection (``inspection.py``) has chosen to a loaded image.

There are three: dropping empty bands, masking undeclared fill values, and *bridging* gaps, which
means interpolating the missing dates of a pixel in a time series. A pixel is valid only if all
bands have a value, so each repair changes the validity mask, which is rebuilt here.
"""

from __future__ import annotations

from dataclasses import replace
from typing import Callable, NamedTuple

import numpy as np

from ..runtime import Job, Span
from .fills import Fill
from .pixels import Band, Pixels


class NodataRules(NamedTuple):
    """Describes how a source marks its missing pixels, band by band.

    - ``is_valid(band, values)`` returns which of a band's stored values are not nodata.
    - ``inside(top, bottom)`` returns the pixels of those rows that no mask or alpha band hides.
    - ``declared(band)`` lists the stored nodata values, with NaN for one that is switched off.
    - ``keep_values`` is true if the user forbids removing any undeclared value.
    """

    is_valid: Callable[[Band, np.ndarray], np.ndarray]
    inside: Callable[[int, int], np.ndarray]
    declared: Callable[[Band], list[float]]
    keep_values: bool = False


def repair_pixels(
    pixels: Pixels, rules: NodataRules, kept: list[int], fills: list[Fill], series: int, job: Job
) -> Pixels:
    """Return the bands at the indices ``kept``, with the ``fills`` masked and any gaps bridged.

    ``series`` is the number of equally long time series that the bands hold, one after the other,
    or 0 to bridge nothing. Bridged values are floats with the scale and offset applied.
    """
    grid, bands = pixels.grid, [pixels.bands[index] for index in kept]
    raw, valid = pixels.raw, job.store((grid.height, grid.width), bool)
    if series or len(kept) < len(pixels.bands):
        float_type = np.result_type(raw.dtype, np.float32)
        raw = job.store((grid.height, len(kept), grid.width), float_type if series else raw.dtype)

    def repair_strip(span: Span) -> int:
        stored = pixels.raw.read(*span)[:, kept]
        known = np.empty(stored.shape, bool)
        for index, band in enumerate(bands):
            known[:, index] = rules.is_valid(band, stored[:, index])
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
        rows = known.all(axis=1) & rules.inside(*span)
        valid.write(span[0], rows)
        return int(np.count_nonzero(rows))

    count = sum(job.map(repair_strip, grid.strips(len(pixels.bands))))
    described = [band._replace(scale=1.0, offset=0.0) for band in bands] if series else bands
    all_valid = count == grid.width * grid.height
    return replace(
        pixels, bands=described, raw=raw, valid=None if all_valid else valid, valid_count=count
    )


def _interpolate_gaps(values: np.ndarray) -> None:
    """Replace the NaN in (rows, dates, columns) in place, by linear interpolation between dates.

    Before the first and after the last known date, the nearest value is repeated.
    """
    dates = values.shape[1]
    known, order = ~np.isnan(values), np.arange(dates, dtype=np.int16)[:, None]
    before = np.maximum.accumulate(np.where(known, order, np.int16(-1)), axis=1)
    after = np.minimum.accumulate(np.where(known, order, np.int16(dates))[:, ::-1], axis=1)[:, ::-1]
    gaps = ~known & known.any(axis=1, keepdims=True)
    (row, date, column), first, last = np.nonzero(gaps), before[gaps], after[gaps]
    first, last = np.where(first < 0, last, first), np.where(last == dates, first, last)
    start, end = values[row, first, column], values[row, last, column]
    values[gaps] = start + (end - start) * (date - first) / np.maximum(last - first, 1)
