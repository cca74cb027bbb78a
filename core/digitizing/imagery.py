"""This module reads the part of an image around the map view, at about the view's resolution.

The map tools segment that part into superpixels, so its size must be bounded at any zoom.
``plan_view`` chooses a level (the image's grid at a reduced resolution), a window of it, and a
superpixel size. An ``Imagery`` then reads the window from a file or a web map. Pixels are those of
the level. The constants were chosen empirically.
"""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Callable, NamedTuple, Protocol

import numpy as np
from osgeo import gdal

from ..raster.gdal_calls import gdal_errors
from ..raster.grid import Grid, Window
from ..raster.images import load_image
from ..raster.pixels import Pixels
from ..raster.reading import Raster
from ..runtime import Job, UserError, tr

Box = tuple[float, float, float, float]  # west, south, east, north in the image's CRS

# Windows are rounded out to tiles of so many pixels, so that a small pan needs no new window.
_TILE = 32
_MARGIN = 0.08  # of the view, on each side
# A view has about so many of each on any screen, which bounds the time and the memory.
_VIEW_PIXELS, _VIEW_SUPERPIXELS = 1_100_000, 6000
_SIZES = 4, 12  # the range of superpixel widths, in pixels
_MIN_SIDE = 64  # superpixels along each side of a window, if the image is large enough
_MAX_BANDS = 12  # of more bands, an evenly spaced selection is read
# Without overviews, averaging takes too long beyond this reduction factor.
_MAX_AVERAGED = 4


