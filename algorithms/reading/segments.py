"""Given segments, as polygons or as a label raster, in batches."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, NamedTuple

from qgis.core import QgsGeometry, QgsProcessingContext, QgsWkbTypes

from ...core.raster.grid import Grid
from ...core.runtime import Job
from .copies import FeatureCopy
from .crs import Frame
from .placing import Placement, placement
from .rasters import RasterInput
from .vectors import VectorInput, plain_geometry

if TYPE_CHECKING:
    from ...core.labels.division import Division
    from ...core.raster.pixels import Pixels

_BATCH = 4096
_BATCH_PIXELS = 1 << 22
_POLYGONAL = 3, 6  # in WKB


class Batch(NamedTuple):
    """Segments as they are stored, and their WKB in the image's CRS: empty if they have none."""

    geometries: list[QgsGeometry]
    rows: list[list[Any]]
    shapes: list[bytes]


class SegmentsInput:
    """Make it in ``resolve``. ``crs`` is the image's."""

    def __init__(
        self, layer: RasterInput | VectorInput, crs: Frame, context: QgsProcessingContext
    ) -> None:
        self.layer, self.name = layer, layer.name
        self._crs, self._transform_context = crs, context.transformContext()

    def division(self, pixels: Pixels, job: Job) -> Division:
        from ...core.labels.division import from_polygons, from_raster

        if isinstance(self.layer, RasterInput):
            return from_raster(self.layer.open(job), pixels.grid, pixels.valid, job)
        self.copy = FeatureCopy(job)  # in the order of the division's segments

        def shapes() -> Iterator[list[bytes]]:
            for batch in self.batches(pixels.grid, job):
                for geometry, row in zip(batch.geometries, batch.rows):
                    self.copy.add(geometry, row)
                yield batch.shapes

        return from_polygons(shapes(), self.name, pixels, job)

    def batches(self, grid: Grid, job: Job) -> Iterator[Batch]:
        """Each is quick to measure on ``grid``. Drives the current step's progress."""
        _, xx, xy, _, yx, yy = grid.transform
        most, batch, area = _BATCH_PIXELS * abs(xx * yy - xy * yx), Batch([], [], []), 0.0
        transform = placement(self.layer.crs, self._crs, self._transform_context)
        needed = transform if transform.needed() else None
        if isinstance(self.layer, VectorInput):
            needed = self.layer.transform_to(self._crs)
        for geometry, row in self._stored(job):
            shape, size = polygon_wkb(geometry, needed)
            batch.geometries.append(geometry)
            batch.rows.append(row)
            batch.shapes.append(shape)
            area += size
            if len(batch.rows) == _BATCH or area > most:
                yield batch
                batch, area = Batch([], [], []), 0.0
        if batch.rows:
            yield batch

    def _stored(self, job: Job) -> Iterator[tuple[QgsGeometry, list[Any]]]:
        """A label raster is traced on its own pixels, and its rows hold the label."""
        if isinstance(self.layer, VectorInput):
            for feature in self.layer.features(job):
                yield feature.geometry(), feature.attributes()
            return
        from ...core.geometry.polygons import polygons
        from ...core.labels.division import from_raster

        raster = self.layer.open(job)
        with job.step(0.1):
            division = from_raster(raster, raster.grid, None, job)
        with job.step(0.9):
            for labels, shapes in polygons(division.labels, raster.grid, job, multipart=True):
                for key, wkb in zip(division.names(labels - 1).tolist(), shapes):
                    geometry = QgsGeometry()
                    geometry.fromWkb(wkb)
                    yield geometry, [key]


def polygon_wkb(geometry: QgsGeometry, transform: Placement | None) -> tuple[bytes, float]:
    """Flat WKB of a geometry's polygons, or empty bytes, and the area of the box around them."""
    wkb = b"" if transform else geometry.asWkb().data()
    # Most need no more than this, and the general way takes as long as measuring them.
    if wkb[1:5] not in (b"\3\0\0\0", b"\6\0\0\0") or not geometry.boundingBox().isFinite():
        geometry = plain_geometry(geometry, transform, repair=False)
        if geometry is None:
            return b"", 0
        geometry.convertGeometryCollectionToSubclass(QgsWkbTypes.GeometryType.PolygonGeometry)
        wkb = geometry.asWkb().data()
    return (wkb, geometry.boundingBox().area()) if wkb and wkb[1] in _POLYGONAL else (b"", 0)
