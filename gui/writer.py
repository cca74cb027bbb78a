"""Finishing outlines in the background, and writing them in the order they were drawn."""

from __future__ import annotations

import html
import math
from collections import deque
from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, Callable, NamedTuple

from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsCsException,
    QgsGeometry,
    QgsPointXY,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, pyqtSignal
from qgis.PyQt.QtWidgets import QPushButton

from ..algorithms.reading.crs import crs_to_wkt
from ..algorithms.writing.neighbours import GAP, POLYGON, PixelSpace, fit_to_neighbours, make_valid
from ..algorithms.writing.parcels import Draft, OutlineShape, finish_shape
from ..core.runtime import Job, tr
from . import editing
from .rubber_bands import ACCEPTED, RubberBand
from .worker import TaskFeedback, Worker

if TYPE_CHECKING:
    from ..core.digitizing.view_hierarchy import ViewHierarchy

TITLE = "GeoSLIC"
_MESSAGE_SECONDS = 8
_STEPS = (0, 0), (1, 0), (0, 1)  # a pixel's corner and its two sides


class Sketch(NamedTuple):
    """What a tool hands over, in the image's CRS."""

    outline: QgsGeometry
    crs: QgsCoordinateReferenceSystem
    sheet: ViewHierarchy
    pins: Sequence[QgsPointXY] = ()


class _PendingWrite(NamedTuple):
    drawing: Sketch
    shape: OutlineShape
    layer_id: str  # the layer itself may be gone by then
    band: RubberBand


