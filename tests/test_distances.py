import itertools

import numpy as np
import plain
import pytest
from helpers import Log, column, patchwork, read_image, run, write_image
from qgis.core import QgsApplication, QgsProcessingException
from scipy import ndimage

import geoslic
from geoslic.core.distances import catalogue
from geoslic.core.distances.calling import Metric
from geoslic.core.distances.catalogue import Values, built_in
from geoslic.core.distances.compiling import metric_of
from geoslic.core.engine.assignment import WORST, Centres, assign
from geoslic.core.engine.features import Features
from geoslic.core.patterns.quality import quality
from geoslic.core.raster.pixels import Pixels
from geoslic.core.store import Store

BY_NAME = {distance.name: distance for distance in built_in()}
EACH = pytest.mark.parametrize("name", BY_NAME)


def vectors(name, count=12, bands=6):
    random = np.random.default_rng(0)
    rows = random.random((count, bands)) * (random.random((count, bands)) > 0.4)
    rows[:, 0] += 0.01
    rows[:3] = [np.ones(bands), np.eye(bands)[0], np.eye(bands)[-1]]
    if BY_NAME[name].values is Values.SHARES:
        rows /= rows.sum(axis=1, keepdims=True)
    elif BY_NAME[name].values is not Values.POSITIVE:
        rows[3:] -= 0.3 * (rows[3:] > 0)
    return rows.astype(np.float32).astype(float)


def in_a_tile(metric: Metric, first, second):
    """The distance as the engine's vector code sees it, for a tile of one pixel."""
    centres = Centres(np.array([[0.0, 0, 1, 1, 0, 0, 1]]), second[None].astype(np.float32))
    totals = assign(first.astype(np.float32)[None, :, None], 0, 1, centres, metric, True)[1]
    return np.sqrt(totals[0, WORST])


@EACH
def test_each_distance_equals_its_reference(name):
    metric, pairs = metric_of(BY_NAME[name]), list(itertools.product(vectors(name), repeat=2))
    expected = [plain.DISTANCES[name](*pair) for pair in pairs]
    np.testing.assert_allclose(metric.between(*np.swapaxes(pairs, 0, 1)), expected, 1e-5, 2e-6)
    np.testing.assert_allclose([in_a_tile(metric, *pair) for pair in pairs], expected, 1e-5, 2e-6)


@EACH
def test_a_pixel_of_zeros_is_at_no_distance_from_itself_and_a_finite_one_from_others(name):
    found = metric_of(BY_NAME[name]).between(np.zeros((2, 4)), [[0] * 4, [0.25] * 4])
    assert found[0] == 0 and 0 < found[1] < 5


@pytest.mark.parametrize(("window", "variables"), [(0, 1), (1, 1), (3, 1), (None, 2), (1, 3)])
def test_time_warping_with_a_window_and_several_variables(window, variables):
    metric, rows = metric_of(BY_NAME["dtw"], window, variables), vectors("dtw", 6, 12)
    for first, second in itertools.product(rows, repeat=2):
        expected = plain.time_warping(first, second, window, variables)
        assert metric.between([first], [second])[0] == pytest.approx(expected, abs=1e-5)
        assert in_a_tile(metric, first, second) == pytest.approx(expected, abs=1e-5)


@pytest.fixture
def shares(tmp_path):
    image, truth = patchwork(60, 72, 5, patches=6, noise=3)
    return write_image(tmp_path / "shares.tif", image / image.sum(axis=2, keepdims=True)), truth


@pytest.mark.parametrize("index", range(len(BY_NAME)))
@pytest.mark.parametrize("options", [{}, {"ADAPTIVE": True, "CENTRE": 2}, {"REFINE": True}])
def test_every_distance_finds_the_patches_at_its_estimated_compactness(shares, index, options):
    result = run(
        "slic",
        INPUT=shares[0],
        SIZE=10,
        DISTANCE=index,
        OUTPUT_LABELS="TEMPORARY_OUTPUT",
        **options,
    )
    labels = read_image(result["OUTPUT_LABELS"])
    assert plain.leak(labels, shares[1]) < 0.03
    assert 35 <= labels.max() <= 55


def test_time_warping_ignores_a_shift_in_time(tmp_path):
    random = np.random.default_rng(0)
    truth = (np.indices((48, 48)).sum(axis=0) > 40).astype(int)
    peak = random.integers(2, 10, truth.shape)[..., None]
    series = (np.arange(12) == peak) * (1 + 0.3 * truth[..., None])
    path = write_image(tmp_path / "series.tif", series.astype(np.float32))
    leaks = [
        plain.leak(
            read_image(
                run(
                    "slic",
                    INPUT=path,
                    SIZE=16,
                    DISTANCE=index,
                    ITERATIONS=1,
                    OUTPUT_LABELS="TEMPORARY_OUTPUT",
                )["OUTPUT_LABELS"]
            ),
            truth,
        )
        for index in (0, 3)
    ]
    assert leaks[1] < 0.5 * leaks[0]


