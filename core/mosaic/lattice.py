"""Place SLIC's seeds on a given lattice, so that a mosaic's overlapping tiles share their seeds."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..engine.features import Features
from ..engine.seeds import Seeds, lattice_edges, seeds_between
from ..raster.grid import Grid, Window
from ..runtime import Job


class Lattice(NamedTuple):
    """A lattice has one seed in each rectangle between ``row_edges`` and ``column_edges``.

    The edges and ``spacing``, the nominal distance between seeds, are in pixels. SLIC accepts a
    lattice in place of a ``Size``, from which it would derive a lattice of its own.
    """

    row_edges: np.ndarray
    column_edges: np.ndarray
    spacing: float

    @classmethod
    def of_mosaic(cls, whole: Grid, window: Window, spacing: float) -> Lattice:
        """Return the part of the whole mosaic's lattice in a window, clipped at its border."""
        rows, columns = lattice_edges(whole, spacing)
        rows = np.unique((rows - window.top).clip(0, window.height))
        return cls(rows, np.unique((columns - window.left).clip(0, window.width)), spacing)

    @classmethod
    def of_cells(cls, grid: Grid, cell: tuple[int, int], spacing: float) -> Lattice:
        """Return a lattice of equal rectangles; ``cell`` is their (width, height) in pixels."""
        rows = np.arange(0, grid.height + 1, cell[1], dtype=np.int64)
        return cls(rows, np.arange(0, grid.width + 1, cell[0], dtype=np.int64), spacing)

    def seeds(self, features: Features, job: Job) -> Seeds:
        """Return the seeds of this lattice on the given image."""
        return seeds_between(features, *self, job)
