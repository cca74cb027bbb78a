"""How kernels are compiled."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, Callable, TypeVar, cast

import numba
from numba.core import event, sigutils, types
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
    compiled = _jit(function, nogil=True)
    compiled._cache = cache_for(function)
    return cast(Function, compiled)


def inline(function: Function) -> Function:
    """A small helper that only kernels call. It is cached as a part of them."""
    return cast(Function, _jit(function, no_cpython_wrapper=True, forceinline=True))


def subroutine(function: Function) -> Function:
    """As ``inline``, for a helper that is too large to repeat at each call."""
    return cast(Function, _jit(function, no_cpython_wrapper=True))


def _jit(function: Callable[..., Any], **options: bool) -> Any:
    compiled = numba.njit(no_cfunc_wrapper=True, **options, **_OPTIONS)(function)
    # Numba would compile the function anew for each constant that a kernel passes to it.
    compiled.get_call_template = lambda arguments, keywords: type(compiled).get_call_template(
        compiled, tuple(map(types.unliteral, arguments)), keywords
    )
    return compiled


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
