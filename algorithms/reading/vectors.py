"""Read QGIS vector layers as geometries that the core can use.

The core takes 2D geometries without curves, in the CRS of the image. This module converts,
reprojects and repairs them, and warns of the features that cannot be used. A "turn" is the width of
360° of longitude in map units.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFeatureRequest,
    QgsGeometry,
    QgsProcessingContext,
    QgsProcessingFeatureSource,
    QgsRectangle,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...core.raster.credentials import safe_name
from ...core.raster.crs import overlapping_turns
from ...core.runtime import Job, UserError, tr
from .coordinates import check_coordinates, discarded_lines, has_bad_vertex, stated_extent
from .crs import LayerCrs, is_box, known_crs
from .reprojection import GeometryTransform, segmentize, transform_between

__all__ = ["VectorInput", "plain_geometry", "segmentize"]

_MOST_LISTED = 5


class VectorInput:
    """Wraps a feature source, and yields valid, linear 2D geometries in a requested CRS.

    Create it in the main thread. ``whole`` is False if ``source`` is only a part of ``layer``.
    """

    def __init__(
        self,
        source: QgsProcessingFeatureSource,
        context: QgsProcessingContext,
        layer: QgsVectorLayer | None,
        whole: bool = True,
    ) -> None:
        self.layer = layer if whole else None  # only for use in the main thread
        self.name = safe_name(source.sourceName(), "" if layer is None else layer.source())
        extent = stated_extent(source)
        self.crs = LayerCrs(known_crs(source.sourceCrs()), extent)
        self.source: Any = _WrappingSource(source, self.crs) if self.crs.turn else source
        self._transform_context = context.transformContext()
        self._text_uri = (
            layer.source() if layer is not None and layer.providerType() == "delimitedtext" else ""
        )
        # Coordinates in a text file may be mistyped, and the extent may then be silently wrong.
        is_text = bool(self._text_uri) or (layer is not None and layer.storageType() == "CSV")
        self._needs_scan = extent is None or is_text
        self._unusable: list[int] = []  # feature ids
        self._usable: int | None = None  # known after a scan

    def check_coordinates(self, job: Job) -> None:
        """Warn of rows without usable coordinates, and refuse a layer that has only those."""
        self._scan(job)
        discarded = discarded_lines(self._text_uri, job) if self._text_uri else []
        if rows := sorted([*self._unusable, *discarded]):
            if self._unusable and self._usable == 0:
                raise UserError(self._unusable_message(rows))
            job.feedback.warn(self._unusable_message(rows))

    def _unusable_message(self, rows: list[int]) -> str:
        listed = ", ".join(map(str, rows[:_MOST_LISTED])) + ", …" * (len(rows) > _MOST_LISTED)
        where = tr("lines {numbers}") if self._text_uri else tr("feature ids {numbers}")
        return tr(
            "{count} rows of '{name}' have missing, unreadable or infinite coordinates, and cannot "
            "be used ({where}). Correct them, or check the coordinate fields, the geometry type "
            "and the decimal separator that the layer was added with."
        ).format(count=len(rows), name=self.name, where=where.format(numbers=listed))

    def _scan(self, job: Job) -> None:
        """Read all features once to find the true extent, if the stated one is not reliable."""
        if self._needs_scan:
            with job.step(0):
                self.crs.box, self._usable, self._unusable = check_coordinates(self.features(job))
            self._needs_scan = False

    def features(self, job: Job, near: QgsRectangle | None = None) -> Iterator[QgsFeature]:
        """Yield every feature, or those that intersect the box ``near``.

        They are as stored, except that one with unusable coordinates has no geometry.
        """
        request = QgsFeatureRequest() if near is None else QgsFeatureRequest(near)
        total = max(self.source.featureCount(), 1)
        unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
        cleared, suspect = [], self._needs_scan or bool(self._unusable)
        for index, feature in enumerate(self.source.getFeatures(request, unchecked)):
            if not index % 64:
                job.advance(min(index / total, 1))
            if has_bad_vertex(feature.geometry(), suspect):
                feature.clearGeometry()
                cleared.append(feature.id())
            yield feature
        # The layer's extent does not show NaN, and a stored extent may not show infinity either.
        if cleared and not suspect:
            self._unusable = cleared
            job.feedback.warn(self._unusable_message(cleared))

    def shapes(
        self, crs: QgsCoordinateReferenceSystem, job: Job, repair: bool = True
    ) -> Iterator[tuple[QgsFeature, QgsGeometry]]:
        """Yield each feature with its 2D geometry in ``crs``, and warn of those that have none.

        ``repair`` makes invalid polygons valid; turn it off where only the rings matter. A layer
        without any usable geometry raises UserError.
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
        """Yield the polygons in ``crs``. They need no ``repair`` if they are only rasterized.

        Lines or points, which a script can pass for a polygon parameter, raise UserError.
        """
        for _, geometry in self.shapes(crs, job, repair):
            if geometry.type() != QgsWkbTypes.GeometryType.PolygonGeometry:
                raise UserError(
                    tr("'{name}' holds lines or points. Choose a layer of polygons.").format(
                        name=self.name
                    )
                )
            yield geometry

    def vertices(self, crs: QgsCoordinateReferenceSystem, job: Job) -> np.ndarray:
        """Return an (n, 3) array with the feature id, x and y of every vertex.

        Serial numbers from 1 replace the ids if those are not reliable.
        """
        reliable = self.check_ids(job)
        with job.step(0.01):
            rows = [
                (feature.id() if reliable else number, point.x(), point.y())
                for number, (feature, shape) in enumerate(self.shapes(crs, job), 1)
                for point in shape.vertices()
            ]
        return np.array(rows)

    def check_ids(self, job: Job, near: QgsRectangle | None = None) -> bool:
        """Return whether the feature ids are unique and the same in two passes, and warn if not."""

        def reading() -> list[tuple[int, int]]:
            features = self.features(job, near)
            return sorted((each.id(), hash(each.geometry().asWkb().data())) for each in features)

        with job.step(0):
            first = reading()
            if len(dict(first)) == len(first) and reading() == first:
                return True
        job.feedback.warn(
            tr(
                "The feature ids of '{name}' are repeated or change between readings, so the "
                "result has serial numbers instead. To join it by id, save that layer as a "
                "GeoPackage first."
            ).format(name=self.name)
        )
        return False

    def account_for(self, used: int, skipped: int, job: Job) -> None:
        """Raise UserError if no feature was used, and warn of skipped ones not yet reported."""
        if not used:
            raise UserError(
                tr(
                    "'{name}' has no usable geometry. Choose a layer with features, check its "
                    "CRS, and select some if 'Selected features only' is ticked."
                ).format(name=self.name)
            )
        if skipped > len(self._unusable):
            job.feedback.warn(
                tr(
                    "Skipped {count} features of '{name}' that are empty or cannot be reprojected."
                ).format(count=skipped, name=self.name)
            )

    def transform_to(self, crs: QgsCoordinateReferenceSystem) -> GeometryTransform | None:
        """Return the transform for ``plain_geometry``, or None if no geometry would change."""
        found = transform_between(self.crs, crs, self._transform_context)
        return found if found.needed() or QgsWkbTypes.isCurvedType(self.source.wkbType()) else None

    def outline(self, crs: QgsCoordinateReferenceSystem) -> QgsGeometry | None:
        """Return the bounding box of the features as a polygon in ``crs``."""
        return box_outline(self.gathered(Job()).box, self.transform_to(crs))

    def gathered(self, job: Job) -> LayerCrs:
        """Return the layer's CRS, with a narrow extent for data that crosses the antimeridian.

        Features at 179° and -179° give an extent from 179° to 181°. That needs a gap of at least
        half a turn between the features; otherwise the extent is unchanged.
        """
        self._scan(job)
        turn, box = self.crs.turn, self.crs.box
        if not turn or not is_box(box) or box.width() <= turn / 2:
            return self.crs
        joining = self.transform_to(self.crs)
        with job.step(0):
            shapes = (plain_geometry(one.geometry(), joining, False) for one in self.features(job))
            boxes = (
                part.boundingBox()
                for shape in shapes
                if shape is not None
                for part in shape.asGeometryCollection()
            )
            ranges = sorted((one.xMinimum() % turn, one.width()) for one in boxes)
        if not ranges:
            return self.crs
        starts, widths = np.array(ranges).T
        ends = np.maximum.accumulate(starts + widths)
        gaps = np.append(starts[1:], starts[0] + turn) - np.maximum(ends, ends[-1] - turn)
        if gaps.max() < turn / 2:
            return self.crs
        west = starts[(gaps.argmax() + 1) % len(starts)]
        west -= turn * np.floor((west - box.xMinimum()) / turn + 1e-9)
        east = west + turn - gaps.max()
        return LayerCrs(self.crs, QgsRectangle(west, box.yMinimum(), east, box.yMaximum()))


