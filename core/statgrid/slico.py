"""One superpixel for each cell of a statistical grid (Lang and Csillik 2017)."""

from __future__ import annotations

from typing import NamedTuple

from ..engine.clustering import Method
from ..engine.decisions import Decisions
from ..engine.features import Scaling, image_features
from ..engine.seeds import Seeds
from ..engine.segment import segment
from ..labels.statistics import Segments
from ..raster.pixels import Pixels
from ..runtime import Expect, Job, Store, tr
from .cells import CellRaster, cell_seeds, rasterise_cells
from .comparison import Comparison, compare
from .grids import StatisticalGrid


class GridSettings(NamedTuple):
    grid: StatisticalGrid
    split_above: float
    scaling: int
    regularity: float
    iterations: int
    compare: bool  # whether to measure the superpixels against the cells
    decisions: Decisions | None = None


def cell_method(split: bool, regularity: float, iterations: int) -> Method:
    # Under SLICO a cell that holds a road takes that very contrast as its m, and keeps it.
    return Method(
        adaptive=not split, regularity=regularity, iterations=iterations, one_per_seed=True
    )


def segment_cells(
    pixels: Pixels, settings: GridSettings, job: Job, expect: Expect = int
) -> tuple[Store, CellRaster, Seeds]:
    """Labels that are numbered as the cells are. Takes the next 83 % of the current step."""
    with job.step(0.14, tr("Finding the cells")):
        division = rasterise_cells(pixels, settings.grid, settings.split_above, job)
    with job.step(0.03):
        seeds = cell_seeds(division, job)
    expect(len(seeds.rows))
    job.feedback.info(tr("{count} cells hold valid pixels.").format(count=len(seeds.rows)))
    features = image_features(division.pixels, job, Scaling(settings.scaling), settings.decisions)
    method = cell_method(bool(settings.grid.depth), settings.regularity, settings.iterations)
    with job.step(0.66):
        found = segment(features, seeds, method._replace(decisions=settings.decisions), job)
    return found.labels, division, seeds


def grid_superpixels(
    pixels: Pixels, settings: GridSettings, job: Job, expect: Expect = int
) -> tuple[Segments, CellRaster, Comparison | None]:
    """Drives the current step's progress."""
    labels, division, seeds = segment_cells(pixels, settings, job, expect)
    pixels, count = division.pixels, len(seeds.rows)
    if not settings.compare:
        return Segments(labels, count, pixels, True), division, None
    with job.step(1, tr("Measuring the segments")):
        found = compare(labels, division, job)
    message = tr("The superpixels' mean standard deviation is {ratio:.2f} of the squares'.")
    job.feedback.info(message.format(ratio=found.ratio))
    return Segments(labels, count, pixels, True, found.superpixels), division, found
