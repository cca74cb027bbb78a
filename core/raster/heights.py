"""Height models as they come: in any unit, and with nodata that they fail to declare."""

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
from .fills import Fill, find_fills
from .grid import Grid, Window
from .look import warn_of_fill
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
_LOWEST, _HIGHEST = -2000.0, 9000.0  # metres; beyond, unless the rest is too, lies a fill value
_DEEPEST = -450.0  # of dry land
_FAR_ABOVE_ZERO = 15.0
_STEEP, _TALL = 1.4, 60.0  # a probe's relief over its width, and in metres, that suggests no metres
_PROBES, _PROBE_SIDE = 5, 64


class HeightModel(NamedTuple):
    raster: Raster
    unit: float  # the metres in one unit of its values

    def on(self, grid: Grid, job: Job) -> Pixels:
        """In metres on ``grid``. Drives the current step's progress."""
        heights = resample(self.raster, grid, job)
        return replace(heights, bands=[heights.bands[0]._replace(scale=self.unit)])


def height_model(raster: Raster, unit: float | None, doubt_zero: bool, job: Job) -> HeightModel:
    """Without a ``unit``, it is the file's."""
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
    probes = _probe(raster, job)
    fills = _fills(raster, np.concatenate(probes), unit or 1, doubt_zero, job)
    if unit is None:
        _doubt_metres(raster, probes, fills, job)
    return HeightModel(Raster(replace(raster.source, fills=tuple(fills))), unit or 1.0)


def _fills(raster: Raster, stored: np.ndarray, unit: float, zero_too: bool, job: Job) -> list[Fill]:
    """The nodata values that it fails to declare, such as -9999, and what they are smeared into.

    With ``zero_too``, 0 is one if the land lies far above it: reprojecting leaves such a collar.
    """
    band = raster.bands[0]
    metre = 1 / abs(band.scale * unit)
    zero, declared = -band.offset / band.scale, raster.nodata(band)
    # At the coast and in an nDSM, zero is a height however far the rest is from it.
    found = [fill for fill in find_fills(stored, declared) if fill.value != zero]
    values, land = [fill.value for fill in found], stored
    for fill in found:
        land = land[~fill.covers(land, smear=False)]
    possible = (land > zero + _LOWEST * metre) & (land < zero + _HIGHEST * metre)
    land = land[possible] if 2 * possible.sum() > len(land) else land
    others = land[land != zero]
    # Where there is a collar, its smear reaches down to it.
    rank = 1 if len(others) == len(land) else 4
    enough = zero_too and len(others) > 0.03 * len(land)
    if enough and (floor := np.percentile(others, rank)) > zero + _FAR_ABOVE_ZERO * metre:
        values, land = [*values, zero], others[others >= floor]
    if not len(land):
        return found
    for value in values:
        if (stored == value).any() or (value == declared and value != zero):
            warn_of_fill(raster.name, value * band.scale + band.offset, job)
    low, middle, high = np.percentile(land, [2, 50, 98]).tolist()
    spread, fills = high - low, {}
    # The probes miss small voids, so the usual fills are guarded against unseen.
    lowest = min(zero + _LOWEST * metre, low - 2 * spread)
    highest = max(zero + _HIGHEST * metre, high + 2 * spread)
    unseen = [each for each in (declared, -9999, 32767) if each is not None and np.isfinite(each)]
    # Of two on one side, the nearer covers the other.
    values.sort(key=lambda value: abs(value - middle))
    for value in [*values, *(each for each in unseen if not lowest < each < highest)]:
        if value == zero:
            # Valleys that no probe saw may lie well below the rest, unless that is nearly flat.
            wild = middle - (low + zero) / 2 if low - zero > 5 * spread else math.inf
            suspect = middle - low + min(max(spread, 20 * metre), (low - zero) / 3)
            fills["zero"] = Fill(value, middle, suspect, wild)
        elif value < low:
            suspect = middle - low + min(max(spread, 20 * metre), (low - value) / 4)
            wild = middle - max(min(low - 2 * spread, zero + _DEEPEST * metre), (low + value) / 2)
            fills.setdefault("below", Fill(value, middle, suspect, max(wild, suspect)))
        elif value > high:
            suspect = high - middle + min(max(3 * spread, 300 * metre), (value - high) / 4)
            wild = min(highest, (high + value) / 2) - middle
            fills.setdefault("above", Fill(value, middle, suspect, max(wild, suspect)))
    return list(fills.values())


def _doubt_metres(raster: Raster, probes: list[np.ndarray], fills: list[Fill], job: Job) -> None:
    """Warn if heights without a declared unit do not look like metres."""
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
    limit = max(_STEEP * width, _TALL) / (2 if rounded else 1)
    if grid.georeferenced and reliefs and np.percentile(reliefs, 70) > limit:
        message = tr(
            "The heights of '{name}' change too fast for metres. If they are decimetres or "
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


def _probe(raster: Raster, job: Job) -> list[np.ndarray]:
    """The valid stored values of some small windows."""
    grid, found = raster.grid, []
    width, height = min(grid.width, _PROBE_SIDE), min(grid.height, _PROBE_SIDE)
    for top in np.linspace(0, grid.height - height, _PROBES).astype(int).tolist():
        job.check()
        # GDAL lets go of a block after each read, so wide blocks are read by whole rows.
        lefts = np.linspace(0, grid.width - width, _PROBES).astype(int).tolist()
        striped = raster.dataset.GetRasterBand(1).GetBlockSize()[0] * _PROBES >= grid.width
        whole = raster.read([1], Window(0, top, grid.width, height)) if striped else None
        for left in lefts:
            raw, valid = whole or raster.read([1], Window(left, top, width, height))
            part = np.s_[::2, left * striped : left * striped + width : 2]
            found.append(raw[:, 0][part].ravel() if valid is None else raw[:, 0][part][valid[part]])
    return found
