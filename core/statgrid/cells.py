"""Which cell each pixel lies in, splitting mixed cells, and a seed for each cell."""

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
from .grids import Cells, StatisticalGrid, locate_cells

_CELLS_AT_ONCE = 10_000


class CellRaster(NamedTuple):
    """The cells that hold a valid pixel's centre, ordered down the raster."""

    pixels: Pixels  # those outside the grid are missing
    cells: Cells
    cell_labels: Store  # each pixel's cell, from 1
    centres: np.ndarray  # (column, row), where a pixel's centre lies at n + 0.5
    sides: np.ndarray  # in pixels


def rasterise_cells(
    pixels: Pixels, grid: StatisticalGrid, split_above: float, job: Job
) -> CellRaster:
    """Find the cells. Those ``split_above`` times as varied as the lower quartile are split.

    Drives the current step's progress.
    """
    with job.step(0.2):
        keys_of = grid.keys(job)
    homes = job.store((pixels.grid.height, pixels.grid.width), np.int32)

    def find(span: Span) -> tuple[np.ndarray, int]:
        keys = keys_of(span)
        if pixels.valid is not None:
            keys = keys * pixels.valid.read(*span)
        homes.write(span[0], keys)
        runs = find_runs(keys)
        inside = runs.values > 0
        return runs.values[inside], int(np.diff(runs.starts)[inside[:-1]].sum())

    present, covered = np.zeros(grid.count * 4**grid.depth + 1, bool), 0
    with job.step(0.3):
        for keys, count in job.map(find, homes.strips()):
            present[keys] = True
            covered += count
    if covered < pixels.valid_count:
        pixels = _inside_only(pixels, homes, covered, job)
    keys = np.flatnonzero(present)
    whole, part = np.divmod(keys - 1, 4**grid.depth)
    row, column = np.divmod(part, 2**grid.depth)
    cells, cell_of = Cells(whole, np.full(len(keys), grid.depth), column, row), np.arange(len(keys))
    table = np.cumsum(present, dtype=np.int32)
    if grid.depth:
        with job.step(0.1):
            relabel(homes, table, job)
        with job.step(0.2):
            cells, cell_of = _split(cells, measure(homes, len(keys), pixels, job), split_above)
        table = np.arange(len(keys) + 1, dtype=np.int32)
    batches = [cells.pick(slice(*span)) for span in spans(len(cells.whole), _CELLS_AT_ONCE)]
    with job.step(0.1):
        found = job.map(lambda some: locate_cells(grid, some, pixels.grid), batches)
        centres, sides = map(np.concatenate, zip(*found))
    order = np.lexsort(centres.T)
    labels = np.append(0, np.argsort(order)[cell_of] + 1).astype(np.int32)
    with job.step(1):
        relabel(homes, labels[table], job)
    return CellRaster(pixels, cells.pick(order), homes, centres[order], sides[order])


def cell_seeds(division: CellRaster, job: Job) -> Seeds:
    """Seeds tethered to the cells' true centres, which stand on the nearest pixel of each cell."""
    homes, tethers = division.cell_labels, division.centres - 0.5
    known = np.isfinite(tethers).all(axis=1) & np.isfinite(division.sides)
    nearest, places = np.full(len(tethers), np.inf), np.zeros((2, len(tethers)), np.int32)
    sums = np.zeros((len(tethers), 3))
    strips, tethers[~known] = homes.strips(), 0
    for (top, _), runs in zip(strips, job.map(lambda span: find_runs(homes.read(*span)), strips)):
        _scan_cells(runs, top, tethers, nearest, places, sums)
    # At the rim of a projection, a cell's centre may have no place on the raster.
    tethers[~known] = places[::-1, ~known].T
    sides = np.where(known, division.sides, np.nanmedian(division.sides))
    middles = sums[:, 1:] / sums[:, :1]
    return Seeds(
        places[0], places[1], np.maximum(sides, 1), tethers, cell_labels=homes, middles=middles
    )


def shared_pixels(labels: Store, homes: Store, count: int, job: Job) -> np.ndarray:
    """For each cell, how many of its pixels belong to its own superpixel."""

    def agreeing(span: Span) -> tuple[np.ndarray, np.ndarray]:
        cells = homes.read(*span)
        runs = find_runs(cells * (cells == labels.read(*span)))
        inside = runs.values > 0
        return runs.values[inside] - 1, np.diff(runs.starts)[inside[:-1]]

    shared = np.zeros(count)
    for cells, lengths in job.map(agreeing, homes.strips()):
        if len(cells):
            part = np.bincount(cells - cells.min(), lengths)
            shared[cells.min() :][: len(part)] += part
    return shared


def _inside_only(pixels: Pixels, keys: Store, covered: int, job: Job) -> Pixels:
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
    """The cells that remain when only mixed ones are split, and which each of ``finest`` is in."""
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
    """The standard deviation within each group of cells, as a mean over the bands."""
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
    places: np.ndarray,
    sums: np.ndarray,
) -> None:
    """Keep each cell's pixel nearest to its target, and add up its pixels, columns and rows."""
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
                    nearest[cell], places[0, cell], places[1, cell] = distance, top + row, column
