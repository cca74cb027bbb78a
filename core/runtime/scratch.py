"""Files without a name, which go away when they are closed or the process ends."""

from __future__ import annotations

import os
import secrets
import sys
import tempfile
from pathlib import Path
from typing import IO


def scratch_file(folder: str | Path | None, buffering: int = -1) -> IO[bytes]:
    """A file to write and read in ``folder``, or in the system's. Raises ``OSError`` at once."""
    if sys.platform != "win32":
        return tempfile.TemporaryFile(dir=folder, buffering=buffering)
    # On Windows, ``tempfile`` takes a refusal for a clash of names, and tries two billion others.
    path = Path(folder or tempfile.gettempdir(), f"{secrets.token_hex(8)}.tmp")
    return open(
        path, "x+b", buffering, opener=lambda name, flags: os.open(name, flags | os.O_TEMPORARY)
    )
