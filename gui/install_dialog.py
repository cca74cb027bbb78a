"""This module has the dialog that shows the state of the Python packages and installs them.

The work is done by ``provider.installer`` and ``provider.trial``. A *trial* is a test that the
packages can run GeoSLIC's compiled code.
"""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Any, Callable
from urllib.parse import quote

from qgis.core import QgsNetworkAccessManager
from qgis.PyQt.QtCore import QDir, Qt, QThread, pyqtSignal
from qgis.PyQt.QtNetwork import QNetworkProxy
from qgis.PyQt.QtWidgets import (
    QApplication,
    QDialog,
    QDialogButtonBox,
    QLabel,
    QPlainTextEdit,
    QProgressBar,
    QVBoxLayout,
)

from ..core.runtime import Cancelled, Feedback, UserError, tr
from ..provider import advice, dependencies, installer, packages, trial
from ..provider.dependencies import State


class InstallDialog(QDialog):
    """Shows the packages' state. Nothing is downloaded until the user clicks Install."""

    install_started = pyqtSignal()
    changed = pyqtSignal()

    def __init__(self, parent: Any = None) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("GeoSLIC: Python Packages"))
        self._worker: _InstallThread | None = None
        self.states, self.message = _label(), _label()
        self._busy = QProgressBar()
        self._busy.setRange(0, 0)
        self._log = QPlainTextEdit()
        self._log.setReadOnly(True)
        self._log.hide()

        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        role = QDialogButtonBox.ButtonRole.ActionRole
        self.install_button = buttons.addButton(tr("Install"), role)
        self.retry_button = buttons.addButton(tr("Try Loading Again"), role)
        self.trial_button = buttons.addButton(tr("Try Inside QGIS"), role)
        self.discard_button = buttons.addButton(tr("Delete Download"), role)
        # They appear when a download ends, and a stray Enter must not press them.
        for button in (self.trial_button, self.discard_button):
            button.setAutoDefault(False)
        self.cancel_button = buttons.addButton(tr("Cancel"), role)
        self.install_button.clicked.connect(self._install)
        self.retry_button.clicked.connect(self._retry)
        self.trial_button.clicked.connect(self._try_inside)
        self.discard_button.clicked.connect(self._discard)
        self.cancel_button.clicked.connect(self.stop)
        buttons.rejected.connect(self.reject)

        layout = QVBoxLayout(self)
        layout.setSpacing(12)
        for widget in (self.states, self.message, self._busy):
            layout.addWidget(widget)
        layout.addWidget(self._log, 100)
        layout.addStretch(1)
        layout.addWidget(buttons)
        self.setMinimumWidth(80 * self.fontMetrics().averageCharWidth())
        self.refresh()

    @property
    def installing(self) -> bool:
        """Return whether packages are being downloaded or tested."""
        return self._worker is not None

    def check(self) -> None:
        """Show the packages' state, and test a Numba that is not yet known to work."""
        if self.installing or trial.pending_set() or trial.unchecked_numba() is None:
            self.refresh()
        else:
            self._start(trial.check_numba, self._finish_check)

    def refresh(self, failure: str = "") -> None:
        """Update the texts and buttons. A ``failure`` replaces the usual message."""
        statuses = dependencies.package_statuses()
        restart = packages.needs_restart()
        wanted = [] if restart else installer.to_install()
        untried = None if restart or self.installing else trial.pending_set()
        self.states.setText("\n".join(status.describe() for status in statuses))
        if dependencies.numpy_is_too_old():
            message = advice.old_numpy()
        elif restart:
            message = tr("Restart QGIS to use the new packages.")
        elif untried:
            message = _trial_message(untried)
        elif wanted:
            message = tr(
                "Install downloads {packages} from the Python Package Index into {folder}. It "
                "needs no administrator rights, and leaves QGIS's own packages as they are."
            ).format(
                packages=", ".join(package.title for package in wanted),
                folder=QDir.toNativeSeparators(str(packages.home())),
            )
        elif dependencies.summary(statuses):
            message = tr("GeoSLIC never replaces this part of QGIS. Reinstall QGIS to repair it.")
        elif any(status.untried for status in statuses):
            message = tr("Numba will be tried when you first run one of GeoSLIC's tools.")
        else:
            message = tr("GeoSLIC is ready. Its tools are in the Processing Toolbox.")
        if not self.installing:
            self._set_message(failure or message)
        failed = any(status.state in (State.BROKEN, State.CRASHED) for status in statuses)
        self.install_button.setVisible(bool(wanted) and not untried and not self.installing)
        self.retry_button.setVisible(failed and not (restart or untried or self.installing))
        self.trial_button.setVisible(untried is not None and not trial.needs_restart(untried))
        self.discard_button.setVisible(untried is not None)
        self.cancel_button.setVisible(self.installing)
        self._busy.setVisible(self.installing)

    def stop(self) -> None:
        """Cancel an install, and wait until it has cleaned up."""
        if self._worker is not None:
            self._worker.requestInterruption()
            self._worker.wait()

    def _set_message(self, text: str) -> None:
        self.message.setText(text)
        # A window does not grow by itself for text that wraps.
        needed = self.layout().totalHeightForWidth(max(self.width(), self.minimumWidth()))
        if self.isVisible() and needed > self.height():
            self.resize(self.width(), needed)

    def _install(self) -> None:
        self.install_started.emit()
        self._log.clear()
        self._log.show()
        self._start(partial(installer.install, proxy=_proxy()), self._finish)

    def _start(self, work: Callable[[Feedback], None], finish: Callable[[], None]) -> None:
        self._worker = _InstallThread(work, self)
        self._worker.staged.connect(self._set_message)
        self._worker.logged.connect(self._log.appendPlainText)
        self._worker.finished.connect(finish)
        self._worker.start()
        self.refresh()

    def _finish_check(self) -> None:
        worker, self._worker = self._worker, None
        if worker is not None:
            worker.deleteLater()
        self.refresh()

    def _finish(self) -> None:
        worker, self._worker = self._worker, None
        if worker is not None:
            worker.deleteLater()
            untried = trial.pending_set()
            if untried:
                self._log.hide()
            elif worker.succeeded:
                dependencies.adopt_installed()
            if worker.succeeded:
                self.check()
            else:
                self.refresh(worker.failure)
            self.changed.emit()
            if worker.failure or untried:
                self.show()

    def _retry(self) -> None:
        dependencies.try_again()
        self.refresh()
        self.changed.emit()

    def _try_inside(self) -> None:
        # In the main thread, so that no work is done between the warning and a crash.
        failure = ""
        QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
        try:
            if untried := trial.pending_set():
                trial.run(untried)
        except UserError as error:
            failure = str(error)
        finally:
            QApplication.restoreOverrideCursor()
        self.refresh(failure)
        self.changed.emit()

    def _discard(self) -> None:
        trial.discard()
        self.refresh()


