"""An image of twelve fields with known, slanting outlines."""

import numpy as np
from images import NORTH_UP, write_image
from qgis.core import QgsGeometry, QgsPointXY

WIDTH, HEIGHT, SIDE, SLANT = 480, 360, 120, 0.15
RGB = ("red", "green", "blue")


def picture(scale=1):
    rows, columns = (np.mgrid[: HEIGHT * scale, : WIDTH * scale] + 0.5) / scale
    fields = (rows // SIDE * 4 + ((columns - SLANT * (rows - 180)) // SIDE).clip(0, 3)).astype(int)
    colours = np.array(
        [(60, 120, 50), (190, 170, 90), (120, 70, 50), (90, 160, 170), (210, 210, 190)]
    )
    noise = np.random.default_rng(0).normal(0, 4, (*rows.shape, 3))
    return (colours[(fields + fields // 4 * 3) % 5] + noise).astype(np.uint8)


def write_farm(path):
    return write_image(path, picture(), colours=RGB)


def at(column, row):
    return NORTH_UP[0] + column, NORTH_UP[3] - row


def corners(across, down):
    """Clockwise from the top left, on the map."""
    steps = (0, 0), (1, 0), (1, 1), (0, 1)
    places = (((across + x) * SIDE, (down + y) * SIDE) for x, y in steps)
    return [at(x + SLANT * (y - 180) * (0 < x < WIDTH), y) for x, y in places]


def middle(across, down):
    return tuple(np.mean(corners(across, down), axis=0))


def field(across, down):
    return QgsGeometry.fromPolygonXY([[QgsPointXY(*each) for each in corners(across, down)]])


def iou(one, other):
    return one.intersection(other).area() / one.combine(other).area()


def shapes(layer):
    """In the order in which they were added."""
    features = sorted(layer.getFeatures(), key=lambda each: (each.id() < 0, abs(each.id())))
    return [feature.geometry() for feature in features]


def assert_fabric(polygons, unit=1.0, speck=0.0):
    """They are valid, and make one piece without an overlap, or gaps of more than ``speck``."""
    assert all(each.isGeosValid() and not each.validateGeometry() for each in polygons)
    whole = QgsGeometry.unaryUnion(polygons)
    assert abs(sum(each.area() for each in polygons) - whole.area()) < 1e-3 * unit**2
    (part,) = whole.buffer(1e-6 * unit, 1).asGeometryCollection()
    assert sum(QgsGeometry.fromPolygonXY([ring]).area() for ring in part.asPolygon()[1:]) <= speck
