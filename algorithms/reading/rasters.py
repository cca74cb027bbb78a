"""Raster layers as input to the core."""

from __future__ import annotations

import math
import uuid
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsGeometry,
    QgsProcessingContext,
    QgsProcessingUtils,
    QgsProviderRegistry,
    QgsRasterBlockFeedback,
    QgsRasterFileWriter,
    QgsRasterLayer,
    QgsRasterPipe,
)

from ...core.runtime import Job, UserError, tr
from .crs import Frame, crs_to_wkt
from .placing import placement
from .tiles import TileReader, is_web_map
from .vectors import VectorInput, box_outline

if TYPE_CHECKING:
    from ...core.raster.reading import Raster


class RasterInput:
    """What a raster layer says of itself, copied in the main thread."""

    def __init__(self, layer: QgsRasterLayer, context: QgsProcessingContext) -> None:
        provider = layer.dataProvider()
        numbers = range(1, layer.bandCount() + 1)
        self.name = layer.name()
        pixel = layer.extent().width() / provider.xSize() if provider.xSize() else 0
        self.crs = Frame(layer.crs(), layer.extent(), pixel)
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
        self._path = _gdal_name(layer.source()) if layer.providerType() == "gdal" else ""
        self._provider = self._basemap = None
        if not self._path and is_web_map(provider):
            from .basemaps import Basemap

            self.crs.boundless = True
            self._basemap = Basemap(TileReader(provider), self.name, self.crs)
        elif not self._path:
            if not provider.xSize() or not provider.ySize():
                raise UserError(
                    tr(
                        "'{name}' is a map service without pixels of its own. Save the area that "
                        "you need as a GeoTIFF (Export > Save As), and use that."
                    ).format(name=self.name)
                )
            self._provider = provider.clone()

    def outline(self, crs: QgsCoordinateReferenceSystem) -> QgsGeometry | None:
        """The layer's extent, in ``crs``; None for a web map."""
        transform = placement(self.crs, crs, self._transform_context)
        return None if self.crs.boundless else box_outline(self.crs.box, transform)

    def cover(self, other: RasterInput | VectorInput, pixel_metres: float | None = None) -> None:
        """If this is a web map, have it read where the ``other`` layer lies."""
        if self.crs.boundless and (outline := other.outline(self.crs)) is not None:
            self.crs.narrow(outline.boundingBox(), pixel_metres)

    def open(self, job: Job) -> Raster:
        """Open it with GDAL. A layer from another provider is copied to a temporary file first."""
        from ...core.raster.reading import Raster, RasterSource

        source = RasterSource(self._path, self.name, crs_to_wkt(self.crs) or None)
        if self._basemap is not None:
            return Raster(replace(source, path=self._basemap.fetch(job)))
        if self._provider is not None:
            return Raster(replace(source, path=self._export(job), missing_ranges=self._missing))
        return Raster(replace(source, missing_ranges=self._missing, ignore_nodata=self._ignored))

    def open_image(self, job: Job) -> Raster:
        """``open`` for a raster whose values are measurements, with a word on unknown units."""
        from ...core.raster.images import with_true_tags

        raster = with_true_tags(self.open(job), job)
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

    def _export(self, job: Job) -> str:
        provider, self._provider = self._provider, None
        if provider is None:
            return self._path
        self._path = str(Path(QgsProcessingUtils.tempFolder()) / f"{uuid.uuid4().hex}.tif")
        size, extent = (provider.xSize(), provider.ySize()), provider.extent()
        pipe = QgsRasterPipe()
        pipe.set(provider)
        feedback = QgsRasterBlockFeedback()
        feedback.progressChanged.connect(lambda _: job.feedback.cancelled() and feedback.cancel())
        writer = QgsRasterFileWriter(self._path)
        failure = writer.writeRaster(
            pipe, *size, extent, self.crs, self._transform_context, feedback
        )
        job.check()
        if failure != QgsRasterFileWriter.WriterError.NoError:
            raise UserError(
                tr(
                    "Cannot copy the pixels of '{name}'. Save it as a GeoTIFF (Export > Save As), "
                    "and use that."
                ).format(name=self.name)
            )
        return self._path


def _bound(value: float, open_end: float) -> float:
    return open_end if math.isnan(value) else value


def _gdal_name(source: str) -> str:
    """A layer's source without the options that QGIS appends after a bar."""
    if "|" not in source:
        return source
    registry = QgsProviderRegistry.instance()
    parts = registry.decodeUri("gdal", source)
    parts.pop("openOptions", None)
    return str(registry.encodeUri("gdal", parts))
