"""Bringing a geometry into another layer's coordinates without changing its course."""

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

# Metres by which chords may miss an arc or a bent edge. Lines within 1 mm count as the same.
_TOLERANCE = 0.0009
_PIXEL_SHARE = 0.001
_MOST_ADDED_VERTICES = 50_000
_SHORTEST_STEP, _LONGEST_STEP, _PROBE = 20.0, 1e6, 2000.0  # metres
_CONTINENT, _HUGE = 3e6, 12e6  # metres
# A longer edge may be meant the short way round, over the 180th meridian.
_JUMP = 340 / 360


def segmentize(geometry: QgsGeometry, unit: float | None = None) -> QgsGeometry:
    """A copy with chords for arcs. Without the metres in a ``unit``, small numbers are degrees."""
    if geometry.isNull() or not QgsWkbTypes.isCurvedType(geometry.wkbType()):
        return QgsGeometry(geometry)
    shape = geometry.constGet()
    if unit is None:
        degrees = QgsRectangle(-360, -90, 360, 90).contains(geometry.boundingBox())
        unit = METRES_PER_DEGREE if degrees else 1.0
    # A circle of this length would get that many vertices.
    least = (shape.perimeter() or shape.length()) * math.pi / 4 / _MOST_ADDED_VERTICES**2
    by_distance = shape.SegmentationToleranceType.MaximumDifference
    # convertToStraightSegment would keep a curve type that has no curves.
    return QgsGeometry(shape.segmentize(max(_TOLERANCE / unit, least), by_distance))


class GeometryTransform(QgsCoordinateTransform):
    """A transform that keeps long edges on their course, and counts longitudes as the target does.

    Each part stays in one piece, and may so reach past the seam of a raster round the globe.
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
        """Whether any of the source's coordinates may change."""
        turn, box = self.target.turn, self.source.box
        if self.reprojects or not turn:
            return self.reprojects
        if not is_box(box) or box.width() > _JUMP * turn:
            return True
        return max(abs(x - self.target.middle) for x in (box.xMinimum(), box.xMaximum())) > turn / 2

    def place(self, geometry: QgsGeometry) -> QgsGeometry | None:
        """A flat, straight geometry in the target's coordinates; None if it has none."""
        turn = self.source.turn or (0 if self.reprojects else self.target.turn)
        if turn and geometry.boundingBox().width() > _JUMP * turn:
            geometry = _joined(geometry, turn, None)
        if self.reprojects:
            huge = self._may_fold(geometry) and _size(geometry.boundingBox(), self.source) > _HUGE
            moved = None if huge else self._reprojected(geometry)
            if moved is None and geometry.type() != QgsWkbTypes.GeometryType.PointGeometry:
                moved = self._reprojected(self._near_the_target(geometry))
            if moved is None:
                return None
            geometry = moved
        turn, middle = self.target.turn, self.target.middle
        if not turn:
            return geometry
        box = geometry.boundingBox()
        if self.reprojects and box.width() > turn / 2:
            geometry = _joined(geometry, turn, turn / 4 if self.target.isGeographic() else 0)
        elif max(middle - box.xMinimum(), box.xMaximum() - middle) <= turn / 2:
            return geometry
        parts = geometry.asGeometryCollection()
        for part in parts:
            centre = part.boundingBox().center().x()
            # Farther off, the numbers are no longitudes, and must not land on the image.
            if abs(centre - middle) < 2 * turn:
                part.translate(turn * round((middle - centre) / turn), 0)
        return _like(geometry, parts)

    def _reprojected(self, geometry: QgsGeometry) -> QgsGeometry | None:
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
        start, back = geometry.vertexAt(0), _moved(self._backwards, QgsPointXY(moved.vertexAt(0)))
        if back is None:
            return False
        across = nearest_turn(back.x(), start.x(), self.source.turn) - start.x()
        if self.source.isGeographic():
            # At a pole, any longitude may come back.
            across *= math.cos(math.tau * start.y() / self.source.turn)
        return math.hypot(across, back.y() - start.y()) * self.source.unit > _CONTINENT / 10

    def _near_the_target(self, geometry: QgsGeometry) -> QgsGeometry:
        """What a local projection can show of a shape as large as a continent."""
        places = self._target_places()
        if not places:
            return QgsGeometry()
        x, y = np.array([(place.x(), place.y()) for place in places]).T
        turn = self.source.turn
        x = nearest_turn(x, x[0], turn)
        box = QgsRectangle(x.min(), y.min(), x.max(), y.max())
        box = box.buffered(box.height() / 4 + _PROBE / self.source.unit)
        if turn and box.width() > turn / 2:
            # Round a pole, which lies between the places.
            box.combineExtentWith(box.xMinimum() + turn, math.copysign(turn / 4, y.mean()))
            box.setXMaximum(box.xMinimum() + turn)
        pieces = []
        for shift in (-turn, 0, turn) if turn else (0,):
            piece = QgsGeometry(geometry)
            piece.translate(shift, 0)
            pieces.append(piece.clipped(box))
        return QgsGeometry.collectGeometry([piece for piece in pieces if not piece.isEmpty()])

    def _target_places(self) -> list[QgsPointXY]:
        """Points all over the target, in the source's coordinates."""
        found = (_moved(self._backwards, place) for place in _spread(self.target.box))
        return [place for place in found if place is not None]

    def _longest_straight_edge(self) -> float:
        """In the source's units. The bulge of an edge grows with the square of its length."""
        reach, bulges = _PROBE / 2 / self.source.unit, []
        for place in self._target_places() or _spread(self.source.box):
            for dx, dy in ((reach, 0), (0, reach), (reach, reach), (reach, -reach)):
                line = [QgsPointXY(place.x() + k * dx, place.y() + k * dy) for k in (-1, 0, 1)]
                start, middle, end = (_moved(self, point) for point in line)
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
    """From one CRS to another. Either is best a ``LayerCrs``."""
    return GeometryTransform(LayerCrs.of(source), LayerCrs.of(target), context)


