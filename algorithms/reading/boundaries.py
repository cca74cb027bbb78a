"""Layers as the lines and polygons that accuracy is measured on. It needs Numba."""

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

_MOST_PLACES = 2000
_PLAIN = (
    QgsWkbTypes.Type.Polygon,
    QgsWkbTypes.Type.MultiPolygon,
    QgsWkbTypes.Type.LineString,
    QgsWkbTypes.Type.MultiLineString,
)


def read_lines(
    layer: VectorInput, crs: QgsCoordinateReferenceSystem, plane: LocalPlane, job: Job
) -> Linework:
    """The layer's lines and rings. ``crs`` is the plane's."""
    lines = Linework(plane, job)
    transform = layer.transform_to(crs)

    def wkb() -> Iterator[bytes]:
        for feature in layer.features(job):
            geometry = feature.geometry()
            # Most geometries need nothing done, and checking them would take half of the time.
            if transform is not None or geometry.wkbType() not in _PLAIN:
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
    """The polygons as one, a little wider so that lines along its edge are inside."""
    start, end = plane.to_map(np.array([[0, 0], [SAME_LINE, 0]]))
    united = QgsGeometry.unaryUnion(list(layer.polygons(crs, job, repair=True)))
    return united.buffer(float(np.hypot(*(end - start))), 1)


def to_evaluation_area(region: QgsGeometry, plane: LocalPlane, job: Job) -> AreaOfInterest:
    rings = Linework(plane, job)
    if not region.isEmpty():
        rings.add_wkb([region.forceRHR().asWkb().data()])
    return AreaOfInterest.from_rings(rings, job)


def read_polygons(layer: VectorInput, crs: QgsCoordinateReferenceSystem, job: Job) -> PolygonLayer:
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
    """A plane that is true along the reference."""
    transform = reference.transform_to(crs)
    every = max(reference.source.featureCount() // _MOST_PLACES, 1)
    places: list[float] = []
    with job.step(0.3):
        for index, feature in enumerate(reference.features(job)):
            if index % every and places:
                continue
            geometry = plain_geometry(feature.geometry(), transform, repair=False)
            if geometry is not None:
                places += corners_of(geometry.boundingBox())
    reference.account_for(len(places), 0, job)
    extent = outlines.crs.box
    others = corners_of(extent) if extent.isFinite() and not extent.isNull() else places[:2]
    return local_plane(crs_to_wkt(crs), np.reshape(places, (-1, 2)), np.reshape(others, (-1, 2)))


def corners_of(box: QgsRectangle) -> list[float]:
    return [box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()]
