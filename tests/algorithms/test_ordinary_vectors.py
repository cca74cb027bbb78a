"""Everyday awkward vector layers, for every algorithm that takes polygons."""

import math

import numpy as np
import pytest
from helpers import memory_layer, run
from images import read_image, write_image
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsGeometry,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
)
from workshop import AUTHID, IMAGE_TOOLS, Workshop, as_layer, footprints, refusal, summary

from geoslic.algorithms.reading.reprojection import segmentize
from geoslic.core.raster.crs import transform_points


@pytest.fixture(scope="module")
def shop(tmp_path_factory):
    return Workshop(tmp_path_factory.mktemp("ordinary"))


VECTOR_USES = [
    ("slic", "MASK"),
    ("gridslico", "GRID"),
    ("merge", "SEGMENTS"),
    ("describe", "SEGMENTS"),
    ("cluster", "SEGMENTS"),
    ("sweep", "REFERENCE"),
    ("boundaryaccuracy", "INPUT"),
    ("boundaryaccuracy", "REFERENCE"),
    ("segmentationaccuracy", "INPUT"),
    ("segmentationaccuracy", "REFERENCE"),
    ("snaptooutlines", "INPUT"),
]


def with_polygons(shop, tool, name, layer):
    if tool in IMAGE_TOOLS:
        return shop.result(tool, shop.clean, **{name: layer})
    segments = shop.segments["OUTPUT"]
    others = {
        "boundaryaccuracy": {
            "INPUT": segments,
            "REFERENCE": segments,
            "BUFFER": 0.5,
            "CLIP": 1.5,
            "CELL_SIZE": 0.25,
        },
        "segmentationaccuracy": {"INPUT": segments, "REFERENCE": segments, "GRID": shop.clean},
    }.get(tool) or {"OUTLINES": run("outlines", INPUT=shop.clean, SIZE=10)["OUTPUT"]}
    return summary(run(tool, **{**others, name: layer}))


def reshaped(case):
    shapes, crs = footprints(), AUTHID
    for shape in shapes:
        if case == "multipart":
            shape.convertToMultiType()
        elif case == "z and m":
            shape.get().addZValue(5)
            shape.get().addMValue(7)
        elif case == "curves":
            shape.fromWkb(shape.constGet().toCurveType().asWkb())
        elif case == "geographic":
            crs = "EPSG:4326"
            ends = map(QgsCoordinateReferenceSystem, (AUTHID, crs))
            shape.transform(QgsCoordinateTransform(*ends, QgsProject.instance()))
    if case == "invalid":
        # A spike of no width, which GEOS rejects.
        first, second = shapes[0].vertexAt(0), shapes[0].vertexAt(1)
        for point in (first, second):
            shapes[0].insertVertex(point.x(), point.y(), 1)
        assert not shapes[0].isGeosValid()
    return as_layer(shapes, crs)


@pytest.mark.parametrize(("tool", "name"), VECTOR_USES)
def test_the_same_polygons_stored_another_way(shop, tool, name):
    expected = with_polygons(shop, tool, name, shop.truth)
    for case in ("multipart", "z and m", "curves", "geographic", "invalid"):
        # Among eight roofs, one side that snaps or not on a near tie is worth 5 %.
        margin = 0.1 if tool == "snaptooutlines" else 0.03
        found = with_polygons(shop, tool, name, reshaped(case))
        assert found == pytest.approx(expected, rel=margin), case
    blanks = as_layer([*footprints(), QgsGeometry(), QgsGeometry.fromWkt("POLYGON EMPTY")])
    if tool == "snaptooutlines":
        assert (
            run(tool, INPUT=blanks, OUTLINES=run("outlines", INPUT=shop.clean)["OUTPUT"])[
                "OUTPUT"
            ].featureCount()
            == blanks.featureCount()
        )
    else:
        assert with_polygons(shop, tool, name, blanks) == pytest.approx(expected)


