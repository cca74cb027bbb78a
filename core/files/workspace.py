"""A run's private folder beside a target, and clearing up after a run that was killed."""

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
_ABANDONED_SECONDS = 24 * 3600


class Workspace:
    """New files are made in ``folder``, and those that they replace wait in ``old``."""

    def __init__(self, target: Path) -> None:
        target.parent.mkdir(parents=True, exist_ok=True)
        _clear_abandoned(target.parent)
        # Not mkdtemp: on Windows it makes the files private, and retries a refusal without end.
        self.folder = target.with_name(_PREFIX + uuid.uuid4().hex[:8])
        self.old = self.folder / _OLD
        self.folder.mkdir()
        self._lock: IO[bytes] | None = None
        try:
            self.old.mkdir()
            self._lock = (self.folder / _LOCK).open("wb", buffering=0)
            # The name marks a folder whose owner can be told to be dead.
            if _take(self._lock):
                self._lock.write(os.fsencode(target.name))
        except OSError:
            self.remove()
            raise

    def content(self) -> list[Path]:
        return sorted(path for path in self.folder.iterdir() if path.name not in (_LOCK, _OLD))

    def remove(self) -> None:
        self.abandon()
        shutil.rmtree(self.folder, ignore_errors=True)

    def abandon(self) -> None:
        """Leave the folder to the next run, which puts back what waits in it."""
        if self._lock is not None:
            self._lock.close()


def _clear_abandoned(parent: Path) -> None:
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
    """Undo a swap that did not reach its last step. False if the folder must stay."""
    old = folder / _OLD
    if not (folder / target.name).exists() or not old.exists():
        return True
    waiting = sorted(old.iterdir(), key=lambda path: path.name == target.name)
    if waiting and target.exists():
        kept = old / target.name
        # Someone has written the target since, and the old companions are not its own.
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
