"""This module creates, connects and deletes the map tools and the objects that they share."""

from __future__ import annotations

from typing import Any

from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, Qt
from qgis.PyQt.QtWidgets import QAction

from ..core.runtime import tr
from .panel import Panel
from .pick import PickTool
from .trace import TraceTool
from .views import ViewCache
from .writer import FeatureWriter


class Session(QObject):
    """Owns Pick and Trace, and their panel, view cache and feature writer."""

    def __init__(self, iface: Any, pick: QAction, trace: QAction) -> None:
        super().__init__()
        self._iface, canvas = iface, iface.mapCanvas()
        self.panel = Panel(canvas, iface.mainWindow())
        self.views, self.writer = ViewCache(canvas, self), FeatureWriter(iface, self)
        self.pick = PickTool(canvas, self.views, self.writer, self.panel)
        self.trace = TraceTool(canvas, self.views, self.writer, self.panel)
        self.pick.setAction(pick)
        self.trace.setAction(trace)
        self.panel.layers_changed.connect(self._use_layers)
        self.panel.image_removed.connect(self._on_image_removed)
        self.views.warned.connect(self.writer.warn)
        iface.addDockWidget(Qt.DockWidgetArea.LeftDockWidgetArea, self.panel)

    @property
    def busy(self) -> bool:
        """Return whether a view is being computed or a feature is being written."""
        return self.views.busy or self.writer.busy

    def close(self) -> None:
        """Stop the background threads, and delete the tools and the panel."""
        self.panel.release()
        for tool in (self.pick, self.trace):
            self._iface.mapCanvas().unsetMapTool(tool)
        self.views.close()
        self.writer.close()
        self._iface.removeDockWidget(self.panel)
        for each in (self.pick, self.trace, self.panel, self):
            sip.delete(each)

    def _use_layers(self) -> None:
        image = self.panel.image
        # What is drawn so far is in the image's CRS.
        if image is None or image.crs() != self.views.crs:
            self._discard_sketches()
        self.views.use(image, self.panel.dsm)

    def _on_image_removed(self) -> None:
        self._discard_sketches()
        if self._iface.mapCanvas().mapTool() in (self.pick, self.trace):
            self.writer.warn(tr("The image was removed. Choose another in the panel."))

    def _discard_sketches(self) -> None:
        self.pick.discard()
        self.trace.discard()
