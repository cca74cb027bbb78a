"""Interpret the band names and metadata of Sentinel-2, Landsat and MODIS products.

NDVI needs two things from them. ``roles_from_codes`` finds the red, green, blue and near-infrared
bands from the *codes* in band names, such as the 4 of "B04", whose meaning depends on the sensor.
``with_reflectance_offset`` removes the offset that some products add to reflectance, which would
otherwise bias any ratio of bands.
"""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..runtime import Job, tr
from .pixels import Band, Pixels

if TYPE_CHECKING:
    from .reading import Raster


class Metadata(NamedTuple):
    """Holds the metadata items of a file and of each band number, by upper-case key.

    ``name`` is the raster's name, for messages.
    """

    of_file: Mapping[str, str] = {}
    of_bands: Mapping[int, Mapping[str, str]] = {}
    name: str = ""

    @classmethod
    def of(cls, raster: Raster) -> Metadata:
        """Read a raster's metadata, and the IMD domain, where GDAL puts a Landsat MTL file."""

        def upper(items: Mapping[str, str] | None) -> dict[str, str]:
            return {key.upper(): value for key, value in (items or {}).items()}

        dataset = raster.dataset
        name = re.split(r"[/\\]", raster.source.path)[-1]
        of_file = upper(
            {**(dataset.GetMetadata("IMD") or {}), **dataset.GetMetadata(), "FILE": name}
        )
        numbers = [band.number for band in raster.bands]
        of_bands = {n: upper(dataset.GetRasterBand(n).GetMetadata()) for n in numbers}
        return cls(of_file, of_bands, raster.name)

    def number(self, band: Band, key: str) -> float | None:
        """Return the number whose key ends in the pattern ``key``, for the band or the file."""
        for items in (self.of_bands.get(band.number, {}), self.of_file):
            # An MTL file of level 2 also lists the factors of level 1.
            for found in sorted(items, key=lambda each: "LEVEL2" not in each):
                if re.search(f"(^|[.:]){key}$", found) and (match := _NUMBER.match(items[found])):
                    return float(match[1])
        return None


class Sensor(NamedTuple):
    """Describes a sensor by its band codes, which are the band names without their "B".

    ``hint`` is a regular expression for the sensor's name in metadata or in a product name.
    """

    hint: str
    codes: Sequence[str]
    red_green_blue_nir: tuple[str, str, str, str]


_NUMBER = re.compile(r'\s*"?([-+]?\d*\.?\d+(?:[eE][-+]?\d+)?)')
_CODE = re.compile(r"(?:^|[\W_])b(?:and)?[\W_]?0?(8a|\d\d?)(?![a-z\d])")
_CODES = [str(number) for number in range(1, 13)]
_SENTINEL_2 = Sensor(r"sentinel.?2|\bs2[a-d]?_|hls.s30", [*_CODES, "8a"], ("4", "3", "2", "8"))
_OLI = Sensor(r"landsat.?[89]|\bl[co]0?[89]|hls.l30", _CODES[:11], ("4", "3", "2", "5"))
_TM = Sensor(r"landsat.?[457]|\bl[te]0[457]|vcid|st_b6", _CODES[:8], ("3", "2", "1", "4"))
_MODIS = Sensor(r"sur_refl_b", _CODES[:7], ("1", "4", "3", "2"))
_NAMING_KEYS = r"FILE|SPACECRAFT|SATELLITE|PLATFORM|PRODUCT_(ID|URI)|(^|[.:-])ID$"
# Real reflectance is hardly ever lower. If an offset takes a twentieth of the red band below
# this, it has been applied already, or the values have been stretched.
_MIN_REFLECTANCE = -0.03


def band_code(band: Band) -> str:
    """Return the code in a name such as "B04_10m", "SR_B4" or "B8A", or else ""."""
    match = _CODE.search(band.name.lower())
    return match[1] if match else ""


def roles_from_codes(bands: Sequence[Band], metadata: Metadata) -> tuple[list[int], bool] | None:
    """Return the red, green, blue and near-infrared band numbers, and whether they are certain.

    A band that is absent is 0. The result is None if the names do not identify a sensor.
    """
    numbers = {band_code(band): band.number for band in reversed(bands) if band_code(band)}
    names = " ".join(band.name for band in bands).lower()
    texts = [text for key, text in metadata.of_file.items() if re.search(_NAMING_KEYS, key)]
    hints = " ".join([names, *texts]).lower()
    sensors = [each for each in (_SENTINEL_2, _OLI, _TM, _MODIS) if re.search(each.hint, hints)]
    sensors = [each for each in sensors if set(numbers) <= set(each.codes)]
    # "Band 1", "Band 2" and so on are mere positions, whatever the file was made from.
    sequential = all(code == str(number) for code, number in numbers.items())
    if sequential and not (sensors or "sr_" in names or "8a" in numbers):
        sensors = [_OLI] if len(numbers) == 11 and names.startswith("b1") else []
    elif sequential and names.startswith("band"):
        sensors = []
    elif len(sensors) != 1:
        sensors = _matching_sensors(set(numbers), "sr_" in names)
    if not numbers or not sensors:
        return None
    if "8a" in numbers:
        numbers.setdefault("8", numbers["8a"])
    found = [[numbers.get(code, 0) for code in each.red_green_blue_nir] for each in sensors]
    # Among sensors that fit, one whose four bands are all there is the likelier.
    likely = [roles for roles in found if all(roles)] or found
    if len(likely) > 1 and "1" in numbers and "8" not in numbers:
        return [0, 0, 0, 0], True  # bands 1 to 7 are as usual for Landsat 5 as for Landsat 8
    # Programs name the bands of any stack "b1", "b2" and so on, so only a full set is certain.
    renumbered = sequential and names.startswith("b1 ") and len(numbers) not in (7, 11, 12)
    return likely[0], len(found) == 1 and not renumbered


