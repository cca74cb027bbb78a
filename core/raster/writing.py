"""Writing rasters row by row."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any, Callable

import numpy as np
from osgeo import gdal, gdal_array

from ..runtime import Job, UserError, spans, tr
from .gdal_calls import gdal_errors, quiet_gdal
from .grid import Grid

_BLOCK = 256
_CHUNK_BYTES, _FLUSH_BYTES = 1 << 26, 1 << 22
# Formats that hold every value exactly. The empty suffix covers names that QGIS makes up.
_DRIVERS = {".tif": "GTiff", ".tiff": "GTiff", "": "GTiff", ".img": "HFA"}


def check_format(path: str) -> str:
    """The GDAL driver for ``path``. Call it before long work."""
    driver = _DRIVERS.get(Path(path).suffix.lower())
    if driver is None or gdal.GetDriverByName(driver) is None:
        raise UserError(
            tr(
                "Cannot write '{name}': that format would not keep the values exactly. Choose a "
                "name that ends in .tif or .img."
            ).format(name=Path(path).name)
        )
    return driver


def write_raster(
    path: str,
    grid: Grid,
    rows: Callable[[int, int], np.ndarray],
    job: Job,
    nodata: float | None = None,
    names: Sequence[str] = (),
    prepare: Callable[[gdal.Dataset], None] | None = None,
    cost: int = 1,
) -> None:
    """Write ``rows(top, bottom)``, of shape (rows, columns) or (rows, bands, columns).

    ``rows`` is called from the job's threads. ``prepare`` may add colours or metadata.
    ``cost`` is the number of input pixels behind one output pixel; it keeps each call short.
    """
    driver = check_format(path)
    tiff = path if driver == "GTiff" else f"{path}.tif"
    first = rows(0, 1)
    bands = first.shape[1] if first.ndim == 3 else 1
    dtype = np.dtype(np.uint8) if first.dtype == bool else first.dtype
    fitting = _CHUNK_BYTES // (grid.width * max(bands * dtype.itemsize, cost))
    block = int(np.clip(fitting // 16 * 16, 16, _BLOCK))

    def explain(reason: str) -> str:
        return tr(
            "Cannot write '{name}': {reason}. Check that the disk has free space and that the "
            "folder can be written to."
        ).format(name=Path(path).name, reason=reason)

    dataset = None
    try:
        with gdal_errors(explain):
            dataset = _create(tiff, grid, bands, dtype, block, job.threads)
            for index in range(bands):
                if nodata is not None:
                    dataset.GetRasterBand(index + 1).SetNoDataValue(nodata)
                if names:
                    dataset.GetRasterBand(index + 1).SetDescription(names[index])
            if prepare is not None:
                prepare(dataset)
        chunks, waiting = spans(grid.height, block), 0
        for (top, _), part in zip(chunks, job.map(lambda span: rows(*span), chunks)):
            with gdal_errors(explain):
                part = part.astype(dtype, copy=False).reshape(len(part), bands, grid.width)
                for index in range(bands):
                    band = dataset.GetRasterBand(index + 1)
                    band.WriteArray(part[:, index], 0, top)
                # Blocks are compressed, on all threads, when they leave GDAL's cache.
                waiting += part.nbytes
                if waiting >= _FLUSH_BYTES:
                    dataset.FlushCache()
                    waiting = 0
        with gdal_errors(explain):
            dataset.FlushCache()
            if tiff != path:
                gdal.Translate(path, dataset, format=driver, callback=_until_cancelled(job))
            band = dataset = None
    except UserError:
        job.check()
        raise
    finally:
        with quiet_gdal():
            band = dataset = None
        if tiff != path:
            Path(tiff).unlink(missing_ok=True)


def _create(path: str, grid: Grid, bands: int, dtype: Any, block: int, threads: int) -> Any:
    options = [
        "TILED=YES",
        f"BLOCKXSIZE={_BLOCK}",
        f"BLOCKYSIZE={block}",
        "INTERLEAVE=BAND",
        "PHOTOMETRIC=MINISBLACK",
        "COMPRESS=DEFLATE",
        "ZLEVEL=1",
        "BIGTIFF=IF_SAFER",
        f"NUM_THREADS={threads}",
    ]
    code = gdal_array.NumericTypeCodeToGDALTypeCode(dtype)
    dataset = gdal.GetDriverByName("GTiff").Create(
        path, grid.width, grid.height, bands, code, options
    )
    if grid.georeferenced:
        dataset.SetGeoTransform(grid.transform)
    if grid.crs:
        dataset.SetProjection(grid.crs)
    return dataset


def _until_cancelled(job: Job) -> Callable[..., int]:
    return lambda *_: int(not job.feedback.cancelled())
