"""Cache compiled kernels on disk, in such a way that any failure only costs a recompilation.

It replaces Numba's cache, which raises an error on a full disk, passes damaged machine code to
LLVM, makes paths too long for Windows, and hangs there on a folder that it may not write to. It
uses Numba's private API, so only ``jit.py`` may import it, which first tests that this works.
"""

from __future__ import annotations

import hashlib
import pickle  # nosec B403
import secrets
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any, Callable

import llvmlite
import numba
import numpy as np
from numba.core import serialize
from numba.core.caching import NullCache
from numba.core.compiler import CompileResult
from numba.core.runtime import rtsys

from .cache_folders import folder_for

_VERSIONS = (sys.implementation.cache_tag, numba.__version__, llvmlite.__version__, np.__version__)
_CHECKSUM_BYTES = hashlib.sha256().digest_size
# The only symbols that ``context.refresh()`` registers with LLVM. Code that hashes text uses them.
_NEEDS_REFRESH = b"_numba_hashsecret"

# The cache files that this process has tried to load.
requested_files: set[Path] = set()


def cache_for(function: Callable[..., Any]) -> NullCache:
    """Return the cache for a function, or one that stores nothing if it cannot be cached."""
    folder = folder_for(function)
    return NullCache() if folder is None else Cache(function, folder)


class Cache(NullCache):
    """Stores the compiled code of one function, in one file for each signature.

    A file holds a checksum and then the pickled code. There is no index that could get out of date.
    """

    def __init__(self, function: Callable[..., Any], folder: Path, suffix: str = ".nbc") -> None:
        self._function, self._folder, self._suffix = function, folder, suffix
        self.write_failed = False

    @property
    def cache_path(self) -> str:
        """Return the cache folder, as Numba's cache interface requires."""
        return str(self._folder)

    def load_overload(self, signature: Any, context: Any) -> CompileResult | None:
        """Return the compiled code for a signature, or None if it is absent or damaged."""
        with suppress(Exception):
            # Not ``context.refresh()``, which spends half a second on what only compiling needs.
            rtsys.initialize(context)
            path, key = self.entry(signature, context.codegen())
            requested_files.add(path)
            content = path.read_bytes()
            checksum, data = content[:_CHECKSUM_BYTES], content[_CHECKSUM_BYTES:]
            if checksum == _checksum(key, data):
                if _NEEDS_REFRESH in data:
                    context.refresh()
                return CompileResult._rebuild(context, *pickle.loads(data))  # nosec B301
        return None

    def save_overload(self, signature: Any, result: CompileResult) -> None:
        """Save compiled code. If the file cannot be written, only set ``write_failed``."""
        with suppress(Exception):
            # Such code holds addresses that are valid in this process only.
            if result.lifted or result.library.has_dynamic_globals:
                return
            path, key = self.entry(signature, result.codegen)
            data = serialize.dumps(result._reduce())
            try:
                _write_atomically(path, _checksum(key, data) + data)
            except OSError:
                self.write_failed = True

    def entry(self, signature: Any, codegen: Any) -> tuple[Path, bytes]:
        """Return the file for a signature on this processor, and the key for its checksum."""
        function = self._function
        place = function.__qualname__, function.__code__.co_firstlineno
        key = repr((self._folder.name, place, signature, codegen.magic_tuple(), _VERSIONS)).encode()
        name = f"{function.__name__.strip('<>')[:20]}-{hashlib.sha256(key).hexdigest()[:12]}"
        return self._folder / (name + self._suffix), key


def _checksum(key: bytes, data: bytes) -> bytes:
    return hashlib.sha256(key + data).digest()


def _write_atomically(path: Path, content: bytes) -> None:
    """Write a temporary file and rename it, since another process may be reading ``path``."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f"{secrets.token_hex(8)}.tmp")
    try:
        partial.write_bytes(content)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
