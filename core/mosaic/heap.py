"""Make glibc keep freed memory for reuse while a mosaic's task runs on a Dask worker."""

from __future__ import annotations

import ctypes
import os
import platform
import threading
from collections.abc import Iterator
from contextlib import contextmanager

# The mallopt codes of two glibc settings, and the second's default in bytes.
_TRIM_THRESHOLD, _MMAP_THRESHOLD, _DEFAULT_MMAP_THRESHOLD = -1, -3, 128 << 10
_lock, _tasks = threading.Lock(), set[int]()


@contextmanager
def keep_freed_memory() -> Iterator[None]:
    """Raise malloc's thresholds within the block, and restore them after the last running task.

    Dask sets ``MALLOC_TRIM_THRESHOLD_`` for its workers, so that glibc returns freed memory to the
    system at once. The arrays for each strip of rows would then be mapped and zeroed again, which
    slows a tile by a third. Without that variable or without glibc, nothing is changed.
    """
    threshold = os.environ.get("MALLOC_TRIM_THRESHOLD_", "")
    if not threshold.isdigit() or platform.libc_ver()[0] != "glibc":
        yield
        return
    libc = ctypes.CDLL(None)
    with _lock:
        _tasks.add(threading.get_ident())
        libc.mallopt(_TRIM_THRESHOLD, 128 << 20)
        libc.mallopt(_MMAP_THRESHOLD, 32 << 20)
    try:
        yield
    finally:
        with _lock:
            _tasks.discard(threading.get_ident())
            if not _tasks:
                libc.mallopt(_TRIM_THRESHOLD, min(int(threshold), 1 << 30))
                libc.mallopt(_MMAP_THRESHOLD, _DEFAULT_MMAP_THRESHOLD)
        libc.malloc_trim(0)
