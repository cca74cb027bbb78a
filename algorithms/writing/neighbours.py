"""Clean up a newly digitized polygon, and fit it to the existing polygons next to it.

The digitizing tools use this to create polygons that share their boundaries exactly, with no
overlaps and no slivers (narrow gaps). Distances are in image pixels, so most of the work is done in
a ``PixelSpace``. All thresholds were chosen empirically.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import Qgis, QgsGeometry, QgsPointXY, QgsWkbTypes
from qgis.PyQt.QtGui import QTransform

POLYGON = QgsWkbTypes.GeometryType.PolygonGeometry
# In pixels: gaps up to this width are closed, and spurs up to this width are removed.
GAP, _SPUR = 6.0, 2.0
# In pixels: the inaccuracy of GEOS's buffers. Shapes are grown by this margin before the neighbours
# are subtracted.
_MARGIN = 0.05
# An enclosed gap smaller than this fraction of the shape is closed up to this multiple of GAP.
_SLIVER_SHARE, _SLIVER_GAPS = 0.05, 2.5
# A spike is removed if it is narrower than this fraction of the snapping distance.
_SPIKE = 0.02
# A part is dropped if its area is below this fraction of that of the largest part.
_SMALL_PART = 0.03


class PixelSpace:
    """Defines local coordinates in which an image pixel measures 1 × 1.

    ``across`` and ``down`` are the pixel's width and height in map units.
    """

    def __init__(self, origin: QgsPointXY, across: float, down: float) -> None:
        self.pixel = max(across, down)  # in map units
        self._out = QTransform(across, 0, 0, down, origin.x(), origin.y())
        # Not ``inverted``, which takes the tiny determinant of degrees for zero.
        self._in = QTransform(1 / across, 0, 0, 1 / down, -origin.x() / across, -origin.y() / down)

    def enter(self, shape: QgsGeometry) -> QgsGeometry:
        """Return a copy of the shape, converted from map to pixel coordinates."""
        return _transform(shape, self._in)

    def leave(self, shape: QgsGeometry) -> QgsGeometry:
        """Return a copy of the shape, converted from pixel to map coordinates."""
        return _transform(shape, self._out)


def from_wkb(wkb: bytes) -> QgsGeometry:
    """Return the geometry that the WKB describes."""
    shape = QgsGeometry()
    shape.fromWkb(wkb)
    return shape


def valid_parts(shape: QgsGeometry) -> list[QgsGeometry]:
    """Return the shape's single polygons that have an area, repaired if necessary."""
    if shape.isEmpty():
        return []
    shape = shape if shape.isGeosValid() else shape.makeValid()
    parts = (part for each in shape.asGeometryCollection() for part in each.asGeometryCollection())
    return [part for part in parts if part.type() == POLYGON and part.area() > 0]


def make_valid(shape: QgsGeometry) -> QgsGeometry:
    """Return the shape's polygons as one valid geometry, which may be empty."""
    return QgsGeometry.collectGeometry(valid_parts(shape))


def smooth_outline(shape: QgsGeometry, space: PixelSpace) -> QgsGeometry:
    """Return the polygon without pixel steps, narrow cracks, spurs, and tiny parts or holes."""
    local = make_valid(space.enter(shape))
    plain = make_valid(local.simplify(0.75))
    rounded = plain.buffer(_SPUR / 2, 2).buffer(-_SPUR, 2).buffer(_SPUR / 2, 2)
    # Smoothing would erase a thin shape, such as a ditch, which may be what the user meant.
    chosen = rounded.simplify(0.75) if rounded.area() > 0.7 * local.area() else plain
    return make_valid(space.leave(_drop_small_parts(chosen).removeInteriorRings(GAP**2)))


def fit_to_neighbours(
    shape: QgsGeometry, neighbours: Sequence[QgsGeometry], space: PixelSpace, gap: float = GAP
) -> QgsGeometry:
    """Return the shape with the neighbours subtracted and the slivers next to them filled.

    Slivers up to ``gap`` pixels wide are found by morphological closing. Along a shared boundary,
    the result has exactly the neighbour's vertices. It may be empty.
    """
    local = make_valid(space.enter(shape))
    near = [each for each in neighbours if space.enter(each).distance(local) < gap]
    if local.isEmpty() or not near:
        return shape
    taken = QgsGeometry.unaryUnion(near)
    reach = local.boundingBox().buffered(4 * gap)
    others = make_valid(make_valid(space.enter(taken)).intersection(QgsGeometry.fromRect(reach)))
    # Mitred joins restore the corners exactly.
    closed = _buffer(_buffer(local.combine(others), gap / 2), -gap / 2)
    free = make_valid(closed.intersection(_buffer(local, gap, 2))).combine(local)
    free = make_valid(make_valid(free).difference(others))
    cores = [part for part in valid_parts(_buffer(free, -_SPUR / 2)) if part.intersects(local)]
    if not cores:
        return QgsGeometry()
    body = _buffer(QgsGeometry.collectGeometry(cores), _SPUR / 2 + _MARGIN)
    body = make_valid(body.intersection(_buffer(free, 2 * _MARGIN))).simplify(_MARGIN / 5)
    for sliver in _enclosed_slivers(body, others):
        body = body.combine(_buffer(sliver, 2 * _MARGIN, 2))
    cut = _drop_small_parts(make_valid(space.leave(body)).difference(taken))
    # Remove the margin again, by snapping to the neighbours and to the shape's own vertices.
    tidy = _snap(cut, taken, shape, 8 * _MARGIN * space.pixel)
    if not tidy.isGeosValid() or tidy.intersection(taken).area() > 1e-6 * space.pixel**2:
        tidy = _drop_small_parts(make_valid(tidy).difference(taken))
    # Where boundaries are close together, snapping may pinch the ring or open a gap. The version
    # with the margin is then the better one.
    border = others.buffer(1e-5, 1)
    shared = _length_in(space.enter(cut), border)

    def flaws(option: QgsGeometry) -> tuple[int, bool, int]:
        placed = make_valid(space.enter(option))
        detached = shared - _length_in(placed, border) > _SPUR
        return len(option.validateGeometry()), detached, len(holes(placed.combine(border)))

    return min((_remove_duplicates(option, space) for option in (tidy, cut)), key=flaws)


