"""Small drawn layers, in metres from one corner, for the tools that snap and straighten."""

import processing
from helpers import memory_layer, run
from qgis.core import (
    QgsGeometry,
)

X, Y = 500_000, 5_799_900
NAMED = "field=name:string"
FIELDS = [(0, 0), (10, 0), (20, 0), (20, 10), (10, 10), (0, 10), (0, 0)], [(10, 0), (10, 10)]
WEST = [(0.4, 0.3), (10.5, -0.4), (9.6, 10.3), (-0.3, 9.5)]
EAST = [(10.5, -0.4), (20.3, 0.5), (19.6, 10.4), (9.6, 10.3)]


def text(points, extra=""):
    return "(" + ",".join(f"{X + float(x)!r} {Y + float(y)!r}{extra}" for x, y in points) + ")"


def line(points):
    return f"LineString{text(points)}"


def polygon(*rings):
    return "Polygon(" + ",".join(text([*ring, ring[0]]) for ring in rings) + ")"


def box(left, bottom, right, top):
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def outlines(*lines, strengths=None):
    rows = [[strength] for strength in strengths or [0.8] * len(lines)]
    return memory_layer("LineString", map(line, lines), fields="field=strength:double", rows=rows)


def drawn(*wkts, kind=None):
    rows = [[f"parcel {index}"] for index in range(len(wkts))]
    return memory_layer(kind or wkts[0].split("(")[0], wkts, fields=NAMED, rows=rows)


def snap(rough, found, **parameters):
    return run("snaptooutlines", INPUT=rough, OUTLINES=found, **parameters)["OUTPUT"]


def shapes(layer):
    return [feature.geometry() for feature in layer.getFeatures()]


def same(geometry, wkt):
    return geometry.isGeosEqual(QgsGeometry.fromWkt(wkt))


def reprojected(layer, crs):
    options = {"INPUT": layer, "TARGET_CRS": crs, "OUTPUT": "memory:"}
    return processing.run("native:reprojectlayer", options)["OUTPUT"]
