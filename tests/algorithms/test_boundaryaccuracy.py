import math
from pathlib import Path

import numpy as np
import processing
import pytest
from helpers import Log, column, memory_layer, provider_settings, run
from images import UTM
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsGeometry,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsVectorLayer,
)

from geoslic.algorithms import boundaryaccuracy
from geoslic.algorithms.reading.vectors import VectorInput
from geoslic.core.accuracy.lines import buffering, cells
from geoslic.core.geometry import linework

ORIGIN = np.array([500_000.0, 5_800_000.0])
SHARES = ("OMISSION", "COMMISSION", "COMPLETENESS", "CORRECTNESS", "QUALITY")


def path(points):
    return "(" + ",".join(f"{x:.10f} {y:.10f}" for x, y in np.asarray(points) + ORIGIN) + ")"


def lines(*paths, crs=UTM):
    return memory_layer("LineString", [f"LineString{path(points)}" for points in paths], crs)


def polygons(*rings):
    return memory_layer("Polygon", [f"Polygon({path([*ring, ring[0]])})" for ring in rings])


def box(left, bottom, right, top):
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def measure(outlines, reference, **options):
    return run("boundaryaccuracy", INPUT=outlines, REFERENCE=reference, **options)


def shares(result):
    return [result[name] for name in SHARES]


def reprojected(layer, crs):
    move = QgsCoordinateTransform(
        layer.crs(), QgsCoordinateReferenceSystem(crs), QgsProject.instance()
    )
    shapes = [feature.geometry() for feature in layer.getFeatures()]
    for shape in shapes:
        shape.transform(move)
    return memory_layer("LineString", [shape.asWkt() for shape in shapes], crs)


def wandering(seed):
    """Outlines that follow the reference loosely, and some that stray."""
    random = np.random.default_rng(seed)
    walks = random.uniform(0, 20, (6, 1, 2)) + random.normal(0, 1.5, (6, 15, 2)).cumsum(axis=1)
    strays = random.uniform(0, 20, (4, 5, 2))
    return lines(*(walks[:5] + random.normal(0, 0.15, walks[:5].shape)), *strays), lines(*walks)


def exact_shares(outlines, reference, area=None):
    """The protocol as a GEOS overlay."""
    ours, theirs = (
        QgsGeometry.unaryUnion([feature.geometry() for feature in layer.getFeatures()])
        for layer in (outlines, reference)
    )
    drawn = ours.intersection(theirs.buffer(0.3, 32)).buffer(0.1, 32)
    wanted = theirs.buffer(0.1, 32)
    found, matched = theirs.intersection(ours.buffer(0.1, 32)), ours.intersection(wanted)
    parts = [drawn, wanted, found, matched, ours, theirs]
    if area is not None:
        parts = [part.intersection(next(area.getFeatures()).geometry()) for part in parts]
    drawn, wanted, found, matched, ours, theirs = parts
    both = drawn.intersection(wanted).area()
    return 100 * np.array(
        [
            1 - both / wanted.area(),
            1 - both / drawn.area(),
            found.length() / theirs.length(),
            matched.length() / ours.length(),
            matched.length() / (ours.length() + theirs.length() - found.length()),
        ]
    )


@pytest.mark.parametrize("degrees", [0, 0.01, 13, 26.565051, -31.717474, 31.717474, 45, 76.717, 90])
def test_parallel_lines_at_any_angle(degrees):
    along = np.array([math.cos(math.radians(degrees)), math.sin(math.radians(degrees))])
    line, across = np.array([0 * along, 100 * along]), np.array([-along[1], along[0]])
    for apart, error in ((0, 0), (0.05, 25), (0.1, 50), (0.25, 100)):
        result = measure(lines(line + apart * across), lines(line), OUTPUT=None, OUTPUT_HTML=None)
        assert shares(result)[:2] == pytest.approx([error, error], abs=1)
        assert result["COMPLETENESS"] == (100 if apart <= 0.1 else 0)


@pytest.mark.parametrize("seed", range(3))
def test_figures_match_geos(seed):
    layers = wandering(seed)
    result, exact = shares(measure(*layers)), exact_shares(*layers)
    assert result[:2] == pytest.approx(exact[:2], abs=0.3)
    assert result[2:] == pytest.approx(exact[2:], abs=0.02)


def test_area_of_interest_with_a_hole_matches_geos():
    layers = wandering(4)
    rings = [path([*ring, ring[0]]) for ring in ([(1, 2), (19, 0), (12, 22)], box(9, 5, 12, 9))]
    area = memory_layer("Polygon", [f"Polygon({','.join(rings)})"])
    result = measure(*layers, AREA=area)
    assert shares(result) == pytest.approx(exact_shares(*layers, area), abs=0.3)
    counts = [result[name] for name in result if name.endswith("TIVES")]
    assert sum(counts) * 0.05**2 == pytest.approx(next(area.getFeatures()).geometry().area(), 1e-3)


