"""Provide the decorators that compile functions with Numba, with common options and a disk cache.

A *kernel* is a compiled function that Python calls. ``inline`` and ``subroutine`` are for helpers
that only kernels call, and ``callback`` is for functions that kernels call by address.

Numba's private API allows a safer cache (``cache.py``) and shorter compile times. It is tested on a
small function first. If that fails, only the public API is used (``public_cache.py``), with the
same results.
"""

from __future__ import annotations

import functools
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any, Callable, TypeVar, cast

import numba

from . import public_cache

Function = TypeVar("Function", bound=Callable[..., Any])

# No "nnan" or "ninf": NaN marks missing pixels. Reordered sums stay the same from run to run.
_OPTIONS = {"error_model": "numpy", "fastmath": {"contract", "reassoc", "nsz"}}


def kernel(function: Function) -> Function:
    """Compile a function on its first call, release the GIL while it runs, and cache it on disk.

    Threads come from ``Job.map``, because Numba's ``parallel=True`` aborts the process when two
    algorithms run at once.
    """
    if uses_private_names():
        from .cache import cache_for

        compiled = _private_jit(function, nogil=True)
        compiled._cache = cache_for(function)
    else:
        with public_cache.redirected(function) as cache:
            compiled = numba.njit(nogil=True, cache=cache, **_OPTIONS)(function)
    return cast(Function, compiled)


def inline(function: Function) -> Function:
    """Compile a small helper that is inlined into calling kernels, and cached with them."""
    return _helper(function, forceinline=True)


def subroutine(function: Function) -> Function:
    """Compile a helper for kernels that is too large to be inlined at each call."""
    return _helper(function)


def callback(function: Callable[..., Any], signature: Any, cached: bool = True) -> Any:
    """Compile a function now to a C function, which kernels can call by its ``address``."""
    if not cached:
        return numba.cfunc(signature, **_OPTIONS)(function)
    if uses_private_names():
        # An error in the function itself is raised again below.
        with suppress(Exception):
            return _private_callback(function, signature)
    with public_cache.redirected(function) as cache:
        return numba.cfunc(signature, cache=cache, **_OPTIONS)(function)


def cached_files() -> set[Path]:
    """Return the files of compiled code that this process has needed."""
    if not uses_private_names():
        return public_cache.files()
    from .cache import requested_files

    return requested_files | public_cache.files()


@contextmanager
def on_compile(notify: Callable[[], None]) -> Iterator[None]:
    """Call ``notify`` once if anything has to be compiled inside the block."""
    pending = [notify]
    with ExitStack() as stack:
        # A run does not depend on this notice.
        with suppress(ImportError, AttributeError, TypeError, ValueError):
            from numba.core import event

            class Listener(event.Listener):
                def on_start(self, _: Any) -> None:
                    if pending:
                        pending.pop()()

                def on_end(self, _: Any) -> None:
                    pass

            stack.enter_context(event.install_listener("numba:compile", Listener()))
        yield


@functools.cache
def uses_private_names() -> bool:
    """Return whether a function compiled with Numba's private API runs, and loads from the cache.

    After the first start, this only loads one small file.
    """
    with suppress(Exception):
        from .cache import Cache
        from .cache_folders import cache_folder

        add = _private_jit(lambda first, second: first + second, no_cpython_wrapper=True)
        folder = cache_folder(Path(__file__), __name__)

        def probe(number: int) -> int:
            return add(number, 1)

        # The first pass may have to fill the cache.
        for _ in range(2):
            compiled = _private_jit(probe, nogil=True)
            if folder is None:
                return bool(compiled(1) == 2)
            cache = compiled._cache = Cache(probe, folder, suffix=".probe")
            if compiled(1) != 2:
                break
            # Numba's own cache would raise an error where the disk refuses a file.
            if compiled.stats.cache_hits or cache.write_failed:
                return True
    return False


def _helper(function: Function, **options: bool) -> Function:
    if uses_private_names():
        return cast(Function, _private_jit(function, no_cpython_wrapper=True, **options))
    return cast(Function, numba.njit(**options, **_OPTIONS)(function))


def _private_jit(function: Callable[..., Any], **options: bool) -> Any:
    """Return a Numba dispatcher that has no C wrapper and does not specialise on constants."""
    compiled = numba.njit(no_cfunc_wrapper=True, **options, **_OPTIONS)(function)
    template, unliteral = compiled.get_call_template, numba.types.unliteral
    # Numba would compile the function anew for each constant that a kernel passes to it.
    compiled.get_call_template = lambda arguments, keywords: template(
        tuple(map(unliteral, arguments)), keywords
    )
    return compiled


def _private_callback(function: Callable[..., Any], signature: Any) -> Any:
    """Compile a C callback that uses the cache of ``cache.py``."""
    # Not ``numba.cfunc``, which compiles before it can be given a cache.
    from numba.core.ccallback import CFunc
    from numba.core.sigutils import normalize_signature

    from .cache import cache_for

    compiled = CFunc(function, normalize_signature(signature), {}, dict(_OPTIONS))
    # This raises if the attribute has been renamed, where setting it would silently do nothing.
    del compiled._cache
    compiled._cache = cache_for(function)
    compiled.compile()
    return compiled
