"""Reproject geometries into another layer's coordinates without changing their shape.

Transforming only the vertices is not enough. Long edges bend, so they are densified first.
Longitudes may run from -180 to 180 or from 0 to 360, and a geometry may cross the antimeridian. A
regional projection may also put a polygon from the far side of the globe onto the target.

A "turn" is the width of 360° of longitude in map units, or 0 for a CRS that does not wrap.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsGeometry,
    QgsLineString,
    QgsPointXY,
    QgsPolygon,
    QgsRectangle,
    QgsWkbTypes,
)

from ...core.raster.crs import nearest_turn
from .crs import METRES_PER_DEGREE, LayerCrs, is_box

# The maximum distance in metres between an arc or a bent edge and the line segments that replace
# it. It is below 1 mm, within which two lines count as the same.
_TOLERANCE = 0.0009
# On a target with large pixels, bent edges may be off by this fraction of a pixel instead.
_PIXEL_SHARE = 0.001
_MOST_ADDED_VERTICES = 50_000
# The limits of the vertex spacing for densifying, and the length of the test lines that measure the
# bending. They are in metres, and were chosen empirically.
_SHORTEST_STEP, _LONGEST_STEP, _PROBE = 20.0, 1e6, 2000.0
# Rough sizes in metres of a continent, and of a shape too large for a regional projection.
_CONTINENT, _HUGE = 3e6, 12e6
# In turns. A longer edge may be meant to go the short way round, across the antimeridian.
_JUMP = 340 / 360


def segmentize(geometry: QgsGeometry, unit: float | None = None) -> QgsGeometry:
    """Return a copy in which arcs are replaced by line segments.

    ``unit`` is a map unit in metres. Without it, coordinates in the range of longitudes and
    latitudes are assumed to be degrees, and others metres.
    """
    if geometry.isNull() or not QgsWkbTypes.isCurvedType(geometry.wkbType()):
        return QgsGeometry(geometry)
    shape = geometry.constGet()
    if unit is None:
        degrees = QgsRectangle(-360, -90, 360, 90).contains(geometry.boundingBox())
        unit = METRES_PER_DEGREE if degrees else 1.0
    # With this tolerance, a circle of the same length gets the maximum number of vertices.
    least = (shape.perimeter() or shape.length()) * math.pi / 4 / _MOST_ADDED_VERTICES**2
    by_distance = shape.SegmentationToleranceType.MaximumDifference
    # convertToStraightSegment would keep a curve type that has no curves.
    return QgsGeometry(shape.segmentize(max(_TOLERANCE / unit, least), by_distance))


class GeometryTransform(QgsCoordinateTransform):
    """Transforms geometries, densifying long edges and using the target's range of longitudes.

    Parts are never split, so one may extend past the edge of a global raster.
    """

    def __init__(
        self, source: LayerCrs, target: LayerCrs, context: QgsCoordinateTransformContext
    ) -> None:
        super().__init__(source, target, context)
        self.source, self.target = source, target
        self.reprojects = source.isValid() and target.isValid() and source != target
        self._backwards = QgsCoordinateTransform(target, source, context)
        self._target_size = _size(target.box, target) if is_box(target.box) else math.inf
        self._step = self._longest_straight_edge() if self.reprojects else math.inf

    def needed(self) -> bool:
        """Return whether the transform may change any of the source's coordinates."""
        turn, box = self.target.turn, self.source.box
        if self.reprojects or not turn:
            return self.reprojects
        if not is_box(box) or box.width() > _JUMP * turn:
            return True
        return max(abs(x - self.target.middle) for x in (box.xMinimum(), box.xMaximum())) > turn / 2

    def place(self, geometry: QgsGeometry) -> QgsGeometry | None:
        """Return a linear 2D geometry in the target's coordinates, or None on failure."""
        turn = self.source.turn or (0 if self.reprojects else self.target.turn)
        if turn and geometry.boundingBox().width() > _JUMP * turn:
            geometry = _unwrap(geometry, turn, None)
        if self.reprojects:
            huge = self._may_fold(geometry) and _size(geometry.boundingBox(), self.source) > _HUGE
            moved = None if huge else self._reprojected(geometry)
            if moved is None and geometry.type() != QgsWkbTypes.GeometryType.PointGeometry:
                moved = self._reprojected(self._clip_to_target(geometry))
            if moved is None:
                return None
            geometry = moved
        turn, middle = self.target.turn, self.target.middle
        if not turn:
            return geometry
        box = geometry.boundingBox()
        if self.reprojects and box.width() > turn / 2:
            geometry = _unwrap(geometry, turn, turn / 4 if self.target.isGeographic() else 0)
        elif max(middle - box.xMinimum(), box.xMaximum() - middle) <= turn / 2:
            return geometry
        parts = geometry.asGeometryCollection()
        for part in parts:
            centre = part.boundingBox().center().x()
            # Farther off, the numbers are no longitudes, and must not land on the image.
            if abs(centre - middle) < 2 * turn:
                part.translate(turn * round((middle - centre) / turn), 0)
        return _collect_like(geometry, parts)

    def _reprojected(self, geometry: QgsGeometry) -> QgsGeometry | None:
        """Return a densified and transformed copy, or None if the result is not usable."""
        if geometry.isEmpty():
            return None
        length = geometry.length()
        if length > self._step:
            # One step for the whole layer, so that neighbours get the same vertices.
            geometry = geometry.densifyByDistance(max(self._step, length / _MOST_ADDED_VERTICES))
        moved = QgsGeometry(geometry)
        try:
            moved.transform(self)
        except QgsCsException:
            return None
        if not moved.boundingBox().isFinite() or self._is_folded(geometry, moved):
            return None
        return moved

    def _may_fold(self, geometry: QgsGeometry) -> bool:
        """Return whether it is a polygon, and the target's projection shows only a region."""
        regional = self._target_size < 2 * _CONTINENT and not self.target.turn
        return regional and geometry.type() == QgsWkbTypes.GeometryType.PolygonGeometry

    def _is_folded(self, geometry: QgsGeometry, moved: QgsGeometry) -> bool:
        """Return whether the projection has put a polygon from the far side onto the target.

        Most projections tear it across the whole map. Some, such as the Swiss one, mirror it.
        """
        if not self._may_fold(geometry):
            return False
        if _size(moved.boundingBox(), self.target) > _HUGE + 2 * self._target_size:
            return True
        start = geometry.vertexAt(0)
        back = _transform_point(self._backwards, QgsPointXY(moved.vertexAt(0)))
        if back is None:
            return False
        across = nearest_turn(back.x(), start.x(), self.source.turn) - start.x()
        if self.source.isGeographic():
            # At a pole, any longitude may come back.
            across *= math.cos(math.tau * start.y() / self.source.turn)
        return math.hypot(across, back.y() - start.y()) * self.source.unit > _CONTINENT / 10

    def _clip_to_target(self, geometry: QgsGeometry) -> QgsGeometry:
        """Clip a very large shape to the target's surroundings, where the projection is valid."""
        points = self._target_points()
        if not points:
            return QgsGeometry()
        x, y = np.array([(place.x(), place.y()) for place in points]).T
        turn = self.source.turn
        x = nearest_turn(x, x[0], turn)
        box = QgsRectangle(x.min(), y.min(), x.max(), y.max())
        box = box.buffered(box.height() / 4 + _PROBE / self.source.unit)
        if turn and box.width() > turn / 2:
            # The target contains a pole, which lies between the sample points.
            box.combineExtentWith(box.xMinimum() + turn, math.copysign(turn / 4, y.mean()))
            box.setXMaximum(box.xMinimum() + turn)
        pieces = []
        for shift in (-turn, 0, turn) if turn else (0,):
            piece = QgsGeometry(geometry)
            piece.translate(shift, 0)
            pieces.append(piece.clipped(box))
        return QgsGeometry.collectGeometry([piece for piece in pieces if not piece.isEmpty()])

    def _target_points(self) -> list[QgsPointXY]:
        """Return sample points that cover the target's extent, in the source's coordinates."""
        found = (_transform_point(self._backwards, at) for at in _grid_points(self.target.box))
        return [place for place in found if place is not None]

    def _longest_straight_edge(self) -> float:
        """Return the length, in source units, up to which an edge bends less than the tolerance.

        The bulge is measured on test lines. It grows with the square of an edge's length.
        """
        reach, bulges = _PROBE / 2 / self.source.unit, []
        for place in self._target_points() or _grid_points(self.source.box):
            for dx, dy in ((reach, 0), (0, reach), (reach, reach), (reach, -reach)):
                line = [QgsPointXY(place.x() + k * dx, place.y() + k * dy) for k in (-1, 0, 1)]
                start, middle, end = (_transform_point(self, point) for point in line)
                if start is not None and middle is not None and end is not None:
                    chord, half = end - start, middle - start
                    bulge = abs(chord.crossProduct(half)) / (chord.length() or 1)
                    bulges.append(bulge / (2 if dx and dy else 1))
        tolerance = max(_TOLERANCE / self.target.unit, _PIXEL_SHARE * self.target.pixel)
        # Not the largest, which a pole or the map's edge would set.
        bulge = float(np.percentile(bulges, 90)) if bulges else 0.0
        step = _PROBE * math.sqrt(tolerance / bulge) if bulge else math.inf
        return min(max(step, _SHORTEST_STEP), _LONGEST_STEP) / self.source.unit


