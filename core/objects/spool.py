"""This module keeps a list of byte strings, such as WKB polygons, in a temporary file.

A million polygons would otherwise take a gigabyte of memory.
"""

from __future__ import annotations

import tempfile
import threading
import weakref
from array import array
from collections.abc import Iterable, Sequence
from typing import Any

from ..runtime import Job, UserError, tr
from ..runtime.scratch import scratch_file


class Spool(Sequence[bytes]):
    """A sequence of byte strings in a scratch file. Once it is filled, any thread may read it."""

    def __init__(self, records: Iterable[bytes], job: Job) -> None:
        self._folder, self._lock = job.scratch_folder, threading.Lock()
        self._starts = array("q", [0])
        try:
            # Without a buffer, so that a full disk is reported by ``append``.
            self._file = scratch_file(self._folder, buffering=0)
        except OSError as error:
            raise self._failure(error) from error
        weakref.finalize(self, self._file.close)
        for record in records:
            self.append(record)

    def append(self, record: bytes) -> None:
        """Write a record at the end of the file."""
        self._starts.append(self._starts[-1] + len(record))
        try:
            while record:
                record = record[self._file.write(record) :]
        except OSError as error:
            raise self._failure(error) from error

    def __len__(self) -> int:
        return len(self._starts) - 1

    def __getitem__(self, index: Any) -> Any:
        start, stop = self._starts[index], self._starts[index + 1]
        with self._lock:
            self._file.seek(start)
            return self._file.read(stop - start)

    def _failure(self, error: OSError) -> UserError:
        return UserError(
            tr(
                "Cannot keep the polygons in {folder}: {reason}. Free some disk space, or choose "
                "another temporary folder under Settings > Options > Processing."
            ).format(folder=self._folder or tempfile.gettempdir(), reason=error.strerror)
        )
