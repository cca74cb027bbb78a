"""This module has the panel of the map tools, with the image, the DSM, the shape and the keys."""

from __future__ import annotations

import html
import re
from typing import Any

from qgis.core import QgsProject, QgsRasterLayer, QgsSettings
from qgis.gui import QgsDockWidget, QgsMapCanvas
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QFormLayout, QLabel, QWidget

from ..algorithms.reading.tiles import is_web_map
from ..algorithms.writing.parcels import OutlineShape, shape_names
from ..core.runtime import tr

_SHAPE = "geoslic/digitizing/shape"
# Usual names of surface and terrain models in English, German and French. Neither is an image.
_SURFACE = re.compile(r"(?i)(?<![a-z])([nb]?dsm|[nb]dom|dom\d?|mns|mnh|surface)(?![a-z])")
_TERRAIN = re.compile(r"(?i)(?<![a-z])(dtm|dem|dgm|mnt|terrain)(?![a-z])")


class Panel(QgsDockWidget):
    """Lets the user choose the layers and the shape. Until then, it chooses the layers itself."""

    layers_changed = pyqtSignal()
    image_removed = pyqtSignal()

    def __init__(self, canvas: QgsMapCanvas, parent: QWidget) -> None:
        super().__init__(tr("GeoSLIC Digitizing"), parent)
        self.setObjectName("geoslicPanel")
        self._canvas = canvas
        self.images, self.dsms, self.shapes = QComboBox(), QComboBox(), QComboBox()
        self.status, self._keys = QLabel(), QLabel()
        self._by_user: dict[QComboBox, str] = {}  # layer ids; empty for none
        self._last_state: Any = None
        form = QFormLayout(body := QWidget())
        labels = tr("Image"), tr("Surface model (DSM)"), tr("Shape")
        for label, box in zip(labels, (self.images, self.dsms, self.shapes)):
            box.setSizeAdjustPolicy(box.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            box.setMinimumContentsLength(12)
            box.activated.connect(self._return_to_map)
            form.addRow(label, box)
        for text in (self._keys, self.status):
            text.setWordWrap(True)
            form.addRow(text)
        self.status.setTextFormat(Qt.TextFormat.PlainText)
        self.setWidget(body)
        self.shapes.addItems(shape_names())
        saved = QgsSettings().value(_SHAPE, int(OutlineShape.STRAIGHT), int)
        self.shapes.setCurrentIndex(saved % 3)
        self.shapes.currentIndexChanged.connect(self._save_shape)
        self.images.currentIndexChanged.connect(self._on_user_choice)
        self.dsms.currentIndexChanged.connect(self._on_user_choice)
        for signal in self._signals():
            signal.connect(self.refresh)

    @property
    def image(self) -> QgsRasterLayer | None:
        """Return the chosen image layer, or None."""
        return QgsProject.instance().mapLayer(self.images.currentData() or "")

    @property
    def dsm(self) -> QgsRasterLayer | None:
        """Return the chosen surface model, or None."""
        return QgsProject.instance().mapLayer(self.dsms.currentData() or "")

    @property
    def shape(self) -> OutlineShape:
        """Return the chosen shape of finished outlines."""
        return OutlineShape(self.shapes.currentIndex())

    def show_keys(self, keys: list[tuple[str, str]]) -> None:
        """Show a table of (key, effect) rows."""
        cells = "<tr><td><b>{}</b>&nbsp;&nbsp;</td><td>{}</td></tr>"
        rows = "".join(cells.format(*map(html.escape, row)) for row in keys)
        self._keys.setText(f"<table>{rows}</table>")

    def refresh(self, *_: Any) -> None:
        """List the project's rasters again, and choose the image and the DSM among them."""
        layers = QgsProject.instance().mapLayers().values()
        rasters = [each for each in layers if isinstance(each, QgsRasterLayer) and each.isValid()]
        if (before := self.images.currentData()) and before not in [one.id() for one in rasters]:
            self.image_removed.emit()
        view, shown = self._canvas.extent(), self._canvas.mapSettings()
        here = [each for each in rasters if _extent(each, shown).intersects(view)]
        on_screen = [each for each in self._canvas.layers() if each in here]
        images = [
            one for one in on_screen if not (_is_named(_SURFACE, one) or _is_named(_TERRAIN, one))
        ]
        images.sort(key=lambda each: not _extent(each, shown).contains(view.center()))
        kept = [each for each in rasters if each.id() == before]
        self._fill(self.images, rasters, [*images, *on_screen, *kept, *here, *rasters], "")
        heights = [each for each in rasters if not is_web_map(each.dataProvider())]
        surfaces = [each for each in here if _is_named(_SURFACE, each)]
        self._fill(self.dsms, heights, surfaces, tr("None"))
        chosen = self.image, self.dsm
        state = [each and (each.id(), each.source(), each.crs().toWkt()) for each in chosen]
        if state != self._last_state:
            self._last_state = state
            self.layers_changed.emit()

    def release(self) -> None:
        """Disconnect the panel from the project and the canvas."""
        for signal in self._signals():
            signal.disconnect(self.refresh)

    def _signals(self) -> list[Any]:
        project, canvas = QgsProject.instance(), self._canvas
        return [
            project.layersAdded,
            project.layersRemoved,
            canvas.layersChanged,
            canvas.extentsChanged,
        ]

    def _fill(self, box: QComboBox, layers: list[Any], best_first: list[Any], none: str) -> None:
        """List the layers in a box, and select the user's choice, or else the best layer.

        ``none`` is the text of an entry for no layer. If it is empty, there is no such entry.
        """
        items = [(none, "")] * bool(none) + sorted((each.name(), each.id()) for each in layers)
        box.blockSignals(True)
        if items != [(box.itemText(row), box.itemData(row)) for row in range(box.count())]:
            box.clear()
            for item in items:
                box.addItem(*item)
        if box.findData(self._by_user.get(box, "?")) < 0:
            self._by_user.pop(box, None)
        wanted = self._by_user.get(box, best_first[0].id() if best_first else "")
        box.setCurrentIndex(box.findData(wanted))
        box.blockSignals(False)

    def _on_user_choice(self) -> None:
        box = self.sender()
        self._by_user[box] = box.currentData()
        self.refresh()

    def _save_shape(self, index: int) -> None:
        QgsSettings().setValue(_SHAPE, index)

    def _return_to_map(self) -> None:
        self._canvas.setFocus()


def _extent(layer: QgsRasterLayer, shown: Any) -> Any:
    """Return the layer's extent in the map's CRS.

    For a web map it is the visible extent, since its own may not fit into that CRS.
    """
    if is_web_map(layer.dataProvider()):
        return shown.visibleExtent()
    return shown.layerExtentToOutputExtent(layer, layer.extent())


def _is_named(kind: re.Pattern[str], layer: QgsRasterLayer) -> bool:
    """Return whether the layer has one band, is no web map, and has a name of this kind."""
    return (
        layer.bandCount() == 1
        and not is_web_map(layer.dataProvider())
        and bool(kind.search(layer.name()))
    )
