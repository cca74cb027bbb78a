import numpy as np
import pytest
from farm import RGB, assert_fabric, at, field, iou, middle, picture, shapes, write_farm
from helpers import Log, column, memory_layer, run
from images import write_image
from qgis.core import QgsProcessingException
from tileserver import ZOOM, TileServer, pixel_at

from geoslic.gui.editing import reproject

FIELDS = [divmod(number, 3) for number in range(12)]


@pytest.fixture(scope="module")
def farm(tmp_path_factory):
    return write_farm(tmp_path_factory.mktemp("farm") / "farm.tif")


def points(places, **options):
    return memory_layer("Point", [f"POINT({x} {y})" for x, y in places], **options)


def drawn(marks, image, log=None, **options):
    return run("polygonsfrompoints", log, INPUT=marks, IMAGE=image, **options)["OUTPUT"]


@pytest.mark.parametrize("shape", [0, 1])
def test_each_point_gets_its_field_and_keeps_its_attributes(farm, shape):
    rows = [[number] for number in range(12)]
    marks = points([middle(*each) for each in FIELDS], fields="field=n:integer", rows=rows)
    layer = drawn(marks, farm, SHAPE=shape)
    assert column(layer, "n").tolist() == list(range(12))
    assert min(iou(one, field(*each)) for one, each in zip(shapes(layer), FIELDS)) > 0.96
    assert_fabric(shapes(layer))


def test_two_points_in_one_field_share_it(farm):
    places = at(140, 180), at(220, 180)
    one, other = shapes(drawn(points(places), farm))
    assert one.intersection(other).area() < 1e-6
    assert one.centroid().asPoint().x() < other.centroid().asPoint().x()


def test_points_in_another_crs(farm):
    mark, degrees = points([middle(1, 1)]), memory_layer("Point", [], "EPSG:4326").crs()
    wkt = reproject(shapes(mark)[0], mark.crs(), degrees).asWkt()
    (shape,) = shapes(drawn(memory_layer("Point", [wkt], "EPSG:4326"), farm))
    assert iou(shape, field(1, 1)) > 0.97


@pytest.mark.parametrize("width", [None, 600])
def test_a_field_larger_than_a_sheet_is_whole(tmp_path, width):
    image = write_image(tmp_path / "large.tif", picture(5), colours=RGB)
    (shape,) = shapes(drawn(points([at(900, 900)]), image, WIDTH=width))
    assert shape.area() == pytest.approx(600**2, rel=0.03)


def test_points_without_pixels_are_counted_or_refused(tmp_path):
    holed, log = picture(), Log()
    holed[:100, :100] = 0
    image = write_image(tmp_path / "holed.tif", holed, nodata=0, colours=RGB)
    astray = [at(50, 50), at(-500, 0)]
    assert drawn(points([*astray, middle(2, 2)]), image, log).featureCount() == 1
    assert "2 points got no polygon" in log.text
    with pytest.raises(QgsProcessingException, match="No point lies"):
        drawn(points(astray), image)


def test_a_single_point_on_a_web_map():
    server, size = (
        TileServer(np.pad(picture(), ((0, 152), (0, 32), (0, 0)), "edge")),
        pixel_at(ZOOM),
    )
    try:
        mark = points([(server.west + 180 * size, server.north - 180 * size)], crs="EPSG:3857")
        (shape,) = shapes(drawn(mark, server.layer(), WIDTH=30))
        assert shape.area() == pytest.approx((120 * size) ** 2, rel=0.05)
    finally:
        server.stop()
