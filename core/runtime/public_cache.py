"""Use Numba's own cache, as a fallback for versions of Numba that ``cache.py`` does not support.

Numba notices a change only in a kernel's own file, not in the helpers that it imports. So its cache
is redirected to a folder that is named after a hash of all those sources (see
``cache_folders.py``). If that is not possible, nothing is cached.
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
    """Redirect Numba's cache inside the block, and yield whether ``function`` may be cached."""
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
    """Return whether Numba would cache the function in ``folder``, under a path that is usable."""
    with suppress(Exception):
        path = Path(numba.njit(cache=True)(function).stats.cache_path)
        name = Path(function.__code__.co_filename).stem + function.__qualname__
        too_long = len(str(path / name)) + _NAME_SUFFIX_LENGTH > _WINDOWS_PATH_LIMIT
        if folder in path.parents and not (too_long and sys.platform == "win32"):
            _folders.add(folder)
            return True
    return False
