"""Making a new polygon valid, and fitting it to the polygons beside it."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import Qgis, QgsGeometry, QgsPointXY, QgsWkbTypes
from qgis.PyQt.QtGui import QTransform

POLYGON = QgsWkbTypes.GeometryType.PolygonGeometry
# In pixels: the widest gap that is a sliver, and the widest strip that is no part of a parcel.
GAP, _SPUR = 6.0, 2.0
# GEOS's buffers are this inexact, so shapes are grown by it before the neighbours are cut away.
_SLACK = 0.05
# A pocket under this share of a shape is a sliver up to so many gaps wide.
_POCKET_SHARE, _POCKET_GAPS = 0.05, 2.5
_NEEDLE = 0.02  # of the welding's reach
_CRUMB = 0.03  # the share of a shape below which a loose part is dropped


class PixelSpace:
    """Around one place, a CRS stretched so that a pixel of the image measures 1 both ways."""

    def __init__(self, origin: QgsPointXY, across: float, down: float) -> None:
        self.pixel = max(across, down)  # in map units
        self._out = QTransform(across, 0, 0, down, origin.x(), origin.y())
        # Not ``inverted``, which takes the tiny determinant of degrees for zero.
        self._in = QTransform(1 / across, 0, 0, 1 / down, -origin.x() / across, -origin.y() / down)

    def enter(self, shape: QgsGeometry) -> QgsGeometry:
        return _moved(shape, self._in)

    def leave(self, shape: QgsGeometry) -> QgsGeometry:
        return _moved(shape, self._out)


def from_wkb(wkb: bytes) -> QgsGeometry:
    shape = QgsGeometry()
    shape.fromWkb(wkb)
    return shape


def valid_parts(shape: QgsGeometry) -> list[QgsGeometry]:
    """Its polygons, repaired if need be."""
    if shape.isEmpty():
        return []
    shape = shape if shape.isGeosValid() else shape.makeValid()
    parts = (part for each in shape.asGeometryCollection() for part in each.asGeometryCollection())
    return [part for part in parts if part.type() == POLYGON and part.area() > 0]


def make_valid(shape: QgsGeometry) -> QgsGeometry:
    return QgsGeometry.collectGeometry(valid_parts(shape))


def smooth_outline(shape: QgsGeometry, space: PixelSpace) -> QgsGeometry:
    """Without the pixels' stairs, and the cracks and whiskers that picking and tracing leave."""
    local = make_valid(space.enter(shape))
    plain = make_valid(local.simplify(0.75))
    rounded = plain.buffer(_SPUR / 2, 2).buffer(-_SPUR, 2).buffer(_SPUR / 2, 2)
    # A thin thing, such as a ditch, may be just what was meant.
    chosen = rounded.simplify(0.75) if rounded.area() > 0.7 * local.area() else plain
    return make_valid(space.leave(_without_crumbs(chosen).removeInteriorRings(GAP**2)))


def fit_to_neighbours(
    shape: QgsGeometry, neighbours: Sequence[QgsGeometry], space: PixelSpace, gap: float = GAP
) -> QgsGeometry:
    """Less the neighbours, and with the slivers between it and them. It may be empty.

    Where it meets a neighbour, it has that one's very vertices.
    """
    local = make_valid(space.enter(shape))
    near = [each for each in neighbours if space.enter(each).distance(local) < gap]
    if local.isEmpty() or not near:
        return shape
    taken = QgsGeometry.unaryUnion(near)
    reach = local.boundingBox().buffered(4 * gap)
    others = make_valid(make_valid(space.enter(taken)).intersection(QgsGeometry.fromRect(reach)))
    # Mitred, so that corners come back as they were.
    closed = _grown(_grown(local.combine(others), gap / 2), -gap / 2)
    room = make_valid(closed.intersection(_grown(local, gap, 2))).combine(local)
    room = make_valid(make_valid(room).difference(others))
    cores = [part for part in valid_parts(_grown(room, -_SPUR / 2)) if part.intersects(local)]
    if not cores:
        return QgsGeometry()
    body = _grown(QgsGeometry.collectGeometry(cores), _SPUR / 2 + _SLACK)
    body = make_valid(body.intersection(_grown(room, 2 * _SLACK))).simplify(_SLACK / 5)
    for pocket in _pockets(body, others):
        body = body.combine(_grown(pocket, 2 * _SLACK, 2))
    cut = _without_crumbs(make_valid(space.leave(body)).difference(taken))
    # The slack goes again: vertices return to the neighbours' and to the shape's own.
    tidy = _welded(cut, taken, shape, 8 * _SLACK * space.pixel)
    if not tidy.isGeosValid() or tidy.intersection(taken).area() > 1e-6 * space.pixel**2:
        tidy = _without_crumbs(make_valid(tidy).difference(taken))
    # Where rims crowd, welding may pinch the ring or open a gap. The slack is the lesser evil.
    rim = others.buffer(1e-5, 1)
    shared = _length_in(space.enter(cut), rim)

    def flaws(option: QgsGeometry) -> tuple[int, bool, int]:
        placed = make_valid(space.enter(option))
        parted = shared - _length_in(placed, rim) > _SPUR
        return len(option.validateGeometry()), parted, len(holes(placed.combine(rim)))

    return min((_without_twins(option, space) for option in (tidy, cut)), key=flaws)


