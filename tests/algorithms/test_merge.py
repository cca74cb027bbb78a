import numpy as np
import pytest
from helpers import Log, column, memory_layer, provider_settings, run
from images import NORTH_UP, patchwork, read_image, write_image
from qgis.core import QgsGeometry, QgsProcessingException


def merge(tmp_path, image, segments, nodata=None, **parameters):
    if isinstance(segments, np.ndarray):
        segments = write_image(tmp_path / "segments.tif", segments, nodata=nodata)
    if isinstance(image, np.ndarray):
        image = write_image(tmp_path / "image.tif", image)
    labels = str(tmp_path / "objects.tif")
    layer = run("merge", INPUT=image, SEGMENTS=segments, OUTPUT_LABELS=labels, **parameters)
    return layer["OUTPUT"], read_image(labels)


def stripes(*values):
    """An image of 4 × 4 squares in a row, and their labels."""
    row = np.ones((4, 1), np.uint8)
    return row * np.repeat(np.uint8(values), 4), row * np.repeat(
        np.arange(len(values), dtype="u1"), 4
    )


@pytest.mark.parametrize(
    ("goal", "expected"),
    [
        ({"THRESHOLD": 0}, [1, 2, 3, 4, 5]),
        ({"THRESHOLD": 3}, [1, 1, 2, 3, 4]),
        ({"THRESHOLD": 10}, [1, 1, 2, 2, 3]),
        ({"COUNT": 2}, [1, 1, 1, 1, 2]),
        ({"COUNT": 1}, [1, 1, 1, 1, 1]),
        ({"COUNT": 4, "THRESHOLD": 10}, [1, 1, 2, 3, 4]),
        ({"COUNT": 1, "THRESHOLD": 10}, [1, 1, 2, 2, 3]),
        ({"THRESHOLD": 10, "MIN_AREA": 16}, [1, 1, 2, 2, 3]),
        ({"THRESHOLD": 10, "MIN_AREA": 17}, [1, 1, 2, 2, 2]),
    ],
)
def test_a_worked_example(tmp_path, goal, expected):
    layer, labels = merge(tmp_path, *stripes(10, 12, 50, 55, 200), **goal)
    assert labels[0, ::4].tolist() == expected
    members = np.bincount(expected)[1:]
    assert column(layer, "segments").tolist() == members.tolist()
    assert column(layer, "area_m2") == pytest.approx(16 * members)
    means = np.bincount(expected, [10, 12, 50, 55, 200])[1:] / members
    assert column(layer, "mean_1") == pytest.approx(means)


@pytest.mark.parametrize("seed", range(3))
def test_the_defaults_find_the_patches_from_polygons_and_from_labels(tmp_path, seed):
    image, truth = patchwork(160, 160, seed=seed, patches=6)
    path = write_image(tmp_path / "image.tif", image)
    found = run("slic", INPUT=path, SIZE=10, OUTPUT_LABELS=str(tmp_path / "slic.tif"))
    layer, labels = merge(tmp_path, path, found["OUTPUT"])
    np.testing.assert_array_equal(merge(tmp_path, path, found["OUTPUT_LABELS"])[1], labels)
    assert 5 <= layer.featureCount() <= 10
    agreeing = sum(np.bincount(labels[truth == patch]).max() for patch in range(6))
    assert agreeing > 0.98 * truth.size
    assert all(feature.geometry().isGeosValid() for feature in layer.getFeatures())


def test_a_count_and_a_minimum_area_both_hold(tmp_path):
    image = patchwork(noise=30)[0]
    squares = np.add.outer(np.arange(96) // 4 * 30, np.arange(120) // 4).astype(np.int32)
    layer, _ = merge(tmp_path, image, squares, COUNT=25, MIN_AREA=100, SIMPLIFY=2)
    assert layer.featureCount() == 25
    assert column(layer, "area_m2").min() >= 100
    shapes = [feature.geometry() for feature in layer.getFeatures()]
    assert QgsGeometry.unaryUnion(shapes).area() == pytest.approx(sum(s.area() for s in shapes))


@pytest.mark.parametrize("dtype", [np.int16, np.uint32, np.float32])
def test_any_whole_numbers_are_labels_and_nodata_is_left_out(tmp_path, dtype):
    image, labels = stripes(10, 10, 10, 10, 10)
    values = np.array([7, 0, 99, 7, -3 if dtype != np.uint32 else 2**32 - 1], dtype)[labels]
    log = Log()
    _, objects = merge(tmp_path, image, values, nodata=99, COUNT=1, feedback=log)
    assert objects[0, ::4].tolist() == [1, 1, 0, 2, 2]
    assert "2 objects, not 1" in log.text


def test_missing_pixels_of_the_image_are_left_out(tmp_path):
    image, labels = stripes(10, 10, 10)
    image = np.where(np.arange(12) == 5, np.nan, image).astype(np.float32)
    assert merge(tmp_path, image, labels)[1][0].tolist() == [1] * 5 + [0] + [2] * 6


def test_segments_in_another_crs_or_resolution(tmp_path):
    import processing

    image, labels = stripes(10, 12, 200)
    left, top = NORTH_UP[0], NORTH_UP[3]
    coarse = write_image(tmp_path / "coarse.tif", labels[::2, ::2], (left, 2, 0, top, 0, -2))
    corners = [(0, 0), (4, 0), (4, -4), (0, -4), (0, 0)]
    rings = [",".join(f"{left + x + i} {top + y} 5" for x, y in corners) for i in (0, 4, 8)]
    layer = memory_layer("MultiPolygonZ", [f"MultiPolygonZ((({r})))" for r in rings] + [""])
    options = {"INPUT": layer, "TARGET_CRS": "EPSG:4326", "OUTPUT": "memory:"}
    for segments in (coarse, processing.run("native:reprojectlayer", options)["OUTPUT"]):
        assert merge(tmp_path, image, segments, COUNT=2)[1][0].tolist() == [1] * 8 + [2] * 4


def test_heights_keep_a_roof_apart_from_ground_of_its_colour(tmp_path):
    image, labels = stripes(10, 11, 12, 11, 10, 11)
    dsm = write_image(tmp_path / "dsm.tif", stripes(0, 0, 6, 6, 0, 0)[0].astype(np.float32))
    assert merge(tmp_path, image, labels, DSM=dsm, COUNT=3)[1][0, ::4].tolist() == [
        1,
        1,
        2,
        2,
        3,
        3,
    ]


def test_the_result_is_the_same_at_any_budget(tmp_path):
    image = patchwork(1400, 400, patches=10, noise=20)[0]
    squares = np.add.outer(np.arange(1400) // 9 * 50, np.arange(400) // 9).astype(np.int32)
    results = []
    for memory, threads in ((1024, 2), (1, 1)):
        with provider_settings(memory, threads):
            results.append(merge(tmp_path, image, squares, COUNT=300)[1])
    np.testing.assert_array_equal(*results)


@pytest.mark.parametrize(
    ("segments", "message"),
    [
        (lambda: np.full((4, 8), 0.5, np.float32), "not a label raster"),
        (lambda: np.ones((4, 8, 3), np.uint8), "not a label raster"),
        (lambda: memory_layer("Polygon", []), "no usable geometry"),
        (lambda: memory_layer("Polygon", ["Polygon((0 0,1 0,1 1,0 0))"]), "overlap"),
        (lambda: memory_layer("Point", ["Point(0 0)"]), "wrong kind of geometry.*polygons"),
    ],
)
def test_unusable_segments_are_refused(tmp_path, segments, message):
    with pytest.raises(QgsProcessingException, match=message):
        merge(tmp_path, stripes(1, 2)[0], segments())
