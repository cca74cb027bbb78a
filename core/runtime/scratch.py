"""Create temporary files that are deleted when they are closed or the process ends."""

from __future__ import annotations

import os
import secrets
import sys
import tempfile
from pathlib import Path
from typing import IO


def scratch_file(folder: str | Path | None, buffering: int = -1) -> IO[bytes]:
    """Open a temporary binary file in ``folder``, or in the system's temporary folder.

    If the folder is not writable, ``OSError`` is raised at once.
    """
    if sys.platform != "win32":
        return tempfile.TemporaryFile(dir=folder, buffering=buffering)
    # On Windows, ``tempfile`` mistakes denied access for a name clash, and tries 2**31 others.
    path = Path(folder or tempfile.gettempdir(), f"{secrets.token_hex(8)}.tmp")
    return open(
        path, "x+b", buffering, opener=lambda name, flags: os.open(name, flags | os.O_TEMPORARY)
    )
