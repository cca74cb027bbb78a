"""This module computes land-cover composition: the share of each class in square windows.

Class codes cannot be averaged or subtracted, so a class raster cannot be segmented directly. Its
composition can: this is a coarser raster with a pixel for each window and a band for each class.
SLIC with the Jensen-Shannon distance then finds areas with a similar mix of classes (Nowosad and
Stepinski 2021).
"""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from osgeo import gdal

from ..raster.grid import Grid
from ..raster.pixels import Pixels
from ..raster.reading import Raster
from ..raster.traits import estimate_traits, sample_positions, suggested_size
from ..runtime import Job, Span, UserError, spans, tr
from ..runtime.jit import kernel

# Limits without and with a legend. More than 64 unnamed values suggest a grey image, not classes.
MAX_UNNAMED_CLASSES, MAX_CLASSES = 64, 256
_PIXELS_AT_ONCE = 1 << 22  # class pixels read at a time, which bounds the memory


class CompositionSettings(NamedTuple):
    """The settings of ``compose``.

    - ``band``: the band with the class codes, from 1.
    - ``window``: the side of a window, in pixels.
    - ``partial``: whether to keep the windows that the raster's edge cuts.
    - ``least_valid``: the fraction of a full window's pixels that must be valid.
    - ``legend``: the class names from the layer's style, by value.
    """

    band: int
    window: int
    partial: bool
    least_valid: float
    legend: dict[float, str]


