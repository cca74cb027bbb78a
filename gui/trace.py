"""Trace: a line that follows the strongest boundary from click to click."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any, Callable, NamedTuple

import numpy as np
from qgis.core import QgsGeometry, QgsLineString, QgsPointLocator, QgsPointXY
from qgis.gui import QgsSnapIndicator
from qgis.PyQt.QtCore import Qt

from ..algorithms.writing.neighbours import make_valid
from ..core.runtime import tr
from .editing import LINE, edited_layer
from .maptool import DigitizingTool, Pointer
from .rubber_bands import ACCEPTED, CLOSING, PREVIEW, RubberBand
from .writer import Sketch

if TYPE_CHECKING:
    from ..core.digitizing.paths import BoundaryGraph
    from ..core.digitizing.paths import TracedLine as Line

_SNAP_PIXELS = 8  # screen pixels within which a click goes to a boundary


class _Target(NamedTuple):
    point: np.ndarray
    paths: BoundaryGraph | None  # None to go there straight
    exact: bool  # the user means this very point


class TraceTool(DigitizingTool):
    MAKES_LINES = True

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.line: Line | None = None  # its module needs the packages
        self.ahead = np.empty((0, 2))  # from the last click to the cursor
        self._aims: list[_Target] = []
        self._bands = [RubberBand(self.canvas(), look) for look in (ACCEPTED, CLOSING, PREVIEW)]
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
        return self.views.paths() is not None or not self.views.busy

    def drawing(self, as_line: bool) -> Sketch | None:
        from ..core.digitizing.paths import remove_spurs

        if self.line is None or self.views.sheet is None:
            self.writer.say(self.views.trouble)
            return None
        points = self.line.points()
        if not as_line:
            points = np.vstack([points, self.line.closing_path(self.views.paths())])
        outline = _line(points := remove_spurs(points))
        if not as_line and len(points) > 3:
            outline = make_valid(QgsGeometry.fromPolygonXY([outline.asPolyline()]))
        if outline.isEmpty() or (not as_line and len(points) <= 3):
            self.writer.say(tr("That is too little to write. Click another point."))
            return None
        pins = [QgsPointXY(*aim.point) for aim in self._aims if aim.exact]
        return Sketch(outline, self.views.crs, self.views.sheet, pins)

    def forget(self) -> None:
        self.line, self._aims = None, []

    def draw(self) -> None:
        paths, layer = self.views.paths(), edited_layer(self.canvas())
        aim = self._aim(self.pointer) if self.pointer else None
        traced = closing = self.ahead = np.empty((0, 2))
        if self.line is not None and self._aims:
            traced = self.line.points()
            if layer is None or layer.geometryType() != LINE:
                closing = np.vstack([traced[-1:], self.line.closing_path(paths)])
            if aim is not None:
                self.ahead = np.vstack([traced[-1:], self.line.path_to(aim.paths, aim.point)])
        for band, points in zip(self._bands, (traced, closing, self.ahead)):
            band.show(_line(points), self.views.crs)

    def hide(self) -> None:
        self._marker = None
        for band in self._bands:
            band.hide()

    def _aim(self, pointer: Pointer) -> _Target | None:
        canvas, paths = self.canvas(), self.views.paths()
        match = canvas.snappingUtils().snapToMap(pointer.place)
        snaps = match.hasVertex() or match.hasEdge()
        self._marker = self._marker or QgsSnapIndicator(canvas)
        self._marker.setMatch(match if snaps else QgsPointLocator.Match())
        place = match.point() if snaps else pointer.place
        beside = QgsPointXY(place.x() + _SNAP_PIXELS * canvas.mapUnitsPerPixel(), place.y())
        point, other = self.in_image(place), self.in_image(beside)
        if paths is None or point is None or other is None:
            return None
        at, reach = np.array([point.x(), point.y()]), point.distance(other)
        keys = Qt.KeyboardModifier.ShiftModifier | Qt.KeyboardModifier.ControlModifier
        straight = bool(pointer.modifiers & keys) or paths.sheet.leaf(*at) < 0
        if len(self._aims) > 1 and np.linalg.norm(at - self._aims[0].point) < reach:
            at = self._aims[0].point
        elif not (straight or snaps):
            at = paths.snap(at, reach)
        return _Target(at, None if straight else paths, straight or snaps)

    def _add(self, pointer: Pointer) -> bool:
        aim = self._aim(pointer)
        if self.views.busy:
            return False
        if aim is None:
            self.writer.say(self.views.trouble or tr("The image has no pixel here."))
            return True
        from ..core.digitizing.paths import TracedLine as Line

        self.line = Line() if self.line is None else self.line
        self.line.add(aim.paths, aim.point)
        self._aims.append(aim._replace(paths=None))
        closed = len(self._aims) > 2 and aim.point is self._aims[0].point
        return self.finish() if closed else True

    def _take_back(self) -> bool:
        if self.line is not None:
            self.line.undo()
            del self._aims[-1:]
        return True


def _line(points: np.ndarray) -> QgsGeometry:
    return QgsGeometry(QgsLineString(*points.T.tolist())) if len(points) > 1 else QgsGeometry()
