"""The one quick look that every image gets: mend what is plainly wrong, and say so.

Fill values are sought in all pixels. For the rest, a sample of a few thousand is enough.
"""

from __future__ import annotations

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..runtime import Job, Span, UserError, tr
from .collars import (
    BorderSample,
    Collar,
    find_collar,
    mask_collar,
    mask_collar_colour,
    measure_fringe,
    sample_border,
    surrounds_one_area,
)
from .fills import (
    FLOAT_LIMIT,
    KNOWN_FILLS,
    Fill,
    FillCounts,
    detect_fills,
    fills_in_range,
    suspect_values,
    value_range,
)
from .gaps import NodataRules, repair_pixels
from .pixels import Pixels
from .traits import estimate_traits, gather, sample_positions

_EMPTY_SHARE = 0.002  # a band that has values in less of the image
_WARNING_SHARE = 0.02  # of the image


class RepairOptions(NamedTuple):
    """What the user has asked for. ``names`` are those of the three options, for messages."""

    skip_collar: bool = False
    bridge_gaps: bool = False
    series: int = 1  # that the bands hold, one after the other
    names: tuple[str, str, str] | None = None
    takes_classes: bool = False  # so class codes need no warning
    by_band: bool = False  # the caller keeps each band's own gaps, so they need no warning

    def labels(self) -> tuple[str, str, str]:
        return self.names or (
            tr("Leave out a black or white collar"),
            tr("Bridge gaps in time"),
            tr("Keep all values"),
        )


class Findings(NamedTuple):
    """What a look has done, so that all tiles of a mosaic can be treated alike."""

    kept: list[int]  # the places of the bands that stay
    fills: list[Fill]
    series: int  # whose gaps are bridged; 0 for none
    collar: Collar | None = None  # that is left out
    unlike: tuple[int, ...] = ()


def inspect_image(
    pixels: Pixels, marks: NodataRules, name: str, repairs: RepairOptions, job: Job
) -> Pixels:
    """The pixels to work on, which may have no valid one."""
    return run_inspection(pixels, marks, name, repairs, job)[0]


def apply_findings(pixels: Pixels, marks: NodataRules, found: Findings, job: Job) -> Pixels:
    """A part of an image, treated as the whole was. The look is not repeated."""
    with job.step(0):
        pixels = _apply_repairs(pixels, marks, found, job)
        if found.collar is not None and pixels.valid_count:
            inside, count = mask_collar(pixels, found.collar, job)
            if count < pixels.valid_count:
                pixels = replace(pixels, valid=inside, valid_count=count)
    return replace(pixels, traits=pixels.traits._replace(unlike=found.unlike))


def run_inspection(
    pixels: Pixels,
    marks: NodataRules,
    name: str,
    repairs: RepairOptions,
    job: Job,
    edge: BorderSample | None = None,
) -> tuple[Pixels, Findings]:
    """``inspect_image``, and what it found. Patches come with their raster's ``edge``."""
    rows, columns = sample_positions(pixels)
    if len(pixels.bands) % repairs.series:
        repairs = repairs._replace(series=1)  # the distance will refuse it, if it cares
    with job.step(0):
        pixels, found = _inspect_gaps(pixels, marks, rows, columns, name, repairs, job)
        if not pixels.valid_count:
            return pixels, found
        if edge is not None:
            values = edge.values[:, found.kept].astype(pixels.raw.dtype)
            edge = BorderSample(values, edge.valid)
        pixels, collar = _inspect_collar(pixels, marks, edge, rows, columns, name, repairs, job)
    pixels = replace(pixels, traits=estimate_traits(pixels, rows, columns))
    if pixels.traits.classes and not repairs.takes_classes:
        job.feedback.warn(
            tr(
                "'{name}' seems to hold class codes, and differences between those mean nothing. "
                "Turn it into class shares with 'Land-cover composition' (geoslic:composition), "
                "and segment those."
            ).format(name=name)
        )
    return pixels, found._replace(collar=collar, unlike=pixels.traits.unlike)


def _apply_repairs(pixels: Pixels, marks: NodataRules, found: Findings, job: Job) -> Pixels:
    if found.fills or found.series or len(found.kept) < len(pixels.bands):
        return repair_pixels(pixels, marks, found.kept, found.fills, found.series, job)
    return pixels


