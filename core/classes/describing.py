"""This module computes zonal statistics of a raster for polygons, for the tool ``describe``.

It chooses and names the attribute fields, while ``labels.measuring`` does the arithmetic. A zone is
the set of pixels of one polygon. The raster comes as band groups (see ``bands``), so that each band
can have its own gaps. docs/guides/describe.md defines the fields.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from enum import IntEnum
from typing import Any, Callable, NamedTuple

import numpy as np

from ..labels import zonal
from ..labels.grid_polygons import GridPolygons
from ..labels.zones import Zones
from ..raster.band_roles import BandRoles, choose_roles
from ..raster.crs import EQUAL_AREA
from ..raster.grid import Grid
from ..raster.pixels import Band, Pixels
from ..raster.sensors import Metadata, with_reflectance_offset
from ..runtime import Job, UserError, tr
from .bands import valid_in_any, with_bands

_MAX_CLASSES = 255


class Statistic(IntEnum):
    """The statistics that the user can choose, in the order of the STATISTICS parameter."""

    MEAN = 0
    EXTREMES = 1
    PERCENTILES = 2
    NDVI = 3
    TEXTURE = 4
    SHAPE = 5
    SURROUNDINGS = 6
    SUM = 7
    MISSING = 8


class DescribeSettings(NamedTuple):
    """The options of ``ZonalStatistics``.

    statistics: The members of ``Statistic`` to compute.
    ranks: The percentiles, from 0 to 100.
    reach: The width of the surrounding belt in metres, or None for 8 pixels.
    ndvi: The numbers of the near-infrared and the red band.
    measurements: Whether the values are quantities, of which means and the like make sense.
    classes: Whether the first band holds class codes. Both this and ``measurements`` may be set.
    legend: The names of those codes.
    metadata: The raster's metadata, which may give a reflectance offset.
    """

    statistics: Collection[int] = tuple(Statistic)
    ranks: Sequence[float] = (10, 50, 90)
    reach: float | None = None
    ndvi: tuple[int, int] | None = None
    measurements: bool = True
    classes: bool = False
    legend: Mapping[float, str] = {}
    metadata: Metadata = Metadata()


class Field(NamedTuple):
    """An attribute field, with one value for each polygon. NaN stands for NULL."""

    name: str
    alias: str
    kind: type
    values: np.ndarray


class ZonalStatistics:
    """A callable that measures batches of polygons on one raster, from any thread.

    The ``groups`` hold the raster's bands, each group with the pixels that are valid in it. The
    first field of a result counts the pixels.
    """

    def __init__(self, groups: Sequence[Pixels], settings: DescribeSettings, job: Job) -> None:
        if not all(0 <= rank <= 100 for rank in settings.ranks):
            raise UserError(tr("A percentile is out of range. Enter numbers from 0 to 100."))
        self._groups, self._settings, grid = groups, settings, groups[0].grid
        self._bands = [band for group in groups for band in group.bands]
        self._valid, self._stored = valid_in_any(groups, job), None
        if settings.classes:
            self._stored = stored_codes(groups[0], job, required=not settings.measurements)
        self._wanted = set(settings.statistics)
        if not settings.measurements:
            self._wanted &= {Statistic.SHAPE, Statistic.MISSING}
        self._ndvi = None
        if Statistic.NDVI in self._wanted and settings.ndvi:
            both, red = with_bands(groups, settings.ndvi, job), settings.ndvi[1]
            self._ndvi = with_reflectance_offset(both, settings.metadata, red, job)
        reach, longest = settings.reach or 8 * grid.resolution, max(grid.width, grid.height)
        self._reach = [min(max(round(reach / side), 1), longest) for side in grid.pixel_size]

    def __call__(self, shapes: Sequence[bytes], whole: Sequence[bytes] = ()) -> list[Field]:
        """Return the fields of polygons that are WKB in the raster's CRS.

        That CRS may distort or cut a large or distant polygon. For such a one, ``whole`` has its
        WKB in the CRS ``EQUAL_AREA``; for the others, empty bytes.
        """
        outlines, wanted = GridPolygons(shapes, self._groups[0].grid), self._wanted
        zones, large = outlines.zones(), None
        counted = zones.within(self._valid)
        valid = [counted if g.valid is self._valid else zones.within(g.valid) for g in self._groups]
        fields = [Field("pixels", tr("Number of pixels"), int, counted.sizes)]
        fields += self._of_values(counted, valid)
        if self._stored is not None:
            counts = zonal.class_counts(valid[0], self._groups[0], self._stored)
            fields += self._of_classes(counts)
        if any(whole):
            large = GridPolygons(whole, Grid(1, 1, crs=EQUAL_AREA)).shape_metrics(large=True)
        if Statistic.SHAPE in wanted:
            names = "area_m2", "perim_m", "compact", "elongation"
            aliases = tr("Area (m²)"), tr("Perimeter (m)"), tr("Compactness"), tr("Elongation")
            found = outlines.shape_metrics()
            found = found if large is None else np.where(np.isnan(large), found, large)
            fields += [
                Field(name, *rest) for name, *rest in zip(names, aliases, [float] * 4, found)
            ]
        if Statistic.MISSING in wanted:
            shares = _missing_shares(outlines, zones, valid, None if large is None else large[0])
            table = np.repeat(shares, [len(group.bands) for group in self._groups], axis=1)
            fields += self._by_band("missing", tr("Missing share of {band}"), table)
        return fields

    def _of_values(self, counted: Zones, valid: Sequence[Zones]) -> Iterator[Field]:
        """Yield the fields of the bands' values.

        ``counted`` has the pixels that are valid in any group, and ``valid`` those of each group.
        """
        settings, wanted = self._settings, self._wanted

        def measured(measure: Callable[..., Any], *options: Any) -> np.ndarray:
            tables = [measure(zones, group, *options) for zones, group in zip(valid, self._groups)]
            return np.concatenate(tables, axis=-1)

        if wanted & {Statistic.MEAN, Statistic.EXTREMES, Statistic.SUM}:
            found = zonal.Moments(*measured(zonal.moments))
        if Statistic.MEAN in wanted:
            yield from self._by_band("mean", tr("Mean of {band}"), found.means)
            yield from self._by_band("std", tr("Std. dev. of {band}"), found.stds)
        if Statistic.EXTREMES in wanted:
            yield from self._by_band("min", tr("Minimum of {band}"), found.lowest)
            yield from self._by_band("max", tr("Maximum of {band}"), found.highest)
        if Statistic.SUM in wanted:
            yield from self._by_band("sum", tr("Sum of {band}"), found.sums)
        if Statistic.PERCENTILES in wanted:
            # Round the ranks as in their names, since a repeated name would shift all later fields.
            ranks = sorted({float(f"{rank:g}") for rank in settings.ranks})
            for rank, values in zip(ranks, measured(zonal.percentiles, ranks)):
                alias = tr("Percentile {rank} of {band}").replace("{rank}", f"{rank:g}")
                yield from self._by_band(f"p{rank:g}".replace(".", "d"), alias, values)
        if (pixels := self._ndvi) is not None and settings.ndvi:
            first, second = map([band.number for band in pixels.bands].index, settings.ndvi)
            zones = counted if pixels.valid is self._valid else counted.within(pixels.valid)
            values = zonal.normalised_difference(zones, pixels, first, second)
            yield Field("ndvi", "", float, values)
        if Statistic.TEXTURE in wanted:
            yield from self._by_band("rough", tr("Texture of {band}"), measured(zonal.texture))
        if Statistic.SURROUNDINGS in wanted:
            values = measured(zonal.surrounding_means, *self._reach)
            yield from self._by_band("near", tr("Surroundings in {band}"), values)

    def _by_band(self, prefix: str, alias: str, table: np.ndarray) -> Iterator[Field]:
        """Yield a field for each band of ``table``, with an alias if its name is unique."""
        names = [band.name for band in self._bands]
        for band, values in zip(self._bands, table.T):
            unique = band.name and names.count(band.name) == 1
            named = alias.format(band=band.name) if unique else ""
            yield Field(f"{prefix}_{band.number}", named, float, values)

    def _of_classes(self, counts: np.ndarray) -> Iterator[Field]:
        """Yield the majority class and the class shares. The lower stored value wins a tie."""
        codes, sizes = class_codes(self._stored, self._groups[0]), counts.sum(axis=1)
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


def _missing_shares(
    outlines: GridPolygons, zones: Zones, valid: Sequence[Zones], true_areas: np.ndarray | None
) -> np.ndarray:
    """Return (zones, groups): the share of each polygon that is nodata or beyond the raster."""
    covered, on_grid = zones.coverage, outlines.areas_on_grid()
    with np.errstate(invalid="ignore", divide="ignore"):
        inside = on_grid / outlines.areas
        if true_areas is not None:
            # Distant parts may have been cut off. A small difference is only the map's distortion.
            of_whole = on_grid * zones.areas(outlines.grid) / covered / true_areas
            inside = np.where(of_whole < np.where(inside < 1 - 1e-9, 1, 0.9), of_whole, inside)
        present = np.array([each.coverage / covered * inside for each in valid]).T
    return (1 - np.nan_to_num(present)).clip(0, 1).round(9)


def stored_codes(pixels: Pixels, job: Job, required: bool = True) -> np.ndarray | None:
    """Return the distinct values that the first band stores, in ascending order.

    If they cannot be class codes, raise an error if they are ``required``, or else return None.
    """

    def distinct(span: tuple[int, int]) -> np.ndarray:
        values = pixels.raw.read(*span)[:, 0]
        values = values.ravel() if pixels.valid is None else values[pixels.valid.read(*span)]
        return np.unique(np.append(values[:1], values[1:][values[1:] != values[:-1]]))

    stored = np.empty(0, pixels.raw.dtype)
    for found in job.map(distinct, pixels.raw.strips()):
        stored = np.union1d(stored, found)
        values = stored * pixels.scales[0] + pixels.offsets[0]
        if len(stored) > _MAX_CLASSES or (abs(values - values.round()) > 1e-6).any():
            if not required:
                return None
            raise UserError(
                tr(
                    "The raster does not hold classes, which are at most {limit} whole numbers. "
                    "Treat its values as measurements, or choose another band."
                ).format(limit=_MAX_CLASSES)
            )
    return stored


def class_codes(stored: np.ndarray, pixels: Pixels) -> list[int]:
    """Return the class codes of stored values, after the first band's scale and offset."""
    return [round(value) for value in (stored * pixels.scales[0] + pixels.offsets[0]).tolist()]


def ndvi_bands(
    bands: Sequence[Band], metadata: Metadata, used: Sequence[int], red: int, nir: int, job: Job
) -> tuple[int, int] | None:
    """Return the near-infrared and the red band: those given, or else the file's, or None."""
    roles, guessed = choose_roles(bands, metadata, None, BandRoles(red=red, nir=nir))
    if not {roles.red, roles.nir} <= set(used):
        if red or nir:
            raise UserError(
                tr("NDVI needs a red and a near-infrared band. Choose both, among those in use.")
            )
        job.feedback.info(tr("No NDVI: the red or the near-infrared band is not known."))
        return None
    message = tr("NDVI is from band {nir} as near infrared and band {red} as red.")
    message = message.format(nir=roles.nir, red=roles.red)
    if guessed:
        advice = tr("That is a guess. To confirm or correct it, choose both bands.")
        job.feedback.warn(f"{message} {advice}")
    else:
        job.feedback.info(message)
    return roles.nir, roles.red
