"""Compiled code on disk, where any failure only costs a recompile.

It stands in for Numba's cache, which raises on a full disk, hands damaged machine code to LLVM,
makes paths too long for Windows, and hangs there on a folder that it may not write to.
It needs Numba's private names, so only ``jit.py`` may import it, once it has tried them.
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
# The only symbols that a refresh gives to LLVM. Code that hashes text uses them.
_NEEDS_REFRESH = b"_numba_hashsecret"

# The files that this process has looked for.
requested_files: set[Path] = set()


def cache_for(function: Callable[..., Any]) -> NullCache:
    folder = folder_for(function)
    return NullCache() if folder is None else Cache(function, folder)


class Cache(NullCache):
    """A file for each signature: a checksum, then the code. No index can fall out of step."""

    def __init__(self, function: Callable[..., Any], folder: Path, suffix: str = ".nbc") -> None:
        self._function, self._folder, self._suffix = function, folder, suffix
        self.write_failed = False

    @property
    def cache_path(self) -> str:
        return str(self._folder)

    def load_overload(self, signature: Any, context: Any) -> CompileResult | None:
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
        """The file for a signature on this processor, and the key that its checksum covers."""
        function = self._function
        place = function.__qualname__, function.__code__.co_firstlineno
        key = repr((self._folder.name, place, signature, codegen.magic_tuple(), _VERSIONS)).encode()
        name = f"{function.__name__.strip('<>')[:20]}-{hashlib.sha256(key).hexdigest()[:12]}"
        return self._folder / (name + self._suffix), key


def _checksum(key: bytes, data: bytes) -> bytes:
    return hashlib.sha256(key + data).digest()


def _write_atomically(path: Path, content: bytes) -> None:
    """In one step, as another process may be reading."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f"{secrets.token_hex(8)}.tmp")
    try:
        partial.write_bytes(content)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
