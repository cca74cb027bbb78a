"""The map tools with all that they share, and the end of their lives."""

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
        self.panel.image_removed.connect(self._lose_image)
        self.views.complained.connect(self.writer.say)
        iface.addDockWidget(Qt.DockWidgetArea.LeftDockWidgetArea, self.panel)

    @property
    def busy(self) -> bool:
        return self.views.busy or self.writer.busy

    def close(self) -> None:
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
            self._drop_drawings()
        self.views.use(image, self.panel.dsm)

    def _lose_image(self) -> None:
        self._drop_drawings()
        if self._iface.mapCanvas().mapTool() in (self.pick, self.trace):
            self.writer.say(tr("The image was removed. Choose another in the panel."))

    def _drop_drawings(self) -> None:
        self.pick.drop()
        self.trace.drop()
