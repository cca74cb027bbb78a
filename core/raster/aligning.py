"""Resample rasters and rasterise geometries onto the pixel grid of the input image.

The methods combine their inputs pixel by pixel, so heights, labels and masks are first brought onto
one ``Grid``. The work is done in strips of rows, and the results go into stores (arrays in memory
or in a scratch file). A *turn* is the x distance after which a world map repeats, such as 360
degrees. Inputs are shifted by whole turns where they meet the grid across the map's edge.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
from osgeo import gdal, gdal_array, ogr

from ..runtime import Job, Span, Store, UserError, spans, tr
from .crs import overlapping_turns, transform_points
from .gdal_calls import gdal_errors
from .grid import Grid, Window
from .pixels import Pixels
from .reading import Raster

_CHUNK_PIXELS = 1 << 20


def resample(
    raster: Raster, grid: Grid, job: Job, band: int = 1, method: str = "bilinear"
) -> Pixels:
    """Resample one band onto ``grid``, with its scale and offset applied.

    ``method`` is a GDAL resampling name. "near" gives float64, which keeps whole numbers exact; the
    others give float32. Pixels for which the raster has no value are missing. If the raster or the
    grid lacks georeferencing, their sizes must be equal, and their pixels are taken to match.
    Raises ``UserError`` if no valid pixel lies on the grid.
    """
    numbers = raster.data_bands([band])
    source = raster.grid
    if not (source.georeferenced and grid.georeferenced):
        if (source.width, source.height) != (grid.width, grid.height):
            raise UserError(
                tr(
                    "'{name}' cannot be placed on the image: one of them has no georeferencing, "
                    "and their sizes differ. Georeference both, or give them the same size."
                ).format(name=raster.name)
            )
        source = grid
    aligned = source.matches(grid)
    source_pixels = sum(window.width * window.height for window in source.windows_under(grid))
    if not source_pixels:
        raise no_overlap_error(raster)
    band_info = raster.bands[band - 1]
    dtype = np.float64 if method == "near" else np.float32
    values = job.store((grid.height, 1, grid.width), dtype)
    valid = job.store((grid.height, grid.width), bool)
    density = max(1.0, source_pixels / (grid.width * grid.height))

    def read(window: Window) -> np.ndarray:
        raw, keep = raster.read(numbers, window)
        with np.errstate(over="ignore", invalid="ignore"):
            part = (raw[:, 0] * np.float64(band_info.scale) + band_info.offset).astype(dtype)
        if keep is not None:
            part[~keep] = np.nan
        return part

    def resample_rows(span: Span) -> int:
        rows = Window(0, span[0], grid.width, span[1] - span[0])
        if aligned:
            part = read(rows)
        else:
            part = np.full((rows.height, rows.width), np.nan, dtype)
            # Warp short pieces: a long strip would need all of a source that is rotated to it.
            for left, right in spans(grid.width, max(256, 8 * rows.height)):
                piece = grid.crop(Window(left, rows.top, right - left, rows.height))
                target = part[:, left:right]
                for window in source.windows_under(piece, 2 + math.ceil(math.sqrt(density))):
                    found = read(window)
                    for place in _wrapped_copies(piece, source.crop(window)):
                        warped = _warp(found, place, piece, method)
                        np.copyto(target, warped, where=np.isnan(target))
        known = np.isfinite(part)
        values.write(rows.top, part[:, None])
        valid.write(rows.top, known)
        return int(np.count_nonzero(known))

    step = max(16, min(256, int(_CHUNK_PIXELS**0.5 / math.sqrt(density))))
    count = sum(job.map(resample_rows, spans(grid.height, step)))
    if not count:
        raise no_overlap_error(raster)
    bands = [band_info._replace(scale=1.0, offset=0.0)]
    return Pixels(grid, bands, values, valid if count < grid.width * grid.height else None, count)


def rasterize(
    geometries: Sequence[bytes], grid: Grid, job: Job, values: Sequence[int] | None = None
) -> Store:
    """Rasterise WKB geometries, given in the grid's CRS, by pixel centre.

    Returns a bool store of shape (rows, columns), or with ``values`` an int32 store with 0 as
    background. A later geometry covers an earlier one. A geometry that crosses the edge of a global
    grid appears at both of its ends.
    """
    store = job.store((grid.height, grid.width), bool if values is None else np.int32)
    boxes = np.zeros((len(geometries), 4))
    for index, wkb in enumerate(geometries):
        boxes[index] = ogr.CreateGeometryFromWkb(wkb).GetEnvelope()
        if not index % 4096:
            job.check()
    _, rows = grid.to_pixel(boxes[:, [0, 0, 1, 1]], boxes[:, [2, 3, 2, 3]])
    first, last = rows.min(axis=1), rows.max(axis=1)
    x_range, turn = grid.x_range, grid.turn

    def burn_rows(span: Span) -> None:
        top, bottom = span
        target = np.zeros((bottom - top, grid.width), np.int32)
        with gdal_errors(_alignment_message):
            dataset = gdal_array.OpenArray(target)
            dataset.SetGeoTransform(grid.crop(Window(0, top, grid.width, bottom - top)).transform)
            driver = ogr.GetDriverByName("MEM") or ogr.GetDriverByName("Memory")
            container = driver.CreateDataSource("")
            layer = container.CreateLayer("shapes")
            layer.CreateField(ogr.FieldDefn("value", ogr.OFTInteger))
            for index in np.flatnonzero((last >= top) & (first <= bottom)):
                job.check()
                for shift in overlapping_turns(boxes[index], x_range, turn):
                    shape = ogr.CreateGeometryFromWkb(geometries[index])
                    if shift:
                        _shift_x(shape, shift)
                    feature = ogr.Feature(layer.GetLayerDefn())
                    feature.SetGeometryDirectly(shape)
                    feature.SetField(0, 1 if values is None else int(values[index]))
                    layer.CreateFeature(feature)
            gdal.RasterizeLayer(dataset, [1], layer, options=["ATTRIBUTE=value"])
            dataset.FlushCache()
        store.write(top, target)

    job.run(burn_rows, spans(grid.height, max(16, 2 * _CHUNK_PIXELS // grid.width)))
    return store


def _shift_x(shape: ogr.Geometry, dx: float) -> None:
    """Move a geometry by ``dx`` along the x axis, in place."""
    for index in range(shape.GetGeometryCount()):
        _shift_x(shape.GetGeometryRef(index), dx)
    for index in range(shape.GetPointCount()):
        shape.SetPoint_2D(index, shape.GetX(index) + dx, shape.GetY(index))


def _wrapped_copies(target: Grid, source: Grid) -> list[Grid]:
    """Return ``source`` shifted by each whole turn at which GDAL will search it for ``target``."""
    if not source.turn:
        return [source]
    x, _ = transform_points(*target.lattice(), target.crs, source.crs)
    if not np.isfinite(x).any():
        return [source]
    shifts = overlapping_turns(source.x_range, (np.nanmin(x), np.nanmax(x)), source.turn)
    return [source.shifted(shift) for shift in shifts or [0.0]]


def _warp(values: np.ndarray, source: Grid, target: Grid, method: str) -> np.ndarray:
    """Warp an array from one grid to another, with NaN as nodata."""
    warped = np.full((target.height, target.width), np.nan, values.dtype)
    with gdal_errors(_alignment_message):
        datasets = []
        for array, grid in ((warped, target), (values, source)):
            dataset = gdal_array.OpenArray(array)
            dataset.SetGeoTransform(grid.transform)
            if source.crs and target.crs:
                dataset.SetProjection(grid.crs)
            dataset.GetRasterBand(1).SetNoDataValue(math.nan)
            datasets.append(dataset)
        gdal.Warp(*datasets, resampleAlg=method, errorThreshold=0.01)
        datasets[0].FlushCache()
    return warped


def _alignment_message(reason: str) -> str:
    return tr(
        "A layer cannot be brought onto the image's pixels: {reason}. Check its CRS, or "
        "reproject it to the image's."
    ).format(reason=reason)


def no_overlap_error(raster: Raster) -> UserError:
    """Return the error for a raster that has no valid pixel on the image's grid."""
    return UserError(
        tr(
            "'{name}' has no valid pixel over the image. Check that the two overlap and that "
            "each has the right CRS."
        ).format(name=raster.name)
    )