@pytest.mark.parametrize(("tool", "name"), VECTOR_USES)
def test_selected_features_only(shop, tool, name):
    layer = QgsProject.instance().addMapLayer(as_layer(footprints()))
    try:
        layer.selectByIds([1, 2, 3])
        found = with_polygons(
            shop, tool, name, QgsProcessingFeatureSourceDefinition(layer.id(), True)
        )
    finally:
        QgsProject.instance().removeMapLayer(layer)
    assert found == pytest.approx(with_polygons(shop, tool, name, as_layer(footprints()[:3])))


@pytest.mark.parametrize(("tool", "name"), VECTOR_USES[:-1])
def test_an_empty_layer_is_refused_with_a_reason(shop, tool, name):
    assert "shapes" in refusal(
        lambda: with_polygons(shop, tool, name, memory_layer("Polygon", [], AUTHID))
    )


def on_circle(x, y, radius, angles):
    return ",".join(f"{x + radius * math.cos(a)} {y + radius * math.sin(a)}" for a in angles)


@pytest.mark.parametrize(
    ("crs", "circle"),
    [
        ("EPSG:32632", (5e5, 5e6, 3000)),
        ("EPSG:2263", (1e6, 2e5, 10_000)),
        ("EPSG:4326", (9, 45, 0.03)),
        ("EPSG:32632", (5e5, 5e6, 2)),
    ],
)
def test_a_true_arc_matches_its_exact_outline_and_itself(crs, circle):
    def ring(kind, start, count):
        angles = [*(start + np.arange(count) * math.tau / count), start]
        return memory_layer(kind, [f"{kind}({on_circle(*circle, angles)})"], crs)

    arc = ring("CircularString", 0, 4)
    for other in (ring("LineString", 0, 20_000), ring("CircularString", 0.3, 6)):
        for first, second in ((arc, other), (other, arc)):
            protocol = {"BUFFER": 0.02, "CLIP": 0.06, "CELL_SIZE": 0.02, "OUTPUT_HTML": None}
            found = run("boundaryaccuracy", INPUT=first, REFERENCE=second, **protocol)
            assert (found["COMPLETENESS"], found["CORRECTNESS"]) == pytest.approx((100, 100))


def test_an_arc_as_a_mask_keeps_the_pixels_within_its_radius(tmp_path):
    image = np.random.default_rng(0).integers(1, 255, (100, 100), np.uint8)
    path = write_image(tmp_path / "a.tif", image, (502_999.5, 0.01, 0, 5e6 + 20, 0, -0.01), AUTHID)
    ring = on_circle(5e5, 5e6, 3000, [0, 2, 3, 4, 0])
    mask = memory_layer("CurvePolygon", [f"CurvePolygon(CircularString({ring}))"], AUTHID)
    found = run("slic", INPUT=path, MASK=mask, OUTPUT_LABELS="TEMPORARY_OUTPUT")["OUTPUT_LABELS"]
    rows, columns = np.mgrid[0.5:100, 0.5:100] / 100
    beyond = np.hypot(2999.5 + columns, 20 - rows) - 3000
    wrong = (read_image(found).squeeze() > 0) != (beyond < 0)
    assert (np.abs(beyond[wrong]) < 0.001).all()


def test_the_vertices_of_a_vast_arc_are_bounded():
    circle = QgsGeometry.fromWkt(f"CircularString({on_circle(0, 0, 1e9, [0, 2, 3, 4, 0])})")
    assert 40_000 < segmentize(circle).constGet().nCoordinates() < 51_000


def test_a_long_edge_bends_when_it_is_reprojected():
    """The 49th parallel, stored by its ends alone, lies 30 m from their chord in UTM."""
    x, y = transform_points(np.linspace(8.75, 9.25, 5000), np.full(5000, 49), "EPSG:4326", AUTHID)
    points = ",".join(f"{east} {north}" for east, north in zip(x, y))
    found = run(
        "boundaryaccuracy",
        INPUT=memory_layer("LineString", [f"LineString({points})"], AUTHID),
        REFERENCE=memory_layer("LineString", ["LineString(8.75 49, 9.25 49)"], "EPSG:4326"),
        BUFFER=0.02,
        CLIP=0.06,
        CELL_SIZE=0.02,
    )
    assert found["COMPLETENESS"] == pytest.approx(100)
