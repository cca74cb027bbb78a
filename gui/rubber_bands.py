"""This module draws the temporary outlines (rubber bands) of the map tools on the canvas."""

from __future__ import annotations

from typing import NamedTuple

from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry
from qgis.gui import QgsMapCanvas, QgsRubberBand
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor


class BandStyle(NamedTuple):
    """Holds the colour, fill opacity and line style of a rubber band."""

    colour: str
    fill: int  # opacity, 0 to 255
    dashed: bool = False


# These colours are rare in imagery. PREVIEW is what a click would add, REMOVED what it would
# remove, ACCEPTED what is drawn so far, and CLOSING the line that would close a polygon.
PREVIEW, REMOVED = BandStyle("#00e5ff", 25), BandStyle("#ff3b30", 60)
ACCEPTED, CLOSING = BandStyle("#ff4fd8", 60), BandStyle("#ff4fd8", 0, dashed=True)


class RubberBand:
    """Draws one geometry on the canvas. It has a canvas item only while it is visible."""

    def __init__(self, canvas: QgsMapCanvas, style: BandStyle) -> None:
        self._canvas, self.style = canvas, style
        self._item: QgsRubberBand | None = None

    def show(self, shape: QgsGeometry | None, crs: QgsCoordinateReferenceSystem) -> None:
        """Draw a geometry that is given in ``crs``. None or an empty geometry hides the band."""
        if shape is None or shape.isEmpty():
            self.hide()
            return
        if self._item is None:
            self._item = QgsRubberBand(self._canvas, shape.type())
        item, colour = self._item, QColor(self.style.colour)
        item.setStrokeColor(colour)
        colour.setAlpha(self.style.fill)
        item.setFillColor(colour)
        item.setWidth(2)
        item.setLineStyle(Qt.PenStyle.DashLine if self.style.dashed else Qt.PenStyle.SolidLine)
        item.setToGeometry(shape, crs)

    def hide(self) -> None:
        """Remove the band from the canvas."""
        item, self._item = self._item, None
        if item is not None and not sip.isdeleted(item):
            sip.delete(item)
