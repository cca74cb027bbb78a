"""Inspect a height model (DSM, DTM or nDSM) for its unit and for undeclared nodata.

``height_model`` reads *probes*, a few small windows spread over the raster. From them it derives
the fill values (codes for missing data, see ``fills.py``) that cannot be heights, and checks that
metres are plausible if no unit is declared. The result reads the raster without those fills. The
thresholds were chosen empirically.
"""

from __future__ import annotations

import math
import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from osgeo import gdal

from ..runtime import Job, UserError, tr
from .aligning import resample
from .crs import spatial_reference
from .fills import KNOWN_FILLS, Fill, is_known_fill
from .grid import Grid, Window
from .inspection import warn_of_fill, warn_of_suspect
from .pixels import Pixels
from .reading import Raster

FOOT = 0.3048
# Metres in each unit, and what files call it. In the order of the HEIGHT_UNIT parameter.
UNITS = {
    1.0: r"m|met(er|re)s?",
    FOOT: r".*(ft|foot|feet).*",
    0.1: r"dm|d[eé][cz]i-?m[eè]t(er|re)s?",
    0.01: r"cm|[cz]enti-?m[eè]t(er|re)s?",
    0.001: r"mm|milli-?m[eè]t(er|re)s?",
}
SYMBOLS = dict(zip(UNITS, ("m", "ft", "dm", "cm", "mm")))
_LOWEST_LAND, _HIGHEST_LAND = -450.0, 9000.0  # metres: the range of dry land
# 0 may be, or is, a fill if all land lies so many metres above it. Flat roofs can exceed the first.
_ZERO_IS_SUSPECT, _ZERO_IS_IMPOSSIBLE = 15.0, 100.0
_MAX_SLOPE, _MAX_RELIEF = 1.4, 60.0  # a probe's plausible relief: over its width, and in metres
_PROBES, _PROBE_SIDE = 5, 64  # 5 × 5 probes of 64 × 64 pixels


class HeightModel(NamedTuple):
    """Holds a raster of heights, and its ``unit``: the number of metres that a value of 1 means."""

    raster: Raster
    unit: float

    def resample(self, grid: Grid, job: Job) -> Pixels:
        """Return the heights in metres, resampled bilinearly onto ``grid``."""
        heights = resample(self.raster, grid, job)
        return replace(heights, bands=[heights.bands[0]._replace(scale=self.unit)])


def height_model(raster: Raster, unit: float | None, check_zero: bool, job: Job) -> HeightModel:
    """Inspect the first band of a raster, and return it as a height model without its fills.

    ``unit`` is in metres; None takes the file's unit, or else metres. With ``check_zero``, 0 is
    tested as a fill value too. Raises ``UserError`` for a colour or palette image.
    """
    first = raster.dataset.GetRasterBand(1)
    colours = len(raster.bands) >= 3 and first.DataType in (gdal.GDT_Byte, gdal.GDT_UInt16)
    if colours or raster.bands[0].colour == "palette":
        raise UserError(
            tr(
                "'{name}' is a picture, not a height model. Choose a raster whose first band holds "
                "heights."
            ).format(name=raster.name)
        )
    declared = first.GetUnitType().strip().lower()
    unit = unit or next((size for size in UNITS if re.fullmatch(UNITS[size], declared)), None)
    probes = _read_probes(raster, job)
    stored, keep = np.concatenate(probes), raster.source.keep_values
    fills = [] if keep else _height_fills(raster, stored, unit or 1, check_zero, job)
    if unit is None:
        _check_metres(raster, probes, fills, job)
    return HeightModel(Raster(replace(raster.source, fills=tuple(fills))), unit or 1.0)