def transform_between(
    source: QgsCoordinateReferenceSystem,
    target: QgsCoordinateReferenceSystem,
    context: QgsCoordinateTransformContext,
) -> GeometryTransform:
    """Return the transform between two CRSs. Pass ``LayerCrs`` objects if the extents are known."""
    return GeometryTransform(LayerCrs.of(source), LayerCrs.of(target), context)


def _size(box: QgsRectangle, frame: LayerCrs) -> float:
    """Return the approximate length of a box's longer side in metres."""
    return float(max(box.width(), box.height()) * frame.unit)


def _grid_points(box: QgsRectangle) -> list[QgsPointXY]:
    """Return a grid of 5 × 5 points over the box, or no points if the box is null."""
    shares = (0.0, 0.25, 0.5, 0.75, 1.0) if is_box(box) else ()
    return [
        QgsPointXY(box.xMinimum() + across * box.width(), box.yMinimum() + up * box.height())
        for across in shares
        for up in shares
    ]


def _transform_point(transform: QgsCoordinateTransform, point: QgsPointXY) -> QgsPointXY | None:
    try:
        moved = transform.transform(point)
    except QgsCsException:
        return None
    return moved if math.isfinite(moved.x() + moved.y()) else None


def _unwrap(geometry: QgsGeometry, turn: float, pole: float | None) -> QgsGeometry:
    """Remove the jumps of a whole turn in x that a geometry has at the antimeridian.

    ``pole`` is the y of the north pole, or 0 if the map does not show it. It is None for a geometry
    that has not been reprojected, in which a very long edge may be intended.
    """
    parts = geometry.asGeometryCollection()
    for index, part in enumerate(parts):
        shape = part.constGet()
        if isinstance(shape, QgsLineString):
            parts[index] = QgsGeometry(_unwrap_line(shape, turn, pole, closed=False))
        elif isinstance(shape, QgsPolygon) and not shape.isEmpty():
            polygon = QgsPolygon()
            polygon.setExteriorRing(_unwrap_line(shape.exteriorRing(), turn, pole, closed=True))
            middle = polygon.boundingBox().center().x()
            for number in range(shape.numInteriorRings()):
                hole = _unwrap_line(shape.interiorRing(number), turn, pole, True, middle)
                polygon.addInteriorRing(hole)
            parts[index] = QgsGeometry(polygon)
    return _collect_like(geometry, parts)