def _inspect_gaps(
    pixels: Pixels,
    marks: NodataRules,
    rows: np.ndarray,
    columns: np.ndarray,
    name: str,
    repairs: RepairOptions,
    job: Job,
) -> tuple[Pixels, Findings]:
    sample, bands = gather(pixels.raw, rows, columns), pixels.bands
    known = np.ones(sample.shape, bool)
    if pixels.valid is not None:
        known[:] = [marks.is_valid(band, values) for band, values in zip(bands, sample)]
        valid = gather(pixels.valid, rows, columns)
        # What the bands do not explain is masked. Masks are read again only where it matters.
        known &= valid | ~known.all(axis=0)
        if (known.any(axis=0) & ~valid).mean() > _EMPTY_SHARE:
            lines = (marks.inside(row, row + 1)[0] for row in rows.tolist())
            known &= np.concatenate([line[at] for line, at in zip(lines, columns)])
    fills = _inspect_fills(pixels, marks, np.where(known, sample, np.nan), name, repairs, job)
    for fill in fills:
        known &= ~fill.covers(sample, smear=False)
    anywhere = max(np.count_nonzero(known.any(axis=0)), 1)
    present = known.sum(axis=1) / anywhere
    kept = np.flatnonzero((present > _EMPTY_SHARE) | (not present.any()))
    bridge = repairs.bridge_gaps and len(bands) > 1 and bool(fills or pixels.valid)
    if bridge:
        kept = np.arange(len(bands))
    elif len(kept) < len(bands) and not repairs.by_band:
        report_empty(
            [band.number for i, band in enumerate(bands) if i not in kept], name, repairs, job
        )
    found = Findings(kept.tolist(), fills, repairs.series * bridge)
    pixels = _apply_repairs(pixels, marks, found, job)
    lost = 1 - np.count_nonzero(known[kept].all(axis=0)) / anywhere if present.any() else 0
    if bridge and lost:
        message = tr("Gaps were bridged in about {share:.0f} % of the pixels of '{name}'.")
        job.feedback.info(message.format(share=max(100 * lost, 1), name=name))
    elif lost < _WARNING_SHARE or repairs.by_band:
        return pixels, found
    elif sample.dtype == np.uint8 and len(bands) in (3, 4):
        _report_fringe(lost, name, repairs, job)
    else:
        worst = kept[present[kept].argsort()[:3]]
        message = tr(
            "About {share:.0f} % of the pixels of '{name}' are missing in only some bands, and are "
            "left out. If the bands are dates, switch on '{option}'. Or leave out the bands with "
            "most gaps: {bands}."
        ).format(
            share=100 * lost,
            name=name,
            option=repairs.labels()[1],
            bands=format_ranges([bands[index].number for index in worst if present[index] < 1]),
        )
        if not pixels.valid_count:
            raise UserError(message)
        job.feedback.warn(message)
    return pixels, found


def _inspect_fills(
    pixels: Pixels,
    marks: NodataRules,
    sample: np.ndarray,
    name: str,
    repairs: RepairOptions,
    job: Job,
) -> list[Fill]:
    """Return the fill values to remove, and warn of those and of any doubtful value that stays."""
    if marks.keep_values or pixels.raw.dtype.itemsize == 1:
        return []
    bands, sample = pixels.bands, sample.astype(float)
    declared = {value for band in bands for value in marks.declared(band)}

    def count(span: Span) -> FillCounts:
        values = pixels.raw.read(*span)
        if not fills_in_range(values):
            return FillCounts({}, *value_range(values))
        usable = np.stack([marks.is_valid(b, values[:, i]) for i, b in enumerate(bands)], axis=1)
        for value in (*declared, -FLOAT_LIMIT, FLOAT_LIMIT):
            if value in KNOWN_FILLS:
                usable |= Fill(value).covers(values)
        return FillCounts.of(values, usable & marks.inside(*span)[:, None])

    parts = job.map(count, pixels.raw.strips())
    found = detect_fills(parts, sample, math.prod(pixels.raw.shape), declared)
    fills = [f for f in found if not declared or f.value in declared or abs(f.value) == FLOAT_LIMIT]
    doubtful = [fill.value for fill in found if fill not in fills]
    if not found and not declared:
        doubtful = suspect_values(sample[:, ~np.isnan(sample).any(axis=0)])
    for fill in fills:
        warn_of_fill(name, fill.value, repairs.labels()[2], job)
    for value in doubtful:
        warn_of_suspect(name, value * bands[0].scale + bands[0].offset, job)
    return fills


