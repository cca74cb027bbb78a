"""Opening and loading a raster whose values are measurements."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..runtime import Job, tr
from .gaps import NodataRules
from .grid import Window
from .inspection import RepairOptions, format_ranges, inspect_image
from .pixels import Pixels
from .reading import Mask, Raster

_PROBE_SIDE = 48


def correct_band_tags(raster: Raster, job: Job) -> Raster:
    """The raster, less the bands that it lists as bad, and with no data band tagged as alpha."""
    mistagged = [
        b.number for b in raster.bands if b.colour == "alpha" and _holds_data(raster, b.number)
    ]
    for number in mistagged:
        job.feedback.warn(
            tr(
                "Band {number} of '{name}' is tagged as alpha, but looks like measurements, such "
                "as near infrared. It is treated as a band."
            ).format(number=number, name=raster.name)
        )
    bad = _bad_bands(raster)
    if not mistagged and not bad:
        return raster
    return Raster(replace(raster.source, untagged=frozenset(mistagged), bad_bands=frozenset(bad)))


def load_image(
    raster: Raster,
    job: Job,
    bands: Sequence[int] = (),
    window: Window | None = None,
    masks: Sequence[Mask] = (),
    repairs: RepairOptions = RepairOptions(),  # noqa: B008
) -> Pixels:
    """``Raster.load``, and the look at what was loaded. Drives the current step's progress."""
    pixels, marks = load_uninspected(raster, job, bands, window, masks)
    pixels = inspect_image(pixels, marks, raster.name, repairs, job)
    if not pixels.valid_count:
        raise raster.no_valid_pixels(bool(masks))
    return pixels


def load_uninspected(
    raster: Raster, job: Job, bands: Sequence[int], window: Window | None, masks: Sequence[Mask]
) -> tuple[Pixels, NodataRules]:
    """Return the pixels before any inspection, and how the missing ones are marked."""
    area = window or Window(0, 0, raster.grid.width, raster.grid.height)
    numbers = raster.data_bands(bands)
    if skipped := sorted(raster.source.bad_bands - set(numbers)):
        message = tr("'{name}' lists these bands as bad, so they are skipped: {bands}.")
        job.feedback.info(message.format(name=raster.name, bands=format_ranges(skipped)))
    pixels = raster.load(job, numbers, area, masks, may_be_empty=True)
    return pixels, nodata_rules(raster, numbers, area, masks)


def nodata_rules(
    raster: Raster, numbers: Sequence[int], area: Window, masks: Sequence[Mask] = ()
) -> NodataRules:
    """Return how the bands mark their missing pixels within a window."""

    def inside(top: int, bottom: int) -> np.ndarray:
        rows = Window(area.left, area.top + top, area.width, bottom - top)
        return np.logical_and.reduce(
            [raster.unmasked(numbers, rows), *(mask(top, bottom) for mask in masks)]
        )

    return NodataRules(raster.is_valid, inside, raster.declared, raster.source.keep_values)


class LoadedRaster(Raster):
    """Pixels that have had the look, as a raster to resample."""

    def __init__(self, raster: Raster, pixels: Pixels) -> None:
        super().__init__(raster.source)
        self.grid, self._pixels = pixels.grid, pixels

    def read(self, numbers: Sequence[int], window: Window) -> tuple[np.ndarray, np.ndarray | None]:
        pixels, across = self._pixels, slice(window.left, window.left + window.width)
        places = [[band.number for band in pixels.bands].index(number) for number in numbers]
        span, valid = (window.top, window.top + window.height), pixels.valid
        return pixels.raw.read(*span)[:, places, across], valid and valid.read(*span)[:, across]


def _holds_data(raster: Raster, number: int) -> bool:
    """True alpha is opaque over whole areas, and varies only along edges."""
    grid, varied = raster.grid, 0
    width, height = min(grid.width, _PROBE_SIDE), min(grid.height, _PROBE_SIDE)
    for down in (0.5, 0.2, 0.8):
        for across in (0.5, 0.2, 0.8):
            corner = int(across * (grid.width - width)), int(down * (grid.height - height))
            values = raster.read([number], Window(*corner, width, height))[0]
            shown = values[values > 0]
            if len(shown) > values.size / 4:
                # Feathering is a ramp, but measurements go up and down.
                turns = np.diff(np.sign(np.diff(values.astype(np.float32)))) ** 2 == 4
                if (shown == shown.max()).mean() > 0.9:
                    varied -= 2
                elif turns.sum() > 0.01 * turns.size and len(np.unique(shown)) > 4:
                    varied += 1
                if abs(varied) > 1:
                    return varied > 0
    return varied > 0


def _bad_bands(raster: Raster) -> list[int]:
    """ENVI's list has a 0 for each. Converters keep it whole, or band by band."""
    dataset, count = raster.dataset, len(raster.bands)
    whole = dataset.GetMetadataItem("bbl", "ENVI") or dataset.GetMetadataItem("bbl") or ""
    marks = re.findall(r"[\d.]+(?:[eE][-+]?\d+)?", whole)
    if len(marks) != count:
        marks = [dataset.GetRasterBand(n + 1).GetMetadataItem("bbl") or "1" for n in range(count)]
    bad = [
        n for n, mark in enumerate(marks, 1) if re.fullmatch(r"0(\.0*)?([eE].*)?|[Ff]alse", mark)
    ]
    return bad if len(bad) < count else []
