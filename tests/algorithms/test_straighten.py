import numpy as np
import pytest
from helpers import Log, column, memory_layer, run
from images import UTM, write_image
from processing.gui.AlgorithmExecutor import execute_in_place_run
from qgis.core import (
    QgsApplication,
    QgsGeometry,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProject,
    QgsVectorLayer,
)
from sketches import X, Y, box, drawn, line, polygon, reprojected, shapes, text


def wobbling(corners):
    """A vertex every metre, up to 0.2 m off; the same from either side."""
    points = np.array(corners) @ [1, 1j]
    sides = zip(points, np.roll(points, -1))
    along = np.concatenate([np.linspace(a, b, round(abs(b - a)) + 1)[:-1] for a, b in sides])
    phase = 2.1 * along.real + 1.7 * along.imag
    return np.column_stack(
        [along.real + 0.2 * np.sin(phase), along.imag + 0.2 * np.cos(phase)]
    ).round(6)


WEST, EAST = wobbling(box(10, 10, 40, 30)), wobbling(box(40, 10, 70, 30))


def straighten(layer, **parameters):
    return run("straighten", INPUT=layer, **parameters)["OUTPUT"]


def is_box(shape, bounds, within=0.15):
    true = QgsGeometry.fromWkt(polygon(box(*bounds)))
    return shape.constGet().nCoordinates() == 5 and shape.hausdorffDistance(true) < within


def test_two_parcels_get_four_corners_each_at_the_defaults():
    log = Log()
    result = straighten(drawn(polygon(WEST), polygon(EAST)), feedback=log)
    west, east = shapes(result)
    assert is_box(west, (10, 10, 40, 30)) and is_box(east, (40, 10, 70, 30))
    assert west.touches(east) and west.intersection(east).length() == pytest.approx(20, abs=0.2)
    assert result.fields().names() == ["name"]
    assert column(result, "name").tolist() == ["parcel 0", "parcel 1"]
    assert "Estimated tolerance" in log.text and "200 before, 8 after" in log.text
    assert not log.warnings


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:3857", "EPSG:3035"])
def test_lengths_and_right_angles_are_those_on_the_ground(crs):
    turned = (WEST @ [1, 1j]) * (0.8 + 0.6j)
    rough = reprojected(drawn(polygon(np.column_stack([turned.real, turned.imag]))), crs)
    result = straighten(rough, TOLERANCE=0.5, RIGHT_ANGLES=True)
    assert result.crs() == rough.crs()
    (ring,) = shapes(reprojected(result, UTM))[0].asPolygon()
    sides = np.diff([complex(*point) for point in ring])
    assert np.angle(sides[1:] / sides[:-1], deg=True) == pytest.approx([90] * 3, abs=0.15)


def test_parts_holes_z_and_m_are_kept():
    rings = [box(0, 0, 50, 50), WEST], [EAST + 50]
    parts = ["(" + ",".join(text([*r, r[0]], " 7 3") for r in part) + ")" for part in rings]
    (result,) = shapes(straighten(drawn(f"MultiPolygonZM({','.join(parts)})"), TOLERANCE=1))
    assert result.constGet().nCoordinates() == 15 and result.area() == pytest.approx(2500, abs=3)
    assert {(point.z(), point.m()) for point in result.vertices()} == {(7, 3)}


def test_lines_keep_their_junctions_and_arcs_their_course():
    rough = drawn(line(WEST[:31]), line([WEST[15], (25, 0)]))
    street, lane = shapes(straighten(rough, TOLERANCE=1))
    assert street.constGet().nCoordinates() == 3 and street.vertexAt(1) == lane.vertexAt(0)
    arc = drawn(f"CircularString{text([(50, 0), (0, 50), (-50, 0)])}")
    (result,) = shapes(straighten(arc, TOLERANCE=1))
    radii = [np.hypot(point.x() - X, point.y() - Y) for point in result.vertices()]
    assert 10 < len(radii) < 25 and radii == pytest.approx([50] * len(radii), abs=0.3)


def test_empty_invalid_and_degenerate_features_are_not_lost(tmp_path):
    bow_tie = polygon([(80, 0), (90, 10), (90, 0), (80, 10)])
    flat = polygon([(0, 0), (5, 0), (2, 0)])
    rough = drawn(polygon(WEST), "", "Polygon EMPTY", bow_tie, polygon([(5, 5)] * 3), flat)
    for right in (False, True):
        path = straighten(rough, RIGHT_ANGLES=right, OUTPUT=str(tmp_path / f"{right} é.gpkg"))
        result = shapes(QgsVectorLayer(path))
        assert len(result) == 6 and is_box(result[0], (10, 10, 40, 30))
    assert not straighten(drawn(kind="Polygon")).featureCount()
    assert straighten(drawn(polygon([(5, 5)] * 3))).featureCount() == 1


@pytest.mark.parametrize("tolerance", [1e-9, 1e-3, 1e3, 1e9])
@pytest.mark.parametrize("right", [False, True])
def test_any_tolerance_gives_valid_neighbours(tolerance, right):
    rough = drawn(polygon(WEST), polygon(EAST))
    west, east = shapes(straighten(rough, TOLERANCE=tolerance, RIGHT_ANGLES=right))
    assert west.isGeosValid() and east.isGeosValid() and west.touches(east)
    assert [west.area(), east.area()] == pytest.approx([600, 600], rel=0.1)


@pytest.mark.parametrize("crs", [UTM, "EPSG:4326"])
def test_sides_go_to_the_edges_in_an_image(tmp_path, crs):
    pixels = np.random.default_rng(0).normal(100, 5, (100, 100, 3))
    pixels[69:89, 11:41] += 50
    image = write_image(tmp_path / "image.tif", pixels.astype(np.uint8))
    result = straighten(reprojected(drawn(polygon(WEST)), crs), TOLERANCE=3, IMAGE=image)
    assert is_box(shapes(reprojected(result, UTM))[0], (11, 11, 41, 31), 0.4)
    log = Log()
    straighten(drawn(polygon(WEST + 500)), IMAGE=image, feedback=log)
    assert "shows no edge" in log.text


def test_it_says_when_it_did_nothing_and_refuses_what_it_cannot_use():
    log = Log()
    straighten(drawn(polygon(WEST)), TOLERANCE=1e-5, feedback=log)
    assert "Nothing was straightened" in log.text
    with pytest.raises(QgsProcessingException, match="above 0"):
        straighten(drawn(polygon(WEST)), TOLERANCE=0)
    with pytest.raises(QgsProcessingException, match="wrong kind of geometry"):
        straighten(memory_layer("Point", ["Point(0 0)"]))


def test_in_place_keeps_an_unselected_neighbours_edge_and_can_be_undone():
    project, context = QgsProject.instance(), QgsProcessingContext()
    layer = project.addMapLayer(drawn(polygon(WEST), polygon(EAST)))
    context.setProject(project)
    before = shapes(layer)
    layer.selectByIds([2])
    algorithm = QgsApplication.processingRegistry().createAlgorithmById("geoslic:straighten")
    assert execute_in_place_run(algorithm, {"INPUT": layer}, context, Log(), True)[0]
    west, east = shapes(layer)
    assert west.equals(before[0]) and east.constGet().nCoordinates() == 21 + 2 + 1
    assert west.intersection(east).isGeosEqual(before[0].intersection(before[1]))
    layer.undoStack().undo()
    assert shapes(layer)[1].equals(before[1])
    layer.rollBack()
    project.clear()
