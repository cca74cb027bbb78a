"""Height models as inputs and outputs."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, Any, Callable

from qgis.core import QgsProcessingParameterEnum

from ...core.errors import UserError
from ...core.job import Job
from ...core.text import tr
from .base import Algorithm
from .inputs import Inputs
from .outputs import Outputs
from .raster_styles import height_style
from .rasters import RasterInput

if TYPE_CHECKING:
    import numpy as np

    from ...core.raster.grid import Grid
    from ...core.raster.pixels import Pixels
    from ...core.raster.reading import Raster

NO_HEIGHT = -9999.0
_FOOT = 0.3048


def add_height_unit(algorithm: Algorithm) -> None:
    units = [tr("From the file, or else metres"), tr("Metres"), tr("Feet")]
    algorithm.add(
        QgsProcessingParameterEnum("HEIGHT_UNIT", tr("Unit of the heights"), units, False, 0),
        tr("What the values of the height models are in."),
        advanced=True,
    )


def open_heights(
    layer: RasterInput, inputs: Inputs, job: Job, doubt_zero: bool = False
) -> tuple[Raster, float]:
    """The raster, and the metres in one unit of its values."""
    from osgeo import gdal

    from ...core.raster.crs import spatial_reference
    from ...core.terrain.matching import without_fillers

    raster = without_fillers(layer.open(job), doubt_zero, job)
    first = raster.dataset.GetRasterBand(1)
    colours = len(raster.bands) >= 3 and first.DataType in (gdal.GDT_Byte, gdal.GDT_UInt16)
    if colours or raster.bands[0].colour == "palette":
        raise UserError(
            tr(
                "'{name}' is a picture, not a height model. Choose a raster whose first band holds "
                "heights."
            ).format(name=raster.name)
        )
    if inputs.choice("HEIGHT_UNIT"):
        return raster, (1.0, _FOOT)[inputs.choice("HEIGHT_UNIT") - 1]
    declared = first.GetUnitType().strip().lower()
    if any(word in declared for word in ("ft", "foot", "feet")):
        return raster, _FOOT
    crs = raster.grid.crs
    if not declared and crs and abs(spatial_reference(crs).GetLinearUnits() - _FOOT) < 1e-3:
        job.feedback.warn(
            tr(
                "The CRS of '{name}' is in feet, but its heights are taken as metres. If they are "
                "feet, set '{parameter}'."
            ).format(name=raster.name, parameter=inputs.label("HEIGHT_UNIT"))
        )
    return raster, 1.0


def heights_on(grid: Grid, layer: RasterInput, inputs: Inputs, job: Job) -> Pixels:
    """The height model on ``grid``, in metres. Drives the current step's progress."""
    from ...core.raster.aligning import resample

    raster, metres = open_heights(layer, inputs, job)
    heights = resample(raster, grid, job)
    return replace(heights, bands=[heights.bands[0]._replace(scale=metres)])


def write_heights(
    outputs: Outputs, name: str, grid: Grid, rows: Callable[[int, int], np.ndarray], **options: Any
) -> None:
    """Write ``rows``, which have NaN where there is no height, if that output is wanted."""
    import numpy as np

    if not outputs.wanted(name):
        return
    sample = np.concatenate([rows(y, y + 1) for y in range(0, grid.height, grid.height // 50 + 1)])
    sample = sample[np.isfinite(sample)]
    style = height_style(*np.percentile(sample, [1, 99]).tolist()) if sample.size else None

    def marked(top: int, bottom: int) -> np.ndarray:
        return np.nan_to_num(rows(top, bottom), nan=NO_HEIGHT)

    outputs.raster(name, grid, marked, style, nodata=NO_HEIGHT, **options)
