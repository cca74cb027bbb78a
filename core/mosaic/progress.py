"""Report the progress and the warnings of a mosaic's run to the user."""

from __future__ import annotations

import sys
import time
import warnings
from datetime import timedelta
from typing import Any

from ..runtime import Feedback

# Seconds between two updates, by whether the stream is a terminal or a log.
_UPDATE_SECONDS = {True: 0.5, False: 30.0}


class Progress(Feedback):
    """This feedback implements the ``progress`` argument of ``geoslic.mosaic.superpixels``.

    True writes lines to standard error, a function is called with (done, total), and False or None
    shows nothing. Warnings are issued in every case.
    """

    def __init__(self, wanted: Any) -> None:
        if not callable(wanted) and wanted not in (True, False, None):
            raise ValueError(
                f"progress is {wanted!r}. Give True, False or a function of (done, total)."
            )
        self._function = wanted if callable(wanted) else None
        # A program without a console has no such stream.
        self._stream = sys.stderr if wanted and not callable(wanted) else None
        self._terminal = bool(getattr(self._stream, "isatty", bool)())
        self._warned: set[str] = set()
        self._first: tuple[float, int] | None = None
        self._shown, self._open_line = 0.0, False

    def info(self, text: str) -> None:
        """Write a message on a line of its own."""
        self._write("\n" * self._open_line + f"{text}\n")
        self._open_line = False

    def warn(self, text: str) -> None:
        """Issue a Python warning, once for each text."""
        if text not in self._warned:
            self._warned.add(text)
            warnings.warn(text, stacklevel=2)

    def tiles(self, done: int, total: int) -> None:
        """Report that ``done`` of ``total`` tiles are finished, and estimate the remaining time."""
        if self._function is not None:
            self._function(done, total)
        now = time.monotonic()
        if self._first and done < total and now - self._shown < _UPDATE_SECONDS[self._terminal]:
            return
        self._shown, (began, before) = now, self._first or (now, done)
        self._first = began, before
        text = f"{done:,} of {total:,} tiles ({100 * done // total} %)"
        if before < done < total:
            left = (now - began) / (done - before) * (total - done)
            text += f", about {timedelta(seconds=round(left))} left"
        self._open_line = self._terminal and done < total
        self._write((f"\r{text:<60}" if self._terminal else text) + "\n" * (not self._open_line))

    def _write(self, text: str) -> None:
        if self._stream is not None:
            self._stream.write(text)
            self._stream.flush()
