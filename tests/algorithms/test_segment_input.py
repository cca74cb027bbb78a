"""Every tool reads the same segments from one layer."""

import numpy as np
import pytest
from helpers import column, memory_layer, run
from images import NORTH_UP, read_image, write_image
from qgis.core import QgsRasterLayer, QgsRasterRange, QgsRectangle, QgsVectorLayer

ZONES = np.arange(9).reshape(3, 3).repeat(10, 0).repeat(10, 1)
X, Y = NORTH_UP[0], NORTH_UP[3]


@pytest.fixture
def image(tmp_path):
    noise = np.random.default_rng(0).normal(0, 1, ZONES.shape)
    return write_image(tmp_path / "image.tif", (20.0 * ZONES + 50 + noise).astype("f4"))


def labels_by_tool(image, segments, folder):
    places = [f"POINT({X + 15} {Y - down})" for down in (5, 25)]
    examples = memory_layer("Point", places, fields="field=c:string", rows="ab")
    tools = {"describe": {}, "cluster": {"COUNT": 2}, "classify": {"EXAMPLES": examples}}
    for tool, options in tools.items():
        target = str(folder / f"{tool}.gpkg")
        run(tool, INPUT=image, SEGMENTS=segments, OUTPUT=target, **options)
        layer = QgsVectorLayer(target)
        features = sorted(layer.getFeatures(), key=lambda each: place_of(each.geometry()))
        yield [feature["label"] for feature in features]


def place_of(geometry):
    return -geometry.boundingBox().yMaximum(), geometry.boundingBox().xMinimum()


@pytest.mark.parametrize(
    ("kind", "first"), [("u1", 0), ("i2", -4), ("u4", 2**32 - 9), ("f8", 2**53 - 9)]
)
def test_labels_keep_their_values_and_zero_is_one_of_them(image, tmp_path, kind, first):
    segments = write_image(tmp_path / "zones.tif", (ZONES.astype("i8") + first).astype(kind))
    for labels in labels_by_tool(image, segments, tmp_path):
        assert labels == list(range(first, first + 9))
    assert run("merge", INPUT=image, SEGMENTS=segments, THRESHOLD=1)["OUTPUT"].featureCount() == 9


def test_labels_beyond_any_integer_field_become_text(image, tmp_path):
    segments = write_image(tmp_path / "zones.tif", ZONES * 2.0**62)
    for labels in labels_by_tool(image, segments, tmp_path):
        assert labels == [str(zone * 2**62) for zone in range(9)]


@pytest.mark.parametrize("declared_by", ["file", "layer"])
def test_zero_is_no_segment_where_it_is_nodata(image, tmp_path, declared_by):
    nodata = 0 if declared_by == "file" else None
    layer = QgsRasterLayer(write_image(tmp_path / "zones.tif", ZONES.astype("u1"), nodata=nodata))
    if declared_by == "layer":
        layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(0, 0)])
    for labels in labels_by_tool(image, layer, tmp_path):
        assert labels == list(range(1, 9))
    assert run("merge", INPUT=image, SEGMENTS=layer, THRESHOLD=1)["OUTPUT"].featureCount() == 8


def test_the_pixels_that_slic_left_out_are_no_segment(image, tmp_path):
    half = memory_layer("Polygon", [QgsRectangle(X, Y - 30, X + 15, Y).asWktPolygon()])
    labels = run("slic", INPUT=image, MASK=half, SIZE=8, OUTPUT_LABELS=str(tmp_path / "l.tif"))
    found = run("describe", INPUT=image, SEGMENTS=labels["OUTPUT_LABELS"])["OUTPUT"]
    assert sorted(column(found, "label")) == sorted(column(labels["OUTPUT"], "label"))
    assert column(found, "pixels").sum() == 450


def test_cluster_and_classify_see_the_pixels_under_a_polygon_without_a_centre(tmp_path):
    # Each frame lies on pixels of one value, and its centroid on the other.
    values = np.full((12, 12), 10, "f4")
    values[:, 6:] = 90
    values[1::3, 1::3] = 100 - values[1::3, 1::3]
    frames = []
    for row, left in np.ndindex(4, 4):
        inner = QgsRectangle(X + 3 * left, Y - 3 * row - 3, X + 3 * left + 3, Y - 3 * row)
        rings = (inner.buffered(-gap).asWktPolygon()[8:-1] for gap in (0.1, 0.2))
        frames.append(f"POLYGON({','.join(rings)})")
    given = {"INPUT": write_image(tmp_path / "a.tif", values)}
    given["SEGMENTS"] = memory_layer("Polygon", frames)
    found = run("cluster", COUNT=2, VALUES=1, OUTPUT_CLASSES=str(tmp_path / "c.tif"), **given)
    types = column(found["OUTPUT"], "type").reshape(4, 4)
    assert (types[:, :2] == types[0, 0]).all() and (types[:, 2:] == 3 - types[0, 0]).all()
    assert column(found["OUTPUT"], "type_m2") == pytest.approx([2.8**2 - 2.6**2] * 16)
    assert not read_image(found["OUTPUT_CLASSES"])[1::3, 1::3].any()
    examples = memory_layer("Polygon", frames, fields="field=c:string", rows="aabb" * 4)
    found = run("classify", EXAMPLES=examples, **given)["OUTPUT"]
    assert "".join(column(found, "class")) == "aabb" * 4
