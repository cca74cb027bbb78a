"""Which tiles a VRT has files for, or a sparse GeoTIFF blocks, without reading a pixel."""

from __future__ import annotations

import math

import numpy as np
from osgeo import gdal

from ..raster.reading import Raster
from .tiling import Tiling
from .vrt import Vrt


class Coverage:
    """Whatever it does not cover has one and the same value."""

    def __init__(self, raster: Raster, numbers: list[int], vrt: Vrt | None) -> None:
        self._dataset = raster.dataset  # its bands die with it
        self._bands = [self._dataset.GetRasterBand(number) for number in numbers]
        driver = self._dataset.GetDriver().ShortName
        self._sparse = driver == "GTiff" and any(map(_has_holes, self._bands))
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
        elif self._sparse:
            for tile in range(covered.size):
                covered.flat[tile] = any(_has_data(b, *tiling.core(tile)) for b in self._bands)
        else:
            covered[:] = True
        return covered.ravel()


def _has_holes(band: gdal.Band) -> bool:
    empty = gdal.GDAL_DATA_COVERAGE_STATUS_EMPTY
    return bool(band.GetDataCoverageStatus(0, 0, band.XSize, band.YSize, empty)[0] & empty)


def _has_data(band: gdal.Band, *window: int) -> bool:
    data = gdal.GDAL_DATA_COVERAGE_STATUS_DATA
    return bool(band.GetDataCoverageStatus(*window, data)[0] & data)
