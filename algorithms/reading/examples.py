"""Read the training examples of a classification: points and polygons with a class each."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, Any

import numpy as np
from qgis.core import QgsCategorizedSymbolRenderer, QgsWkbTypes
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime

from ...core.classes.legend import ClassStyles, class_value
from ...core.runtime import Job, UserError, tr
from .crs import LayerCrs
from .segments import polygon_wkb
from .vectors import VectorInput

if TYPE_CHECKING:
    from ...core.classes.examples import ExampleSet

_USUAL_FIELD = r"class|klasse|classe|class_?name|cover|land_?cover"


class ExamplesInput:
    """Reads a layer of training examples. Create it in the main thread, in ``resolve``.

    If ``field`` is empty, the class field is the only one with a name such as "class", or else the
    layer's only field. ``parameter`` is the name of the field parameter, for error messages.
    """

    def __init__(self, layer: VectorInput, field: str, parameter: str) -> None:
        self.layer, fields = layer, layer.source.fields()
        names = [name for name in fields.names() if name.lower() not in ("fid", "ogc_fid")]
        usual = [name for name in names if re.fullmatch(_USUAL_FIELD, name.lower())] or names
        self._index = fields.lookupField(field or (usual[0] if len(usual) == 1 else ""))
        if self._index < 0:
            raise UserError(
                tr(
                    "The field with the classes of '{name}' is not known. Choose it under "
                    "'{parameter}'. The layer has these fields: {fields}."
                ).format(name=layer.name, parameter=parameter, fields=", ".join(names) or "–")
            )
        self.field = fields[self._index].name()
        self.styles = self._styles(fields[self._index].editorWidgetSetup().config().get("map"))

    def read(self, crs: LayerCrs, job: Job) -> ExampleSet:
        """Return the examples in ``crs``. Features without a class are skipped with a warning."""
        from ...core.classes.examples import ExampleSet

        points, polygons, unnamed = [], [], 0
        for feature, shape in self.layer.shapes(crs, job):
            value = _value(feature[self._index])
            if value is None:
                unnamed += 1
            elif shape.type() == QgsWkbTypes.GeometryType.PointGeometry:
                points += [((point.x(), point.y()), value) for point in shape.vertices()]
            else:
                polygons.append((polygon_wkb(shape, None)[0], value))
        facts = {"count": unnamed, "name": self.layer.name, "field": self.field}
        if not points and not polygons:
            message = tr(
                "The field '{field}' of '{name}' is empty. Enter a class for each point or "
                "polygon, or choose another field."
            )
            raise UserError(message.format(**facts))
        if unnamed:
            message = tr(
                "{count} features of '{name}' have no class in '{field}', and are not used."
            )
            job.feedback.warn(message.format(**facts))
        places = np.array([place for place, _ in points]).reshape(-1, 2)
        values = [value for _, value in (*points, *polygons)]
        return ExampleSet(self.layer.name, places, [wkb for wkb, _ in polygons], values)

    def _styles(self, value_map: Any) -> ClassStyles:
        """Return each class's name and colour, from the value map and the layer's categories."""
        entries = value_map if isinstance(value_map, list) else [value_map or {}]
        looks = {_value(value): (name, "") for entry in entries for name, value in entry.items()}
        renderer: Any = None if self.layer.layer is None else self.layer.layer.renderer()
        categorised = isinstance(renderer, QgsCategorizedSymbolRenderer)
        if categorised and renderer.classAttribute().strip('"') == self.field:
            for category in renderer.categories():
                value, name = _value(category.value()), category.label()
                name = looks.get(value, ("", ""))[0] if name == str(value) else name
                looks[value] = name, category.symbol().color().name()
        return looks


def _value(given: Any) -> Any:
    """Convert an attribute to a class value. NULL becomes None, and a date becomes ISO text."""
    if isinstance(given, (QDate, QDateTime, QTime)):
        return class_value(given.toString(Qt.DateFormat.ISODate))
    return class_value(None if type(given).__name__ == "QVariant" else given)
