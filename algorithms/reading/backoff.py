"""Read from a map server, waiting while it is busy and stopping if it denies access.

A refusal is a reply that the server is too busy, such as HTTP 429. It is followed by exponential
back-off. A denial, such as HTTP 401, ends the run. HTTP 403 for a tile is ambiguous, because static
hosts also send it for tiles that they lack. It counts as a denial here only if a request that
succeeded earlier is now denied too.
"""

from __future__ import annotations

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Callable, TypeVar

from qgis.core import QgsNetworkAccessManager, QgsRasterBlockFeedback
from qgis.PyQt.QtNetwork import QNetworkRequest

from ...core.runtime import Job, UserError, tr
from .observing import ReplyObserver
from .replies import Replies

Result = TypeVar("Result")

# The waits after successive refusals, unless Retry-After asks for longer ones, and the limits on
# one wait and on all waits of a download. All are in seconds, and were chosen empirically.
DELAYS = 1, 2, 4, 8, 16
LONGEST_WAIT = 120
LONGEST_TOTAL_WAIT = 600
_POLL_SECONDS = 0.05


class Backoff:
    """Tracks the refusals and waits of one layer's server from one read to the next.

    ``throttled`` is True once the server has been busy during the current download.
    """

    def __init__(self, name: str, uri: str) -> None:
        self._name, self._observer = name, ReplyObserver(uri)
        self._status = ""  # of the last refusal
        self._resume_at = 0.0  # on the monotonic clock
        self._served: QNetworkRequest | None = None  # the last successful request
        self.restart()

    def restart(self) -> None:
        """Begin a new download. A wait that the server has asked for still applies."""
        self.throttled = self._resume_at > time.monotonic()
        self._refusals = 0  # since the last progress
        self._waited = 0.0
        self._longest_logged = 0.0

    def attempt(
        self, read: Callable[[QgsRasterBlockFeedback], Result], job: Job
    ) -> tuple[Result, Replies]:
        """Call ``read`` once, after any wait that is due, and return its result and the replies.

        The result is incomplete if ``replies.busy`` is set. A denial raises UserError.
        """
        self._wait(job)
        with _cancelled_with(job) as feedback, self._observer.observe(feedback, job) as replies:
            result = read(feedback)
        job.check()
        self._served = replies.served or self._served
        if status := replies.denied or (replies.forbidden and self._recheck_access(job)):
            raise UserError(denial_message(self._name, status))
        if replies.served or not replies.busy:
            self._refusals = 0
        if not replies.busy:
            return result, replies
        delay = max(replies.retry_after, DELAYS[min(self._refusals, len(DELAYS) - 1)])
        self._status, self._resume_at = replies.busy, time.monotonic() + delay
        self._refusals += 1
        self.throttled = True
        return result, replies

    def retry(
        self, read: Callable[[QgsRasterBlockFeedback], Result], job: Job
    ) -> tuple[Result, Replies]:
        """Call ``read`` until the server accepts it, or the limits on waiting are reached."""
        while True:
            result, replies = self.attempt(read, job)
            if not replies.busy:
                return result, replies

    def _recheck_access(self, job: Job) -> str:
        """Repeat a successful request without caches, and return its status if it is now denied."""
        if self._served is None:
            return ""
        replies = Replies()
        with _cancelled_with(job) as feedback:
            replies.add(QgsNetworkAccessManager.blockingGet(self._served, "", True, feedback), True)
        job.check()
        return replies.denied or replies.forbidden

    def _wait(self, job: Job) -> None:
        """Sleep until the next request is allowed, or raise UserError if a limit is exceeded."""
        seconds = max(0.0, self._resume_at - time.monotonic())
        if not seconds and not self._refusals:
            return
        details = {"name": self._name, "status": self._status, "seconds": seconds}
        if seconds > LONGEST_WAIT:
            message = tr(
                "The server of '{name}' refuses requests ({status}), and asks for a wait of "
                "{seconds:.0f} s. Try again after that, with a smaller extent or larger pixels."
            )
            raise UserError(message.format(**details))
        self._waited += seconds
        if self._refusals > len(DELAYS) or self._waited > LONGEST_TOTAL_WAIT:
            message = tr(
                "The server of '{name}' keeps refusing requests ({status}). Try again later, with "
                "a smaller extent or larger pixels."
            )
            raise UserError(message.format(**details))
        # A rate limit causes many equal waits, and one line is enough for them.
        if seconds >= 1.5 * self._longest_logged:
            self._longest_logged = seconds
            message = tr("The server of '{name}' is busy ({status}). Waiting {seconds:.0f} s.")
            job.feedback.info(message.format(**details))
        while time.monotonic() < self._resume_at:
            job.check()
            time.sleep(_POLL_SECONDS)


def denial_message(name: str, status: str) -> str:
    """Return the error message for a layer whose server denies access with this HTTP status."""
    return tr(
        "The server of '{name}' denied access ({status}). Check the layer's login or "
        "key, and that it is valid for this area and pixel size."
    ).format(name=name, status=status)


@contextmanager
def _cancelled_with(job: Job) -> Iterator[QgsRasterBlockFeedback]:
    """Yield QGIS feedback that is cancelled with the job, which ends the wait for a slow server."""
    feedback, done = QgsRasterBlockFeedback(), threading.Event()

    def watch() -> None:
        while not done.wait(_POLL_SECONDS):
            if job.feedback.cancelled():
                feedback.cancel()

    watcher = threading.Thread(target=watch, daemon=True)
    watcher.start()
    try:
        yield feedback
    finally:
        done.set()
        watcher.join()