class _InstallThread(QThread):
    """Runs an install or a trial, and records how it ended."""

    staged = pyqtSignal(str)
    logged = pyqtSignal(str)

    def __init__(self, work: Callable[[Feedback], None], parent: Any) -> None:
        super().__init__(parent)
        self._work = work
        self.succeeded = False
        self.failure = ""

    def run(self) -> None:
        try:
            self._work(_SignalFeedback(self))
            self.succeeded = True
        except Cancelled:
            pass
        except UserError as error:
            self.failure = str(error)


class _SignalFeedback(Feedback):
    """Passes the thread's messages to the dialog as Qt signals."""

    def __init__(self, worker: _InstallThread) -> None:
        self._worker = worker

    def cancelled(self) -> bool:
        return bool(self._worker.isInterruptionRequested())

    def stage(self, text: str) -> None:
        self._worker.staged.emit(text)

    def info(self, text: str) -> None:
        self._worker.logged.emit(text)


def _trial_message(folder: Path) -> str:
    """Return the text that offers a trial inside QGIS for the packages in ``folder``."""
    if trial.crashed():
        stopped = tr("QGIS stopped while trying out the new packages, so they are not used.")
        state = f"{stopped} {advice.other_qgis()}"
    else:
        state = tr(
            "The packages are downloaded but not yet in use: macOS does not let QGIS's separate "
            "Python program try them out. They may work inside QGIS."
        )
    if trial.needs_restart(folder):
        step = tr("Restart QGIS, and try the new packages before you run a tool.")
    else:
        step = tr(
            "Save your project and your edits before you click Try Inside QGIS: macOS may close "
            "QGIS at once. If it does, the packages are not loaded again unless you ask."
        )
    return f"{state}\n\n{step}"


def _label() -> QLabel:
    label = QLabel()
    label.setWordWrap(True)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return label


def _proxy() -> str:
    """Return the URL of the HTTP proxy in QGIS's options, which pip does not know, or ""."""
    proxy = QgsNetworkAccessManager.instance().fallbackProxy()
    kinds = (QNetworkProxy.ProxyType.HttpProxy, QNetworkProxy.ProxyType.HttpCachingProxy)
    if proxy.type() not in kinds or not proxy.hostName():
        return ""
    login = f"{quote(proxy.user(), '')}:{quote(proxy.password(), '')}@" if proxy.user() else ""
    return f"http://{login}{proxy.hostName()}:{proxy.port()}"
