"""Where clusters start."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..raster.grid import Grid
from ..runtime import Job, Span, Store, UserError, spans, tr
from ..runtime.jit import kernel
from .features import Features

MAX_SEEDS = 20_000_000
# Closer seeds could land on the same pixel.
_MIN_SPACING_TO_MOVE = 4


class Seeds(NamedTuple):
    """Seeds stand on valid pixels. Positions are pixel indices: a centre is a whole number."""

    rows: np.ndarray  # int32
    columns: np.ndarray  # int32
    spacing: np.ndarray  # S of each seed, as the side of a square of that many pixels
    # Positions (n, 2) as (column, row) that the centres start from and stay near, if any.
    tethers: np.ndarray | None = None
    slack: float = 0.5  # how far from them, as a share of the spacing
    # The seed that each pixel belongs to by right, from 1. A seed's segment keeps part of it.
    # Without homes, it keeps the seed's own pixel.
    cell_labels: Store | None = None
    # The middle of each home. A centre leaves its tether by as much as its pixels' middle leaves
    # this, so a home that the raster's edge cuts does not push into its neighbours.
    middles: np.ndarray | None = None

    def within(self, span: Span) -> np.ndarray:
        return np.flatnonzero((self.rows >= span[0]) & (self.rows < span[1]))

    def homes_in(self, span: Span, width: int) -> np.ndarray:
        if self.cell_labels is not None:
            return self.cell_labels.read(*span)
        homes, inside = np.zeros((span[1] - span[0], width), np.int32), self.within(span)
        homes[self.rows[inside] - span[0], self.columns[inside]] = inside + 1
        return homes

    @property
    def typical_spacing(self) -> float:
        return float(np.median(self.spacing[:: len(self.spacing) // 1000 + 1]))


def spacing_for_count(features: Features, count: float, job: Job) -> float:
    """The spacing that gives about ``count`` superpixels."""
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
    # Narrow or scattered valid areas touch more cells than they fill. Slivers will be absorbed.
    for _ in range(0 if features.valid is None else 6):
        with job.step(0):
            excess = len(lattice_seeds(features, spacing, job).rows) / count
        if excess < 1.25:
            break
        spacing *= (excess / 1.1) ** 0.6
    return spacing


def lattice_seeds(features: Features, spacing: float, job: Job) -> Seeds:
    """A seed in each cell that has a valid pixel, of a lattice that is square on the ground."""
    return seeds_between(features, *lattice_edges(features.grid, spacing), spacing, job)


def lattice_edges(grid: Grid, spacing: float) -> tuple[np.ndarray, np.ndarray]:
    """The rows and the columns at which the lattice's cells start, and where the last end."""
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
    """A seed in each cell between these edges that has a valid pixel."""
    grid, down, across = features.grid, len(row_edges) - 1, len(column_edges) - 1
    check_seed_count(across * down * features.valid_count / (grid.width * grid.height))

    def place(cells: Span) -> np.ndarray:
        edges = row_edges[cells[0] : cells[1] + 1]
        places = np.empty((len(edges) - 1, across, 2), np.int32)
        places[..., 0] = ((edges[:-1] + edges[1:]) // 2)[:, None]
        places[..., 1] = (column_edges[:-1] + column_edges[1:]) // 2
        if features.valid is not None:
            _move_to_valid(features.valid.read(edges[0], edges[-1]), edges, column_edges, places)
        return places[places[..., 0] >= 0]

    batches = spans(down, max(1, (1 << 22) * down // (grid.width * grid.height)))
    rows, columns = np.concatenate(list(job.map(place, batches))).T
    return Seeds(rows.copy(), columns.copy(), np.full(len(rows), float(spacing)))


def check_seed_count(count: float) -> None:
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
    """Move the ``chosen`` seeds, which lie in rows ``span``, to the lowest gradient within 3×3.

    Gives their new (column, row) and the features there. A seed stays on a tie, and never moves to
    a pixel that has a missing neighbour. The raster's edge is repeated outwards.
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
    places = np.column_stack([columns[each, best % 5], rows[each, best // 5]])
    return places, around[:, each, best].T


@kernel
def _lowest_gradient(around: np.ndarray, best: np.ndarray) -> None:
    """For 5×5 patches (bands, seeds, 25), the place of the lowest gradient in the middle 3×3."""
    for seed in range(around.shape[1]):
        best[seed], lowest = 12, np.inf
        for place in (12, 6, 7, 8, 11, 13, 16, 17, 18):
            gradient = 0.0
            for band in range(around.shape[0]):
                across = around[band, seed, place + 1] - around[band, seed, place - 1]
                down = around[band, seed, place + 5] - around[band, seed, place - 5]
                gradient += across * across + down * down
            if gradient < lowest and not np.isnan(around[0, seed, place]):
                best[seed], lowest = place, gradient


@kernel
def _move_to_valid(
    valid: np.ndarray, row_edges: np.ndarray, column_edges: np.ndarray, places: np.ndarray
) -> None:
    """Move each cell's seed to the nearest valid pixel of the cell, or mark it with row -1."""
    top = row_edges[0]
    for down in range(places.shape[0]):
        for across in range(places.shape[1]):
            row, column = places[down, across, 0], places[down, across, 1]
            if valid[row - top, column]:
                continue
            nearest, places[down, across, 0] = np.inf, -1
            for y in range(row_edges[down], row_edges[down + 1]):
                for x in range(column_edges[across], column_edges[across + 1]):
                    distance = (y - row) * (y - row) + (x - column) * (x - column)
                    if valid[y - top, x] and distance < nearest:
                        nearest, places[down, across, 0], places[down, across, 1] = distance, y, x
