"""Reading the part of an image around a view, with as much detail as the view shows."""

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

# In pixels. A sheet is made of whole tiles, so that a small pan needs no new one.
_TILE = 32
_MARGIN = 0.08  # of the view, on each side
# About so many fit a view, whatever the screen: that bounds the time and the memory of a sheet.
_VIEW_PIXELS, _VIEW_SUPERPIXELS = 1_100_000, 6000
_SIZES = 4, 12  # of superpixels, in the sheet's pixels
_MIN_SIDE = 64  # superpixels
_MAX_BANDS = 12
# Averaging more pixels than this, squared, takes too long.
_MAX_AVERAGED = 4


class ViewPlan(NamedTuple):
    """What to read for a sheet."""

    level: Grid  # the whole image at the sheet's pixel size
    window: Window
    size: int  # of a superpixel, in pixels

    def covers(self, view: ViewPlan) -> bool:
        """Whether it has the detail of a plan without a margin, and all of its area."""
        own, other = self.window, view.window
        return (
            (self.level, self.size) == (view.level, view.size)
            and own.left <= other.left <= own.left + own.width - other.width
            and own.top <= other.top <= own.top + own.height - other.height
        )

    def widened(self) -> ViewPlan:
        """Twice as wide and high, as far as the image goes."""
        return self.grown(self.window.width // 2, self.window.height // 2)

    def grown(self, across: int, down: int) -> ViewPlan:
        left, top, width, height = self.window
        right = min(-(-(left + width + across) // _TILE) * _TILE, self.level.width)
        bottom = min(-(-(top + height + down) // _TILE) * _TILE, self.level.height)
        left, top = max(left - across, 0) // _TILE * _TILE, max(top - down, 0) // _TILE * _TILE
        return self._replace(window=Window(left, top, right - left, bottom - top))

    def with_margin(self) -> ViewPlan:
        least = _MIN_SIDE * self.size
        return self.grown(*(int(max(_MARGIN * n, (least - n) / 2)) for n in self.window[2:]))


class Imagery(Protocol):
    name: str

    def level(self, pixel: float) -> Grid:
        """The whole image with pixels of this size in map units, or the next coarser it has."""

    def read(self, level: Grid, window: Window, job: Job) -> Pixels: ...


def plan_view(imagery: Imagery, view: Box) -> ViewPlan | None:
    """The view alone; None if it misses the image."""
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
    """In map units."""
    _, xx, xy, _, yx, yy = grid.transform
    return math.sqrt(abs(xx * yy - xy * yx))


class FileImagery:
    """Anything that GDAL opens."""

    def __init__(self, raster: Raster) -> None:
        self.name, self._raster = raster.name, raster

    def level(self, pixel: float) -> Grid:
        grid = self._raster.grid
        factor = math.ceil(pixel / pixel_side(grid) - 0.1)
        return grid.coarser(min(max(factor, 1), max(grid.width, grid.height)))

    def read(self, level: Grid, window: Window, job: Job) -> Pixels:
        raster = reduce_raster(
            self._raster, round(pixel_side(level) / pixel_side(self._raster.grid))
        )
        bands = raster.data_bands()
        chosen = bands[:: -(-len(bands) // _MAX_BANDS)] if len(bands) > _MAX_BANDS else []
        return load_image(raster, job, chosen, window)


def reduce_raster(raster: Raster, factor: int) -> Raster:
    """The raster on ``grid.coarser(factor)``. It is read only when asked, from any overviews."""
    if factor <= 1:
        return raster

    def unreadable(reason: str) -> str:
        message = tr("Cannot read '{name}' at this zoom: {reason}. Zoom in.")
        return message.format(name=raster.name, reason=reason)

    grid, source = raster.grid.coarser(factor), raster.source
    # A mean would smear the fills that GDAL does not know of.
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
    """A web map. ``fetch`` gives a grid's uint8 (rows, columns, 4), the last being alpha."""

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
        # A little finer will do, since the next level is twice as coarse.
        sizes = self._sizes or [2.0 ** math.ceil(math.log2(0.8 * pixel))]
        size = next((size for size in sizes if size >= 0.8 * pixel), sizes[-1])
        left, bottom = (math.floor(at / size + 1e-4) for at in self._extent[:2])
        right, top = (math.ceil(at / size - 1e-4) for at in self._extent[2:])
        transform = (left * size, size, 0.0, top * size, 0.0, -size)
        return Grid(max(right - left, 1), max(top - bottom, 1), transform, self._crs)

    def read(self, level: Grid, window: Window, job: Job) -> Pixels:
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
