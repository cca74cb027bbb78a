"""Read the lines of a GeoPackage or shapefile directly with OGR.

This is about three times as fast as reading through QGIS. It handles only 2D lines and polygons
without curves, and callers fall back on QGIS for anything else.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from typing import TYPE_CHECKING, NamedTuple

from osgeo import ogr
from qgis.core import QgsProviderRegistry, QgsVectorLayer

from ...core.raster.gdal_calls import gdal_errors
from ...core.runtime import Job, UserError

if TYPE_CHECKING:
    from ...core.geometry.linework import Linework
    from ...core.geometry.plane import LocalPlane

# How the WKB of 2D lines and polygons, single or multiple, begins.
_PLAIN_HEADERS = tuple(bytes([1, kind, 0, 0, 0]) for kind in (2, 3, 5, 6))


class PlainFile(NamedTuple):
    """Identifies a layer in a file by its path, its table name and its number of features."""

    path: str
    table: str | None
    features: int

    @classmethod
    def of(cls, layer: QgsVectorLayer | None) -> PlainFile | None:
        """Return the layer's file, or None for other formats and for filtered or edited layers."""
        if layer is None or layer.providerType() != "ogr" or layer.isEditable():
            return None
        parts = QgsProviderRegistry.instance().decodeUri("ogr", layer.source())
        path, table = parts.get("path"), parts.get("layerName") or None
        whole = layer.source() in (path, f"{path}|layername={table}") and not layer.subsetString()
        if not whole or layer.storageType() not in ("GPKG", "ESRI Shapefile"):
            return None
        return cls(path, table, layer.featureCount())

    def lines(self, plane: LocalPlane, job: Job) -> Linework | None:
        """Return the lines and rings, or None if QGIS has to read, repair or report something."""
        from ...core.geometry.linework import Linework

        lines, count = Linework(plane, job), 0

        def wkb(layer: ogr.Layer) -> Iterator[bytes]:
            nonlocal count
            while (feature := layer.GetNextFeature()) is not None:
                if not count % 256:
                    job.advance(min(count / max(self.features, 1), 1))
                geometry = feature.GetGeometryRef()
                data = b"" if geometry is None else geometry.ExportToIsoWkb(ogr.wkbNDR)
                if not data.startswith(_PLAIN_HEADERS):
                    return
                count += 1
                yield data

        with suppress(UserError), gdal_errors(str):
            dataset = ogr.Open(self.path)
            layer = None if dataset is None else dataset.GetLayer(self.table or 0)
            if layer is not None and (self.table or dataset.GetLayerCount() == 1):
                lines.add_wkb(wkb(layer))
                if count == self.features and len(lines.runs):
                    return lines
        return None
