"""Between QGIS's features and the core's snapping."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsFeatureRequest,
    QgsGeometry,
    QgsPointXY,
    QgsProcessingFeatureSource,
    QgsRectangle,
    QgsWkbTypes,
)

from ...core.runtime import Job, UserError, tr
from .vectors import VectorInput, plain_geometry

if TYPE_CHECKING:
    from ...core.snapping.tracks import OutlineBatch

_BATCH = 5000


class OutlineInput:
    """Lines with a strength. Make it in the main thread."""

    def __init__(self, layer: VectorInput) -> None:
        self._layer, self.crs = layer, layer.crs
        fields = layer.source.fields()
        self._field = fields.lookupField("strength")
        if self._field < 0 or not fields.at(self._field).isNumeric():
            raise UserError(
                tr(
                    "'{name}' has no number field called strength. Choose a result of 'Outlines "
                    "for digitizing', or add that field with values from 0 to 1."
                ).format(name=layer.name)
            )
        if not layer.source.featureCount():
            raise UserError(
                tr(
                    "'{name}' has no outlines. Make them again with a lower minimum strength, or "
                    "untick 'Selected features only'."
                ).format(name=layer.name)
            )

    def within(
        self, crs: QgsCoordinateReferenceSystem, job: Job, box: np.ndarray, least: float
    ) -> Iterator[OutlineBatch]:
        """Those in the box and at least this strong, in ``crs``. Drives the step's progress."""
        source, transform = self._layer.source, self._layer.transform_to(crs)
        request = QgsFeatureRequest().setSubsetOfAttributes([self._field])
        request.setFilterRect(_untransformed(QgsRectangle(*box.tolist()), transform))
        unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
        total = max(source.featureCount(), 1)
        lines: list[bytes] = []
        strengths: list[float] = []
        for index, feature in enumerate(source.getFeatures(request, unchecked)):
            if not index % 256:
                job.advance(min(index / total, 1))
            strength = feature.attribute(self._field)
            if not isinstance(strength, (int, float)) or not strength > 0 or strength < least:
                continue
            if strength > 1:
                raise UserError(
                    tr(
                        "'{name}' has a strength of {value:g}. Rescale that field to run from 0 "
                        "to 1."
                    ).format(name=self._layer.name, value=strength)
                )
            for line in _single_lines(feature.geometry(), transform):
                lines.append(line.asWkb().data())
                strengths.append(strength)
            if len(lines) >= _BATCH:
                yield lines, strengths
                lines, strengths = [], []
        if lines:
            yield lines, strengths


def flat_wkb(geometry: QgsGeometry) -> bytes:
    """Without curves, Z or M; empty if there is no geometry."""
    flat = plain_geometry(geometry, None, repair=False)
    return b"" if flat is None else bytes(flat.asWkb().data())


def rerouted(original: QgsGeometry, wkb: bytes) -> QgsGeometry:
    """The new geometry, with the Z and M of the nearest place on the original."""
    geometry, kind = QgsGeometry(), original.wkbType()
    geometry.fromWkb(wkb)
    if not (QgsWkbTypes.hasZ(kind) or QgsWkbTypes.hasM(kind)):
        return geometry
    original = QgsGeometry(original.constGet().segmentize())
    shape = geometry.get()
    if QgsWkbTypes.hasZ(kind):
        shape.addZValue()
    if QgsWkbTypes.hasM(kind):
        shape.addMValue()
    for number in range(shape.nCoordinates()):
        vertex = geometry.vertexIdFromVertexNr(number)[1]
        point = shape.vertexAt(vertex)
        _, nearest, after, _ = original.closestSegmentWithContext(QgsPointXY(point), 1e-30)
        start, end = original.vertexAt(after - 1), original.vertexAt(after)
        share = start.distance(nearest.x(), nearest.y()) / (start.distance(end) or 1)
        point.setZ(start.z() + share * (end.z() - start.z()))
        point.setM(start.m() + share * (end.m() - start.m()))
        shape.moveVertex(vertex, point)
    return geometry


def _single_lines(
    geometry: QgsGeometry, transform: QgsCoordinateTransform | None
) -> list[QgsGeometry]:
    if transform is None and geometry.wkbType() == QgsWkbTypes.Type.LineString:
        return [geometry]
    plain = plain_geometry(geometry, transform, repair=False)
    parts = [] if plain is None else plain.asGeometryCollection()
    return [part for part in parts if part.wkbType() == QgsWkbTypes.Type.LineString]


def _untransformed(box: QgsRectangle, transform: QgsCoordinateTransform | None) -> QgsRectangle:
    """The box in the transform's source CRS; a null one, which filters nothing, if it has none."""
    if transform is None:
        return box
    backwards = QgsCoordinateTransform(
        transform.destinationCrs(), transform.sourceCrs(), transform.context()
    )
    try:
        return backwards.transformBoundingBox(box)
    except QgsCsException:
        return QgsRectangle()
