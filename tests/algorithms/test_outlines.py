import numpy as np
import pytest
from helpers import Log, column, provider_settings, run
from images import NORTH_UP, patchwork, read_image, write_image
from osgeo import gdal
from qgis.core import QgsGeometry, QgsProcessingException, QgsTracer
from scipy import ndimage

RGB = ("Red", "Green", "Blue")
LEFT, TOP = NORTH_UP[0], NORTH_UP[3]


def outlines(tmp_path, image, dsm=None, transform=NORTH_UP, file=None, **parameters):
    path = write_image(tmp_path / "image.tif", image, transform, **(file or {}))
    if dsm is not None:
        parameters["DSM"] = write_image(tmp_path / "dsm.tif", dsm.astype(np.float32), transform)
    parameters.setdefault("SIZE", 12)
    result = run("outlines", INPUT=path, OUTPUT_LABELS=str(tmp_path / "labels.tif"), **parameters)
    return result["OUTPUT"], read_image(result["OUTPUT_LABELS"])


def shapes(layer):
    return [feature.geometry() for feature in layer.getFeatures()]


def table(layer):
    return [(feature.geometry().asWkt(), *feature.attributes()) for feature in layer.getFeatures()]


def strengths_along(layer, column_index):
    """Of the lines that run along this pixel edge from north to south."""
    boxes = [shape.boundingBox() for shape in shapes(layer)]
    x = LEFT + column_index
    along = [abs(b.xMinimum() - x) + abs(b.xMaximum() - x) <= 2 and b.height() > 3 for b in boxes]
    assert sum(box.height() for box, chosen in zip(boxes, along) if chosen) > 25
    return column(layer, "strength")[along]


def noisy(levels, noise=2.0):
    values = levels + np.random.default_rng(0).normal(0, noise, (96, len(levels)))
    return values.astype(np.float32)