def _without_twins(shape: QgsGeometry, space: PixelSpace) -> QgsGeometry:
    """Cutting may leave two vertices a rounding error apart, which QGIS calls invalid."""
    single = QgsGeometry(shape)
    single.removeDuplicateNodes(1e-6 * space.pixel)
    return single if single.isGeosValid() else shape


def _length_in(shape: QgsGeometry, area: QgsGeometry) -> float:
    if shape.isEmpty():
        return 0.0
    return float(QgsGeometry(shape.constGet().boundary()).intersection(area).length())


def holes(shape: QgsGeometry) -> list[QgsGeometry]:
    rings = (ring for part in valid_parts(shape) for ring in part.asPolygon()[1:])
    return [QgsGeometry.fromPolygonXY([ring]) for ring in rings]


def _pockets(shape: QgsGeometry, others: QgsGeometry) -> list[QgsGeometry]:
    """The slivers that the shape shuts in between itself and the others."""
    found = []
    # Grown, since neighbours that meet in a T leave a crack of a rounding error.
    for hole in holes(_grown(shape.combine(others), _SLACK / 5)):
        width = GAP * (_POCKET_GAPS if hole.area() < _POCKET_SHARE * shape.area() else 1)
        touches = max(hole.distance(shape), hole.distance(others)) < _SLACK
        if touches and hole.buffer(-width / 2, 2).isEmpty():
            found.append(hole)
    return found


def _welded(shape: QgsGeometry, taken: QgsGeometry, own: QgsGeometry, reach: float) -> QgsGeometry:
    ours = np.array([complex(point.x(), point.y()) for point in own.vertices()])
    rim = QgsGeometry(taken.constGet().boundary())

    def weld(point: QgsPointXY) -> QgsPointXY:
        squared, _, after, _ = rim.closestSegmentWithContext(point, 0)
        apart = np.abs(ours - complex(point.x(), point.y()))
        best = ours[apart.argmin()]
        moved = QgsPointXY(best.real, best.imag) if apart.min() < reach else point
        if not 0 <= squared < reach**2:
            return moved
        # It keeps to its segment of the rim, since leaving that would open a long, thin gap.
        ends = [QgsPointXY(rim.vertexAt(index)) for index in (after - 1, after)]
        if (end := min(ends, key=point.distance)).distance(point) < reach:
            return end
        return QgsGeometry.fromPolylineXY(ends).closestSegmentWithContext(moved, 0)[1]

    parts = []
    for part in valid_parts(shape):
        rings = [_without_needles(list(map(weld, ring[:-1])), reach) for ring in part.asPolygon()]
        if len(rings[0]) > 2:
            parts.append([[*ring, ring[0]] for ring in rings if len(ring) > 2])
    return QgsGeometry.fromMultiPolygonXY(parts)


def _without_needles(ring: list[QgsPointXY], reach: float) -> list[QgsPointXY]:
    """Less repeated vertices, and those at which the ring turns straight back."""
    index = 0
    while index < len(ring) > 2:
        tip = ring[index]
        back, on = ring[index - 1] - tip, ring[(index + 1) % len(ring)] - tip
        is_thin = abs(back.crossProduct(on)) <= _NEEDLE * reach * max(back.length(), on.length())
        if is_thin and back.x() * on.x() + back.y() * on.y() >= 0:
            del ring[index]
            index = 0
        else:
            index += 1
    return ring


def _without_crumbs(shape: QgsGeometry) -> QgsGeometry:
    parts = valid_parts(shape)
    least = _CRUMB * max((part.area() for part in parts), default=0)
    return QgsGeometry.collectGeometry([part for part in parts if part.area() >= least])


def _grown(shape: QgsGeometry, distance: float, limit: float = 6) -> QgsGeometry:
    # Mitres may cross each other.
    return make_valid(shape.buffer(distance, 1, Qgis.EndCapStyle.Flat, Qgis.JoinStyle.Miter, limit))


def _moved(shape: QgsGeometry, transform: QTransform) -> QgsGeometry:
    shape = QgsGeometry(shape)
    shape.transform(transform)
    return shape
