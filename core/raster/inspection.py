"""Inspect a loaded image for common defects, repair the certain ones, and log what was found.

Every input image passes through ``inspect_image`` before a method uses it. The steps are:

- Mask *fill values*: codes for missing data, such as -9999, that the file does not declare.
- Drop empty bands or, if the user asks, *bridge* gaps: interpolate a pixel's missing dates.
- Find a *collar*: a black or white margin around the image. If the user asks, it is masked.
  Otherwise it is only left out of estimates, such as that of the compactness.
- Estimate the image's *traits*, such as whether it holds class codes.

Fill values are searched in all pixels. The other checks use a sample of a few thousand, at the
``sample_positions``. The thresholds were chosen empirically.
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

_EMPTY_SHARE = 0.002  # a band is empty if it has values in no more than this share of the image
_WARNING_SHARE = 0.02  # gaps or a collar in a smaller share of the image cause no warning


class RepairOptions(NamedTuple):
    """Holds the repairs that the user has asked for, and what the calling method accepts.

    ``series`` is the number of time series that the bands hold, one after the other. ``names``
    replaces the default ``option_names``. With ``takes_classes``, class codes cause no warning.
    With ``by_band``, the caller handles the gaps of each band itself, so they cause none either.
    """

    skip_collar: bool = False
    bridge_gaps: bool = False
    series: int = 1
    names: tuple[str, str, str] | None = None
    takes_classes: bool = False
    by_band: bool = False

    def option_names(self) -> tuple[str, str, str]:
        """Return the names of the options to skip a collar, bridge gaps and keep all values."""
        return self.names or (
            tr("Leave out a black or white collar"),
            tr("Bridge gaps in time"),
            tr("Keep all values"),
        )


class Findings(NamedTuple):
    """Records the repairs of an inspection, so that all tiles of a mosaic get the same ones.

    ``kept`` has the indices of the bands that stay, and ``fills`` the fill values to mask.
    ``series`` is the number of time series whose gaps are bridged, or 0. ``collar`` is set if a
    collar is masked. ``unlike`` has the numbers of the bands that vary far more than the others.
    Mosaic folders store these fields by name.
    """

    kept: list[int]
    fills: list[Fill]
    series: int
    collar: Collar | None = None
    unlike: tuple[int, ...] = ()


def inspect_image(
    pixels: Pixels, rules: NodataRules, name: str, repairs: RepairOptions, job: Job
) -> Pixels:
    """Inspect an image, and return the repaired pixels, of which none may be valid.

    ``name`` is the raster's name, for messages.
    """
    return run_inspection(pixels, rules, name, repairs, job)[0]


def apply_findings(pixels: Pixels, rules: NodataRules, found: Findings, job: Job) -> Pixels:
    """Repair a part of an image according to the findings for the whole, without inspecting it."""
    with job.step(0):
        pixels = _apply_repairs(pixels, rules, found, job)
        if found.collar is not None and pixels.valid_count:
            inside, count = mask_collar(pixels, found.collar, job)
            if count < pixels.valid_count:
                pixels = replace(pixels, valid=inside, valid_count=count)
    return replace(pixels, traits=pixels.traits._replace(unlike=found.unlike))


def run_inspection(
    pixels: Pixels,
    rules: NodataRules,
    name: str,
    repairs: RepairOptions,
    job: Job,
    edge: BorderSample | None = None,
) -> tuple[Pixels, Findings]:
    """Inspect an image, and return the repaired pixels and the findings.

    If ``pixels`` consists of patches of a larger raster, ``edge`` must be that raster's border.
    """
    if len(pixels.bands) % repairs.series:
        repairs = repairs._replace(series=1)  # a distance that needs series refuses it later
    with job.step(0):
        pixels, found = _inspect_gaps(pixels, rules, name, repairs, job)
        if not pixels.valid_count:
            return pixels, found
        if edge is not None:
            values = edge.values[:, found.kept].astype(pixels.raw.dtype)
            edge = BorderSample(values, edge.valid)
        pixels, collar = _inspect_collar(pixels, rules, edge, name, repairs, job)
    pixels = replace(pixels, traits=estimate_traits(pixels, *sample_positions(pixels)))
    if pixels.traits.classes and not repairs.takes_classes:
        job.feedback.warn(
            tr(
                "'{name}' seems to hold class codes, and differences between those mean nothing. "
                "Turn it into class shares with 'Land-cover composition' (geoslic:composition), "
                "and segment those."
            ).format(name=name)
        )
    return pixels, found._replace(collar=collar, unlike=pixels.traits.unlike)


def _apply_repairs(pixels: Pixels, rules: NodataRules, found: Findings, job: Job) -> Pixels:
    if found.fills or found.series or len(found.kept) < len(pixels.bands):
        return repair_pixels(pixels, rules, found.kept, found.fills, found.series, job)
    return pixels


def _inspect_gaps(
    pixels: Pixels, rules: NodataRules, name: str, repairs: RepairOptions, job: Job
) -> tuple[Pixels, Findings]:
    """Mask fill values, drop empty bands or bridge gaps, and report the pixels that are lost."""
    rows, columns = sample_positions(pixels)
    sample, bands = gather(pixels.raw, rows, columns), pixels.bands
    known = np.ones(sample.shape, bool)
    if pixels.valid is not None:
        known[:] = [rules.is_valid(band, values) for band, values in zip(bands, sample)]
        valid = gather(pixels.valid, rows, columns)
        # An invalid pixel with values in all bands is under a mask. Reread masks only if needed.
        known &= valid | ~known.all(axis=0)
        if (known.any(axis=0) & ~valid).mean() > _EMPTY_SHARE:
            lines = (rules.inside(row, row + 1)[0] for row in rows.tolist())
            known &= np.concatenate([line[at] for line, at in zip(lines, columns)])
    _, gaps_option, keep_option = repairs.option_names()
    fills = _inspect_fills(pixels, rules, np.where(known, sample, np.nan), name, keep_option, job)
    for fill in fills:
        known &= ~fill.covers(sample, smear=False)
    with_data = max(np.count_nonzero(known.any(axis=0)), 1)
    coverage = known.sum(axis=1) / with_data
    kept = np.flatnonzero((coverage > _EMPTY_SHARE) | (not coverage.any()))
    bridge = repairs.bridge_gaps and len(bands) > 1 and bool(fills or pixels.valid)
    if bridge:
        kept = np.arange(len(bands))
    elif len(kept) < len(bands) and not repairs.by_band:
        report_empty(
            [band.number for i, band in enumerate(bands) if i not in kept], name, repairs, job
        )
    found = Findings(kept.tolist(), fills, repairs.series * bridge)
    pixels = _apply_repairs(pixels, rules, found, job)
    lost = 1 - np.count_nonzero(known[kept].all(axis=0)) / with_data if coverage.any() else 0
    if bridge and lost:
        message = tr("Gaps were bridged in about {share:.0f} % of the pixels of '{name}'.")
        job.feedback.info(message.format(share=max(100 * lost, 1), name=name))
    elif lost < _WARNING_SHARE or repairs.by_band:
        return pixels, found
    elif sample.dtype == np.uint8 and len(bands) in (3, 4):
        _report_fringe(lost, name, repairs, job)
    else:
        worst = kept[coverage[kept].argsort()[:3]]
        message = tr(
            "About {share:.0f} % of the pixels of '{name}' are missing in only some bands, and are "
            "left out. If the bands are dates, switch on '{option}'. Or leave out the bands with "
            "most gaps: {bands}."
        ).format(
            share=100 * lost,
            name=name,
            option=gaps_option,
            bands=format_ranges([bands[index].number for index in worst if coverage[index] < 1]),
        )
        if not pixels.valid_count:
            raise UserError(message)
        job.feedback.warn(message)
    return pixels, found


def _inspect_fills(
    pixels: Pixels, rules: NodataRules, sample: np.ndarray, name: str, option: str, job: Job
) -> list[Fill]:
    """Return the fill values to mask, and warn of those and of any suspect value that stays."""
    if rules.keep_values or pixels.raw.dtype.itemsize == 1:
        return []
    bands, sample = pixels.bands, sample.astype(float)
    declared = {value for band in bands for value in rules.declared(band)}

    def count(span: Span) -> FillCounts:
        values = pixels.raw.read(*span)
        if not fills_in_range(values):
            return FillCounts({}, *value_range(values))
        usable = np.stack([rules.is_valid(b, values[:, i]) for i, b in enumerate(bands)], axis=1)
        for value in (*declared, -FLOAT_LIMIT, FLOAT_LIMIT):
            if value in KNOWN_FILLS:
                usable |= Fill(value).covers(values)
        return FillCounts.of(values, usable & rules.inside(*span)[:, None])

    parts = job.map(count, pixels.raw.strips())
    found = detect_fills(parts, sample, math.prod(pixels.raw.shape), declared)
    fills = [f for f in found if not declared or f.value in declared or abs(f.value) == FLOAT_LIMIT]
    suspect = [fill.value for fill in found if fill not in fills]
    if not found and not declared:
        suspect = suspect_values(sample[:, ~np.isnan(sample).any(axis=0)])
    for fill in fills:
        warn_of_fill(name, fill.value, option, job)
    for value in suspect:
        warn_of_suspect(name, value * bands[0].scale + bands[0].offset, job)
    return fills


def _inspect_collar(
    pixels: Pixels,
    rules: NodataRules,
    edge: BorderSample | None,
    name: str,
    repairs: RepairOptions,
    job: Job,
) -> tuple[Pixels, Collar | None]:
    """Find and report a collar. Return the pixels, and the collar if it has been masked."""
    rows, columns = sample_positions(pixels)
    sample = gather(pixels.raw, rows, columns).T
    sample = sample if pixels.valid is None else sample[gather(pixels.valid, rows, columns)]
    collar = find_collar(edge or sample_border(pixels), sample, repairs.skip_collar)
    if collar is not None and not repairs.skip_collar and len(pixels.bands) < 3:
        # In one or two bands, zero may equally be the ground of an nDSM, or a count.
        declared = any(map(rules.declared, pixels.bands))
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
        ).format(share=100 * share, name=name, option=repairs.option_names()[0])
    )
    return replace(pixels, traits=pixels.traits._replace(inside=inside)), None


def _report_fringe(lost: float, name: str, repairs: RepairOptions, job: Job) -> None:
    """Warn that pixels of an 8-bit colour image have the nodata value in only some bands.

    A nodata value of 0 or 255 also occurs in single bands of shadows and of JPEG artefacts.
    """
    if not repairs.skip_collar:
        collar, gaps, _ = repairs.option_names()
        job.feedback.warn(
            tr(
                "About {share:.0f} % of the pixels of '{name}' have the nodata value in only some "
                "bands, and are left out. For the fringe of a collar, switch on '{collar}'; for "
                "gaps in dates, '{gaps}'; otherwise switch that nodata value off."
            ).format(share=100 * lost, name=name, collar=collar, gaps=gaps)
        )


def report_empty(numbers: list[int], name: str, repairs: RepairOptions, job: Job) -> None:
    """Warn that these bands are skipped, or refuse them if that would misalign time series."""
    if repairs.series > 1:
        raise UserError(
            tr(
                "These bands of '{name}' are empty: {bands}. Switch on '{option}', or leave those "
                "dates out of every variable."
            ).format(name=name, bands=format_ranges(numbers), option=repairs.option_names()[1])
        )
    message = tr("These bands of '{name}' are empty, and are skipped: {bands}.")
    job.feedback.warn(message.format(name=name, bands=format_ranges(numbers)))


def warn_of_fill(name: str, value: float, option: str, job: Job) -> None:
    """Warn that a fill value is masked, and name the ``option`` that would keep it."""
    job.feedback.warn(
        tr(
            "In '{name}', {value:.10g} lies far from all other values and is a well-known fill "
            "value. It is taken as nodata, with any pixels that resampling has mixed with it. If "
            "it is data, switch on '{option}'."
        ).format(name=name, value=value, option=option)
    )


def warn_of_suspect(name: str, value: float, job: Job) -> None:
    """Warn that a value is kept although it may mean missing data."""
    job.feedback.warn(
        tr(
            "In '{name}', {value:.7g} stands apart from the other values, and is used as data. If "
            "it marks missing pixels, declare it as nodata: in QGIS, under Layer Properties > "
            "Transparency."
        ).format(name=name, value=value)
    )


def format_ranges(numbers: list[int] | tuple[int, ...]) -> str:
    """Format whole numbers as sorted ranges, such as "2, 131–135"."""
    runs = np.split(np.sort(numbers), np.flatnonzero(np.diff(np.sort(numbers)) > 1) + 1)
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
