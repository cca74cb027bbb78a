"""Decide which superpixels a tile of a mosaic claims, so that each pixel has exactly one owner.

Each tile is segmented on its own, in a *window* that overlaps its neighbours. Its *core* is the
part that it is responsible for, and its *box* is the core plus a margin in which it may claim
pixels. Tiles are processed in a fixed order. A tile claims every superpixel that reaches into its
core, except for the pixels that earlier tiles have taken.

Neighbours nearly always find the same superpixels. Where they differ, the earlier tile has
priority. The later one splits what is left into connected *fragments*, and keeps or merges those.
The result is thus always a partition. On a statistical grid, each superpixel belongs to one *cell*,
and no cell may be lost or repeated.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import ndimage

from ..runtime.jit import kernel

FREE, TAKEN, BEYOND = range(3)  # a pixel is unclaimed, an earlier tile's, or outside the box
# Further columns of ``stats``: a label's free pixels in the core, and its bounding box.
_IN_CORE, _TOP, _BOTTOM, _LEFT, _RIGHT = range(3, 8)
_SIDES = np.array([[-1, 0], [0, -1], [0, 1], [1, 0]])

Slices = tuple[slice, slice]


class CellSeeds(NamedTuple):
    """This describes the cells of a statistical grid in a tile. Index i is for label i + 1.

    ``rows`` and ``columns`` locate the seeds, and ``taken`` flags the cells that an earlier tile
    has claimed. The tile that takes a seed's pixel also takes its cell. So an unclaimed cell always
    has a free pixel, and no cell is lost.
    """

    rows: np.ndarray
    columns: np.ndarray
    taken: np.ndarray


class _Fragment(NamedTuple):
    """A fragment is a connected set of free pixels with one label."""

    label: int
    rows: np.ndarray
    columns: np.ndarray


def claim(
    labels: np.ndarray,
    states: np.ndarray,
    core: Slices,
    min_area: float,
    cells: CellSeeds | None = None,
) -> np.ndarray:
    """Return the labels that the tile claims, in ascending order.

    ``labels`` and ``states`` are (rows, columns) over the tile's window, and ``core`` indexes them.
    ``labels`` is changed in place, so that the returned labels cover only the claimed pixels. These
    include every free, labelled pixel of the core.

    A fragment below ``min_area`` pixels is merged into a neighbour. With ``cells``, every fragment
    but the largest of each cell is merged instead.
    """
    tile = _TileLabels(labels, states, core, 0 if cells is None else len(cells.rows))
    own = _claim_superpixels(tile, min_area) if cells is None else _claim_cells(tile, cells)
    for label in own[tile.stats[own, TAKEN] + tile.stats[own, BEYOND] > 0].tolist():
        bounds = tile.bounds(label)
        labels[bounds][(labels[bounds] == label) & (states[bounds] != FREE)] = 0
    return own


class _TileLabels:
    """This holds a tile's labels and a table ``stats`` with a row for each label.

    The first three columns count the label's pixels in each state. The counts of free pixels are
    kept up to date as fragments are relabelled.
    """

    def __init__(self, labels: np.ndarray, states: np.ndarray, core: Slices, count: int) -> None:
        self.labels, self.states, self._core = labels, states, core
        self.stats = np.zeros((max(int(labels.max()), count) + 1, 8), np.int64)
        self.stats[:, _TOP] = self.stats[:, _LEFT] = max(labels.shape)
        rows, columns = core
        _fill_stats(labels, states, rows.start, rows.stop, columns.start, columns.stop, self.stats)
        self.stats[0] = 0

    def bounds(self, label: int) -> Slices:
        """Return the bounding box that the label had at the start."""
        top, bottom, left, right = self.stats[label, _TOP:].tolist()
        return slice(top, bottom), slice(left, right)

    def truncated(self) -> np.ndarray:
        """Return which labels are partly taken, or reach from the core to beyond the box."""
        free, taken, beyond, in_core = self.stats[:, :4].T > 0
        return (free & taken) | (in_core & beyond)

    def fragments(self, label: int) -> list[_Fragment]:
        """Return the connected components of a label's free pixels, the largest first."""
        bounds = self.bounds(label)
        parts, count = ndimage.label((self.labels[bounds] == label) & (self.states[bounds] == FREE))
        places = (np.nonzero(parts == part + 1) for part in range(count))
        found = [_Fragment(label, y + bounds[0].start, x + bounds[1].start) for y, x in places]
        return sorted(found, key=lambda piece: -len(piece.rows))

    def new_labels(self, count: int) -> range:
        """Add ``count`` unused labels, and return them."""
        self.stats = np.vstack([self.stats, np.zeros((count, 8), np.int64)])
        return range(len(self.stats) - count, len(self.stats))

    def in_core(self, piece: _Fragment) -> int:
        """Return the number of the fragment's pixels in the core."""
        rows, columns = self._core
        inside = (piece.rows >= rows.start) & (piece.rows < rows.stop)
        inside &= (piece.columns >= columns.start) & (piece.columns < columns.stop)
        return int(inside.sum())

    def relabel(self, piece: _Fragment, label: int) -> _Fragment:
        """Give a fragment another label, and return the changed fragment."""
        self.labels[piece.rows, piece.columns] = label
        moved = len(piece.rows), self.in_core(piece)
        self.stats[piece.label, [FREE, _IN_CORE]] -= moved
        self.stats[label, [FREE, _IN_CORE]] += moved
        return piece._replace(label=label)

    def absorb(self, fragments: list[_Fragment], eligible: np.ndarray) -> list[_Fragment]:
        """Merge each fragment into the ``eligible`` neighbour with the longest shared boundary.

        Return the fragments that have no such neighbour.
        """
        while True:
            isolated = []
            for piece in fragments:
                places = np.column_stack([piece.rows, piece.columns])[:, None] + _SIDES
                around = tuple(places.reshape(-1, 2).clip(0, np.array(self.labels.shape) - 1).T)
                others = self.labels[around][self.states[around] == FREE]
                others = others[eligible[others] & (others != piece.label)]
                # Prefer our own labels: a later tile could find it isolated between two earlier
                # ones.
                own = others[self.stats[others, _IN_CORE] > 0]
                candidates, counts = np.unique(own if len(own) else others, return_counts=True)
                if len(candidates):
                    self.relabel(piece, int(candidates[counts.argmax()]))
                else:
                    isolated.append(piece)
            if len(isolated) in (0, len(fragments)):
                return isolated
            fragments = isolated


