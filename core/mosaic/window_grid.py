"""Provide a pixel grid for a window of a mosaic that behaves exactly like the whole mosaic's.

Overlapping tiles must compute the same result for the same pixels. So coordinates, the pixels'
aspect ratio, and the *strips* (the bands of rows that are processed as one unit) are all derived
from the whole mosaic, and not from the window.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from ..raster.crs import Points
from ..raster.grid import Grid, Window
from ..runtime import Span

# In pixels. A huge raster counts as this wide, as very thin strips would slow a tile down.
_STRIP_WIDTH_CAP, _UNCAPPED_PIXELS = 1 << 15, 1 << 28


@dataclass(frozen=True)
class WindowGrid(Grid):
    """This is the grid of a window that starts at column ``left`` and row ``top`` of ``whole``."""

    whole: Grid = field(default=Grid(0, 0))
    left: int = 0
    top: int = 0

    @classmethod
    def of(cls, whole: Grid, window: Window) -> WindowGrid:
        """Return the grid of a window of ``whole``."""
        own = whole.crop(window)
        return cls(own.width, own.height, own.transform, own.crs, whole, window.left, window.top)

    @property
    def aspect(self) -> float:
        """Return the aspect ratio of the whole mosaic's pixels."""
        return self.whole.aspect

    def to_map(self, column: Any, row: Any) -> Points:
        """Convert to map coordinates from the mosaic's origin, so that all tiles round alike."""
        return self.whole.to_map(column + self.left, row + self.top)

    def to_pixel(self, x: Any, y: Any) -> Points:
        """Convert map coordinates to the window's columns and rows."""
        column, row = self.whole.to_pixel(x, y)
        return column - self.left, row - self.top

    def coarser(self, factor: int) -> Grid:
        """Return the same window of the mosaic's grid with pixels ``factor`` times as large."""
        own = super().coarser(factor)
        corner = self.left // factor, self.top // factor
        return WindowGrid.of(self.whole.coarser(factor), Window(*corner, own.width, own.height))

    def strips(self, bands: int) -> list[Span]:
        """Return the mosaic's strips that cross the window, as spans of the window's rows."""
        whole, bottom = self.whole, self.top + self.height
        width = min(whole.width, max(_STRIP_WIDTH_CAP, _UNCAPPED_PIXELS // whole.height))
        strips = Grid(width, whole.height).strips(bands)
        crossing = [i for i, span in enumerate(strips) if self.top < span[1] and span[0] < bottom]
        cuts = [0, *(strips[index][0] - self.top for index in crossing[1:]), self.height]
        # Refinement does even strips before odd ones, so add a strip to keep the mosaic's parity.
        if crossing[0] % 2 and len(crossing) > 1:
            cuts.insert(1, min(cuts[1] // 2, 8))
        return list(zip(cuts, cuts[1:]))
