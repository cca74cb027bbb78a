"""Trace, driven by mouse and key events."""

import numpy as np
from desk import SHIFT
from farm import assert_fabric, at, corners, field, iou, shapes
from helpers import memory_layer
from qgis.core import QgsGeometry, QgsPointXY


def halfway(one, other):
    return tuple(np.mean([one, other], axis=0))


def test_the_line_goes_round_a_corner(desk):
    lines, (a, b, c, _) = desk.edit(memory_layer("LineString", [])), corners(1, 1)
    way = [halfway(a, b), b, halfway(b, c)]
    desk.choose("trace")
    desk.click(way[0])
    desk.move(way[2])
    assert np.linalg.norm(desk.session.trace.ahead - b, axis=1).min() < 3
    desk.click(way[2])
    desk.enter()
    (line,) = shapes(lines)
    assert len(line.asPolyline()) == 3
    assert line.hausdorffDistance(QgsGeometry.fromPolylineXY([QgsPointXY(*p) for p in way])) < 4


def test_two_opposite_corners_make_a_field_and_neighbours_fit(desk, parcels):
    desk.choose("trace")
    for across in (1, 2):
        for corner in corners(across, 1)[::2]:
            desk.click(corner)
        desk.enter()
        assert iou(shapes(parcels)[-1], field(across, 1)) > 0.96
    assert_fabric(shapes(parcels))


def test_shift_goes_straight_and_backspace_takes_back(desk, parcels):
    desk.choose("trace")
    triangle = [at(150, 150), at(330, 160), at(200, 300)]
    for place in [*triangle[:2], at(400, 50)]:
        desk.click(place, SHIFT)
    desk.key("Backspace")
    desk.click(triangle[2], SHIFT)
    desk.click(triangle[0], SHIFT)
    desk.wait()
    (shape,) = shapes(parcels)
    assert len(shape.asPolygon()[0]) == 4
    assert (
        shape.hausdorffDistance(QgsGeometry.fromPolygonXY([[QgsPointXY(*p) for p in triangle]]))
        < 0.7
    )


def test_a_line_that_crosses_itself_gives_valid_polygons(desk, parcels):
    desk.choose("trace")
    for place in (at(100, 100), at(300, 300), at(300, 100), at(100, 300)):
        desk.click(place, SHIFT)
    desk.enter()
    assert all(shape.isGeosValid() for shape in shapes(parcels))
    assert abs(sum(shape.area() for shape in shapes(parcels)) - 20_000) < 600
    assert parcels.undoStack().count() == 1


def test_one_click_is_kept_with_a_message(desk, parcels):
    desk.choose("trace")
    desk.click(at(120, 180))
    desk.enter()
    assert "another point" in desk.messages() and desk.session.trace.has_work()
    desk.key("Escape")
    assert not desk.session.trace.has_work() and not shapes(parcels)