def _claim_superpixels(tile: _TileLabels, min_area: float) -> np.ndarray:
    """Give each fragment a new label, merge the small ones, and return the labels in the core."""
    pieces = [piece for n in np.flatnonzero(tile.truncated()) for piece in tile.fragments(n)]
    pieces = [tile.relabel(piece, new) for piece, new in zip(pieces, tile.new_labels(len(pieces)))]
    small = [piece for piece in pieces if len(piece.rows) < min_area]
    eligible = (tile.stats[:, FREE] > 0) & (tile.stats[:, BEYOND] == 0)
    eligible[[piece.label for piece in small]] = False
    tile.absorb(small, eligible)
    return np.flatnonzero(tile.stats[:, _IN_CORE])


def _claim_cells(tile: _TileLabels, cells: CellSeeds) -> np.ndarray:
    """Reassign the stray fragments of cells, and return the labels to claim.

    A cell is eligible if no earlier tile has claimed it and its seed is in the box. The tile claims
    the cells with free pixels in its core, and then every eligible cell whose free seed lies in a
    claimed one. A claimed cell that has no pixel left gets its seed's pixel.
    """
    count, seeds = len(cells.rows), (cells.rows, cells.columns)
    eligible, taken = np.zeros((2, len(tile.stats)), bool)
    taken[1 : count + 1] = cells.taken
    eligible[1 : count + 1] = ~cells.taken & (tile.states[seeds] != BEYOND)
    stats = tile.stats
    stray = (stats[:, FREE] > 0) & (taken | (~eligible & (stats[:, _IN_CORE] > 0)))
    fragments = [
        piece
        for label in np.flatnonzero(tile.truncated() | stray)
        for piece in tile.fragments(label)[int(eligible[label]) :]
    ]
    for piece in tile.absorb(fragments, eligible):
        if not eligible[piece.label] and tile.in_core(piece):
            # It touches no eligible cell, so it becomes a detached part of the nearest one.
            free = np.flatnonzero(eligible)
            apart = np.hypot(
                cells.rows[free - 1] - piece.rows[0], cells.columns[free - 1] - piece.columns[0]
            )
            tile.relabel(piece, int(free[apart.argmin()]) if len(free) else tile.new_labels(1)[0])
    own = tile.stats[:, _IN_CORE] > 0
    free_seed = eligible[1 : count + 1] & (tile.states[seeds] == FREE)
    covering = tile.labels[seeds]
    while (added := free_seed & own[covering] & ~own[1 : count + 1]).any():
        own[1 : count + 1] |= added
    while len(
        empty := np.flatnonzero(free_seed & (own & (tile.stats[:, FREE] == 0))[1 : count + 1])
    ):
        for cell in empty.tolist():
            seed = cells.rows[cell : cell + 1], cells.columns[cell : cell + 1]
            tile.relabel(_Fragment(int(tile.labels[seed][0]), *seed), cell + 1)
    return np.flatnonzero(own & (tile.stats[:, FREE] > 0))


@kernel
def _fill_stats(
    labels: np.ndarray,
    states: np.ndarray,
    top: int,
    bottom: int,
    left: int,
    right: int,
    stats: np.ndarray,
) -> None:
    """Fill ``stats`` for every label, run by run. The four integers are the core's bounds."""
    height, width = labels.shape
    ends = np.empty(width + 1, np.uint32)
    for row in range(height):
        line, state, count = labels[row], states[row], np.uintp(0)
        # Branch-free, since the processor cannot predict where runs end.
        for column in range(width - 1):
            ends[count] = column + 1
            count += np.uintp(
                (line[column] != line[column + 1]) | (state[column] != state[column + 1])
            )
        ends[count] = width
        start = 0
        for run in range(count + np.uintp(1)):
            stop, label = np.intp(ends[run]), np.uintp(line[np.uintp(start)])
            kind = state[np.uintp(start)]
            stats[label, kind] += stop - start
            if kind == FREE and top <= row < bottom:
                stats[label, _IN_CORE] += max(min(stop, right) - max(start, left), 0)
            stats[label, _TOP], stats[label, _BOTTOM] = min(stats[label, _TOP], row), row + 1
            stats[label, _LEFT] = min(stats[label, _LEFT], start)
            stats[label, _RIGHT] = max(stats[label, _RIGHT], stop)
            start = stop
