"""Which superpixels a tile makes its own, given what its earlier neighbours have taken.

A tile takes whole superpixels: all that reach into its core and are still free. Neighbours nearly
always see the same ones. Where they do not, the earlier one is right, and what it leaves of a
superpixel here is mended. So the result is a partition whatever the tiles see.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import ndimage

from ..runtime.jit import kernel

FREE, TAKEN, BEYOND = range(3)  # a pixel's state; the last is outside the tile's box
# Columns of the tally: a label's pixels in each state, its free ones in the core, and their bounds.
_IN_CORE, _TOP, _BOTTOM, _LEFT, _RIGHT = range(3, 8)
_SIDES = np.array([[-1, 0], [0, -1], [0, 1], [1, 0]])

Slices = tuple[slice, slice]


class CellSeeds(NamedTuple):
    """For a statistical grid, by label from 1.

    Whoever takes a cell's seed takes the cell. So a cell that is still free has a free pixel, and
    none is lost.
    """

    rows: np.ndarray  # of the seeds
    columns: np.ndarray
    taken: np.ndarray  # by an earlier tile


class _Fragment(NamedTuple):
    label: int
    rows: np.ndarray
    columns: np.ndarray


def claim(
    labels: np.ndarray,
    states: np.ndarray,
    core: Slices,
    least: float,
    cells: CellSeeds | None = None,
) -> np.ndarray:
    """The rising labels that become the tile's own. All three arrays cover its window.

    Changes ``labels`` so that these have just the pixels that are claimed. They include every free
    pixel of the core that had a label. A piece under ``least`` pixels that is left of a superpixel
    joins a neighbour; of a cell, every piece but the largest does.
    """
    view = _TileLabels(labels, states, core, 0 if cells is None else len(cells.rows))
    own = _claim_superpixels(view, least) if cells is None else _claim_cells(view, cells)
    for label in own[view.tally[own, TAKEN] + view.tally[own, BEYOND] > 0].tolist():
        bounds = view.bounds(label)
        labels[bounds][(labels[bounds] == label) & (states[bounds] != FREE)] = 0
    return own


class _TileLabels:
    """A tile's labels, with a tally that follows changes."""

    def __init__(self, labels: np.ndarray, states: np.ndarray, core: Slices, count: int) -> None:
        self.labels, self.states, self._core = labels, states, core
        self.tally = np.zeros((max(int(labels.max()), count) + 1, 8), np.int64)
        self.tally[:, _TOP] = self.tally[:, _LEFT] = max(labels.shape)
        rows, columns = core
        _count_pixels(
            labels, states, rows.start, rows.stop, columns.start, columns.stop, self.tally
        )
        self.tally[0] = 0

    def bounds(self, label: int) -> Slices:
        top, bottom, left, right = self.tally[label, _TOP:].tolist()
        return slice(top, bottom), slice(left, right)

    def damaged(self) -> np.ndarray:
        """Which labels an earlier tile has cut, or reach from the core to beyond the box."""
        free, taken, beyond, in_core = self.tally[:, :4].T > 0
        return (free & taken) | (in_core & beyond)

    def pieces(self, label: int) -> list[_Fragment]:
        """The connected free parts of a label, the largest first."""
        bounds = self.bounds(label)
        parts, count = ndimage.label((self.labels[bounds] == label) & (self.states[bounds] == FREE))
        places = (np.nonzero(parts == part + 1) for part in range(count))
        found = [_Fragment(label, y + bounds[0].start, x + bounds[1].start) for y, x in places]
        return sorted(found, key=lambda piece: -len(piece.rows))

    def new_labels(self, count: int) -> range:
        self.tally = np.vstack([self.tally, np.zeros((count, 8), np.int64)])
        return range(len(self.tally) - count, len(self.tally))

    def in_core(self, piece: _Fragment) -> int:
        rows, columns = self._core
        inside = (piece.rows >= rows.start) & (piece.rows < rows.stop)
        return int(
            (inside & (piece.columns >= columns.start) & (piece.columns < columns.stop)).sum()
        )

    def give(self, piece: _Fragment, label: int) -> _Fragment:
        self.labels[piece.rows, piece.columns] = label
        moved = len(piece.rows), self.in_core(piece)
        self.tally[piece.label, [FREE, _IN_CORE]] -= moved
        self.tally[label, [FREE, _IN_CORE]] += moved
        return piece._replace(label=label)

    def absorb(self, remnants: list[_Fragment], able: np.ndarray) -> list[_Fragment]:
        """Give each to the ``able`` label that it shares most edge with. Gives those with none."""
        while True:
            left = []
            for piece in remnants:
                places = np.column_stack([piece.rows, piece.columns])[:, None] + _SIDES
                around = tuple(places.reshape(-1, 2).clip(0, np.array(self.labels.shape) - 1).T)
                others = self.labels[around][self.states[around] == FREE]
                others = others[able[others] & (others != piece.label)]
                # Left to a later tile, it could be all that lies between two earlier ones.
                own = others[self.tally[others, _IN_CORE] > 0]
                names, counts = np.unique(own if len(own) else others, return_counts=True)
                if len(names):
                    self.give(piece, int(names[counts.argmax()]))
                else:
                    left.append(piece)
            if len(left) in (0, len(remnants)):
                return left
            remnants = left


