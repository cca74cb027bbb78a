"""Reading an algorithm's parameters."""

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
from ..reading.coordinates import has_geometry_fields
from ..reading.rasters import RasterInput
from ..reading.sources import LayerSource, sources_of
from ..reading.vectors import VectorInput
from .lists import parse_numbers
from .values import as_list_text, is_blank

_UNKNOWN_GEOMETRY, _NO_GEOMETRY = 3, 4  # among geometry types
_RASTER = 3  # among source types


def _enum_value(member: Any) -> int:
    """The number of an enum member, which is an int under Qt 5 but need not be under Qt 6."""
    return int(getattr(member, "value", member))


class Inputs:
    """The values of one run. Ask for layers in ``Algorithm.resolve``, and for the rest anywhere."""

    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
    ) -> None:
        self.algorithm = algorithm
        self.parameters = parameters  # after ``read_values``
        self.context = context
        self.sources: list[LayerSource] = []  # of the layers that have been asked for
        self.vectors: dict[str, VectorInput] = {}  # likewise, by parameter

    def label(self, name: str) -> str:
        """The parameter's name in the dialog, for messages."""
        return str(self.algorithm.parameterDefinition(name).description())

    def given(self, name: str) -> bool:
        return not is_blank(self.parameters.get(name))

    def number(self, name: str) -> float:
        return float(self.algorithm.parameterAsDouble(self.parameters, name, self.context))

    def numbers(self, name: str, positive: bool = False) -> list[float]:
        """A list that is typed into a text parameter."""
        value = self.parameters.get(name)
        text = as_list_text(value) if isinstance(value, (list, tuple)) else self.text(name)
        numbers = parse_numbers(text, self.label(name), positive)
        return [self._above_zero(name, each) for each in numbers] if positive else numbers

    def optional_number(self, name: str) -> float | None:
        return self.number(name) if self.given(name) else None

    def positive(self, name: str) -> float:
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
        return self.positive(name) if self.given(name) else None

    def optional_integer(self, name: str) -> int | None:
        return self.integer(name) if self.given(name) else None

    def integer(self, name: str) -> int:
        return int(self.algorithm.parameterAsInt(self.parameters, name, self.context))

    def integers(self, name: str) -> list[int]:
        return list(self.algorithm.parameterAsInts(self.parameters, name, self.context))

    def choice(self, name: str) -> int:
        return int(self.algorithm.parameterAsEnum(self.parameters, name, self.context))

    def flag(self, name: str) -> bool:
        return bool(self.algorithm.parameterAsBoolean(self.parameters, name, self.context))

    def text(self, name: str) -> str:
        return str(self.algorithm.parameterAsString(self.parameters, name, self.context))

    def note_borrowed_layers(self) -> None:
        """An extent or a CRS may be given as a layer, which is then an input too."""
        for definition in self.algorithm.parameterDefinitions():
            if definition.type() in ("extent", "crs") and self.given(definition.name()):
                layer = self.algorithm.parameterAsLayer(
                    self.parameters, definition.name(), self.context
                )
                self.sources += [] if layer is None else sources_of(layer)

    def raster(self, name: str) -> RasterInput:
        layer = self.algorithm.parameterAsRasterLayer(self.parameters, name, self.context)
        if layer is None or not layer.isValid():
            raise UserError(self.algorithm.invalidRasterError(self.parameters, name))
        self.sources += sources_of(layer)
        switch = self.algorithm.parameterDefinition("KEEP_VALUES")
        return RasterInput(layer, self.context, switch is not None and self.flag("KEEP_VALUES"))

    def optional_raster(self, name: str) -> RasterInput | None:
        return self.raster(name) if self.given(name) else None

    def vector(self, name: str) -> VectorInput:
        if name in self.vectors:
            return self.vectors[name]
        source = self.algorithm.parameterAsSource(self.parameters, name, self.context)
        if source is None:
            raise UserError(self.algorithm.invalidSourceError(self.parameters, name))
        value = self.parameters[name]
        if isinstance(value, QgsProcessingFeatureSourceDefinition):
            value = value.source
        layer = self.algorithm.parameterAsVectorLayer({name: value}, name, self.context)
        self._check_geometry_type(name, source, layer)
        if layer is not None:
            self.sources += sources_of(layer)
        whole = isinstance(self.parameters[name], (str, QgsVectorLayer))
        self.vectors[name] = VectorInput(source, self.context, layer, whole)
        return self.vectors[name]

    def optional_vector(self, name: str) -> VectorInput | None:
        return self.vector(name) if self.given(name) else None

    def raster_or_vector(self, name: str) -> RasterInput | VectorInput:
        """For a parameter that takes either kind of layer."""
        layer = self.algorithm.parameterAsLayer(self.parameters, name, self.context)
        return self.raster(name) if isinstance(layer, QgsRasterLayer) else self.vector(name)

    def _check_geometry_type(self, name: str, source: Any, layer: Any) -> None:
        """Dialogs offer only suitable layers, but scripts and models can pass any."""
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