def test_lines_on_the_edge_of_the_area_count():
    parcel = polygons(box(0, 0, 10, 10))
    result = measure(polygons(box(-0.05, -0.05, 10.05, 10.05)), parcel, AREA=parcel)
    assert result["REFERENCE_LENGTH"] == pytest.approx(40)
    assert result["COMPLETENESS"] == pytest.approx(100)
    assert result["CORRECTNESS"] is None


def test_cells_of_one_line():
    line = lines([(0, 0), (50, 0)])
    result = measure(line, line)
    under = (50 * 0.2 + math.pi * 0.1**2) / 0.05**2
    assert result["TRUE_POSITIVES"] == pytest.approx(under, rel=0.002)
    assert result["FALSE_POSITIVES"] == result["FALSE_NEGATIVES"] == 0
    assert result["TRUE_POSITIVES"] + result["TRUE_NEGATIVES"] == round(50.8 * 0.8 / 0.05**2)


def test_shared_edges_count_once_whatever_their_vertices():
    parcels = polygons(
        box(0, 0, 10, 10), box(10.0002, 0, 20, 4), box(10, 4, 20, 10)[::-1], box(0, 0, 10, 10)
    )
    result = measure(parcels, parcels)
    assert result["REFERENCE_LENGTH"] == pytest.approx(80, abs=0.01)
    assert result["OUTLINE_LENGTH"] == pytest.approx(80, abs=0.01)
    assert column(result["OUTPUT"], "length_m").sum() == pytest.approx(80, abs=0.01)


@pytest.mark.parametrize("count", [5, 150])
def test_overlapping_staircases_have_the_length_of_their_union(count):
    random = np.random.default_rng(count)
    moves = np.eye(2)[random.integers(0, 2, (count, 40))] * random.integers(-4, 5, (count, 40, 1))
    layer = lines(*moves.cumsum(axis=1))
    union = QgsGeometry.unaryUnion([feature.geometry() for feature in layer.getFeatures()])
    assert measure(layer, layer)["OUTLINE_LENGTH"] == pytest.approx(union.length())


def test_pieces_show_where_to_work():
    result = measure(lines([(0, 0), (3, 0), (6, 0)], [(0, 5), (4, 5)]), lines([(0, 0), (10, 0)]))
    pieces = {feature["status"]: feature for feature in result["OUTPUT"].getFeatures()}
    assert result["OUTPUT"].featureCount() == 3
    for status, ends in {
        "matched": [(0, 0), (6, 0)],
        "missed": [(6.1, 0), (10, 0)],
        "false": [(0, 5), (4, 5)],
    }.items():
        points = np.array([(p.x(), p.y()) for p in pieces[status].geometry().vertices()]) - ORIGIN
        assert points[[0, -1]] == pytest.approx(np.array(ends), abs=1e-6)
        assert pieces[status]["length_m"] == pytest.approx(ends[1][0] - ends[0][0])
    assert shares(result)[2:] == pytest.approx([61, 60, 600 / 13.9])
    styled = [category.value() for category in result["OUTPUT"].renderer().categories()]
    assert sorted(styled) == sorted(pieces)


FEET = "PROJ:+proj=utm +zone=33 +datum=WGS84 +units=us-ft"


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [("EPSG:4326", "EPSG:4326"), ("EPSG:3857", UTM), (FEET, "EPSG:3857"), (UTM, "EPSG:4326")],
)
@pytest.mark.parametrize("far", [0, 200_000])
def test_any_crs_is_measured_on_the_ground(ours, theirs, far):
    line = np.array([(0, 0), (30, 0), (30, 40)])
    paths = [line, line + np.array([0, far + 100])]
    layers = lines(*(one + 0.06 for one in paths), line + 9), lines(*paths)
    expected = measure(*layers)
    result = measure(reprojected(layers[0], ours), reprojected(layers[1], theirs))
    assert shares(result) == pytest.approx(shares(expected), abs=0.3)
    assert result["REFERENCE_LENGTH"] == pytest.approx(140, rel=0.002)
    drawn = reprojected(result["OUTPUT"], UTM).extent()
    assert drawn.yMaximum() == pytest.approx(expected["OUTPUT"].extent().yMaximum(), abs=1e-3)


def test_lines_on_both_sides_of_the_date_line():
    wkts = ["LineString(179.999 0, 180 0)", "LineString(-180 0, -179.999 0)"]
    layer = memory_layer("LineString", wkts, "EPSG:4326")
    assert measure(layer, layer)["REFERENCE_LENGTH"] == pytest.approx(222.64, abs=0.01)


