"""Outlines drawn over the map."""

from __future__ import annotations

from typing import NamedTuple

from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry
from qgis.gui import QgsMapCanvas, QgsRubberBand
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor


class BandStyle(NamedTuple):
    colour: str
    fill: int  # opacity, 0 to 255
    dashed: bool = False


# Colours that land seldom has.
PREVIEW, REMOVED = BandStyle("#00e5ff", 25), BandStyle("#ff3b30", 60)
ACCEPTED, CLOSING = BandStyle("#ff4fd8", 60), BandStyle("#ff4fd8", 0, dashed=True)


class RubberBand:
    """It has an item on the canvas only while it shows something."""

    def __init__(self, canvas: QgsMapCanvas, look: BandStyle) -> None:
        self._canvas, self.look = canvas, look
        self._item: QgsRubberBand | None = None

    def show(self, shape: QgsGeometry | None, crs: QgsCoordinateReferenceSystem) -> None:
        if shape is None or shape.isEmpty():
            self.hide()
            return
        if self._item is None:
            self._item = QgsRubberBand(self._canvas, shape.type())
        item, colour = self._item, QColor(self.look.colour)
        item.setStrokeColor(colour)
        colour.setAlpha(self.look.fill)
        item.setFillColor(colour)
        item.setWidth(2)
        item.setLineStyle(Qt.PenStyle.DashLine if self.look.dashed else Qt.PenStyle.SolidLine)
        item.setToGeometry(shape, crs)

    def hide(self) -> None:
        item, self._item = self._item, None
        if item is not None and not sip.isdeleted(item):
            sip.delete(item)