def _inspect_collar(
    pixels: Pixels,
    marks: NodataRules,
    edge: BorderSample | None,
    rows: np.ndarray,
    columns: np.ndarray,
    name: str,
    repairs: RepairOptions,
    job: Job,
) -> tuple[Pixels, Collar | None]:
    """The pixels, and the collar if it is left out."""
    sample = gather(pixels.raw, rows, columns).T
    sample = sample if pixels.valid is None else sample[gather(pixels.valid, rows, columns)]
    collar = find_collar(edge or sample_border(pixels), sample, repairs.skip_collar)
    if collar is not None and not repairs.skip_collar and len(pixels.bands) < 3:
        # In one or two bands, zero may as well be the ground of an nDSM, or a count.
        declared = any(map(marks.declared, pixels.bands))
        collar = None if declared or not surrounds_one_area(pixels, collar, rows) else collar
    inside, count = None, 0
    if collar is not None and edge is not None:
        inside, count = mask_collar_colour(pixels, collar, job)
    elif collar is not None:
        collar = measure_fringe(pixels, collar, job)
        inside, count = mask_collar(pixels, collar, job)
    share = 1 - count / pixels.valid_count
    if inside is None and repairs.skip_collar:
        job.feedback.info(tr("No collar was found in '{name}'.").format(name=name))
    if inside is None or not count or (share < _WARNING_SHARE and not repairs.skip_collar):
        return pixels, None
    if repairs.skip_collar:
        message = tr("A collar of {share:.0f} % of '{name}' is left out.")
        job.feedback.info(message.format(share=100 * share, name=name))
        return replace(pixels, valid=inside, valid_count=count), collar
    job.feedback.warn(
        tr(
            "{share:.0f} % of '{name}' is a black or white collar, which is treated as part of the "
            "image. If it is not, switch on '{option}'."
        ).format(share=100 * share, name=name, option=repairs.labels()[0])
    )
    return replace(pixels, traits=pixels.traits._replace(inside=inside)), None


def _report_fringe(lost: float, name: str, repairs: RepairOptions, job: Job) -> None:
    """In a picture, a nodata value of 0 or 255 hits single bands of JPEG's fringe and of shade."""
    if not repairs.skip_collar:
        job.feedback.warn(
            tr(
                "About {share:.0f} % of the pixels of '{name}' have the nodata value in only some "
                "bands, and are left out. For the fringe of a collar, switch on '{collar}'; for "
                "gaps in dates, '{gaps}'; otherwise switch that nodata value off."
            ).format(
                share=100 * lost, name=name, collar=repairs.labels()[0], gaps=repairs.labels()[1]
            )
        )


def report_empty(numbers: list[int], name: str, repairs: RepairOptions, job: Job) -> None:
    """Warn that these bands are skipped, or refuse them if that would misalign time series."""
    if repairs.series > 1:
        raise UserError(
            tr(
                "These bands of '{name}' are empty: {bands}. Switch on '{option}', or leave those "
                "dates out of every variable."
            ).format(name=name, bands=format_ranges(numbers), option=repairs.labels()[1])
        )
    message = tr("These bands of '{name}' are empty, and are skipped: {bands}.")
    job.feedback.warn(message.format(name=name, bands=format_ranges(numbers)))


def warn_of_fill(name: str, value: float, option: str, job: Job) -> None:
    """Tell that a fill value is removed, and which ``option`` would keep it."""
    job.feedback.warn(
        tr(
            "In '{name}', {value:.10g} lies far from all other values and is a well-known fill "
            "value. It is taken as nodata, with any pixels that resampling has mixed with it. If "
            "it is data, switch on '{option}'."
        ).format(name=name, value=value, option=option)
    )


def warn_of_suspect(name: str, value: float, job: Job) -> None:
    """Tell that a value is kept though it may stand for missing data."""
    job.feedback.warn(
        tr(
            "In '{name}', {value:.7g} stands apart from the other values, and is used as data. If "
            "it marks missing pixels, declare it as nodata: in QGIS, under Layer Properties > "
            "Transparency."
        ).format(name=name, value=value)
    )


def format_ranges(numbers: list[int] | tuple[int, ...]) -> str:
    """Such as "2, 131–135"."""
    runs = np.split(np.sort(numbers), np.flatnonzero(np.diff(np.sort(numbers)) > 1) + 1)
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
