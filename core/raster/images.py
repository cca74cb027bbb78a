"""Load an input image: a raster whose values are measurements rather than labels.

``correct_band_tags`` runs when the raster is opened, and decides which bands hold data.
``load_image`` reads them, and passes them through the *inspection* (``inspection.py``), which finds
undeclared nodata, empty bands and black or white margins.
"""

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

_PROBE_SIDE = 48  # pixels along the side of a window in which an alpha band is tested


def correct_band_tags(raster: Raster, job: Job) -> Raster:
    """Return the raster with its bad bands noted, and with false alpha bands treated as data.

    Bad bands are those that the file's metadata lists as such. A band that is tagged as alpha but
    holds measurements, usually near infrared, causes a warning.
    """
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
    """Load and inspect an image. Raise ``UserError`` if it has no valid pixel.

    ``bands`` are numbers from 1; the default is all data bands. ``window`` is the part to read, and
    only pixels inside all ``masks`` are valid.
    """
    pixels, rules = load_uninspected(raster, job, bands, window, masks)
    pixels = inspect_image(pixels, rules, raster.name, repairs, job)
    if not pixels.valid_count:
        raise raster.no_valid_pixels(bool(masks))
    return pixels


def load_uninspected(
    raster: Raster, job: Job, bands: Sequence[int], window: Window | None, masks: Sequence[Mask]
) -> tuple[Pixels, NodataRules]:
    """Load an image without inspecting it, and return it with its ``NodataRules``."""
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
    """Return the rules by which the bands ``numbers`` mark missing pixels within ``area``."""

    def inside(top: int, bottom: int) -> np.ndarray:
        rows = Window(area.left, area.top + top, area.width, bottom - top)
        return np.logical_and.reduce(
            [raster.unmasked(numbers, rows), *(mask(top, bottom) for mask in masks)]
        )

    return NodataRules(raster.is_valid, inside, raster.declared, raster.source.keep_values)


class LoadedRaster(Raster):
    """Presents loaded and inspected pixels as a ``Raster``, so that they can be resampled."""

    def __init__(self, raster: Raster, pixels: Pixels) -> None:
        super().__init__(raster.source)
        self.grid, self._pixels = pixels.grid, pixels

    def read(self, numbers: Sequence[int], window: Window) -> tuple[np.ndarray, np.ndarray | None]:
        """Return the stored values and the validity of a window, as ``Raster.read`` does."""
        pixels, across = self._pixels, slice(window.left, window.left + window.width)
        places = [[band.number for band in pixels.bands].index(number) for number in numbers]
        span, valid = (window.top, window.top + window.height), pixels.valid
        return pixels.raw.read(*span)[:, places, across], valid and valid.read(*span)[:, across]


def _holds_data(raster: Raster, number: int) -> bool:
    """Return whether a band that is tagged as alpha holds measurements.

    True alpha is opaque over whole areas, and varies only along edges. Up to nine windows vote.
    """
    grid, votes = raster.grid, 0
    width, height = min(grid.width, _PROBE_SIDE), min(grid.height, _PROBE_SIDE)
    for down in (0.5, 0.2, 0.8):
        for across in (0.5, 0.2, 0.8):
            corner = int(across * (grid.width - width)), int(down * (grid.height - height))
            values = raster.read([number], Window(*corner, width, height))[0]
            visible = values[values > 0]
            if len(visible) > values.size / 4:
                # Feathering is a ramp, but measurements go up and down.
                reversals = np.diff(np.sign(np.diff(values.astype(np.float32)))) ** 2 == 4
                if (visible == visible.max()).mean() > 0.9:
                    votes -= 2
                elif reversals.sum() > 0.01 * reversals.size and len(np.unique(visible)) > 4:
                    votes += 1
                if abs(votes) > 1:
                    return votes > 0
    return votes > 0


def _bad_bands(raster: Raster) -> list[int]:
    """Return the numbers of the bands that have a 0 in ENVI's bad band list, "bbl".

    Converters keep that list whole, or split it by band. It is ignored if it names every band.
    """
    dataset, count = raster.dataset, len(raster.bands)
    whole = dataset.GetMetadataItem("bbl", "ENVI") or dataset.GetMetadataItem("bbl") or ""
    flags = re.findall(r"[\d.]+(?:[eE][-+]?\d+)?", whole)
    if len(flags) != count:
        flags = [dataset.GetRasterBand(n + 1).GetMetadataItem("bbl") or "1" for n in range(count)]
    bad = [
        n for n, flag in enumerate(flags, 1) if re.fullmatch(r"0(\.0*)?([eE].*)?|[Ff]alse", flag)
    ]
    return bad if len(bad) < count else []
