"""The fields that describe segments by a raster."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from ..labels import measuring
from ..labels.outlines import Outlines
from ..raster.band_roles import Roles, choose_roles
from ..raster.pixels import Band, Pixels
from ..raster.sensors import Metadata
from ..runtime import Job, UserError, tr

_MOST_CLASSES = 255


class Statistic(IntEnum):
    """In the order of the STATISTICS parameter."""

    MEAN = 0
    EXTREMES = 1
    PERCENTILES = 2
    NDVI = 3
    TEXTURE = 4
    SHAPE = 5
    SURROUNDINGS = 6


class DescribeSettings(NamedTuple):
    statistics: Collection[int] = tuple(Statistic)
    ranks: Sequence[float] = (10, 50, 90)
    reach: float | None = None  # metres of surroundings; None for some pixels
    ndvi: tuple[int, int] | None = None  # the numbers of the near-infrared and the red band
    measurements: bool = True  # whether the values are any
    classes: bool = False  # whether those of the first band are
    legend: Mapping[float, str] = {}


class Field(NamedTuple):
    name: str
    alias: str
    kind: type
    values: np.ndarray  # NaN for none


class Description:
    """Call it with WKB in the raster's CRS, from any thread. The first field counts pixels."""

    def __init__(self, pixels: Pixels, settings: DescribeSettings, job: Job) -> None:
        if not all(0 <= rank <= 100 for rank in settings.ranks):
            raise UserError(tr("A percentile is out of range. Enter numbers from 0 to 100."))
        self._pixels, self._settings = pixels, settings
        self._stored = stored_codes(pixels, job) if settings.classes else None
        self._wanted = set(settings.statistics)
        if not settings.measurements:
            self._wanted &= {Statistic.SHAPE}
        reach = settings.reach or 8 * pixels.grid.resolution
        longest = max(pixels.grid.width, pixels.grid.height)
        self._reach = [min(max(round(reach / side), 1), longest) for side in pixels.grid.pixel_size]

    def __call__(self, shapes: Sequence[bytes]) -> list[Field]:
        return list(self._fields(Outlines(shapes, self._pixels.grid)))

    def _fields(self, outlines: Outlines) -> Iterator[Field]:
        pixels, settings, wanted = self._pixels, self._settings, self._wanted
        zones = outlines.zones().within(pixels.valid)
        yield Field("pixels", tr("Number of pixels"), int, zones.sizes)
        if wanted & {Statistic.MEAN, Statistic.EXTREMES}:
            found = measuring.moments(zones, pixels)
        if Statistic.MEAN in wanted:
            yield from self._by_band("mean", tr("Mean of {band}"), found.means)
            yield from self._by_band("std", tr("Std. dev. of {band}"), found.stds)
        if Statistic.EXTREMES in wanted:
            yield from self._by_band("min", tr("Minimum of {band}"), found.lowest)
            yield from self._by_band("max", tr("Maximum of {band}"), found.highest)
        if Statistic.PERCENTILES in wanted:
            # As they are named: a name that came twice would shift all later fields.
            ranks = sorted({float(f"{rank:g}") for rank in settings.ranks})
            for rank, values in zip(ranks, measuring.percentiles(zones, pixels, ranks)):
                alias = tr("Percentile {rank} of {band}").replace("{rank}", f"{rank:g}")
                yield from self._by_band(f"p{rank:g}".replace(".", "d"), alias, values)
        numbers = [band.number for band in pixels.bands]
        if Statistic.NDVI in wanted and settings.ndvi and set(settings.ndvi) <= set(numbers):
            first, second = map(numbers.index, settings.ndvi)
            values = measuring.normalised_difference(zones, pixels, first, second)
            yield Field("ndvi", "", float, values)
        if Statistic.TEXTURE in wanted:
            values = measuring.texture(zones, pixels)
            yield from self._by_band("rough", tr("Texture of {band}"), values)
        if Statistic.SURROUNDINGS in wanted:
            values = measuring.surroundings(zones, pixels, *self._reach)
            yield from self._by_band("near", tr("Surroundings in {band}"), values)
        if self._stored is not None:
            yield from self._of_classes(measuring.class_counts(zones, pixels, self._stored))
        if Statistic.SHAPE in wanted:
            names = "area_m2", "perim_m", "compact", "elongation"
            aliases = tr("Area (m²)"), tr("Perimeter (m)"), tr("Compactness"), tr("Elongation")
            for name, alias, values in zip(names, aliases, outlines.shapes()):
                yield Field(name, alias, float, values)

    def _by_band(self, prefix: str, alias: str, table: np.ndarray) -> Iterator[Field]:
        names = [band.name for band in self._pixels.bands]
        for band, values in zip(self._pixels.bands, table.T):
            telling = band.name and names.count(band.name) == 1
            named = alias.format(band=band.name) if telling else ""
            yield Field(f"{prefix}_{band.number}", named, float, values)

    def _of_classes(self, counts: np.ndarray) -> Iterator[Field]:
        """Of two equally common classes, the one that is stored as the lower is the majority."""
        codes, sizes = class_codes(self._stored, self._pixels), counts.sum(axis=1)
        shares = counts / np.where(sizes, sizes, np.nan)[:, None]
        majority = np.where(sizes, np.array(codes)[counts.argmax(axis=1)], np.nan)
        yield Field("majority", tr("Commonest class"), int, majority)
        yield Field("purity", tr("Share of the commonest class"), float, shares.max(axis=1))
        for code, values in zip(codes, shares.T):
            name = self._settings.legend.get(code, str(code))
            alias = tr("Share of {name} ({code})").format(name=name, code=code)
            yield Field(
                f"share_{code}".replace("-", "m"), alias * (name != str(code)), float, values
            )