class ViewPlan(NamedTuple):
    """The part of an image to read for a view, and the size of its superpixels."""

    level: Grid  # the whole image at the chosen pixel size
    window: Window
    size: int  # the superpixel width, in pixels

    def covers(self, view: ViewPlan) -> bool:
        """Return whether this plan has the level and size of ``view``, and contains its window."""
        own, other = self.window, view.window
        return (
            (self.level, self.size) == (view.level, view.size)
            and own.left <= other.left <= own.left + own.width - other.width
            and own.top <= other.top <= own.top + own.height - other.height
        )

    def widened(self) -> ViewPlan:
        """Return the plan with a window twice as wide and high, as far as the image extends."""
        return self.grown(self.window.width // 2, self.window.height // 2)

    def grown(self, across: int, down: int) -> ViewPlan:
        """Return the plan with so many more pixels on each side, rounded out to whole tiles."""
        left, top, width, height = self.window
        right = min(-(-(left + width + across) // _TILE) * _TILE, self.level.width)
        bottom = min(-(-(top + height + down) // _TILE) * _TILE, self.level.height)
        left, top = max(left - across, 0) // _TILE * _TILE, max(top - down, 0) // _TILE * _TILE
        return self._replace(window=Window(left, top, right - left, bottom - top))

    def with_margin(self) -> ViewPlan:
        """Return the plan with a margin for panning, which is wider around a small window."""
        least = _MIN_SIDE * self.size
        return self.grown(*(int(max(_MARGIN * n, (least - n) / 2)) for n in self.window[2:]))


class Imagery(Protocol):
    """An image that can be read at several resolutions."""

    name: str

    def level(self, pixel: float) -> Grid:
        """Return the image's grid at about this pixel size in map units, or the next coarser."""

    def read(self, level: Grid, window: Window, job: Job) -> Pixels:
        """Return the pixels in a window of a grid that ``level`` has returned."""


def plan_view(imagery: Imagery, view: Box) -> ViewPlan | None:
    """Return the plan for a view without a margin, or None if the view misses the image."""
    west, south, east, north = view
    area = (east - west) * (north - south)
    if not 0 < area < math.inf:
        return None
    x, y = np.array([west, west, east, east]), np.array([south, north] * 2)
    level = imagery.level(math.sqrt(area / _VIEW_PIXELS))
    if (window := level.window_around(x, y)) is None:
        return None
    # An image that fills only a part of the view can have more detail for the same work.
    area = min(max(window.width * window.height * pixel_side(level) ** 2, area / 3), area)
    level = imagery.level(math.sqrt(area / _VIEW_PIXELS))
    window = level.window_around(x, y)
    size = round(math.sqrt(area / _VIEW_SUPERPIXELS) / pixel_side(level))
    return window and ViewPlan(level, window, min(max(size, _SIZES[0]), _SIZES[1]))


def pixel_side(grid: Grid) -> float:
    """Return the square root of a pixel's area, in map units."""
    _, xx, xy, _, yx, yy = grid.transform
    return math.sqrt(abs(xx * yy - xy * yx))


class FileImagery:
    """The ``Imagery`` of a raster that GDAL opens."""

    def __init__(self, raster: Raster) -> None:
        self.name, self._raster = raster.name, raster

    def level(self, pixel: float) -> Grid:
        """Return the raster's grid, reduced by a whole factor to about this pixel size."""
        grid = self._raster.grid
        factor = math.ceil(pixel / pixel_side(grid) - 0.1)
        return grid.coarser(min(max(factor, 1), max(grid.width, grid.height)))

    def read(self, level: Grid, window: Window, job: Job) -> Pixels:
        """Return the pixels in a window of the level, in at most 12 bands."""
        raster = reduce_raster(
            self._raster, round(pixel_side(level) / pixel_side(self._raster.grid))
        )
        bands = raster.data_bands()
        chosen = bands[:: -(-len(bands) // _MAX_BANDS)] if len(bands) > _MAX_BANDS else []
        return load_image(raster, job, chosen, window)


def reduce_raster(raster: Raster, factor: int) -> Raster:
    """Return a virtual raster on ``grid.coarser(factor)``, which reads from any overviews."""
    if factor <= 1:
        return raster

    def unreadable(reason: str) -> str:
        message = tr("Cannot read '{name}' at this zoom: {reason}. Zoom in.")
        return message.format(name=raster.name, reason=reason)

    grid, source = raster.grid.coarser(factor), raster.source
    # Averaging would mix fill values that GDAL does not know of into the valid pixels.
    plain = not (source.fills or any(source.missing_ranges.values()) or source.untagged)
    cheap = factor <= _MAX_AVERAGED or raster.dataset.GetRasterBand(1).GetOverviewCount()
    with gdal_errors(unreadable):
        small = gdal.Translate(
            "",
            raster.dataset,
            format="VRT",
            srcWin=[0, 0, grid.width * factor, grid.height * factor],
            width=grid.width,
            height=grid.height,
            resampleAlg="average" if plain and cheap else "nearest",
        )
        # The XML includes the source's open options, which must not be applied to the VRT again.
        xml = small.GetMetadata("xml:VRT")[0]
        result = Raster(replace(source, path=xml, name=raster.name, open_options=()))
    result.grid = grid
    return result


class WebImagery:
    """The ``Imagery`` of a web map.

    ``sizes`` are the pixel sizes of its zoom levels in ascending order; without any, powers of two
    are used. ``fetch`` renders a grid as uint8 RGBA (rows, columns, 4).
    """

    def __init__(
        self,
        name: str,
        extent: Box,
        crs: str,
        sizes: list[float],
        fetch: Callable[[Grid, Job], np.ndarray],
    ) -> None:
        self.name, self._extent, self._crs = name, extent, crs
        self._sizes, self._fetch = sizes, fetch

    def level(self, pixel: float) -> Grid:
        """Return the grid of the finest zoom level with at least 0.8 times this pixel size."""
        # A slightly finer level is accepted, since the next one is twice as coarse.
        sizes = self._sizes or [2.0 ** math.ceil(math.log2(0.8 * pixel))]
        size = next((size for size in sizes if size >= 0.8 * pixel), sizes[-1])
        left, bottom = (math.floor(at / size + 1e-4) for at in self._extent[:2])
        right, top = (math.ceil(at / size - 1e-4) for at in self._extent[2:])
        transform = (left * size, size, 0.0, top * size, 0.0, -size)
        return Grid(max(right - left, 1), max(top - bottom, 1), transform, self._crs)

    def read(self, level: Grid, window: Window, job: Job) -> Pixels:
        """Fetch a window of the level as RGB, in which transparent pixels are missing."""
        grid = level.crop(window)
        picture = self._fetch(grid, job)
        pixels = Pixels.from_array(picture[..., :3], ("red", "green", "blue"), picture[..., 3] > 0)
        if not pixels.valid_count:
            raise UserError(
                tr(
                    "'{name}' sent no picture of this view. Check the connection, or zoom out."
                ).format(name=self.name)
            )
        return replace(pixels, grid=grid)