def _size(box: QgsRectangle, frame: LayerCrs) -> float:
    """Return roughly the metres along the longer side of a box."""
    return float(max(box.width(), box.height()) * frame.unit)


def _spread(box: QgsRectangle) -> list[QgsPointXY]:
    shares = (0.0, 0.25, 0.5, 0.75, 1.0) if is_box(box) else ()
    return [
        QgsPointXY(box.xMinimum() + across * box.width(), box.yMinimum() + up * box.height())
        for across in shares
        for up in shares
    ]


def _moved(transform: QgsCoordinateTransform, point: QgsPointXY) -> QgsPointXY | None:
    try:
        moved = transform.transform(point)
    except QgsCsException:
        return None
    return moved if math.isfinite(moved.x() + moved.y()) else None


def _joined(geometry: QgsGeometry, turn: float, pole: float | None) -> QgsGeometry:
    """Without the jumps of a whole turn that reprojecting leaves at the 180th meridian.

    ``pole`` is the y of the north pole, or 0 if the map has none. It is None for a geometry as it
    was stored, in which a long edge may be meant as it stands.
    """
    parts = geometry.asGeometryCollection()
    for index, part in enumerate(parts):
        shape = part.constGet()
        if isinstance(shape, QgsLineString):
            parts[index] = QgsGeometry(_joined_line(shape, turn, pole, closed=False))
        elif isinstance(shape, QgsPolygon) and not shape.isEmpty():
            polygon = QgsPolygon()
            polygon.setExteriorRing(_joined_line(shape.exteriorRing(), turn, pole, closed=True))
            middle = polygon.boundingBox().center().x()
            for number in range(shape.numInteriorRings()):
                hole = _joined_line(shape.interiorRing(number), turn, pole, True, middle)
                polygon.addInteriorRing(hole)
            parts[index] = QgsGeometry(polygon)
    return _like(geometry, parts)


def _joined_line(
    line: QgsLineString, turn: float, pole: float | None, closed: bool, near: float | None = None
) -> QgsLineString:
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


def _like(original: QgsGeometry, parts: Sequence[QgsGeometry]) -> QgsGeometry:
    return QgsGeometry.collectGeometry(parts) if original.isMultipart() else parts[0]