def _matching_sensors(codes: set[str], is_landsat: bool) -> list[Sensor]:
    """Return the sensors that such a stack of bands can be from, the likeliest first."""
    # Landsat's band 8 is panchromatic and finer, so only stacks of all bands have it.
    landsat = "8" not in codes or {"1", "5", "7"} <= codes
    # Band 6 of Landsat 4 to 7 is thermal, and is mostly left out.
    without_thermal = {"1", "7"} <= codes and "6" not in codes
    fits = [
        (_SENTINEL_2, not is_landsat and not without_thermal),
        (_OLI, landsat and not without_thermal),
        (_TM, landsat and not (is_landsat and "6" in codes)),
    ]
    return [sensor for sensor, fit in fits if fit and codes <= set(sensor.codes)]


def wavelength(band: Band, metadata: Metadata) -> float:
    """Return a band's central wavelength in nanometres, or NaN if the file does not give it."""
    own = Metadata({}, metadata.of_bands)
    value = own.number(band, "CENT(ER|RE|RAL)_WAVELENGTH(_UM)?") or own.number(band, "WAVELENGTH")
    if value is None:
        match = re.search(r"(\d+\.?\d*) ?(nm|nanomet|[µμu]m|micromet)", band.name.lower())
        value = float(match[1]) if match else np.nan
    return value * 1000 if value < 20 else value


def with_reflectance_offset(pixels: Pixels, metadata: Metadata, red: int, job: Job) -> Pixels:
    """Return the pixels with the scale and offset that convert their product to reflectance.

    An offset that GDAL reports is in use already. Other metadata survives any processing of the
    file, so it is applied only if the values of band number ``red`` agree with it.
    """
    place = next((i for i, band in enumerate(pixels.bands) if band.number == red), 0)
    band, name = pixels.bands[place], metadata.name
    rescaling = _rescaling(band, metadata)
    unknown_baseline = rescaling is None and re.fullmatch(r"b0?4(_\d0m)?", band.name.lower())
    if (
        band.offset
        or not pixels.valid_count
        or not (rescaling[1] if rescaling else unknown_baseline)
    ):
        return pixels
    scale, offset = rescaling or (1e-4, -0.1)
    stored = pixels.sample(job, 20_000)[:, place] / band.scale
    darkest = np.percentile(stored, 5) * scale + offset
    if rescaling is None:
        message = tr(
            "The red band of '{name}' is nowhere dark. Sentinel-2 products since 2022 add 1000 to "
            "all values, and this file does not say whether it does. If so, NDVI is too low: "
            "subtract 1000 first."
        )
        if darkest > 0:
            job.feedback.warn(message.format(name=name))
        return pixels
    if darkest < _MIN_REFLECTANCE:
        message = tr(
            "The values of '{name}' are too low to hold the offset of {offset:g} that its product "
            "adds to reflectance, so NDVI is from the values as they are."
        )
        job.feedback.warn(message.format(name=name, offset=-offset))
        return pixels
    message = tr(
        "For NDVI, reflectance is {scale:g} × value − {offset:g}, as in the product of '{name}'."
    )
    job.feedback.info(message.format(scale=scale, offset=-offset, name=name))
    factors = [_rescaling(each, metadata) or rescaling for each in pixels.bands]
    bands = [each._replace(scale=a, offset=b) for each, (a, b) in zip(pixels.bands, factors)]
    return replace(pixels, bands=bands)


def _rescaling(band: Band, metadata: Metadata) -> tuple[float, float] | None:
    """Return the scale and offset from stored values to reflectance; None if they are unknown."""
    code, own = band_code(band), Metadata({}, metadata.of_bands)
    scale, offset = own.number(band, "SCALE(_FACTOR)?"), own.number(band, "(ADD_)?OFFSET")
    if scale and offset is not None:
        return scale, offset
    added = metadata.number(band, r"(BOA|RADIO)_ADD_OFFSET(_B?\d+A?)?")
    baseline = metadata.number(band, "PROCESSING_BASELINE")
    if added is None and baseline is not None:
        added = -1000 if baseline >= 4 else 0
    if added is not None:
        unit = metadata.number(band, "(BOA_)?QUANTIFICATION_VALUE") or 10_000
        return 1 / unit, added / unit
    scale, offset = (
        metadata.number(band, f"REFLECTANCE_{kind}_BAND_{code or '[34]'}")
        for kind in ("MULT", "ADD")
    )
    if scale and offset is not None:
        return scale, offset
    # Only level 2 of Landsat's Collection 2 has such names, and all of it has these factors.
    return (2.75e-5, -0.2) if re.search(r"sr_b\d", band.name.lower()) else None
