"""This module adds a feature to the edited layer, following the rules of QGIS's own tools.

Those are the project's settings for snapping, overlaps and topological editing, and the layer's
default values and attribute form.
"""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsFeatureRequest,
    QgsFillSymbol,
    QgsGeometry,
    QgsLineSymbol,
    QgsPoint,
    QgsPointXY,
    QgsProject,
    QgsSettings,
    QgsVectorLayer,
    QgsVectorLayerUtils,
    QgsWkbTypes,
)
from qgis.gui import QgsAttributeDialog, QgsAttributeEditorContext, QgsMapCanvas, QgsMapToolEdit
from qgis.PyQt import sip

from ..algorithms.reading.reprojection import segmentize
from ..algorithms.writing.neighbours import POLYGON, make_valid
from ..core.runtime import tr

LINE = QgsWkbTypes.GeometryType.LineGeometry
_SUPPRESS_ON, _SUPPRESS_OFF = 1, 2  # a form's own setting; 0 leaves it to QGIS's


def is_line_or_polygon(layer: Any) -> bool:
    """Return whether this is a vector layer of lines or polygons."""
    return isinstance(layer, QgsVectorLayer) and layer.geometryType() in (POLYGON, LINE)


def edited_layer(canvas: QgsMapCanvas) -> QgsVectorLayer | None:
    """Return the current layer if it is a line or polygon layer in edit mode, or else None."""
    layer = canvas.currentLayer()
    return layer if is_line_or_polygon(layer) and layer.isEditable() else None


def scratch_layer(kind: Any, crs: QgsCoordinateReferenceSystem) -> QgsVectorLayer:
    """Add a memory layer on top of the project, and return it. The image shows through it."""
    if kind == POLYGON:
        layer = QgsVectorLayer("MultiPolygon", tr("Parcels"), "memory")
        style = {"color": "255,214,0,40", "outline_color": "#ffd600", "outline_width": "0.5"}
        layer.renderer().setSymbol(QgsFillSymbol.createSimple(style))
    else:
        layer = QgsVectorLayer("LineString", tr("Boundaries"), "memory")
        layer.renderer().setSymbol(QgsLineSymbol.createSimple({"color": "#ffd600", "width": "0.5"}))
    layer.setCrs(crs)
    QgsProject.instance().addMapLayer(layer, False)
    QgsProject.instance().layerTreeRoot().insertLayer(0, layer)
    return layer


def reproject(shape: QgsGeometry, source: Any, target: Any) -> QgsGeometry:
    """Return a copy of the geometry in the ``target`` CRS, or raise ``QgsCsException``."""
    shape = QgsGeometry(shape)
    shape.transform(QgsCoordinateTransform(source, target, QgsProject.instance()))
    return shape


def avoided_layers(layer: QgsVectorLayer) -> list[QgsVectorLayer]:
    """Return the layers that a new polygon must not overlap, by the project's settings."""
    project = QgsProject.instance()
    mode = project.avoidIntersectionsMode()
    modes = type(mode)
    if mode == modes.AvoidIntersectionsLayers:
        return list(project.avoidIntersectionsLayers())
    return [layer] if mode == modes.AvoidIntersectionsCurrentLayer else []


def neighbours(layer: QgsVectorLayer, shape: QgsGeometry, reach: float) -> list[QgsGeometry]:
    """Return the valid 2D polygons within ``reach`` of a shape, to which it must be fitted.

    The shape, the distance and the result are in the layer's CRS.
    """
    avoided, shape, found = avoided_layers(layer), make_valid(shape), []
    for other in {each.id(): each for each in [layer, *avoided]}.values():
        request = QgsFeatureRequest().setNoAttributes()
        request.setDestinationCrs(layer.crs(), QgsProject.instance().transformContext())
        request.setFilterRect(shape.boundingBox().buffered(reach))
        for feature in other.getFeatures(request):
            flat = segmentize(feature.geometry(), None)
            if flat.isEmpty():
                continue
            flat.get().dropZValue()
            flat.get().dropMValue()
            flat = make_valid(flat)
            if flat.isEmpty() or flat.distance(shape) > reach:
                continue
            # If overlaps are allowed, a polygon that contains the shape is no neighbour: the
            # shape may be a house on a plot.
            if other in avoided or not flat.contains(shape.buffer(reach / 2, 2)):
                found.append(flat)
    return found


def snap_vertices(shape: QgsGeometry, layer: QgsVectorLayer, canvas: QgsMapCanvas) -> QgsGeometry:
    """Return the shape with each vertex moved to where QGIS would snap a click on it."""
    snapping, settings = canvas.snappingUtils(), canvas.mapSettings()
    if not snapping.config().enabled():
        return shape
    result = QgsGeometry(shape)
    for index, vertex in enumerate(shape.vertices()):
        match = snapping.snapToMap(settings.layerToMapCoordinates(layer, QgsPointXY(vertex)))
        if match.hasVertex() or match.hasEdge():
            point = settings.mapToLayerCoordinates(layer, match.point())
            result.moveVertex(point.x(), point.y(), index)
    result.removeDuplicateNodes(1e-12)
    return result


