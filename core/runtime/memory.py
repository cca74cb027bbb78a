"""Query how much physical memory the computer has available."""

from __future__ import annotations

import ctypes
import os
import sys
from pathlib import Path


def available_bytes() -> int | None:
    """Return the bytes that can be allocated without swapping, or None if that is unknown.

    On macOS, the result is the total physical memory.
    """
    try:
        if sys.platform == "win32":
            # MEMORYSTATUSEX: its own length, then total and available physical memory.
            status = (ctypes.c_uint64 * 8)(64)
            return status[2] if ctypes.windll.kernel32.GlobalMemoryStatusEx(status) else None
        if sys.platform == "linux":
            return (
                int(Path("/proc/meminfo").read_text().split("MemAvailable:")[1].split()[0]) * 1024
            )
        return os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    except (OSError, ValueError, IndexError):
        return None
