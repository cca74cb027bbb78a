"""This module starts and stops the background compilation of the tools in desktop QGIS.

A thread calls ``provider.precompiling``, which runs Numba in a separate process.
"""

from __future__ import annotations

import threading
from contextlib import suppress

from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, QThread, QTimer, pyqtSlot

from ..core.runtime import Cancelled, Feedback
from ..provider import settings

_DELAY_MS = 2000  # the wait before compiling starts
_STOP_SECONDS = 15  # the longest wait for the thread to end

# Set once every tool is known to be compiled.
compiled = threading.Event()


class BackgroundCompiler(QObject):
    """Controls the compiling thread. It lives in the main thread, from ``initGui`` to ``close``."""

    def __init__(self) -> None:
        from processing.core.ProcessingConfig import settingsWatcher

        super().__init__()
        self._thread: threading.Thread | None = None
        self._cancel, self._paused = _CancelFlag(), False
        self._timer = QTimer(self)
        self._timer.setInterval(_DELAY_MS)
        self._timer.timeout.connect(self._start)
        settingsWatcher.settingsChanged.connect(self._follow_setting)
        self._timer.start()

    @property
    def busy(self) -> bool:
        """Return whether compiling is under way or about to start."""
        return self._timer.isActive() or (self._thread is not None and self._thread.is_alive())

    def pause(self) -> None:
        """End the process, and wait until it has released its files. Compiled code is kept."""
        self._paused = True
        self._stop()

    def resume(self) -> None:
        """Check again what needs compiling, and compile it."""
        self._paused = False
        self._stop()
        self._timer.start()

    def close(self) -> None:
        """Stop compiling, and delete this object."""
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

            def work(feedback: Feedback) -> None:
                with suppress(Cancelled):
                    if precompile(feedback):
                        compiled.set()

            self._cancel = _CancelFlag()
            self._thread = threading.Thread(target=work, args=[self._cancel], daemon=True)
            self._thread.start()

    def _stop(self) -> None:
        self._timer.stop()
        self._cancel.is_set = True
        if self._thread is not None:
            self._thread.join(_STOP_SECONDS)


class _CancelFlag(Feedback):
    """Lets the main thread cancel the compiling thread."""

    is_set = False

    def cancelled(self) -> bool:
        return self.is_set
