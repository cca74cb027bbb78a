import tracemalloc

import numpy as np
import pytest
from helpers import Log, column, memory_layer, run
from images import UTM, patchwork, write_image
from processing.gui.AlgorithmExecutor import execute_in_place_run
from qgis.core import (
    QgsApplication,
    QgsGeometry,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsVectorLayer,
)
from sketches import (
    EAST,
    FIELDS,
    NAMED,
    WEST,
    X,
    Y,
    box,
    drawn,
    line,
    outlines,
    polygon,
    reprojected,
    same,
    shapes,
    snap,
    text,
)


@pytest.fixture
def project():
    yield QgsProject.instance()
    QgsProject.instance().clear()


def gaps(union):
    return [QgsGeometry.fromPolygonXY([hole]) for hole in union.asPolygon()[1:]]


def in_place(project, layer, found, log=None, **parameters):
    project.addMapLayer(layer)
    context = QgsProcessingContext()
    context.setProject(project)
    algorithm = QgsApplication.processingRegistry().createAlgorithmById("geoslic:snaptooutlines")
    parameters.update(INPUT=layer, OUTLINES=found)
    return execute_in_place_run(algorithm, parameters, context, log or Log(), True)[0]


def test_two_rough_parcels_become_the_true_ones():
    result = snap(drawn(polygon(WEST), polygon(EAST)), outlines(*FIELDS))
    west, east = shapes(result)
    assert same(west, polygon(box(0, 0, 10, 10))) and same(east, polygon(box(10, 0, 20, 10)))
    assert len(west.asPolygon()[0]) == 5
    assert [feature.attributes() for feature in result.getFeatures()] == [
        ["parcel 0", 1.0],
        ["parcel 1", 1.0],
    ]


@pytest.mark.parametrize("strength", [0.25, 0.5, 1])
@pytest.mark.parametrize("margin", [-0.6, 0.6])
def test_corners_are_neither_cut_nor_overshot(strength, margin):
    lines = [[(-3, at), (0, at), (10, at), (13, at)] for at in (0, 10)]
    lines += [[point[::-1] for point in points] for points in lines]
    rough = drawn(polygon(box(margin, margin, 10 - margin, 10 - margin)))
    (result,) = shapes(snap(rough, outlines(*lines, strengths=[strength] * 4)))
    assert same(result, polygon(box(0, 0, 10, 10)))


def test_a_line_of_two_vertices_follows_a_winding_outline():
    winding = [(x, 0.6 * np.sin(x / 2)) for x in range(31)]
    (result,) = shapes(snap(drawn(line([(0, 0.2), (30, 0.2)])), outlines(winding)))
    assert result.hausdorffDistance(QgsGeometry.fromWkt(line(winding))) < 0.3
    assert result.within(QgsGeometry.fromWkt(line(winding)).buffer(1e-6, 2))


def test_the_strongest_outline_within_the_tolerance_wins():
    found = outlines(*([(-5, y), (25, y)] for y in (0.2, -0.7, 1.5)), strengths=[0.35, 0.9, 1])
    for tolerance, y in ((0.5, 0.2), (1, -0.7)):
        (result,) = shapes(snap(drawn(line([(0, 0), (20, 0)])), found, TOLERANCE=tolerance))
        assert {round(point.y() - Y, 6) for point in result.vertices()} == {y}
        assert result.length() == pytest.approx(20, abs=0.4)


def test_where_nothing_is_visible_it_stays_as_drawn():
    points = [(0, 0), (20, 0), (25, 0.1), (30, 0), (40, 0)]
    found = outlines([(0, 0.5), (15, 0.5)], [(15, 0.5), (40, 0.5)], strengths=[0.8, 0.1])
    result = snap(drawn(line(points)), found)
    after = [(p.x() - X, p.y() - Y) for p in shapes(result)[0].vertices()]
    assert np.array(after[-4:]) == pytest.approx(np.array(points[1:]))
    assert after[0] == (0, 0.5)
    assert column(result, "snapped")[0] == pytest.approx(15 / 40, abs=0.02)


def test_the_outlines_of_mere_noise_attract_nothing(tmp_path):
    noise = np.random.default_rng(0).normal(100, 10, (100, 100, 3)).astype(np.uint8)
    found = run("outlines", INPUT=write_image(tmp_path / "noise.tif", noise))["OUTPUT"]
    rough = drawn(*(line([(5, y), (95, y + 3)]) for y in range(5, 90, 5)))
    assert column(snap(rough, found, TOLERANCE=2), "snapped").mean() < 0.01


