"""Features: the numbers that pixels are compared by, made row by row when they are needed."""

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

_RGB = ("red", "green", "blue")
# Usual values of white: reflectance, 8 to 12 bit, reflectance × 10,000, 14 and 16 bit.
_FULL_SCALES = (1, 255, 1023, 2047, 4095, 10_000, 16_383, 65_535)
# Other types pass through 16 bits: every 8-bit level is exact, and there is room above white.
_WHITE_LEVEL = 255 * 64


class Scaling(IntEnum):
    """In the order of the SCALING parameter."""

    AUTOMATIC = 0
    NONE = 1
    CIELAB = 2
    STANDARDISED = 3


@dataclass(frozen=True)
class _LabReader:
    convert: Callable[[int, int, PixelSelection, float], np.ndarray]
    lightness: float = 1

    def __call__(self, top: int, bottom: int, pick: PixelSelection) -> np.ndarray:
        return self.convert(top, bottom, pick, self.lightness)


@dataclass(frozen=True)
class Features:
    """``read(top, bottom, pick)`` gives float32 (rows, bands, columns), NaN where not ``valid``."""

    grid: Grid
    bands: int
    valid: Store | None
    valid_count: int
    read: Callable[[int, int, PixelSelection], np.ndarray]
    description: str = ""
    lab: bool = False  # whether the first three bands are CIELAB
    traits: Traits = field(default_factory=Traits)

    @classmethod
    def from_pixels(
        cls,
        pixels: Pixels,
        read: Callable[[int, int, PixelSelection], np.ndarray],
        description: str = "",
    ) -> Features:
        """Features with the grid, band count and valid pixels of ``pixels``."""
        count = len(pixels.bands)
        known = pixels.valid, pixels.valid_count
        return cls(pixels.grid, count, *known, read, description, traits=pixels.traits)

    def strips(self) -> list[Span]:
        """Whatever depends on where rows are cut uses these. A tile's first two may be short."""
        return self.grid.strips(self.bands)

    def precompute(self, job: Job) -> Features:
        """Compute them once, for several runs or where ``read`` is slow."""
        store = job.store((self.grid.height, self.bands, self.grid.width), np.float32)
        job.run(lambda span: store.write(span[0], self.read(*span, None)), self.strips())
        return replace(self, read=lambda top, bottom, pick: take(store.read(top, bottom), pick))

    def with_half_lightness(self) -> Features:
        """With CIELAB's lightness counting half, as shading changes it within one surface."""
        if not self.lab:
            return self
        if isinstance(self.read, _LabReader):  # spares a pass over the values
            return replace(self, read=replace(self.read, lightness=0.5), lab=False)

        def read(top: int, bottom: int, pick: PixelSelection) -> np.ndarray:
            values = np.require(self.read(top, bottom, pick), requirements="O")
            values[:, 0] *= 0.5
            return values

        return replace(self, read=read, lab=False)

    def extended(self, extra: Pixels, weights: np.ndarray) -> Features:
        """With the weighted bands of ``extra``, which has a value wherever these have."""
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
    """Features for a distance that takes bands as independent axes."""
    order, scaling = true_colour_order(pixels), resolve_scaling(scaling, pixels, job)
    if scaling == Scaling.CIELAB or (scaling == Scaling.AUTOMATIC and order):
        return _lab_features(pixels, order or [0, 1, 2], decisions, job)
    scales, offsets = pixels.scales, pixels.offsets
    description = tr("the raster's own values")
    if scaling == Scaling.STANDARDISED or pixels.raw.dtype.itemsize > 2 or offsets.any():
        # Centred, so that float32 keeps small differences between large values.
        standardised = scaling == Scaling.STANDARDISED
        middle, spread = np.array(
            decide_once(
                decisions, "bands", lambda: _band_normalisation(pixels.sample(job), standardised)
            )
        )
        scales, offsets = scales / spread, (offsets - middle) / spread
        if standardised:
            description = tr("standardised values")
    return Features.from_pixels(
        pixels, partial(pixels.rescaled, scales=scales, offsets=offsets), description
    )


def _band_normalisation(sample: np.ndarray, standardised: bool) -> list[list[float]]:
    """For each band, what to subtract and what to divide by."""
    if not standardised:
        return [np.median(sample, axis=0).tolist(), [1.0] * sample.shape[1]]
    spread = sample.std(axis=0)
    spread[spread <= 1e-12 * np.abs(sample).max(axis=0)] = 1
    return [sample.mean(axis=0).tolist(), spread.tolist()]


def resolve_scaling(scaling: Scaling, pixels: Pixels, job: Job) -> Scaling:
    """Automatic scaling standardises bands that are in unlike units."""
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
    """Where red, green and blue are, if the bands are just those three."""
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
    if len(pixels.bands) != 3:
        raise UserError(
            tr(
                "CIELAB needs three bands, but {count} are in use. Choose red, green and blue "
                "under 'Bands', or another band scaling."
            ).format(count=len(pixels.bands))
        )
    scales, offsets, dtype = pixels.scales, pixels.offsets, pixels.raw.dtype
    plain_bytes = dtype == np.uint8 and (scales == 1).all() and not offsets.any()
    white = (
        255.0
        if plain_bytes
        else decide_once(decisions, "white", lambda: _white_level(pixels.sample(job)))
    )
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
    """The lowest usual full scale that holds the picture, glints aside."""
    bright = float(np.percentile(sample, 99.5))
    return next((scale for scale in _FULL_SCALES if bright <= 1.5 * scale), bright)
