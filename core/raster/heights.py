"""Height models as they come: in any unit, and with nodata that they fail to declare."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from osgeo import gdal

from ..runtime import Job, UserError, tr
from .aligning import resample
from .crs import spatial_reference
from .grid import Grid, Window
from .pixels import Pixels
from .reading import Raster

FOOT = 0.3048
_LOWEST = -2000.0  # anything below is a nodata value that the file does not declare
_FAR_ABOVE_ZERO = 15.0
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
    raster = _without_fillers(raster, doubt_zero, job)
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
    if unit or any(word in declared for word in ("ft", "foot", "feet")):
        return HeightModel(raster, unit or FOOT)
    crs = raster.grid.crs
    if not declared and crs and abs(spatial_reference(crs).GetLinearUnits() - FOOT) < 1e-3:
        job.feedback.warn(
            tr(
                "The CRS of '{name}' is in feet, but its heights are taken as metres. If they are "
                "feet, set '{parameter}'."
            ).format(name=raster.name, parameter=tr("Unit of the heights"))
        )
    return HeightModel(raster, 1.0)


def _without_fillers(raster: Raster, zero_too: bool, job: Job) -> Raster:
    """The height model with the nodata values that it fails to declare, such as -9999.

    With ``zero_too``, 0 is one if the land lies far above it: reprojecting leaves such a collar.
    """
    ranges = [*raster.source.missing_ranges.get(1, []), (-3e38, _LOWEST)]
    if zero_too:
        heights = _probe(raster, job)
        others = heights[heights != 0]
        if 2 * len(others) > len(heights) and np.percentile(others, 1) > _FAR_ABOVE_ZERO:
            ranges.append((0, 0))
    return Raster(replace(raster.source, missing_ranges={1: ranges}))


def _probe(raster: Raster, job: Job) -> np.ndarray:
    """The valid values of some small windows."""
    grid, band, found = raster.grid, raster.bands[0], []
    width, height = min(grid.width, _PROBE_SIDE), min(grid.height, _PROBE_SIDE)
    for top in np.linspace(0, grid.height - height, _PROBES):
        for left in np.linspace(0, grid.width - width, _PROBES):
            job.check()
            raw, valid = raster.read([1], Window(int(left), int(top), width, height))
            found.append(raw.ravel() if valid is None else raw[:, 0][valid])
    return np.concatenate(found) * band.scale + band.offset
