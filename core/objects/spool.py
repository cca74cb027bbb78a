"""Geometries that wait on disk: a million polygons would take a gigabyte of memory."""

from __future__ import annotations

import tempfile
import threading
from array import array
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import IO, Any

from ..runtime import Job, UserError, tr
from ..runtime.scratch import scratch_file


@contextmanager
def spooled(geometries: Iterable[bytes], job: Job) -> Iterator[Sequence[bytes]]:
    """The same as a sequence, which threads may read until the block ends."""
    try:
        with scratch_file(job.scratch_folder) as file:
            yield _Spool(geometries, file)
    except OSError as error:
        raise UserError(
            tr(
                "Cannot keep the polygons in {folder}: {reason}. Free some disk space, or choose "
                "another temporary folder under Settings > Options > Processing."
            ).format(folder=job.scratch_folder or tempfile.gettempdir(), reason=error.strerror)
        ) from error


class _Spool(Sequence[bytes]):
    def __init__(self, geometries: Iterable[bytes], file: IO[bytes]) -> None:
        self._file, self._lock, self._starts = file, threading.Lock(), array("q", [0])
        for wkb in geometries:
            self._starts.append(self._starts[-1] + file.write(wkb))

    def __len__(self) -> int:
        return len(self._starts) - 1

    def __getitem__(self, index: Any) -> Any:
        start, stop = self._starts[index], self._starts[index + 1]
        with self._lock:
            self._file.seek(start)
            return self._file.read(stop - start)
