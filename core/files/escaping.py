"""Keep text in an output file from being interpreted as a spreadsheet formula or as KML markup."""

from __future__ import annotations

import re
from typing import Callable

from osgeo import gdal

from ..runtime import tr
from .failures import refusal

KML_SUFFIXES = (".kml", ".kmz")
_FORMULA = re.compile(r"[\t\r]|\s*[-=+@].", re.DOTALL)
_NUMBER = re.compile(r"\s*[-+](\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?\s*", re.ASCII | re.IGNORECASE)
# GDAL's LIBKML driver neither escapes nor removes these, and the file cannot be opened.
_BREAKS_KML = re.compile(r"]]>|[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_SUFFIX = re.compile(r"(?i)\.\w+(?=$|\|layer|\|option|' +table=)")


def escape_for(destination: str) -> Callable[[str], str] | None:
    """Return the function that prepares text for a path or a layer's URI, if it needs one.

    The function raises UserError for text that the format cannot hold. XLSX needs none, because
    GDAL stores all text in cells of the type string.
    """

    def check_kml(text: str) -> str:
        if found := _BREAKS_KML.search(text):
            why = tr(
                "KML cannot hold {characters}, which is in the text {text}. Remove it from the "
                "input, or choose another format, such as GeoPackage."
            )
            excerpt = text[max(found.start() - 30, 0) : found.end() + 30]
            raise refusal(destination, why.format(characters=repr(found[0]), text=repr(excerpt)))
        return text

    found = None if destination.startswith("memory:") else _SUFFIX.search(destination)
    suffix = found[0].lower() if found else ""
    if suffix in KML_SUFFIXES and gdal.GetDriverByName("LIBKML") is not None:
        return check_kml
    return {".csv": _escape_csv, ".ods": _escape_ods}.get(suffix)


def _escape_csv(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would run. A signed number is kept."""
    return f"'{text}" if _FORMULA.match(text) and not _NUMBER.fullmatch(text) else text


def _escape_ods(text: str) -> str:
    """Put an apostrophe before the only text that GDAL would store as a formula."""
    return f"'{text}" if text.startswith("of:=") else text