class Composition(NamedTuple):
    """A loaded class raster, from which the shares are computed on demand.

    - ``pixels``: the class raster.
    - ``classes``: the values that occur in it, ascending.
    - ``window``, ``least_valid``: as in ``CompositionSettings``.
    - ``grid``: the grid of the result, with a pixel for each window.
    - ``names``, ``counts``: the band name and the pixel count of each class.
    """

    pixels: Pixels
    classes: np.ndarray
    window: int
    grid: Grid
    least_valid: float
    names: list[str]
    counts: np.ndarray

    def shares(self, top: int, bottom: int) -> np.ndarray:
        """Return the class shares of these rows of windows, as float32 (rows, classes, columns).

        Shares are fractions of a window's valid pixels. A window with too few of those is NaN.
        """
        window, source = self.window, self.pixels.grid
        counts = np.zeros((bottom - top, self.grid.width, len(self.classes)), np.int32)
        first, last = top * window, min(bottom * window, source.height)
        for start, stop in spans(last - first, max(1, _PIXELS_AT_ONCE // source.width)):
            _count(self._indices(first + start, first + stop), start, window, counts)
        known = counts.sum(axis=2)
        known = np.where(known < max(self.least_valid * window**2, 1), np.nan, known)
        return np.divide(counts.transpose(0, 2, 1), known[:, None], dtype=np.float32, order="C")

    def fitting_size(self) -> int:
        """Return a superpixel size, in windows, that suits the shares in up to 40 central rows."""
        rows = max(1, min(40, _PIXELS_AT_ONCE // (self.pixels.grid.width * self.window)))
        top = max((self.grid.height - rows) // 2, 0)
        shares = self.shares(top, min(top + rows, self.grid.height))
        some = Pixels.from_array(shares.transpose(0, 2, 1))
        return suggested_size(estimate_traits(some, *sample_positions(some)))

    def _indices(self, top: int, bottom: int) -> np.ndarray:
        """Return each pixel's index in ``classes``, or -1 if the pixel is missing."""
        stored = self.pixels.raw.read(top, bottom)[:, 0]
        if stored.dtype in (np.uint8, np.uint16):
            table = np.zeros(np.iinfo(stored.dtype).max + 1, np.int16)
            table[self.classes] = np.arange(len(self.classes))
            indices = table.take(stored)
        else:
            indices = np.searchsorted(self.classes, stored).astype(np.int16)
        if self.pixels.valid is not None:
            indices[~self.pixels.valid.read(top, bottom)] = -1
        return indices


def compose(raster: Raster, settings: CompositionSettings, job: Job) -> Composition:
    """Load a class raster, find its classes and their names, and return its ``Composition``.

    Raise ``UserError`` if the window is larger than the raster, or the values are not class codes.
    """
    band, legend = raster.data_bands([settings.band])[0], settings.legend
    grid = _window_grid(raster.grid, settings.window, settings.partial)
    names = _class_names(raster, band)
    has_legend = bool(names or legend) or raster.bands[band - 1].colour == "palette"
    with job.step(0.6, tr("Reading the classes")):
        pixels = raster.load(job, [band])
    with job.step(0.4):
        classes, counts = _find_classes(pixels, raster.name, has_legend, job)
    labels = [_band_name(int(value), legend, names) for value in classes.tolist()]
    message = tr("{count} classes: {names}")
    job.feedback.info(message.format(count=len(labels), names="; ".join(labels)))
    return Composition(pixels, classes, settings.window, grid, settings.least_valid, labels, counts)


def _band_name(value: int, legend: dict[float, str], names: dict[int, str]) -> str:
    """Return a class's band name, from the legend (unless it is a number) or from the file."""
    shown = legend.get(value, "").strip()
    name = shown if shown.strip("0123456789.,- ") else names.get(value)
    return f"{name} ({value})" if name else tr("Class {value}").format(value=value)


def _window_grid(grid: Grid, window: int, partial: bool) -> Grid:
    """Return the grid that has one pixel for each window."""
    largest = max(grid.width, grid.height) if partial else min(grid.width, grid.height)
    if window > largest:
        raise UserError(
            tr(
                "A window of {window} pixels is larger than the raster. Choose at most {largest}."
            ).format(window=window, largest=largest)
        )
    width, height = (
        (side + (window - 1) * partial) // window for side in (grid.width, grid.height)
    )
    return replace(grid.coarser(window), width=width, height=height)


def _find_classes(pixels: Pixels, name: str, has_legend: bool, job: Job) -> tuple[np.ndarray, ...]:
    """Return the values that occur, ascending, and their pixel counts.

    Raise ``UserError`` if there are fractions or too many values, as in a raster of measurements.
    """
    limit = MAX_CLASSES if has_legend else MAX_UNNAMED_CLASSES

    def tally(span: Span) -> tuple[np.ndarray, np.ndarray]:
        stored = pixels.raw.read(*span)[:, 0]
        stored = stored.ravel() if pixels.valid is None else stored[pixels.valid.read(*span)]
        if stored.dtype not in (np.uint8, np.uint16):
            return np.unique(stored, return_counts=True)
        counts = np.bincount(stored)
        return np.flatnonzero(counts), counts[counts > 0]

    found: dict[float, int] = {}
    for values, counts in job.map(tally, pixels.raw.strips()):
        for value, count in zip(values[: limit + 1].tolist(), counts.tolist()):
            found[value] = found.get(value, 0) + count
        if len(found) > limit or (values != np.round(values)).any():
            raise UserError(
                tr(
                    "'{name}' looks like measurements, not classes: it has fractions or more than "
                    "{limit} different values. Segment it directly with 'SLIC superpixels', or "
                    "reclassify it. With a palette or a 'Paletted/Unique values' style, up to "
                    "{most} whole-numbered classes are accepted."
                ).format(name=name, limit=limit, most=MAX_CLASSES)
            )
    classes = sorted(found)
    totals = np.array([found[value] for value in classes], np.int64)
    return np.array(classes, pixels.raw.dtype), totals


def _class_names(raster: Raster, number: int) -> dict[int, str]:
    """Return the class names by value, from the band's categories or its raster attribute table."""
    band = raster.dataset.GetRasterBand(number)
    names = dict(enumerate(band.GetCategoryNames() or []))
    table = band.GetDefaultRAT()
    if table is not None:
        columns = range(table.GetColumnCount())
        texts = [i for i in columns if table.GetTypeOfCol(i) == gdal.GFT_String]
        texts.sort(key=lambda i: table.GetUsageOfCol(i) != gdal.GFU_Name)
        codes = [
            i
            for i in columns
            if table.GetUsageOfCol(i) == gdal.GFU_MinMax or table.GetNameOfCol(i).lower() == "value"
        ]
        for row in range(table.GetRowCount() if texts else 0):
            value = table.GetValueAsInt(row, codes[0]) if codes else row
            names[value] = names.get(value) or table.GetValueAsString(row, texts[0])
    return {value: name.strip() for value, name in names.items() if name and name.strip()}


@kernel
def _count(indices: np.ndarray, top: int, window: int, counts: np.ndarray) -> None:
    """Add rows of class ``indices``, from pixel row ``top`` on, to the ``counts`` of their windows.

    ``counts`` is (rows of windows, columns of windows, classes).
    """
    for row in range(len(indices)):
        line, tallies = indices[row], counts[(top + row) // window]
        for across in range(len(tallies)):
            for column in range(across * window, min((across + 1) * window, len(line))):
                index = line[np.uintp(column)]
                if index >= 0:
                    tallies[across, index] += 1
