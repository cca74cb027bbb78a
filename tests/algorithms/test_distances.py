import numpy as np
import plain
import pytest
from helpers import Log, column, run
from images import patchwork, read_image, write_image
from qgis.core import QgsApplication, QgsProcessingException

import geoslic
from geoslic.core.engine.distances import catalogue
from geoslic.core.engine.distances.catalogue import built_in

BY_NAME = {distance.name: distance for distance in built_in()}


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
    assert not catalogue.custom_distances()


@pytest.mark.parametrize("function", [lambda a, b: a[99] - b[99], lambda a, b: (a[0] - b[0]) / 0.0])
def test_a_function_that_fails_on_the_pixels_is_reported(registry, shares, function):
    geoslic.register_distance("faulty", function)
    with pytest.raises(QgsProcessingException, match="'faulty' fails"):
        run("slic", INPUT=shares[0], CUSTOM_DISTANCE="faulty")
