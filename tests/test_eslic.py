import numpy as np
import pytest
from helpers import column, patchwork, provider_settings, read_image, run, write_image
from qgis.core import QgsProcessingException
from scipy import ndimage
from skimage.feature import graycomatrix, graycoprops
from skimage.measure import label

from geoslic.core.edges.features import with_edges
from geoslic.core.edges.texture import edge_terms
from geoslic.core.engine.features import image_features
from geoslic.core.job import Job
from geoslic.core.raster.pixels import Pixels


def labels_of(path, algorithm="eslic", **parameters):
    result = run(algorithm, INPUT=path, OUTPUT=None, OUTPUT_LABELS="TEMPORARY_OUTPUT", **parameters)
    return read_image(result["OUTPUT_LABELS"])


def purity(labels, truth):
    table = np.zeros((labels.max() + 1, truth.max() + 1))
    np.add.at(table, (labels, truth), 1)
    return table.max(axis=1).sum() / labels.size


@pytest.mark.parametrize("seed", range(3))
def test_contrast_equals_graycoprops_and_gradient_equals_sobel(seed):
    grey = np.random.default_rng(seed).uniform(0, 256, (11, 19 + seed)).astype(np.float32)
    terms = edge_terms(grey, 4)
    levels = np.pad(grey // 4, 2, mode="edge").astype(np.uint8)
    for row, place in np.ndindex(grey.shape):
        window = levels[row : row + 5, place : place + 5]
        matrix = graycomatrix(window, [1], np.arange(4) * np.pi / 4, 64, True, True)
        assert terms[row, 1, place] == pytest.approx(graycoprops(matrix, "contrast").mean(), 1e-5)
    sobel = np.hypot(*(ndimage.sobel(grey, axis, mode="nearest") for axis in (0, 1))) / 8
    assert terms[:, 0] == pytest.approx(sobel, abs=1e-3)


def test_edge_terms_have_no_seams_and_no_edge_at_missing_pixels():
    image = np.tile(np.arange(200, dtype=np.float32)[:, None], (1, 4200))
    image[100:110, :50] = np.nan
    job = Job()
    features = with_edges(image_features(Pixels.from_array(image), job), 1, job)
    values = features.read(0, 200, None)
    assert len(features.strips()) > 2 and np.isnan(values[100:110, :, :50]).all()
    assert values[1:-1, 1, 60:] == pytest.approx(1, abs=0.05) and np.nanmax(values[:, 1]) < 1.05


def test_polygons_cover_the_image_and_follow_its_patches(tmp_path):
    image, truth = patchwork(bands=8)
    path = write_image(tmp_path / "image.tif", image)
    result = run("eslic", INPUT=path, SIZE=12, OUTPUT_LABELS="TEMPORARY_OUTPUT")
    labels, layer = read_image(result["OUTPUT_LABELS"]), result["OUTPUT"]
    assert label(labels, connectivity=1).max() == labels.max() == layer.featureCount()
    assert purity(labels, truth) > 0.99
    assert column(layer, "area_m2").sum() == pytest.approx(labels.size, rel=0.01)
    means = ndimage.mean(image[..., 7], labels, column(layer, "label"))
    assert (
        column(layer, "mean_8") == pytest.approx(means) and "mean_9" not in layer.fields().names()
    )


def test_texture_alone_makes_a_boundary(tmp_path):
    y, x = np.mgrid[:120, :120]
    rough = (x + 0.3 * y > 71).astype(int)
    path = write_image(
        tmp_path / "image.tif", (100 + rough * 20 * (-1) ** (x + y)).astype(np.uint8)
    )
    options = {"SIZE": 30, "COMPACTNESS": 25, "MIN_SIZE": 25}
    with_term = purity(labels_of(path, EDGE_WEIGHT=3, **options), rough)
    without = purity(labels_of(path, EDGE_WEIGHT=0, COMPACTNESS=200, SIZE=30), rough)
    assert with_term > 0.97 > without


def test_parts_that_come_apart_stay_segments(tmp_path):
    image = np.full((90, 90), 50, np.uint8)
    for top, left in ((40, 40), (40, 52), (52, 40)):
        image[top : top + 9, left : left + 9] = 220
    path, options = write_image(tmp_path / "image.tif", image), {"SIZE": 30, "COMPACTNESS": 10}
    assert purity(labels_of(path, **options), image) == 1
    assert purity(labels_of(path, "slic", **options), image) < 1


def test_the_same_picture_in_any_type_and_budget(tmp_path):
    image = patchwork(150, 2000, bands=4, patches=40)[0]
    path = write_image(tmp_path / "image.tif", image)
    with provider_settings(threads=2):
        expected = labels_of(path)
    with provider_settings(memory_mb=1, threads=1):
        assert (labels_of(path) == expected).all()
    deep = write_image(tmp_path / "deep.tif", image.astype(np.uint16) * 256)
    assert (labels_of(deep) == expected).all()


@pytest.mark.parametrize("shape", [(1, 60), (60, 1), (40, 40)])
def test_thin_and_constant_rasters(tmp_path, shape):
    labels = labels_of(write_image(tmp_path / "image.tif", np.full(shape, 7.0)))
    assert labels.min() == 1 and 3 <= labels.max() <= 4


def test_missing_pixels_get_no_label(tmp_path):
    image = patchwork()[0].astype(np.float32)
    image[20:50, 30:80, 1], image[30, 40] = np.nan, 9
    labels = labels_of(write_image(tmp_path / "image.tif", image))
    assert ((labels == 0) == np.isnan(image[..., 1])).all()


def test_bad_size_is_named(tmp_path):
    with pytest.raises(QgsProcessingException, match="larger than the image"):
        run("eslic", INPUT=write_image(tmp_path / "image.tif", patchwork()[0]), SIZE=500)
