"""Copy a layer's pixels to a GeoTIFF through its QGIS provider.

This is the fallback for layers that GDAL cannot read as QGIS does, such as WCS layers and virtual
rasters.
"""

from __future__ import annotations

import re
import uuid
from contextlib import suppress
from pathlib import Path

from osgeo import gdal
from qgis.core import (
    QgsCoordinateTransformContext,
    QgsProcessingUtils,
    QgsRasterBlockFeedback,
    QgsRasterDataProvider,
    QgsRasterFileWriter,
    QgsRasterPipe,
)

from ...core.raster.credentials import redact
from ...core.raster.gdal_calls import gdal_errors
from ...core.runtime import Job, UserError, tr
from .backoff import Backoff


def export_pixels(pipe: QgsRasterPipe, name: str, job: Job) -> str:
    """Write a temporary GeoTIFF with all pixels of the pipe's provider, and return its path."""
    provider = pipe.provider()
    path = Path(QgsProcessingUtils.tempFolder()) / f"{uuid.uuid4().hex}.tif"

    def explain(reason: str) -> str:
        message = tr(
            "Cannot copy the pixels of '{name}'. Save it as a GeoTIFF (Export > Save As), "
            "and use that."
        ).format(name=name)
        return f"{message} ({redact(reason, provider.dataSourceUri())})" if reason else message

    def write(feedback: QgsRasterBlockFeedback) -> bool:
        size = provider.xSize(), provider.ySize()
        place = provider.extent(), provider.crs(), QgsCoordinateTransformContext()
        # The writer takes a block that cannot be read for nodata, so GDAL's errors must be caught.
        with gdal_errors(explain):
            status = QgsRasterFileWriter(str(path)).writeRaster(pipe, *size, *place, feedback)
        return status == QgsRasterFileWriter.WriterError.NoError and not feedback.errors()

    try:
        written, replies = Backoff(name, provider.dataSourceUri()).retry(write, job)
        if replies.failures or not written:
            raise UserError(explain(next(iter(replies.failures.values()), "")))
        with gdal_errors(explain):
            _describe_bands(provider, str(path))
    except BaseException:
        with suppress(OSError):
            path.unlink()
        raise
    return str(path)


def _describe_bands(provider: QgsRasterDataProvider, path: str) -> None:
    """Copy the provider's band names and colour interpretations, which the writer omits."""
    dataset = gdal.Open(path, gdal.GA_Update)
    if dataset.RasterCount == provider.bandCount():
        for number in range(1, dataset.RasterCount + 1):
            colour = provider.colorInterpretation(number)
            code = int(getattr(colour, "value", colour))
            # Up to alpha, QGIS numbers them as GDAL does.
            known = code if gdal.GCI_RedBand <= code <= gdal.GCI_AlphaBand else gdal.GCI_Undefined
            dataset.GetRasterBand(number).SetColorInterpretation(known)
            # QGIS gives "Band 1: name", or only "Band 1", in the language of its interface.
            name = re.sub(r"^[^:]*\d[^:]*(: |$)", "", provider.generateBandName(number))
            dataset.GetRasterBand(number).SetDescription(name)
    dataset.FlushCache()
