"""Trace: a line that follows the strongest boundary from click to click."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any, Callable, NamedTuple

import numpy as np
from qgis.core import QgsGeometry, QgsLineString, QgsPointLocator, QgsPointXY
from qgis.gui import QgsSnapIndicator
from qgis.PyQt.QtCore import Qt

from ..algorithms.writing.neighbours import valid
from ..core.runtime import tr
from .bands import CLOSING, OFFERED, TAKEN, Band
from .editing import LINE, edited_layer
from .maptool import Pointer, Tool
from .writer import Drawing

if TYPE_CHECKING:
    from ..core.digitizing.paths import Paths
    from ..core.digitizing.paths import Trace as Line

_REACH = 8  # screen pixels within which a click goes to a boundary


class _Aim(NamedTuple):
    point: np.ndarray
    paths: Paths | None  # None to go there straight
    exact: bool  # the user means this very point


class Trace(Tool):
    MAKES_LINES = True

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.line: Line | None = None  # its module needs the packages
        self.ahead = np.empty((0, 2))  # from the last click to the cursor
        self._aims: list[_Aim] = []
        self._bands = [Band(self.canvas(), look) for look in (TAKEN, CLOSING, OFFERED)]
        self._marker: QgsSnapIndicator | None = None

    def keys(self) -> list[tuple[str, str]]:
        return [
            (tr("Click"), tr("Follow the boundary")),
            (tr("Shift+click"), tr("Go straight")),
            (tr("Backspace"), tr("Take back a step")),
            (tr("Enter, right click"), tr("Write")),
            (tr("Esc"), tr("Drop")),
        ]

    def key_action(self, event: Any) -> Callable[[], bool] | None:
        return self._take_back if event.key() in (Qt.Key.Key_Backspace, Qt.Key.Key_Delete) else None

    def canvasMoveEvent(self, event: Any) -> None:
        self.point_at(event)
        self.update()

    def canvasReleaseEvent(self, event: Any) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.do(partial(self._add, self.point_at(event)))
        elif event.button() == Qt.MouseButton.RightButton:
            self.do(self.finish)

    def has_work(self) -> bool:
        return bool(self._aims)

    def can_finish(self) -> bool:
        return self.sheets.paths() is not None or not self.sheets.busy

    def drawing(self, as_line: bool) -> Drawing | None:
        from ..core.digitizing.paths import without_spurs

        if self.line is None or self.sheets.sheet is None:
            self.writer.say(self.sheets.trouble)
            return None
        points = self.line.points()
        if not as_line:
            points = np.vstack([points, self.line.closing(self.sheets.paths())])
        outline = _line(points := without_spurs(points))
        if not as_line and len(points) > 3:
            outline = valid(QgsGeometry.fromPolygonXY([outline.asPolyline()]))
        if outline.isEmpty() or (not as_line and len(points) <= 3):
            self.writer.say(tr("That is too little to write. Click another point."))
            return None
        pins = [QgsPointXY(*aim.point) for aim in self._aims if aim.exact]
        return Drawing(outline, self.sheets.crs, self.sheets.sheet, pins)

    def forget(self) -> None:
        self.line, self._aims = None, []

    def draw(self) -> None:
        paths, layer = self.sheets.paths(), edited_layer(self.canvas())
        aim = self._aim(self.pointer) if self.pointer else None
        traced = closing = self.ahead = np.empty((0, 2))
        if self.line is not None and self._aims:
            traced = self.line.points()
            if layer is None or layer.geometryType() != LINE:
                closing = np.vstack([traced[-1:], self.line.closing(paths)])
            if aim is not None:
                self.ahead = np.vstack([traced[-1:], self.line.reach(aim.paths, aim.point)])
        for band, points in zip(self._bands, (traced, closing, self.ahead)):
            band.show(_line(points), self.sheets.crs)

    def hide(self) -> None:
        self._marker = None
        for band in self._bands:
            band.hide()

    def _aim(self, pointer: Pointer) -> _Aim | None:
        canvas, paths = self.canvas(), self.sheets.paths()
        match = canvas.snappingUtils().snapToMap(pointer.place)
        snaps = match.hasVertex() or match.hasEdge()
        self._marker = self._marker or QgsSnapIndicator(canvas)
        self._marker.setMatch(match if snaps else QgsPointLocator.Match())
        place = match.point() if snaps else pointer.place
        beside = QgsPointXY(place.x() + _REACH * canvas.mapUnitsPerPixel(), place.y())
        point, other = self.in_image(place), self.in_image(beside)
        if paths is None or point is None or other is None:
            return None
        at, reach = np.array([point.x(), point.y()]), point.distance(other)
        keys = Qt.KeyboardModifier.ShiftModifier | Qt.KeyboardModifier.ControlModifier
        straight = bool(pointer.modifiers & keys) or paths.sheet.leaf(*at) < 0
        if len(self._aims) > 1 and np.linalg.norm(at - self._aims[0].point) < reach:
            at = self._aims[0].point
        elif not (straight or snaps):
            at = paths.attract(at, reach)
        return _Aim(at, None if straight else paths, straight or snaps)

    def _add(self, pointer: Pointer) -> bool:
        aim = self._aim(pointer)
        if self.sheets.busy:
            return False
        if aim is None:
            self.writer.say(self.sheets.trouble or tr("The image has no pixel here."))
            return True
        from ..core.digitizing.paths import Trace as Line

        self.line = Line() if self.line is None else self.line
        self.line.add(aim.paths, aim.point)
        self._aims.append(aim._replace(paths=None))
        closed = len(self._aims) > 2 and aim.point is self._aims[0].point
        return self.finish() if closed else True

    def _take_back(self) -> bool:
        if self.line is not None:
            self.line.take_back()
            del self._aims[-1:]
        return True


def _line(points: np.ndarray) -> QgsGeometry:
    return QgsGeometry(QgsLineString(*points.T.tolist())) if len(points) > 1 else QgsGeometry()
