"""Vector layers as input to the core."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsFeature,
    QgsFeatureRequest,
    QgsGeometry,
    QgsProcessingContext,
    QgsProcessingFeatureSource,
    QgsRectangle,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...core.runtime import Job, UserError, tr
from .crs import known_crs


class VectorInput:
    """A feature source whose geometries come flat, straight, valid and in the CRS asked for."""

    def __init__(
        self,
        source: QgsProcessingFeatureSource,
        context: QgsProcessingContext,
        layer: QgsVectorLayer | None,
    ) -> None:
        self.source = source
        self.layer = layer  # None for a selection; only for use in the main thread
        self.name = source.sourceName()
        self.crs = known_crs(source.sourceCrs())
        self._transform_context = context.transformContext()

    def features(self, job: Job, near: QgsRectangle | None = None) -> Iterator[QgsFeature]:
        """Every feature as it is stored, or those ``near`` a box. Drives the step's progress."""
        request = QgsFeatureRequest() if near is None else QgsFeatureRequest(near)
        total = max(self.source.featureCount(), 1)
        unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
        for index, feature in enumerate(self.source.getFeatures(request, unchecked)):
            if not index % 64:
                job.advance(min(index / total, 1))
            yield feature

    def shapes(
        self, crs: QgsCoordinateReferenceSystem, job: Job, repair: bool = True
    ) -> Iterator[tuple[QgsFeature, QgsGeometry]]:
        """Features with their 2D geometry in ``crs``; those without one are counted and skipped.

        ``repair`` makes invalid polygons valid; leave it off where only the rings matter. A layer
        without a usable geometry is an error.
        """
        transform = self.transform_to(crs)
        used = skipped = 0
        for feature in self.features(job):
            geometry = plain_geometry(feature.geometry(), transform, repair)
            if geometry is None:
                skipped += 1
            else:
                used += 1
                yield feature, geometry
        self.account_for(used, skipped, job)

    def polygons(
        self, crs: QgsCoordinateReferenceSystem, job: Job, repair: bool = False
    ) -> Iterator[QgsGeometry]:
        """Burning needs no ``repair``. A script can pass another kind of layer: an error."""
        for _, geometry in self.shapes(crs, job, repair):
            if geometry.type() != QgsWkbTypes.GeometryType.PolygonGeometry:
                raise UserError(
                    tr("'{name}' holds lines or points. Choose a layer of polygons.").format(
                        name=self.name
                    )
                )
            yield geometry

    def vertices(self, crs: QgsCoordinateReferenceSystem, job: Job) -> np.ndarray:
        """A row of feature id, x and y for each."""
        with job.step(0.01):
            shapes = ((feature.id(), shape) for feature, shape in self.shapes(crs, job))
            return np.array([(key, at.x(), at.y()) for key, one in shapes for at in one.vertices()])

    def account_for(self, used: int, skipped: int, job: Job) -> None:
        if not used:
            raise UserError(
                tr(
                    "'{name}' has no usable geometry. Choose a layer with features, check its "
                    "CRS, and select some if 'Selected features only' is ticked."
                ).format(name=self.name)
            )
        if skipped:
            job.feedback.warn(
                tr(
                    "Skipped {count} features of '{name}' that are empty or cannot be reprojected."
                ).format(count=skipped, name=self.name)
            )

    def transform_to(self, crs: QgsCoordinateReferenceSystem) -> QgsCoordinateTransform | None:
        """None if the coordinates stay as they are, as they do when either CRS is unknown."""
        if not crs.isValid() or not self.crs.isValid() or crs == self.crs:
            return None
        return QgsCoordinateTransform(self.crs, crs, self._transform_context)


def straight(geometry: QgsGeometry) -> QgsGeometry:
    """A copy without curves. convertToStraightSegment would keep a curve type that has none."""
    curved = not geometry.isNull() and QgsWkbTypes.isCurvedType(geometry.wkbType())
    return QgsGeometry(geometry.constGet().segmentize() if curved else geometry)


def plain_geometry(
    geometry: QgsGeometry, transform: QgsCoordinateTransform | None, repair: bool = True
) -> QgsGeometry | None:
    """A copy without curves, Z or M, transformed and repaired; None if nothing is left."""
    if geometry.isNull() or geometry.isEmpty():
        return None
    geometry, kind = straight(geometry), geometry.wkbType()
    if QgsWkbTypes.hasZ(kind) or QgsWkbTypes.hasM(kind):
        geometry.get().dropZValue()
        geometry.get().dropMValue()
    if transform is not None:
        try:
            geometry.transform(transform)
        except QgsCsException:
            return None
    if not geometry.boundingBox().isFinite():
        return None
    polygon = QgsWkbTypes.GeometryType.PolygonGeometry
    if repair and geometry.type() == polygon and not geometry.isGeosValid():
        geometry = geometry.makeValid()
        geometry.convertGeometryCollectionToSubclass(polygon)
        if geometry.type() != polygon:
            return None
    return None if geometry.isEmpty() else geometry
