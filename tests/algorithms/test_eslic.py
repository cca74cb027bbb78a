import numpy as np
import pytest
from helpers import column, provider_settings, run
from images import patchwork, read_image, write_image
from qgis.core import QgsProcessingException
from scipy import ndimage
from skimage.measure import label


def labels_of(path, algorithm="eslic", **parameters):
    result = run(algorithm, INPUT=path, OUTPUT=None, OUTPUT_LABELS="TEMPORARY_OUTPUT", **parameters)
    return read_image(result["OUTPUT_LABELS"])


def purity(labels, truth):
    table = np.zeros((labels.max() + 1, truth.max() + 1))
    np.add.at(table, (labels, truth), 1)
    return table.max(axis=1).sum() / labels.size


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


def test_refining_gives_the_number_asked_for_and_leaks_less_than_slic(tmp_path):
    image, truth = patchwork(200, 200, patches=60)
    noise = ndimage.gaussian_filter(np.random.default_rng(0).normal(0, 50, image.shape), (1, 1, 0))
    path = write_image(tmp_path / "image.tif", (image + noise).clip(0, 255).astype(np.uint8))
    wish = {"SIZE": 150, "SIZE_UNIT": 2}
    refined = labels_of(path, REFINE=True, **wish)
    assert refined.max() == pytest.approx(150, rel=0.15)
    assert purity(refined, truth) > purity(labels_of(path, "slic", **wish), truth)
    assert (labels_of(path, **wish) == labels_of(path, MIN_SIZE=3, REFINE=False, **wish)).all()
