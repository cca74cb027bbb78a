"""Why an output cannot be written, and what to do about it."""

from __future__ import annotations

import errno
import re

from ..runtime import UserError, tr

# Windows's codes for a file that another handle has open, locked or mapped.
_IN_USE = (32, 33, 1224)


def cannot_write(name: object, reason: str | OSError) -> UserError:
    """With the remedy for the cause if that is known, and else with the usual ones."""
    if isinstance(reason, OSError):
        if getattr(reason, "winerror", None) in _IN_USE:
            return in_use(name)
        if reason.errno in (errno.EACCES, errno.EPERM, errno.EROFS):
            return refusal(name, tr("It or its folder is write-protected. Choose another place."))
        if reason.errno in (errno.ENAMETOOLONG, errno.EINVAL, errno.ENOENT, errno.ENOTDIR):
            return refusal(name, tr("That path is too long or not valid. Choose another."))
        reason = reason.strerror or str(reason)
    # GDAL quotes the whole statement that failed.
    reason = re.sub(r"(?s)^.*sqlite3_\w+\(.*\) failed: ", "", reason)
    return UserError(
        tr(
            "Cannot write '{name}': {reason}. Check that the disk has free space, that the folder "
            "can be written to and that no other program has the file open."
        ).format(name=name, reason=reason.strip().rstrip("."))
    )


def in_use(name: object) -> UserError:
    return refusal(
        name,
        tr(
            "It is in use by QGIS or another program. Remove its layer from the project, end any "
            "editing or close that program; or choose another name."
        ),
    )


def refusal(name: object, why: str) -> UserError:
    return UserError(tr("Cannot write '{name}'. {why}").format(name=name, why=why))
