"""Which tiles a VRT has files for, or a sparse GeoTIFF blocks, without reading a pixel."""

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


class SourceCoverage:
    """Whatever it does not cover has one and the same value."""

    def __init__(self, source: MosaicSource, raster: Raster, vrt: Vrt | None) -> None:
        self._source = source
        self._is_tiff = raster.dataset.GetDriver().ShortName == "GTiff"
        # GDAL's own answer for a VRT would go through all its files for each tile.
        self._places = None if vrt is None else np.unique(vrt.places, axis=0).tolist()

    def of(self, tiling: Tiling) -> np.ndarray:
        """For each tile, whether any of its core is covered."""
        covered = np.zeros((tiling.down, tiling.across), bool)
        if self._places is not None:
            for place in self._places:
                left, top, width, height = (value / tiling.side for value in place)
                rows = slice(max(math.floor(top), 0), max(math.ceil(top + height), 0))
                covered[rows, max(math.floor(left), 0) : max(math.ceil(left + width), 0)] = True
        else:
            covered[:] = True
            # If the index of blocks cannot be read, the tiles will give the reason.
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
