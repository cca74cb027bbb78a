"""Find the tiles of a mosaic for which the source stores data, without reading any pixel.

A VRT may have no file under a tile, and a sparse GeoTIFF no block. Such tiles need no task.
"""

from __future__ import annotations

import math
from contextlib import suppress
from functools import partial

import numpy as np
from osgeo import gdal

from ..raster.gdal_calls import gdal_errors
from ..raster.reading import Raster
from ..runtime import UserError
from .source import MosaicSource
from .tiling import Tiling
from .vrt import Vrt


class Coverage:
    """The coverage is the area of a VRT's files, or of a GeoTIFF's stored blocks.

    All pixels outside it have the same value. Any other kind of source counts as fully covered.
    """

    def __init__(self, source: MosaicSource, raster: Raster, vrt: Vrt | None) -> None:
        self._source = source
        self._is_tiff = raster.dataset.GetDriver().ShortName == "GTiff"
        # GDAL's coverage query for a VRT would go through all its files for each tile.
        self._rects = None if vrt is None else np.unique(vrt.rects, axis=0).tolist()

    def covered_tiles(self, tiling: Tiling) -> np.ndarray:
        """Return for each tile whether any of it is covered, not counting its halo."""
        covered = np.zeros((tiling.down, tiling.across), bool)
        if self._rects is not None:
            for rect in self._rects:
                left, top, width, height = (value / tiling.side for value in rect)
                rows = slice(max(math.floor(top), 0), max(math.ceil(top + height), 0))
                covered[rows, max(math.floor(left), 0) : max(math.ceil(left + width), 0)] = True
        else:
            covered[:] = True
            # If the block index cannot be read, the tiles' tasks will report the error.
            with suppress(UserError):
                if self._is_tiff:
                    covered.flat = self._source.retrying(partial(self._stored, tiling))
        return covered.ravel()

    def _stored(self, tiling: Tiling) -> list[bool]:
        """Return for each tile whether the GeoTIFF stores a block in it."""
        dataset = self._source.open().dataset
        bands = [dataset.GetRasterBand(number) for number in self._source.bands]
        cores = map(tiling.core, range(tiling.down * tiling.across))
        if not any(map(_has_holes, bands)):
            return [True for _ in cores]
        return [any(_has_data(band, *core) for band in bands) for core in cores]


def _has_holes(band: gdal.Band) -> bool:
    return _has_status(band, gdal.GDAL_DATA_COVERAGE_STATUS_EMPTY, 0, 0, band.XSize, band.YSize)


def _has_data(band: gdal.Band, *window: int) -> bool:
    return _has_status(band, gdal.GDAL_DATA_COVERAGE_STATUS_DATA, *window)


def _has_status(band: gdal.Band, status: int, *window: int) -> bool:
    # GDAL calls a block empty if it cannot read the block's offset.
    with gdal_errors(str):
        return bool(band.GetDataCoverageStatus(*window, status)[0] & status)