def _unwrap_line(
    line: QgsLineString, turn: float, pole: float | None, closed: bool, near: float | None = None
) -> QgsLineString:
    """Unwrap the x of one line or ring, and shift it by whole turns towards ``near``.

    A ring that goes around a pole is closed through that pole.
    """
    x, y = np.array([(line.xAt(at), line.yAt(at)) for at in range(line.numPoints())]).T
    steps = np.diff(x)
    jumps = np.round(steps / turn)
    if pole is None:
        jumps *= (np.abs(steps) > _JUMP * turn) & (np.abs(steps) < turn * (1 - 1e-11))
        world_box = len(x) < 9 and np.ptp(y) > (1 - _JUMP) * turn
        if world_box or (closed and jumps.sum()):
            return line.clone()
    x[1:] -= turn * np.cumsum(jumps)
    if closed and jumps.sum() and pole:
        top = math.copysign(pole, y.mean())
        x, y = np.append(x, [x[-1], x[0], x[0]]), np.append(y, [top, top, y[0]])
    if near is not None:
        x += turn * round((near - (x.min() + x.max()) / 2) / turn)
    return QgsLineString(x.tolist(), y.tolist())


def _collect_like(original: QgsGeometry, parts: Sequence[QgsGeometry]) -> QgsGeometry:
    """Return the parts as a multipart geometry if ``original`` is one, or else the first part."""
    return QgsGeometry.collectGeometry(parts) if original.isMultipart() else parts[0]
