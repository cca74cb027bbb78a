"""Read the lines and polygons that the accuracy tools compare.

Lines are measured in a ``Plane``, a local coordinate system in metres. Importing this module
requires Numba.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsRectangle, QgsWkbTypes

from ...core.accuracy.lines.buffering import SAME_LINE, AreaOfInterest
from ...core.accuracy.segments.gridding import PolygonLayer
from ...core.geometry.linework import Linework
from ...core.geometry.plane import LocalPlane, local_plane
from ...core.runtime import Job
from .crs import crs_to_wkt
from .vectors import VectorInput, plain_geometry

# About this many reference features are sampled to choose the plane.
_SAMPLE_SIZE = 2000
_LINEAR_2D_TYPES = (
    QgsWkbTypes.Type.Polygon,
    QgsWkbTypes.Type.MultiPolygon,
    QgsWkbTypes.Type.LineString,
    QgsWkbTypes.Type.MultiLineString,
)


def read_lines(
    layer: VectorInput, crs: QgsCoordinateReferenceSystem, plane: LocalPlane, job: Job
) -> Linework:
    """Return the layer's lines and polygon rings. ``crs`` is the map CRS of ``plane``."""
    lines = Linework(plane, job)
    transform = layer.transform_to(crs)

    def wkb() -> Iterator[bytes]:
        for feature in layer.features(job):
            geometry = feature.geometry()
            # Most geometries need nothing done, and checking them would take half of the time.
            if transform is not None or geometry.wkbType() not in _LINEAR_2D_TYPES:
                geometry = plain_geometry(geometry, transform, repair=False)
            if geometry is None:
                skipped.append(feature.id())
            else:
                yield geometry.asWkb().data()

    skipped: list[int] = []
    lines.add_wkb(wkb())
    layer.account_for(len(lines.runs), len(skipped), job)
    return lines


def read_region(
    layer: VectorInput, crs: QgsCoordinateReferenceSystem, plane: LocalPlane, job: Job
) -> QgsGeometry:
    """Return the union of the polygons, buffered slightly so that lines on its edge are inside."""
    start, end = plane.to_map(np.array([[0, 0], [SAME_LINE, 0]]))
    united = QgsGeometry.unaryUnion(list(layer.polygons(crs, job, repair=True)))
    return united.buffer(float(np.hypot(*(end - start))), 1)


def to_evaluation_area(region: QgsGeometry, plane: LocalPlane, job: Job) -> AreaOfInterest:
    """Convert a polygon in the plane's map CRS to the area within which lines are evaluated."""
    rings = Linework(plane, job)
    if not region.isEmpty():
        rings.add_wkb([region.forceRHR().asWkb().data()])
    return AreaOfInterest.from_rings(rings, job)


def read_polygons(layer: VectorInput, crs: QgsCoordinateReferenceSystem, job: Job) -> PolygonLayer:
    """Return the layer's polygons in ``crs`` as WKB, with their bounding boxes and areas."""
    wkb, sizes = [], []
    for geometry in layer.polygons(crs, job):
        box = geometry.boundingBox()
        wkb.append(geometry.asWkb().data())
        sizes.append((*corners_of(box), geometry.area() or box.area() or 1))
    table = np.array(sizes)
    extent = np.append(table[:, :2].min(axis=0), table[:, 2:4].max(axis=0))
    return PolygonLayer(wkb, extent, table[:, :4], table[:, 4])


def plane_for(
    reference: VectorInput, outlines: VectorInput, crs: QgsCoordinateReferenceSystem, job: Job
) -> LocalPlane:
    """Return a local plane in which lengths are accurate around the reference features."""
    transform = reference.transform_to(crs)
    stride = max(reference.source.featureCount() // _SAMPLE_SIZE, 1)
    corners: list[float] = []
    with job.step(0.3):
        for index, feature in enumerate(reference.features(job)):
            if index % stride and corners:
                continue
            geometry = plain_geometry(feature.geometry(), transform, repair=False)
            if geometry is not None:
                corners += corners_of(geometry.boundingBox())
    reference.account_for(len(corners), 0, job)
    extent = outlines.crs.box
    others = corners_of(extent) if extent.isFinite() and not extent.isNull() else corners[:2]
    return local_plane(crs_to_wkt(crs), np.reshape(corners, (-1, 2)), np.reshape(others, (-1, 2)))


def corners_of(box: QgsRectangle) -> list[float]:
    """Return the box as [x min, y min, x max, y max]."""
    return [box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()]