@pytest.mark.parametrize("seed", range(8))
def test_polygonizing_gives_one_face_for_each_segment(tmp_path, seed):
    image, _ = patchwork(60, 70, seed=seed, noise=[4, 30][seed % 2])
    simplify = [None, 0, 3, 50][seed // 2]
    layer, labels = outlines(tmp_path, image, SIZE=7, SIMPLIFY=simplify)
    lines = shapes(layer)
    # Not noded first: lines that crossed, or ends that differed, would leave faces out.
    faces = QgsGeometry.polygonize(lines).asGeometryCollection()
    assert len(faces) == labels.max()
    assert all(face.isGeosValid() for face in faces)
    assert sum(face.area() for face in faces) == pytest.approx(labels.size)
    assert QgsGeometry.unaryUnion(faces).area() == pytest.approx(labels.size)
    noded = QgsGeometry.unaryUnion(lines)
    assert len(noded.asGeometryCollection()) == len(lines)
    assert noded.length() == pytest.approx(sum(line.length() for line in lines))


@pytest.mark.parametrize(
    "transform",
    [NORTH_UP, (LEFT, 1, 0, TOP, 0, 1), (LEFT, 0.8, 0.6, TOP, 0.6, -0.8), (LEFT, 2, 0, TOP, 0, -1)],
    ids=["north-up", "south-up", "rotated", "oblong"],
)
def test_the_ids_are_the_labels_to_the_left_and_right(tmp_path, transform):
    layer, labels = outlines(tmp_path, patchwork()[0], transform=transform, SIMPLIFY=0)
    padded, to_pixel = np.pad(labels, 1), gdal.InvGeoTransform(transform)
    for feature in layer.getFeatures():
        start, end = (complex(p.x(), p.y()) for p in feature.geometry().asPolyline()[:2])
        ahead = (end - start) / abs(end - start)
        for name, side in (("left_id", 1j), ("right_id", -1j)):
            place = start + 0.3 * ahead * (1 + side)
            x, y = gdal.ApplyGeoTransform(to_pixel, place.real, place.imag)
            assert padded[int(y + 1), int(x + 1)] == feature[name]


def test_the_trace_tool_follows_the_lines(tmp_path):
    layer, _ = outlines(tmp_path, patchwork()[0])
    inner = [f.geometry() for f in layer.getFeatures() if f["left_id"] and f["right_id"]]
    start, end = inner[0].asPolyline()[0], inner[-1].asPolyline()[-1]
    tracer = QgsTracer()
    tracer.setLayers([layer])
    points, error = tracer.findShortestPath(start, end)
    assert error == QgsTracer.PathError.ErrNone
    assert not tracer.hasTopologyProblem()
    path = QgsGeometry.fromPolylineXY(points)
    assert start.distance(end) > 50
    assert start.distance(end) < path.length() < 1.6 * start.distance(end)
    assert path.within(QgsGeometry.unaryUnion(shapes(layer)).buffer(0.001, 2))


def test_true_edges_are_strong_and_the_rest_are_weak(tmp_path):
    image, truth = patchwork(200, 200, patches=8)
    layer, labels = outlines(tmp_path, image)
    patch = np.append(-1, ndimage.median(truth, labels, range(1, labels.max() + 1)))
    left, right, strength = (column(layer, name) for name in ("left_id", "right_id", "strength"))
    inner = (left > 0) & (right > 0)
    assert not strength[~inner].any()
    assert strength[inner & (patch[left] != patch[right])].min() > 0.4
    assert np.percentile(strength[patch[left] == patch[right]], 95) < 0.2
    assert strength.max() <= 1


def test_more_contrast_is_stronger(tmp_path):
    layer, _ = outlines(tmp_path, noisy(np.repeat([50.0, 70, 170], 40)))
    assert strengths_along(layer, 40).max() < strengths_along(layer, 80).min()


@pytest.mark.parametrize("noise", [0, 20])
def test_nothing_is_visible_in_a_featureless_image(tmp_path, noise):
    layer, _ = outlines(tmp_path, noisy(np.full(120, 100.0), noise))
    assert np.percentile(column(layer, "strength"), 90) < (0.2 if noise else 1e-9)


@pytest.mark.parametrize("roof", [160, 150], ids=["faint", "invisible"])
@pytest.mark.parametrize("slope", [0, 0.5])
def test_a_wall_outranks_a_shadow_only_with_heights(tmp_path, roof, slope):
    image = noisy(np.repeat([20.0, 150, roof], 40), 1)
    dsm = noisy(np.repeat([0.0, 0, 4], 40) + slope * np.arange(120), 0.03)
    layer, _ = outlines(tmp_path, image, dsm)
    assert strengths_along(layer, 40).max() < np.percentile(strengths_along(layer, 80), 20)
    strongest = max(layer.getFeatures(), key=lambda feature: feature["strength"])
    assert strongest["step_m"] == pytest.approx(4, abs=0.2)
    if roof != 150:
        layer, _ = outlines(tmp_path, image)
        assert strengths_along(layer, 40).min() > strengths_along(layer, 80).max()


def test_an_edge_raster_raises_a_faint_edge_over_a_clear_one(tmp_path):
    image, marks = noisy(np.repeat([20.0, 60, 75], 40)), np.zeros((48, 60), np.float32)
    marks[:, 40] = 0.8
    edges = write_image(tmp_path / "edges.tif", marks, (LEFT, 2, 0, TOP, 0, -2))
    layer, _ = outlines(tmp_path, image)
    assert strengths_along(layer, 40).min() > strengths_along(layer, 80).max()
    layer, _ = outlines(tmp_path, image, EDGES=edges)
    assert strengths_along(layer, 40).max() < strengths_along(layer, 80).min()


def test_heights_may_cover_only_a_part(tmp_path):
    dsm = np.where(np.arange(120) < 60, 0, np.nan) * np.ones((96, 1))
    layer, _ = outlines(tmp_path, noisy(np.repeat([20.0, 90, 160], 40)), dsm)
    assert np.median(strengths_along(layer, 80)) > np.median(strengths_along(layer, 40)) > 0.3
    east = [f for f in layer.getFeatures() if f.geometry().boundingBox().xMinimum() > LEFT + 70]
    assert east and not any(isinstance(feature["step_m"], float) for feature in east)


def test_the_minimum_strength_filters_and_simplifying_changes_no_strength(tmp_path):
    image = patchwork()[0]
    everything = table(outlines(tmp_path, image)[0])
    strong = table(outlines(tmp_path, image, MIN_STRENGTH=0.5)[0])
    assert strong and strong == [row for row in everything if row[1] >= 0.5]
    stairs = table(outlines(tmp_path, image, SIMPLIFY=0)[0])
    assert [row[1:] for row in stairs] == [row[1:] for row in everything]
    assert sum(len(row[0]) for row in stairs) > 2 * sum(len(row[0]) for row in everything)
    log = Log()
    assert not outlines(tmp_path, image, MIN_STRENGTH=1, feedback=log)[0].featureCount()
    assert "Lower the minimum strength" in log.text


@pytest.mark.parametrize("colours", [(), RGB])
def test_strength_does_not_depend_on_the_bit_depth(tmp_path, colours):
    image = patchwork()[0]
    file = {"colours": colours}
    narrow = column(outlines(tmp_path, image, file=file)[0], "strength")
    wide = column(outlines(tmp_path, image.astype(np.uint16) * 257, file=file)[0], "strength")
    quantiles = [25, 50, 75, 95]
    assert np.percentile(wide, quantiles) == pytest.approx(
        np.percentile(narrow, quantiles), abs=0.02
    )


def test_missing_pixels_are_outlined_but_are_no_edge(tmp_path):
    image = noisy(np.full(120, 100.0))
    image[30:60, 40:80] = np.nan
    layer, labels = outlines(tmp_path, image)
    beside = (column(layer, "left_id") == 0) | (column(layer, "right_id") == 0)
    assert not column(layer, "strength")[beside].any()
    assert np.isfinite(column(layer, "strength")).all()
    assert len(QgsGeometry.polygonize(shapes(layer)).asGeometryCollection()) == labels.max() + 1


@pytest.mark.parametrize("shape", [(1, 1, 1), (1, 50, 3), (50, 1, 1), (20, 20, 200)])
def test_odd_shapes(tmp_path, shape):
    image = np.random.default_rng(0).integers(0, 255, shape).astype(np.uint8)
    layer, labels = outlines(tmp_path, image, SIZE=min(5, max(shape[:2])))
    assert len(QgsGeometry.polygonize(shapes(layer)).asGeometryCollection()) == labels.max()


def test_lengths_are_metres_in_a_geographic_crs(tmp_path):
    degrees = (15, 1 / 55_800, 0, 60, 0, -1 / 111_400)  # pixels of about a metre
    options = {"SIZE": 12, "SIZE_UNIT": 1, "SIMPLIFY": 2}
    image = patchwork()[0]
    layer, _ = outlines(tmp_path, image, transform=degrees, file={"crs": "EPSG:4326"}, **options)
    metric, _ = outlines(tmp_path, image, **options)
    counts = [sum(len(line.asPolyline()) for line in shapes(each)) for each in (layer, metric)]
    assert layer.crs().authid() == "EPSG:4326"
    assert counts[0] == pytest.approx(counts[1], rel=0.1)


def test_the_result_is_the_same_at_any_budget(tmp_path):
    image, truth = patchwork(1300, 400, patches=10)
    results = []
    for memory, threads in ((1024, 2), (1, 1)):
        with provider_settings(memory, threads):
            results.append(table(outlines(tmp_path, image, truth, SIZE=25)[0]))
    assert results[0] == results[1]


def test_the_style_shows_strength(tmp_path):
    renderer = (layer := outlines(tmp_path, patchwork()[0])[0]).renderer()
    assert renderer.classAttribute() == "strength" and layer.isValid()
    widths = [grade.symbol().width() for grade in renderer.ranges()]
    assert widths == sorted(set(widths))


@pytest.mark.parametrize(
    "stage", ["Tracing the outlines", "Ranking the outlines", "Writing the lines"]
)
def test_cancelling_leaves_no_file(tmp_path, stage):
    class Impatient(Log):
        def setProgressText(self, text):
            if text == stage:
                self.cancel()

    image = write_image(tmp_path / "image.tif", patchwork()[0])
    assert not run("outlines", Impatient(), INPUT=image, OUTPUT=str(tmp_path / "lines.gpkg"))
    assert all(path.name.startswith("image") for path in tmp_path.iterdir())


def test_heights_from_elsewhere_are_refused(tmp_path):
    dsm = write_image(tmp_path / "far.tif", np.zeros((9, 9), np.float32), (0, 1, 0, 0, 0, -1))
    with pytest.raises(QgsProcessingException, match="overlap"):
        outlines(tmp_path, patchwork()[0], DSM=dsm)
