"""This module runs the map tools' tasks in a thread, and delivers results in the main thread."""

from __future__ import annotations

import traceback
from concurrent.futures import Future, ThreadPoolExecutor, wait
from typing import Any, Callable, NamedTuple

from qgis.core import QgsMessageLog
from qgis.PyQt.QtCore import QObject, QTimer

from ..core.runtime import Cancelled, Feedback, UserError, tr

_POLL_MS = 10
_CLOSE_SECONDS = 2


class TaskFeedback(Feedback):
    """Collects the warnings of one task, and holds whether it has been cancelled."""

    def __init__(self) -> None:
        self.is_cancelled = False
        self.warnings: list[str] = []

    def cancelled(self) -> bool:
        return self.is_cancelled

    def warn(self, text: str) -> None:
        self.warnings.append(text)


class _Task(NamedTuple):
    """Holds a submitted task, and the callbacks for its result and its failure."""

    future: Future[Any]
    feedback: TaskFeedback
    done: Callable[[Any], None]
    failed: Callable[[str], None]


class Worker(QObject):
    """Runs tasks one at a time, in order.

    The main thread polls for results, so that the worker never touches a Qt object that may have
    been deleted.
    """

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._pool = ThreadPoolExecutor(1, "geoslic-maptools")
        self._tasks: list[_Task] = []
        self._timer = QTimer(self)
        self._timer.setInterval(_POLL_MS)
        self._timer.timeout.connect(self._deliver)

    @property
    def busy(self) -> bool:
        """Return whether any task has yet to be delivered."""
        return bool(self._tasks)

    def submit(
        self,
        work: Callable[[TaskFeedback], Any],
        done: Callable[[Any], None],
        failed: Callable[[str], None],
    ) -> None:
        """Queue ``work``. Then ``done`` gets its result, or ``failed`` gets an error message."""
        feedback = TaskFeedback()
        self._tasks.append(_Task(self._pool.submit(work, feedback), feedback, done, failed))
        self._timer.start()

    def cancel(self) -> None:
        """Cancel all tasks. Their callbacks are not called."""
        for task in self._tasks:
            task.feedback.is_cancelled = True
            task.future.cancel()
        self._tasks = []
        self._timer.stop()

    def close(self) -> None:
        """Cancel all tasks, and wait briefly for the thread to end."""
        self.cancel()
        # Compiling cannot be cancelled, so the thread may have to end on its own.
        wait([self._pool.submit(int)], _CLOSE_SECONDS)
        self._pool.shutdown(wait=False)

    def _deliver(self) -> None:
        if not self._tasks or not self._tasks[0].future.done():
            return
        task = self._tasks.pop(0)
        if not self._tasks:
            self._timer.stop()
        error = task.future.exception()
        if error is None:
            task.done(task.future.result())
        elif not isinstance(error, Cancelled):
            task.failed(_error_message(error))


def _error_message(error: BaseException) -> str:
    """Return a message for the user. An unexpected error is also logged with its traceback."""
    if isinstance(error, UserError):
        return str(error)
    if isinstance(error, MemoryError):
        return tr("The computer ran out of memory. Close other programs.")
    lines = traceback.format_exception(type(error), error, error.__traceback__)
    QgsMessageLog.logMessage("".join(lines), "GeoSLIC")
    message = tr("That failed ({reason}). The log has the details; try another zoom.")
    return message.format(reason=lines[-1].strip())
