"""Pick, driven by mouse and key events."""

import subprocess
import sys

import numpy as np
import pytest
from desk import NONE, RIGHT, SHIFT
from farm import RGB, assert_fabric, at, field, iou, middle, picture, shapes
from headless import ROOT
from helpers import memory_layer
from images import write_image
from qgis.core import QgsGeometry, QgsProject, QgsRasterLayer, QgsRectangle
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest
from tileserver import ZOOM, TileServer, pixel_at


def test_the_field_under_the_cursor_is_outlined_and_written_with_four_corners(desk, parcels):
    desk.choose("pick")
    for across in (2, 1):
        desk.move(middle(across, 1))
        assert iou(desk.session.pick.preview.outline, field(across, 1)) > 0.97
    desk.click(middle(1, 1))
    assert not shapes(parcels)
    desk.click(middle(1, 1), button=RIGHT)
    desk.wait()
    (shape,) = shapes(parcels)
    assert shape.hausdorffDistance(field(1, 1)) < 1.5
    assert len(shape.asPolygon()[0]) == 5


def test_keys_and_the_wheel_resize_without_zooming(desk, parcels):
    desk.choose("pick")
    place, view, areas = middle(1, 1), desk.canvas.extent(), []
    desk.move(place)
    for act in ("Plus", "Minus", "Minus", 1, 1):
        desk.key(act) if isinstance(act, str) else desk.wheel(place, act)
        areas.append(desk.session.pick.preview.outline.area())
    assert areas[2] < areas[1] == areas[3] < areas[0] == areas[4]
    assert desk.canvas.extent() == view
    desk.wheel(place, 1, NONE)
    assert desk.canvas.extent().width() < view.width()


def test_adding_taking_away_taking_back_and_dropping(desk, parcels):
    desk.choose("pick")
    desk.click(middle(0, 0))
    desk.key("Escape")
    desk.drag([middle(0, 1), middle(3, 1)])
    desk.click(middle(3, 1), SHIFT)
    desk.click(middle(1, 2))
    desk.key("Backspace")
    desk.enter()
    (shape,) = shapes(parcels)
    assert iou(shape, QgsGeometry.unaryUnion([field(across, 1) for across in range(3)])) > 0.97


@pytest.mark.parametrize("shape", [0, 1, 2])
def test_fields_picked_in_haste_make_a_fabric(desk, parcels, shape):
    desk.toolbar.pick.trigger()
    desk.session.panel.shapes.setCurrentIndex(shape)
    order = [divmod(int(each), 3) for each in np.random.default_rng(shape).permutation(12)]
    for place in order:
        desk.click(middle(*place))
        desk.key("Return")
    desk.wait()
    found = shapes(parcels)
    assert len(found) == 12
    assert min(iou(one, field(*place)) for one, place in zip(found, order)) > 0.85
    assert_fabric(found)


def test_a_field_larger_than_the_view_is_taken_whole(desk, parcels, tmp_path):
    large = picture(4)
    desk.show(write_image(tmp_path / "large.tif", large, colours=RGB))
    desk.choose("pick")
    desk.look_at(QgsRectangle(*at(520, 870), *at(920, 570)))
    desk.click(at(720, 720))
    desk.enter()
    assert shapes(parcels)[0].area() == pytest.approx(480**2, rel=0.03)


def test_detail_follows_the_zoom_and_the_sheet_stays_small(desk, parcels, tmp_path):
    large = picture(7)[:-1, :-1]
    desk.show(write_image(tmp_path / "large.tif", large, colours=RGB))
    desk.choose("pick")
    assert desk.session.views.current.pixel == 3
    desk.click(at(1260, 1260))
    desk.enter()
    assert shapes(parcels)[0].area() == pytest.approx(840**2, rel=0.02)
    desk.look_at(QgsRectangle(*at(1000, 1600), *at(1800, 1000)))
    view = desk.session.views.current
    assert view.pixel == 1 and view.grid.width < 1100
    desk.look_at(QgsRectangle(*at(1010, 1600), *at(1810, 1000)))
    assert desk.session.views.current is view


def test_a_surface_model_is_found_and_shows_a_roof_that_the_image_hides(desk, parcels, tmp_path):
    heights = np.full((360, 480), 50, np.float32)
    heights[150:200, 150:210] = 57
    dsm = QgsRasterLayer(write_image(tmp_path / "h.tif", heights), "town_DSM")
    QgsProject.instance().addMapLayer(dsm)
    desk.choose("pick", shape=2)
    desk.click(at(180, 175))
    desk.enter()
    assert (
        iou(shapes(parcels)[0], QgsGeometry.fromRect(QgsRectangle(*at(150, 200), *at(210, 150))))
        > 0.85
    )


def test_a_web_map(desk):
    server, size = TileServer(picture()), pixel_at(ZOOM)
    try:
        west, north = server.west, server.north
        desk.show(server.layer(), QgsRectangle(west, north - 360 * size, west + 480 * size, north))
        layer = desk.edit(memory_layer("Polygon", [], "EPSG:3857"))
        desk.choose("pick")
        desk.click((west + 180 * size, north - 180 * size))
        desk.enter()
        assert shapes(layer)[0].area() == pytest.approx((120 * size) ** 2, rel=0.04)
    finally:
        server.stop()


def test_a_plus_that_needs_shift_keeps_growing(desk, parcels):
    desk.choose("pick")
    desk.click(middle(0, 0))
    desk.move(middle(2, 1))
    for steps in (1, 2):
        QTest.keyClick(desk.canvas, Qt.Key.Key_Plus, SHIFT)
        assert desk.session.pick.preview.steps == steps


def test_the_tools_load_without_the_packages():
    code = (
        "import sys; sys.modules.update(numba=None, scipy=None, skimage=None)\n"
        "import headless, geoslic.gui.session"
    )
    subprocess.run([sys.executable, "-c", code], cwd=ROOT / "tests" / "support", check=True)