def _remove_duplicates(shape: QgsGeometry, space: PixelSpace) -> QgsGeometry:
    """Remove vertices that are only a rounding error apart, which QGIS reports as invalid."""
    single = QgsGeometry(shape)
    single.removeDuplicateNodes(1e-6 * space.pixel)
    return single if single.isGeosValid() else shape


def _length_in(shape: QgsGeometry, area: QgsGeometry) -> float:
    """Return the length of the part of the shape's boundary that lies in ``area``."""
    if shape.isEmpty():
        return 0.0
    return float(QgsGeometry(shape.constGet().boundary()).intersection(area).length())


def holes(shape: QgsGeometry) -> list[QgsGeometry]:
    """Return the shape's interior rings as polygons."""
    rings = (ring for part in valid_parts(shape) for ring in part.asPolygon()[1:])
    return [QgsGeometry.fromPolygonXY([ring]) for ring in rings]


def _enclosed_slivers(shape: QgsGeometry, others: QgsGeometry) -> list[QgsGeometry]:
    """Return the slivers that are enclosed between the shape and the other polygons."""
    found = []
    # Grown, since neighbours that meet in a T leave a crack of a rounding error.
    for hole in holes(_buffer(shape.combine(others), _MARGIN / 5)):
        width = GAP * (_SLIVER_GAPS if hole.area() < _SLIVER_SHARE * shape.area() else 1)
        touches = max(hole.distance(shape), hole.distance(others)) < _MARGIN
        if touches and hole.buffer(-width / 2, 2).isEmpty():
            found.append(hole)
    return found


def _snap(shape: QgsGeometry, taken: QgsGeometry, own: QgsGeometry, reach: float) -> QgsGeometry:
    """Snap the shape's vertices to the boundary of ``taken``, or else to the vertices of ``own``.

    ``reach`` is the snapping distance in map units.
    """
    vertices = np.array([complex(point.x(), point.y()) for point in own.vertices()])
    border = QgsGeometry(taken.constGet().boundary())

    def snap(point: QgsPointXY) -> QgsPointXY:
        squared, _, after, _ = border.closestSegmentWithContext(point, 0)
        apart = np.abs(vertices - complex(point.x(), point.y()))
        best = vertices[apart.argmin()]
        moved = QgsPointXY(best.real, best.imag) if apart.min() < reach else point
        if not 0 <= squared < reach**2:
            return moved
        # The vertex stays on its edge of the boundary, or a long, thin gap would open.
        ends = [QgsPointXY(border.vertexAt(index)) for index in (after - 1, after)]
        if (end := min(ends, key=point.distance)).distance(point) < reach:
            return end
        return QgsGeometry.fromPolylineXY(ends).closestSegmentWithContext(moved, 0)[1]

    parts = []
    for part in valid_parts(shape):
        rings = [_remove_spikes(list(map(snap, ring[:-1])), reach) for ring in part.asPolygon()]
        if len(rings[0]) > 2:
            parts.append([[*ring, ring[0]] for ring in rings if len(ring) > 2])
    return QgsGeometry.fromMultiPolygonXY(parts)


def _remove_spikes(ring: list[QgsPointXY], reach: float) -> list[QgsPointXY]:
    """Remove repeated vertices, and spikes at which the ring turns straight back."""
    index = 0
    while index < len(ring) > 2:
        tip = ring[index]
        back, on = ring[index - 1] - tip, ring[(index + 1) % len(ring)] - tip
        is_thin = abs(back.crossProduct(on)) <= _SPIKE * reach * max(back.length(), on.length())
        if is_thin and back.x() * on.x() + back.y() * on.y() >= 0:
            del ring[index]
            index = 0
        else:
            index += 1
    return ring


def _drop_small_parts(shape: QgsGeometry) -> QgsGeometry:
    parts = valid_parts(shape)
    least = _SMALL_PART * max((part.area() for part in parts), default=0)
    return QgsGeometry.collectGeometry([part for part in parts if part.area() >= least])


def _buffer(shape: QgsGeometry, distance: float, limit: float = 6) -> QgsGeometry:
    """Return a valid buffer with mitred joins. A negative distance shrinks the shape."""
    # Mitres may cross each other.
    return make_valid(shape.buffer(distance, 1, Qgis.EndCapStyle.Flat, Qgis.JoinStyle.Miter, limit))


def _transform(shape: QgsGeometry, transform: QTransform) -> QgsGeometry:
    shape = QgsGeometry(shape)
    shape.transform(transform)
    return shape
