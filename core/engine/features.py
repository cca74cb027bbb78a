"""This module turns raster bands into *features*, the values by which SLIC compares pixels.

Features are the bands as they are, standardised, or converted from RGB to CIELAB. They are computed
on demand for a range of rows, so that a large raster needs no float32 copy.
"""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from enum import IntEnum
from functools import partial
from typing import Callable

import numpy as np

from ..raster.grid import Grid
from ..raster.inspection import format_ranges
from ..raster.pixels import Pixels, PixelSelection, Traits, take
from ..runtime import Job, Span, Store, UserError, tr
from .colour import linear_light, to_lab
from .decisions import Decisions, decide_once

Reader = Callable[[int, int, PixelSelection], np.ndarray]
_RGB = ("red", "green", "blue")
# Usual values of white: reflectance, 8 to 12 bit, reflectance × 10,000, 14 and 16 bit.
_FULL_SCALES = (1, 255, 1023, 2047, 4095, 10_000, 16_383, 65_535)
# White for types that are first quantised to 16 bits: 8-bit levels stay exact, with headroom.
_WHITE_LEVEL = 255 * 64


class Scaling(IntEnum):
    """How bands become features. The values are those of the SCALING parameter."""

    AUTOMATIC = 0
    NONE = 1
    CIELAB = 2
    STANDARDISED = 3


@dataclass(frozen=True)
class _LabReader:
    """A ``Features.read`` function for CIELAB, which can scale L during the conversion."""

    convert: Callable[[int, int, PixelSelection, float], np.ndarray]
    lightness: float = 1

    def __call__(self, top: int, bottom: int, pick: PixelSelection) -> np.ndarray:
        return self.convert(top, bottom, pick, self.lightness)


@dataclass(frozen=True)
class Features:
    """The features of a raster, computed on demand.

    - ``bands``: the number of features of a pixel.
    - ``valid``: bool (rows, columns), or None if all pixels are valid. ``valid_count`` counts them.
    - ``read``: ``read(top, bottom, pick)`` returns those rows as float32 (rows, bands, columns),
      with NaN where a pixel is not valid. ``pick`` is None for all pixels, n for every n-th row and
      column, or (rows, columns) index arrays for single pixels, which come as one row.
    - ``description``: what the values are, for the log.
    - ``lab``: whether the first three features are CIELAB with its full lightness.
    - ``traits``: what the inspection of the input raster found.
    """

    grid: Grid
    bands: int
    valid: Store | None
    valid_count: int
    read: Reader
    description: str = ""
    lab: bool = False
    traits: Traits = field(default_factory=Traits)

    @classmethod
    def from_pixels(cls, pixels: Pixels, read: Reader, description: str = "") -> Features:
        """Return features with the grid, band count and valid pixels of ``pixels``."""
        count = len(pixels.bands)
        known = pixels.valid, pixels.valid_count
        return cls(pixels.grid, count, *known, read, description, traits=pixels.traits)

    def strips(self) -> list[Span]:
        """Return the (top, bottom) rows of the strips in which these features are processed.

        Every step whose result depends on where rows are cut must use these. In a tile of a mosaic,
        they line up with those of the whole mosaic, so the first two may be short.
        """
        return self.grid.strips(self.bands)

    def precompute(self, job: Job) -> Features:
        """Return the features computed once and stored, for repeated runs or a slow ``read``."""
        store = job.store((self.grid.height, self.bands, self.grid.width), np.float32)
        job.run(lambda span: store.write(span[0], self.read(*span, None)), self.strips())
        return replace(self, read=lambda top, bottom, pick: take(store.read(top, bottom), pick))

    def with_half_lightness(self) -> Features:
        """Return the features with CIELAB's L halved, because shading changes L within one surface.

        Features that are not CIELAB are returned unchanged.
        """
        if not self.lab:
            return self
        if isinstance(self.read, _LabReader):  # saves a pass over the values
            return replace(self, read=replace(self.read, lightness=0.5), lab=False)

        def read(top: int, bottom: int, pick: PixelSelection) -> np.ndarray:
            values = np.require(self.read(top, bottom, pick), requirements="O")
            values[:, 0] *= 0.5
            return values

        return replace(self, read=read, lab=False)

    def extended(self, extra: Pixels, weights: np.ndarray) -> Features:
        """Return the features with the bands of ``extra`` appended, multiplied by ``weights``.

        ``extra`` must have a value at every valid pixel.
        """
        scales, offsets = extra.scales * weights, extra.offsets * weights

        def read(top: int, bottom: int, pick: PixelSelection) -> np.ndarray:
            added = extra.rescaled(top, bottom, pick, scales, offsets)
            return np.concatenate([self.read(top, bottom, pick), added], axis=1)

        return replace(self, bands=self.bands + len(extra.bands), read=read)


