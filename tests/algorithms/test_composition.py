import numpy as np
import pytest
from helpers import run
from images import NORTH_UP, read_image, write_image
from osgeo import gdal
from qgis.core import QgsPalettedRasterRenderer, QgsProcessingException, QgsRasterLayer
from qgis.PyQt.QtGui import QColor

CLASSES = np.array([[1, 1, 2, 2, 5], [1, 2, 0, 0, 5], [0, 0, 5, 1, 1]], np.uint8)


def band_names(path):
    dataset = gdal.Open(path)
    return [dataset.GetRasterBand(i + 1).GetDescription() for i in range(dataset.RasterCount)]


@pytest.fixture
def classes(tmp_path):
    return write_image(tmp_path / "classes.tif", CLASSES, nodata=0)


def test_a_worked_example_with_partial_windows_and_missing_pixels(classes):
    path = run("composition", INPUT=classes, WINDOW=2)["OUTPUT"]
    expected = [[[0.75, 0.25, 0], [0, 1, 0], [0, 0, 1]], [[np.nan] * 3, [0.5, 0, 0.5], [1, 0, 0]]]
    np.testing.assert_array_equal(read_image(path), expected)
    assert band_names(path) == ["Class 1", "Class 2", "Class 5"]
    assert gdal.Open(path).GetGeoTransform() == (NORTH_UP[0], 2, 0, NORTH_UP[3], 0, -2)


def test_partial_and_thinly_covered_windows_can_be_dropped(classes):
    shares = read_image(
        run("composition", INPUT=classes, WINDOW=2, PARTIAL=False, MIN_VALID=75)["OUTPUT"]
    )
    np.testing.assert_array_equal(shares, [[[0.75, 0.25, 0], [np.nan] * 3]])


@pytest.mark.parametrize("dtype", [np.uint8, np.uint16, np.int16, np.float32])
def test_shares_equal_plain_counting(tmp_path, dtype):
    values = np.array([3, 11, 42, 95])
    classes = np.random.default_rng(0).choice(values, (2100, 63)).astype(dtype)
    shares = read_image(
        run("composition", INPUT=write_image(tmp_path / "c.tif", classes), WINDOW=7)["OUTPUT"]
    )
    expected = (classes.reshape(300, 7, 9, 7, 1) == values).mean(axis=(1, 3))
    np.testing.assert_allclose(shares, expected, rtol=1e-6)


def test_class_names_come_from_the_file_or_the_style_and_reach_the_aliases(classes):
    dataset = gdal.Open(classes, gdal.GA_Update)
    dataset.GetRasterBand(1).SetCategoryNames(["", "Water", "Forêt <dense>"])
    table = gdal.RasterAttributeTable()
    table.CreateColumn("Value", gdal.GFT_Integer, gdal.GFU_MinMax)
    table.CreateColumn("Class", gdal.GFT_String, gdal.GFU_Name)
    table.SetValueAsInt(0, 0, 5)
    table.SetValueAsString(0, 1, "Town")
    dataset.GetRasterBand(1).SetDefaultRAT(table)
    del dataset
    layer = QgsRasterLayer(classes, "classes")
    entries = [
        QgsPalettedRasterRenderer.Class(v, QColor("blue"), n) for v, n in ((1, "Lake"), (2, "2"))
    ]
    layer.setRenderer(QgsPalettedRasterRenderer(layer.dataProvider(), 1, entries))
    path = run("composition", INPUT=layer, WINDOW=1)["OUTPUT"]
    assert band_names(path) == ["Lake (1)", "Forêt <dense> (2)", "Town (5)"]
    segments = run("slic", INPUT=path, SIZE=2, DISTANCE=2)["OUTPUT"]
    assert segments.attributeAliases()["mean_2"] == "Mean of Forêt <dense> (2)"


@pytest.mark.parametrize("image", [np.arange(400.0).reshape(20, 20), np.full((20, 20), 0.5)])
def test_measurements_are_refused(tmp_path, image):
    with pytest.raises(QgsProcessingException, match=r"looks like measurements.*SLIC superpixels"):
        run("composition", INPUT=write_image(tmp_path / "heights.tif", image))


@pytest.mark.parametrize(
    ("parameters", "message"),
    [({"WINDOW": 6}, "at most 5"), ({"WINDOW": 2, "BAND": 2}, "no band 2")],
)
def test_impossible_settings_get_a_clear_error(classes, parameters, message):
    with pytest.raises(QgsProcessingException, match=message):
        run("composition", INPUT=classes, **parameters)
