"""The toolbar with Pick and Trace. The tools themselves are loaded when first chosen."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QAction

from ..algorithms.base.algorithm import icon_path
from ..core.runtime import tr

if TYPE_CHECKING:
    from .session import Session

_NAME = "GeoSLIC"


class Toolbar(QObject):
    """Lives from ``initGui`` until ``close``."""

    def __init__(self, iface: Any) -> None:
        super().__init__()
        self._iface = iface
        self.session: Session | None = None
        self._bar = iface.addToolBar(_NAME)
        self._bar.setObjectName("geoslicToolbar")
        self.pick = self._action(
            "pick", tr("Pick an Object"), tr("Point at a field or a roof, and it is outlined.")
        )
        self.trace = self._action(
            "trace", tr("Trace a Boundary"), tr("The line follows the image from click to click.")
        )

    def close(self) -> None:
        if self.session is not None:
            self.session.close()
            self.session = None
        for action in (self.pick, self.trace):
            self._iface.removePluginMenu(_NAME, action)
            sip.delete(action)
        sip.delete(self._bar)
        sip.delete(self)

    def _action(self, name: str, title: str, tip: str) -> QAction:
        # With the window as its parent, it can be given a key under Keyboard Shortcuts.
        action = QAction(QIcon(icon_path(name)), title, self._iface.mainWindow())
        action.setObjectName(f"geoslic{name.title()}")
        action.setToolTip(f"<b>{title}</b><br>{tip}")
        action.setCheckable(True)
        action.triggered.connect(self._choose)
        self._bar.addAction(action)
        self._iface.addPluginToMenu(_NAME, action)
        return action

    def _choose(self) -> None:
        from .session import Session

        action = self.sender()
        if self.session is None:
            self.session = Session(self._iface, self.pick, self.trace)
        tool = self.session.pick if action is self.pick else self.session.trace
        if self._iface.mapCanvas().mapTool() is not tool:
            self._iface.mapCanvas().setMapTool(tool)
        action.setChecked(True)
