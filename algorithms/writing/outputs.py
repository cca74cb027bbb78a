"""An algorithm's outputs. Files reach their names only when the whole run has succeeded."""

from __future__ import annotations

import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any, Callable

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsField,
    QgsFields,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterRasterDestination,
    QgsProperty,
    QgsWkbTypes,
)

from ...core.raster.grid import Grid
from ...core.raster.writing import check_format, write_raster
from ...core.runtime import Job, UserError, tr
from ..reading.sources import Place, Source
from .clashes import refuse_clashes, table_place
from .sinks import Sink
from .staging import StagedFile, StagedTable, cannot_write
from .styling import LayerStyle, Style

# "memory:", "ogr:dbname=...", "postgres://...", but not a Windows drive.
_PROVIDER_PREFIX = re.compile(r"[A-Za-z]\w+:")
_NO_GEOMETRY = QgsWkbTypes.Type.NoGeometry
_TEMPORARY = "TEMPORARY_OUTPUT"


class Outputs:
    """Creates the outputs of one run, and collects their results."""

    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        job: Job,
    ) -> None:
        self._algorithm = algorithm
        self._parameters = dict(parameters)
        self._context = context
        self._job = job
        self._files: dict[str, StagedFile] = {}
        self._sinks: list[Sink] = []
        self._tables: list[StagedTable] = []
        self._results: dict[str, Any] = {}
        self._loading_before = set(context.layersToLoadOnCompletion())
        self._committed = False
        self.styles: list[LayerStyle] = []

    def wanted(self, name: str) -> bool:
        """Whether the user asked for this output. Skip the work for one that is not."""
        return bool(self._destination(name))

    def in_memory(self, name: str) -> bool:
        """Whether a feature output goes to a memory layer."""
        destination = self._destination(name)
        return destination == _TEMPORARY or destination.startswith("memory:")

    def check(self, sources: list[Source]) -> None:
        """Find unwritable or clashing outputs before the long work starts."""
        definitions = self._algorithm.destinationParameterDefinitions()
        targets: list[Place] = []
        for definition in definitions:
            name = definition.name()
            # An output that a script leaves out is made if the dialog would make it.
            if name not in self._parameters and definition.createByDefault():
                self._parameters[name] = _TEMPORARY
            if not self.wanted(name):
                continue
            is_sink = isinstance(definition, QgsProcessingParameterFeatureSink)
            if is_sink and (self.in_memory(name) or self._goes_to_provider(name)):
                targets += filter(None, [self._replaced_table(name)])
                continue
            target = self._file_name(definition)
            if isinstance(definition, QgsProcessingParameterRasterDestination):
                check_format(target)
            if target.startswith("/vsi"):
                raise cannot_write(target, tr("it is not on a disk"))
            targets.append(Place(target))
            self._files[name] = StagedFile(target)
        refuse_clashes(targets, sources)
        # A run without files makes sense if it gives numbers.
        kinds = [output.type() for output in self._algorithm.outputDefinitions()]
        if "outputNumber" not in kinds and not any(self.wanted(one.name()) for one in definitions):
            raise UserError(tr("No output is chosen. Choose at least one."))

    def raster(
        self,
        name: str,
        grid: Grid,
        rows: Callable[[int, int], np.ndarray],
        style: Style | None = None,
        **options: Any,
    ) -> None:
        """Write a raster output if it is wanted. ``options`` go to ``write_raster``."""
        if self.wanted(name):
            write_raster(self._files[name].path, grid, rows, self._job, **options)
            self._made(name, LayerStyle(str(self._files[name].target), style, {}, False))

    def html(self, name: str, page: str) -> None:
        """Write a report if it is wanted."""
        if self.wanted(name):
            staged = self._files[name]
            try:
                Path(staged.path).write_text(page, encoding="utf-8")
            except OSError as error:
                raise cannot_write(str(staged.target), error.strerror or "") from error
            self._results[name] = str(staged.target)

    def sink(
        self,
        name: str,
        fields: Iterable[QgsField],
        geometry_type: Any,
        crs: QgsCoordinateReferenceSystem,
        style: Style | None = None,
    ) -> Sink:
        """Open a feature output that is ``wanted``."""
        staged = self._files.get(name)
        path = staged.path if staged else ""
        is_geopackage = path.lower().endswith(".gpkg")
        table, aliases = QgsFields(), {}
        for field in map(QgsField, fields):
            if field.alias():
                aliases[field.name()] = field.alias()
            if not is_geopackage:
                # Newer QGIS warns of each alias that a format cannot hold; the style sets them.
                field.setAlias("")
            table.append(field)
        parameters = self._parameters if staged is None else {name: self._staged_value(name)}
        replaced = self._replaced_table(name)
        if replaced and replaced.table and replaced.path.lower().endswith(".gpkg"):
            self._tables.append(StagedTable(*replaced))
        # GDAL would build the index on closing the file, which for minutes nothing could stop.
        index_later = is_geopackage and geometry_type != _NO_GEOMETRY
        options = {"layerOptions": ["SPATIAL_INDEX=NO"]} if index_later else {}
        try:
            sink, identifier = self._algorithm.parameterAsSink(
                parameters, name, self._context, table, geometry_type, crs, **options
            )
        except QgsProcessingException as error:
            raise cannot_write(self._destination(name), str(error)) from error
        if staged is not None:
            identifier = identifier.replace(staged.path, str(staged.target))
        self._made(name, LayerStyle(identifier, style, aliases, not crs.isValid()))
        self._sinks.append(Sink(sink, table, identifier, path, index_later, self._job))
        return self._sinks[-1]

    def commit(self) -> dict[str, Any]:
        """Close everything, move files into place, and give the results."""
        for sink in self._sinks:
            sink.close()
        files = [staged for name, staged in self._files.items() if name in self._results]
        self._job.check()
        for staged in files:
            staged.check()
        for staged in files:
            staged.commit()
        for table in self._tables:
            table.commit()
        self._committed = True
        return self._results

    def discard(self) -> None:
        """Remove whatever ``commit`` has not moved into place."""
        for sink in self._sinks:
            sink.abandon()
        for staged in self._files.values():
            staged.discard()
        if not self._committed:
            for table in reversed(self._tables):
                table.restore()
            loading = self._context.layersToLoadOnCompletion()
            self._context.setLayersToLoadOnCompletion(
                {key: loading[key] for key in loading if key in self._loading_before}
            )

    def _made(self, name: str, style: LayerStyle) -> None:
        self._results[name] = style.identifier
        self.styles.append(style)

    def _destination(self, name: str) -> str:
        value = self._parameters.get(name)
        if isinstance(value, QgsProcessingOutputLayerDefinition):
            value = value.sink
        if isinstance(value, QgsProperty):
            value = value.valueAsString(self._context.expressionContext())[0]
        return str(value) if value else ""

    def _appends(self, name: str) -> bool:
        value = self._parameters.get(name)
        return isinstance(value, QgsProcessingOutputLayerDefinition) and value.useRemapping()

    def _replaced_table(self, name: str) -> Place | None:
        return None if self._appends(name) else table_place(self._destination(name))

    def _goes_to_provider(self, name: str) -> bool:
        return self._appends(name) or bool(_PROVIDER_PREFIX.match(self._destination(name)))

    def _file_name(self, definition: Any) -> str:
        """The final path. For a layer, asking also tells QGIS to load it if the user wants."""
        arguments = self._parameters, definition.name(), self._context
        if isinstance(definition, QgsProcessingParameterFileDestination):
            return str(self._algorithm.parameterAsFileOutput(*arguments))
        path = str(self._algorithm.parameterAsOutputLayer(*arguments))
        if not Path(path).suffix:
            path = f"{path}.{definition.defaultFileExtension()}"
        return path

    def _staged_value(self, name: str) -> QgsProcessingOutputLayerDefinition:
        staged = QgsProcessingOutputLayerDefinition(self._files[name].path)
        value = self._parameters[name]
        if isinstance(value, QgsProcessingOutputLayerDefinition):
            staged.createOptions = value.createOptions
        return staged
