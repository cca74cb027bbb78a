"""Everyday awkward vector layers, for every algorithm that takes polygons."""

import pytest
from helpers import memory_layer, run
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsGeometry,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
)
from workshop import AUTHID, IMAGE_TOOLS, Workshop, as_layer, footprints, refusal, summary


@pytest.fixture(scope="module")
def shop(tmp_path_factory):
    return Workshop(tmp_path_factory.mktemp("ordinary"))


VECTOR_USES = [
    ("slic", "MASK"),
    ("gridslico", "GRID"),
    ("merge", "SEGMENTS"),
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
