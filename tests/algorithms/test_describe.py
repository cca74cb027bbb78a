import numpy as np
import pytest
from helpers import Log, column, memory_layer, run
from images import NORTH_UP, patchwork, write_image
from osgeo import gdal
from qgis.core import NULL, QgsProcessingException, QgsVectorLayer

IMAGE, PATCHES = patchwork(bands=4)
X, Y = NORTH_UP[0], NORTH_UP[3]


def box(left, top, right, bottom):
    corners = (left, top), (right, top), (right, bottom), (left, bottom), (left, top)
    return f"POLYGON(({','.join(f'{X + x} {Y - y}' for x, y in corners)}))"


@pytest.fixture
def image(tmp_path):
    return write_image(tmp_path / "a.tif", IMAGE, names=("nir", "red", "green", "blue"))


def test_a_label_raster_keeps_its_labels_and_equals_numpy(image, tmp_path):
    labels = write_image(tmp_path / "l.tif", (PATCHES * 1000 - 2500).astype(np.int32))
    log = Log()
    layer = run("describe", log, INPUT=image, SEGMENTS=labels)["OUTPUT"]
    assert layer.featureCount() == 14 and not log.warnings
    for feature in layer.getFeatures():
        own = IMAGE[(feature["label"] + 2500) // 1000 == PATCHES].astype(float)
        nir, red = own.T[:2]
        expected = {
            "pixels": len(own),
            "area_m2": len(own),
            "perim_m": feature.geometry().length(),
            "mean_2": red.mean(),
            "std_2": red.std(),
            "min_1": nir.min(),
            "max_1": nir.max(),
            "p90_1": np.percentile(nir, 90),
            "ndvi": np.mean((nir - red) / (nir + red)),
        }
        assert {name: feature[name] for name in expected} == pytest.approx(expected)


def test_overlapping_tiny_outlying_and_empty_polygons_all_stay(image):
    wkts = [box(0, 0, 9, 9), box(5, 5, 20, 9), box(3.1, 4.1, 3.3, 4.3), box(-30, 0, -20, 9), ""]
    layer = memory_layer("Polygon", wkts, fields="field=code:string", rows="abcde")
    log = Log()
    found = run("describe", log, INPUT=image, SEGMENTS=layer)["OUTPUT"]
    means = [IMAGE[:9, :9, 0].mean(), IMAGE[5:9, 5:20, 0].mean(), IMAGE[4, 3, 0]]
    values = [feature["mean_1"] for feature in found.getFeatures()]
    assert values[:3] == pytest.approx(means) and all(each in (None, NULL) for each in values[3:])
    assert "".join(column(found, "code")) == "abcde" and "2 segments lie on no" in log.text


def test_a_second_date_in_another_crs_joins_the_grid_cells(image, tmp_path):
    cells = run("gridslico", INPUT=image, CELL_SIZE=25)["OUTPUT"]
    later = str(tmp_path / "later.tif")
    gdal.Warp(later, image, dstSRS="EPSG:4326", width=500, height=300, dstNodata=0)
    target = str(tmp_path / "both.gpkg")
    both = QgsVectorLayer(run("describe", INPUT=later, SEGMENTS=cells, OUTPUT=target)["OUTPUT"])
    assert both.crs() == cells.crs()
    for name in ("cell_id", "mean_1"):
        assert np.array_equal(column(both, name), column(cells, name))
    large = column(both, "area_m2") > 100
    for name, margin in (("mean_1", 4), ("area_m2", 1)):
        assert abs(column(both, f"r2_{name}") - column(both, name))[large].max() < margin
    named = run("describe", INPUT=later, SEGMENTS=cells, PREFIX="b_", STATISTICS=[0], BANDS=[2])
    assert named["OUTPUT"].fields().names()[-3:] == ["b_pixels", "b_mean_2", "b_std_2"]


def test_the_ids_of_a_geopackage_stay(image, tmp_path):
    every, some = str(tmp_path / "every.gpkg"), str(tmp_path / "some.gpkg")
    run("slic", INPUT=image, OUTPUT=every)
    gdal.VectorTranslate(some, every, options='-preserve_fid -where "label % 3 = 0"')
    target = run("describe", INPUT=image, SEGMENTS=some, OUTPUT=str(tmp_path / "out.gpkg"))[
        "OUTPUT"
    ]
    before, after = (column(QgsVectorLayer(path), "fid").tolist() for path in (some, target))
    assert before == after and before[0] > 1


def test_class_codes_give_majority_and_shares_without_a_warning(tmp_path):
    codes = np.array([11, 42, 90, -3], np.int16)[PATCHES % 4]
    path, log = write_image(tmp_path / "c.tif", codes), Log()
    layer = memory_layer("Polygon", [box(0, 0, 70, 60)])
    feature = next(run("describe", log, INPUT=path, SEGMENTS=layer)["OUTPUT"].getFeatures())
    values, counts = np.unique(codes[:60, :70], return_counts=True)
    assert feature["majority"] == values[counts.argmax()] and not log.warnings
    for value, count in zip(values, counts):
        assert feature[f"share_{value}".replace("-", "m")] == pytest.approx(count / 4200)


def test_guessed_ndvi_bands_are_owned_up_to(tmp_path):
    path, layer = write_image(tmp_path / "a.tif", IMAGE), memory_layer("Polygon", [box(0, 0, 9, 9)])
    for given, warnings in (({}, 1), ({"RED": 3, "NIR": 4}, 0)):
        log = Log()
        found = run("describe", log, INPUT=path, SEGMENTS=layer, **given)["OUTPUT"]
        assert len(log.warnings) == warnings and "ndvi" in found.fields().names()


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"PERCENTILES": "50; 101"}, "from 0 to 100"),
        ({"BANDS": [1], "RED": 2, "NIR": 1}, "among those in use"),
        ({"SEGMENTS": [box(500, 0, 600, 9)]}, "overlap"),
    ],
)
def test_refusals(image, changes, words):
    layer = memory_layer("Polygon", changes.get("SEGMENTS", [box(0, 0, 9, 9)]))
    with pytest.raises(QgsProcessingException, match=words):
        run("describe", INPUT=image, **{**changes, "SEGMENTS": layer})


def test_percentiles_of_one_name_shift_no_field(image):
    given = {"INPUT": image, "SEGMENTS": run("slic", INPUT=image)["OUTPUT"], "PREFIX": "a_"}
    found = run("describe", STATISTICS=[1, 2], PERCENTILES="50; 50.0000001; 100", **given)["OUTPUT"]
    assert (column(found, "a_p100_1") == column(found, "a_max_1")).all()
