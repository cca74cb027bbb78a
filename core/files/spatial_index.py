"""A GeoPackage's spatial index, built as a step of its own so that it can be cancelled."""

from __future__ import annotations

from concurrent.futures import ThreadPoolExecutor, wait
from typing import Callable

from osgeo import gdal

from ..raster.gdal_calls import gdal_errors
from ..runtime import Job


def build_index(path: str, explain: Callable[[str], str], job: Job) -> None:
    """Index the file's only layer. ``explain`` words GDAL's reason for a failure."""
    with gdal_errors(explain):
        dataset = gdal.OpenEx(path, gdal.OF_VECTOR | gdal.OF_UPDATE)
        layer = dataset.GetLayer(0)
        names = [name.replace("'", "''") for name in (layer.GetName(), layer.GetGeometryColumn())]

    def build() -> None:
        with gdal_errors(explain):
            result = dataset.ExecuteSQL("SELECT CreateSpatialIndex('{}', '{}')".format(*names))
            dataset.ReleaseResultSet(result)

    try:
        with ThreadPoolExecutor(1) as pool:
            building = pool.submit(build)
            while not wait([building], 0.05).done:
                if job.feedback.cancelled():
                    dataset.AbortSQL()
        job.check()
        building.result()
    finally:
        # Closed now, not when a traceback lets go of it: the file is about to be moved or deleted.
        layer = dataset = None
