"""The tools write as QGIS's own do, and outlive what they work on."""

import threading

import pytest
from farm import assert_fabric, corners, field, iou, middle, shapes
from helpers import memory_layer
from qgis.core import QgsDefaultValue, QgsPointXY, QgsProject, QgsSnappingConfig
from qgis.gui import QgsGui, QgsRubberBand
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QAction, QApplication, QLineEdit

from geoslic.core.runtime import UserError
from geoslic.gui.editing import reproject
from geoslic.provider import dependencies


def pick(desk, across=1, down=1):
    desk.choose("pick")
    desk.click(middle(across, down))
    desk.enter()


def shifted(shape, dx, dy=0):
    shape.translate(dx, dy)
    return shape


def places(shape):
    return {(vertex.x(), vertex.y()) for vertex in shape.vertices()}


@pytest.mark.parametrize("shift", [-4, 4], ids=["gap", "overlap"])
@pytest.mark.parametrize("crs", ["EPSG:32633", "EPSG:4326"])
def test_a_neighbours_edge_is_taken_over_in_the_layers_crs(desk, shift, crs):
    own, theirs = desk.image.crs(), memory_layer("Polygon", [], crs).crs()
    old = reproject(shifted(field(1, 1), shift), own, theirs)
    layer = desk.edit(memory_layer("Polygon", [old.asWkt()], crs))
    before = shapes(layer)[0].asWkt()
    pick(desk, 2)
    old, new = shapes(layer)
    assert old.asWkt() == before
    assert iou(reproject(new, theirs, own), field(2, 1)) > 0.93
    assert_fabric([old, new], 1e-5 if theirs.isGeographic() else 1)


def test_topological_editing_shares_vertices_in_one_step_to_undo(desk):
    tall = field(0, 0).combine(field(0, 1)).combine(field(0, 2)).simplify(0.01)
    layer = desk.edit(memory_layer("Polygon", [tall.asWkt()]))
    QgsProject.instance().setTopologicalEditing(True)
    pick(desk)
    old, new = shapes(layer)
    assert len(places(old) & places(new)) == 2 and old.touches(new)
    layer.undoStack().undo()
    assert [places(each) for each in shapes(layer)] == [places(tall)]


def test_overlaps_with_other_layers_are_avoided_if_the_project_says_so(desk, parcels):
    project, road = QgsProject.instance(), shifted(field(1, 1), -90)
    project.addMapLayer(roads := memory_layer("Polygon", [road.asWkt()]))
    pick(desk)
    assert shapes(parcels)[0].intersection(road).area() > 3000
    parcels.undoStack().undo()
    project.setAvoidIntersectionsLayers([roads])
    project.setAvoidIntersectionsMode(
        type(project.avoidIntersectionsMode()).AvoidIntersectionsLayers
    )
    pick(desk)
    assert_fabric([road, *shapes(parcels)])


def test_the_same_field_is_not_added_twice(desk, parcels):
    pick(desk)
    pick(desk)
    assert len(shapes(parcels)) == 1 and "already drawn" in desk.messages()


@pytest.mark.parametrize("tool", ["pick", "trace"])
def test_corners_snap(desk, parcels, tool):
    x, y = corners(1, 1)[0]
    QgsProject.instance().addMapLayer(stones := memory_layer("Point", [f"POINT({x + 2} {y + 3})"]))
    desk.canvas.setLayers([stones, *desk.canvas.layers()])
    config = QgsSnappingConfig(QgsProject.instance())
    config.setEnabled(True)
    config.setMode(type(config.mode()).AllLayers)
    desk.canvas.snappingUtils().setConfig(config)
    desk.canvas.snappingUtils().locatorForLayer(stones).init()
    desk.choose(tool)
    for place in [middle(1, 1)] if tool == "pick" else corners(1, 1)[::2]:
        desk.click(place)
    desk.enter()
    assert (x + 2, y + 3) in places(shapes(parcels)[0])


@pytest.mark.parametrize("kind", ["MultiPolygonZ", "PolygonZM", "CurvePolygon", "MultiLineString"])
def test_the_geometry_is_of_the_layers_type(desk, kind):
    layer = desk.edit(memory_layer(kind, []))
    pick(desk)
    (shape,) = shapes(layer)
    assert shape.wkbType() == layer.wkbType() and layer.commitChanges()
    assert shape.boundingBox().contains(QgsPointXY(*middle(1, 1)))


