"""This module adds the "Python Packages" menu entry, and warns while a package is not ready."""

from __future__ import annotations

import html
from typing import Any

from qgis.core import Qgis
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, Qt, pyqtSignal, pyqtSlot
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QAction, QPushButton

from ..core.runtime import tr
from ..provider import dependencies, installer, packages
from .background import BackgroundCompiler

_MENU = "GeoSLIC"


class PackagePrompt(QObject):
    """Owns the menu entry, the warning in the message bar, and the install dialog.

    It lives in the main thread, from ``initGui`` to ``close``.
    """

    _update_requested = pyqtSignal()

    def __init__(self, iface: Any, icon: QIcon, background: BackgroundCompiler) -> None:
        super().__init__()
        self._iface, self._background = iface, background
        self._message: Any = None
        self.dialog: Any = None
        self._action = QAction(icon, tr("Python Packages…"), self)
        self._action.triggered.connect(self.open_dialog)
        iface.addPluginToMenu(_MENU, self._action)
        # Queued, since runs emit it in their own threads, and QGIS's start should not wait for it.
        self._update_requested.connect(self._update_message, Qt.ConnectionType.QueuedConnection)
        dependencies.listeners.append(self._request_update)
        self._request_update()

    def open_dialog(self) -> None:
        """Show the install dialog."""
        from .install_dialog import InstallDialog

        if self.dialog is None:
            self.dialog = InstallDialog(self._iface.mainWindow())
            self.dialog.changed.connect(self._update_message)
            # An install deletes the packages that it replaces, and Windows refuses those in use.
            self.dialog.install_started.connect(self._background.pause)
            self.dialog.changed.connect(self._background.resume)
        self.dialog.check()
        self.dialog.show()
        self.dialog.raise_()

    def close(self) -> None:
        """Remove the menu entry, the warning and the dialog, and delete this object."""
        dependencies.listeners.remove(self._request_update)
        self._iface.removePluginMenu(_MENU, self._action)
        self._remove_message()
        if self.dialog is not None:
            self.dialog.stop()
            sip.delete(self.dialog)
        sip.delete(self)

    def _request_update(self) -> None:
        self._update_requested.emit()

    @pyqtSlot()
    def _update_message(self) -> None:
        self._remove_message()
        extras = tuple(dependencies.requested_extras)
        text = dependencies.summary(dependencies.package_statuses(extras))
        if not text:
            return
        bar = self._iface.messageBar()
        if packages.needs_restart():
            self._message = bar.createMessage(_MENU, tr("Restart QGIS to use the new packages."))
        else:
            self._message = bar.createMessage(_MENU, html.escape(text, quote=False))
            button = QPushButton(tr("Install…") if installer.to_install() else tr("Details…"))
            button.clicked.connect(self.open_dialog)
            self._message.layout().addWidget(button)
        bar.pushWidget(self._message, Qgis.MessageLevel.Warning, 0)

    def _remove_message(self) -> None:
        bar = self._iface.messageBar()
        if self._message in bar.items():
            bar.popWidget(self._message)
        self._message = None
