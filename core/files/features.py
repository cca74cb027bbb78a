"""Finish a vector file: build its spatial index, and check that it has all of its features."""

from __future__ import annotations

from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress

from osgeo import gdal

from ..raster.gdal_calls import gdal_errors
from ..runtime import Job, UserError, tr
from .failures import cannot_write


def check_count(path: str, count: int, name: str) -> None:
    """Raise UserError if the file at ``path`` has fewer than ``count`` features.

    QGIS does not report a failure to write a file's last features. ``name`` is used in the message.
    """
    found = -1
    with suppress(UserError), gdal_errors(str):
        dataset = gdal.OpenEx(path, gdal.OF_VECTOR | gdal.OF_VERBOSE_ERROR)
        found = _count_features(dataset) if dataset.GetLayerCount() else 0
    dataset = None
    # Some formats split multipart features, and some cannot be opened without a feature.
    if count and found < count:
        raise cannot_write(name, tr("the file is incomplete"), path)


def _count_features(dataset: gdal.Dataset) -> int:
    """Return the number of features in the first layer, or 0 for a truncated FlatGeobuf file."""
    count = dataset.GetLayer(0).GetFeatureCount()
    # FlatGeobuf writes its count before its features, so only the last of those proves it.
    if count > 0 and dataset.GetDriver().ShortName == "FlatGeobuf":
        with suppress(UserError), gdal_errors(str):
            if dataset.GetLayer(0).GetFeature(count - 1) is not None:
                return count
        return 0
    return count


def build_index(path: str, name: str, job: Job) -> None:
    """Build the spatial index of a GeoPackage's only layer, in a way that can be cancelled."""

    def explain(reason: str) -> str:
        return str(cannot_write(name, reason, path))

    with gdal_errors(explain):
        dataset = gdal.OpenEx(path, gdal.OF_VECTOR | gdal.OF_UPDATE | gdal.OF_VERBOSE_ERROR)
        if not dataset.GetLayerCount():
            raise cannot_write(name, tr("the file is incomplete"), path)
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
