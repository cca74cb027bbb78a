"""The files and tables that input layers read."""

from __future__ import annotations

from contextlib import suppress
from typing import NamedTuple

from osgeo import gdal
from qgis.core import QgsMapLayer, QgsProviderRegistry

from ...core.raster.gdal_calls import gdal_errors
from ...core.runtime import UserError


class Place(NamedTuple):
    """A whole file, or one table in it."""

    path: str
    table: str = ""


class Source(NamedTuple):
    """Where an input layer comes from."""

    provider: str
    uri: str

    @classmethod
    def of(cls, layer: QgsMapLayer) -> Source:
        return cls(layer.providerType(), layer.source())


def places_of(source: Source) -> list[Place]:
    if source.provider not in ("gdal", "ogr"):
        return []
    parts = QgsProviderRegistry.instance().decodeUri(source.provider, source.uri)
    table = parts.get("layerName") or ""
    names = [source.uri.split("|")[0]]
    paths = {parts.get("path") or names[0]}
    with suppress(UserError), gdal_errors(str):
        while names:
            dataset = gdal.OpenEx(names.pop())
            if not table and dataset.GetLayerCount() and source.provider == "ogr":
                table = dataset.GetLayer(parts.get("layerId") or 0).GetName()
            table = table or dataset.GetMetadataItem("IDENTIFIER") or ""
            found = set(dataset.GetFileList() or []) - paths
            paths |= found
            names += [name for name in found if name.lower().endswith(".vrt")]
    return [Place(path, table) for path in paths]
