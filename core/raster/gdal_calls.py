"""Handle GDAL's errors in the same way whether or not its Python exceptions are switched on.

That setting is global and belongs to QGIS and other plugins, so it is left alone. These context
managers install an error handler for the current thread instead.
"""

from __future__ import annotations

import threading
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Callable

from osgeo import gdal

from ..runtime import UserError
from .credentials import redact

_TRUNCATED = "premature end of"
_thread = threading.local()


@contextmanager
def gdal_errors(explain: Callable[[str], str]) -> Iterator[None]:
    """Turn any GDAL failure inside the block into ``UserError(explain(GDAL's reason))``."""
    failures: list[str] = []

    def collect(level: int, _: int, message: str) -> None:
        _observe(level, 0, message)
        # For a truncated JPEG, GDAL only warns, and fills the rest with grey.
        if level >= gdal.CE_Failure or (level == gdal.CE_Warning and _TRUNCATED in message.lower()):
            failures.append(message)

    gdal.PushErrorHandler(collect)
    try:
        yield
    except RuntimeError as error:
        collect(gdal.CE_Failure, 0, str(error))
        # The frames hold datasets open, and Windows deletes no open file.
        traceback.clear_frames(error.__traceback__)
        # In newer Pythons it would form a cycle with this frame, and keep the caller's alive.
        error.__traceback__ = None
    except (AttributeError, TypeError, ValueError):
        # Without exceptions a failed call returns None, which makes the next line raise.
        if not failures:
            raise
    finally:
        gdal.PopErrorHandler()
    if failures:
        raise UserError(explain(redact(failures[0].strip().rstrip("."))))


@contextmanager
def quiet_gdal() -> Iterator[None]:
    """Keep GDAL's messages out of the log where failures are expected."""
    gdal.PushErrorHandler(_observe if hasattr(_thread, "observer") else "CPLQuietErrorHandler")
    try:
        yield
    finally:
        gdal.PopErrorHandler()


@contextmanager
def observing_gdal(observer: Callable[[str], None]) -> Iterator[None]:
    """Pass this thread's GDAL messages to ``observer``, also from nested error handlers."""
    _thread.observer = observer
    try:
        with quiet_gdal():
            yield
    finally:
        del _thread.observer


def _observe(_level: int, _number: int, message: str) -> None:
    if hasattr(_thread, "observer"):
        _thread.observer(message)
