import numpy as np
import pytest
from helpers import Log, column, memory_layer, run
from images import UTM, write_image
from qgis.core import (
    QgsApplication,
    QgsGeometry,
    QgsProcessingException,
)
from sketches import EAST, FIELDS, WEST, X, Y, box, drawn, outlines, polygon, reprojected, shapes
from tileserver import ZOOM, TileServer, pixel_at


def two_fields(folder, empty_band=False):
    """An image of FIELDS, with 10 cm pixels."""
    pixels = np.random.default_rng(0).normal(100, 6, (200, 300, 3))
    pixels[50:150, 50:150] += 60
    pixels[50:150, 150:250] += (40, -40, 0)
    transform = X - 5, 0.1, 0, Y + 15, 0, -0.1
    if empty_band:
        pixels = np.dstack([pixels, np.full((200, 300), np.nan)])
    kind = np.float32 if empty_band else np.uint8
    return write_image(folder / "fields.tif", pixels.astype(kind), transform)


@pytest.mark.parametrize("shape", [1, 2])
@pytest.mark.parametrize("guide", ["IMAGE", "OUTLINES"])
def test_four_clicks_give_four_corners(tmp_path, guide, shape):
    guides = {guide: two_fields(tmp_path) if guide == "IMAGE" else outlines(*FIELDS)}
    rough = drawn(polygon(WEST), polygon(EAST))
    result = run("snaptooutlines", INPUT=rough, SHAPE=shape, **guides)["OUTPUT"]
    west, east = shapes(result)
    assert west.touches(east) and column(result, "snapped").tolist() == [1, 1]
    for found, left in ((west, 0), (east, 10)):
        assert len(found.asPolygon()[0]) == 5
        assert (
            found.hausdorffDistance(QgsGeometry.fromWkt(polygon(box(left, 0, left + 10, 10)))) < 0.1
        )
        sides = np.diff([complex(*point) for point in found.asPolygon()[0]])
        assert np.angle(sides[1:] / sides[:-1]) == pytest.approx(
            np.pi / 2, abs=[0.02, 1e-6][shape - 1]
        )


@pytest.mark.parametrize("crs", [UTM, "EPSG:4326"])
def test_an_image_can_be_followed_without_outlines(tmp_path, crs):
    rough = reprojected(drawn(polygon(WEST)), crs)
    result = run("snaptooutlines", INPUT=rough, IMAGE=two_fields(tmp_path))["OUTPUT"]
    (found,) = shapes(reprojected(result, UTM))
    assert found.hausdorffDistance(QgsGeometry.fromWkt(polygon(box(0, 0, 10, 10)))) < 0.25


@pytest.mark.parametrize("shape", range(3))
def test_an_image_of_another_place_says_so(tmp_path, shape):
    log, rough = Log(), drawn(polygon(box(500, 500, 510, 510)))
    run("snaptooutlines", log, INPUT=rough, IMAGE=two_fields(tmp_path), SHAPE=shape)
    assert "Nothing was snapped" in log.text


def test_the_dialog_starts_with_straight_sides_and_something_must_guide():
    algorithm = QgsApplication.processingRegistry().algorithmById("geoslic:snaptooutlines")
    shape = algorithm.parameterDefinition("SHAPE")
    assert (shape.defaultValue(), shape.defaultValueForGui()) == (0, 1)
    with pytest.raises(QgsProcessingException, match="image or outlines"):
        run("snaptooutlines", INPUT=drawn(polygon(WEST)))


@pytest.mark.parametrize("shape", range(3))
def test_an_empty_band_does_not_hide_the_others(tmp_path, shape):
    image = two_fields(tmp_path, empty_band=True)
    result = run("snaptooutlines", INPUT=drawn(polygon(WEST)), IMAGE=image, SHAPE=shape)["OUTPUT"]
    true = QgsGeometry.fromWkt(polygon(box(0, 0, 10, 10)))
    assert shapes(result)[0].hausdorffDistance(true) < 0.25


@pytest.mark.parametrize("shape", range(3))
def test_pixels_wider_than_the_tolerance_are_named(tmp_path, shape):
    pixels = np.random.default_rng(0).integers(0, 255, (4, 6, 3), np.uint8)
    image, log = write_image(tmp_path / "coarse.tif", pixels, (X - 5, 5, 0, Y + 15, 0, -5)), Log()
    run("snaptooutlines", log, INPUT=drawn(polygon(WEST)), IMAGE=image, SHAPE=shape)
    assert "less than a pixel of 'coarse', which measures 5 m" in log.text


@pytest.mark.parametrize(
    ("algorithm", "options"),
    [("straighten", {"TOLERANCE": 1}), *(("snaptooutlines", {"SHAPE": i}) for i in range(3))],
)
def test_a_short_line_finds_its_edge_on_a_web_map(algorithm, options):
    picture = np.random.default_rng(0).normal(100, 6, (256, 256, 3))
    picture[100:] += 60
    server, pixel = TileServer(picture.astype(np.uint8)), pixel_at(ZOOM)
    try:
        ends = (f"{server.west + x * pixel} {server.north - 101.5 * pixel}" for x in (110, 130))
        rough = memory_layer("LineString", [f"LineString({','.join(ends)})"], "EPSG:3857")
        result = run(algorithm, INPUT=rough, IMAGE=server.layer(), **options)["OUTPUT"]
    finally:
        server.stop()
    row = (server.north - shapes(result)[0].centroid().asPoint().y()) / pixel
    assert row == pytest.approx(100, abs=0.7)
