"""Find the files and tables that a layer reads, whatever its provider.

Outputs are checked against these, so that a run never overwrites one of its inputs.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from typing import TYPE_CHECKING, NamedTuple

from osgeo import gdal
from qgis.core import (
    QgsMapLayer,
    QgsProject,
    QgsProviderRegistry,
    QgsRasterDataProvider,
    QgsVectorLayer,
    QgsVirtualLayerDefinition,
)
from qgis.PyQt.QtCore import QThread, QUrl, QUrlQuery

from ...core.raster.gdal_calls import gdal_errors
from ...core.runtime import UserError

if TYPE_CHECKING:
    from ...core.files.places import FileLocation


class LayerSource(NamedTuple):
    """Holds a layer's provider key and URI. Unlike a layer, it can be passed to another thread."""

    provider: str
    uri: str

    def places(self) -> Iterator[FileLocation]:
        """Yield each file or table that the layer reads, also through VRTs and virtual layers."""
        from ...core.files.places import FileLocation, files_behind, files_in

        parts = QgsProviderRegistry.instance().decodeUri(*self)
        path, table = parts.get("path") or "", parts.get("layerName") or ""
        url = QUrl.fromEncoded(self.uri.encode())
        if self.provider in ("gdal", "ogr"):
            name = self.uri.split("|")[0]
            table = table or _only_table(name, self.provider, parts.get("layerId") or 0)
            if "select " in (parts.get("subset") or "").lower():
                table = ""
            own = files_in(path) | files_in(name)
            yield from (
                FileLocation(file, table if file in own else "")
                for file in own | files_behind(name)
            )
        elif self.provider == "virtual":
            definition = QgsVirtualLayerDefinition.fromUrl(url)
            yield from map(FileLocation, files_in(definition.filePath()))
            for each in definition.sourceLayers():
                yield from LayerSource(each.provider(), each.source()).places()
        elif self.provider == "virtualraster":
            decoded = QgsRasterDataProvider.decodeVirtualRasterProviderUri(self.uri)[0]
            for each in decoded.rInputLayers:
                yield from LayerSource(each.provider, each.uri).places()
        else:
            tiles = QUrlQuery(self.uri).queryItemValue(
                "url", QUrl.ComponentFormattingOption.FullyDecoded
            )
            for name in (
                path,
                url.toLocalFile(),
                QUrl(tiles).toLocalFile(),
                self.uri.split("?")[0],
            ):
                yield from (FileLocation(file, table) for file in files_in(name))


def sources_of(layer: QgsMapLayer, depth: int = 8) -> list[LayerSource]:
    """Return the layer's source, and those of the layers that it joins or depends on."""
    found = [LayerSource(layer.providerType(), layer.source())]
    if isinstance(layer, QgsVectorLayer) and depth:
        project = layer.project() or QgsProject.instance()
        others = [join.joinLayer() for join in layer.vectorJoins()]
        others += [project.mapLayer(each.layerId()) for each in layer.dependencies()]
        for other in filter(lambda each: each is not None, others):
            found += sources_of(other, depth - 1)
    return found


def edited_sources(project: QgsProject | None) -> list[LayerSource]:
    """Return the sources of the layers in edit mode, or none outside the project's thread."""
    if project is None or project.thread() != QThread.currentThread():
        return []
    layers = project.mapLayers().values()
    return [LayerSource(each.providerType(), each.source()) for each in layers if each.isEditable()]


def _only_table(name: str, provider: str, index: int) -> str:
    """Return the name of the table that a source without a layer name refers to."""
    with suppress(UserError), gdal_errors(str):
        dataset = gdal.OpenEx(name, gdal.OF_VERBOSE_ERROR)
        if provider == "ogr":
            return str(dataset.GetLayer(index).GetName()) if dataset.GetLayerCount() else ""
        return str(dataset.GetMetadataItem("IDENTIFIER") or "")
    return ""
