"""Lock files so that the operating system releases the lock when the process ends or crashes."""

from __future__ import annotations

import errno
import os
import sys
import weakref
from typing import IO

_HELD_BY_ANOTHER = errno.EACCES, errno.EAGAIN, 0  # Wine sets no error number
_locked: weakref.WeakSet[IO[bytes]] = weakref.WeakSet()


def try_lock(file: IO[bytes]) -> bool:
    """Lock a file until it is closed. Return False if another process or thread has the lock.

    Raises ``OSError`` if the file system has no locks.
    """
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        if error.errno in _HELD_BY_ANOTHER:
            return False
        raise
    _locked.add(file)
    return True


def _close_inherited() -> None:
    """Close a forked child's copies, which would keep the locks after the parent has died."""
    for file in list(_locked):
        file.close()


if sys.platform != "win32":
    os.register_at_fork(after_in_child=_close_inherited)
