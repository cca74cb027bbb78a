"""Define *stores*: raster-sized arrays that are kept in memory or in a scratch file.

Both kinds are read and written by whole rows through the same interface, so the methods also work
on rasters that do not fit in memory. A ``Span`` is a range (start, stop) with an exclusive stop,
and a *strip* is a span of rows that is one unit of work.
"""

from __future__ import annotations

import math
import mmap
import shutil
import tempfile
import threading
import weakref
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from .errors import UserError
from .scratch import scratch_file
from .text import tr

Span = tuple[int, int]

_STRIP_PIXELS = 1 << 18  # the usual size of a strip, chosen empirically
_STRIP_VALUES = 1 << 23  # limits pixels × bands, and with it the memory of a strip


def strips(height: int, width: int, bands: int = 1) -> list[Span]:
    """Split rows into ``(top, bottom)`` units of work.

    The split depends on the raster alone, never on threads or memory: that keeps results the same.
    """
    rows = max(64, _STRIP_PIXELS // width)
    rows = min(rows, _STRIP_VALUES // (width * bands))
    return spans(height, max(8, rows // 16 * 16))


def spans(length: int, step: int) -> list[Span]:
    """Split ``range(length)`` into ``(start, stop)`` pairs of ``step`` items."""
    return [(start, min(start + step, length)) for start in range(0, length, step)]


class Store:
    """Holds an array of (rows, columns) or (rows, bands, columns) in memory.

    Get one from ``Job.store``. Threads may read any rows and write different rows at the same time.
    """

    def __init__(self, array: np.ndarray) -> None:
        self._array = np.ascontiguousarray(array)
        self.shape: tuple[int, ...] = array.shape
        self.dtype = array.dtype

    def read(self, top: int = 0, bottom: int | None = None) -> np.ndarray:
        """Return rows ``top:bottom`` as a contiguous array. Copy it before changing it."""
        return self._array[top:bottom]

    def write(self, top: int, rows: np.ndarray) -> None:
        """Overwrite the rows from ``top`` on."""
        self._array[top : top + len(rows)] = rows

    @contextmanager
    def editing(self, top: int, bottom: int, keep: bool = True) -> Iterator[np.ndarray]:
        """Yield rows to change in place. They are saved by the end of the block at the latest.

        Without ``keep``, their old content is undefined, and the caller must set every value.
        """
        yield self._array[top:bottom]

    def strips(self) -> list[Span]:
        """Return the strips into which this store's rows are split."""
        return strips(self.shape[0], self.shape[-1], math.prod(self.shape[1:-1]))


class FileStore(Store):
    """Holds a store in a scratch file, which is deleted with the object or the process."""

    def __init__(self, shape: tuple[int, ...], dtype: Any, folder: str | None) -> None:
        # Sizes and offsets are Python's integers, as NumPy's may have only 32 bits.
        self.shape = shape = tuple(map(int, shape))
        self.dtype = np.dtype(dtype)
        self._folder = folder or tempfile.gettempdir()
        self._row_bytes = math.prod(shape[1:]) * self.dtype.itemsize
        self._lock = threading.Lock()
        size = shape[0] * self._row_bytes
        try:
            if shutil.disk_usage(self._folder).free < size:
                raise OSError(tr("not enough free space"))
            self._file = scratch_file(self._folder, buffering=0)
            weakref.finalize(self, self._file.close)
            self._file.truncate(size)
        except OSError as error:
            raise self._failure(error) from error

    def read(self, top: int = 0, bottom: int | None = None) -> np.ndarray:
        """Return rows ``top:bottom`` as a copy-on-write memory map."""
        # Mapped, not copied, so that tracing an outline loads only the pages that it touches.
        top, bottom, _ = slice(top, bottom).indices(self.shape[0])
        shape = (max(bottom - top, 0), *self.shape[1:])
        if not shape[0]:
            return np.empty(shape, self.dtype)
        start = top * self._row_bytes
        lead = start % mmap.ALLOCATIONGRANULARITY
        length = lead + shape[0] * self._row_bytes
        # On Windows, mapping moves the file's position, which a writer may just have set.
        with self._lock:
            view = mmap.mmap(
                self._file.fileno(), length, access=mmap.ACCESS_COPY, offset=start - lead
            )
        return np.frombuffer(view, self.dtype, offset=lead).reshape(shape)

    def write(self, top: int, rows: np.ndarray) -> None:
        """Overwrite the rows from ``top`` on. Raise ``UserError`` if the disk is full."""
        # Written, not mapped: a full disk must raise an error, not a bus fault.
        data = np.ascontiguousarray(rows, self.dtype).reshape(-1).view(np.uint8).data
        try:
            with self._lock:
                self._file.seek(int(top) * self._row_bytes)
                while data:
                    data = data[self._file.write(data) :]
        except OSError as error:
            raise self._failure(error) from error

    @contextmanager
    def editing(self, top: int, bottom: int, keep: bool = True) -> Iterator[np.ndarray]:
        """Yield a copy of the rows, or without ``keep`` an empty array, and then write it back."""
        rows = self.read(top, bottom)
        rows = rows.copy() if keep else np.empty_like(rows)
        yield rows
        self.write(top, rows)

    def _failure(self, error: OSError) -> UserError:
        return UserError(
            tr(
                "Cannot keep {size} MB of working data in {folder}: {reason}. Free some disk "
                "space, or choose another temporary folder or a larger GeoSLIC memory budget "
                "under Settings > Options > Processing."
            ).format(
                size=math.ceil(self.shape[0] * self._row_bytes / 1e6),
                folder=self._folder,
                reason=error.strerror or error,
            )
        )