def test_a_short_gap_in_an_outline_is_bridged():
    found = outlines([(0, 0.8), (10, 0.8)], [(11, 0.8), (20, 0.8)])
    assert same(shapes(snap(drawn(line([(0, 0), (20, 0)])), found))[0], line([(0, 0.8), (20, 0.8)]))


def test_far_outlines_change_nothing_and_say_so():
    log, rough = Log(), drawn(polygon(WEST))
    result = snap(rough, outlines([(100, 100), (120, 100)]), feedback=log)
    assert shapes(result)[0].equals(shapes(rough)[0])
    assert column(result, "snapped").tolist() == [0]
    assert "Nothing was snapped" in log.text


def test_an_edge_stays_shared_where_only_one_side_has_a_vertex():
    found = outlines([(-1, 10.5), (7, 10.2), (13, 10.7), (21, 10.4)])
    rough = drawn(*(polygon(box(*b)) for b in [(0, 0, 20, 10), (0, 10, 9, 20), (9, 10, 20, 20)]))
    parcels = shapes(snap(rough, found))
    assert parcels[0].area() > 205
    union = QgsGeometry.unaryUnion(parcels)
    assert len(union.asPolygon()) == 1
    assert union.area() == pytest.approx(sum(parcel.area() for parcel in parcels), abs=1e-6)


def test_a_narrow_strip_does_not_collapse_onto_one_outline():
    rough = drawn(polygon(box(0, -0.4, 20, 0.4)))
    (result,) = shapes(snap(rough, outlines([(-5, 0), (25, 0)])))
    assert result.isGeosValid() and result.area() > 5


@pytest.mark.parametrize("seed", range(8))
def test_a_random_coverage_stays_one(tmp_path, seed):
    image = write_image(tmp_path / "image.tif", patchwork(100, 100, seed=seed, patches=60)[0])
    found = run("outlines", INPUT=image, SIZE=6)["OUTPUT"]
    sites = np.random.default_rng(seed).uniform(5, 95, (25, 2))
    cells = QgsGeometry.fromWkt(f"MultiPoint{text(sites)}").voronoiDiagram()
    frame = QgsGeometry.fromWkt(polygon(box(5, 5, 95, 95)))
    before = [cell.intersection(frame) for cell in cells.asGeometryCollection()]
    tolerance = [1.5, 4][seed % 2]
    rough = drawn(*(cell.asWkt() for cell in before), kind="Polygon")
    result = snap(rough, found, TOLERANCE=tolerance)
    after = shapes(result)
    assert all(parcel.isGeosValid() for parcel in after)
    union = QgsGeometry.unaryUnion(after)
    assert sum(gap.area() for gap in gaps(union)) < 1e-6
    assert union.area() == pytest.approx(sum(parcel.area() for parcel in after), abs=1e-5)
    for old, new in zip(before, after):
        edge = QgsGeometry(old.constGet().boundary())
        reach = max(edge.distance(QgsGeometry(point.clone())) for point in new.vertices())
        assert reach <= tolerance + 1e-3
    assert column(result, "snapped").mean() > 0.05


def test_snapping_again_changes_nothing_and_adds_no_field():
    once = snap(drawn(polygon(WEST), polygon(EAST)), outlines(*FIELDS))
    twice = snap(once, outlines(*FIELDS))
    assert twice.fields().names() == ["name", "snapped"]
    assert column(twice, "snapped").tolist() == [1, 1]
    assert all(a.isGeosEqual(b) for a, b in zip(shapes(once), shapes(twice)))


def test_a_text_field_of_the_same_name_is_kept():
    rough = memory_layer("Polygon", [polygon(WEST)], fields="field=snapped:string", rows=[["no"]])
    (feature,) = snap(rough, outlines(*FIELDS)).getFeatures()
    assert (feature["snapped"], feature["snapped_2"]) == ("no", 1)


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:3857", "EPSG:2263"])
@pytest.mark.parametrize("moved", [0, 1])
def test_either_layer_may_be_in_another_crs(crs, moved):
    layers = [
        drawn(line([(0, 0), (20, 0)]), line([(0, 2), (20, 2)])),
        outlines([(0, 0.9), (20, 0.9)]),
    ]
    layers[moved] = reprojected(layers[moved], crs)
    result = snap(*layers, TOLERANCE=1)
    assert result.crs() == layers[0].crs()
    near, far = shapes(reprojected(result, UTM))
    assert [point.y() - Y for point in near.vertices()] == pytest.approx([0.9, 0.9], abs=0.01)
    assert [point.y() - Y for point in far.vertices()] == pytest.approx([2, 2], abs=0.01)


