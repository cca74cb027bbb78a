import re

import numpy as np
import pytest
from helpers import Log, column, memory_layer, provider_settings, run
from images import NORTH_UP, patchwork, read_image, write_image
from qgis.core import QgsGeometry, QgsProcessingException
from scipy import ndimage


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


def noisy(levels, noise=3.0):
    shape = (120, len(levels))
    return (levels + np.random.default_rng(0).normal(0, noise, shape)).astype(np.float32)


def parted(labels, *columns):
    """Whether these columns of pixels lie in different objects, and each mostly in one."""
    counts = [np.bincount(labels[:, column]) for column in columns]
    assert all(count.max() > 0.9 * len(labels) for count in counts)
    return len({count.argmax() for count in counts}) == len(columns)


@pytest.mark.parametrize("bands", [1, 3, 12])
def test_an_image_alone_gives_its_patches(tmp_path, bands):
    image, truth = patchwork(200, 200, bands, seed=1, patches=6)
    layer, labels = merge(tmp_path, image, None)
    assert 5 <= layer.featureCount() <= 8
    assert sum(np.bincount(labels[truth == patch]).max() for patch in range(6)) > 0.98 * truth.size


def test_the_logged_values_give_the_same_objects_and_a_higher_scale_joins_them(tmp_path):
    image, log = patchwork(200, 200, patches=40, noise=15)[0], Log()
    estimated = merge(tmp_path, image, None, feedback=log)[1]
    size, scale = (
        float(re.search(rf"Estimated {name}: ([\d.]+)", log.text)[1]) for name in ("size", "scale")
    )
    np.testing.assert_array_equal(
        merge(tmp_path, image, None, SIZE=size, SCALE=scale)[1], estimated
    )
    cuts = [merge(tmp_path, image, None, SCALE=scale)[1] for scale in (0, 0.05, 0.4, 1)]
    for fine, coarse in zip(cuts, cuts[1:]):
        assert fine.max() > coarse.max()
        assert len(np.unique(fine.astype(np.int64) * 10_000 + coarse)) == fine.max()
    assert cuts[-1].max() == 1


@pytest.mark.parametrize(("pixel", "size"), [(0.05, 40), (0.15, 20), (1, 12), (10, 4), (500, 4)])
def test_the_size_follows_the_resolution(tmp_path, pixel, size):
    transform, log = (NORTH_UP[0], pixel, 0, NORTH_UP[3], 0, -pixel), Log()
    image = write_image(tmp_path / "image.tif", patchwork(330, 330)[0], transform)
    merge(tmp_path, image, None, feedback=log)
    assert f"Estimated size: {size} pixels" in log.text


def test_a_count_and_a_threshold_work_without_segments(tmp_path):
    assert merge(tmp_path, patchwork()[0], None, COUNT=9)[0].featureCount() == 9
    image = noisy(np.repeat([50.0, 80, 180], 40))
    for threshold, count in ((20, 3), (40, 2)):
        assert merge(tmp_path, image, None, THRESHOLD=threshold)[1].max() == count
        assert merge(tmp_path, image, None, THRESHOLD=threshold, SCALE=1)[1].max() == count


@pytest.mark.parametrize("line", [60, 140], ids=["hedge", "track"])
def test_a_thin_line_parts_two_fields_of_one_colour(tmp_path, line):
    levels = np.full(160, 100.0)
    assert not parted(merge(tmp_path, noisy(levels), None)[1], 20, 140)
    levels[77:79] = line
    assert parted(merge(tmp_path, noisy(levels), None)[1], 20, 140)


def test_a_wood_is_not_a_swarm_of_specks(tmp_path):
    image = noisy(np.repeat([60.0, 150], 120))
    crowns = ndimage.gaussian_filter(np.random.default_rng(1).normal(size=(120, 120)), 1.5)
    image[:, :120] += 20 * crowns / crowns.std()
    labels = merge(tmp_path, image, None)[1]
    assert parted(labels, 60, 180) and labels.max() <= 4


def test_stray_values_do_not_sway_the_estimates(tmp_path):
    image, truth = patchwork(200, 200, seed=2, patches=8)
    image = image.astype(np.float32)
    image[np.random.default_rng(0).random(truth.shape) < 0.001] = 60_000
    labels = merge(tmp_path, image, None)[1]
    assert (
        sum(np.bincount(truth[labels == own]).max() for own in np.unique(labels))
        > 0.95 * truth.size
    )
    assert labels.max() < 50


def test_heights_join_the_slopes_of_a_roof_and_part_it_from_like_ground(tmp_path):
    image, dsm = noisy(np.full(120, 100.0)), noisy(np.zeros(120), 0.03)
    image[35:85, 60:85] += 4
    dsm[35:85, 35:85] += 8 - np.abs(np.arange(-25, 25)) / 10
    labels = merge(tmp_path, image, None, DSM=write_image(tmp_path / "dsm.tif", dsm))[1]
    roof = labels == labels[60, 45]
    assert (roof & (dsm > 3)).sum() / (roof | (dsm > 3)).sum() > 0.85


@pytest.mark.parametrize(
    ("background", "edge", "nodata"), [(0, 1, None), (255, 20, None), (-5, 3000, None), (0, 7, 0)]
)
def test_an_edge_raster_in_any_range_parts_what_looks_alike(tmp_path, background, edge, nodata):
    image = noisy(np.full(120, 100.0))
    squares = np.add.outer(np.arange(120) // 10 * 12, np.arange(120) // 10).astype(np.int32)
    marks = np.full((120, 120), background, np.float32)
    marks[:, 61] = edge
    edges = write_image(tmp_path / "edges.tif", marks, nodata=nodata)
    assert not parted(merge(tmp_path, image, squares)[1], 20, 100)
    labels = merge(tmp_path, image, squares, EDGES=edges)[1]
    assert parted(labels, 59, 60) and labels.max() == 2


def test_a_blank_edge_raster_is_refused(tmp_path):
    edges = write_image(tmp_path / "edges.tif", np.zeros((96, 120), np.uint8))
    with pytest.raises(QgsProcessingException, match="shows no edges"):
        merge(tmp_path, patchwork()[0], None, EDGES=edges)


def test_a_giant_object_and_an_unused_size_are_pointed_out(tmp_path):
    log = Log()
    merge(tmp_path, *stripes(10, 11, 12, 200), THRESHOLD=5, SIZE=3, feedback=log)
    assert "One object covers 75%" in log.text and "size is not used" in log.text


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