def stored_codes(pixels: Pixels, job: Job) -> np.ndarray:
    """The distinct values that the first band stores, rising."""

    def distinct(span: tuple[int, int]) -> np.ndarray:
        values = pixels.raw.read(*span)[:, 0]
        values = values.ravel() if pixels.valid is None else values[pixels.valid.read(*span)]
        return np.unique(np.append(values[:1], values[1:][values[1:] != values[:-1]]))

    stored = np.empty(0, pixels.raw.dtype)
    for found in job.map(distinct, pixels.raw.strips()):
        stored = np.union1d(stored, found)
        values = stored * pixels.scales[0] + pixels.offsets[0]
        if len(stored) > _MOST_CLASSES or (abs(values - values.round()) > 1e-6).any():
            raise UserError(
                tr(
                    "The raster does not hold classes, which are at most {limit} whole numbers. "
                    "Treat its values as measurements, or choose another band."
                ).format(limit=_MOST_CLASSES)
            )
    return stored


def class_codes(stored: np.ndarray, pixels: Pixels) -> list[int]:
    return [round(value) for value in (stored * pixels.scales[0] + pixels.offsets[0]).tolist()]


def ndvi_bands(
    bands: Sequence[Band], used: Sequence[int], red: int, nir: int, name: str, job: Job
) -> tuple[int, int] | None:
    """The near-infrared and the red band: those given, or else those that the file suggests."""
    roles = choose_roles(bands, Metadata(), None, Roles(red=red, nir=nir), name)[0]
    if not {roles.red, roles.nir} <= set(used):
        if red or nir:
            raise UserError(
                tr("NDVI needs a red and a near-infrared band. Choose both, among those in use.")
            )
        return None
    message = tr("NDVI is from band {nir} as near infrared and band {red} as red.")
    message = message.format(nir=roles.nir, red=roles.red)
    if nir or bands[roles.nir - 1].name:
        job.feedback.info(message)
    else:
        advice = tr("That is a guess, as the bands have no names. If it is wrong, choose them.")
        job.feedback.warn(f"{message} {advice}")
    return roles.nir, roles.red
