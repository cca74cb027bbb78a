"""This module has the Trace tool, whose line follows the strongest boundary between clicks.

The line is the least-cost path along the superpixel boundaries of the visible image, which
``core.digitizing.paths`` finds. All points are in the image's CRS.
"""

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

_SNAP_PIXELS = 8  # screen pixels within which a click snaps to a boundary


class _Target(NamedTuple):
    """Holds the point that a click leads the line to, and how the line gets there."""

    point: np.ndarray
    paths: BoundaryGraph | None  # None for a straight line
    exact: bool  # whether straightening must keep this point


class TraceTool(DigitizingTool):
    """Draws a line or a polygon along boundaries in the image."""

    MAKES_LINES = True

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.line: Line | None = None  # created late, since its module needs Numba
        self.ahead = np.empty((0, 2))  # from the last click to the cursor
        self._targets: list[_Target] = []
        self._bands = [RubberBand(self.canvas(), style) for style in (ACCEPTED, CLOSING, PREVIEW)]
        self._marker: QgsSnapIndicator | None = None

    def keys(self) -> list[tuple[str, str]]:
        return [(tr("Click"), tr("Follow the boundary")), (tr("Shift+click"), tr("Go straight"))]

    def key_action(self, event: Any) -> Callable[[], bool] | None:
        return self._undo if event.key() in (Qt.Key.Key_Backspace, Qt.Key.Key_Delete) else None

    def canvasMoveEvent(self, event: Any) -> None:
        self.point_at(event)
        self.update()

    def canvasReleaseEvent(self, event: Any) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.enqueue(partial(self._add, self.point_at(event)))
        elif event.button() == Qt.MouseButton.RightButton:
            self.enqueue(self.finish)

    def has_work(self) -> bool:
        return bool(self._targets)

    def can_finish(self) -> bool:
        return self.views.paths() is not None or not self.views.busy

    def sketch(self, as_line: bool) -> Sketch | None:
        from ..core.digitizing.paths import remove_spurs

        if self.line is None or self.views.current is None:
            self.writer.warn(self.views.error)
            return None
        points = self.line.points()
        if not as_line:
            points = np.vstack([points, self.line.closing_path(self.views.paths())])
        outline = _line(points := remove_spurs(points))
        if not as_line and len(points) > 3:
            outline = make_valid(QgsGeometry.fromPolygonXY([outline.asPolyline()]))
        if outline.isEmpty() or (not as_line and len(points) <= 3):
            self.writer.warn(tr("There are too few points. Click another point."))
            return None
        pins = [QgsPointXY(*target.point) for target in self._targets if target.exact]
        return Sketch(outline, self.views.crs, self.views.current, pins)

    def clear(self) -> None:
        self.line, self._targets = None, []

    def draw(self) -> None:
        paths, layer = self.views.paths(), edited_layer(self.canvas())
        target = self._target_at(self.pointer) if self.pointer else None
        traced = closing = self.ahead = np.empty((0, 2))
        if self.line is not None and self._targets:
            traced = self.line.points()
            if layer is None or layer.geometryType() != LINE:
                closing = np.vstack([traced[-1:], self.line.closing_path(paths)])
            if target is not None:
                self.ahead = np.vstack([traced[-1:], self.line.path_to(target.paths, target.point)])
        for band, points in zip(self._bands, (traced, closing, self.ahead)):
            band.show(_line(points), self.views.crs)

    def hide(self) -> None:
        self._marker = None
        for band in self._bands:
            band.hide()

    def _target_at(self, pointer: Pointer) -> _Target | None:
        """Return the target of a click here, or None if there is no boundary graph yet.

        The click snaps to the line's start, by QGIS's snapping settings, or to a nearby boundary.
        """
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
        straight = bool(pointer.modifiers & keys) or paths.view.leaf(*at) < 0
        if len(self._targets) > 1 and np.linalg.norm(at - self._targets[0].point) < reach:
            at = self._targets[0].point
        elif not (straight or snaps):
            at = paths.snap(at, reach)
        return _Target(at, None if straight else paths, straight or snaps)

    def _add(self, pointer: Pointer) -> bool:
        """Extend the line to a click, and finish if that closes it. Return False to wait."""
        target = self._target_at(pointer)
        if self.views.busy:
            return False
        if target is None:
            self.writer.warn(self.views.error or tr("The image has no pixel here."))
            return True
        from ..core.digitizing.paths import TracedLine as Line

        self.line = Line() if self.line is None else self.line
        self.line.add(target.paths, target.point)
        self._targets.append(target._replace(paths=None))
        closed = len(self._targets) > 2 and target.point is self._targets[0].point
        return self.finish() if closed else True

    def _undo(self) -> bool:
        if self.line is not None:
            self.line.undo()
            del self._targets[-1:]
        return True


def _line(points: np.ndarray) -> QgsGeometry:
    return QgsGeometry(QgsLineString(*points.T.tolist())) if len(points) > 1 else QgsGeometry()
