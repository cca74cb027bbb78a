"""Choose the folder in which the compiled kernels of each module are cached.

A compiled kernel contains the helpers that it calls, but Numba notices changes only in the kernel's
own file. So a folder's name includes a hash of the module and of all that it imports, and any edit
leads to a new folder. Names are short, since Windows limits paths to 260 characters.
"""

from __future__ import annotations

import functools
import hashlib
import os
import re
import shutil
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any, Callable

import numba

from .scratch import scratch_file

_RELATIVE_IMPORT = re.compile(r"^from (\.+)([\w.]*) import (\([^)]*|.*)", re.MULTILINE)
# Earlier releases named a folder after its module in full.
_OLD_NAME = re.compile(r".+\.\w+-[0-9a-f]{12}")


def folder_for(function: Callable[..., Any]) -> Path | None:
    """Return the folder for a function's compiled code, or None if it cannot be cached."""
    # The values that a closure holds are not in the source, so the hash would miss them.
    if function.__closure__:
        return None
    return cache_folder(Path(function.__code__.co_filename), function.__module__)


@functools.cache
def cache_folder(source: Path, module: str) -> Path | None:
    """Return the folder for the current source of a module, and delete its outdated folders."""
    root = _cache_root()
    if root is None:
        return None
    digest = hashlib.sha256()
    for path in sorted(_with_imports(source, set())):
        digest.update(_read(path)[0])
    prefix = f"{source.stem[:12]}-{hashlib.sha256(module.encode()).hexdigest()[:8]}"
    folder = root / f"{prefix}-{digest.hexdigest()[:12]}"
    _remove(path for path in root.glob(f"{prefix}-*") if path != folder)
    return folder


def _with_imports(source: Path, found: set[Path]) -> set[Path]:
    """Add a file and all that it imports, directly or indirectly, to ``found``, and return that."""
    if source not in found:
        found.add(source)
        for imported in _read(source)[1]:
            _with_imports(imported, found)
    return found


@functools.cache
def _read(source: Path) -> tuple[bytes, list[Path]]:
    """Return a file's content, and the files that its top-level relative imports may refer to."""
    if not source.is_file():
        return b"", []
    content, candidates = source.read_bytes(), []
    for dots, module, names in _RELATIVE_IMPORT.findall(content.decode()):
        target = source.parents[len(dots) - 1].joinpath(*module.split("."))
        candidates.append(target)
        if target.is_dir():
            candidates += [target / name for name in re.findall(r"\w+", names)]
    return content, [candidate.with_suffix(".py") for candidate in candidates]


@functools.cache
def _cache_root() -> Path | None:
    """Return the first writable cache root. Without one, kernels are compiled at each start."""
    for place in _candidate_roots():
        _remove(path for path in place.glob("numba-*/*") if _OLD_NAME.fullmatch(path.name))
        root = place / f"numba-{numba.__version__[:16]}"
        with suppress(OSError):
            root.mkdir(parents=True, exist_ok=True)
            scratch_file(root).close()
            return root
    return None


def _candidate_roots() -> Iterator[Path]:
    """Yield the possible locations of the cache, in order of preference."""
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        yield Path(chosen) / "geoslic"
    here = Path(__file__).absolute()
    if here.parts[-6:-4] == ("python", "plugins"):
        # In the profile, not the plugin: an upgrade deletes that while a compile may be writing.
        yield here.parents[5] / "geoslic"
    yield Path(__file__).parent / "__pycache__"
    personal = os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME")
    with suppress(RuntimeError):  # an account without a home
        yield Path(personal or Path.home() / ".cache") / "geoslic"


def _remove(folders: Iterator[Path]) -> None:
    """Delete the folders, ignoring any error."""
    with suppress(OSError):
        for folder in list(folders):
            shutil.rmtree(folder, ignore_errors=True)
