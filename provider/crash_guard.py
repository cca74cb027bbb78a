"""This module records that loading a package crashed QGIS, so that it is not loaded again.

A marker file exists while the package loads, with a lock that the process holds. A marker whose
lock is free was left by a process that died, and becomes a permanent crash record.
"""

from __future__ import annotations

import hashlib
import os
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from qgis.PyQt.QtCore import QLockFile

from . import packages


class CrashGuard:
    """Guards one copy of a package. ``identity`` distinguishes it from all other copies."""

    def __init__(self, identity: str) -> None:
        self._key = hashlib.sha256(os.fsencode(identity)).hexdigest()[:12]
        self.record = packages.home() / f"crashed-{self._key}"
        self._success_file = packages.home() / f"works-{self._key}"

    @contextmanager
    def watching(self) -> Iterator[None]:
        """Keep a marker file, which stays behind if the process dies inside the block."""
        marker = packages.home() / f"loading-{self._key}-{uuid.uuid4().hex}.marker"
        lock = _lock_of(marker)
        # A profile that cannot be written to goes unguarded.
        with suppress(OSError):
            marker.parent.mkdir(parents=True, exist_ok=True)
            if lock.tryLock(0):
                marker.touch()
        try:
            yield
        finally:
            with suppress(OSError):
                marker.unlink()
            lock.unlock()

    def crashed(self) -> bool:
        """Return whether a process has died while loading this copy."""
        for marker in packages.home().glob(f"loading-{self._key}-*.marker"):
            # A marker whose lock is still held belongs to another QGIS that is loading right now.
            lock = _lock_of(marker)
            if lock.tryLock(0):
                with suppress(OSError):
                    marker.replace(self.record)
                lock.unlock()
        return self.record.exists()

    def clear_crash(self) -> None:
        """Delete the crash record, so that the package may be loaded again."""
        self.record.unlink(missing_ok=True)

    def record_success(self) -> None:
        """Record that this copy has run GeoSLIC's kernels, in the warm-up or in a trial."""
        self._success_file.touch()

    def has_succeeded(self) -> bool:
        """Return whether a success has been recorded for this copy."""
        return self._success_file.exists()


def _lock_of(marker: Path) -> QLockFile:
    lock = QLockFile(str(marker.with_suffix(".lock")))
    lock.setStaleLockTime(0)
    return lock
