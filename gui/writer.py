"""This module turns the sketches of the map tools into features of the edited layer.

Each sketch is given the chosen shape in a background thread, and then snapped and fitted to its
neighbours. Sketches are written in the order in which they were drawn, so that each can be fitted
to the earlier ones.
"""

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
    """Holds a raw outline from a map tool, in the image's CRS.

    ``view`` is the part of the image that it was drawn on. ``pins`` are points that the user placed
    exactly, and that straightening must keep.
    """

    outline: QgsGeometry
    crs: QgsCoordinateReferenceSystem
    view: ViewHierarchy
    pins: Sequence[QgsPointXY] = ()


class _PendingWrite(NamedTuple):
    """Holds a sketch that waits to be written, and the rubber band that shows it meanwhile."""

    sketch: Sketch
    shape: OutlineShape
    layer_id: str  # the layer itself may be gone by then
    band: RubberBand


class FeatureWriter(QObject):
    """Queues sketches, writes them as features, and shows the map tools' messages."""

    changed = pyqtSignal()

    def __init__(self, iface: Any, parent: QObject) -> None:
        super().__init__(parent)
        self._iface, self._canvas = iface, iface.mapCanvas()
        self._worker, self._adder = Worker(self), editing.FeatureAdder(iface)
        self._pending: deque[_PendingWrite] = deque()
        self._prompt: Any = None
        self._warm = False

    @property
    def busy(self) -> bool:
        """Return whether any sketch has yet to be written."""
        return bool(self._pending)

    def warm_up(self) -> None:
        """Compile the straightening in the background. The packages must be loaded already."""
        if not self._warm:
            self._warm = True
            self._worker.submit(_warm_up, lambda _: None, self.warn)

    def write(self, sketch: Sketch, shape: OutlineShape, layer: QgsVectorLayer) -> None:
        """Queue a sketch to be given this shape and added to the layer."""
        band = RubberBand(self._canvas, ACCEPTED)
        band.show(sketch.outline, sketch.crs)
        self._pending.append(_PendingWrite(sketch, shape, layer.id(), band))
        if len(self._pending) == 1:
            self._start()
        self.changed.emit()

    def ask_for_layer(self, with_lines: bool, then: Callable[[], None]) -> None:
        """Ask where to write, and call ``then`` once a layer is being edited."""
        self.close_prompt()
        bar, current = self._iface.messageBar(), self._canvas.currentLayer()
        crs = self._canvas.mapSettings().destinationCrs()
        choices = {tr("New Scratch Layer"): partial(editing.scratch_layer, POLYGON, crs)}
        if with_lines:
            choices[tr("New Line Layer")] = partial(editing.scratch_layer, editing.LINE, crs)
        if editing.is_line_or_polygon(current) and current.supportsEditing():
            find = partial(QgsProject.instance().mapLayer, current.id())
            choices = {tr("Edit '{name}'").format(name=current.name()): find, **choices}
        self._prompt = bar.createMessage(TITLE, tr("No polygon or line layer is being edited."))
        for label, get_layer in choices.items():
            button = QPushButton(label)
            button.clicked.connect(partial(self._use_layer, get_layer, then))
            self._prompt.layout().addWidget(button)
        bar.pushWidget(self._prompt, Qgis.MessageLevel.Info, 0)

    def close_prompt(self) -> None:
        """Remove the message that asks for a layer."""
        bar, offer, self._prompt = self._iface.messageBar(), self._prompt, None
        if offer is not None and not sip.isdeleted(offer) and offer in bar.items():
            bar.popWidget(offer)

    def warn(self, text: str) -> None:
        """Show a warning in the message bar."""
        bar, text = self._iface.messageBar(), html.escape(text, quote=False)
        bar.pushMessage(TITLE, text, Qgis.MessageLevel.Warning, _MESSAGE_SECONDS)

    def close(self) -> None:
        """Stop the thread, and warn if a sketch was not written."""
        self.close_prompt()
        self._worker.close()
        if self._pending:
            self.warn(tr("An outline was not written, since its layer is no longer being edited."))
        while self._pending:
            self._pending.pop().band.hide()

    def _use_layer(self, get_layer: Callable[[], Any], then: Callable[[], None], *_: Any) -> None:
        layer = get_layer()
        self.close_prompt()
        if layer is not None:
            layer.startEditing()
            self._iface.setActiveLayer(layer)
            self._canvas.setFocus()
            then()

    def _layer(self) -> QgsVectorLayer | None:
        """Return the layer of the first pending sketch. If it is not editable, drop the sketch."""
        layer = QgsProject.instance().mapLayer(self._pending[0].layer_id)
        if layer is not None and layer.isEditable():
            return layer
        self._end(tr("An outline was not written, since its layer is no longer being edited."))
        return None

    def _start(self) -> None:
        """Start shaping the first pending sketch in the background."""
        if (layer := self._layer()) is None:
            return
        item = self._pending[0]
        try:
            draft = _draft(item.sketch, layer)
        except QgsCsException:
            message = tr("The outline lies outside the CRS of '{name}'. Check the layer's CRS.")
            self._end(message.format(name=layer.name()))
            return
        self._worker.submit(
            lambda feedback: finish_shape(draft, item.shape, item.sketch.view, Job(feedback, 1)),
            partial(self._finish, draft.space),
            self._end,
        )

    def _finish(self, space: PixelSpace, outline: QgsGeometry) -> None:
        """Snap the shaped outline, fit it to its neighbours, and add it to the layer."""
        if (layer := self._layer()) is None:
            return
        warning = ""
        try:
            outline = editing.snap_vertices(outline, layer, self._canvas)
            if outline.type() == POLYGON and layer.geometryType() == POLYGON:
                near = editing.neighbours(layer, outline, 2 * GAP * space.pixel)
                outline = fit_to_neighbours(make_valid(outline), near, space)
            elif outline.type() == POLYGON:
                outline = QgsGeometry(outline.constGet().boundary())
            if outline.isEmpty() or not outline.isGeosValid():
                warning = tr("Nothing was added: the outline is too small, or already drawn.")
            elif not self._adder.add(layer, outline):
                warning = tr("'{name}' did not take the feature. Check that it allows new ones.")
                warning = warning.format(name=layer.name())
        finally:
            self._end(warning)

    def _end(self, warning: str) -> None:
        """Remove the first pending sketch, show any warning, and start the next."""
        if warning:
            self.warn(warning)
        self._pending.popleft().band.hide()
        if self._pending:
            self._start()
        self.changed.emit()