@pytest.mark.parametrize("accepted", [True, False])
def test_default_values_and_the_form(desk, accepted):
    layer = desk.edit(memory_layer("Polygon", [], fields="field=size:double&field=crop:string"))
    layer.setDefaultValueDefinition(0, QgsDefaultValue("area($geometry)"))
    if not QgsGui.editorWidgetRegistry().factories():
        QgsGui.editorWidgetRegistry().initEditors()

    def answer():
        if (dialog := QApplication.activeModalWidget()) is not None:
            (box := dialog.findChild(QLineEdit, "crop")).selectAll()
            QTest.keyClicks(box, "rye")
            dialog.accept() if accepted else dialog.reject()

    (timer := QTimer()).timeout.connect(answer)
    timer.start(20)
    pick(desk)
    timer.stop()
    rows = [feature.attributes() for feature in layer.getFeatures()]
    assert rows == [[pytest.approx(14_400, rel=0.02), "rye"]] * accepted
    assert layer.undoStack().index() == accepted


def test_without_a_layer_the_outline_waits_for_a_scratch_layer(desk):
    pick(desk)
    desk.press("New Scratch Layer")
    assert iou(shapes(desk.canvas.currentLayer())[0], field(1, 1)) > 0.97


@pytest.mark.parametrize("tool", ["pick", "trace"])
@pytest.mark.parametrize("ready", [True, False])
@pytest.mark.parametrize("loss", ["image", "project"])
def test_losing_the_image_ends_in_a_message(desk, parcels, tool, ready, loss):
    getattr(desk.toolbar, tool).trigger()
    desk.wait(None if ready else lambda: desk.session.views._worker.busy)
    desk.click(middle(1, 1))
    project = QgsProject.instance()
    project.clear() if loss == "project" else project.removeMapLayer(desk.image.id())
    desk.click(middle(2, 1))
    desk.enter()
    assert "image was removed" in desk.messages()
    assert not getattr(desk.session, tool).has_work()


def test_losing_the_layer_while_writing_ends_in_a_message(desk, parcels):
    desk.choose("pick")
    desk.click(middle(1, 1))
    desk.key("Return")
    QgsProject.instance().removeMapLayer(parcels.id())
    desk.wait()
    assert "not written" in desk.messages()


def test_missing_packages_end_in_a_message(desk, parcels, monkeypatch):
    def refuse(*_):
        raise UserError("Numba is missing.")

    monkeypatch.setattr(dependencies, "require", refuse)
    pick(desk)
    assert "Numba is missing" in desk.messages() and not shapes(parcels)


def test_unloading_in_the_middle_of_work_leaves_nothing(desk, parcels):
    desk.choose("pick")
    desk.click(middle(1, 1))
    desk.key("Return")
    desk.click(middle(2, 1))
    desk.canvas.zoomByFactor(0.3)
    desk.wait(lambda: desk.session.views._worker.busy)
    assert desk.window.findChild(QAction, "geoslicPick")
    desk.toolbar.close()
    desk.click(middle(1, 1))
    desk.wait(lambda: not any("maptools" in each.name for each in threading.enumerate()))
    assert desk.canvas.mapTool() is None and not desk.window.findChild(QAction, "geoslicPick")
    assert not [item for item in desk.canvas.scene().items() if isinstance(item, QgsRubberBand)]


def test_a_field_inside_its_neighbours_takes_all_their_edges(desk):
    ring = field(1, 1).buffer(60, 1).difference(field(1, 1).buffer(-2, 1))
    layer = desk.edit(memory_layer("Polygon", [ring.asWkt()]))
    pick(desk)
    old, new = shapes(layer)
    assert places(new) == {(point.x(), point.y()) for point in old.asPolygon()[1]}


def test_a_field_that_is_drawn_already_leaves_no_scraps(desk):
    drawn = field(1, 1).buffer(-4, 1)
    layer = desk.edit(memory_layer("Polygon", [drawn.asWkt()]))
    pick(desk)
    assert len(shapes(layer)) == 1 and "already drawn" in desk.messages()
