"""Parse the value of an output parameter into a file path, a table name and related options."""

from __future__ import annotations

import re
from pathlib import Path
from typing import Any, NamedTuple

from qgis.core import (
    QgsDataSourceUri,
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
    QgsProperty,
)

from ...core.files.databases import DRIVERS

TEMPORARY = "TEMPORARY_OUTPUT"
# "memory:", "postgres://...", but not a Windows drive.
_PROVIDER = re.compile(r"([A-Za-z]\w+):(?://)?(.*)", re.DOTALL)


class Destination(NamedTuple):
    """Describes where an output goes: a file, a table in a file, or another QGIS provider.

    ``path`` is empty for destinations that only QGIS can write, such as memory and PostGIS layers.
    """

    text: str  # empty if the output is not wanted
    path: str = ""
    table: str = ""
    geometry_column: str = ""
    spatialite: bool = False
    definition: Any = None  # QGIS's, with the project to load into, the encoding and the like

    @property
    def direct(self) -> bool:
        """Return whether it is a layer in a file without transactions, such as a spreadsheet."""
        return (
            bool(self.table)
            and not self.spatialite
            and Path(self.path).suffix.lower() not in DRIVERS
        )

    @property
    def in_memory(self) -> bool:
        """Return whether a feature output with this destination becomes a memory layer."""
        return self.text == TEMPORARY or self.text.startswith("memory:")


def read_destination(value: Any, context: QgsProcessingContext) -> Destination:
    """Parse a path, provider URI, property or output layer definition into a ``Destination``."""
    definition = value if isinstance(value, QgsProcessingOutputLayerDefinition) else None
    value = value if definition is None else definition.sink
    if isinstance(value, QgsProperty):
        value = value.valueAsString(context.expressionContext())[0]
    found = Destination(text := str(value) if value else "", definition=definition)
    if text == TEMPORARY or (definition is not None and definition.useRemapping()):
        return found
    if match := _PROVIDER.fullmatch(text):
        provider, text = match.groups()
        if provider not in ("ogr", "spatialite"):
            return found
        if (uri := QgsDataSourceUri(text)).database():
            table = uri.table() or Path(uri.database()).stem
            table = "" if uri.database().lower().endswith(".shp") else table
            spatialite = provider == "spatialite"
            return Destination(
                found.text, uri.database(), table, uri.geometryColumn(), spatialite, definition
            )
    path, _, table = text.partition("|layername=")
    return found._replace(path=path, table=table if Path(path).suffix.lower() in DRIVERS else "")