class _WrappingSource:
    """Wraps a feature source, so that a filter box also matches longitudes a whole turn away."""

    def __init__(self, source: QgsProcessingFeatureSource, frame: LayerCrs) -> None:
        self._source, self._frame = source, frame

    def __getattr__(self, name: str) -> Any:
        return getattr(self._source, name)

    def getFeatures(self, request: QgsFeatureRequest | None = None, *flags: Any) -> Any:
        """Return the features, with the filter box shifted to the layer's range of longitudes."""
        request = QgsFeatureRequest() if request is None else QgsFeatureRequest(request)
        box, own, turn = QgsRectangle(request.filterRect()), self._frame.box, self._frame.turn
        if is_box(box):
            west, east = box.xMinimum(), box.xMaximum()
            held = (own.xMinimum(), own.xMaximum()) if is_box(own) else (-turn, turn)
            # A box that is reprojected across the antimeridian becomes nearly as wide as the map.
            shifts = [-turn, turn] if east - west > turn / 2 else []
            shifts = shifts or overlapping_turns((west, east), held, turn) or [0.0]
            box.setXMinimum(west + shifts[0])
            box.setXMaximum(east + shifts[-1])
            request.setFilterRect(box)
        return self._source.getFeatures(request, *flags)


def box_outline(box: QgsRectangle, transform: GeometryTransform | None) -> QgsGeometry | None:
    """Return a box as a transformed polygon, or None if it is empty or cannot be transformed."""
    if not is_box(box) or box.isEmpty():
        return None
    return plain_geometry(QgsGeometry.fromRect(box).densifyByCount(20), transform, repair=False)


