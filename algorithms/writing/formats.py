"""Check, before the processing starts, whether a vector format can hold an output.

What a format accepts depends on the versions of GDAL and QGIS, so it is tested by writing and
loading a sample feature. This module also knows each format's limits on field names.
"""

from __future__ import annotations

import re
from functools import partial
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
from ...core.files.names import fit_names
from ...core.files.staging import StagedFile
from ...core.runtime import tr
from .columns import make_field

_SHAPES = {
    QgsProcessing.SourceType.TypeVector: "",
    QgsProcessing.SourceType.TypeVectorLine: "LINESTRING(0 0, 1 1)",
}
_SAFE_LAYER_NAME = re.compile(r"(?i)(?!gpkg)[^\W_][\w .-]*")
# The most bytes in a field name, and the characters that GDAL replaces with an underscore.
_NAME_BYTES = {".shp": 10, ".tab": 31, ".mif": 31, ".gdb": 64}
_REPLACED = {".shp": ":", ".sqlite": "[-'#]", ".gml": r"\W", ".tab": r"\W", ".gdb": r"\W"}
_ANY_NAME = ("", ".geojson", ".geojsonl", ".geojsons", ".json", ".fgb", ".xlsx", ".ods")


def field_names(path: str, names: list[str]) -> list[str]:
    """Return the names, changed where the file's format would truncate or confuse them."""
    suffix = Path(path).suffix.lower()
    if suffix in _ANY_NAME:
        return names
    return fit_names(names, _NAME_BYTES.get(suffix, 1000), _REPLACED.get(suffix, "_"))


def holds_fields(path: str) -> bool:
    """Return whether the format stores attributes, which DXF does not."""
    return not path.lower().endswith(".dxf")


def can_be_read(path: str) -> bool:
    """Return whether GDAL can read the format back, which it cannot do with an SQL dump."""
    return not path.lower().endswith(".sql")


def try_format(staged: StagedFile, kind: Any, open_sink: Callable[..., tuple[Any, str]]) -> None:
    """Write and load one feature, and raise UserError with the likely cause if that fails."""
    path = Path(staged.path)
    geopackage = path.suffix.lower() == ".gpkg"
    if geopackage and "%" not in staged.path and _SAFE_LAYER_NAME.fullmatch(path.stem):
        return
    write_sample = partial(_write_sample, kind, holds_fields(staged.path))
    if written := write_sample(open_sink):
        staged.learn_from_sample(written)
        return
    staged.check_room()
    if write_sample(partial(open_sink, path=str(path.with_name(f"plain{path.suffix}")))):
        why = tr(
            "That format names its layer after the file, and does not allow this name. Choose "
            "one of letters, digits and underscores that does not begin with 'gpkg'."
        )
    elif geopackage and "%" in staged.path:
        why = tr("This QGIS cannot open a GeoPackage whose path has a % sign. Choose another path.")
    elif _SHAPES.get(kind) == "":
        why = tr("That format cannot hold a table without geometry. Choose .gpkg, .csv or .xlsx.")
    else:
        why = tr("That format cannot hold these features. Choose .gpkg, .shp or .geojson.")
    raise refusal(staged.name, why)


def _write_sample(kind: Any, with_fields: bool, open_sink: Callable[..., tuple[Any, str]]) -> str:
    """Return the path of a file with one feature, or nothing if it cannot be written and loaded."""
    shape = QgsGeometry.fromWkt(_SHAPES.get(kind, "POLYGON((0 0, 1 0, 0 1, 0 0))"))
    fields = QgsFields()
    for name, values in {"label": int, "area": float, "code": str}.items():
        if with_fields:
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
        return ""
    works = works and Path(written).exists() and (not can_be_read(written) or _loads(written))
    return written if works else ""


def _loads(path: str) -> bool:
    options = QgsVectorLayer.LayerOptions(False)
    options.skipCrsValidation = True
    layer = QgsVectorLayer(path, "", "ogr", options)
    loads = layer.isValid() and len(list(layer.getFeatures())) == 1
    sip.delete(layer)
    return bool(loads)
