"""This module places the *seeds*, the pixels at which SLIC's clusters start.

By default there is one seed in each cell of a regular lattice that is square on the ground. The
*spacing* S is the side of a cell in pixels; for oblong pixels, it is the square root of the cell's
pixel count. Before clustering, each seed moves to the lowest gradient next to it, so that it does
not start on an edge (Achanta et al. 2012).
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..raster.grid import Grid
from ..runtime import Job, Span, Store, UserError, spans, tr
from ..runtime.jit import kernel
from .features import Features

MAX_SEEDS = 20_000_000  # tables of about 0.4 kB a superpixel have to fit in memory
# In pixels. Closer seeds could move onto the same pixel.
_MIN_SPACING_TO_MOVE = 4


class Seeds(NamedTuple):
    """The seeds of one run. Each lies on a valid pixel.

    Positions are pixel indices, so the centre of a pixel is a whole number.

    - ``rows``, ``columns``: int32, the pixel of each seed.
    - ``spacing``: S of each seed, in pixels.
    - ``anchors``: optional (seeds, 2) columns and rows, at which the cluster centres start and near
      which they must stay.
    - ``max_shift``: how far a centre may move from its anchor, as a fraction of S.
    - ``cell_labels``: for a statistical grid, a raster with each pixel's cell, as its seed's index
      plus 1. A seed's segment always keeps part of its cell or, without cells, the seed's pixel.
    - ``centroids``: (seeds, 2), the centroid of each cell's valid pixels. A centre is offset from
      its anchor by as much as its cluster's centroid is from this point. So a cell that the
      raster's edge cuts does not push into its neighbours.
    """

    rows: np.ndarray
    columns: np.ndarray
    spacing: np.ndarray
    anchors: np.ndarray | None = None
    max_shift: float = 0.5
    cell_labels: Store | None = None
    centroids: np.ndarray | None = None

    def within(self, span: Span) -> np.ndarray:
        """Return the indices of the seeds in the rows ``span``."""
        return np.flatnonzero((self.rows >= span[0]) & (self.rows < span[1]))

    def cells_in(self, span: Span, width: int) -> np.ndarray:
        """Return ``cell_labels`` for these rows. Without it, a cell is just its seed's pixel."""
        if self.cell_labels is not None:
            return self.cell_labels.read(*span)
        cells, inside = np.zeros((span[1] - span[0], width), np.int32), self.within(span)
        cells[self.rows[inside] - span[0], self.columns[inside]] = inside + 1
        return cells

    @property
    def typical_spacing(self) -> float:
        """Return the median spacing, from a sample of at most 1,000 seeds."""
        return float(np.median(self.spacing[:: len(self.spacing) // 1000 + 1]))


def spacing_for_count(features: Features, count: float, job: Job) -> float:
    """Return the spacing in pixels that gives about ``count`` superpixels.

    A small excess of seeds is accepted, because slivers will be merged into their neighbours.
    """
    if count < 1 or count > features.valid_count:
        raise UserError(
            tr(
                "Cannot make {count:g} superpixels from {pixels} valid pixels. Ask for a number "
                "from 1 to {pixels}."
            ).format(count=count, pixels=features.valid_count)
        )
    grid, stretch = features.grid, math.sqrt(features.grid.aspect)
    area = features.valid_count / count
    # A raster narrower than a superpixel has a single row of long ones.
    spacing = max(math.sqrt(area), area / min(grid.width * stretch, grid.height / stretch))
    # Narrow or scattered valid areas touch more cells than they fill, so widen the spacing.
    for _ in range(0 if features.valid is None else 6):
        with job.step(0):
            excess = len(lattice_seeds(features, spacing, job).rows) / count
        if excess < 1.25:
            break
        spacing *= (excess / 1.1) ** 0.6
    return spacing


def lattice_seeds(features: Features, spacing: float, job: Job) -> Seeds:
    """Return a seed for each cell with a valid pixel, in a lattice of about this ``spacing``."""
    return seeds_between(features, *lattice_edges(features.grid, spacing), spacing, job)


def lattice_edges(grid: Grid, spacing: float) -> tuple[np.ndarray, np.ndarray]:
    """Return the rows and the columns at which the lattice's cells start, and the last ones end."""
    stretch = math.sqrt(grid.aspect)
    across, down = grid.width * stretch / spacing, grid.height / stretch / spacing
    # The longer side makes up for the rounding of the shorter, to keep the count near.
    short = max(round(min(across, down)), 1)
    long = max(round(max(across, down) * max(min(across, down), 1) / short), 1)
    shape = (short, long) if across < down else (long, short)
    across, down = min(shape[0], grid.width), min(shape[1], grid.height)
    # The products need 64 bits, and NumPy 1 on Windows would take 32.
    row_edges = np.arange(down + 1, dtype=np.int64) * grid.height // down
    column_edges = np.arange(across + 1, dtype=np.int64) * grid.width // across
    return row_edges, column_edges


def seeds_between(
    features: Features, row_edges: np.ndarray, column_edges: np.ndarray, spacing: float, job: Job
) -> Seeds:
    """Return a seed for each cell between these edges, on the valid pixel nearest to its centre.

    A cell without a valid pixel gets no seed.
    """
    grid, down, across = features.grid, len(row_edges) - 1, len(column_edges) - 1
    check_seed_count(across * down * features.valid_count / (grid.width * grid.height))

    def place(cells: Span) -> np.ndarray:
        edges = row_edges[cells[0] : cells[1] + 1]
        positions = np.empty((len(edges) - 1, across, 2), np.int32)
        positions[..., 0] = ((edges[:-1] + edges[1:]) // 2)[:, None]
        positions[..., 1] = (column_edges[:-1] + column_edges[1:]) // 2
        if features.valid is not None:
            _move_to_valid(features.valid.read(edges[0], edges[-1]), edges, column_edges, positions)
        return positions[positions[..., 0] >= 0]

    batches = spans(down, max(1, (1 << 22) * down // (grid.width * grid.height)))
    rows, columns = np.concatenate(list(job.map(place, batches))).T
    return Seeds(rows.copy(), columns.copy(), np.full(len(rows), float(spacing)))


def check_seed_count(count: float) -> None:
    """Raise ``UserError`` if ``count`` exceeds ``MAX_SEEDS``."""
    if count > MAX_SEEDS:
        raise UserError(
            tr(
                "That would make about {count} superpixels; the limit is {limit}. Choose a larger "
                "size or a smaller area. For the superpixels of a whole country, use "
                "geoslic.mosaic.superpixels in Python."
            ).format(count=f"{round(count):,}", limit=f"{MAX_SEEDS:,}")
        )


def perturb_seeds(
    features: Features, seeds: Seeds, chosen: np.ndarray, span: Span
) -> tuple[np.ndarray, np.ndarray]:
    """Find the lowest gradient within 3 × 3 pixels of each ``chosen`` seed in the rows ``span``.

    Return its column and row (seeds, 2), and the features there (seeds, bands). A seed stays on a
    tie, and never moves to a pixel with a missing neighbour. The raster's edge is repeated
    outwards.
    """
    grid = features.grid
    top, bottom = max(span[0] - 2, 0), min(span[1] + 2, grid.height)
    steps = np.arange(-2, 3)
    rows = np.clip(seeds.rows[chosen, None] + steps, 0, grid.height - 1)
    columns = np.clip(seeds.columns[chosen, None] + steps, 0, grid.width - 1)
    points = np.repeat(rows - top, 5, axis=1).ravel(), np.tile(columns, 5).ravel()
    around = features.read(top, bottom, points).reshape(features.bands, len(chosen), 25)
    best = np.empty(len(chosen), np.intp)
    _lowest_gradient(around, best)
    best[seeds.spacing[chosen] < _MIN_SPACING_TO_MOVE] = 12
    each = np.arange(len(chosen))
    positions = np.column_stack([columns[each, best % 5], rows[each, best // 5]])
    return positions, around[:, each, best].T


@kernel
def _lowest_gradient(around: np.ndarray, best: np.ndarray) -> None:
    """Store in ``best`` the index of the lowest gradient in the central 3 × 3 of each 5 × 5 window.

    ``around`` is (bands, seeds, 25), and index 12 is the centre of a window.
    """
    for seed in range(around.shape[1]):
        best[seed], lowest = 12, np.inf
        for index in (12, 6, 7, 8, 11, 13, 16, 17, 18):
            gradient = 0.0
            for band in range(around.shape[0]):
                across = around[band, seed, index + 1] - around[band, seed, index - 1]
                down = around[band, seed, index + 5] - around[band, seed, index - 5]
                gradient += across * across + down * down
            if gradient < lowest and not np.isnan(around[0, seed, index]):
                best[seed], lowest = index, gradient


@kernel
def _move_to_valid(
    valid: np.ndarray, row_edges: np.ndarray, column_edges: np.ndarray, seeds: np.ndarray
) -> None:
    """Move each cell's seed to the nearest valid pixel of the cell, or else set its row to -1."""
    top = row_edges[0]
    for down in range(seeds.shape[0]):
        for across in range(seeds.shape[1]):
            row, column = seeds[down, across, 0], seeds[down, across, 1]
            if valid[row - top, column]:
                continue
            nearest, seeds[down, across, 0] = np.inf, -1
            for y in range(row_edges[down], row_edges[down + 1]):
                for x in range(column_edges[across], column_edges[across + 1]):
                    distance = (y - row) * (y - row) + (x - column) * (x - column)
                    if valid[y - top, x] and distance < nearest:
                        nearest, seeds[down, across, 0], seeds[down, across, 1] = distance, y, x