def test_tiles_pages_and_threads_do_not_change_the_figures(monkeypatch):
    layers, area = wandering(5), polygons([(0, 0), (25, 3), (8, 24)])
    names = [*SHARES, "TRUE_POSITIVES", "TRUE_NEGATIVES", "OUTLINE_LENGTH"]
    expected = [measure(*layers), measure(*layers, AREA=area)]
    monkeypatch.setattr(buffering, "_TILE_VERTICES", 25)
    monkeypatch.setattr(cells, "_MAX_RUNS", 300)
    for name, value in (("_RUN_SEGMENTS", 3), ("_BATCH_VERTICES", 12), ("_PAGE_VERTICES", 32)):
        monkeypatch.setattr(linework, name, value)
    for threads, whole, options in zip((1, 3), expected, ({}, {"AREA": area})):
        with provider_settings(threads=threads):
            result = measure(*layers, **options)
        assert result["OUTPUT"].featureCount() > whole["OUTPUT"].featureCount()
        assert [result[name] for name in names] == pytest.approx([whole[name] for name in names])


def test_curves_heights_parts_and_broken_geometries():
    wkts = [
        "MultiSurfaceZ(CurvePolygonZ(CircularStringZ(0 0 1,10 0 1,0 0 1)),"
        "PolygonZ((20 0 1,24 3 1,24 0 1,20 3 1,20 0 1)))",
        "",
    ]
    log, layer = Log(), memory_layer("MultiSurfaceZ", wkts, "")
    result = measure(layer, layer, feedback=log)
    assert result["REFERENCE_LENGTH"] == pytest.approx(10 * math.pi + 16, abs=0.01)
    assert shares(result) == pytest.approx([0, 0, 100, 100, 100])
    assert "Skipped 1" in log.text
    assert "has no CRS" in log.text


def test_selected_features_only():
    reference = QgsProject.instance().addMapLayer(lines([(0, 0), (10, 0)], [(0, 9), (10, 9)]))
    try:
        log, outlines = Log(), lines([(0, 0), (10, 0)])
        assert measure(outlines, reference, feedback=log)["COMPLETENESS"] == pytest.approx(50)
        assert "50 % of the reference lies outside" in log.text
        reference.selectByIds([1])
        selected = QgsProcessingFeatureSourceDefinition(reference.id(), True)
        assert measure(outlines, selected)["COMPLETENESS"] == pytest.approx(100)
    finally:
        QgsProject.instance().removeMapLayer(reference)


def saved(layer, path):
    processing.run("native:savefeatures", {"INPUT": layer, "OUTPUT": str(path)})
    return QgsVectorLayer(str(path), "saved")


@pytest.mark.parametrize("suffix", ["gpkg", "shp"])
def test_a_file_is_read_directly_unless_the_layer_differs_from_it(suffix, tmp_path, monkeypatch):
    outlines = lines([(0, 0), (10, 0)], [(0, 5), (4, 5)], [(0, 9), (1, 9)])
    layer = QgsProject.instance().addMapLayer(saved(outlines, tmp_path / f"a.{suffix}"))
    read, features = [], VectorInput.features
    monkeypatch.setattr(VectorInput, "features", lambda *a: read.append(a[0].name) or features(*a))

    def length(value):
        return measure(value, outlines)["OUTLINE_LENGTH"]

    try:
        assert length(layer) == pytest.approx(15)
        assert "saved" not in read
        ids = sorted(layer.allFeatureIds())
        layer.selectByIds(ids[:1])
        assert length(QgsProcessingFeatureSourceDefinition(layer.id(), True)) == pytest.approx(10)
        layer.setSubsetString(f"fid < {ids[2]}")
        assert length(layer) == pytest.approx(14)
        layer.setSubsetString("")
        layer.startEditing()
        layer.changeGeometry(ids[1], QgsGeometry.fromWkt(f"LineString{path([(0, 5), (7, 5)])}"))
        assert length(layer) == pytest.approx(18)
        layer.rollBack()
    finally:
        QgsProject.instance().removeMapLayer(layer)


@pytest.mark.parametrize(
    ("kind", "wkts"),
    [
        ("LineString", ["LineString(0 0,9 0)", "", "LineString(0 1,9 1)"]),
        ("LineStringZ", ["LineStringZ(0 0 1,9 0 2)", "LineStringZ(0 1 1,9 1 2)"]),
        ("CompoundCurve", ["CompoundCurve((0 0,9 0,9 9))"]),
    ],
)
def test_a_file_with_unusual_geometries_is_read_whole(kind, wkts, tmp_path):
    layer = memory_layer(kind, wkts)
    result = measure(saved(layer, tmp_path / "a.gpkg"), layer)
    assert result["OUTLINE_LENGTH"] == pytest.approx(result["REFERENCE_LENGTH"])
    assert result["COMPLETENESS"] == pytest.approx(100)


