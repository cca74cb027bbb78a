"""This module has the parameters that limit a run to some bands and a part of the image."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsGeometry,
    QgsProcessingParameterBand,
    QgsProcessingParameterExtent,
)

from ...core.raster.grid import Grid, Window
from ...core.raster.pixels import Pixels
from ...core.runtime import Job, UserError, tr
from ..base import Algorithm, Inputs
from ..base.parameters import POLYGONS, metres, raster_input, vector_input
from ..reading.crs import LayerCrs
from ..reading.reprojection import transform_between
from ..reading.vectors import box_outline
from .repairs import add_repairs, read_repairs

if TYPE_CHECKING:
    from ...core.raster.inspection import RepairOptions
    from ...core.raster.reading import Mask, Raster


def add_bands(algorithm: Algorithm, advanced: bool = False) -> None:
    """Add BANDS."""
    algorithm.add(
        QgsProcessingParameterBand(
            "BANDS", tr("Bands (all if not set)"), None, "INPUT", True, True
        ),
        tr("The bands to use, in this order. An alpha band only marks missing pixels."),
        advanced,
    )


def add_area(algorithm: Algorithm) -> None:
    """Add MASK, MASK_RASTER, EXTENT, PIXEL_SIZE, and the options for missing pixels."""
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
    web_map = tr(
        "For an image that is an XYZ, WMTS or WMS layer, which also needs an extent or a mask. If "
        "it is not set, the finest real detail that fits in 64 megapixels is read."
    )
    if (shared := algorithm.parameterDefinition("PIXEL_SIZE")) is None:
        algorithm.add_advanced(metres("PIXEL_SIZE", tr("Pixel size of a web map"), None), web_map)
    else:
        shared.setHelp(f"{shared.help()} {web_map}")
    add_repairs(algorithm)


class AreaOptions:
    """Reads MASK, MASK_RASTER, EXTENT and PIXEL_SIZE, and loads that part of an image.

    Create it in ``resolve``, with the image's CRS. A web map has no useful extent of its own, so it
    is limited to the area here.
    """

    def __init__(self, inputs: Inputs, crs: QgsCoordinateReferenceSystem) -> None:
        self._crs, self._inputs = crs, inputs
        self._polygons = inputs.optional_vector("MASK")
        self._raster = inputs.optional_raster("MASK_RASTER")
        self._extent = _extent(inputs, crs) if inputs.given("EXTENT") else None
        if isinstance(crs, LayerCrs) and crs.boundless:
            outline = self._extent or self._other_outline(inputs)
            if outline is not None:
                crs.narrow(outline.boundingBox(), inputs.optional_positive("PIXEL_SIZE"))

    def _other_outline(self, inputs: Inputs) -> QgsGeometry | None:
        """Return the outline of the first given layer that limits the result, or None."""
        layer = self._polygons or self._raster
        for name, read in (("SEGMENTS", inputs.raster_or_vector), ("DSM", inputs.raster)):
            declared = inputs.algorithm.parameterDefinition(name) is not None
            if layer is None and declared and inputs.given(name):
                layer = read(name)
        return None if layer is None else layer.outline(self._crs)

    def load(
        self,
        raster: Raster,
        bands: Sequence[int],
        job: Job,
        series: int = 1,
        takes_classes: bool = False,
    ) -> Pixels:
        """Read and inspect the image within the extent. Pixels outside the masks are missing.

        ``series`` is the number of time series that the bands hold. ``takes_classes`` is whether
        the algorithm accepts class codes as values.
        """
        from ...core.raster.images import load_image

        arguments = self.load_arguments(raster, bands, job, series, takes_classes)
        with job.step(1):
            return load_image(raster, job, *arguments)

    def load_arguments(
        self, raster: Raster, bands: Sequence[int], job: Job, series: int, takes_classes: bool
    ) -> tuple[list[int], Window, list[Mask], RepairOptions]:
        """Return the band numbers, window, masks and repairs for ``load_image``."""
        numbers = raster.data_bands(bands)
        repairs = read_repairs(self._inputs, series)._replace(takes_classes=takes_classes)
        return numbers, self._window(raster), self._masks(self.grid_of(raster), job), repairs

    def grid_of(self, raster: Raster) -> Grid:
        """Return the grid of the pixels that ``load`` will return."""
        window = self._window(raster)
        raster.check_size(window)
        return raster.grid.crop(window)

    def _window(self, raster: Raster) -> Window:
        if self._extent is None:
            return Window(0, 0, raster.grid.width, raster.grid.height)
        window = raster.grid.window_around(*_vertices(self._extent))
        if window is None:
            raise _no_overlap_error()
        return window

    def _fills_window(self, grid: Grid) -> bool:
        """Return whether the extent fills its window of pixels, so that it needs no mask.

        It does not if the grid is rotated, or if the extent covers both ends of a global raster.
        """
        upright = not (grid.transform[2] or grid.transform[4])
        return upright and len(grid.windows_around(*_vertices(self._extent))) == 1

    def _masks(self, grid: Grid, job: Job) -> list[Mask]:
        """Return a function for each mask, which gives the pixels to keep in a range of rows."""
        from ...core.raster.aligning import rasterize, resample

        masks: list[Mask] = []
        if self._polygons is not None:
            with job.step(0.05):
                shapes = [
                    bytes(shape.asWkb()) for _, shape in self._polygons.shapes(self._crs, job)
                ]
            with job.step(0.15):
                masks.append(rasterize(shapes, grid, job).read)
        if self._extent is not None and not self._fills_window(grid):
            with job.step(0.1):
                masks.append(rasterize([bytes(self._extent.asWkb())], grid, job).read)
        if self._raster is not None:
            with job.step(0.2):
                keep = resample(self._raster.open(job), grid, job, method="near")
            masks.append(lambda top, bottom: abs(keep.raw.read(top, bottom)[:, 0]) > 0)
        return masks


def _extent(inputs: Inputs, crs: QgsCoordinateReferenceSystem) -> QgsGeometry:
    """Return EXTENT as a polygon in ``crs``."""
    arguments = inputs.parameters, "EXTENT", inputs.context
    box = inputs.algorithm.parameterAsExtent(*arguments)
    own = inputs.algorithm.parameterAsExtentCrs(*arguments)
    # QGIS would read bare numbers in the project's CRS; the native raster tools use the layer's.
    value = inputs.parameters["EXTENT"]
    bare = type(value).__name__ == "QgsRectangle" or (
        isinstance(value, str) and value.count(",") == 3 and "[" not in value
    )
    source = LayerCrs(crs if bare else own, box)
    outline = box_outline(box, transform_between(source, crs, inputs.context.transformContext()))
    if outline is None:
        raise _no_overlap_error()
    return outline


def _vertices(outline: QgsGeometry) -> np.ndarray:
    return np.array([(point.x(), point.y()) for point in outline.vertices()]).T


def _no_overlap_error() -> UserError:
    return UserError(
        tr("The extent does not overlap the image. Check its numbers and its CRS, or clear it.")
    )
