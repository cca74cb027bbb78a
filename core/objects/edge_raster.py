"""This module reads an edge raster, such as an edge detector's output, as values from 0 to 1.

The user may give one as further evidence of where objects end. Its range and polarity are unknown,
so both are estimated from its values. The constants were chosen empirically.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..raster.aligning import resample
from ..raster.grid import Grid
from ..raster.pixels import Pixels
from ..raster.reading import Raster
from ..runtime import Job, UserError, tr

# Among the pixels above the background, this percentile is mapped to 1.
_FULL_RANK = 90
# So many percent at each end may be outliers, and are ignored in finding the polarity.
_OUTLIER_PERCENT = 1


class EdgeRaster(NamedTuple):
    """An edge raster on the image's grid, with its values for no edge and for a full edge."""

    pixels: Pixels
    background: float
    full: float

    def read(self, top: int, bottom: int) -> np.ndarray:
        """Return these rows as float32 (rows, columns) from 0 to 1, with NaN for missing pixels."""
        values = self.pixels.values(top, bottom)[:, 0] - np.float32(self.background)
        return np.clip(values / np.float32(self.full - self.background), 0, 1)


def read_edge_raster(raster: Raster, grid: Grid, job: Job) -> EdgeRaster:
    """Resample the raster's first band to ``grid``, and estimate its range.

    The median is the background. Edges are the high values, unless the lower tail is more than
    twice as long as the upper one. A constant raster is refused, unless at least half of it is
    nodata.
    """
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
        # These are rasterised lines, with nodata between them.
        return _lines_on_nodata(pixels, job)
    if middle - low > 2 * (high - middle):
        message = tr("The edges in '{name}' are taken to be its low values.")
        job.feedback.info(message.format(name=raster.name))
        return EdgeRaster(pixels, middle, np.percentile(sample[sample < middle], 100 - _FULL_RANK))
    return EdgeRaster(pixels, middle, np.percentile(sample[sample > middle], _FULL_RANK))


def _lines_on_nodata(pixels: Pixels, job: Job) -> EdgeRaster:
    """Return an edge raster that is 1 at the valid pixels and 0 elsewhere."""
    lines = job.store(pixels.raw.shape, np.uint8)
    job.run(lambda span: lines.write(span[0], ~np.isnan(pixels.values(*span))), lines.strips())
    grid = pixels.grid
    return EdgeRaster(Pixels(grid, pixels.bands, lines, None, grid.width * grid.height), 0, 1)
