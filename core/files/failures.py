"""Create the errors for outputs that cannot be written, each with its cause and a remedy."""

from __future__ import annotations

import errno
import os
import re
import shutil
from contextlib import suppress
from pathlib import Path
from typing import IO

from ..raster.credentials import redact
from ..runtime import UserError, tr

# Windows's codes for a file that another handle has open, locked or mapped.
_IN_USE = (32, 33, 1224)
_NO_SPACE = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
# These match the error messages of SQLite and the C library.
_DISK_FULL = re.compile(r"(?i)disk is full|no space left|quota exceeded|file too large")
_IO_ERROR = re.compile(r"(?i)\b(i/o|input/output) (error|failure)")
_READ_ONLY = re.compile(r"(?i)readonly database|read-only file system")
_PROBE_BYTES, _LITTLE_SPACE = 1 << 16, 1 << 20


def cannot_write(name: object, reason: str | OSError, private: str = "") -> UserError:
    """Return an error that gives the cause of a failed write, and its remedy.

    Many writers do not report a full disk, so ``private``, the temporary file that was being
    written, is examined for that.
    """
    full = False
    if isinstance(reason, OSError):
        if getattr(reason, "winerror", None) in _IN_USE:
            return in_use(name)
        if reason.errno in (errno.EACCES, errno.EPERM, errno.EROFS):
            return refusal(name, tr("It or its folder is write-protected. Choose another place."))
        if reason.errno in (errno.EEXIST, errno.ENOTDIR):
            return refusal(name, tr("A part of its path is a file, not a folder. Choose another."))
        if reason.errno in (errno.ENAMETOOLONG, errno.EINVAL, errno.ENOENT, errno.EILSEQ):
            return refusal(name, tr("That path is too long or not valid. Choose another."))
        full, reason = reason.errno in _NO_SPACE, reason.strerror or str(reason)
    # GDAL quotes the whole statement that failed, and the private folder.
    reason = re.sub(r"(?s)^.*sqlite3_\w+\(.*\) failed: |\.geoslic-\w+[\\/]", "", reason).strip()
    reason = reason.removesuffix(")") if reason.count(")") > reason.count("(") else reason
    if full or _DISK_FULL.search(reason) or _lacks_space(name, private):
        remedy = tr("The disk has too little free space for it. Free some, or choose another disk.")
    elif _IO_ERROR.search(reason):
        remedy = tr("Check that the disk is still connected and has free space, or choose another.")
    elif _READ_ONLY.search(reason):
        remedy = tr("It or its folder is write-protected. Choose another place.")
    else:
        remedy = tr("Choose another format or another destination.")
    message = tr("Cannot write '{name}': {reason}. {remedy}").format(
        name=name, reason=reason.rstrip(".") or tr("the file is incomplete"), remedy=remedy
    )
    return UserError(redact(message))


def in_use(name: object) -> UserError:
    """Return the error for a file that another program has open or locked."""
    return refusal(
        name,
        tr(
            "It is in use by QGIS or another program. Remove its layer from the project, end any "
            "editing or close that program; or choose another name."
        ),
    )


def refusal(name: object, why: str) -> UserError:
    """Return the error that ``name`` cannot be written, followed by the explanation ``why``."""
    return UserError(tr("Cannot write '{name}'. {why}").format(name=name, why=why))


def try_growing(file: IO[bytes]) -> None:
    """Raise OSError unless the unbuffered file can grow. Its content stays as it is."""
    size = file.seek(0, os.SEEK_END)
    try:
        # A write that fits only in part raises nothing, but the next one does.
        file.write(bytes(_PROBE_BYTES))
        file.write(bytes(1))
    finally:
        file.truncate(size)


def _lacks_space(name: object, private: str) -> bool:
    """Return whether the disk is full, or a quota or a limit of the file size is reached."""
    path, size = Path(private or str(name)), 0
    try:
        for part in path.parent.iterdir() if private else ():
            if part.name.startswith(path.stem) and part.is_file():
                size += part.stat().st_size
                with part.open("ab", buffering=0) as file:
                    try_growing(file)
    except OSError as error:
        if error.errno in _NO_SPACE:
            return True
    with suppress(OSError, ValueError):
        # FlatGeobuf and others fill the disk with a temporary copy, which they delete on failing.
        return path.is_absolute() and shutil.disk_usage(path.parent).free < 2 * size + _LITTLE_SPACE
    return False
