"""Manage the hidden folder in which an output is staged, and clean up after killed runs.

A run holds a lock on a file in its folder. If a later run can take that lock, the owner has ended.
The later run then restores any files that were being replaced, and deletes the folder.
"""

from __future__ import annotations

import os
import shutil
import time
import uuid
from contextlib import suppress
from pathlib import Path
from typing import IO

from .locks import try_lock

_PREFIX, _LOCK, _OLD = ".geoslic-", ".lock", ".old"
# A folder without a usable lock file is deleted at this age.
_ABANDONED_SECONDS = 24 * 3600


class Workspace:
    """Creates a hidden ``folder`` next to the target for new files, with ``old`` for old ones."""

    def __init__(self, target: Path) -> None:
        target.parent.mkdir(parents=True, exist_ok=True)
        _clear_abandoned(target.parent)
        # On Windows, mkdtemp would restrict access to the files, and retry forever if denied.
        self.folder = target.with_name(_PREFIX + uuid.uuid4().hex[:8])
        self.old = self.folder / _OLD
        self.folder.mkdir()
        self._lock: IO[bytes] | None = None
        try:
            self.old.mkdir()
            self._lock = (self.folder / _LOCK).open("wb", buffering=0)
            # A lock file with content shows later runs that locking works here.
            if _take(self._lock):
                self._lock.write(os.fsencode(target.name))
        except OSError:
            self.remove()
            raise

    def content(self) -> list[Path]:
        """Return the new files in the folder."""
        return sorted(path for path in self.folder.iterdir() if path.name not in (_LOCK, _OLD))

    def remove(self) -> None:
        """Release the lock, and delete the folder with everything in it."""
        self.abandon()
        shutil.rmtree(self.folder, ignore_errors=True)

    def abandon(self) -> None:
        """Release the lock and keep the folder, so that the next run restores the old files."""
        if self._lock is not None:
            self._lock.close()


def _clear_abandoned(parent: Path) -> None:
    """Delete the hidden folders of runs that have ended, after restoring their old files."""
    for folder in parent.glob(f"{_PREFIX}*"):
        with suppress(OSError):
            lock = folder / _LOCK
            if lock.exists() and lock.stat().st_size:
                with lock.open("r+b") as file:
                    name = os.fsdecode(file.read()) if _take(file) else ""
                    if not name or not _put_back(folder, parent / name):
                        continue
            elif time.time() - folder.stat().st_mtime < _ABANDONED_SECONDS:
                continue
            shutil.rmtree(folder)


def _put_back(folder: Path, target: Path) -> bool:
    """Undo a replacement that was interrupted. Return False if the folder must be kept."""
    old = folder / _OLD
    if not (folder / target.name).exists() or not old.exists():
        return True
    waiting = sorted(old.iterdir(), key=lambda path: path.name == target.name)
    if waiting and target.exists():
        kept = old / target.name
        # The target has been rewritten since, so the old sidecar files do not belong to it.
        if target.stat().st_mtime > old.stat().st_mtime:
            return not kept.exists()
        waiting = [path for path in waiting if path != kept]
    for path in waiting:
        path.replace(target.with_name(path.name))
    return True


def _take(file: IO[bytes]) -> bool:
    """Try to lock a file. On a file system without locks, return False."""
    with suppress(OSError):
        return try_lock(file)
    return False
