"""Define the result and the error of ``geoslic.mosaic.superpixels``.

This module imports neither Dask, GDAL nor Numba, so that ``geoslic.mosaic`` loads without them.
"""

from __future__ import annotations

from pathlib import Path
from typing import Any, NamedTuple


class Mosaic(NamedTuple):
    """This is the result of a run.

    ``labels`` and ``polygons`` are the paths of the two layers, which QGIS and GDAL open.
    ``superpixels`` is their number, and ``tiles`` the number of tiles with valid pixels.
    ``compactness`` is the value that was given or estimated.
    """

    labels: Path
    polygons: Path | None
    superpixels: int
    tiles: int
    compactness: float


class Incomplete(RuntimeError):
    """Some tiles could not be made.

    ``failed`` has the reason for each by tile name, and ``result`` describes the finished tiles.
    """

    def __init__(self, message: str, failed: dict[str, str], result: Mosaic) -> None:
        super().__init__(message)
        self.failed, self.result = failed, result

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (str(self), self.failed, self.result)
