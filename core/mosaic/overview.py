"""Write one low-resolution raster of a mosaic's labels, so that a full view opens no tile."""

from __future__ import annotations

from typing import Any

import numpy as np
from osgeo import gdal

from ..files.failures import cannot_write
from ..raster.gdal_calls import gdal_errors
from .tiles import OVERVIEWS, Run

_COARSEST_ABOVE = 1 << 17  # pixels; a longer mosaic is reduced by 64 rather than by 16
_OPTIONS = ["TILED=YES", "SPARSE_OK=YES", "COMPRESS=DEFLATE", "ZLEVEL=1", "BIGTIFF=IF_SAFER"]
_FLUSH_ROWS = 1024  # rows of the overview between two flushes of GDAL's cache


def write_overview(run: Run, tiles: list[int]) -> None:
    """Write the overview from the rasters of ``tiles``, which must be in ascending order.

    The file is sparse, so other tiles take neither time nor space.
    """
    folder, grid = run.folder, run.plan.grid
    step = OVERVIEWS[-1 if max(grid.width, grid.height) > _COARSEST_ABOVE else -2]
    coarse = grid.coarser(step)
    code = run.plan.numbering.gdal_type
    errors = gdal_errors(lambda reason: str(cannot_write(folder.overview.name, reason)))
    with folder.writing(folder.overview) as path, errors:
        driver = gdal.GetDriverByName("GTiff")
        dataset = driver.Create(str(path), coarse.width, coarse.height, 1, code, _OPTIONS)
        dataset.GetRasterBand(1).SetNoDataValue(0)
        steps = [each for each in OVERVIEWS if max(coarse.width, coarse.height) >= 128 * each]
        if steps:
            dataset.BuildOverviews("NONE", steps)
        flushed = 0
        for tile in tiles:
            left, top, width, height = run.plan.tiling.core(tile)
            x, y, right, bottom = (-(-n // step) for n in (left, top, left + width, top + height))
            if right > x and bottom > y:
                source = gdal.Open(str(folder.raster(run.plan.tiling.name(tile))))
                values = source.ReadAsArray(buf_xsize=right - x, buf_ysize=bottom - y)
                _paste(dataset, values, x, y, steps)
            # GDAL would otherwise keep every block, up to a twentieth of the machine's memory.
            if y - flushed >= _FLUSH_ROWS:
                dataset.FlushCache()
                flushed = y
        dataset = None


def _paste(dataset: Any, values: np.ndarray, x: int, y: int, steps: list[int]) -> None:
    """Write values at column ``x`` and row ``y``, and subsampled into the file's own overviews."""
    band = dataset.GetRasterBand(1)
    band.WriteArray(values, x, y)
    for index, step in enumerate(steps):
        part = np.ascontiguousarray(values[-y % step :: step, -x % step :: step])
        if part.size:
            band.GetOverview(index).WriteArray(part, -(-x // step), -(-y // step))
