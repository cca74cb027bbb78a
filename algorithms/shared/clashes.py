"""Keeping outputs from overwriting an input, or each other."""

from __future__ import annotations

from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from qgis.core import QgsDataSourceUri, QgsMapLayer, QgsProviderRegistry

from ...core.errors import UserError
from ...core.text import tr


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


def table_place(destination: str) -> Place | None:
    """For a destination such as ``ogr:dbname='a.gpkg' table="b"``."""
    if not destination.startswith("ogr:"):
        return None
    uri = QgsDataSourceUri(destination.removeprefix("ogr:"))
    return Place(uri.database(), uri.table()) if uri.database() else None


def refuse_clashes(targets: list[Place], sources: list[Source]) -> None:
    taken: list[Place] = []
    # Only an existing file can be an input, and finding a mosaic's files takes time.
    if any(Path(target.path).exists() for target in targets):
        taken = [place for source in sources for place in _places(source)]
    for target in targets:
        if any(_overwrites(target, other) for other in taken):
            raise UserError(
                tr(
                    "'{name}' is already an input or another output of this run, and would be "
                    "overwritten. Choose another file name."
                ).format(name=" ".join(target).strip())
            )
        taken.append(target)


def _overwrites(first: Place, second: Place) -> bool:
    apart = first.table and second.table and first.table.lower() != second.table.lower()
    return not apart and Path(first.path).resolve() == Path(second.path).resolve()


def _places(source: Source) -> list[Place]:
    from osgeo import gdal

    from ...core.raster.gdal_calls import gdal_errors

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
