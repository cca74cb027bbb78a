"""How kernels are compiled."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, Callable, TypeVar, cast

import numba
from numba.core import event, sigutils
from numba.core.ccallback import CFunc

from .cache import cache_for

Function = TypeVar("Function", bound=Callable[..., Any])

# No "nnan" or "ninf": NaN marks missing pixels. Reordered sums stay the same from run to run.
_OPTIONS = {"error_model": "numpy", "fastmath": {"contract", "reassoc", "nsz"}}


def kernel(function: Function) -> Function:
    """Compile on first call, release the GIL, and cache on disk.

    Threads come from ``Job.map``: Numba's ``parallel=True`` aborts the process when two
    algorithms run at once.
    """
    compiled = numba.njit(nogil=True, **_OPTIONS)(function)
    compiled._cache = cache_for(function)
    return cast(Function, compiled)


def inline(function: Function) -> Function:
    """A small helper that only kernels call. It is cached as a part of them."""
    wrappers = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    return cast(Function, numba.njit(forceinline=True, **wrappers, **_OPTIONS)(function))


def callback(function: Callable[..., Any], signature: Any, cached: bool = True) -> Any:
    """Compile now to a C function, which kernels can call by its ``address``."""
    # Not ``numba.cfunc``, which compiles before it can be given a cache.
    compiled = CFunc(function, sigutils.normalize_signature(signature), {}, dict(_OPTIONS))
    if cached:
        compiled._cache = cache_for(function)
    compiled.compile()
    return compiled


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