def image_features(
    pixels: Pixels,
    job: Job,
    scaling: Scaling = Scaling.AUTOMATIC,
    decisions: Decisions | None = None,
) -> Features:
    """Return the features of an image, for a distance that treats bands as independent axes.

    Automatic scaling gives CIELAB for red, green and blue, standardised values for bands in
    different units, and otherwise the values themselves, possibly shifted by a constant. Statistics
    of the whole image are taken from ``decisions`` if present, and otherwise added to it.
    """
    order, scaling = true_colour_order(pixels), resolve_scaling(scaling, pixels, job)
    if scaling == Scaling.CIELAB or (scaling == Scaling.AUTOMATIC and order):
        return _lab_features(pixels, order or [0, 1, 2], decisions, job)
    scales, offsets = pixels.scales, pixels.offsets
    description = tr("the raster's own values")
    if scaling == Scaling.STANDARDISED or pixels.raw.dtype.itemsize > 2 or offsets.any():
        # Centred, so that float32 keeps small differences between large values.
        standardised = scaling == Scaling.STANDARDISED
        found = decide_once(decisions, "bands", lambda: _norms(pixels.sample(job), standardised))
        middle, spread = np.array(found)
        scales, offsets = scales / spread, (offsets - middle) / spread
        if standardised:
            description = tr("standardised values")
    return Features.from_pixels(
        pixels, partial(pixels.rescaled, scales=scales, offsets=offsets), description
    )


def _norms(sample: np.ndarray, standardised: bool) -> list[list[float]]:
    """Return what to subtract from each band, and what to divide it by."""
    if not standardised:
        return [np.median(sample, axis=0).tolist(), [1.0] * sample.shape[1]]
    spread = sample.std(axis=0)
    spread[spread <= 1e-12 * np.abs(sample).max(axis=0)] = 1
    return [sample.mean(axis=0).tolist(), spread.tolist()]


def resolve_scaling(scaling: Scaling, pixels: Pixels, job: Job) -> Scaling:
    """Return ``scaling``, but STANDARDISED if it is automatic and the bands' units differ."""
    if scaling != Scaling.AUTOMATIC or not pixels.traits.unlike or true_colour_order(pixels):
        return scaling
    job.feedback.warn(
        tr(
            "These bands vary far more than the others, as if in other units: {bands}. So that "
            "they do not decide alone, all bands are standardised."
        ).format(bands=format_ranges(pixels.traits.unlike))
    )
    return Scaling.STANDARDISED


def true_colour_order(pixels: Pixels) -> list[int] | None:
    """Return the indices of red, green and blue, or None unless the bands are exactly those three.

    Bands are recognised by their colour interpretation, or else by their names.
    """
    for roles in (
        [band.colour for band in pixels.bands],
        [band.name.strip().lower() for band in pixels.bands],
    ):
        if sorted(roles) == sorted(_RGB):
            return [roles.index(colour) for colour in _RGB]
    return None


def _lab_features(
    pixels: Pixels, order: list[int], decisions: Decisions | None, job: Job
) -> Features:
    """Return CIELAB features, given the indices of red, green and blue in ``order``.

    The conversion uses lookup tables, so other types than uint8 and uint16 are quantised first.
    """
    if len(pixels.bands) != 3:
        raise UserError(
            tr(
                "CIELAB needs three bands, but {count} are in use. Choose red, green and blue "
                "under 'Bands', or another band scaling."
            ).format(count=len(pixels.bands))
        )
    scales, offsets, dtype = pixels.scales, pixels.offsets, pixels.raw.dtype
    plain_bytes = dtype == np.uint8 and (scales == 1).all() and not offsets.any()
    white = 255.0
    if not plain_bytes:
        white = decide_once(decisions, "white", lambda: _white_level(pixels.sample(job)))
    direct = dtype in (np.uint8, np.uint16)
    stored = np.arange(256 if dtype == np.uint8 else 65536)
    if direct:
        tables = linear_light((stored * scales[:, None] + offsets[:, None]) / white)
    else:
        tables = linear_light(np.tile(stored / _WHITE_LEVEL, (3, 1)))

    def read(top: int, bottom: int, pick: PixelSelection, lightness: float) -> np.ndarray:
        if direct:
            raw = take(pixels.raw.read(top, bottom), pick)
        else:
            gain = _WHITE_LEVEL / white
            levels = pixels.rescaled(top, bottom, pick, scales * gain, offsets * gain + 0.5)
            raw = np.fmin(np.fmax(levels, 0), 65535).astype(np.uint16)
        return pixels.blank(to_lab(raw, tables, order, lightness), top, bottom, pick)

    return replace(Features.from_pixels(pixels, _LabReader(read), "CIELAB"), lab=True)


def _white_level(sample: np.ndarray) -> float:
    """Return the value to treat as white: the lowest usual full scale that fits the sample.

    A scale fits if the 99.5th percentile is at most 1.5 times as high, which allows for highlights.
    If none fits, the result is that percentile.
    """
    high = float(np.percentile(sample, 99.5))
    return next((scale for scale in _FULL_SCALES if high <= 1.5 * scale), high)
