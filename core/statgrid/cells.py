"""This module rasterises a statistical grid onto an image, and makes a SLIC seed for each cell.

It is the first step in making one superpixel per grid cell. A pixel belongs to the cell that holds
its centre. Optionally, cells with varied pixel values are split into quarters, as in a quadtree, up
to ``grid.depth`` times. Each resulting square then counts as a cell of its own.
"""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..engine.seeds import Seeds
from ..labels.runs import Runs, find_runs, relabel
from ..labels.statistics import Statistics, measure
from ..raster.pixels import Pixels
from ..runtime import Job, Span, Store, UserError, spans, tr
from ..runtime.jit import kernel
from .grids import Cells, StatisticalGrid, locate

_CELLS_AT_ONCE = 10_000  # cells whose centres are transformed in one batch


class CellRaster(NamedTuple):
    """The grid cells that hold the centre of a valid pixel, ordered down the raster.

    - ``pixels``: the image, in which pixels outside the grid are now missing.
    - ``cells``: the identity of each cell in the grid.
    - ``cell_labels``: int32 (rows, columns), each pixel's cell from 1, or 0 if it is missing.
    - ``centres``: (cells, 2) columns and rows, where the centre of a pixel lies at n + 0.5.
    - ``sides``: the side of each cell, in pixels.
    """

    pixels: Pixels
    cells: Cells
    cell_labels: Store
    centres: np.ndarray
    sides: np.ndarray


def rasterise_cells(pixels: Pixels, grid: StatisticalGrid, factor: float, job: Job) -> CellRaster:
    """Find the cell of every valid pixel, and split the varied cells if ``grid.depth`` allows.

    A cell is split if its standard deviation exceeds ``factor`` times the lower quartile of those
    of all unsplit cells. Pixels are first given *keys*, which number the smallest possible squares
    (see ``grids``), and these are then grouped into the final cells.
    """
    with job.step(0.2):
        keys_of = grid.keys(job)
    labels = job.store((pixels.grid.height, pixels.grid.width), np.int32)

    def find(span: Span) -> tuple[np.ndarray, int]:
        keys = keys_of(span)
        if pixels.valid is not None:
            keys = keys * pixels.valid.read(*span)
        labels.write(span[0], keys)
        runs = find_runs(keys)
        inside = runs.values > 0
        return runs.values[inside], int(np.diff(runs.starts)[inside[:-1]].sum())

    present, covered = np.zeros(grid.count * 4**grid.depth + 1, bool), 0
    with job.step(0.3):
        for keys, count in job.map(find, labels.strips()):
            present[keys] = True
            covered += count
    if covered < pixels.valid_count:
        pixels = _inside_only(pixels, labels, covered, job)
    keys = np.flatnonzero(present)
    whole, part = np.divmod(keys - 1, 4**grid.depth)
    row, column = np.divmod(part, 2**grid.depth)
    cells, cell_of = Cells(whole, np.full(len(keys), grid.depth), column, row), np.arange(len(keys))
    table = np.cumsum(present, dtype=np.int32)
    if grid.depth:
        with job.step(0.1):
            relabel(labels, table, job)
        with job.step(0.2):
            cells, cell_of = _split(cells, measure(labels, len(keys), pixels, job), factor)
        table = np.arange(len(keys) + 1, dtype=np.int32)
    batches = [cells.pick(slice(*span)) for span in spans(len(cells.whole), _CELLS_AT_ONCE)]
    with job.step(0.1):
        found = job.map(lambda some: locate(grid, some, pixels.grid), batches)
        centres, sides = map(np.concatenate, zip(*found))
    order = np.lexsort(centres.T)
    final = np.append(0, np.argsort(order)[cell_of] + 1).astype(np.int32)
    with job.step(1):
        relabel(labels, final[table], job)
    return CellRaster(pixels, cells.pick(order), labels, centres[order], sides[order])


def cell_seeds(raster: CellRaster, job: Job) -> Seeds:
    """Return a seed for each cell, on the cell's valid pixel that is nearest to its centre.

    The cluster centres are anchored to the exact centres of the cells.
    """
    labels, anchors = raster.cell_labels, raster.centres - 0.5
    known = np.isfinite(anchors).all(axis=1) & np.isfinite(raster.sides)
    nearest, seeds = np.full(len(anchors), np.inf), np.zeros((2, len(anchors)), np.int32)
    sums = np.zeros((len(anchors), 3))
    strips, anchors[~known] = labels.strips(), 0
    for (top, _), runs in zip(strips, job.map(lambda span: find_runs(labels.read(*span)), strips)):
        _scan_cells(runs, top, anchors, nearest, seeds, sums)
    # Near the limits of a projection, a cell's centre may have no position in the raster's CRS.
    anchors[~known] = seeds[::-1, ~known].T
    sides = np.where(known, raster.sides, np.nanmedian(raster.sides))
    spacing, centroids = np.maximum(sides, 1), sums[:, 1:] / sums[:, :1]
    return Seeds(seeds[0], seeds[1], spacing, anchors, cell_labels=labels, centroids=centroids)