def plain_geometry(
    geometry: QgsGeometry, transform: GeometryTransform | None, repair: bool = True
) -> QgsGeometry | None:
    """Return a transformed and repaired copy without curves, Z or M, or None if nothing is left."""
    if geometry.isNull() or geometry.isEmpty():
        return None
    unit = transform.source.unit if transform is not None and transform.source.isValid() else None
    geometry, kind = segmentize(geometry, unit), geometry.wkbType()
    if QgsWkbTypes.hasZ(kind) or QgsWkbTypes.hasM(kind):
        geometry.get().dropZValue()
        geometry.get().dropMValue()
    if not geometry.boundingBox().isFinite():
        return None
    if transform is not None and (geometry := transform.place(geometry)) is None:
        return None
    polygon = QgsWkbTypes.GeometryType.PolygonGeometry
    if repair and geometry.type() == polygon and not geometry.isGeosValid():
        # Part by part: repaired as a whole, the area in which two parts overlap would be lost.
        parts = [part.makeValid() for part in geometry.asGeometryCollection()]
        geometry = parts[0] if len(parts) == 1 else QgsGeometry.unaryUnion(parts)
        geometry.convertGeometryCollectionToSubclass(polygon)
        if geometry.type() != polygon:
            return None
    return None if geometry.isEmpty() else geometry
