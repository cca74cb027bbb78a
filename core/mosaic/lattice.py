"""Seeds on a lattice that was laid out beforehand."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..engine.features import Features
from ..engine.seeds import Seeds, lattice_edges, seeds_between
from ..raster.grid import Grid, Window
from ..runtime import Job


class Lattice(NamedTuple):
    """Stands in for a ``Size``."""

    row_edges: np.ndarray
    column_edges: np.ndarray
    spacing: float

    @classmethod
    def of_mosaic(cls, whole: Grid, window: Window, spacing: float) -> Lattice:
        """The mosaic's cells in a window. Those at its rim are cut short."""
        rows, columns = lattice_edges(whole, spacing)
        rows = np.unique((rows - window.top).clip(0, window.height))
        return cls(rows, np.unique((columns - window.left).clip(0, window.width)), spacing)

    @classmethod
    def of_cells(cls, grid: Grid, cell: tuple[int, int], spacing: float) -> Lattice:
        rows = np.arange(0, grid.height + 1, cell[1], dtype=np.int64)
        return cls(rows, np.arange(0, grid.width + 1, cell[0], dtype=np.int64), spacing)

    def seeds(self, features: Features, job: Job) -> Seeds:
        return seeds_between(features, *self, job)
