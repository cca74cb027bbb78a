"""What a mosaic's run gives or raises. This module needs neither Dask, GDAL nor Numba."""

from __future__ import annotations

from pathlib import Path
from typing import Any, NamedTuple


class Mosaic(NamedTuple):
    """The two layers, which QGIS and GDAL open, and what is in them."""

    labels: Path
    polygons: Path | None
    superpixels: int
    tiles: int  # that have valid pixels
    compactness: float  # as given or estimated


class Incomplete(RuntimeError):
    """Some tiles could not be made: ``failed`` has the reason for each, and ``result`` the rest."""

    def __init__(self, message: str, failed: dict[str, str], result: Mosaic) -> None:
        super().__init__(message)
        self.failed, self.result = failed, result

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (str(self), self.failed, self.result)
