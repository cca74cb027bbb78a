"""Write rasters as tiled, compressed GeoTIFF, or as ERDAS Imagine files converted from one.

The caller supplies a function that returns rows, so the raster never has to be in memory as a
whole. Label rasters (one band of 32-bit integers) bypass GDAL's slower compression: GDAL creates an
empty file, ``deflating.py`` compresses the tiles, and ``tiff.py`` inserts them.
"""

from __future__ import annotations

import traceback
from collections.abc import Iterable, Sequence
from itertools import chain
from pathlib import Path
from typing import Any, Callable

import numpy as np
from osgeo import gdal, gdal_array

from ..runtime import Job, Span, UserError, spans, tr
from .gdal_calls import gdal_errors, quiet_gdal
from .grid import Grid
from .tiff import TILE, fill_tiles

Rows = Callable[[int, int], np.ndarray]

_CHUNK_BYTES, _FLUSH_BYTES = 1 << 26, 1 << 22
# Formats that hold every value exactly. The empty suffix covers names that QGIS makes up.
_DRIVERS = {".tif": "GTiff", ".tiff": "GTiff", "": "GTiff", ".img": "HFA"}


def check_format(path: str) -> str:
    """Return the GDAL driver for ``path``, or raise ``UserError``. Call it before long work."""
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
    rows: Rows,
    job: Job,
    nodata: float | None = None,
    names: Sequence[str] = (),
    prepare: Callable[[gdal.Dataset], None] | None = None,
    cost: int = 1,
    explain: Callable[[str], str] | None = None,
) -> None:
    """Write the raster that ``rows(top, bottom)`` returns piece by piece.

    ``rows`` returns (rows, columns) or (rows, bands, columns), and is called from the job's
    threads. ``names`` are the band descriptions. ``prepare`` may add colours or metadata to the new
    dataset. ``cost`` is the number of input pixels behind one output pixel; a higher one makes each
    call ask for fewer rows. ``explain`` turns the reason for a failed write into the error message.
    """
    driver = check_format(path)
    tiff = path if driver == "GTiff" else f"{path}.tif"
    first = rows(0, 1)
    bands = first.shape[1] if first.ndim == 3 else 1
    dtype = np.dtype(np.uint8) if first.dtype == bool else first.dtype
    max_rows = _CHUNK_BYTES // (grid.width * max(bands * dtype.itemsize, cost))
    block = int(np.clip(max_rows // 16 * 16, 16, TILE))

    def default_message(reason: str) -> str:
        return tr("Cannot write '{name}'. {why}").format(name=Path(path).name, why=f"{reason}.")

    explain = explain or default_message
    # GDAL takes longer to write labels than the segmentation takes, and gains little from threads.
    are_labels, chunks = bands == 1 and dtype in (np.int32, np.uint32), spans(grid.height, block)
    dataset = None
    try:
        with gdal_errors(explain):
            dataset = _create(tiff, grid, bands, dtype, block, job.threads, are_labels)
            for index in range(bands):
                if nodata is not None:
                    dataset.GetRasterBand(index + 1).SetNoDataValue(nodata)
                if names:
                    dataset.GetRasterBand(index + 1).SetDescription(names[index])
            if prepare is not None:
                prepare(dataset)
        if not are_labels:
            parts = job.map(lambda span: rows(*span).astype(dtype, copy=False), chunks)
            _write_blocks(dataset, zip(chunks, parts), explain)
        with gdal_errors(explain):
            dataset.FlushCache()
            dataset = None
        if are_labels:
            _write_labels(tiff, rows, chunks, block, job, explain)
        if tiff != path:
            with gdal_errors(explain):
                dataset = gdal.OpenEx(tiff, open_options=["GEOREF_SOURCES=PAM,INTERNAL"])
                gdal.Translate(path, dataset, format=driver, callback=_until_cancelled(job))
                dataset = None
    except BaseException as error:
        # A traceback's frames hold the dataset open, and Windows deletes no open file.
        with quiet_gdal():
            dataset = None
            traceback.clear_frames(error.__traceback__)
        if isinstance(error, UserError):
            job.check()
        raise
    finally:
        if tiff != path:
            Path(tiff).unlink(missing_ok=True)
            Path(f"{tiff}.aux.xml").unlink(missing_ok=True)


def _write_blocks(
    dataset: gdal.Dataset, parts: Iterable[tuple[Span, np.ndarray]], explain: Callable[[str], str]
) -> None:
    """Write rows through GDAL, which compresses them."""
    waiting = 0
    for (top, _), part in parts:
        with gdal_errors(explain):
            part = part.reshape(len(part), dataset.RasterCount, dataset.RasterXSize)
            for index in range(dataset.RasterCount):
                dataset.GetRasterBand(index + 1).WriteArray(part[:, index], 0, top)
            # Blocks are compressed, on all threads, when they leave GDAL's cache.
            waiting += part.nbytes
            if waiting >= _FLUSH_BYTES:
                dataset.FlushCache()
                waiting = 0


def _write_labels(
    path: str, rows: Rows, chunks: list[Span], block: int, job: Job, explain: Callable[[str], str]
) -> None:
    """Compress label tiles on the job's threads, and insert them into the empty file."""
    from .deflating import deflate_tiles  # the plugin loads without Numba

    def compress(span: Span) -> list[bytes]:
        return deflate_tiles(rows(*span).reshape(span[1] - span[0], -1), block)

    try:
        fill_tiles(path, chain.from_iterable(job.map(compress, chunks)))
    except OSError as error:
        raise UserError(explain(error.strerror or str(error))) from error


def _create(
    path: str, grid: Grid, bands: int, dtype: Any, block: int, threads: int, sparse: bool
) -> Any:
    """Create an empty GeoTIFF with tiles of ``block`` rows. A ``sparse`` one gets no tiles."""
    options = [
        "TILED=YES",
        f"BLOCKXSIZE={TILE}",
        f"BLOCKYSIZE={block}",
        "INTERLEAVE=BAND",
        "PHOTOMETRIC=MINISBLACK",
        "COMPRESS=DEFLATE",
        "ZLEVEL=1",
        "BIGTIFF=IF_SAFER",
        "ENDIANNESS=LITTLE",
        "SPARSE_OK=TRUE" if sparse else f"NUM_THREADS={threads}",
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
    """Return a GDAL progress callback that stops the operation when the job is cancelled."""
    return lambda *_: int(not job.feedback.cancelled())
