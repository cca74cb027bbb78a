"""Another tool's edge raster as marks from 0 to 1."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..raster.aligning import resample
from ..raster.grid import Grid
from ..raster.pixels import Pixels
from ..raster.reading import Raster
from ..runtime import Job, UserError, tr

# Of the pixels above the background, this percentile is a full mark.
_FULL_PERCENTILE = 90
# A tail this thin, in percent, may be stray values, and does not say which way edges point.
_OUTLIER_PERCENT = 1


class EdgeRaster(NamedTuple):
    pixels: Pixels
    background: float
    full: float

    def read(self, top: int, bottom: int) -> np.ndarray:
        """float32 (rows, columns); NaN where the raster has no value."""
        values = self.pixels.values(top, bottom)[:, 0] - np.float32(self.background)
        return np.clip(values / np.float32(self.full - self.background), 0, 1)


def read_edge_raster(raster: Raster, grid: Grid, job: Job) -> EdgeRaster:
    """The first band on ``grid``, whatever its range. Drives the current step's progress."""
    pixels = resample(raster, grid, job, method="average")
    sample = pixels.sample(job)[:, 0]
    low, middle, high = np.percentile(sample, [_OUTLIER_PERCENT, 50, 100 - _OUTLIER_PERCENT])
    if low == high:
        low, high = sample.min(), sample.max()
    if low == high:
        if 2 * pixels.valid_count > grid.width * grid.height:
            raise UserError(
                tr(
                    "'{name}' has the same value all over the image, so it shows no edges. Choose "
                    "another edge raster, or none."
                ).format(name=raster.name)
            )
        # Burnt-in lines, with nodata between them.
        return _lines_on_nodata(pixels, job)
    if middle - low > 2 * (high - middle):
        message = tr("The edges in '{name}' are taken to be its low values.")
        job.feedback.info(message.format(name=raster.name))
        return EdgeRaster(
            pixels, middle, np.percentile(sample[sample < middle], 100 - _FULL_PERCENTILE)
        )
    return EdgeRaster(pixels, middle, np.percentile(sample[sample > middle], _FULL_PERCENTILE))


def _lines_on_nodata(pixels: Pixels, job: Job) -> EdgeRaster:
    lines = job.store(pixels.raw.shape, np.uint8)
    job.run(lambda span: lines.write(span[0], ~np.isnan(pixels.values(*span))), lines.strips())
    grid = pixels.grid
    return EdgeRaster(Pixels(grid, pixels.bands, lines, None, grid.width * grid.height), 0, 1)
