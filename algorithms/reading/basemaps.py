"""Download part of a web map (XYZ, WMTS or WMS) as the input image of a run.

A web map has no pixel size of its own. Unless the user sets one, samples of each zoom level are
read, and the finest level with real detail is chosen. The area is then downloaded into a compressed
RGBA GeoTIFF in GDAL's memory file system. Pixel sizes are in map units unless a name or comment
gives metres.
"""

from __future__ import annotations

import math
import time
import uuid
import weakref

import numpy as np
from osgeo import gdal
from qgis.core import QgsRectangle

from ...core.raster.gdal_calls import gdal_errors
from ...core.raster.grid import Grid, Window
from ...core.runtime import Job, UserError, tr
from .backoff import denial_message
from .crs import LayerCrs, crs_to_wkt, is_box
from .tiles import TILE, DownloadError, TileReader

# The download limit. It is about 1000 tiles, which takes minutes and is as much as should be
# requested from a public server.
MOST_PIXELS = 64_000_000
# The pixel sizes in metres that are tried for a service without zoom levels.
_USUAL_SIZES = [0.1, 0.2, *(0.5 * 2.0**power for power in range(18))]
# The search for detail ends after this many levels beyond the finest one that has images, or after
# this many seconds without any image. Both were chosen empirically.
_LEVELS_TRIED = 6
_PROBE_SECONDS = 30
_LEAST_PIXELS = TILE**2 // 16  # no coarser level is sampled once the area has fewer pixels
# The minimum ratio of the RMS second difference at a distance of 1 pixel to that at 2 pixels.
# Photographs have more, and upsampled images less. It was chosen empirically.
_LEAST_SHARPNESS = 0.41
# The most that rounding to bytes adds to a mean squared second difference.
_ROUNDING = 4.5
_FORMAT = ["TILED=YES", "COMPRESS=DEFLATE", "ZLEVEL=1", "PREDICTOR=2", "PHOTOMETRIC=RGB"]


