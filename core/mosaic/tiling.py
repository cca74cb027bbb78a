"""Divide a mosaic into tiles, and define the order in which neighbouring tiles are made."""

from __future__ import annotations

import math
from typing import NamedTuple

from ..raster.grid import Window


class Tiling(NamedTuple):
    """This divides ``width`` × ``height`` pixels into squares of ``side``, numbered row by row.

    A tile has three nested rectangles. Its *core* is what it writes to the label raster; cores
    cover the mosaic without overlap. Its *box*, in which it may claim pixels for its superpixels,
    is ``reach`` pixels larger on each side. Its *window*, which it reads and segments, is at least
    ``halo`` pixels larger. Windows start at multiples of ``phase``, so that overlapping ones
    subsample the same pixels. The field names are keys in ``mosaic.json``.
    """

    width: int
    height: int
    side: int
    reach: int = 0
    halo: int = 0
    phase: int = 1

    @property
    def across(self) -> int:
        """Return the number of columns of tiles."""
        return -(-self.width // self.side)

    @property
    def down(self) -> int:
        """Return the number of rows of tiles."""
        return -(-self.height // self.side)

    def name(self, tile: int) -> str:
        """Return a tile's name in files and messages, such as "r3_c4"."""
        return "r{}_c{}".format(*divmod(tile, self.across))

    def core(self, tile: int) -> Window:
        """Return the rectangle that the tile writes."""
        row, column = divmod(tile, self.across)
        left, top = column * self.side, row * self.side
        width, height = min(self.side, self.width - left), min(self.side, self.height - top)
        return Window(left, top, width, height)

    def box(self, tile: int) -> Window:
        """Return the rectangle in which the tile may claim pixels."""
        return self._expand(tile, self.reach, 1)

    def window(self, tile: int) -> Window:
        """Return the rectangle that the tile reads and segments."""
        return self._expand(tile, self.halo, self.phase)

    def colour(self, tile: int) -> int:
        """Return the tile's colour in a repeating pattern. Lower colours are made first.

        Tiles that could claim the same pixel or grid cell never have the same colour.
        """
        row, column = divmod(tile, self.across)
        return row % self._period * self._period + column % self._period

    def earlier(self, tile: int) -> list[int]:
        """Return the nearby tiles of a lower colour, whose claims this tile must respect."""
        row, column = divmod(tile, self.across)
        radius, colour = self._period - 1, self.colour(tile)
        around = (
            y * self.across + x
            for y in range(max(row - radius, 0), min(row + radius + 1, self.down))
            for x in range(max(column - radius, 0), min(column + radius + 1, self.across))
        )
        return [other for other in around if self.colour(other) < colour]

    @property
    def _period(self) -> int:
        # Tiles of one colour are separated by two reaches, and room for a grid cell.
        return 1 + math.ceil(2.5 * self.reach / self.side)

    def _expand(self, tile: int, margin: int, phase: int) -> Window:
        core = self.core(tile)
        left, top = (max(start - margin, 0) // phase * phase for start in core[:2])
        right = min(core.left + core.width + margin, self.width)
        bottom = min(core.top + core.height + margin, self.height)
        return Window(left, top, right - left, bottom - top)


def overlap(first: Window, second: Window) -> Window:
    """Return the intersection of two windows. Its width or height is 0 if they do not meet."""
    left, top = max(first.left, second.left), max(first.top, second.top)
    right = min(first.left + first.width, second.left + second.width)
    bottom = min(first.top + first.height, second.top + second.height)
    return Window(left, top, max(right - left, 0), max(bottom - top, 0))


def slices_in(part: Window, frame: Window) -> tuple[slice, slice]:
    """Return the (rows, columns) slices of ``part`` in an array that covers ``frame``."""
    part = overlap(part, frame)
    left, top = part.left - frame.left, part.top - frame.top
    return slice(top, top + part.height), slice(left, left + part.width)