def test_parts_holes_z_and_m_are_kept():
    rings = [box(-9, -9, 30, 30), WEST], [box(50, 50, 60, 60)]
    parts = ["(" + ",".join(text([*r, r[0]], " 7 3") for r in part) + ")" for part in rings]
    (result,) = shapes(snap(drawn(f"MultiPolygonZM({','.join(parts)})"), outlines(*FIELDS)))
    assert result.area() == pytest.approx(39 * 39 - 100 + 100)
    assert {(point.z(), point.m()) for point in result.vertices()} == {(7, 3)}
    slope = drawn(f"LineStringZ({X} {Y} 0,{X + 20} {Y} 20)")
    (result,) = shapes(snap(slope, outlines([(0, 0.5), (5, 0.6), (20, 0.5)])))
    assert [point.z() for point in result.vertices()] == pytest.approx([0, 5, 20])


def test_a_curve_is_snapped_as_straight_pieces():
    arc = [(10.5 * np.cos(angle), 10.5 * np.sin(angle)) for angle in np.linspace(0, np.pi, 25)]
    rough = drawn(f"CircularString{text([(10, 0), (0, 10), (-10, 0)])}")
    (result,) = shapes(snap(rough, outlines(arc)))
    assert result.hausdorffDistance(QgsGeometry.fromWkt(line(arc))) < 0.1


def test_empty_invalid_and_degenerate_features_are_not_lost(tmp_path):
    bow_tie = polygon([(30, 0), (40, 10), (40, 0), (30, 10)])
    rough = drawn(polygon(WEST), "", "Polygon EMPTY", bow_tie, polygon([(5, 5)] * 3))
    path = snap(rough, outlines(*FIELDS), OUTPUT=str(tmp_path / "snapped é.gpkg"))
    result = QgsVectorLayer(path)
    assert column(result, "snapped").tolist() == [1, 0, 0, 0, 0]
    assert shapes(result)[3].equals(QgsGeometry.fromWkt(bow_tie))
    assert not snap(drawn(kind="Polygon"), outlines(*FIELDS)).featureCount()


def test_a_sharp_tip_is_not_cut_back_beyond_the_tolerance():
    wedge = polygon([(5, 0.3), (45, 0.3), (45, 4)])
    (shape,) = shapes(snap(drawn(wedge), outlines([(0, 0), (50, 0)]), TOLERANCE=1))
    assert shape.isGeosValid() and 0.2 < shape.hausdorffDistance(QgsGeometry.fromWkt(wedge)) <= 1


def test_only_selected_features(project):
    rough = project.addMapLayer(drawn(polygon(WEST), polygon(EAST)))
    rough.selectByIds([2])
    result = snap(QgsProcessingFeatureSourceDefinition(rough.id(), True), outlines(*FIELDS))
    assert column(result, "name").tolist() == ["parcel 1"]
    assert same(shapes(result)[0], polygon(box(10, 0, 20, 10)))


def test_in_place_keeps_ids_and_is_one_step_to_undo(project):
    layer = drawn(polygon(WEST), polygon(EAST))
    assert in_place(project, layer, outlines(*FIELDS))
    assert layer.fields().names() == ["name"]
    assert same(layer.getFeature(1).geometry(), polygon(box(0, 0, 10, 10)))
    assert layer.getFeature(2)["name"] == "parcel 1"
    layer.undoStack().undo()
    assert same(layer.getFeature(1).geometry(), polygon(WEST))
    layer.rollBack()


def test_in_place_leaves_the_edge_of_an_unselected_neighbour(project):
    fields = f"{NAMED}&field=snapped:double"
    layer = memory_layer("Polygon", [polygon(WEST), polygon(EAST)], fields=fields)
    layer.selectByIds([2])
    assert in_place(project, layer, outlines(*FIELDS))
    west, east = shapes(layer)
    assert same(west, polygon(WEST)) and not same(east, polygon(EAST))
    assert same(west.intersection(east), line(WEST[1:3]))
    assert 0.6 < layer.getFeature(2)["snapped"] < 0.76
    layer.rollBack()