class FeatureAdder:
    """Adds features to layers, and remembers the values that their forms are set to reuse."""

    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._last: dict[str, dict[str, Any]] = {}

    def add(self, layer: QgsVectorLayer, shape: QgsGeometry) -> bool:
        """Add the shape as one undo step. Return False only if the layer refuses it.

        If the user cancels the attribute form, nothing is added, and the result is True.
        """
        parts = self._convert_type(layer, shape)
        layer.beginEditCommand(tr("Add a feature with GeoSLIC"))
        values, accepted = self._reused_values(layer), bool(parts)
        for number, part in enumerate(parts):
            context = layer.createExpressionContext()
            feature = QgsVectorLayerUtils.createFeature(layer, part, values, context)
            if number or not _wants_form(layer):
                accepted = accepted and layer.addFeature(feature)
            elif (entered := self._show_form(layer, feature)) is None:
                layer.destroyEditCommand()
                return True
            else:
                values = dict(enumerate(entered))
                self._last[layer.id()] = dict(zip(layer.fields().names(), entered))
        if not accepted:
            layer.destroyEditCommand()
            return False
        if QgsProject.instance().topologicalEditing():
            for part in parts:
                _add_shared_vertices(layer, part)
        layer.endEditCommand()
        layer.triggerRepaint()
        return True

    def _convert_type(self, layer: QgsVectorLayer, shape: QgsGeometry) -> list[QgsGeometry]:
        """Return the shape in the layer's geometry type, split up for a single-part layer."""
        shape, kind = QgsGeometry(shape), layer.wkbType()
        defaults = QgsMapToolEdit(self._iface.mapCanvas())
        if QgsWkbTypes.hasZ(kind):
            shape.get().addZValue(defaults.defaultZValue())
        if QgsWkbTypes.hasM(kind):
            shape.get().addMValue(defaults.defaultMValue())
        sip.delete(defaults)
        if QgsWkbTypes.hasZ(kind) or QgsWkbTypes.hasM(kind):
            _copy_z_and_m(shape, layer)
        parts = list(shape.coerceToType(kind))
        if QgsWkbTypes.isCurvedType(kind):
            return [QgsGeometry(part.constGet().toCurveType()) for part in parts]
        return parts

    def _reused_values(self, layer: QgsVectorLayer) -> dict[int, Any]:
        """Return the last entered values that are to be reused, by field index."""
        always = _option("reuseLastValues", "reuse-last-values")
        last, form = self._last.get(layer.id(), {}), layer.editFormConfig()
        return {
            index: last[name]
            for index, name in enumerate(layer.fields().names())
            if name in last and (always or form.reuseLastValue(index))
        }

    def _show_form(self, layer: QgsVectorLayer, feature: Any) -> list[Any] | None:
        """Show the form, which adds the feature. Return its values, or None if it is cancelled."""
        context = QgsAttributeEditorContext()
        context.setMapCanvas(self._iface.mapCanvas())
        context.setVectorLayerTools(self._iface.vectorLayerTools())
        context.setFormMode(QgsAttributeEditorContext.FormMode.StandaloneDialog)
        dialog = QgsAttributeDialog(layer, feature, False, self._iface.mainWindow(), True, context)
        dialog.setMode(QgsAttributeEditorContext.Mode.AddFeatureMode)
        values = list(dialog.feature().attributes()) if dialog.exec() else None
        sip.delete(dialog)
        return values


def _wants_form(layer: QgsVectorLayer) -> bool:
    """Return whether the settings ask for an attribute form for a new feature."""
    choice = layer.editFormConfig().suppress()
    choice = int(getattr(choice, "value", choice))
    if not len(layer.fields()) or choice == _SUPPRESS_ON:
        return False
    hidden = _option(
        "disable_enter_attribute_values_dialog", "disable-enter-attribute-values-dialog"
    )
    return choice == _SUPPRESS_OFF or not hidden


def _option(old_name: str, name: str) -> bool:
    """Return one of QGIS's digitizing options, whose key has changed between versions."""
    settings = QgsSettings()
    old = settings.value(f"qgis/digitizing/{old_name}", False, bool)
    return bool(settings.value(f"digitizing/{name}", old, bool))


def _copy_z_and_m(shape: QgsGeometry, layer: QgsVectorLayer) -> None:
    """Give each vertex that the shape shares with a feature of the layer that one's Z and M."""
    request = QgsFeatureRequest(shape.boundingBox()).setNoAttributes()
    known = {
        (vertex.x(), vertex.y()): QgsPoint(vertex)
        for feature in layer.getFeatures(request)
        for vertex in feature.geometry().vertices()
    }
    for index, place in enumerate([(vertex.x(), vertex.y()) for vertex in shape.vertices()]):
        if place in known:
            shape.moveVertex(known[place], index)


def _add_shared_vertices(layer: QgsVectorLayer, shape: QgsGeometry) -> None:
    """Insert the shape's vertices into the features that it touches (topological editing)."""
    layer.addTopologicalPoints(shape)
    for other in avoided_layers(layer):
        if other is not layer and other.isEditable():
            other.beginEditCommand(tr("Add a feature with GeoSLIC"))
            if other.addTopologicalPoints(reproject(shape, layer.crs(), other.crs())) == 0:
                other.endEditCommand()
            else:
                other.destroyEditCommand()