def test_a_clip_below_the_buffer_is_raised_and_a_narrow_one_questioned():
    log, layers = Log(), (lines([(0, 0.5), (200, 0.5)]), lines([(0, 0), (200, 0)]))
    result = measure(*layers, BUFFER=1, feedback=log)
    assert shares(result) == pytest.approx([25, 25, 100, 100, 100], abs=0.3)
    assert "so 3 m is used" in log.warnings[0]
    assert "clipped to 3 m" in Path(result["OUTPUT_HTML"]).read_text("utf-8")
    measure(*layers, BUFFER=1, CLIP=1.5, feedback=log)
    assert "less than twice the buffer" in log.warnings[-1]


def test_only_a_large_temporary_layer_is_thinned_and_keeps_its_lengths(monkeypatch, tmp_path):
    random = np.random.default_rng(0)
    walks = random.uniform(0, 20, (60, 1, 2)) + random.normal(0.01, 0.02, (60, 300, 2)).cumsum(1)
    speck = [*box(30, 30, 30.01, 30.01), (30, 30)]
    layers = lines(*walks, speck), lines([(0, 0), (20, 20)])

    def drawn(layer, status):
        own = [feature for feature in layer.getFeatures() if feature["status"] == status]
        shape = QgsGeometry.collectGeometry([feature.geometry() for feature in own])
        return shape, sum(feature["length_m"] for feature in own), len(own)

    exact = measure(*layers)["OUTPUT"]
    monkeypatch.setattr(boundaryaccuracy, "_MAX_EXACT_VERTICES", 1000)
    log = Log()
    result = measure(*layers, feedback=log)
    assert "simplified" in log.text
    (whole, _, pieces), (thin, metres, bundles) = (
        drawn(layer, "false") for layer in (exact, result["OUTPUT"])
    )
    assert metres == pytest.approx(result["FALSE_LENGTH"]) == whole.length()
    assert bundles < pieces / 10
    assert thin.constGet().nCoordinates() < whole.constGet().nCoordinates() / 4
    for before, after in zip(whole.asGeometryCollection(), thin.asGeometryCollection()):
        assert after.length() > 0
        assert before.hausdorffDistance(after) <= 0.05 + 1e-6
    for status in ("matched", "missed"):
        assert drawn(result["OUTPUT"], status)[0].equals(drawn(exact, status)[0])
    filed = QgsVectorLayer(measure(*layers, OUTPUT=str(tmp_path / "lines.gpkg"))["OUTPUT"])
    assert drawn(filed, "false")[0].equals(whole)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda: {"REFERENCE": lines()}, "no usable geometry"),
        (lambda: {"INPUT": lines()}, "no usable geometry"),
        (lambda: {"INPUT": memory_layer("Point", ["Point(1 1)"])}, "polygon"),
        (lambda: {"INPUT": lines([(900, 0), (910, 0)])}, "comes within 0.3 m"),
        (lambda: {"AREA": polygons(box(50, 50, 60, 60))}, "no boundary in the area"),
        (lambda: {"AREA": lines([(0, 0), (1, 1)])}, "polygons"),
        (lambda: {"CELL_SIZE": 0.2}, "too coarse"),
        (lambda: {"CELL_SIZE": 1e-6}, "too fine"),
        (lambda: {"BUFFER": 0}, "above 0"),
        (lambda: {"INPUT": lines([(0, 0), (9, 0)], crs="EPSG:4326")}, "CRS"),
        (lambda: {"REFERENCE": lines([(0, 0), (9, 0)], crs="EPSG:4326")}, "CRS"),
    ],
)
def test_bad_input_is_refused_and_leaves_no_file(change, message, tmp_path):
    line = lines([(0, 0), (10, 0)])
    files = {"OUTPUT": str(tmp_path / "a.gpkg"), "OUTPUT_HTML": str(tmp_path / "a.html")}
    with pytest.raises(QgsProcessingException, match=message):
        run("boundaryaccuracy", **{"INPUT": line, "REFERENCE": line, **files, **change()})
    assert not list(tmp_path.iterdir())


def test_report_has_the_curve_and_keeps_names_as_text():
    outlines = lines([(0, 0.17), (10, 0.17)])
    outlines.setName("<script>a & b")
    page = Path(measure(outlines, lines([(0, 0), (10, 0)]))["OUTPUT_HTML"]).read_text("utf-8")
    assert "&lt;script&gt;a &amp; b" in page
    assert "<svg" in page
    assert '>0.15</td><td class="number">0.0<' in page
    assert '>0.2</td><td class="number">100.0<' in page