class FeatureWriter(QObject):
    changed = pyqtSignal()

    def __init__(self, iface: Any, parent: QObject) -> None:
        super().__init__(parent)
        self._iface, self._canvas = iface, iface.mapCanvas()
        self._worker, self._adder = Worker(self), editing.FeatureAdder(iface)
        self._orders: deque[_PendingWrite] = deque()
        self._offer: Any = None
        self._warm = False

    @property
    def busy(self) -> bool:
        return bool(self._orders)

    def warm_up(self) -> None:
        """Call it only once the packages are loaded."""
        if not self._warm:
            self._warm = True
            self._worker.submit(_warm_up, lambda _: None, self.say)

    def write(self, drawing: Sketch, shape: OutlineShape, layer: QgsVectorLayer) -> None:
        band = RubberBand(self._canvas, ACCEPTED)
        band.show(drawing.outline, drawing.crs)
        self._orders.append(_PendingWrite(drawing, shape, layer.id(), band))
        if len(self._orders) == 1:
            self._start()
        self.changed.emit()

    def offer_layer(self, with_lines: bool, then: Callable[[], None]) -> None:
        """Ask where to write, and call ``then`` once a layer is being edited."""
        self.withdraw_offer()
        bar, current = self._iface.messageBar(), self._canvas.currentLayer()
        crs = self._canvas.mapSettings().destinationCrs()
        choices = {tr("New Scratch Layer"): partial(editing.scratch_layer, POLYGON, crs)}
        if with_lines:
            choices[tr("New Line Layer")] = partial(editing.scratch_layer, editing.LINE, crs)
        if editing.is_line_or_polygon(current) and current.supportsEditing():
            find = partial(QgsProject.instance().mapLayer, current.id())
            choices = {tr("Edit '{name}'").format(name=current.name()): find, **choices}
        self._offer = bar.createMessage(TITLE, tr("No polygon or line layer is being edited."))
        for label, get_layer in choices.items():
            button = QPushButton(label)
            button.clicked.connect(partial(self._accept_offer, get_layer, then))
            self._offer.layout().addWidget(button)
        bar.pushWidget(self._offer, Qgis.MessageLevel.Info, 0)

    def withdraw_offer(self) -> None:
        bar, offer, self._offer = self._iface.messageBar(), self._offer, None
        if offer is not None and not sip.isdeleted(offer) and offer in bar.items():
            bar.popWidget(offer)

    def say(self, text: str) -> None:
        bar, text = self._iface.messageBar(), html.escape(text, quote=False)
        bar.pushMessage(TITLE, text, Qgis.MessageLevel.Warning, _MESSAGE_SECONDS)

    def close(self) -> None:
        self.withdraw_offer()
        self._worker.close()
        if self._orders:
            self.say(tr("An outline was not written, since its layer is no longer being edited."))
        while self._orders:
            self._orders.pop().band.hide()

    def _accept_offer(
        self, get_layer: Callable[[], Any], then: Callable[[], None], *_: Any
    ) -> None:
        layer = get_layer()
        self.withdraw_offer()
        if layer is not None:
            layer.startEditing()
            self._iface.setActiveLayer(layer)
            self._canvas.setFocus()
            then()

    def _layer(self) -> QgsVectorLayer | None:
        """That of the first order. If it cannot be written to, the order ends."""
        layer = QgsProject.instance().mapLayer(self._orders[0].layer_id)
        if layer is not None and layer.isEditable():
            return layer
        self._end(tr("An outline was not written, since its layer is no longer being edited."))
        return None

    def _start(self) -> None:
        if (layer := self._layer()) is None:
            return
        order = self._orders[0]
        try:
            draft = _draft(order.drawing, layer)
        except QgsCsException:
            message = tr("The outline lies outside the CRS of '{name}'. Check the layer's CRS.")
            self._end(message.format(name=layer.name()))
            return
        self._worker.submit(
            lambda notes: finish_shape(draft, order.shape, order.drawing.sheet, Job(notes, 1)),
            partial(self._finish, draft.space),
            self._end,
        )

    def _finish(self, space: PixelSpace, outline: QgsGeometry) -> None:
        if (layer := self._layer()) is None:
            return
        complaint = ""
        try:
            outline = editing.snap_vertices(outline, layer, self._canvas)
            if outline.type() == POLYGON and layer.geometryType() == POLYGON:
                near = editing.neighbours(layer, outline, 2 * GAP * space.pixel)
                outline = fit_to_neighbours(make_valid(outline), near, space)
            elif outline.type() == POLYGON:
                outline = QgsGeometry(outline.constGet().boundary())
            if outline.isEmpty() or not outline.isGeosValid():
                complaint = tr("Nothing was added: the outline is too small, or already drawn.")
            elif not self._adder.add(layer, outline):
                complaint = tr("'{name}' did not take the feature. Check that it allows new ones.")
                complaint = complaint.format(name=layer.name())
        finally:
            self._end(complaint)

    def _end(self, complaint: str) -> None:
        if complaint:
            self.say(complaint)
        self._orders.popleft().band.hide()
        if self._orders:
            self._start()
        self.changed.emit()


def _draft(drawing: Sketch, layer: QgsVectorLayer) -> Draft:
    """In the layer's CRS, since only there can a neighbour's edge be kept exactly."""
    centre, pixel = drawing.outline.boundingBox().center(), drawing.sheet.pixel
    steps = [QgsPointXY(centre.x() + x * pixel, centre.y() + y * pixel) for x, y in _STEPS]
    marks = QgsGeometry.fromMultiPointXY([*steps, *drawing.pins])
    origin, east, north, *pins = editing.reproject(marks, drawing.crs, layer.crs()).asMultiPoint()
    across = math.hypot(east.x() - origin.x(), north.x() - origin.x())
    space = PixelSpace(origin, across, math.hypot(east.y() - origin.y(), north.y() - origin.y()))
    outline, near = editing.reproject(drawing.outline, drawing.crs, layer.crs()), []
    if outline.type() == layer.geometryType() == POLYGON:
        near = editing.neighbours(layer, outline, 3 * GAP * space.pixel)
    crs = layer.crs() if layer.crs().isValid() else drawing.crs
    return Draft(outline, crs_to_wkt(crs), space, near, pins)


def _warm_up(notes: TaskFeedback) -> None:
    from ..core.digitizing.warmup import warm_straightening

    warm_straightening(Job(notes, 1))
