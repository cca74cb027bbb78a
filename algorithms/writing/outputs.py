"""Create an algorithm's outputs so that they appear only when the whole run has succeeded.

Each output is staged: it is written to a temporary file next to its destination. A run calls
``check`` first, then ``raster``, ``html`` or ``sink`` for each output, then ``commit``, and in any
case ``discard``.
"""

from __future__ import annotations

import os
from collections.abc import Iterable
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Any, Callable

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsField,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingUtils,
)

from ...core.files.databases import Database
from ...core.files.escaping import KML_SUFFIXES, escape_for
from ...core.files.failures import cannot_write, refusal
from ...core.files.places import FileLocation, refuse_clashes, refuse_edited
from ...core.files.publishing import publish
from ...core.files.staging import StagedFile
from ...core.raster.grid import Grid
from ...core.raster.writing import check_format, write_raster
from ...core.runtime import Job, UserError, tr
from ..reading.sources import LayerSource
from ..reading.vectors import VectorInput
from .destinations import TEMPORARY, read_destination
from .features import FeatureOutput
from .formats import holds_fields
from .sinks import Sink
from .styling import LayerStyle, Style


class Outputs:
    """Creates the outputs of one run, and collects their results."""

    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        job: Job,
    ) -> None:
        self._algorithm, self._context, self._job = algorithm, context, job
        self._destinations = {}
        for each in algorithm.destinationParameterDefinitions():
            # An output that a script leaves out is made if the dialog would make it.
            value = parameters.get(each.name(), TEMPORARY if each.createByDefault() else None)
            self._destinations[each.name()] = read_destination(value, context)
        self._files: dict[str, StagedFile] = {}
        self._features: dict[str, FeatureOutput] = {}
        self._databases: dict[str, Database] = {}
        self._made: dict[str, LayerStyle | None] = {}  # None for a report
        self.styles: list[LayerStyle] = []

    def wanted(self, name: str) -> bool:
        """Return whether the user requested this output, so that needless work can be skipped."""
        return bool(self._destinations[name].text)

    def in_memory(self, name: str) -> bool:
        """Return whether a feature output goes to a memory layer."""
        return self._destinations[name].in_memory

    def check(self, sources: list[LayerSource], edited: list[LayerSource]) -> None:
        """Stage the outputs, and raise UserError for any that cannot be written safely.

        No output may overwrite another one, the input ``sources``, or the ``edited`` layers.
        """
        wanted = list(filter(self.wanted, self._destinations))
        # A run without any output layer or file is still useful if it returns numbers.
        kinds = [output.type() for output in self._algorithm.outputDefinitions()]
        if not wanted and "outputNumber" not in kinds:
            raise UserError(tr("No output is chosen. Choose at least one."))
        places = [self._stage(name) for name in wanted]
        refuse_clashes(places, lambda: (place for each in sources for place in each.places()))
        if edited:
            refuse_edited(places, [place for each in edited for place in each.places()])
        for staged in self._files.values():
            staged.check_target()

    def check_text(self, name: str, layer: VectorInput, field: str) -> None:
        """Raise UserError if the output's format cannot hold the text in a field of ``layer``.

        If ``field`` is empty, all fields and their names are checked.
        """
        path = self._destinations[name].path
        if path.lower().endswith(KML_SUFFIXES) and (check := escape_for(path)) is not None:
            names = [field] if field else layer.source.fields().names()
            with self._job.step(0):
                values = (each[one] for each in layer.features(self._job) for one in names)
                for value in chain(() if field else names, values):
                    if isinstance(value, str):
                        check(value)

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
            file = self._files[name]
            options["explain"] = lambda reason: str(cannot_write(file.name, reason, file.path))
            write_raster(file.path, grid, rows, self._job, **options)
            self._made[name] = LayerStyle("", style, {}, False, {})

    def html(self, name: str, page: str) -> None:
        """Write a report if it is wanted."""
        if self.wanted(name):
            try:
                Path(self._files[name].path).write_text(page, encoding="utf-8", errors="replace")
            except OSError as error:
                raise cannot_write(self._files[name].name, error) from error
            self._made[name] = None

    def sink(
        self,
        name: str,
        fields: Iterable[QgsField],
        geometry_type: Any,
        crs: QgsCoordinateReferenceSystem,
        style: Style | None = None,
        plain: bool = False,
    ) -> Sink:
        """Open a feature output that is ``wanted``, and return its sink.

        ``plain`` enables a faster writer. The caller must then pass lists of 2D WKB of exactly
        ``geometry_type``, which is a line or polygon type, and rows from ``rows_of``.
        """
        fields, output = list(fields), self._features[name]
        sink = output.open(fields, geometry_type, crs, plain)
        aliases = {field.name(): field.alias() for field in fields if field.alias()}
        style = style if holds_fields(self._destinations[name].path) else None
        renamed = output.renamed
        aliases = {renamed.get(old, old): aliases.get(old, old) for old in (*aliases, *renamed)}
        self._made[name] = LayerStyle("", style, aliases, not crs.isValid(), renamed)
        return sink

    def commit(self) -> dict[str, Any]:
        """Finish all outputs, move them to their destinations, and return the results by name."""
        features = [output for output in self._features.values() if output.sink is not None]
        # Unstaged outputs cannot be rolled back, so they are written after all others.
        for output in sorted(features, key=lambda each: each.staged is None):
            self._job.check()
            output.close()
            if output.staged is not None and output.destination.table:
                self._database(output).tables.append(output.table)
        files = [staged for name, staged in self._files.items() if name in self._made]
        publish(files, [each for each in self._databases.values() if each.tables], self._job)
        results = {}
        for name, style in self._made.items():
            is_sink = name in self._features
            results[name] = self._features[name].identifier if is_sink else self._files[name].name
            if style is not None:
                self.styles.append(style._replace(identifier=results[name]))
                self._load_later(name, results[name])
        return results

    def discard(self) -> None:
        """Remove the temporary files, including any outputs that have not been committed."""
        for output in self._features.values():
            if output.sink is not None:
                output.sink.abandon()
        for staged in {*self._files.values(), *(each.staged for each in self._features.values())}:
            if staged is not None:
                staged.discard()

    def _stage(self, name: str) -> list[FileLocation]:
        """Prepare an output's temporary file, and return the files or tables it will replace."""
        definition = self._algorithm.parameterDefinition(name)
        destination = self._destinations[name]
        is_sink = definition.type() == "sink"
        if not is_sink or (destination.path and not destination.table):
            path = self._file_name(definition, destination.path or destination.text)
            destination = destination._replace(path=path, table="")
        if destination.path.startswith("/vsi"):
            why = tr("GDAL's virtual paths cannot be outputs. Choose a file in a folder.")
            raise refusal(destination.path, why)
        durable = not destination.path.startswith(QgsProcessingUtils.tempFolder())
        if not is_sink:
            if definition.type() == "rasterDestination":
                check_format(destination.path)
            self._files[name] = StagedFile(destination.path, durable)
        else:
            output = FeatureOutput(destination, partial(self._open_sink, name), self._job)
            self._features[name] = output
            if not destination.path:
                return []
            if destination.direct:
                return [FileLocation(destination.path)]
            staged = output.stage(definition.dataType(), durable)
            if destination.table:
                self._database(output).check(destination.table)
                return [FileLocation(destination.path, destination.table)]
            self._files[name] = staged
        return [FileLocation(str(path)) for path in self._files[name].replaced()]

    def _file_name(self, definition: Any, text: str) -> str:
        arguments = {definition.name(): text}, definition.name(), self._context
        if definition.type() == "fileDestination":
            return str(self._algorithm.parameterAsFileOutput(*arguments))
        path = str(self._algorithm.parameterAsOutputLayer(*arguments))
        return path if Path(path).suffix else f"{path}.{definition.defaultFileExtension()}"

    def _database(self, output: FeatureOutput) -> Database:
        path, spatialite = output.destination.path, output.destination.spatialite
        key = os.path.normcase(os.path.realpath(path))
        return self._databases.setdefault(key, Database(path, spatialite))

    def _open_sink(self, name: str, value: Any, *layout: Any, **options: Any) -> Any:
        # This call registers the layer for loading, even if the run then fails, so undo that.
        loading = self._context.layersToLoadOnCompletion()
        opened = self._algorithm.parameterAsSink(
            {name: value}, name, self._context, *layout, **options
        )
        added = self._context.layersToLoadOnCompletion()
        self._context.setLayersToLoadOnCompletion({key: added[key] for key in loading})
        return opened

    def _load_later(self, name: str, identifier: str) -> None:
        """Register a finished output to be loaded into the project, if the user asked for that."""
        given = self._destinations[name].definition
        if given is not None and given.destinationProject is not None:
            title = given.destinationName or self._algorithm.parameterDefinition(name).description()
            hints = QgsProcessingUtils.LayerHint
            hint = hints.Vector if name in self._features else hints.Raster
            details = QgsProcessingContext.LayerDetails(title, given.destinationProject, name, hint)
            self._context.addLayerToLoadOnCompletion(identifier, details)
