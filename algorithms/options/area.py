"""The parameters that limit a run to a part of the image."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsGeometry,
    QgsProcessingParameterBand,
    QgsProcessingParameterExtent,
)

from ...core.raster.grid import Grid, Window
from ...core.raster.pixels import Pixels
from ...core.runtime import Job, UserError, tr
from ..base import Algorithm, Inputs
from ..base.parameters import POLYGONS, raster_input, vector_input
from ..reading.vectors import plain_geometry

if TYPE_CHECKING:
    from ...core.raster.reading import Mask, Raster


def add_bands(algorithm: Algorithm, advanced: bool = False) -> None:
    algorithm.add(
        QgsProcessingParameterBand(
            "BANDS", tr("Bands (all if not set)"), None, "INPUT", True, True
        ),
        tr("The bands to use, in this order. An alpha band only marks missing pixels."),
        advanced,
    )


def add_area(algorithm: Algorithm) -> None:
    algorithm.add_advanced(
        vector_input("MASK", tr("Mask polygons"), [POLYGONS], optional=True),
        tr("Only pixels whose centre lies in these polygons are used."),
    )
    algorithm.add_advanced(
        raster_input("MASK_RASTER", tr("Mask raster"), optional=True),
        tr("Only pixels where this raster is neither 0 nor nodata are used."),
    )
    algorithm.add_advanced(
        QgsProcessingParameterExtent("EXTENT", tr("Extent"), None, True),
        tr("Only this part of the image is read. It is a quick way to try settings."),
    )


class Area:
    """MASK, MASK_RASTER and EXTENT. Make it in ``resolve``."""

    def __init__(self, inputs: Inputs, crs: QgsCoordinateReferenceSystem) -> None:
        self._crs = crs
        self._polygons = inputs.optional_vector("MASK")
        self._raster = inputs.optional_raster("MASK_RASTER")
        self._extent = _extent(inputs, crs) if inputs.given("EXTENT") else None

    def load(self, raster: Raster, bands: Sequence[int], job: Job) -> Pixels:
        """Read the image, cut to the extent, with what lies outside the masks as missing."""
        numbers = raster.data_bands(bands)
        masks = self._masks(self.grid_of(raster), job)
        with job.step(1):
            return raster.load(job, numbers, self._window(raster), masks)

    def grid_of(self, raster: Raster) -> Grid:
        """The grid that ``load`` will give."""
        window = self._window(raster)
        raster.check_size(window)
        return raster.grid.crop(window)

    def _window(self, raster: Raster) -> Window:
        if self._extent is None:
            return Window(0, 0, raster.grid.width, raster.grid.height)
        x, y = np.array([(point.x(), point.y()) for point in self._extent.vertices()]).T
        window = raster.grid.window_around(x, y)
        if window is None:
            raise _extent_misses()
        return window

    def _masks(self, grid: Grid, job: Job) -> list[Mask]:
        from ...core.raster.aligning import burn, resample

        masks: list[Mask] = []
        if self._polygons is not None:
            with job.step(0.05):
                shapes = [
                    bytes(shape.asWkb()) for _, shape in self._polygons.shapes(self._crs, job)
                ]
            with job.step(0.15):
                masks.append(burn(shapes, grid, job).read)
        if self._extent is not None and (grid.transform[2] or grid.transform[4]):
            with job.step(0.1):
                masks.append(burn([bytes(self._extent.asWkb())], grid, job).read)
        if self._raster is not None:
            with job.step(0.2):
                keep = resample(self._raster.open(job), grid, job, method="near")
            masks.append(lambda top, bottom: abs(keep.raw.read(top, bottom)[:, 0]) > 0)
        return masks


def _extent(inputs: Inputs, crs: QgsCoordinateReferenceSystem) -> QgsGeometry:
    arguments = inputs.parameters, "EXTENT", inputs.context
    box = inputs.algorithm.parameterAsExtent(*arguments)
    own = inputs.algorithm.parameterAsExtentCrs(*arguments)
    # QGIS would read bare numbers in the project's CRS; the native raster tools use the layer's.
    value = inputs.parameters["EXTENT"]
    bare = type(value).__name__ == "QgsRectangle" or (
        isinstance(value, str) and value.count(",") == 3 and "[" not in value
    )
    transform = None
    if not bare and own.isValid() and crs.isValid() and own != crs:
        transform = QgsCoordinateTransform(own, crs, inputs.context.transformContext())
    outline = plain_geometry(QgsGeometry.fromRect(box).densifyByCount(20), transform, False)
    if outline is None or box.isEmpty():
        raise _extent_misses()
    return outline


def _extent_misses() -> UserError:
    return UserError(
        tr("The extent does not overlap the image. Check its numbers and its CRS, or clear it.")
    )
