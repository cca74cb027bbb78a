"""Apply styles and field aliases to output layers, and create the styles of segmentations.

A ``Style`` is a function that sets a layer's renderer. It is called after the run, once the layer
exists in QGIS.
"""

from __future__ import annotations

from typing import Any, Callable, ClassVar, NamedTuple

from qgis.core import (
    QgsColorRampShader,
    QgsCoordinateReferenceSystem,
    QgsFillSymbol,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsRasterShader,
    QgsSimpleLineSymbolLayer,
    QgsSingleBandPseudoColorRenderer,
    QgsSingleSymbolRenderer,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QThread
from qgis.PyQt.QtGui import QColor

from .visibility import avoid_selection_colour, casing_line, fit_to_scale, show_selection

# Sets a layer's renderer. It runs in the main thread, and must not hold on to large arrays.
Style = Callable[[Any], None]

_MOST_COLOURS = 5000


class LayerStyle(NamedTuple):
    """Holds the style and the field aliases for the output layer with this ``identifier``."""

    identifier: str
    style: Style | None
    aliases: dict[str, str]
    without_crs: bool
    renamed: dict[str, str]  # the name in the file, by the name that ``style`` knows

    def attach(self, context: QgsProcessingContext) -> None:
        """Style a memory layer now, and a file when QGIS loads it."""
        layer = context.temporaryLayerStore().mapLayer(self.identifier)
        if layer is not None:
            self.apply(layer)
        if context.willLoadLayerOnCompletion(self.identifier):
            details = context.layerToLoadOnCompletionDetails(self.identifier)
            details.setPostProcessor(_PostProcessor(self))

    def refresh(self, context: QgsProcessingContext) -> None:
        """Reload the project's layers that show the replaced output, or they would be outdated."""
        project = context.project()
        if project is not None and project.thread() == QThread.currentThread():
            for layer in project.mapLayers().values():
                source = layer.source()
                same = self.identifier in (source, source.split("|")[0])
                if same and layer.isValid() and not layer.isEditable():
                    layer.reload()
                    layer.triggerRepaint()

    def apply(self, layer: QgsMapLayer) -> None:
        """Set the layer's field aliases and renderer, and clear its CRS if the result has none."""
        for name, alias in self.aliases.items():
            index = layer.fields().lookupField(name)
            if index >= 0:
                layer.setFieldAlias(index, alias)
        if self.without_crs:
            # QGIS would otherwise assume longitudes and latitudes.
            layer.setCrs(QgsCoordinateReferenceSystem())
        if self.style is not None:
            self.style(layer)
            if hasattr(renderer := layer.renderer(), "classAttribute"):
                field = renderer.classAttribute()
                renderer.setClassAttribute(self.renamed.get(field, field))
            fit_to_scale(layer)
            layer.triggerRepaint()


class _PostProcessor(QgsProcessingLayerPostProcessorInterface):
    """Applies a style when QGIS loads an output layer."""

    # QGIS owns only the C++ object. If the Python wrapper were freed, nothing would be styled.
    _alive: ClassVar[list[_PostProcessor]] = []

    def __init__(self, style: LayerStyle) -> None:
        super().__init__()
        self._style = style
        self._alive[:] = [self, *(other for other in self._alive if not sip.isdeleted(other))]

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        self._style.apply(layer)


def outline_style(colour: str = "#ffffff", width: float = 0.22) -> Style:
    """Return a style of unfilled polygons that is visible on both light and dark imagery.

    The line is ``width`` millimetres wide, and lies on a slightly wider dark line, its casing.
    """

    def apply(layer: Any) -> None:
        line = QgsSimpleLineSymbolLayer(avoid_selection_colour(colour), width)
        line.setRenderingPass(1)
        # Not QgsFillSymbol([...]): Python would free those layers, and QGIS would then crash.
        symbol = QgsFillSymbol()
        symbol.changeSymbolLayer(0, casing_line(width, 110))
        symbol.appendSymbolLayer(line)
        renderer = QgsSingleSymbolRenderer(symbol)
        renderer.setUsingSymbolLevels(True)
        layer.setRenderer(renderer)
        show_selection(layer)
        fit_to_scale(layer)

    return apply


def label_style(count: int) -> Style:
    """Return a raster style with different semi-transparent colours for consecutive labels.

    A project cannot hold a million colours, so they are interpolated if there are over 5000 labels.
    """

    def apply(layer: Any) -> None:
        stops = min(count, _MOST_COLOURS)
        items = [
            QgsColorRampShader.ColorRampItem(
                1 + stop * (count - 1) // max(stops - 1, 1),
                QColor.fromHsvF(stop * 0.618034 % 1, 0.5 + stop % 3 / 5, 1 - stop % 2 / 4),
            )
            for stop in range(stops)
        ]
        # Interpolated, since the legend would list every colour of any other kind.
        ramp = QgsColorRampShader(1, count, None, QgsColorRampShader.Type.Interpolated)
        ramp.setColorRampItemList(items)
        shader = QgsRasterShader(1, count)
        shader.setRasterShaderFunction(ramp)
        renderer = QgsSingleBandPseudoColorRenderer(layer.dataProvider(), 1, shader)
        renderer.setOpacity(0.5)
        layer.setRenderer(renderer)

    return apply
