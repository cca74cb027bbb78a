"""Pick: point at an object, and it is outlined."""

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
_NOTCH = 120  # of a wheel, in Qt's eighths of a degree
_DRAG_STEP = 6  # screen pixels between the places that a drag takes
_HOLE_SHARE = 0.08
_MAX_REMOVED_SHARE = 0.5  # of what is taken: Shift offers a part of it, not the whole again


class Preview(NamedTuple):
    sheet: ViewHierarchy
    candidates: Candidates
    steps: int  # above the usual one
    node: int
    outline: QgsGeometry


class PickTool(DigitizingTool):
    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.preview: Preview | None = None
        self._taken: list[QgsGeometry] = []  # after each click or drag
        self._sheet: ViewHierarchy | None = None  # of the last click
        self._offers: dict[bool, Preview] = {}  # the last to add, and the last to take away
        self._turned = 0
        self._dragged: Any = None  # the last screen position that a drag has taken
        self._offered_band, self._taken_band = (
            RubberBand(self.canvas(), one) for one in (PREVIEW, ACCEPTED)
        )
        self._drawn: tuple[Any, ...] = ()

    def keys(self) -> list[tuple[str, str]]:
        return [
            (tr("Click or drag"), tr("Add")),
            (tr("Shift+click"), tr("Take away")),
            (tr("Ctrl+wheel, + −"), tr("Larger, smaller")),
            (tr("Backspace"), tr("Take back a step")),
            (tr("Enter, right click"), tr("Write")),
            (tr("Esc"), tr("Drop")),
        ]

    def key_action(self, event: Any) -> Callable[[], bool] | None:
        if event.key() in (Qt.Key.Key_Backspace, Qt.Key.Key_Delete):
            return self._take_back
        steps = {Qt.Key.Key_Plus: 1, Qt.Key.Key_Equal: 1, Qt.Key.Key_Minus: -1}.get(event.key())
        # With Ctrl, these zoom the map.
        if steps is None or event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            return None
        pointer = self.pointer
        if pointer is not None and steps > 0 and event.modifiers() == _SHIFT:
            # Many keyboards need Shift for a plus, which is then no wish to take away.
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
        self.do(partial(self._resize, self.pointer, steps))

    def canvasMoveEvent(self, event: Any) -> None:
        pointer = self.point_at(event)
        if self._dragged is not None and event.buttons() & Qt.MouseButton.LeftButton:
            start, way = self._dragged, event.pos() - self._dragged
            if count := int(math.hypot(way.x(), way.y()) / _DRAG_STEP):
                self._dragged = event.pos()
                places = [start + way * (step / count) for step in range(1, count + 1)]
                along = [pointer._replace(place=self.toMapCoordinates(one)) for one in places]
                self.do(partial(self._take, along, False))
                return
        self.update()

    def canvasPressEvent(self, event: Any) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._dragged = event.pos()
            self.do(partial(self._take, [self.point_at(event)], True))

    def canvasReleaseEvent(self, event: Any) -> None:
        self._dragged = None
        if event.button() == Qt.MouseButton.RightButton:
            self.do(self.finish)

    def has_work(self) -> bool:
        return bool(self._taken) and not self._taken[-1].isEmpty()

    def can_finish(self) -> bool:
        return True

    def drawing(self, as_line: bool) -> Sketch | None:
        sheet = self._sheet
        return None if sheet is None else Sketch(self._taken[-1], self.views.crs, sheet)

    def forget(self) -> None:
        self._taken, self._sheet, self._offers, self.preview = [], None, {}, None

    def draw(self) -> None:
        offer = self.preview = self._offer_at(self.pointer) if self.pointer else None
        if self.pointer is None:
            self._offers = {}
        removing = self.pointer is not None and self._removes(self.pointer)
        shapes = offer and offer.outline, self._taken[-1] if self._taken else None, removing
        if offer is not None and offer.sheet.is_truncated(offer.node):
            self.hint = tr("This goes on beyond the view. Zoom out, or pan and add the rest.")
        if list(map(id, shapes)) != list(map(id, self._drawn)):
            self._drawn, self._offered_band.look = shapes, REMOVED if removing else PREVIEW
            self._taken_band.show(shapes[1], self.views.crs)
            self._offered_band.show(shapes[0], self.views.crs)

    def hide(self) -> None:
        self._drawn, self._dragged = (), None
        self._offered_band.hide()
        self._taken_band.hide()

    def _removes(self, pointer: Pointer) -> bool:
        return bool(pointer.modifiers & _SHIFT) and self.has_work()

    def _offer_at(self, pointer: Pointer, steps: int = 0) -> Preview | None:
        """The object there, so many steps larger than before."""
        sheet, point = self.views.sheet, self.in_image(pointer.place)
        if sheet is None or point is None or (leaf := sheet.leaf(point.x(), point.y())) < 0:
            return None
        removes, most = self._removes(pointer), math.inf
        if removes:
            most = _MAX_REMOVED_SHARE * self._taken[-1].area() / sheet.pixel**2
        ladder = sheet.candidates(leaf, most)
        wider = self.views.wider() if sheet.is_truncated(_default_node(ladder)) else None
        if wider is not None and (own := wider.leaf(point.x(), point.y())) >= 0:
            sheet, leaf, ladder = wider, own, wider.candidates(own, most)
        old, before = self._offers.get(removes), 0
        old = old if old is not None and old.sheet is sheet else None
        if old is not None and old.steps > 0 and sheet.contains(old.node, leaf) and not removes:
            # An object that was made larger stays while the mouse is in it.
            ladder = old.candidates
        if old is not None and (
            self._dragged is not None or _default_node(old.candidates) == _default_node(ladder)
        ):
            before = old.steps
        rung = ladder.index_at(before + steps)
        node = ladder.nodes[rung]
        outline = old.outline if old and old.node == node else from_wkb(sheet.outline(node))
        offer = Preview(sheet, ladder, rung - ladder.default if steps else before, node, outline)
        self._offers[removes] = offer
        return offer

    def _is_early(self, offer: Preview | None) -> bool:
        """Whether the worker is about to bring a better one."""
        return self.views.busy and (offer is None or offer.sheet.is_truncated(offer.node))

    def _resize(self, pointer: Pointer | None, steps: int) -> bool:
        if pointer is not None:
            if self.views.busy and self._offer_at(pointer) is None:
                return False
            self._offer_at(pointer, steps)
        return True

    def _take(self, along: list[Pointer], is_click: bool) -> bool:
        for pointer in along:
            offer = self._offer_at(pointer)
            if is_click and self._is_early(offer):
                return False
            if offer is None:
                if is_click:
                    self.writer.say(self.views.trouble or tr("The image has no pixel here."))
                continue
            before = self._taken[-1] if self.has_work() else None
            if before is None:
                after = offer.outline
            elif self._removes(pointer):
                after = make_valid(before.difference(offer.outline))
            elif is_click or not before.contains(self.in_image(pointer.place) or QgsPointXY()):
                after = _union(before, offer.outline)
            else:
                continue
            self._taken[len(self._taken) - (not is_click) :] = [after]
            self._sheet = offer.sheet
        return True

    def _take_back(self) -> bool:
        del self._taken[-1:]
        return True


def _union(taken: QgsGeometry, more: QgsGeometry) -> QgsGeometry:
    """With the small holes that the two shut in, but not those that were cut on purpose."""
    both, solid = make_valid(taken.combine(more)), taken.removeInteriorRings()
    small = (hole for hole in holes(both) if hole.area() < _HOLE_SHARE * both.area())
    new = [hole for hole in small if not solid.contains(hole.pointOnSurface())]
    return make_valid(QgsGeometry.unaryUnion([both, *new])) if new else both


def _default_node(ladder: Candidates) -> int:
    return ladder.nodes[ladder.default]
