"""Convert a QGIS raster layer to a ``Raster``, which the core reads with GDAL.

A GDAL layer is opened directly, a web map is downloaded, and any other layer is copied to a
temporary GeoTIFF through its provider.
"""

from __future__ import annotations

import math
from dataclasses import replace
from typing import TYPE_CHECKING

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsGeometry,
    QgsProcessingContext,
    QgsRasterLayer,
    QgsRasterPipe,
)

from ...core.raster.credentials import safe_name
from ...core.runtime import Job, UserError, tr
from .crs import LayerCrs, crs_to_wkt
from .reprojection import transform_between
from .tiles import TileReader, is_web_map
from .vectors import VectorInput, box_outline

if TYPE_CHECKING:
    from ...core.raster.reading import Raster


class RasterInput:
    """Holds a raster layer's source, CRS and nodata settings.

    Create it in the main thread. It can then be opened in a worker thread.
    """

    def __init__(
        self, layer: QgsRasterLayer, context: QgsProcessingContext, keep_values: bool = False
    ) -> None:
        self._keep_values = keep_values
        provider = layer.dataProvider()
        numbers = range(1, layer.bandCount() + 1)
        self.name = safe_name(layer.name(), layer.source())
        pixel = layer.extent().width() / provider.xSize() if provider.xSize() else 0
        self.crs = LayerCrs(layer.crs(), layer.extent(), pixel)
        self._transform_context = context.transformContext()
        self._missing = {
            number: [
                (_bound(span.min(), -math.inf), _bound(span.max(), math.inf))
                for span in provider.userNoDataValues(number)
            ]
            for number in numbers
        }
        self._ignored = frozenset(
            number
            for number in numbers
            if provider.sourceHasNoDataValue(number) and not provider.useSourceNoDataValue(number)
        )
        self._basemap = self._dataset = None
        # It owns the provider to copy from. A clone of a virtual raster's clone has no pixels.
        self._pipe = QgsRasterPipe()
        self._copy = ""
        if layer.providerType() == "gdal":
            from .datasets import LayerDataset

            self._dataset = LayerDataset(provider)
        elif is_web_map(provider):
            from .basemaps import Basemap

            self.crs.boundless = True
            self._basemap = Basemap(TileReader(provider, self.name), self.name, self.crs)
        elif provider.xSize() and provider.ySize():
            self._pipe.set(provider.clone())
        else:
            raise UserError(
                tr(
                    "'{name}' is a map service without pixels of its own. Save the area that "
                    "you need as a GeoTIFF (Export > Save As), and use that."
                ).format(name=self.name)
            )

    def outline(self, crs: QgsCoordinateReferenceSystem) -> QgsGeometry | None:
        """Return the layer's extent as a polygon in ``crs``, or None for a web map."""
        transform = transform_between(self.crs, crs, self._transform_context)
        return None if self.crs.boundless else box_outline(self.crs.box, transform)

    def cover(self, other: RasterInput | VectorInput, pixel_metres: float | None = None) -> None:
        """If this is a web map, select the extent of the ``other`` layer for download."""
        if self.crs.boundless and (outline := other.outline(self.crs)) is not None:
            self.crs.narrow(outline.boundingBox(), pixel_metres)

    def open(self, job: Job) -> Raster:
        """Open the layer with GDAL, or a temporary copy if GDAL would give other pixels."""
        from ...core.raster.reading import Raster, RasterSource
        from .exporting import export_pixels

        source = RasterSource(
            "", self.name, crs_to_wkt(self.crs) or None, keep_values=self._keep_values
        )
        if self._basemap is not None:
            return Raster(replace(source, path=self._basemap.fetch(job)))
        source = replace(source, missing_ranges=self._missing, ignore_nodata=self._ignored)
        if self._dataset is not None and not self._copy:
            found = self._dataset.open(source, job)
            if isinstance(found, Raster):
                return found
            self._pipe.set(found)
        self._copy = self._copy or export_pixels(self._pipe, self.name, job)
        return Raster(replace(source, path=self._copy))

    def open_image(self, job: Job) -> Raster:
        """Open a raster of measurements. Refuse a colour palette, and warn if there is no CRS."""
        from ...core.raster.images import correct_band_tags

        raster = correct_band_tags(self.open(job), job)
        if any(band.colour == "palette" for band in raster.bands):
            raise UserError(
                tr(
                    "'{name}' has a colour palette, so its values are classes, not measurements. "
                    "Turn it into class shares with 'Land-cover composition' (geoslic:composition) "
                    "and segment those. If it is a scanned picture, convert it with 'PCT to RGB'."
                ).format(name=self.name)
            )
        if not raster.grid.crs:
            if raster.grid.georeferenced:
                message = tr(
                    "'{name}' has no CRS, so its map units are taken as metres. Assign a CRS in "
                    "the layer's properties if they are not."
                )
            else:
                message = tr(
                    "'{name}' is not on a map grid, so results are in pixel coordinates and a "
                    "pixel is taken as one metre. Georeference or warp it for true lengths."
                )
            job.feedback.warn(message.format(name=self.name))
        return raster


def _bound(value: float, open_end: float) -> float:
    return open_end if math.isnan(value) else value