def shared_pixels(labels: Store, cell_labels: Store, count: int, job: Job) -> np.ndarray:
    """Return, for each cell, the number of its pixels that lie in its own superpixel."""

    def agreeing(span: Span) -> tuple[np.ndarray, np.ndarray]:
        cells = cell_labels.read(*span)
        runs = find_runs(cells * (cells == labels.read(*span)))
        inside = runs.values > 0
        return runs.values[inside] - 1, np.diff(runs.starts)[inside[:-1]]

    shared = np.zeros(count)
    for cells, lengths in job.map(agreeing, cell_labels.strips()):
        if len(cells):
            partial = np.bincount(cells - cells.min(), lengths)
            shared[cells.min() :][: len(partial)] += partial
    return shared


def _inside_only(pixels: Pixels, keys: Store, covered: int, job: Job) -> Pixels:
    """Return ``pixels`` with those outside the grid missing, and set their ``keys`` to 0.

    ``covered`` counts the valid pixels inside the grid. Warn of the rest, or raise if it is 0.
    """
    if not covered:
        raise UserError(
            tr(
                "No valid pixel of the image lies in a cell of the grid. Check that the two "
                "overlap and that each has the right CRS."
            )
        )
    job.feedback.warn(
        tr("{count} valid pixels lie in no cell, and are left out.").format(
            count=pixels.valid_count - covered
        )
    )
    valid = job.store(keys.shape, bool)

    def keep_inside(span: Span) -> None:
        inside = np.maximum(keys.read(*span), 0)
        keys.write(span[0], inside)
        valid.write(span[0], inside > 0)

    with job.step(0):
        job.run(keep_inside, keys.strips())
    return replace(pixels, valid=valid, valid_count=covered)


def _split(finest: Cells, statistics: Statistics, factor: float) -> tuple[Cells, np.ndarray]:
    """Return the cells after splitting the varied ones, and the cell that holds each of ``finest``.

    ``finest`` are the squares at the greatest depth, and ``statistics`` describes their pixels.
    """
    most = int(finest.depth[0])

    def grouped(depth: np.ndarray) -> tuple[Cells, np.ndarray]:
        column, row = finest.column >> (most - depth), finest.row >> (most - depth)
        keys = (((finest.whole << most) + row << most) + column) * (most + 1) + depth
        _, first, group = np.unique(keys, return_index=True, return_inverse=True)
        return Cells(finest.whole, depth, column, row).pick(first), group

    depth, limit = np.zeros_like(finest.depth), 0.0
    for level in range(most):
        _, group = grouped(depth)
        spread = _pooled_std(statistics, group)
        if level == 0:
            limit = factor * float(np.percentile(spread, 25)) + 1e-9 * float(spread.max())
        depth = depth + ((depth == level) & (spread[group] > limit))
    return grouped(depth)


def _pooled_std(statistics: Statistics, group: np.ndarray) -> np.ndarray:
    """Return the standard deviation within each group of cells, averaged over the bands."""
    weights = statistics.pixels / np.bincount(group, statistics.pixels)[group]
    stds = []
    for means, spreads in zip(statistics.means.T, statistics.stds.T):
        offsets = means - np.bincount(group, weights * means)[group]
        stds.append(np.sqrt(np.bincount(group, weights * (spreads**2 + offsets**2))))
    return np.mean(stds, axis=0)


@kernel
def _scan_cells(
    runs: Runs,
    top: int,
    targets: np.ndarray,
    nearest: np.ndarray,
    seeds: np.ndarray,
    sums: np.ndarray,
) -> None:
    """Update, from a strip's runs of cell labels, each cell's pixel nearest to its target.

    ``seeds`` gets that pixel's row and column, and ``nearest`` its squared distance. ``sums``
    accumulates each cell's pixel count, columns and rows.
    """
    for row in range(len(runs.rows) - 1):
        for run in range(runs.rows[row], runs.rows[row + 1] - 1):
            cell = runs.values[run] - 1
            if cell >= 0:
                length = runs.starts[run + 1] - runs.starts[run]
                sums[cell, 0] += length
                sums[cell, 1] += length * (runs.starts[run] + (length - 1) / 2)
                sums[cell, 2] += length * (top + row)
                x, y = targets[cell, 0], targets[cell, 1]
                column = min(max(np.rint(x), runs.starts[run]), runs.starts[run + 1] - 1)
                distance = (column - x) ** 2 + (top + row - y) ** 2
                if distance < nearest[cell]:
                    nearest[cell], seeds[0, cell], seeds[1, cell] = distance, top + row, column