def _draft(sketch: Sketch, layer: QgsVectorLayer) -> Draft:
    """Return the sketch in the layer's CRS, where alone a neighbour's edge can be kept exactly."""
    centre, pixel = sketch.outline.boundingBox().center(), sketch.view.pixel
    steps = [QgsPointXY(centre.x() + x * pixel, centre.y() + y * pixel) for x, y in _STEPS]
    points = QgsGeometry.fromMultiPointXY([*steps, *sketch.pins])
    origin, east, north, *pins = editing.reproject(points, sketch.crs, layer.crs()).asMultiPoint()
    across = math.hypot(east.x() - origin.x(), north.x() - origin.x())
    space = PixelSpace(origin, across, math.hypot(east.y() - origin.y(), north.y() - origin.y()))
    outline, near = editing.reproject(sketch.outline, sketch.crs, layer.crs()), []
    if outline.type() == layer.geometryType() == POLYGON:
        near = editing.neighbours(layer, outline, 3 * GAP * space.pixel)
    crs = layer.crs() if layer.crs().isValid() else sketch.crs
    return Draft(outline, crs_to_wkt(crs), space, near, pins)


def _warm_up(feedback: TaskFeedback) -> None:
    from ..core.digitizing.warmup import warm_straightening

    warm_straightening(Job(feedback, 1))
