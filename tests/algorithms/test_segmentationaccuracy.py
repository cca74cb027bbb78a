import math
from pathlib import Path

import numpy as np
import pytest
from helpers import Log, memory_layer, provider_settings, run
from images import NORTH_UP, UTM, patchwork, write_image
from osgeo import gdal, ogr
from qgis.core import (
    QgsGeometry,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
)
from scipy import ndimage
from skimage.measure import label
from skimage.segmentation import find_boundaries

from geoslic.core.accuracy.segments.labels import compare_labels
from geoslic.core.runtime import Store

MEASURES = ("BOUNDARY_RECALL", "UNDERSEGMENTATION", "UNDERSEGMENTATION_EQ10", "ASA", "DENSITY")
# Left, top, right and bottom in pixels: one fits in part, one is missed, and one is false.
TRUE_ROOFS = [(2, 2, 12, 12), (30, 20, 38, 25)]
FOUND_ROOFS = [(4, 2, 14, 12), (20, 4, 24, 9)]
ROOF_FIGURES = {
    "IOU": 80 / 180,
    "COMPLETENESS": 80 / 140,
    "CORRECTNESS": 80 / 120,
    "OBJECT_IOU": 80 / 120 / 2,
    "OBJECT_COMPLETENESS": 0.5,
    "OBJECT_CORRECTNESS": 0.5,
    "OBJECT_QUALITY": 1 / 3,
    "OBJECTS": 2,
    "REFERENCE_OBJECTS": 2,
}


def measure(result, reference, **options):
    return run("segmentationaccuracy", INPUT=result, REFERENCE=reference, **options)


def picked(result, names=MEASURES):
    return [result[name] for name in names]


def brute_force(labels, truth, tolerance=2, sampling=(1, 1)):
    ours, theirs = (find_boundaries(one, 1, "thick") for one in (labels, truth))
    recall = (ndimage.distance_transform_edt(~ours, sampling)[theirs] <= tolerance).mean()
    table = np.array(
        [
            [np.sum((labels == a) & (truth == b)) for b in np.unique(truth)]
            for a in np.unique(labels)
        ]
    )
    outside = (table.sum(axis=1, keepdims=True) - table) * (table > 0)
    sums = [np.minimum(table, outside).sum(), outside.sum(), table.max(axis=1).sum(), ours.sum()]
    return [recall, *np.divide(sums, labels.size)]


def rectangles(boxes):
    x, y = NORTH_UP[0], NORTH_UP[3]
    rings = [[(a, b), (c, b), (c, d), (a, d), (a, b)] for a, b, c, d in boxes]
    texts = [",".join(f"{x + across} {y - down}" for across, down in ring) for ring in rings]
    return memory_layer("Polygon", [f"Polygon(({text}))" for text in texts])


def mask(boxes, value=1, background=0, dtype=np.uint8):
    image = np.full((30, 40), background, dtype)
    for left, top, right, bottom in boxes:
        image[top:bottom, left:right] = value
    return image


def traced(path):
    dataset = gdal.Open(path)
    target = ogr.GetDriverByName("GPKG").CreateDataSource(f"{path}.gpkg")
    layer = target.CreateLayer("shapes", dataset.GetSpatialRef(), ogr.wkbPolygon)
    band = dataset.GetRasterBand(1)
    gdal.Polygonize(band, band.GetMaskBand(), layer, -1)
    return f"{path}.gpkg"


@pytest.mark.parametrize("seed", range(4))
def test_measures_match_brute_force_across_strips(seed, job, thin_strips):
    labels, truth = patchwork(seed=seed, patches=30)[1] - 5, patchwork(seed=seed + 9)[1] - 2
    tolerance, size = (0, 2, 3.7, 11)[seed], (1 + seed % 2 / 2, 1)
    found = compare_labels(Store(labels), Store(truth), job, tolerance, pixel_size=size)
    assert found[:5] == pytest.approx(brute_force(labels, truth, tolerance, size[::-1]))


