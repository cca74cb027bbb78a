"""GDAL calls that fail the same way whether or not the host has turned GDAL's exceptions on."""

from __future__ import annotations

import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Callable

from osgeo import gdal

from ..runtime import UserError
from .credentials import redact

_CUT_SHORT = "premature end of"


@contextmanager
def gdal_errors(explain: Callable[[str], str]) -> Iterator[None]:
    """Turn any GDAL failure inside the block into ``UserError(explain(GDAL's reason))``."""
    failures: list[str] = []

    def collect(level: int, _: int, message: str) -> None:
        # Of a JPEG that is cut short GDAL only warns, and fills the rest with grey.
        if level >= gdal.CE_Failure or (level == gdal.CE_Warning and _CUT_SHORT in message.lower()):
            failures.append(message)

    gdal.PushErrorHandler(collect)
    try:
        yield
    except RuntimeError as error:
        failures.append(str(error))
        # They hold datasets open, and Windows deletes no open file.
        traceback.clear_frames(error.__traceback__)
    except (AttributeError, TypeError, ValueError):
        # Without exceptions a failed call returns None, and the next line trips over it.
        if not failures:
            raise
    finally:
        gdal.PopErrorHandler()
    if failures:
        raise UserError(explain(redact(failures[0].strip().rstrip("."))))


@contextmanager
def quiet_gdal() -> Iterator[None]:
    """Keep GDAL's messages out of the log where failures are expected."""
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    try:
        yield
    finally:
        gdal.PopErrorHandler()
