"""This module adds Pick and Trace to a toolbar and the menu, and "Which Tool?" to the menu.

The map tools are imported when they are first chosen, to keep QGIS's start quick.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, QUrl
from qgis.PyQt.QtGui import QDesktopServices, QIcon
from qgis.PyQt.QtWidgets import QAction

from ..algorithms.base.algorithm import icon_path
from ..algorithms.base.guides import help_url
from ..core.runtime import tr

if TYPE_CHECKING:
    from .session import Session

_NAME = "GeoSLIC"


class Toolbar(QObject):
    """Owns the toolbar and these menu entries, from ``initGui`` to ``close``."""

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
        self.guide, url = QAction(tr("Which Tool?"), self), QUrl(help_url(guide="which-tool"))
        self.guide.triggered.connect(lambda: QDesktopServices.openUrl(url))
        iface.addPluginToMenu(_NAME, self.guide)

    def close(self) -> None:
        """Remove the tools, the toolbar and the menu entries, and delete this object."""
        if self.session is not None:
            self.session.close()
            self.session = None
        for action in (self.pick, self.trace, self.guide):
            self._iface.removePluginMenu(_NAME, action)
            sip.delete(action)
        sip.delete(self._bar)
        sip.delete(self)

    def _action(self, name: str, title: str, tip: str) -> QAction:
        """Add the action of a map tool to the toolbar and the menu, and return it."""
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
        """Activate the map tool whose action was triggered."""
        from .session import Session

        action = self.sender()
        if self.session is None:
            self.session = Session(self._iface, self.pick, self.trace)
        tool = self.session.pick if action is self.pick else self.session.trace
        if self._iface.mapCanvas().mapTool() is not tool:
            self._iface.mapCanvas().setMapTool(tool)
        action.setChecked(True)
