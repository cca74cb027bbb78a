"""Numba's own cache, for versions of Numba that ``cache.py`` does not work with.

Numba notices a change only in a kernel's own file, not in the helpers that it imports. So the
cache is pointed at the folder that is named after all those sources, or is not used at all.
"""

from __future__ import annotations

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, Callable

import numba

from .cache_folders import folder_for

_WINDOWS_PATH_LIMIT = 259
# What Numba adds to the names of the module and the function, in the name of a temporary file.
_NAME_SUFFIX_LENGTH = 45

_folders: set[Path] = set()
_lock = threading.RLock()


@contextmanager
def redirected(function: Callable[..., Any]) -> Iterator[bool]:
    """Give the value of the option ``cache`` for decorating ``function`` inside the block."""
    folder = folder_for(function)
    config: Any = getattr(numba, "config", None)
    if folder is None or not hasattr(config, "CACHE_DIR"):
        yield False
        return
    with _lock:
        # Other plugins share this setting. Numba reads it when a function is decorated.
        original, config.CACHE_DIR = config.CACHE_DIR, str(folder)
        try:
            yield _is_cached_in(folder, function)
        finally:
            config.CACHE_DIR = original


def files() -> set[Path]:
    """Return the files of compiled code in the folders that this process uses."""
    return {path for folder in _folders for path in folder.rglob("*.nb[ci]")}


def _is_cached_in(folder: Path, function: Callable[..., Any]) -> bool:
    with suppress(Exception):
        path = Path(numba.njit(cache=True)(function).stats.cache_path)
        name = Path(function.__code__.co_filename).stem + function.__qualname__
        too_long = len(str(path / name)) + _NAME_SUFFIX_LENGTH > _WINDOWS_PATH_LIMIT
        if folder in path.parents and not (too_long and sys.platform == "win32"):
            _folders.add(folder)
            return True
    return False
