"""How kernels are compiled and cached."""

from __future__ import annotations

import functools
import hashlib
import os
import re
import shutil
import sys
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Callable, TypeVar, cast

import numba
from numba.core import event

Function = TypeVar("Function", bound=Callable[..., Any])

# No "nnan" or "ninf": NaN marks missing pixels. Reordered sums stay the same from run to run.
_OPTIONS = {"error_model": "numpy", "fastmath": {"contract", "reassoc", "nsz"}}
_RELATIVE_IMPORT = re.compile(r"^from (\.+)([\w.]*) import (.*)", re.MULTILINE)
_FOLDER = Path(__file__).parent
_cache_lock = threading.RLock()


def kernel(function: Function) -> Function:
    """Compile on first call, release the GIL, and cache on disk.

    Threads come from ``Job.map``: Numba's ``parallel=True`` aborts the process when two
    algorithms run at once.
    """
    with _cache_for(function) as cache:
        return cast(Function, numba.njit(nogil=True, cache=cache, **_OPTIONS)(function))


def inline(function: Function) -> Function:
    """A small helper that only kernels call. It is cached as a part of them."""
    wrappers = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    return cast(Function, numba.njit(forceinline=True, **wrappers, **_OPTIONS)(function))


def callback(function: Callable[..., Any], signature: Any, cached: bool = True) -> Any:
    """Compile now to a C function, which kernels can call by its ``address``."""
    if not cached:
        return numba.cfunc(signature, **_OPTIONS)(function)
    with _cache_for(function) as cache:
        return numba.cfunc(signature, cache=cache, **_OPTIONS)(function)


@contextmanager
def on_compile(notify: Callable[[], None]) -> Iterator[None]:
    """Call ``notify`` once if anything has to be compiled inside the block."""
    pending = [notify]

    class Listener(event.Listener):
        def on_start(self, _: Any) -> None:
            if pending:
                pending.pop()()

        def on_end(self, _: Any) -> None:
            pass

    with event.install_listener("numba:compile", Listener()):
        yield


@contextmanager
def _cache_for(function: Callable[..., Any]) -> Iterator[bool]:
    """Point Numba at the function's cache folder, and tell whether there is one."""
    folder = _cache_folder(Path(function.__code__.co_filename), function.__module__)
    with _cache_lock:
        previous = numba.config.CACHE_DIR
        numba.config.CACHE_DIR = str(folder or previous)
        try:
            yield folder is not None
        finally:
            numba.config.CACHE_DIR = previous


@functools.cache
def _cache_folder(source: Path, module: str) -> Path | None:
    """A folder named after the source and all it imports, as Numba watches only the one file."""
    root = _cache_root()
    if root is None:
        return None
    digest = hashlib.sha256()
    for path in sorted(_with_imports(source, set())):
        digest.update(path.read_bytes())
    folder = root / f"{module}-{digest.hexdigest()[:12]}"
    for outdated in root.glob(f"{module}-*"):
        if outdated != folder:
            shutil.rmtree(outdated, ignore_errors=True)
    return folder


def _with_imports(source: Path, found: set[Path]) -> set[Path]:
    if source not in found and source.is_file():
        found.add(source)
        for dots, module, names in _RELATIVE_IMPORT.findall(source.read_text(encoding="utf-8")):
            target = source.parents[len(dots) - 1].joinpath(*module.split("."))
            for candidate in [target, *(target / name.strip() for name in names.split(","))]:
                _with_imports(candidate.with_suffix(".py"), found)
    return found


@functools.cache
def _cache_root() -> Path | None:
    """The first writable place. Without one, kernels are compiled anew after each start."""
    chosen = os.environ.get("NUMBA_CACHE_DIR")
    personal = os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME")
    places = [Path(chosen) / "geoslic"] if chosen else []
    places += [_FOLDER / "__pycache__", Path(personal or Path.home() / ".cache") / "geoslic"]
    for place in places:
        root = place / f"numba-{numba.__version__}"
        try:
            root.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=root).close()
        except OSError:
            continue
        return root
    return None
