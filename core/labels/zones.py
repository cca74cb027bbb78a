"""Define ``Zones``, the pixels of segments in the form that zonal statistics use.

A *zone* lists the pixels of one segment as *runs*: ranges of columns within a row. Unlike the
segments of a label raster, zones may overlap, and may be smaller than a pixel.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..raster.grid import Grid
from ..runtime import Span, Store
from ..runtime.jit import kernel

ROW, START, STOP = range(3)


class Zones(NamedTuple):
    """Holds a batch of zones. Zone i has ``runs[firsts[i] : firsts[i + 1]]``, in row-major order.

    ``firsts`` is int64. ``runs`` is int32 of shape (n, 3): row, start column and exclusive stop
    column. ``weights`` has a float64 for each run. A run with a weight below 1 is a single pixel,
    of which the zone covers that share.
    """

    firsts: np.ndarray
    runs: np.ndarray
    weights: np.ndarray

    @classmethod
    def of(
        cls, owners: np.ndarray, runs: np.ndarray, total: int, weights: np.ndarray | None = None
    ) -> Zones:
        """Build ``total`` zones from runs that are sorted by ``owners``, the zone of each run."""
        firsts = np.searchsorted(owners, np.arange(total + 1)).astype(np.int64)
        weights = np.ones(len(runs)) if weights is None else np.ascontiguousarray(weights, float)
        return cls(firsts, np.ascontiguousarray(runs, np.int32), weights)

    @property
    def total(self) -> int:
        """Return the number of zones."""
        return len(self.firsts) - 1

    @property
    def owners(self) -> np.ndarray:
        """Return the zone of each run."""
        return np.repeat(np.arange(self.total), np.diff(self.firsts))

    @property
    def lengths(self) -> np.ndarray:
        """Return the number of pixels in each run."""
        return self.runs[:, STOP] - self.runs[:, START]

    @property
    def sizes(self) -> np.ndarray:
        """Return the number of pixels in each zone, ignoring weights."""
        return np.bincount(self.owners, self.lengths, self.total).astype(np.int64)

    @property
    def coverage(self) -> np.ndarray:
        """Return the sum of the weights of each zone's pixels."""
        return np.bincount(self.owners, self.lengths * self.weights, self.total)

    @property
    def rows(self) -> Span:
        """Return the range (top, bottom) of rows that contains all runs, or (0, 1) without runs."""
        rows = self.runs[:, ROW]
        return (int(rows.min()), int(rows.max()) + 1) if len(rows) else (0, 1)

    def centres(self) -> np.ndarray:
        """Return the weighted mean column and row as (zones, 2), or 0 for an empty zone."""
        owners, (rows, starts, stops), coverage = self.owners, self.runs.T, self.coverage
        places, weights = ((starts + stops) / 2, rows + 0.5), self.lengths * self.weights
        sums = [np.bincount(owners, weights * place, self.total) for place in places]
        return np.column_stack(sums) / np.where(coverage > 0, coverage, 1)[:, None]

    def areas(self, grid: Grid) -> np.ndarray:
        """Return the weighted area of each zone's pixels, in square metres on the ground."""
        (top, bottom), (rows, starts, stops) = self.rows, self.runs.T
        knots = grid.pixel_areas(top, bottom)
        nearest = np.rint((starts + stops) / (2 * grid.width) * (knots.shape[1] - 1)).astype(int)
        areas = self.lengths * self.weights * knots[rows - top, nearest]
        return np.bincount(self.owners, areas, self.total)

    def inner_points(self) -> np.ndarray:
        """Return the (column, row) of a pixel centre inside each zone, even a concave one."""
        points, filled = np.zeros((self.total, 2)), np.diff(self.firsts) > 0
        rows, starts, stops = self.runs[(self.firsts[:-1] + self.firsts[1:])[filled] // 2].T
        points[filled] = np.column_stack([(starts + stops) // 2, rows]) + 0.5
        return points

    def pick(self, chosen: np.ndarray) -> Zones:
        """Return the zones with these ascending indices."""
        places = np.full(self.total, -1)
        places[chosen] = np.arange(len(chosen))
        owners = places[self.owners]
        kept = owners >= 0
        return Zones.of(owners[kept], self.runs[kept], len(chosen), self.weights[kept])

    def joined(self, other: Zones) -> Zones:
        """Return these zones, with the runs of ``other`` for those that are empty here."""
        owners = np.append(self.owners, other.owners)
        order = owners.argsort(kind="stable")
        runs, weights = np.vstack([self.runs, other.runs]), np.append(self.weights, other.weights)
        return Zones.of(owners[order], runs[order], self.total, weights[order])

    def most_covered(self) -> Zones:
        """Return the zones with each weighted one reduced to the pixel that it covers most."""
        owners, kept = self.owners, self.weights == 1
        parts = np.flatnonzero(~kept)
        parts = parts[np.lexsort((-self.weights[parts], owners[parts]))]
        kept[parts[np.diff(owners[parts], prepend=-1) > 0]] = True
        return Zones.of(owners[kept], self.runs[kept], self.total, self.weights[kept])

    def within(self, valid: Store | None) -> Zones:
        """Return the zones without the pixels that are not ``valid``."""
        if valid is None:
            return self
        top, bottom = self.rows
        rows, firsts = valid.read(top, bottom), np.zeros_like(self.firsts)
        count = _trim(self, rows, top, Zones(firsts, self.runs[:0], self.weights[:0]))
        trimmed = Zones(firsts, np.empty((count, 3), np.int32), np.empty(count))
        _trim(self, rows, top, trimmed)
        return trimmed


@kernel
def _trim(zones: Zones, valid: np.ndarray, top: int, trimmed: Zones) -> int:
    """Write the valid parts of all runs to ``trimmed``, and return their number.

    If ``trimmed`` has no space for runs, they are only counted.
    """
    count, (firsts, out, weights) = 0, trimmed
    for zone in range(len(firsts) - 1):
        for run in range(zones.firsts[zone], zones.firsts[zone + 1]):
            row, start, stop = zones.runs[run, 0], zones.runs[run, 1], zones.runs[run, 2]
            for column in range(zones.runs[run, 1], stop + 1):
                if column == stop or not valid[row - top, column]:
                    if column > start:
                        if len(out):
                            out[count, 0], out[count, 1], out[count, 2] = row, start, column
                            weights[count] = zones.weights[run]
                        count += 1
                    start = column + 1
        firsts[zone + 1] = count
    return count
