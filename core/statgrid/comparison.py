"""Superpixels beside the squares that they stand for."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..labels.statistics import Statistics, measure
from ..report import page, plots
from ..report.maps import value_maps
from ..runtime import Job, Store, spans, tr
from .cells import CellRaster, shared_pixels

_MAP_SIDE = 900


class Comparison(NamedTuple):
    """For each cell. ``std`` and ``std_cell`` are means over the bands."""

    superpixels: Statistics
    squares: Statistics
    std: np.ndarray
    std_cell: np.ndarray
    shift: np.ndarray  # metres from the cell's centre to the superpixel's
    coverage: np.ndarray  # share of the cell's valid pixels that are in its superpixel

    @property
    def ratio(self) -> float:
        """Mean ``std`` over mean ``std_cell``; 1 for an image without any variation."""
        return float(self.std.mean() / self.std_cell.mean()) if self.std_cell.any() else 1.0


def compare(labels: Store, division: CellRaster, job: Job) -> Comparison:
    pixels, count = division.pixels, len(division.sides)
    with job.step(0.45):
        superpixels = measure(labels, count, pixels, job)
    with job.step(0.45):
        squares = measure(division.cell_labels, count, pixels, job)
    with job.step(0.1):
        coverage = shared_pixels(labels, division.cell_labels, count, job) / squares.pixels
    shift = pixels.grid.ground_lengths(division.centres, superpixels.centres - division.centres)
    stds = superpixels.stds.mean(axis=1), squares.stds.mean(axis=1)
    return Comparison(superpixels, squares, *stds, shift, coverage)


def report(
    found: Comparison, labels: Store, homes: Store, settings: list[tuple[str, str]], job: Job
) -> str:
    """The HTML report."""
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
        for name, store, values in ((squares, homes, std_cell), (superpixels, labels, std))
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
    step = math.ceil(max(labels.shape) / _MAP_SIDE)
    rows = spans(labels.shape[0], 16 * step)
    with job.step(0.5):
        return np.concatenate(
            list(job.map(lambda span: labels.read(*span)[::step, ::step].copy(), rows))
        )
