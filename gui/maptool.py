"""What Pick and Trace share."""

from __future__ import annotations

from collections import deque
from typing import Any, Callable, ClassVar, NamedTuple

from qgis.core import QgsCoordinateTransform, QgsCsException, QgsPointXY, QgsProject
from qgis.gui import QgsMapCanvas, QgsMapToolEdit
from qgis.PyQt.QtCore import QEvent, Qt

from ..core.runtime import tr
from .background import compiled
from .editing import LINE, edited_layer
from .panel import Panel
from .views import ViewCache
from .writer import FeatureWriter, Sketch


class Pointer(NamedTuple):
    place: QgsPointXY  # on the map
    modifiers: Any


class DigitizingTool(QgsMapToolEdit):
    """Clicks and keys wait in line while the image is being read, so that none is lost."""

    MAKES_LINES: ClassVar[bool] = False

    def __init__(
        self, canvas: QgsMapCanvas, sheets: ViewCache, writer: FeatureWriter, panel: Panel
    ) -> None:
        super().__init__(canvas)
        self.views, self.writer, self.panel = sheets, writer, panel
        self.pointer: Pointer | None = None
        self.hint = ""
        self._in_use = False
        self._waiting: deque[Callable[[], bool]] = deque()  # each says whether it is done
        self.setCursor(Qt.CursorShape.CrossCursor)
        sheets.changed.connect(self.update)
        writer.changed.connect(self.update)

    def keys(self) -> list[tuple[str, str]]:
        raise NotImplementedError

    def key_action(self, event: Any) -> Callable[[], bool] | None:
        """For a key of this tool's own."""
        raise NotImplementedError

    def drawing(self, as_line: bool) -> Sketch | None:
        """What there is to write."""
        raise NotImplementedError

    def has_work(self) -> bool:
        raise NotImplementedError

    def forget(self) -> None:
        raise NotImplementedError

    def draw(self) -> None:
        raise NotImplementedError

    def hide(self) -> None:
        raise NotImplementedError

    def can_finish(self) -> bool:
        """False while it is worth waiting for the worker."""
        return self.views.sheet is not None or not self.views.busy

    def in_image(self, place: QgsPointXY) -> QgsPointXY | None:
        shown = self.canvas().mapSettings().destinationCrs()
        try:
            return QgsCoordinateTransform(shown, self.views.crs, QgsProject.instance()).transform(
                place
            )
        except QgsCsException:
            return None

    def do(self, action: Callable[[], bool]) -> None:
        self._waiting.append(action)
        self.update()

    def drop(self) -> None:
        self._waiting.clear()
        self.forget()
        self.update()

    def finish(self) -> bool:
        if not self.has_work():
            return True
        if not self.can_finish():
            return False
        if (layer := edited_layer(self.canvas())) is None:
            self.writer.offer_layer(self.MAKES_LINES, lambda: self.do(self.finish))
        elif (drawing := self.drawing(layer.geometryType() == LINE)) is not None:
            self.forget()
            self.writer.withdraw_offer()
            self.writer.write(drawing, self.panel.shape, layer)
        return True

    def update(self) -> None:
        if not self._in_use:
            return
        while self._waiting:
            # Off the line first: an action may set off signals that lead back here.
            action = self._waiting.popleft()
            if not action():
                self._waiting.appendleft(action)
                break
        self.hint = ""
        self.draw()
        if self.views.sheet is not None:
            self.writer.warm_up()
        busy = self.views.busy or self.writer.busy
        self.setCursor(Qt.CursorShape.BusyCursor if busy else Qt.CursorShape.CrossCursor)
        slow = tr("Working… The very first time, this takes a minute.")
        working = tr("Working…") if compiled.is_set() else slow
        self.panel.status.setText(working if busy else self.views.trouble or self.hint)

    def activate(self) -> None:
        super().activate()
        self._in_use = True
        self.canvas().installEventFilter(self)
        self.canvas().setFocus()
        self.panel.show_keys(self.keys())
        self.panel.setUserVisible(True)
        self.panel.refresh()
        self.views.follow(True)
        if self.views.trouble and not self.views.busy:
            self.writer.say(self.views.trouble)
        elif edited_layer(self.canvas()) is None:
            self.writer.offer_layer(self.MAKES_LINES, self.update)

    def deactivate(self) -> None:
        self._in_use, self.pointer = False, None
        self._waiting.clear()
        self.canvas().removeEventFilter(self)
        self.views.follow(False)
        self.writer.withdraw_offer()
        self.panel.status.clear()
        self.hide()
        super().deactivate()

    def point_at(self, event: Any) -> Pointer:
        self.pointer = Pointer(self.toMapCoordinates(event.pos()), event.modifiers())
        return self.pointer

    def eventFilter(self, watched: Any, event: Any) -> bool:
        """Takes the tool's keys before QGIS does, for which Backspace deletes the selection."""
        kind, kinds = event.type(), QEvent.Type
        if kind == kinds.Leave:
            self.pointer = None
            self.update()
        if kind not in (kinds.ShortcutOverride, kinds.KeyPress, kinds.KeyRelease):
            return False
        held = {
            Qt.Key.Key_Shift: Qt.KeyboardModifier.ShiftModifier,
            Qt.Key.Key_Control: Qt.KeyboardModifier.ControlModifier,
        }.get(event.key())
        if held is not None and self.pointer is not None and kind != kinds.ShortcutOverride:
            down = self.pointer.modifiers | held
            self.pointer = self.pointer._replace(
                modifiers=down if kind == kinds.KeyPress else down ^ held
            )
            self.update()
        finishes = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        action = self.finish if finishes else self.key_action(event)
        if kind == kinds.KeyRelease or (action is None and event.key() != Qt.Key.Key_Escape):
            return False
        if kind == kinds.KeyPress:
            self.drop() if action is None else self.do(action)
        event.accept()
        return True
