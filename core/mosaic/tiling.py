"""How a mosaic is cut into tiles, and which of two neighbours goes first."""

from __future__ import annotations

import math
from typing import NamedTuple

from ..raster.grid import Window


class Tiling(NamedTuple):
    """Tiles are numbered row by row. Lengths are pixels.

    A tile segments its *window*, and may claim pixels in its *box*; its *core* is what it writes
    to the label raster. Cores cover the mosaic without overlap.
    """

    width: int
    height: int
    side: int
    reach: int = 0  # of the box beyond the core
    halo: int = 0  # of the window beyond the core, at least
    phase: int = 1  # windows start at multiples of this, so that all sample the same pixels

    @property
    def across(self) -> int:
        return -(-self.width // self.side)

    @property
    def down(self) -> int:
        return -(-self.height // self.side)

    def name(self, tile: int) -> str:
        return "r{}_c{}".format(*divmod(tile, self.across))

    def core(self, tile: int) -> Window:
        row, column = divmod(tile, self.across)
        left, top = column * self.side, row * self.side
        width, height = min(self.side, self.width - left), min(self.side, self.height - top)
        return Window(left, top, width, height)

    def box(self, tile: int) -> Window:
        return self._grown(tile, self.reach, 1)

    def window(self, tile: int) -> Window:
        return self._grown(tile, self.halo, self.phase)

    def turn(self, tile: int) -> int:
        """Tiles that could want the same pixel or cell never have the same turn."""
        row, column = divmod(tile, self.across)
        return row % self._period * self._period + column % self._period

    def earlier(self, tile: int) -> list[int]:
        """The neighbours whose claims this tile must respect."""
        row, column = divmod(tile, self.across)
        radius, turn = self._period - 1, self.turn(tile)
        around = (
            y * self.across + x
            for y in range(max(row - radius, 0), min(row + radius + 1, self.down))
            for x in range(max(column - radius, 0), min(column + radius + 1, self.across))
        )
        return [other for other in around if self.turn(other) < turn]

    @property
    def _period(self) -> int:
        # Two boxes, and room between them for a grid cell.
        return 1 + math.ceil(2.5 * self.reach / self.side)

    def _grown(self, tile: int, by: int, phase: int) -> Window:
        core = self.core(tile)
        left, top = (max(start - by, 0) // phase * phase for start in core[:2])
        right = min(core.left + core.width + by, self.width)
        bottom = min(core.top + core.height + by, self.height)
        return Window(left, top, right - left, bottom - top)


def overlap(first: Window, second: Window) -> Window:
    """What both cover. Its width or height is 0 if that is nothing."""
    left, top = max(first.left, second.left), max(first.top, second.top)
    right = min(first.left + first.width, second.left + second.width)
    bottom = min(first.top + first.height, second.top + second.height)
    return Window(left, top, max(right - left, 0), max(bottom - top, 0))


def slices_in(part: Window, frame: Window) -> tuple[slice, slice]:
    """Where ``part`` lies in an array that covers ``frame``."""
    part = overlap(part, frame)
    left, top = part.left - frame.left, part.top - frame.top
    return slice(top, top + part.height), slice(left, left + part.width)
