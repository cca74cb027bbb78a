"""Keep the image visible under dense lines at every scale, and keep a selection visible too.

Lines become thinner and fainter as the user zooms out. The rules are QGIS expressions that depend
only on the map scale. A project therefore saves them, QGIS evaluates them once per rendering, and
the legend, which has no scale, shows the full symbols. A casing is a wider dark line under a line.
The constants were chosen empirically.
"""

from __future__ import annotations

import math
from typing import Any

from qgis.core import (
    QgsFeatureRequest,
    QgsFillSymbol,
    QgsProperty,
    QgsRenderContext,
    QgsSimpleFillSymbolLayer,
    QgsSimpleLineSymbolLayer,
    QgsSymbol,
    QgsSymbolLayer,
    QgsUnitTypes,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor

_SAMPLE = 2000  # features
_CLEAR_GAP = 1.3  # mm between lines on the screen, from which they are drawn in full
_MAP_AREA = 0.05  # m²: the assumed size of the map on the screen
_MOST_DRAWN = 250_000  # features on such a map, above which the layer is hidden
_CASING = 0.25  # mm
_THINNEST = 0.22  # mm: under a screen pixel, which Qt draws several times faster
_YELLOW_HUES = range(48, 72)


def avoid_selection_colour(colour: str) -> QColor:
    """Return the colour, or cyan if it resembles the yellow in which QGIS draws a selection."""
    wanted = QColor(colour)
    if wanted.hue() in _YELLOW_HUES and wanted.saturation() > 100:
        return QColor(0, 229, 255, wanted.alpha())
    return wanted


def casing_line(width: float, alpha: int) -> QgsSimpleLineSymbolLayer:
    """Return a dark casing for a line of this width in mm, to keep it visible on light areas."""
    return QgsSimpleLineSymbolLayer(QColor(0, 0, 0, alpha), width + _CASING)


def show_selection(layer: QgsVectorLayer) -> None:
    """Make QGIS fill selected polygons.

    For an unfilled polygon, QGIS highlights only the outline, which its neighbours may cover.
    """
    if layer.geometryType() != QgsWkbTypes.GeometryType.PolygonGeometry:
        return
    if hasattr(layer, "selectionProperties"):  # from QGIS 3.34
        from qgis.core import Qgis

        paint = {"color": "255,255,0,90", "outline_color": "255,255,0", "outline_width": "0.8"}
        selection = layer.selectionProperties()
        selection.setSelectionSymbol(QgsFillSymbol.createSimple(paint))
        selection.setSelectionRenderingMode(Qgis.SelectionRenderingMode.CustomSymbol)
        return
    for symbol in layer.renderer().symbols(QgsRenderContext()):
        nothing = QgsSimpleFillSymbolLayer()
        nothing.setBrushStyle(Qt.BrushStyle.NoBrush)
        nothing.setStrokeStyle(Qt.PenStyle.NoPen)
        symbol.appendSymbolLayer(nothing)


def fit_to_scale(layer: Any) -> None:
    """Make lines thinner and fainter at scales where they are dense. Fills are unchanged."""
    if not isinstance(layer, QgsVectorLayer) or layer.renderer() is None:
        return
    symbols = layer.renderer().symbols(QgsRenderContext())
    hollow = [symbol for symbol in symbols if _lines(symbol) and not _has_fill(symbol)]
    if all(symbol.dataDefinedProperties().hasActiveProperties() for symbol in hollow):
        return
    shapes, widths = _sample(layer)
    lengths = [shape.length() for shape in shapes]
    area = _sample_area(layer, shapes) if sum(lengths) > 0 else 0
    if not area > 0:
        return
    if len(symbols) == 1 and layer.featureCount() > _MOST_DRAWN and layer.crs().isValid():
        # At smaller scales, QGIS would take many seconds to draw lines that are hardly visible.
        each = area * _metres_per_unit(layer) / len(shapes)
        layer.setMinimumScale(float(f"{math.sqrt(_MOST_DRAWN * each / _MAP_AREA):.2g}"))
        layer.setScaleBasedVisibility(True)
    # A few features never hide the image, so they must stay visible.
    faintest = min(5 / math.sqrt(max(layer.featureCount(), len(shapes))), 1)
    # Without a CRS, QGIS works out a scale as if for degrees. This is for a map of 25 cm.
    scale = "@map_scale" if layer.crs().isValid() else "(4 * @map_extent_width)"
    for symbol in hollow:
        *casings, line = _lines(symbol)
        # Only lines at least as wide count for the density, so rare, important ones fade last.
        competing = sum(length for length, width in zip(lengths, widths) if width >= line.width())
        gap = area / max(competing, sum(lengths) / 100)
        spacing_ratio = f"coalesce({1000 * gap / _CLEAR_GAP:.6g} / {scale}, 1)"
        opacity = f"100 * clamp({faintest:.3g}, {spacing_ratio} ^ 1.2, 1)"
        symbol.setDataDefinedProperty(
            QgsSymbol.Property.PropertyOpacity, QgsProperty.fromExpression(opacity)
        )
        if line.width() > _THINNEST:
            width = f"clamp({_THINNEST}, {line.width():g} * {spacing_ratio}, {line.width():g})"
            _define(line, QgsSymbolLayer.Property.PropertyStrokeWidth, width)
        for casing in casings:
            _define(casing, QgsSymbolLayer.Property.PropertyLayerEnabled, f"{spacing_ratio} > 0.8")


def _define(part: QgsSymbolLayer, key: Any, expression: str) -> None:
    part.setDataDefinedProperty(key, QgsProperty.fromExpression(expression))


def _lines(symbol: QgsSymbol) -> list[Any]:
    return [part for part in symbol.symbolLayers() if part.layerType() == "SimpleLine"]


def _has_fill(symbol: QgsSymbol) -> bool:
    others = [part for part in symbol.symbolLayers() if part.layerType() != "SimpleLine"]
    return any(part.properties().get("style") != "no" for part in others)


def _sample(layer: QgsVectorLayer) -> tuple[list[Any], list[float]]:
    """Return geometries sampled from the whole layer, and the line width of each."""
    renderer, context = layer.renderer().clone(), QgsRenderContext()
    count = layer.featureCount()
    request = QgsFeatureRequest().setLimit(_SAMPLE)
    request.setSubsetOfAttributes(renderer.usedAttributes(context), layer.fields())
    # Ids are nearly always serial, which spares a pass over all features.
    spread = QgsFeatureRequest(request).setFilterFids(list(range(0, count, count // _SAMPLE + 1)))
    features = list(layer.getFeatures(spread)) if count > _SAMPLE else []
    if len(features) < _SAMPLE / 4:
        features = list(layer.getFeatures(request))
    shapes, widths = [], []
    renderer.startRender(context, layer.fields())
    for feature in features:
        context.expressionContext().setFeature(feature)
        lines = [
            line for each in renderer.symbolsForFeature(feature, context) for line in _lines(each)
        ]
        if lines and not feature.geometry().isEmpty():
            shapes.append(feature.geometry())
            widths.append(lines[-1].width())
    renderer.stopRender(context)
    return shapes, widths


def _sample_area(layer: QgsVectorLayer, shapes: list[Any]) -> float:
    """Return the sample's share of the occupied area, in map units times metres.

    Dividing it by a total line length in map units gives the mean line spacing in metres.
    """
    box = layer.extent()
    if not box.area() > 0:
        return 0
    # Only the parts of the extent that have features count.
    side = max(math.isqrt(len(shapes) // 8), 1)
    taken = {
        (
            min(int(side * (middle.x() - box.xMinimum()) / box.width()), side - 1),
            min(int(side * (middle.y() - box.yMinimum()) / box.height()), side - 1),
        )
        for middle in (shape.boundingBox().center() for shape in shapes)
    }
    share = len(shapes) / max(layer.featureCount(), len(shapes))
    return float(box.area() * len(taken) / side**2 * share * _metres_per_unit(layer))


def _metres_per_unit(layer: QgsVectorLayer) -> float:
    """Return the length of a map unit in metres, as it enters the map scale."""
    metres = QgsUnitTypes.fromUnitToUnitFactor(
        layer.crs().mapUnits(), QgsUnitTypes.DistanceUnit.DistanceMeters
    )
    if layer.crs().isGeographic():
        metres *= math.sqrt(abs(math.cos(math.radians(layer.extent().center().y()))))
    return float(metres)
