"""One superpixel for each cell of a statistical grid (Lang and Csillik 2017)."""

from __future__ import annotations

from typing import NamedTuple

from ..engine.clustering import Method
from ..engine.features import Scaling, image_features
from ..engine.segment import segment
from ..raster.pixels import Pixels
from ..raster.statistics import Segments
from ..runtime import Expect, Job, tr
from .cells import Division, cell_seeds, divide
from .comparison import Comparison, compare
from .grids import StatisticalGrid


class GridSettings(NamedTuple):
    grid: StatisticalGrid
    split_above: float
    scaling: int
    regularity: float
    iterations: int
    compared: bool  # whether to measure the superpixels against the cells


def grid_superpixels(
    pixels: Pixels, settings: GridSettings, job: Job, expect: Expect = int
) -> tuple[Segments, Division, Comparison | None]:
    """Drives the current step's progress."""
    with job.step(0.14, tr("Finding the cells")):
        division = divide(pixels, settings.grid, settings.split_above, job)
    with job.step(0.03):
        seeds = cell_seeds(division, job)
    pixels, count = division.pixels, len(seeds.rows)
    expect(count)
    job.feedback.info(tr("{count} cells hold valid pixels.").format(count=count))
    features = image_features(pixels, job, Scaling(settings.scaling))
    method = Method(
        # Under SLICO a cell that holds a road takes that very contrast as its m, and keeps it.
        adaptive=not settings.grid.depth,
        regularity=settings.regularity,
        iterations=settings.iterations,
        one_per_seed=True,
    )
    with job.step(0.66):
        labels = segment(features, seeds, method, job).labels
    if not settings.compared:
        return Segments(labels, count, pixels, True), division, None
    with job.step(1, tr("Measuring the segments")):
        found = compare(labels, division, job)
    message = tr("The superpixels' mean standard deviation is {ratio:.2f} of the squares'.")
    job.feedback.info(message.format(ratio=found.ratio))
    return Segments(labels, count, pixels, True, found.superpixels), division, found
