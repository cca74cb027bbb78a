"""Fill the voids of a digital surface model (DSM): the entry point of ``geoslic:filldsm``.

A void is a DSM pixel without a height. This module reads the DSM, resamples an image to the DSM's
grid, calls ``voids.fill_voids`` and reports the outcome. The result keeps the grid, the unit and
the known heights of the DSM.
"""

from __future__ import annotations

from typing import Callable, NamedTuple

import numpy as np

from ..raster.heights import HeightModel
from ..raster.reading import Raster
from ..runtime import Job, tr
from .alignment import align_image, as_heights
from .coverage import MIN_COVERAGE, outer_voids
from .voids import count_voids, fill_voids


class FillSettings(NamedTuple):
    """Hold the options of ``fill_dsm``."""

    bands: list[int]  # of the image; empty for all
    size: float  # metres across a superpixel


def fill_dsm(
    raster: Raster, dsm: HeightModel, settings: FillSettings, job: Job
) -> Callable[[int, int], np.ndarray]:
    """Fill the voids of ``dsm``, guided by superpixels of the image ``raster``.

    Return a function that reads rows ``top`` to ``bottom`` of the result as (rows, columns), in the
    DSM's unit. Voids that the image does not cover stay NaN. The method follows Gharibbafghi, Tian
    and Reinartz (2018).
    """
    with job.step(0.07, tr("Reading the surface model")):
        known = dsm.raster.load(job, [1])
    with job.step(0.02):
        heights = as_heights(known, dsm.unit, job)
    with job.step(0.12, tr("Reading the image")):
        image = align_image(raster, settings.bands, known.grid, job)
    with job.step(0.04):
        outer = outer_voids(heights, known.grid, job)
    if outer is not None:
        with job.step(0.01):
            extrapolated = count_voids(heights, image.valid, job, outer) / image.valid_count
        if extrapolated > 1 - MIN_COVERAGE:
            job.feedback.warn(
                tr(
                    "{share:.0f} % of the result lies beyond the edge of the known heights, "
                    "and is only a guess."
                ).format(share=100 * extrapolated)
            )
    with job.step(0.73, tr("Filling the voids")):
        filled = fill_voids(heights, image, job, settings.size)
    with job.step(0.01):
        remaining = count_voids(filled, None, job)
    voids = known.grid.width * known.grid.height - known.valid_count
    job.feedback.info(
        tr("{filled} of {voids} void cells were filled.").format(
            filled=voids - remaining, voids=voids
        )
    )
    if remaining:
        job.feedback.warn(tr("Some voids stay, because the image does not cover them."))
    band = known.bands[0]
    rescaled = (band.scale, band.offset) != (1, 0)
    dtype = np.float64 if rescaled else np.result_type(known.raw.dtype, np.float32)

    def rows(top: int, bottom: int) -> np.ndarray:
        """Copy the known heights from the source, so that no conversion rounds them."""
        values = known.raw.read(top, bottom)[:, 0].astype(dtype)
        if rescaled:
            values = values * band.scale + band.offset
        void = np.isnan(heights.read(top, bottom))
        values[void] = filled.read(top, bottom)[void] / dsm.unit
        return values

    return rows
