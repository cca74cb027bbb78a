"""When the desktop has the tools compiled in the background."""

from __future__ import annotations

import threading
from contextlib import suppress

from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, QThread, QTimer, pyqtSlot

from ..core.runtime import Cancelled, Feedback
from ..provider import settings

_DELAY_MS = 2000
_STOP_SECONDS = 15

# Set once every tool is known to be compiled.
compiled = threading.Event()


class BackgroundCompiler(QObject):
    """Lives in the main thread, from ``initGui`` until ``close``."""

    def __init__(self) -> None:
        from processing.core.ProcessingConfig import settingsWatcher

        super().__init__()
        self._thread: threading.Thread | None = None
        self._switch, self._paused = _CancelFlag(), False
        self._timer = QTimer(self)
        self._timer.setInterval(_DELAY_MS)
        self._timer.timeout.connect(self._start)
        settingsWatcher.settingsChanged.connect(self._follow_setting)
        self._timer.start()

    @property
    def busy(self) -> bool:
        return self._timer.isActive() or (self._thread is not None and self._thread.is_alive())

    def pause(self) -> None:
        """End the process, and wait until it has let go of its files. What is compiled stays."""
        self._paused = True
        self._stop()

    def resume(self) -> None:
        """Look anew at what needs compiling."""
        self._paused = False
        self._stop()
        self._timer.start()

    def close(self) -> None:
        self._stop()
        sip.delete(self)

    @pyqtSlot()
    def _follow_setting(self) -> None:
        if not settings.is_on(settings.PRECOMPILE):
            self._stop()
        elif not (self.busy or self._paused):
            self._timer.start()

    def _start(self) -> None:
        # Timers also fire while QGIS is starting, which it does before its event loop runs.
        if not QThread.currentThread().loopLevel():
            return
        self._timer.stop()
        if settings.is_on(settings.PRECOMPILE):
            from ..provider.precompiling import precompile

            def work(switch: Feedback) -> None:
                with suppress(Cancelled):
                    if precompile(switch):
                        compiled.set()

            self._switch = _CancelFlag()
            self._thread = threading.Thread(target=work, args=[self._switch], daemon=True)
            self._thread.start()

    def _stop(self) -> None:
        self._timer.stop()
        self._switch.off = True
        if self._thread is not None:
            self._thread.join(_STOP_SECONDS)


class _CancelFlag(Feedback):
    off = False

    def cancelled(self) -> bool:
        return self.off
