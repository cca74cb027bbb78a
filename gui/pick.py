"""This module has the Pick tool, which outlines the object under the cursor.

A *view* is the region hierarchy of the visible image. Its leaves are superpixels, and each other
node is a union of them. The *candidates* are the nodes that contain the cursor, smallest first. One
of them is shown as the *preview*, and the wheel selects a larger or smaller one. A click adds the
preview to the *accepted* outline, and Shift+click subtracts it.
"""

from __future__ import annotations

import math
from functools import partial
from typing import TYPE_CHECKING, Any, Callable, NamedTuple

from qgis.core import QgsGeometry, QgsPointXY
from qgis.PyQt.QtCore import Qt

from ..algorithms.writing.neighbours import from_wkb, holes, make_valid
from ..core.runtime import tr
from .maptool import DigitizingTool, Pointer
from .rubber_bands import ACCEPTED, PREVIEW, REMOVED, RubberBand
from .writer import Sketch

if TYPE_CHECKING:
    from ..core.digitizing.view_hierarchy import Candidates, ViewHierarchy

_SHIFT = Qt.KeyboardModifier.ShiftModifier
_NOTCH = 120  # one step of a mouse wheel, in Qt's eighths of a degree
_DRAG_STEP = 6  # screen pixels between the positions that a drag picks
_HOLE_SHARE = 0.08  # new holes below this share of the area are filled; chosen empirically
_MAX_REMOVED_SHARE = 0.5  # of the accepted area, so that Shift previews only a part of it


class Preview(NamedTuple):
    """Holds the candidate that a click would add or remove, with its outline in the image's CRS."""

    view: ViewHierarchy
    candidates: Candidates
    steps: int  # from the default candidate; positive is larger
    node: int
    outline: QgsGeometry


