"""Finding out, before the work, whether a vector format can hold an output."""

from __future__ import annotations

from pathlib import Path
from typing import Any, Callable

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFields,
    QgsGeometry,
    QgsProcessing,
    QgsProcessingException,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt import sip

from ...core.files.failures import refusal
from ...core.files.staging import StagedFile
from ...core.runtime import tr
from .columns import make_field

_SHAPES = {
    QgsProcessing.SourceType.TypeVector: "",
    QgsProcessing.SourceType.TypeVectorLine: "LINESTRING(0 0, 1 1)",
}
# Other formats either keep any name, or only ignore its case.
_NAME_BYTES = {".shp": 10, ".tab": 31, ".mif": 31, ".gdb": 64}
_ANY_NAME = ("", ".geojson", ".geojsonl", ".geojsons", ".json", ".fgb", ".xlsx", ".ods")


def name_limit(path: str) -> int | None:
    """Return the most bytes in a field name, or None if the format keeps any name."""
    suffix = Path(path).suffix.lower()
    return None if suffix in _ANY_NAME else _NAME_BYTES.get(suffix, 1000)


def holds_fields(path: str) -> bool:
    return not path.lower().endswith(".dxf")


def can_be_read(path: str) -> bool:
    return not path.lower().endswith(".sql")


def try_format(staged: StagedFile, kind: Any, open_sink: Callable[..., tuple[Any, str]]) -> None:
    """Write one feature and load it. What works differs from one GDAL and QGIS to the next."""
    geopackage = staged.path.lower().endswith(".gpkg")
    if geopackage and "%" not in staged.path:
        return
    shape = QgsGeometry.fromWkt(_SHAPES.get(kind, "POLYGON((0 0, 1 0, 0 1, 0 0))"))
    fields = QgsFields()
    for name, values in {"label": int, "area": float, "code": str}.items():
        if holds_fields(staged.path):
            field = make_field(name, values)
            field.setLength(9)
            fields.append(field)
    feature = QgsFeature(fields)
    feature.setGeometry(shape)
    feature.setAttributes([1, 0.5, "a"][: len(fields)])
    geometry = QgsWkbTypes.Type.NoGeometry if shape.isNull() else shape.wkbType()
    try:
        sink, written = open_sink(fields, geometry, QgsCoordinateReferenceSystem("EPSG:4326"))
        try:
            works = sink.addFeature(feature)
        finally:
            sip.delete(sink)
    except QgsProcessingException:
        works = False
    if works and Path(written).exists() and (not can_be_read(written) or _loads(written)):
        staged.learn_from_sample(written)
        return
    staged.check_room()
    if geopackage and works:
        why = tr("This QGIS cannot open a GeoPackage whose path has a % sign. Choose another path.")
        raise refusal(staged.name, why)
    elif shape.isNull():
        why = tr("That format cannot hold a table without geometry. Choose .gpkg, .csv or .xlsx.")
        raise refusal(staged.name, why)
    else:
        why = tr("That format cannot hold these features. Choose .gpkg, .shp or .geojson.")
        raise refusal(staged.name, why)


def _loads(path: str) -> bool:
    options = QgsVectorLayer.LayerOptions(False)
    options.skipCrsValidation = True
    layer = QgsVectorLayer(path, "", "ogr", options)
    loads = layer.isValid() and layer.featureCount() == 1
    sip.delete(layer)
    return bool(loads)