def test_counts_give_the_same_segments_as_shares(tmp_path, shares):
    counts = write_image(tmp_path / "counts.tif", patchwork(60, 72, 5, patches=6, noise=3)[0])
    log = Log()
    first, second = (
        read_image(
            run("slic", log, INPUT=path, SIZE=10, DISTANCE=2, OUTPUT_LABELS="TEMPORARY_OUTPUT")[
                "OUTPUT_LABELS"
            ]
        )
        for path in (shares[0], counts)
    )
    assert plain.agreement(first, second) > 0.99
    assert log.text.count("divided by its sum") == 1


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"DISTANCE": 2}, "goes down to -5.*nodata"),
        ({"DISTANCE": 7}, "needs values of 0 or more"),
        ({"DISTANCE": 2, "BANDS": [2]}, "composition"),
        ({"DISTANCE": 3, "VARIABLES": 3}, "4 bands do not make 3 series"),
        ({"DISTANCE": 6, "SCALING": 3}, "scaling does not suit"),
        ({"CUSTOM_DISTANCE": "nobody's"}, "register_distance"),
    ],
)
def test_values_that_do_not_fit_the_distance_are_refused(tmp_path, parameters, message):
    image = patchwork(bands=4)[0].astype(np.int16)
    image[-1, -1, 0] = -5
    with pytest.raises(QgsProcessingException, match=message):
        run("slic", INPUT=write_image(tmp_path / "image.tif", image), **parameters)


@pytest.fixture
def registry(monkeypatch):
    monkeypatch.setattr(catalogue, "_own", {})


def test_a_registered_function_gives_what_the_built_in_one_does(registry, shares):
    geoslic.register_distance("city block", lambda a, b: np.abs(a - b).sum())
    own, ours = (
        run("slic", INPUT=shares[0], SIZE=10, QUALITY=True, **choice)["OUTPUT"]
        for choice in ({"CUSTOM_DISTANCE": "city block"}, {"DISTANCE": 1})
    )
    np.testing.assert_allclose(column(own, "inhomogeneity"), column(ours, "inhomogeneity"), 1e-3)
    dialog = QgsApplication.processingRegistry().createAlgorithmById("geoslic:slic")
    hints = dialog.parameterDefinition("CUSTOM_DISTANCE").metadata()["widget_wrapper"]
    assert hints["value_hints"] == ["city block"]


def test_a_function_that_cannot_be_compiled_is_refused(registry):
    with pytest.raises(ValueError, match="cannot be compiled"):
        geoslic.register_distance("text", lambda a, b: "far")
    assert not catalogue.own()


@pytest.mark.parametrize("function", [lambda a, b: a[99] - b[99], lambda a, b: (a[0] - b[0]) / 0.0])
def test_a_function_that_fails_on_the_pixels_is_reported(registry, shares, function):
    geoslic.register_distance("faulty", function)
    with pytest.raises(QgsProcessingException, match="'faulty' fails"):
        run("slic", INPUT=shares[0], CUSTOM_DISTANCE="faulty")


def judged(image, labels, name, job):
    pixels = Pixels.from_array(image)
    features = Features.over(pixels, pixels.values)
    return quality(Store(labels), labels.max(), features, metric_of(BY_NAME[name]), job)


@pytest.mark.parametrize("name", ["euclidean", "jensen-shannon"])
def test_quality_equals_the_mean_over_all_pairs(name, job):
    image, truth = patchwork(12, 14, 4, patches=7)
    image, labels = image / image.sum(axis=2, keepdims=True), truth.astype(np.int32) + 1
    labels[0, 0], labels[0, 1], labels[1, 0] = 8, 0, 0
    found, measure = judged(image, labels, name, job), plain.DISTANCES[name]
    for k in range(1, 8):
        own = image[labels == k]
        inside = np.mean([measure(*pair) for pair in itertools.combinations(own, 2)])
        around = set(labels[ndimage.binary_dilation(labels == k)]) - {0, k}
        across = [np.mean([measure(a, b) for a in own for b in image[labels == n]]) for n in around]
        assert found.inhomogeneity[k - 1] == pytest.approx(inside, rel=1e-3, abs=1e-6)
        assert found.isolation[k - 1] == pytest.approx(np.mean(across), rel=1e-3)
    assert found.inhomogeneity[7] == 0 and np.isnan(found.isolation[7])


def test_quality_of_large_segments_is_sampled_closely_and_repeatably(job):
    image = np.random.default_rng(0).random((300, 200))
    image[150:] += 2
    labels = np.repeat(np.array([[1], [2]], np.int32), 150, axis=0).repeat(200, axis=1)
    first, second = (judged(image, labels, "manhattan", job) for _ in range(2))
    np.testing.assert_array_equal(first, second)
    np.testing.assert_allclose(first.inhomogeneity, 1 / 3, rtol=0.08)
    np.testing.assert_allclose(first.isolation, 2, rtol=0.08)