class PickTool(DigitizingTool):
    """Builds a polygon from the objects that the user clicks or drags over."""

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.preview: Preview | None = None
        self._accepted: list[QgsGeometry] = []  # the outline after each click or drag
        self._view: ViewHierarchy | None = None  # of the last click
        self._previews: dict[bool, Preview] = {}  # the last for adding (False) and removing
        self._turned = 0
        self._dragged: Any = None  # the last screen position that a drag has picked
        self._preview_band, self._accepted_band = (
            RubberBand(self.canvas(), one) for one in (PREVIEW, ACCEPTED)
        )
        self._drawn: tuple[Any, ...] = ()

    def keys(self) -> list[tuple[str, str]]:
        return [
            (tr("Click or drag"), tr("Add")),
            (tr("Shift+click"), tr("Remove")),
            (tr("Ctrl+wheel, + −"), tr("Larger, smaller")),
        ]

    def key_action(self, event: Any) -> Callable[[], bool] | None:
        if event.key() in (Qt.Key.Key_Backspace, Qt.Key.Key_Delete):
            return self._undo
        steps = {Qt.Key.Key_Plus: 1, Qt.Key.Key_Equal: 1, Qt.Key.Key_Minus: -1}.get(event.key())
        # With Ctrl, these zoom the map.
        if steps is None or event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            return None
        pointer = self.pointer
        if pointer is not None and steps > 0 and event.modifiers() == _SHIFT:
            # Many keyboards need Shift for a plus, so Shift does not mean removal here.
            pointer = pointer._replace(modifiers=Qt.KeyboardModifier.NoModifier)
        return partial(self._resize, pointer, steps)

    def wheelEvent(self, event: Any) -> None:
        if event.modifiers() == Qt.KeyboardModifier.NoModifier:
            event.ignore()
            return
        event.accept()
        # Some systems turn the wheel sideways while a modifier is held.
        self._turned += event.angleDelta().y() or event.angleDelta().x()
        steps = int(self._turned / _NOTCH)
        self._turned -= steps * _NOTCH
        self.enqueue(partial(self._resize, self.pointer, steps))

    def canvasMoveEvent(self, event: Any) -> None:
        pointer = self.point_at(event)
        if self._dragged is not None and event.buttons() & Qt.MouseButton.LeftButton:
            start, way = self._dragged, event.pos() - self._dragged
            if count := int(math.hypot(way.x(), way.y()) / _DRAG_STEP):
                self._dragged = event.pos()
                places = [start + way * (step / count) for step in range(1, count + 1)]
                along = [pointer._replace(place=self.toMapCoordinates(one)) for one in places]
                self.enqueue(partial(self._accept, along, False))
                return
        self.update()

    def canvasPressEvent(self, event: Any) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._dragged = event.pos()
            self.enqueue(partial(self._accept, [self.point_at(event)], True))

    def canvasReleaseEvent(self, event: Any) -> None:
        self._dragged = None
        if event.button() == Qt.MouseButton.RightButton:
            self.enqueue(self.finish)

    def has_work(self) -> bool:
        return bool(self._accepted) and not self._accepted[-1].isEmpty()

    def can_finish(self) -> bool:
        return True

    def sketch(self, as_line: bool) -> Sketch | None:
        view = self._view
        return None if view is None else Sketch(self._accepted[-1], self.views.crs, view)

    def clear(self) -> None:
        self._accepted, self._view, self._previews, self.preview = [], None, {}, None

    def draw(self) -> None:
        preview = self.preview = self._preview_at(self.pointer) if self.pointer else None
        if self.pointer is None:
            self._previews = {}
        removing = self.pointer is not None and self._removes(self.pointer)
        accepted = self._accepted[-1] if self._accepted else None
        shapes = preview and preview.outline, accepted, removing
        if preview is not None and preview.view.is_truncated(preview.node):
            self.hint = tr("This extends beyond the view. Zoom out, or pan and add the rest.")
        if list(map(id, shapes)) != list(map(id, self._drawn)):
            self._drawn, self._preview_band.style = shapes, REMOVED if removing else PREVIEW
            self._accepted_band.show(shapes[1], self.views.crs)
            self._preview_band.show(shapes[0], self.views.crs)

    def hide(self) -> None:
        self._drawn, self._dragged = (), None
        self._preview_band.hide()
        self._accepted_band.hide()

    def _removes(self, pointer: Pointer) -> bool:
        return bool(pointer.modifiers & _SHIFT) and self.has_work()

    def _preview_at(self, pointer: Pointer, steps: int = 0) -> Preview | None:
        """Return the preview at the pointer, ``steps`` candidates larger than before, or None."""
        view, point = self.views.current, self.in_image(pointer.place)
        if view is None or point is None or (leaf := view.leaf(point.x(), point.y())) < 0:
            return None
        removes, max_area = self._removes(pointer), math.inf
        if removes:
            max_area = _MAX_REMOVED_SHARE * self._accepted[-1].area() / view.pixel**2
        candidates = view.candidates(leaf, max_area)
        wider = self.views.wider() if view.is_truncated(_default_node(candidates)) else None
        if wider is not None and (own := wider.leaf(point.x(), point.y())) >= 0:
            view, leaf, candidates = wider, own, wider.candidates(own, max_area)
        old, before = self._previews.get(removes), 0
        old = old if old is not None and old.view is view else None
        if old is not None and old.steps > 0 and view.contains(old.node, leaf) and not removes:
            # An object that was made larger stays while the mouse is in it.
            candidates = old.candidates
        dragging = self._dragged is not None
        if old and (dragging or _default_node(old.candidates) == _default_node(candidates)):
            before = old.steps
        index = candidates.index_at(before + steps)
        node = candidates.nodes[index]
        outline = old.outline if old and old.node == node else from_wkb(view.outline(node))
        offset = index - candidates.default if steps else before
        preview = self._previews[removes] = Preview(view, candidates, offset, node, outline)
        return preview

    def _should_wait(self, preview: Preview | None) -> bool:
        """Return whether the background thread is about to deliver a better preview."""
        return self.views.busy and (preview is None or preview.view.is_truncated(preview.node))

    def _resize(self, pointer: Pointer | None, steps: int) -> bool:
        if pointer is not None:
            if self.views.busy and self._preview_at(pointer) is None:
                return False
            self._preview_at(pointer, steps)
        return True

    def _accept(self, along: list[Pointer], is_click: bool) -> bool:
        """Add or remove the objects at these positions. A whole drag is one undo step."""
        for pointer in along:
            preview = self._preview_at(pointer)
            if is_click and self._should_wait(preview):
                return False
            if preview is None:
                if is_click:
                    self.writer.warn(self.views.error or tr("The image has no pixel here."))
                continue
            before = self._accepted[-1] if self.has_work() else None
            if before is None:
                after = preview.outline
            elif self._removes(pointer):
                after = make_valid(before.difference(preview.outline))
            elif is_click or not before.contains(self.in_image(pointer.place) or QgsPointXY()):
                after = _union(before, preview.outline)
            else:
                continue
            self._accepted[len(self._accepted) - (not is_click) :] = [after]
            self._view = preview.view
        return True

    def _undo(self) -> bool:
        del self._accepted[-1:]
        return True


def _union(accepted: QgsGeometry, more: QgsGeometry) -> QgsGeometry:
    """Return the union with its new small holes filled. Holes that the user has cut are kept."""
    both, solid = make_valid(accepted.combine(more)), accepted.removeInteriorRings()
    small = (hole for hole in holes(both) if hole.area() < _HOLE_SHARE * both.area())
    new = [hole for hole in small if not solid.contains(hole.pointOnSurface())]
    return make_valid(QgsGeometry.unaryUnion([both, *new])) if new else both


def _default_node(candidates: Candidates) -> int:
    return candidates.nodes[candidates.default]
