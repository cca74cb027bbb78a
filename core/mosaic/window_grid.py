"""A window of a mosaic's grid, which answers as the mosaic would."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from ..raster.crs import Points
from ..raster.grid import Grid, Window
from ..runtime import Span

# The strips of a very wide raster are a few rows thin, which would only slow a tile down.
_STRIP_WIDTH_CAP, _UNCAPPED_PIXELS = 1 << 15, 1 << 28


@dataclass(frozen=True)
class WindowGrid(Grid):
    """Coordinates count from the mosaic's origin, so that all tiles round them alike."""

    whole: Grid = field(default=Grid(0, 0))
    left: int = 0
    top: int = 0

    @classmethod
    def of(cls, whole: Grid, window: Window) -> WindowGrid:
        own = whole.crop(window)
        return cls(own.width, own.height, own.transform, own.crs, whole, window.left, window.top)

    @property
    def aspect(self) -> float:
        return self.whole.aspect

    def to_map(self, column: Any, row: Any) -> Points:
        return self.whole.to_map(column + self.left, row + self.top)

    def to_pixel(self, x: Any, y: Any) -> Points:
        column, row = self.whole.to_pixel(x, y)
        return column - self.left, row - self.top

    def coarser(self, factor: int) -> Grid:
        own = super().coarser(factor)
        corner = self.left // factor, self.top // factor
        return WindowGrid.of(self.whole.coarser(factor), Window(*corner, own.width, own.height))

    def strips(self, bands: int) -> list[Span]:
        whole, bottom = self.whole, self.top + self.height
        width = min(whole.width, max(_STRIP_WIDTH_CAP, _UNCAPPED_PIXELS // whole.height))
        everywhere = Grid(width, whole.height).strips(bands)
        crossing = [
            i for i, span in enumerate(everywhere) if self.top < span[1] and span[0] < bottom
        ]
        cuts = [0, *(everywhere[index][0] - self.top for index in crossing[1:]), self.height]
        # Refinement sweeps the even strips before the odd ones.
        if crossing[0] % 2 and len(crossing) > 1:
            cuts.insert(1, min(cuts[1] // 2, 8))
        return list(zip(cuts, cuts[1:]))
