"""This module loads a raster so that a gap in one band does not remove pixels from the others.

A ``Pixels`` image has one validity mask for all its bands. For zonal statistics that would be
wrong: a cloud on one date would hide the other dates. So the raster is loaded as a list of band
groups, each a ``Pixels``. There is one group if all bands have the same gaps, and otherwise one
group for each band.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..raster.gaps import NodataRules
from ..raster.grid import Window
from ..raster.images import load_uninspected
from ..raster.inspection import (
    Findings,
    RepairOptions,
    apply_findings,
    report_empty,
    run_inspection,
)
from ..raster.pixels import Pixels
from ..raster.reading import Mask, Raster
from ..runtime import Job, Span, Store


def load_band_groups(
    raster: Raster,
    job: Job,
    numbers: Sequence[int],
    window: Window,
    masks: Sequence[Mask],
    repairs: RepairOptions,
) -> list[Pixels]:
    """Load the bands with these ``numbers`` as ``load_image`` does, but as band groups.

    Empty bands are skipped with a warning.
    """
    with job.step(0.6):
        pixels, rules = load_uninspected(raster, job, numbers, window, masks)
        joint, found = run_inspection(
            pixels, rules, raster.name, repairs._replace(by_band=True), job
        )
    separate = len(found.kept) < len(numbers)
    if len(numbers) > 1 and not repairs.bridge_gaps:
        separate = separate or _drops_values(joint, rules, repairs.skip_collar, job)
    groups = _single_bands(pixels, rules, found, job) if separate else [joint]
    groups = [group for group in groups if group.valid_count]
    if not groups:
        raise raster.no_valid_pixels(bool(masks))
    if empty := set(numbers) - {band.number for group in groups for band in group.bands}:
        report_empty(sorted(empty), raster.name, repairs, job)
    return groups


def _drops_values(pixels: Pixels, rules: NodataRules, skip_collar: bool, job: Job) -> bool:
    """Return whether a pixel is left out although one of its bands may have a value."""
    if (valid := pixels.valid) is None:
        return False

    def drops(span: Span) -> bool:
        missing, raw = ~valid.read(*span), pixels.raw.read(*span)
        known = [rules.is_valid(band, raw[:, i][missing]) for i, band in enumerate(pixels.bands)]
        dropped = np.any(known, axis=0) & ~(np.all(known, axis=0) & skip_collar)
        return bool(dropped.any() and rules.inside(*span)[missing][dropped].any())

    with job.step(0.1):
        return any(list(job.map(drops, pixels.raw.strips())))


def _single_bands(pixels: Pixels, rules: NodataRules, found: Findings, job: Job) -> list[Pixels]:
    """Return each band as an image of its own, without the fills and the collar that were found."""
    inside, bands = job.store((pixels.grid.height, pixels.grid.width), bool), []
    with job.step(0.05):
        job.run(lambda span: inside.write(span[0], rules.inside(*span)), inside.strips())
    rules = rules._replace(inside=inside.read)
    if found.collar is not None:
        # A collar is black or white, so it has the same value in every band.
        found = found._replace(collar=found.collar._replace(value=found.collar.value[:1]))
    for index in range(len(pixels.bands)):
        with job.step(0.25 / len(pixels.bands)):
            bands.append(apply_findings(pixels, rules, found._replace(kept=[index]), job))
    return bands


def valid_in_any(groups: Sequence[Pixels], job: Job) -> Store | None:
    """Return the pixels that are valid in at least one group; None stands for all."""
    masks = [group.valid for group in groups if group.valid is not None]
    if len(groups) == 1 or len(masks) < len(groups):
        return groups[0].valid if len(groups) == 1 else None
    valid = job.store(masks[0].shape, bool)

    def unite(span: Span) -> None:
        valid.write(span[0], np.any([mask.read(*span) for mask in masks], axis=0))

    job.run(unite, groups[0].grid.strips(len(masks)))
    return valid


def with_bands(groups: Sequence[Pixels], numbers: Sequence[int], job: Job) -> Pixels:
    """Return an image that has these bands, and is valid where all of them are."""
    if len(groups) == 1:
        return groups[0]
    chosen = [group for group in groups if group.bands[0].number in numbers]
    first, (height, _, width) = chosen[0], chosen[0].raw.shape
    raw = job.store((height, len(chosen), width), first.raw.dtype)
    valid = job.store((height, width), bool)

    def stack(span: Span) -> int:
        raw.write(span[0], np.concatenate([group.raw.read(*span) for group in chosen], axis=1))
        rows = np.ones((span[1] - span[0], width), bool)
        for group in chosen:
            rows &= group.valid is None or group.valid.read(*span)
        valid.write(span[0], rows)
        return int(np.count_nonzero(rows))

    count, bands = sum(job.map(stack, raw.strips())), [group.bands[0] for group in chosen]
    return replace(first, bands=bands, raw=raw, valid=valid, valid_count=count)
