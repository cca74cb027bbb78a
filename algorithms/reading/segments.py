"""Read existing segments, from a polygon layer or a label raster, for use on an image's grid.

A segment is any labelled area. The tools that describe, merge or classify segments read them here,
either in batches of polygons or rasterized all at once.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsGeometry,
    QgsProcessingContext,
    QgsRectangle,
    QgsWkbTypes,
)

from ...core.raster.crs import EQUAL_AREA
from ...core.raster.grid import Grid
from ...core.runtime import Job
from .copies import FeatureCopy
from .crs import LayerCrs
from .rasters import RasterInput
from .reprojection import GeometryTransform, transform_between
from .vectors import VectorInput, plain_geometry

if TYPE_CHECKING:
    from ...core.labels.segment_set import SegmentSet
    from ...core.raster.pixels import Pixels

# A batch ends at this many segments, or when their bounding boxes cover this many pixels.
_BATCH = 4096
_BATCH_PIXELS = 1 << 22
# A length in metres over which the scale of a projection can change noticeably.
_LARGE = 100_000
# The WKB type codes of Polygon and MultiPolygon.
_POLYGONAL = 3, 6


class SegmentBatch(NamedTuple):
    """Holds segments as they are stored, and their WKB in the image's CRS (empty if unusable)."""

    geometries: list[QgsGeometry]
    rows: list[list[Any]]
    shapes: list[bytes]


class SegmentsInput:
    """Reads a layer of segments. Create it in ``resolve``, with the image's CRS as ``crs``."""

    def __init__(
        self, layer: RasterInput | VectorInput, crs: LayerCrs, context: QgsProcessingContext
    ) -> None:
        self.layer, self.name = layer, layer.name
        self._crs, self._transform_context = crs, context.transformContext()
        self.label_type: type = int  # of a label raster's values, once it has been read

    def division(self, pixels: Pixels, job: Job, keep_features: bool = True) -> SegmentSet:
        """Return the segments as labels on the image's valid pixels.

        With ``keep_features``, a vector layer's features are stored in ``self.copy``. Otherwise a
        warning counts those that have no usable geometry.
        """
        from ...core.labels.segment_set import from_polygons, from_raster

        if isinstance(self.layer, RasterInput):
            return from_raster(self.layer.open(job), pixels.grid, pixels.valid, job)
        layer, self.copy = self.layer, FeatureCopy(job)  # in the order of the division's segments

        def shapes() -> Iterator[list[bytes]]:
            total = skipped = 0
            for batch in self.batches(pixels.grid, job):
                if keep_features:
                    for geometry, row in zip(batch.geometries, batch.rows):
                        self.copy.add(geometry, row)
                total, skipped = total + len(batch.shapes), skipped + batch.shapes.count(b"")
                yield batch.shapes
            if not keep_features:
                layer.account_for(total - skipped, skipped, job)

        return from_polygons(shapes(), self.name, pixels, job)

    def batches(self, grid: Grid, job: Job) -> Iterator[SegmentBatch]:
        """Yield the segments in batches that are small enough to measure quickly on ``grid``."""
        _, xx, xy, _, yx, yy = grid.transform
        most, batch, area = _BATCH_PIXELS * abs(xx * yy - xy * yx), SegmentBatch([], [], []), 0.0
        transform = transform_between(self.layer.crs, self._crs, self._transform_context)
        needed = transform if transform.needed() else None
        if isinstance(self.layer, VectorInput):
            needed = self.layer.transform_to(self._crs)
        for geometry, row in self._stored(job):
            shape, box = polygon_wkb(geometry, needed)
            batch.geometries.append(geometry)
            batch.rows.append(row)
            batch.shapes.append(shape)
            area += box.intersect(self._crs.box).area()
            if len(batch.rows) == _BATCH or area > most:
                yield batch
                batch, area = SegmentBatch([], [], []), 0.0
        if batch.rows:
            yield batch

    def equal_area_shapes(self, batch: SegmentBatch) -> list[bytes]:
        """Return WKB in ``EQUAL_AREA`` for the segments that the image's CRS may distort.

        Those are the large ones, and those that it cannot show. The others get empty bytes.
        """
        own, shapes = self.layer.crs, []
        if not own.isValid() or (own == self._crs and not own.turn):
            return [b""] * len(batch.shapes)
        for geometry, shape in zip(batch.geometries, batch.shapes):
            box = geometry.boundingBox()
            usual = shape and max(box.width(), box.height()) * own.unit < _LARGE
            shapes.append(b"" if usual else polygon_wkb(geometry, self._to_equal_area)[0])
        return shapes

    @cached_property
    def _to_equal_area(self) -> GeometryTransform:
        # The extent is shrunk to keep the transform's test lines away from the edge of a world map,
        # where a jump in x would make it add a vertex every few metres.
        source = LayerCrs(self.layer.crs, self.layer.crs.box.scaled(0.8))
        target = LayerCrs(QgsCoordinateReferenceSystem(EQUAL_AREA), pixel=_LARGE / 100)
        return transform_between(source, target, self._transform_context)

    def _stored(self, job: Job) -> Iterator[tuple[QgsGeometry, list[Any]]]:
        """Yield each segment's geometry and attributes in the layer's own CRS.

        A label raster is polygonized on its own grid, and its only attribute is the label.
        """
        if isinstance(self.layer, VectorInput):
            for feature in self.layer.features(job):
                yield feature.geometry(), feature.attributes()
            return
        from ...core.geometry.polygons import polygons
        from ...core.labels.segment_set import from_raster

        raster = self.layer.open(job)
        with job.step(0.1):
            division = from_raster(raster, raster.grid, None, job)
        self.label_type = division.name_type
        with job.step(0.9):
            for labels, shapes in polygons(division.labels, raster.grid, job, multipart=True):
                for key, wkb in zip(division.names(labels - 1).tolist(), shapes):
                    geometry = QgsGeometry()
                    geometry.fromWkb(wkb)
                    yield geometry, [key]


def polygon_wkb(
    geometry: QgsGeometry, transform: GeometryTransform | None
) -> tuple[bytes, QgsRectangle]:
    """Return a geometry's polygons as valid 2D WKB or empty bytes, and their bounding box."""
    wkb = b"" if transform else geometry.asWkb().data()
    # Most polygons are valid and 2D already, and converting takes as long as measuring them.
    flat = wkb[1:5] in (b"\3\0\0\0", b"\6\0\0\0")
    if not (flat and geometry.boundingBox().isFinite() and geometry.isGeosValid()):
        geometry = plain_geometry(geometry, transform)
        if geometry is None:
            return b"", QgsRectangle()
        geometry.convertGeometryCollectionToSubclass(QgsWkbTypes.GeometryType.PolygonGeometry)
        wkb = geometry.asWkb().data()
    return wkb if wkb and wkb[1] in _POLYGONAL else b"", geometry.boundingBox()
