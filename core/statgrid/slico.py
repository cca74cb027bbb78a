"""This module makes one superpixel for each cell of a statistical grid (Lang and Csillik 2017).

It runs SLICO, the variant of SLIC in which each cluster adapts its own compactness, with a seed at
the centre of each cell. A superpixel stays near its cell and keeps the cell's code, but its
boundary follows the image.
"""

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
    """The settings of ``grid_superpixels``.

    - ``grid``: the statistical grid. Its ``depth`` is how many times a cell may be split into four.
    - ``split_above``: a cell is split if its standard deviation exceeds this multiple of the lower
      quartile of all cells.
    - ``scaling``: a value of ``Scaling``.
    - ``regularity``: a factor on the estimated compactness. Higher values give squarer superpixels.
    - ``iterations``: the maximum number of clustering iterations.
    - ``compare``: whether to measure the superpixels against their cells.
    - ``decisions``: values that all tiles of a mosaic must share; see ``engine.decisions``.
    """

    grid: StatisticalGrid
    split_above: float
    scaling: int
    regularity: float
    iterations: int
    compare: bool
    decisions: Decisions | None = None


def cell_method(split: bool, regularity: float, iterations: int) -> Method:
    """Return the clustering options: SLICO, or SLIC with a fixed compactness if cells may be split.

    Splitting is meant to isolate narrow things such as roads. Under SLICO, a cluster that holds a
    road would take the road's contrast as its compactness, and so would never give the road up.
    """
    return Method(
        adaptive=not split, regularity=regularity, iterations=iterations, one_per_seed=True
    )


def segment_cells(
    pixels: Pixels, settings: GridSettings, job: Job, expect: Expect = int
) -> tuple[Store, CellRaster, Seeds]:
    """Return the superpixel labels, numbered as the cells are, with the cells and their seeds.

    This takes 83 % of the current progress step, and leaves the rest to the caller.
    """
    with job.step(0.14, tr("Finding the cells")):
        raster = rasterise_cells(pixels, settings.grid, settings.split_above, job)
    with job.step(0.03):
        seeds = cell_seeds(raster, job)
    expect(len(seeds.rows))
    job.feedback.info(tr("{count} cells hold valid pixels.").format(count=len(seeds.rows)))
    features = image_features(raster.pixels, job, Scaling(settings.scaling), settings.decisions)
    method = cell_method(bool(settings.grid.depth), settings.regularity, settings.iterations)
    with job.step(0.66):
        found = segment(features, seeds, method._replace(decisions=settings.decisions), job)
    return found.labels, raster, seeds


def grid_superpixels(
    pixels: Pixels, settings: GridSettings, job: Job, expect: Expect = int
) -> tuple[Segments, CellRaster, Comparison | None]:
    """Segment an image into one superpixel for each grid cell that holds a valid pixel.

    Return the segments, the cells, and their comparison if ``settings.compare`` is set. The labels
    are int32 (rows, columns): label i belongs to the cell at index i - 1, and 0 is a missing pixel.
    ``expect`` is called with the number of cells before the clustering, and may raise to refuse it.
    """
    labels, raster, seeds = segment_cells(pixels, settings, job, expect)
    pixels, count = raster.pixels, len(seeds.rows)
    if not settings.compare:
        return Segments(labels, count, pixels, True), raster, None
    with job.step(1, tr("Measuring the segments")):
        found = compare(labels, raster, job)
    message = tr("The superpixels' mean standard deviation is {ratio:.2f} of the squares'.")
    job.feedback.info(message.format(ratio=found.ratio))
    return Segments(labels, count, pixels, True, found.superpixels), raster, found
