"""Both tools on rasters as they come."""

import numpy as np
import pytest
from farm import RGB, SIDE, corners, middle, picture, shapes
from helpers import memory_layer
from images import NORTH_UP, UTM, write_image
from osgeo import gdal

PLACINGS = {
    "geographic": ((15, 1.5e-5, 0, 52, 0, -1e-5), "EPSG:4326"),
    "rotated": ((500_000, 0.8, 0.6, 5_800_000, 0.6, -0.8), UTM),
    "south-up": ((500_000, 1, 0, 5_800_000, 0, 1), UTM),
    "no CRS": (NORTH_UP, None),
}


@pytest.mark.parametrize("placing", PLACINGS)
def test_any_placing(desk, tmp_path, placing):
    transform, crs = PLACINGS[placing]
    image = desk.show(write_image(tmp_path / "a.tif", picture(), transform, crs, colours=RGB))
    layer = memory_layer("Polygon", [])
    layer.setCrs(image.crs())
    desk.edit(layer)
    ends = [(x - NORTH_UP[0], NORTH_UP[3] - y) for x, y in corners(2, 1)[::2]]
    for tool, pixels in (("pick", [(180, 180)]), ("trace", ends)):
        desk.choose(tool)
        for pixel in pixels:
            desk.click(gdal.ApplyGeoTransform(transform, *pixel))
        desk.enter()
    pixel_area = abs(transform[1] * transform[5] - transform[2] * transform[4])
    areas = [shape.area() / pixel_area for shape in shapes(layer)]
    assert areas == pytest.approx([SIDE**2] * 2, rel=0.04)


def test_many_float_bands_with_missing_pixels(desk, parcels, tmp_path):
    image = np.tile(picture(), 10).astype(np.float32) / 255
    image[:100] = np.nan
    desk.show(write_image(tmp_path / "a.tif", image))
    desk.choose("pick")
    desk.click((500_180, 5_799_950))
    assert "no pixel here" in desk.messages()
    desk.click((500_180, 5_799_820))
    desk.enter()
    assert shapes(parcels)[0].area() == pytest.approx(SIDE**2, rel=0.03)


@pytest.mark.parametrize("tool", ["pick", "trace"])
def test_an_image_without_valid_pixels_ends_in_a_message(desk, parcels, tmp_path, tool):
    desk.show(write_image(tmp_path / "a.tif", np.zeros((50, 50), np.uint8), nodata=0))
    desk.choose(tool)
    desk.click((500_020, 5_799_980))
    desk.enter()
    assert "no valid pixel" in desk.messages() and not shapes(parcels)


@pytest.mark.parametrize("placed_by", ["an open option", "control points"])
def test_an_object_is_picked_where_qgis_draws_it(desk, parcels, tmp_path, placed_by):
    x, y = NORTH_UP[0], NORTH_UP[3]
    if placed_by == "an open option":
        source = write_image(tmp_path / "a.tif", picture(), (x + 3000, *NORTH_UP[1:]), colours=RGB)
        (tmp_path / "a.tfw").write_text(f"1\n0\n0\n-1\n{x + 0.5}\n{y - 0.5}\n")
        source += "|option:GEOREF_SOURCES=WORLDFILE,INTERNAL"
    else:
        source, plain = str(tmp_path / "a.tif"), write_image(tmp_path / "b.tif", picture())
        points = [gdal.GCP(x + a, y - b, 0, a, b) for a, b in ((0, 0), (300, 0), (0, 300))]
        gdal.Translate(source, plain, GCPs=points, outputSRS=UTM)
    desk.show(source)
    desk.choose("pick")
    desk.click((x + 180, y - 180))
    desk.enter()
    centre = shapes(parcels)[0].centroid().asPoint()
    assert (centre.x(), centre.y()) == pytest.approx(middle(1, 1), abs=1)
