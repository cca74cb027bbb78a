"""This module compares grid-constrained superpixels with the grid cells that they replace.

Each cell of the statistical grid has one superpixel with the same label. The comparison shows
whether the superpixel is more uniform than its cell, and how far it has moved from it. The results
become attribute fields and an HTML report.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..labels.statistics import Statistics, measure
from ..report import page, plots
from ..report.maps import value_maps
from ..runtime import Job, Store, spans, tr
from .cells import CellRaster, shared_pixels

_MAP_SIDE = 900  # pixels on the longer side of the report's maps, at most


class Comparison(NamedTuple):
    """The figures of each cell and its superpixel.

    - ``superpixels``, ``squares``: the band statistics of the superpixels and of the cells.
    - ``std``, ``std_cell``: the standard deviation in each of the two, averaged over the bands.
    - ``shift``: the distance in metres from the cell's centre to the superpixel's centroid.
    - ``coverage``: the fraction of the cell's valid pixels that lie in its superpixel.
    """

    superpixels: Statistics
    squares: Statistics
    std: np.ndarray
    std_cell: np.ndarray
    shift: np.ndarray
    coverage: np.ndarray

    @property
    def ratio(self) -> float:
        """Return the mean ``std`` over the mean ``std_cell``, or 1 if no cell has any variation."""
        return float(self.std.mean() / self.std_cell.mean()) if self.std_cell.any() else 1.0


def compare(labels: Store, raster: CellRaster, job: Job) -> Comparison:
    """Compare the superpixels in ``labels`` with the equally numbered cells in ``raster``."""
    pixels, count = raster.pixels, len(raster.sides)
    with job.step(0.45):
        superpixels = measure(labels, count, pixels, job)
    with job.step(0.45):
        squares = measure(raster.cell_labels, count, pixels, job)
    with job.step(0.1):
        coverage = shared_pixels(labels, raster.cell_labels, count, job) / squares.pixels
    shift = pixels.grid.ground_lengths(raster.centres, superpixels.centres - raster.centres)
    stds = superpixels.stds.mean(axis=1), squares.stds.mean(axis=1)
    return Comparison(superpixels, squares, *stds, shift, coverage)


def report(
    found: Comparison, labels: Store, cell_labels: Store, settings: list[tuple[str, str]], job: Job
) -> str:
    """Return an HTML page with maps, plots and tables of the comparison.

    ``settings`` holds the (name, value) pairs that are listed at its end.
    """
    std, std_cell = found.std, found.std_cell
    squares, superpixels = tr("Squares"), tr("Superpixels")
    spread, cells = tr("Standard deviation"), tr("Cells")
    summary = [
        (name, *(float(figure(values)) for figure in (np.min, np.median, np.mean, np.max)))
        for name, values in (
            (tr("Standard deviation in the square"), std_cell),
            (tr("Standard deviation in the superpixel"), std),
            (tr("Shift of the centre (m)"), found.shift),
            (tr("Share of the cell covered"), found.coverage),
        )
    ]
    maps = [
        (name, np.append(np.nan, values)[_overview(store, job)])
        for name, store, values in ((squares, cell_labels, std_cell), (superpixels, labels, std))
    ]
    key_figures = [
        (tr("cells, each with one superpixel"), len(std)),
        (tr("mean standard deviation, superpixels over squares"), page.fixed(found.ratio, 2)),
        (
            tr("of superpixels are more uniform than their square"),
            page.fixed(100 * (std < std_cell).mean(), 0, "%"),
        ),
    ]
    return page.page(
        tr("Superpixels and grid squares"),
        [
            page.key_figures(key_figures),
            page.heading(spread),
            page.paragraph(
                tr(
                    "A square that cuts across an edge holds mixed pixels and has a high standard "
                    "deviation. Values are in the image's units, averaged over its bands."
                )
            ),
            value_maps(maps),
            plots.scatter_plot(
                tr("Each cell; below the line the superpixel is more uniform"),
                [plots.Series("", std_cell, std)],
                squares,
                superpixels,
                diagonal=True,
            ),
            plots.histogram(
                tr("All cells"), [(superpixels, std), (squares, std_cell)], spread, cells
            ),
            page.table(["", tr("Minimum"), tr("Median"), tr("Mean"), tr("Maximum")], summary),
            page.heading(tr("Settings")),
            page.table([], settings),
        ],
    )


def _overview(labels: Store, job: Job) -> np.ndarray:
    """Return every n-th row and column of ``labels``, few enough for a map in the report."""
    step = math.ceil(max(labels.shape) / _MAP_SIDE)
    rows = spans(labels.shape[0], 16 * step)
    with job.step(0.5):
        return np.concatenate(
            list(job.map(lambda span: labels.read(*span)[::step, ::step].copy(), rows))
        )