def test_a_mistake_in_place_does_not_cost_the_unsaved_edits(project):
    layer, log = drawn(polygon(EAST)), Log()
    layer.startEditing()
    layer.changeGeometry(1, QgsGeometry.fromWkt(polygon(WEST)))
    in_place(project, layer, drawn(line(WEST)), log)
    assert "strength" in log.text
    assert same(shapes(layer)[0], polygon(WEST))
    layer.rollBack()


@pytest.mark.parametrize(
    ("found", "options", "message"),
    [
        (outlines, {}, "has no outlines"),
        (lambda: drawn(line(WEST)), {}, "no number field called strength"),
        (lambda: outlines(WEST, strengths=[80]), {}, "from 0 to 1"),
        (lambda: drawn(polygon(WEST)), {}, "wrong kind of geometry"),
        (lambda: outlines(WEST), {"TOLERANCE": 0}, "above 0"),
        (lambda: outlines(WEST), {"TOLERANCE": 1e-7}, "Raise the tolerance"),
    ],
)
def test_unusable_input_is_refused(found, options, message):
    with pytest.raises(QgsProcessingException, match=message):
        snap(drawn(polygon(WEST)), found(), **options)


@pytest.mark.parametrize("shape", range(3))
def test_t_junctions_rounded_to_centimetres_are_not_torn(tmp_path, shape):
    image = write_image(tmp_path / "image.tif", patchwork(100, 100, patches=60)[0])
    random, bricks = np.random.default_rng(0), []
    for row in range(4):
        cuts = [0, *(np.arange(1, 4) * 15 + random.uniform(-5, 5, 3)), 60]
        for left, right in zip(cuts, cuts[1:]):
            ring = np.array(box(left, 12 * row, right, 12 * row + 12)) @ [[0.8, 0.6], [-0.6, 0.8]]
            bricks.append(polygon((ring + np.array([40, 10])).round(2)))
    result = snap(
        drawn(*bricks), run("outlines", INPUT=image, SIZE=6)["OUTPUT"], TOLERANCE=2, SHAPE=shape
    )
    union = QgsGeometry.unaryUnion(shapes(result))
    assert column(result, "snapped").mean() > 0.03
    # Between bricks that were not snapped, the gaps of a few millimetres stay.
    snapped = [each for each, share in zip(shapes(result), column(result, "snapped")) if share]
    for gap in (gap for gap in gaps(union) if gap.area() > 1e-6):
        assert gap.buffer(-0.008, 2).isEmpty()
        assert not any(gap.intersects(each) for each in snapped)
    assert sum(each.area() for each in snapped) == pytest.approx(
        QgsGeometry.unaryUnion(snapped).area(), abs=1e-5
    )
    before, after = (
        sum(each.area() for each in some) - QgsGeometry.unaryUnion(some).area()
        for some in (shapes(drawn(*bricks)), shapes(result))
    )
    assert after <= before + 1e-5


def test_a_huge_tolerance_needs_little_memory(tmp_path):
    noise = np.random.default_rng(0).integers(0, 255, (200, 200, 3), np.uint8)
    image = write_image(tmp_path / "image.tif", noise, (X, 0.2, 0, Y + 40, 0, -0.2))
    found = run("outlines", INPUT=image, SIZE=6)["OUTPUT"]
    rough = drawn(*(polygon(box(x, y, x + 10, y + 10)) for x in (5, 15, 25) for y in (5, 15, 25)))
    snap(rough, found)  # compiles
    tracemalloc.start()
    result = snap(rough, found, TOLERANCE=50, MIN_STRENGTH=0)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 300e6 and all(each.isGeosValid() for each in shapes(result))


@pytest.mark.parametrize("shape", range(3))
def test_a_tolerance_that_spans_many_parcels_is_lowered(shape):
    corners = [(x, y) for x in range(0, 50, 10) for y in range(0, 50, 10)]
    rough = drawn(*(polygon(box(x, y, x + 10, y + 10)) for x, y in corners))
    found = outlines(*([(-5, y + 1), (55, y + 1)] for y in range(0, 60, 10)))
    log = Log()
    result = snap(rough, found, TOLERANCE=50, SHAPE=shape, feedback=log)
    assert "50 m spans whole polygons, so 7.1 m is used" in log.text
    for new, old in zip(shapes(result), shapes(snap(rough, found, TOLERANCE=7.1, SHAPE=shape))):
        assert new.equals(old)
    log = Log()
    snap(drawn(polygon(box(0, 0, 10, 10))), found, TOLERANCE=50, SHAPE=shape, feedback=log)
    assert "spans" not in log.text
