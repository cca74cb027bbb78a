"""Resample an image and height models onto one grid, for void filling and building extraction.

Heights are returned as float32 (rows, columns) stores in metres, with NaN in the voids. A ``unit``
is the number of metres in one unit of the height raster.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from osgeo import ogr

from ..raster.aligning import rasterize, resample
from ..raster.crs import transform_points
from ..raster.grid import Grid
from ..raster.images import LoadedRaster, load_image
from ..raster.inspection import RepairOptions
from ..raster.pixels import Pixels
from ..raster.reading import Raster
from ..runtime import Job, Span, Store


def align_image(raster: Raster, bands: Sequence[int], grid: Grid, job: Job) -> Pixels:
    """Return the image's ``bands`` (all if empty) on the ``grid`` of another raster.

    An image that already has this grid is only loaded. So is one of the same size, if either of the
    two is not georeferenced.
    """
    source = raster.grid
    same_size = (source.width, source.height) == (grid.width, grid.height)
    # A collar (the fill around an image) has no information about the heights under it.
    repairs = RepairOptions(skip_collar=not raster.source.keep_values)
    if same_size and (source.matches(grid) or not (source.georeferenced and grid.georeferenced)):
        return replace(load_image(raster, job, bands, repairs=repairs), grid=grid)
    located = source.georeferenced and grid.georeferenced
    window = source.window_under(grid, 16) if located else None
    with job.step(0.3):
        pixels = load_image(raster, job, bands, window, (), repairs)
    raster, layers, method = LoadedRaster(raster, pixels), [], _resampling_method(source, grid)
    for band in pixels.bands:
        with job.step(0.6 / len(pixels.bands)):
            layers.append(resample(raster, grid, job, band.number, method))
    raw = job.store((grid.height, len(layers), grid.width), np.float32)
    valid = job.store((grid.height, grid.width), bool)

    def stack(span: Span) -> int:
        values = np.concatenate([layer.raw.read(*span) for layer in layers], axis=1)
        known = np.isfinite(values).all(axis=1)
        raw.write(span[0], values)
        valid.write(span[0], known)
        return int(np.count_nonzero(known))

    with job.step(0.1):
        count = sum(job.map(stack, raw.strips()))
    if not count:
        raise raster.no_valid_pixels()
    return Pixels(grid, [layer.bands[0] for layer in layers], raw, valid, count, pixels.traits)


def align_heights(raster: Raster, grid: Grid, unit: float, job: Job) -> Store:
    """Return band 1 of ``raster`` on ``grid``, in metres."""
    with job.step(0.8):
        found = resample(raster, grid, job, method=_resampling_method(raster.grid, grid))
    with job.step(0.2):
        return as_heights(found, unit, job)


def as_heights(pixels: Pixels, unit: float, job: Job) -> Store:
    """Convert the first band of ``pixels`` to heights in metres."""
    heights = job.store((pixels.grid.height, pixels.grid.width), np.float32)

    def convert(span: Span) -> None:
        heights.write(span[0], pixels.values(*span)[:, 0] * np.float32(unit))

    job.run(convert, heights.strips())
    return heights


def extent_mask(source: Grid, grid: Grid, job: Job) -> Store | None:
    """Return a mask of the pixels of ``grid`` that lie within the extent of ``source``.

    Return None if all do, or if either grid is not georeferenced.
    """
    if not (source.georeferenced and grid.georeferenced):
        return None
    columns, rows = source.to_pixel(*transform_points(*grid.lattice(), grid.crs, source.crs))
    beyond = np.maximum(
        np.maximum(-columns, columns - source.width), np.maximum(-rows, rows - source.height)
    )
    if (beyond * source.resolution < grid.resolution / 2).all():
        return None
    window = source.window_under(grid, 2)
    x, y = transform_points(
        *(source.crop(window) if window else source).lattice(), source.crs, grid.crs
    )
    points = np.stack([grid.wrap_x(x), y], axis=-1)
    ring, frame = ogr.Geometry(ogr.wkbLinearRing), ogr.Geometry(ogr.wkbPolygon)
    for side in (points[0], points[:, -1], points[-1, ::-1], points[::-1, 0]):
        for point in side.tolist():
            ring.AddPoint_2D(*point)
    frame.AddGeometry(ring)
    return rasterize([bytes(frame.ExportToWkb())], grid, job)


def _resampling_method(source: Grid, target: Grid) -> str:
    # GDAL widens the bilinear kernel when it shrinks, which would blur walls more than a mean does.
    return "average" if source.resolution < 0.7 * target.resolution else "bilinear"
