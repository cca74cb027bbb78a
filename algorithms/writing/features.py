"""Check, open and finish one vector output.

Features are written to a staged file, which is a temporary file that replaces the destination only
when the whole run has succeeded. ``Outputs`` creates one ``FeatureOutput`` per vector output.
"""

from __future__ import annotations

import re
from functools import partial
from pathlib import Path
from typing import Any, Callable

from qgis.core import (
    QgsField,
    QgsFields,
    QgsProcessing,
    QgsProcessingOutputLayerDefinition,
    QgsWkbTypes,
)

from ...core.files.databases import DRIVERS, Table, check_layer_name
from ...core.files.escaping import escape_for
from ...core.files.features import build_index, check_count
from ...core.files.staging import StagedFile
from ...core.runtime import Job, tr
from .columns import is_integer, is_text
from .destinations import Destination
from .formats import can_be_read, field_names, holds_fields, try_format
from .sinks import GeoPackageSink, Sink

# Takes (parameter value, fields, geometry type, CRS, layerOptions=), and returns a QGIS sink and
# its identifier.
Opener = Callable[..., tuple[Any, str]]


class FeatureOutput:
    """Manages one vector output of a run.

    ``staged`` is the temporary version of the output file, or a temporary file with the layer that
    will be copied into a database. It is None if QGIS writes to the destination directly.
    """

    def __init__(self, destination: Destination, opener: Opener, job: Job) -> None:
        self.destination, self._opener, self._job = destination, opener, job
        self.staged: StagedFile | None = None
        self.sink: Sink | None = None
        self.renamed: dict[str, str] = {}  # the fields whose names the format cannot hold
        self._key, self._geometry_name, self._index_later = "", "", False

    def stage(self, kind: Any, durable: bool) -> StagedFile:
        """Create the staged file, and check that its format can hold the source type ``kind``."""
        path, table = self.destination.path, self.destination.table
        if not table:
            # The layer is named after the file, and GDAL fails silently on this reserved name.
            if re.fullmatch(r"(?i)sqlite_.*\.gpkg", Path(path).name):
                check_layer_name(path, Path(path).stem)
            # GDAL would silently give the files of "A.SHP" lower-case extensions.
            self.staged = StagedFile(re.sub(r"(?i)\.shp$", ".shp", path), durable)
            try_format(self.staged, kind, self._open)
            return self.staged
        geopackage = path.lower().endswith(".gpkg")
        # Staging in the target's format keeps the field types. GDAL does not list an SQLite table
        # without geometry, so such a table is staged in a GeoPackage.
        like = ".gpkg" if geopackage or kind == QgsProcessing.SourceType.TypeVector else ".sqlite"
        self.staged = StagedFile(path, False, like)
        if geopackage:
            try_format(self.staged, kind, self._open)
        return self.staged

    def open(self, fields: list[QgsField], geometry_type: Any, crs: Any, plain: bool) -> Sink:
        """Return the sink, with field names and layer options adapted to the format.

        ``plain`` allows the fast GeoPackage writer; see ``Outputs.sink``.
        """
        path = self.staged.path if self.staged else ""
        suffix, table = Path(path).suffix.lower(), QgsFields()
        escape = escape_for(self._name)
        names = [field.name() for field in fields if holds_fields(path)]
        # Without a path it may append to a layer, whose fields have their names already.
        if escape is not None and self.destination.path:
            names = [escape(name) for name in names]
        names = field_names(path or self.destination.path, names)
        for field, name in zip(map(QgsField, fields), names):
            if name != field.name():
                self.renamed[field.name()] = name
                field.setName(name)
            if escape is not None and is_text(field):
                field.setLength(0)  # escaped text is longer
            if suffix != ".gpkg":
                # Newer QGIS warns of each alias that a format cannot hold; the style sets them.
                field.setAlias("")
            table.append(field)
        if self.renamed:
            message = tr("The format of '{name}' needs other field names: {names}.")
            pairs = ", ".join(map(" → ".join, self.renamed.items()))
            self._job.feedback.info(message.format(name=self._name, names=pairs))
        if not holds_fields(path):
            self._job.feedback.warn(tr("DXF holds the shapes, but not their fields."))
        options, key = [], -1
        if suffix in DRIVERS:
            geopackage = self._name.lower().endswith(".gpkg")
            # In SQLite, QGIS itself renames a field that has the name of the id column.
            if geopackage:
                self._key = _key_name(table, "fid")
                key = table.lookupField(self._key)
                options.append(f"FID={self._key if key < 0 else table[key].name()}")
            self._geometry_name = self.destination.geometry_column or (
                "geom" if geopackage else "GEOMETRY"
            )
            while table.lookupField(self._geometry_name) >= 0:
                self._geometry_name += "_1"
            options.append(f"GEOMETRY_NAME={self._geometry_name}")
            options += ["LAUNDER=NO"] * (bool(self.destination.table) and suffix != ".gpkg")
        bulk_load = plain and suffix == ".gpkg" and key < 0
        if suffix == ".gpkg":
            indexed = geometry_type != QgsWkbTypes.Type.NoGeometry and not self.destination.table
            # GDAL would build the index on closing, which takes minutes and cannot be cancelled.
            options.append(f"SPATIAL_INDEX={'YES' if indexed and bulk_load else 'NO'}")
            self._index_later = indexed and not bulk_load
        opener = partial(self._open, table, geometry_type, crs, layerOptions=options)
        deferred = self.staged is None and not self.destination.in_memory
        make = GeoPackageSink if bulk_load else Sink
        self.sink = make(opener, table, self._name, self._job, key, deferred, path)
        return self.sink

    def close(self) -> None:
        """Finish writing, and check that the file has all features."""
        if self.sink is not None:
            self.sink.close()
            if self.staged is not None and can_be_read(self.staged.path):
                if self._index_later:
                    with self._job.step(0, tr("Building the spatial index")):
                        build_index(self.staged.path, self._name, self._job)
                check_count(self.staged.path, self.sink.count, self._name)

    @property
    def table(self) -> Table:
        """Return the description of the staged layer that ``Database`` needs to copy it."""
        source = self.staged.path if self.staged else ""
        return Table(source, self.destination.table, self._geometry_name, self._key)

    @property
    def identifier(self) -> str:
        """Return the URI or layer id by which QGIS loads the finished output."""
        if self.staged is None:
            return self.sink.identifier if self.sink else ""
        table = self.destination.table
        return f"{self.staged.name}|layername={table}" if table else self.staged.name

    @property
    def _name(self) -> str:
        return self.staged.name if self.staged else self.destination.text

    def _open(self, *layout: Any, path: str = "", **options: Any) -> tuple[Any, str]:
        given = self.destination.definition
        if self.staged is None:
            return self._opener(given or self.destination.text, *layout, **options)
        value = QgsProcessingOutputLayerDefinition(path or self.staged.asked)
        if given is not None:
            value.createOptions = given.createOptions
        return self._opener(value, *layout, **options)


def _key_name(fields: QgsFields, name: str) -> str:
    """Return a name for the feature id column that is not the name of a non-integer field."""
    while (place := fields.lookupField(name)) >= 0 and not is_integer(fields[place]):
        name += "_1"
    return name