def _claim_superpixels(view: _TileLabels, least: float) -> np.ndarray:
    pieces = [piece for label in np.flatnonzero(view.damaged()) for piece in view.pieces(label)]
    pieces = [view.give(piece, new) for piece, new in zip(pieces, view.new_labels(len(pieces)))]
    small = [piece for piece in pieces if len(piece.rows) < least]
    able = (view.tally[:, FREE] > 0) & (view.tally[:, BEYOND] == 0)
    able[[piece.label for piece in small]] = False
    view.absorb(small, able)
    return np.flatnonzero(view.tally[:, _IN_CORE])


def _claim_cells(view: _TileLabels, cells: CellSeeds) -> np.ndarray:
    count, seeds = len(cells.rows), (cells.rows, cells.columns)
    able, spent = np.zeros((2, len(view.tally)), bool)
    spent[1 : count + 1] = cells.taken
    able[1 : count + 1] = ~cells.taken & (view.states[seeds] != BEYOND)
    tally = view.tally
    astray = (tally[:, FREE] > 0) & (spent | (~able & (tally[:, _IN_CORE] > 0)))
    remnants = [
        piece
        for label in np.flatnonzero(view.damaged() | astray)
        for piece in view.pieces(label)[int(able[label]) :]
    ]
    for piece in view.absorb(remnants, able):
        if not able[piece.label] and view.in_core(piece):
            # It touches no free cell, so it becomes a second part of the nearest.
            free = np.flatnonzero(able)
            apart = np.hypot(
                cells.rows[free - 1] - piece.rows[0], cells.columns[free - 1] - piece.columns[0]
            )
            view.give(piece, int(free[apart.argmin()]) if len(free) else view.new_labels(1)[0])
    own = view.tally[:, _IN_CORE] > 0
    open_seed = able[1 : count + 1] & (view.states[seeds] == FREE)
    covering = view.labels[seeds]
    while (added := open_seed & own[covering] & ~own[1 : count + 1]).any():
        own[1 : count + 1] |= added
    while len(
        empty := np.flatnonzero(open_seed & (own & (view.tally[:, FREE] == 0))[1 : count + 1])
    ):
        for cell in empty.tolist():
            seed = cells.rows[cell : cell + 1], cells.columns[cell : cell + 1]
            view.give(_Fragment(int(view.labels[seed][0]), *seed), cell + 1)
    return np.flatnonzero(own & (view.tally[:, FREE] > 0))


@kernel
def _count_pixels(
    labels: np.ndarray,
    states: np.ndarray,
    top: int,
    bottom: int,
    left: int,
    right: int,
    tally: np.ndarray,
) -> None:
    height, width = labels.shape
    ends = np.empty(width + 1, np.uint32)
    for row in range(height):
        line, state, count = labels[row], states[row], np.uintp(0)
        # Without a branch: where runs end cannot be predicted.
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
            tally[label, kind] += stop - start
            if kind == FREE and top <= row < bottom:
                tally[label, _IN_CORE] += max(min(stop, right) - max(start, left), 0)
            tally[label, _TOP], tally[label, _BOTTOM] = min(tally[label, _TOP], row), row + 1
            tally[label, _LEFT] = min(tally[label, _LEFT], start)
            tally[label, _RIGHT] = max(tally[label, _RIGHT], stop)
            start = stop