def _height_fills(
    raster: Raster, stored: np.ndarray, unit: float, check_zero: bool, job: Job
) -> list[Fill]:
    """Return the fill values that cannot be heights, and warn of those that occur in ``stored``.

    ``stored`` holds the values of the probes. With ``check_zero``, 0 is a fill if all land lies far
    above it and no other value is declared as nodata. Reprojecting leaves such a margin of zeros.
    """
    band = raster.bands[0]
    metre, zero = 1 / abs(band.scale * unit), -band.offset / band.scale
    deepest, highest = zero + _LOWEST_LAND * metre, zero + _HIGHEST_LAND * metre
    land = stored[~is_known_fill(stored)]
    possible = (land > deepest) & (land < highest)
    land = land[possible] if 2 * possible.sum() > len(land) else land
    fills, others = [], land[land != zero]
    declared = raster.declared(band)
    if check_zero and len(others) > 0.03 * len(land) and set(declared) <= {zero}:
        # If there are zeros, pixels mixed with them reach down to 0, so a higher rank is used.
        floor = float(np.percentile(others, 1 if len(others) == len(land) else 4))
        if floor > zero + _ZERO_IS_IMPOSSIBLE * metre:
            land = others[others >= floor]
            fills.append(_fill_below(zero, land, (floor + zero) / 2, metre))
        elif floor > zero + _ZERO_IS_SUSPECT * metre and len(others) < len(land):
            warn_of_suspect(raster.name, 0, job)
    low, middle, high = np.percentile(land if len(land) else [zero], [2, 50, 98]).tolist()
    # The probes miss small voids, so every fill value is guarded against, seen or not.
    deepest, highest = min(deepest, low - 2 * (high - low)), max(highest, high + 2 * (high - low))
    impossible = [value for value in KNOWN_FILLS if not deepest < value < highest]
    seen = [value for value in impossible if (stored == value).any()]
    for value in seen + [zero] * bool(fills and (stored == zero).any()):
        warn_of_fill(raster.name, value, tr("Keep all values"), job)
    below = [value for value in seen if value < low] or [min(-9999, 2 * deepest - low)]
    fills.append(_fill_below(max(below), land if len(land) else np.array([zero]), deepest, metre))
    # In an undeclared unit, towers may seem higher than any mountain. So above the land, only the
    # fill values themselves are removed, and the pixels mixed with one that the probes contain.
    for value in (value for value in impossible if value > high):
        beside = high - middle + min(max(3 * (high - low), 300 * metre), (value - high) / 4)
        anywhere = max(min(highest, (high + value) / 2) - middle, beside)
        fills.append(Fill(value, middle, beside, anywhere) if value in seen else Fill(value))
    return fills


def _fill_below(value: float, land: np.ndarray, limit: float, metre: float) -> Fill:
    """Return a ``Fill`` for a value below the heights ``land``.

    On nearly flat land, every value below ``limit`` counts as mixed with it. On hilly land, only
    pixels next to the fill do. ``metre`` is one metre in stored units.
    """
    low, middle, high = np.percentile(land, [2, 50, 98]).tolist()
    beside = middle - low + min(max(high - low, 20 * metre), (low - value) / 4)
    # Valleys outside the probes may lie well below the rest, unless that is nearly flat.
    hilly = limit > low - 2 * (high - low)
    return Fill(value, middle, beside, math.inf if hilly else max(middle - limit, beside))


def _check_metres(raster: Raster, probes: list[np.ndarray], fills: list[Fill], job: Job) -> None:
    """Warn if the relief is too steep for metres, or else if the CRS is in feet."""
    grid, reliefs = raster.grid, []
    for stored in probes:
        for fill in fills:
            stored = stored[~fill.covers(stored, smear=False)]
        if len(stored) > 100:
            reliefs.append(np.ptp(np.percentile(stored, [5, 95])) * abs(raster.bands[0].scale))
    width = min(_PROBE_SIDE, grid.width, grid.height) * grid.resolution
    # Fine models are hardly ever rounded to whole metres.
    rounded = grid.resolution <= 2 and raster.bands[0].scale == 1
    rounded = rounded and all((stored == stored.round()).all() for stored in probes)
    limit = max(_MAX_SLOPE * width, _MAX_RELIEF) / (2 if rounded else 1)
    if grid.georeferenced and reliefs and np.percentile(reliefs, 70) > limit:
        message = tr(
            "The heights of '{name}' vary too steeply to be metres. If they are decimetres or "
            "centimetres, set '{parameter}'."
        )
    elif grid.crs and abs(spatial_reference(grid.crs).GetLinearUnits() - FOOT) < 1e-3:
        message = tr(
            "The CRS of '{name}' is in feet, but its heights are taken as metres. If they are "
            "feet, set '{parameter}'."
        )
    else:
        return
    job.feedback.warn(message.format(name=raster.name, parameter=tr("Unit of the heights")))


def _read_probes(raster: Raster, job: Job) -> list[np.ndarray]:
    """Return the valid stored values of each probe, from every second row and column."""
    grid, found = raster.grid, []
    width, height = min(grid.width, _PROBE_SIDE), min(grid.height, _PROBE_SIDE)
    for top in np.linspace(0, grid.height - height, _PROBES).astype(int).tolist():
        job.check()
        # GDAL discards a block after each read, so wide blocks are read by whole rows.
        lefts = np.linspace(0, grid.width - width, _PROBES).astype(int).tolist()
        striped = raster.dataset.GetRasterBand(1).GetBlockSize()[0] * _PROBES >= grid.width
        whole = raster.read([1], Window(0, top, grid.width, height)) if striped else None
        for left in lefts:
            raw, valid = whole or raster.read([1], Window(left, top, width, height))
            part = np.s_[::2, left * striped : left * striped + width : 2]
            found.append(raw[:, 0][part].ravel() if valid is None else raw[:, 0][part][valid[part]])
    return found