class Basemap:
    """Downloads the part of a web map that has been selected with ``frame.narrow``."""

    def __init__(self, reader: TileReader, name: str, frame: LayerCrs) -> None:
        self._reader, self._name, self._frame = reader, name, frame
        self._paths: weakref.WeakKeyDictionary[Job, str] = weakref.WeakKeyDictionary()

    def fetch(self, job: Job) -> str:
        """Return the GDAL path of a compressed copy in memory, which is deleted with the job."""
        if job not in self._paths:
            with job.step(0.3, tr("Downloading the basemap")):
                grid = self._choose_grid(job)
                path = f"/vsimem/geoslic-{uuid.uuid4().hex}.tif"
                weakref.finalize(job, _delete_file, path)
                self._download(grid, path, job)
            self._paths[job] = path
        return self._paths[job]

    def _choose_grid(self, job: Job) -> Grid:
        """Return the grid to download, at the requested pixel size or at the finest useful one."""
        box, asked = self._frame.wanted, self._frame.wanted_metres
        if box is None or not is_box(box) or box.isEmpty():
            raise UserError(
                tr(
                    "'{name}' is a web map, of which only a part can be read. Set 'Extent' under "
                    "the advanced parameters, for instance to the map canvas. Where there is no "
                    "such parameter, save the area as a GeoTIFF (Export > Save As), and use that."
                ).format(name=self._name)
            )
        metres = self._metres_per_unit(box)
        levels = self._reader.levels or [size / metres for size in _USUAL_SIZES]
        # A pixel size above that of the coarsest level needs as many tiles as that level.
        fetched = min(asked / metres, levels[-1]) if asked else levels[-1]
        if _pixel_count(self._grid(box, fetched)) > MOST_PIXELS:
            raise self._too_large(self._grid(box, fetched), levels, metres)
        if asked:
            # The log rounds a level's size, and that number should give the level again.
            near = (level for level in levels if abs(level * metres / asked - 1) < 0.005)
            size = next(near, asked / metres)
            if self._reader.levels and size < 0.7 * levels[0]:
                job.feedback.warn(
                    tr(
                        "The finest pixels of '{name}' measure {size:.3g} m, so smaller ones only "
                        "enlarge them. Clear the pixel size."
                    ).format(name=self._name, size=levels[0] * metres)
                )
        else:
            fitting = [one for one in levels if _pixel_count(self._grid(box, one)) <= MOST_PIXELS]
            size = self._finest_detailed(box, fitting, job)
            if size == fitting[0] > levels[0]:
                job.feedback.info(
                    tr(
                        "Finer pixels would pass the limit of {limit:g} megapixels. Choose a "
                        "smaller extent for more detail."
                    ).format(limit=MOST_PIXELS / 1e6)
                )
        grid = self._grid(box, size)
        job.feedback.info(
            tr("Reading '{name}' as {width} × {height} pixels of {size:.3g} m.").format(
                name=self._name, width=grid.width, height=grid.height, size=size * metres
            )
        )
        return grid

    def _metres_per_unit(self, box: QgsRectangle) -> float:
        """Return the ground length of a map unit at the centre of the box."""
        step, centre = 1 / self._frame.unit, box.center()
        transform = (centre.x(), step, 0.0, centre.y(), 0.0, -step)
        metres = Grid(1, 1, transform, crs_to_wkt(self._frame)).resolution / step
        return metres if metres > 0 else self._frame.unit

    def _grid(self, box: QgsRectangle, size: float) -> Grid:
        """Return a grid over the box, aligned with the CRS's origin as common tile pyramids are."""
        left, bottom = (math.floor(at / size + 1e-4) for at in (box.xMinimum(), box.yMinimum()))
        right, top = (math.ceil(at / size - 1e-4) for at in (box.xMaximum(), box.yMaximum()))
        transform = (left * size, size, 0.0, top * size, 0.0, -size)
        return Grid(max(right - left, 1), max(top - bottom, 1), transform, crs_to_wkt(self._frame))

    def _finest_detailed(self, box: QgsRectangle, sizes: list[float], job: Job) -> float:
        """Return the finest pixel size with real detail, or else the finest that has images.

        Layers often declare levels that the server lacks, upsamples, or fills with a notice.
        """
        served: list[float] = []
        failures: dict[float, DownloadError] = {}  # by pixel size
        start, chosen = time.monotonic(), None
        for size in sizes:
            grid = self._grid(box, size)
            samples = self._read_samples(grid, failures, job)
            if any(map(_has_detail, samples)):
                chosen = size
                break
            served += [size] if samples else []
            timed_out = not served and time.monotonic() - start > _PROBE_SECONDS
            # In a smaller image, upsampled pixels cannot be distinguished from real ones.
            if timed_out or len(served) > _LEVELS_TRIED or _pixel_count(grid) < _LEAST_PIXELS:
                break
        if chosen is None and not served:
            raise next(iter(failures.values()), self._no_picture())
        chosen = chosen or served[0]
        if finer := [error for size, error in failures.items() if size < chosen]:
            message = tr("Larger pixels are read, since finer ones failed: {error}")
            job.feedback.warn(message.format(error=finer[-1]))
        return chosen

    def _read_samples(
        self, grid: Grid, failures: dict[float, DownloadError], job: Job
    ) -> list[np.ndarray]:
        """Return the samples of a grid that are not empty, and add any error to ``failures``."""
        samples = []
        for window in _sample_windows(grid):
            try:
                with job.step(0):
                    samples.append(self._reader.read(grid.crop(window), job))
            except DownloadError as error:
                # Some servers fail on the levels that they lack.
                failures[grid.transform[1]] = error
        return [sample for sample in samples if sample[..., 3].any()]

    def _check_access(self, grid: Grid, status: str, job: Job) -> None:
        """Raise an error unless the server sends a sample at this pixel size or a coarser one."""
        while not self._read_samples(grid, {}, job):
            coarsest = grid.transform[1] >= max(self._reader.levels, default=0)
            if coarsest or _pixel_count(grid) < _LEAST_PIXELS:
                raise UserError(denial_message(self._name, status))
            grid = self._grid(self._frame.wanted, 2 * grid.transform[1])

    def _download(self, grid: Grid, path: str, job: Job) -> None:
        """Write the grid's pixels to a GeoTIFF at ``path``, and warn if some are missing."""
        with gdal_errors(self._cannot_keep):
            driver, options = gdal.GetDriverByName("GTiff"), [*_FORMAT, "ALPHA=YES"]
            dataset = driver.Create(path, grid.width, grid.height, 4, gdal.GDT_Byte, options)
            dataset.SetGeoTransform(grid.transform)
        received, forbidden = 0, ""
        for window, block in self._reader.blocks(grid, job):
            received += int(np.count_nonzero(block[..., 3]))
            forbidden = forbidden or self._reader.forbidden
            if forbidden and not self._reader.has_pixels:
                self._check_access(grid, forbidden, job)
            with gdal_errors(self._cannot_keep):
                dataset.WriteRaster(
                    *window,
                    block.tobytes(),
                    buf_pixel_space=4,
                    buf_line_space=4 * window.width,
                    buf_band_space=1,
                )
                dataset.FlushCache()
        if not received:
            denial = UserError(denial_message(self._name, forbidden))
            raise denial if forbidden else self._no_picture()
        if received < _pixel_count(grid):
            message = tr(
                "'{name}' sent no picture for {share:.3g} % of the area, which is left out. If "
                "the map is complete there, run again, or choose a larger pixel size."
            )
            if forbidden:
                message += " " + tr(
                    "The server answered {status}, so those tiles are missing or restricted."
                )
            share = 100 * (1 - received / _pixel_count(grid))
            job.feedback.warn(message.format(name=self._name, share=share, status=forbidden))

    def _too_large(self, grid: Grid, levels: list[float], metres: float) -> UserError:
        size = grid.transform[1] * metres
        least = 1.02 * size * math.sqrt(_pixel_count(grid) / MOST_PIXELS)
        message = tr(
            "At {size:.3g} m, this part of '{name}' has {width} × {height} pixels, and the limit "
            "for a web map is {limit:g} megapixels. Choose a smaller extent."
        )
        if least <= levels[-1] * metres:
            message += " " + tr("Or set the pixel size to {least:.3g} m or more, or clear it.")
        numbers = {"width": grid.width, "height": grid.height, "limit": MOST_PIXELS / 1e6}
        return UserError(message.format(name=self._name, size=size, least=least, **numbers))

    def _no_picture(self) -> UserError:
        message = tr(
            "'{name}' sent no picture of this area. Check the connection, and that QGIS draws the "
            "layer there. If you set a pixel size, clear it."
        ).format(name=self._name)
        return UserError(message)

    def _cannot_keep(self, reason: str) -> str:
        return tr("Cannot keep the pixels of '{name}': {reason}. Choose a smaller extent.").format(
            name=self._name, reason=reason
        )