def test_compactness_of_squares_and_strips(job, thin_strips):
    rows, columns = np.mgrid[:20, :20]
    squares, bars = Store(rows // 5 * 4 + columns // 5), Store(columns // 2)
    assert compare_labels(squares, bars, job).compactness == pytest.approx(math.pi / 4)
    assert compare_labels(bars, squares, job).compactness == pytest.approx(160 * math.pi / 44**2)


@pytest.mark.parametrize("forms", ["rr", "pr", "rp", "pp"])
def test_polygons_and_rasters_give_the_same_figures(forms, tmp_path):
    arrays = patchwork(patches=30)[1] + 1, patchwork(seed=1)[1] + 1
    transform = (500_000.1, 0.3, 0, 5_800_000.7, 0, -0.3)
    paths = [
        write_image(tmp_path / f"{index}.tif", array.astype(np.int32), transform)
        for index, array in enumerate(arrays)
    ]
    expected = brute_force(
        *(label(a, connectivity=1) if f == "p" else a for a, f in zip(arrays, forms))
    )
    result = measure(*(traced(path) if form == "p" else path for path, form in zip(paths, forms)))
    assert picked(result) == pytest.approx(expected)
    assert result["IOU"] is None


@pytest.mark.parametrize(
    "form", ["plain", "255", "nodata 0", "NaN", "nodata 255", "ids", "polygons"]
)
def test_every_form_of_mask_gives_the_worked_figures(form, tmp_path):
    def layer(name, boxes):
        if form == "polygons":
            return rectangles(boxes)
        image, nodata = {
            "plain": (mask(boxes), None),
            "255": (mask(boxes, 255), None),
            "nodata 0": (mask(boxes), 0),
            "NaN": (mask(boxes, 1, np.nan, np.float32), None),
            "nodata 255": (mask(boxes, 1, 255), 255),
            "ids": (mask(boxes[:1], 7) + mask(boxes[1:], 9), 0),
        }[form]
        return write_image(tmp_path / name, image, nodata=nodata)

    found, true = layer("a.tif", FOUND_ROOFS), layer("b.tif", TRUE_ROOFS)
    for pair in ((found, true), (rectangles(FOUND_ROOFS), true), (found, rectangles(TRUE_ROOFS))):
        result = measure(*pair)
        assert {name: result[name] for name in ROOF_FIGURES} == pytest.approx(ROOF_FIGURES)


def in_form(form, boxes, path):
    if form == "dissolved":
        shapes = [feature.geometry() for feature in rectangles(boxes).getFeatures()]
        return memory_layer("MultiPolygon", [QgsGeometry.unaryUnion(shapes).asWkt()])
    if form == "ids":
        return write_image(path, sum(mask([one], index) for index, one in enumerate(boxes, 1)))
    return rectangles(boxes) if form == "polygons" else write_image(path, mask(boxes))


@pytest.mark.parametrize("ours", ["mask", "dissolved", "polygons"])
@pytest.mark.parametrize("theirs", ["mask", "dissolved", "polygons"])
def test_perfect_objects_score_perfectly_in_any_form(ours, theirs, tmp_path):
    roofs = [(x, y, x + 6, y + 6) for x in range(2, 40, 10) for y in (2, 12, 22)]
    log = Log()
    layers = in_form(ours, roofs, tmp_path / "a.tif"), in_form(theirs, roofs, tmp_path / "b.tif")
    names = (*MEASURES[:4], "IOU", "OBJECT_IOU", "COMPACTNESS", "SEGMENTS")
    found = picked(measure(*layers, feedback=log), names)
    assert found == pytest.approx([1, 0, 0, 1, 1, 1, math.pi / 4, 12])
    assert not log.warnings


TERRACE = [(x, 5, x + 3, 20) for x in range(2, 38, 3)]


def test_a_mask_joins_touching_houses_as_its_polygon_would(tmp_path):
    found = measure(write_image(tmp_path / "a.tif", mask(TERRACE)), rectangles(TERRACE))
    assert picked(found, ("IOU", "OBJECT_COMPLETENESS", "SEGMENTS")) == [1, 1, 1]
    assert found["ASA"] == pytest.approx(1 - 11 * 45 / 1200)


@pytest.mark.parametrize("count", [2, 9, 12])
@pytest.mark.parametrize("ours", ["polygons", "ids"])
@pytest.mark.parametrize("theirs", ["polygons", "mask"])
def test_terraced_houses_are_objects(count, ours, theirs, tmp_path):
    found = in_form(ours, TERRACE[:count], tmp_path / "a.tif")
    result = measure(found, in_form(theirs, TERRACE, tmp_path / "b.tif"))
    assert picked(result, ("IOU", "CORRECTNESS")) == pytest.approx([count / 12, 1])


def test_a_warning_says_how_much_of_the_reference_is_left_out(tmp_path):
    terrace, half = rectangles(TERRACE), rectangles([(0, 0, 20, 30)])
    squares = rectangles([(x, y, x + 5, y + 5) for x in range(0, 20, 5) for y in range(0, 30, 5)])
    cut = write_image(tmp_path / "cut.tif", mask(TERRACE)[:, :20])
    whole = write_image(tmp_path / "whole.tif", mask(TERRACE))
    for result, reference, options in [
        (squares, terrace, {}),
        (squares, whole, {}),
        (cut, terrace, {}),
        (cut, whole, {}),
        (rectangles(TERRACE[:6]), terrace, {"KIND": 1}),
    ]:
        log = Log()
        page = Path(measure(result, reference, feedback=log, **options)["OUTPUT_HTML"])
        assert "About 50 % of the reference" in log.warnings[0]
        assert "About 50 % of the reference" in page.read_text("utf-8")
        log = Log()
        measure(result, reference, feedback=log, AREA=half, **options)
        assert not log.warnings


def test_a_script_can_pass_a_selection():
    reference = QgsProject.instance().addMapLayer(rectangles(TRUE_ROOFS))
    try:
        reference.selectByIds([1])
        selected = QgsProcessingFeatureSourceDefinition(reference.id(), True)
        assert measure(rectangles(FOUND_ROOFS), selected)["COMPLETENESS"] == pytest.approx(0.8)
    finally:
        QgsProject.instance().removeMapLayer(reference)


def test_small_objects_can_be_left_out_of_the_figures_by_object():
    layers = rectangles(FOUND_ROOFS), rectangles(TRUE_ROOFS)
    names = ("IOU", "OBJECT_CORRECTNESS", "OBJECT_COMPLETENESS")
    assert picked(measure(*layers, MIN_AREA=30), names) == pytest.approx([80 / 180, 1, 0.5])
    assert picked(measure(*layers, MIN_AREA=500), names[1:]) == [None, None]


def test_an_invalid_polygon_counts_as_its_repair_would():
    crossed = memory_layer("Polygon", ["Polygon((0 0,10 10,10 0,0 10,0 0))"])
    halves = "MultiPolygon(((0 0,5 5,0 10,0 0)),((10 0,10 10,5 5,10 0)))"
    assert measure(crossed, memory_layer("MultiPolygon", [halves]))["IOU"] > 0.99


def test_unknown_ground_and_the_outside_of_the_area_are_left_out(tmp_path):
    found = write_image(tmp_path / "a.tif", mask(FOUND_ROOFS))
    true = mask(TRUE_ROOFS)
    cut = write_image(tmp_path / "cut.tif", true[:, :18], nodata=0)
    whole = write_image(tmp_path / "whole.tif", true)
    true[:, 18:] = 255
    expected = brute_force(mask(FOUND_ROOFS)[:, :18], true[:, :18])
    for result in (
        measure(found, write_image(tmp_path / "unknown.tif", true, nodata=255)),
        measure(found, cut),
        measure(found, whole, AREA=rectangles([(0, 0, 18, 30)])),
    ):
        assert picked(result) == pytest.approx(expected)
        assert picked(result, ("IOU", "OBJECT_CORRECTNESS")) == pytest.approx([80 / 120, 1])


def test_ground_without_segments_is_left_out_but_label_0_is_a_segment(tmp_path):
    labels, truth = patchwork(patches=40)[1].astype(np.int32), patchwork(seed=1)[1].astype(np.int32)
    reference = write_image(tmp_path / "truth.tif", truth)
    result = measure(write_image(tmp_path / "from0.tif", labels), reference)
    assert picked(result) == pytest.approx(brute_force(labels, truth))
    holed = np.where(np.arange(120) < 80, labels + 1, 0)
    path = write_image(tmp_path / "holed.tif", holed, nodata=0)
    assert picked(measure(path, reference)) == pytest.approx(
        brute_force(holed[:, :80], truth[:, :80])
    )
    assert picked(measure(path, reference, KIND=2)) == pytest.approx(brute_force(holed, truth))


def test_a_reference_in_another_crs_and_resolution_on_a_small_budget(tmp_path):
    found = write_image(tmp_path / "a.tif", mask(FOUND_ROOFS))
    true = write_image(tmp_path / "b.tif", mask(TRUE_ROOFS))
    gdal.Warp(str(tmp_path / "c.tif"), true, dstSRS="EPSG:4326", width=300, height=200)
    with provider_settings(memory_mb=0.001):
        result = measure(found, str(tmp_path / "c.tif"))
    assert {name: result[name] for name in ROOF_FIGURES} == pytest.approx(ROOF_FIGURES)


@pytest.mark.parametrize(
    ("crs", "transform"),
    [
        (UTM, (500_000, 0.5, 0, 5_800_000, 0, -0.5)),
        ("EPSG:3857", (0, 1, 0, 8_399_738, 0, -1)),
        ("EPSG:4326", (10, 9e-6, 0, 60, 0, -9e-6)),
        ("EPSG:2263", (1e6, 1.64, 0, 2e5, 0, -1.64)),
    ],
)
def test_tolerance_is_in_ground_metres(crs, transform, tmp_path):
    paths = [
        write_image(tmp_path / f"{edge}.tif", mask([(0, 0, edge, 30)]) + 1, transform, crs)
        for edge in (10, 16)
    ]
    recalls = [measure(*paths, TOLERANCE=one)["BOUNDARY_RECALL"] for one in (2.4, 2.6, 3.1)]
    assert recalls == [0, 0.5, 1]


def test_the_pixels_for_two_polygon_layers_can_be_chosen(tmp_path):
    squares = rectangles([(x, y, x + 10, y + 10) for x in range(0, 40, 10) for y in (0, 10, 20)])
    rows, columns = np.mgrid[:30, :40]
    truth = mask(TRUE_ROOFS[:1]) + mask(TRUE_ROOFS[1:], 2)
    expected = brute_force(rows // 10 * 4 + columns // 10, truth)
    for options in ({"CELL_SIZE": 1}, {"GRID": write_image(tmp_path / "image.tif", truth)}):
        assert picked(measure(squares, rectangles(TRUE_ROOFS), **options)) == pytest.approx(
            expected
        )
    log = Log()
    assert measure(squares, rectangles(TRUE_ROOFS), feedback=log)["ASA"] == pytest.approx(
        expected[3]
    )
    assert "800 × 600 pixels of 0.05 m" in log.text


def test_bad_input_is_refused(tmp_path):
    roofs, far = rectangles(TRUE_ROOFS), rectangles([(500, 500, 510, 510)])
    found = write_image(tmp_path / "a.tif", mask(FOUND_ROOFS))
    empty = write_image(tmp_path / "empty.tif", mask([]))
    elsewhere = write_image(tmp_path / "far.tif", mask(TRUE_ROOFS), (0, 1, 0, 0, 0, -1))
    for result, reference, options, message in [
        (found, rectangles([]), {}, "no usable geometry"),
        (found, empty, {}, "no boundary"),
        (found, far, {}, "no boundary"),
        (found, elsewhere, {}, "overlap"),
        (roofs, far, {}, "do not overlap"),
        (far, found, {}, "no segment or object"),
        (empty, roofs, {}, "no segment or object"),
        (found, roofs, {"AREA": far}, "no valid pixel in common"),
        (found, roofs, {"TOLERANCE": 500}, "at most 100 m"),
        (roofs, roofs, {"CELL_SIZE": 1e-5}, "larger pixel size"),
        (found, memory_layer("LineString", ["LineString(0 0,1 1)"]), {}, "polygons"),
        (write_image(tmp_path / "rgb.tif", patchwork()[0]), roofs, {}, "not a label raster"),
        (write_image(tmp_path / "dsm.tif", mask([]) + 0.5), roofs, {}, "not a label raster"),
    ]:
        with pytest.raises(QgsProcessingException, match=message):
            measure(result, reference, **options)


def test_report_names_the_variants_and_keeps_names_as_text():
    found = rectangles(FOUND_ROOFS)
    found.setName("<i>roofs")
    page = Path(measure(found, rectangles(TRUE_ROOFS))["OUTPUT_HTML"]).read_text("utf-8")
    assert "<i>" not in page
    assert all(text in page for text in ("&lt;i&gt;roofs", "Neubert", "Eq. 10", "0.4444"))
    assert page.count("<figure>") == 2
