"""This module gives an algorithm typed access to its parameter values and input layers."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsRasterLayer,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...core.runtime import UserError, tr
from ..reading.coordinates import has_geometry_fields, readable_extent
from ..reading.rasters import RasterInput
from ..reading.sources import LayerSource, sources_of
from ..reading.vectors import VectorInput
from .lists import parse_numbers
from .values import as_list_text, is_blank

_UNKNOWN_GEOMETRY, _NO_GEOMETRY = 3, 4  # among geometry types
_RASTER = 3  # among source types


def _enum_value(member: Any) -> int:
    """Return the number of an enum member, which under Qt 6 need not be an int itself."""
    return int(getattr(member, "value", member))


class Inputs:
    """Reads the parameters of one run by name, and raises ``UserError`` for unusable values.

    Layers must be read in ``Algorithm.resolve``, which runs in the main thread. All other values
    can be read in any thread.
    """

    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
    ) -> None:
        self.algorithm = algorithm
        self.parameters = parameters  # after ``read_values``
        self.context = context
        self.sources: list[LayerSource] = []  # of the layers read so far
        self.vectors: dict[str, VectorInput] = {}  # the vector layers read so far, by parameter

    def label(self, name: str) -> str:
        """Return the parameter's label in the dialog, for use in messages."""
        return str(self.algorithm.parameterDefinition(name).description())

    def given(self, name: str) -> bool:
        """Return whether the parameter has a value that is not blank."""
        return not is_blank(self.parameters.get(name))

    def number(self, name: str) -> float:
        """Return the value as a float."""
        return float(self.algorithm.parameterAsDouble(self.parameters, name, self.context))

    def numbers(self, name: str, positive: bool = False) -> list[float]:
        """Return the numbers listed in a text parameter. ``positive`` requires them above 0."""
        value = self.parameters.get(name)
        text = as_list_text(value) if isinstance(value, (list, tuple)) else self.text(name)
        numbers = parse_numbers(text, self.label(name), positive)
        return [self._above_zero(name, each) for each in numbers] if positive else numbers

    def optional_number(self, name: str) -> float | None:
        """Return the value as a float, or None if it is not set."""
        return self.number(name) if self.given(name) else None

    def positive(self, name: str) -> float:
        """Return the value as a float, which must be above 0."""
        return self._above_zero(name, self.number(name))

    def _above_zero(self, name: str, number: float) -> float:
        if number <= 0:
            raise UserError(
                tr("'{parameter}' is {value:g}. Enter a number above 0.").format(
                    parameter=self.label(name), value=number
                )
            )
        return number

    def optional_positive(self, name: str) -> float | None:
        """Return the value as a float above 0, or None if it is not set."""
        return self.positive(name) if self.given(name) else None

    def optional_integer(self, name: str) -> int | None:
        """Return the value as an int, or None if it is not set."""
        return self.integer(name) if self.given(name) else None

    def integer(self, name: str) -> int:
        """Return the value as an int."""
        return int(self.algorithm.parameterAsInt(self.parameters, name, self.context))

    def integers(self, name: str) -> list[int]:
        """Return a list of ints, such as band numbers."""
        return list(self.algorithm.parameterAsInts(self.parameters, name, self.context))

    def choice(self, name: str) -> int:
        """Return the index of the chosen option."""
        return int(self.algorithm.parameterAsEnum(self.parameters, name, self.context))

    def flag(self, name: str) -> bool:
        """Return the value of a checkbox."""
        return bool(self.algorithm.parameterAsBoolean(self.parameters, name, self.context))

    def text(self, name: str) -> str:
        """Return the value as a string."""
        return str(self.algorithm.parameterAsString(self.parameters, name, self.context))

    def note_borrowed_layers(self) -> None:
        """Add layers that are given as an extent or a CRS to ``sources``, as they are inputs."""
        for definition in self.algorithm.parameterDefinitions():
            if definition.type() in ("extent", "crs") and self.given(definition.name()):
                layer = self.algorithm.parameterAsLayer(
                    self.parameters, definition.name(), self.context
                )
                self.sources += [] if layer is None else sources_of(layer)

    def raster(self, name: str) -> RasterInput:
        """Return the raster layer, in a form that a worker thread can read."""
        layer = self.algorithm.parameterAsRasterLayer(self.parameters, name, self.context)
        if layer is None or not layer.isValid():
            raise UserError(self.algorithm.invalidRasterError(self.parameters, name))
        self.sources += sources_of(layer)
        switch = self.algorithm.parameterDefinition("KEEP_VALUES")
        return RasterInput(layer, self.context, switch is not None and self.flag("KEEP_VALUES"))

    def optional_raster(self, name: str) -> RasterInput | None:
        """Return the raster layer, or None if it is not set."""
        return self.raster(name) if self.given(name) else None

    def vector(self, name: str) -> VectorInput:
        """Return the vector layer, in a form that a worker thread can read."""
        if name in self.vectors:
            return self.vectors[name]
        value = self.parameters.get(name)
        if isinstance(value, QgsProcessingFeatureSourceDefinition):
            value = value.source
        layer = self.algorithm.parameterAsVectorLayer({name: value}, name, self.context)
        with readable_extent(layer):
            source = self.algorithm.parameterAsSource(self.parameters, name, self.context)
        if source is None:
            raise UserError(self.algorithm.invalidSourceError(self.parameters, name))
        self._check_geometry_type(name, source, layer)
        if layer is not None:
            self.sources += sources_of(layer)
        whole = isinstance(self.parameters[name], (str, QgsVectorLayer))
        self.vectors[name] = VectorInput(source, self.context, layer, whole)
        return self.vectors[name]

    def optional_vector(self, name: str) -> VectorInput | None:
        """Return the vector layer, or None if it is not set."""
        return self.vector(name) if self.given(name) else None

    def raster_or_vector(self, name: str) -> RasterInput | VectorInput:
        """Return the layer of a parameter that takes either kind."""
        layer = self.algorithm.parameterAsLayer(self.parameters, name, self.context)
        return self.raster(name) if isinstance(layer, QgsRasterLayer) else self.vector(name)

    def _check_geometry_type(self, name: str, source: Any, layer: Any) -> None:
        """Refuse a wrong geometry type. Dialogs filter layers, but scripts and models do not."""
        words = {0: tr("points"), 1: tr("lines"), 2: tr("polygons")}
        kinds = map(_enum_value, self.algorithm.parameterDefinition(name).dataTypes())
        allowed = [kind for kind in kinds if kind != _RASTER]
        found = _enum_value(QgsWkbTypes.geometryType(source.wkbType()))
        if found == _NO_GEOMETRY and layer is not None and has_geometry_fields(layer):
            raise UserError(
                tr(
                    "No row of '{name}' has coordinates that can be read. Add the file again, and "
                    "check its coordinate fields, its delimiter and its decimal separator."
                ).format(name=source.sourceName())
            )
        if found == _NO_GEOMETRY:
            raise UserError(
                tr(
                    "'{name}' is a table without geometry, and '{parameter}' needs one. If it is a "
                    "CSV file with coordinates, add it with Layer > Add Layer > Add Delimited Text "
                    "Layer, and choose its X and Y fields or its WKT field, and its CRS."
                ).format(name=source.sourceName(), parameter=self.label(name))
            )
        if allowed and set(allowed) <= set(words) and found not in (*allowed, _UNKNOWN_GEOMETRY):
            raise UserError(
                tr(
                    "'{name}' has the wrong kind of geometry for '{parameter}'. Choose: {kinds}."
                ).format(
                    name=source.sourceName(),
                    parameter=self.label(name),
                    kinds=", ".join(words[kind] for kind in allowed),
                )
            )