def _pixel_count(grid: Grid) -> int:
    return grid.width * grid.height


def _sample_windows(grid: Grid) -> list[Window]:
    """Return up to five windows of 2 × 1 tiles: at the centre, and near each corner."""
    width, height = min(2 * TILE, grid.width), min(TILE, grid.height)
    places = ((0.5, 0.5), (0.1, 0.1), (0.9, 0.1), (0.1, 0.9), (0.9, 0.9))
    return list(
        dict.fromkeys(
            Window(int(x * (grid.width - width)), int(y * (grid.height - height)), width, height)
            for x, y in places
        )
    )


def _has_detail(picture: np.ndarray) -> bool:
    """Return whether an RGBA image is not blank, not one repeated tile, and not upsampled."""
    if _repeats_a_tile(picture):
        return False
    grey = np.where(picture[..., 3], picture[..., :3].sum(axis=2), np.nan)
    change = np.nansum(np.diff(grey, axis=1) ** 2, axis=0)
    # Nearest-neighbour upsampling leaves equal columns next to columns that differ.
    repeats = np.count_nonzero(change[1:] < 0.1 * change[:-1])
    if repeats > 0.3 * np.count_nonzero(change):
        return False
    near = grey[:, 1:-3] - 2 * grey[:, 2:-2] + grey[:, 3:-1]
    far = grey[:, :-4] - 2 * grey[:, 2:-2] + grey[:, 4:]
    known = np.isfinite(near + far)
    fine, coarse = ((values[known] ** 2 - _ROUNDING).sum() for values in (near, far))
    return bool(fine > _LEAST_SHARPNESS**2 * coarse > 0)


def _repeats_a_tile(picture: np.ndarray) -> bool:
    """Return whether two adjacent tiles are equal, allowing for QGIS stretching each by a pixel."""
    colours = np.ascontiguousarray(picture).view(np.uint32)[..., 0]
    right = colours[2:-2, TILE + 2 : -2]
    height, width = right.shape
    if min(height, width) < 16:
        return False
    shifted = (colours[y : y + height, x : x + width] for y in range(5) for x in range(5))
    return bool(np.any([left == right for left in shifted], axis=0).mean() > 0.97)


def _delete_file(path: str) -> None:
    if gdal.VSIStatL(path) is not None:
        gdal.Unlink(path)
