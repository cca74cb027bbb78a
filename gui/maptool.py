"""This module has the base class of the map tools Pick and Trace.

The user draws a *sketch* with either tool. A *view* is the region hierarchy of the visible part of
the image, which ``ViewCache`` computes in a background thread. ``FeatureWriter`` turns a finished
sketch into a feature.
"""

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
    """Holds the cursor's position in map coordinates, and the modifier keys that are held."""

    place: QgsPointXY
    modifiers: Any


class DigitizingTool(QgsMapToolEdit):
    """Handles the keys, the status text and the finishing of a sketch for both tools.

    Clicks and keys become actions in a queue, so that none is lost while the view is computed. An
    action returns True when it is done, or False to be tried again at the next update.
    """

    MAKES_LINES: ClassVar[bool] = False

    def __init__(
        self, canvas: QgsMapCanvas, views: ViewCache, writer: FeatureWriter, panel: Panel
    ) -> None:
        super().__init__(canvas)
        self.views, self.writer, self.panel = views, writer, panel
        self.pointer: Pointer | None = None
        self.hint = ""
        self._in_use = False
        self._queue: deque[Callable[[], bool]] = deque()
        self.setCursor(Qt.CursorShape.CrossCursor)
        views.changed.connect(self.update)
        writer.changed.connect(self.update)

    def keys(self) -> list[tuple[str, str]]:
        """Return the (key, effect) rows that the panel shows for this tool's own keys."""
        raise NotImplementedError

    def key_action(self, event: Any) -> Callable[[], bool] | None:
        """Return the action for a key that is specific to this tool, or None."""
        raise NotImplementedError

    def sketch(self, as_line: bool) -> Sketch | None:
        """Return the sketch to write, as a line or a polygon, or None if there is none."""
        raise NotImplementedError

    def has_work(self) -> bool:
        """Return whether the user has drawn something."""
        raise NotImplementedError

    def clear(self) -> None:
        """Clear what the user has drawn."""
        raise NotImplementedError

    def draw(self) -> None:
        """Update the rubber bands."""
        raise NotImplementedError

    def hide(self) -> None:
        """Remove the rubber bands."""
        raise NotImplementedError

    def can_finish(self) -> bool:
        """Return False while finishing has to wait for the background thread."""
        return self.views.current is not None or not self.views.busy

    def in_image(self, place: QgsPointXY) -> QgsPointXY | None:
        """Return a map position in the image's CRS, or None if it cannot be transformed."""
        shown = self.canvas().mapSettings().destinationCrs()
        try:
            return QgsCoordinateTransform(shown, self.views.crs, QgsProject.instance()).transform(
                place
            )
        except QgsCsException:
            return None

    def enqueue(self, action: Callable[[], bool]) -> None:
        """Queue an action, and run it at once if possible."""
        self._queue.append(action)
        self.update()

    def discard(self) -> None:
        """Discard the sketch and all queued actions."""
        self._queue.clear()
        self.clear()
        self.update()

    def finish(self) -> bool:
        """Write the sketch, or ask for a layer to write to. Return False to be tried again."""
        if not self.has_work():
            return True
        if not self.can_finish():
            return False
        if (layer := edited_layer(self.canvas())) is None:
            self.writer.ask_for_layer(self.MAKES_LINES, lambda: self.enqueue(self.finish))
        elif (sketch := self.sketch(layer.geometryType() == LINE)) is not None:
            self.clear()
            self.writer.close_prompt()
            self.writer.write(sketch, self.panel.shape, layer)
        return True

    def update(self) -> None:
        """Run the queued actions, and refresh the rubber bands, the cursor and the status."""
        if not self._in_use:
            return
        while self._queue:
            # Dequeued first, since an action may emit signals that call this method again.
            action = self._queue.popleft()
            if not action():
                self._queue.appendleft(action)
                break
        self.hint = ""
        self.draw()
        if self.views.current is not None:
            self.writer.warm_up()
        busy = self.views.busy or self.writer.busy
        self.setCursor(Qt.CursorShape.BusyCursor if busy else Qt.CursorShape.CrossCursor)
        slow = tr("Working… The very first time, this takes a minute.")
        working = tr("Working…") if compiled.is_set() else slow
        self.panel.status.setText(working if busy else self.views.error or self.hint)

    def activate(self) -> None:
        super().activate()
        self._in_use = True
        self.canvas().installEventFilter(self)
        self.canvas().setFocus()
        shared = [(tr("Backspace"), tr("Undo a step")), (tr("Enter, right click"), tr("Finish"))]
        self.panel.show_keys([*self.keys(), *shared, (tr("Esc"), tr("Discard"))])
        self.panel.setUserVisible(True)
        self.panel.refresh()
        self.views.follow(True)
        if self.views.error and not self.views.busy:
            self.writer.warn(self.views.error)
        elif edited_layer(self.canvas()) is None:
            self.writer.ask_for_layer(self.MAKES_LINES, self.update)

    def deactivate(self) -> None:
        self._in_use, self.pointer = False, None
        self._queue.clear()
        self.canvas().removeEventFilter(self)
        self.views.follow(False)
        self.writer.close_prompt()
        self.panel.status.clear()
        self.hide()
        super().deactivate()

    def point_at(self, event: Any) -> Pointer:
        """Store and return the pointer of a mouse event."""
        self.pointer = Pointer(self.toMapCoordinates(event.pos()), event.modifiers())
        return self.pointer

    def eventFilter(self, watched: Any, event: Any) -> bool:
        """Handle the tool's keys before QGIS does, where Backspace deletes the selection."""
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
            self.discard() if action is None else self.enqueue(action)
        event.accept()
        return True
