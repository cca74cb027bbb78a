import numpy as np
import pytest
from images import patchwork
from scipy import ndimage

from geoslic.core.engine.features import image_features
from geoslic.core.objects import columns
from geoslic.core.objects.channels import to_channels
from geoslic.core.objects.feature_tables import SceneData, measure_tables
from geoslic.core.raster.pixels import Pixels
from geoslic.core.runtime import Store, store


def surveyed(image, labels, job, heights=None):
    scene = SceneData(image_features(Pixels.from_array(image), job), heights)
    return measure_tables(Store(labels.astype(np.int32)), labels.max(), scene, 10, job)


def test_the_sums_agree_with_scipy_across_strips(job, monkeypatch):
    monkeypatch.setattr(store, "_STRIP_PIXELS", 1)
    image, truth = patchwork(300, 90, patches=40)
    labels, index = truth + 1, np.arange(1, 41)
    found = surveyed(image, labels, job)
    assert len(np.unique(found.pairs, axis=0)) < len(found.pairs)
    tones = to_channels(image_features(Pixels.from_array(image), job), 10, job).read(0, 300, None)
    rows, across = np.indices(labels.shape) / 10
    for column, values in {
        columns.AREA: np.ones(labels.shape),
        columns.Y: rows,
        columns.XY: rows * across,
        columns.XX: across**2 + 1 / 1200,
        columns.CHANNELS + 2: tones[:, 2],
        columns.COLOUR_SQUARES: (tones[:, 1:] ** 2).sum(axis=1),
    }.items():
        expected = ndimage.sum(values, labels, index) / 100
        np.testing.assert_allclose(found.regions[:, column], expected, rtol=1e-4, atol=1e-4)
    cracks = sum((np.diff(labels, axis=axis) != 0).sum() for axis in (0, 1))
    assert found.lengths.sum() == pytest.approx(cracks / 10)
    assert found.regions[:, columns.PERIMETER].sum() == pytest.approx(cracks / 5)


@pytest.mark.parametrize("turned", [False, True])
def test_steps_and_thin_lines_are_told_apart(job, turned):
    profile = np.repeat([100.0, 140], [20, 60])
    profile[39:41], profile[59:61] = 100, 180
    image, labels = np.tile(profile, (60, 1)), np.tile(np.arange(80) // 20 + 1, (60, 1))
    found = surveyed(*(each.T if turned else each for each in (image, labels)), job)
    cues = found.boundaries / found.lengths[:, None]
    assert found.pairs.tolist() == [[0, 1], [1, 2], [2, 3]]
    for edge, cue in enumerate((columns.BRIGHT_STEP, columns.DARK_LINE, columns.BRIGHT_LINE)):
        assert (cues[:, cue] > np.log(columns.FLOOR) + 0.01).tolist() == [
            i == edge for i in range(3)
        ]
    np.testing.assert_allclose(cues[:, columns.COS], -1 if turned else 1, atol=1e-3)


def test_the_top_of_a_wall_is_the_ledge(job):
    labels = np.tile(np.arange(90) // 30 + 1, (40, 1))
    found = surveyed(labels * 1.0, labels, job, Pixels.from_array(6.0 * (labels == 2)))
    assert found.ancillary[:, columns.HEIGHT_STEP].tolist() == [6, -6]
    np.testing.assert_allclose(found.regions[:, columns.WALL_TOP], [0, 0.9**2 * 8, 0], rtol=1e-5)


@pytest.mark.parametrize("bands", [1, 3, 20])
def test_stray_values_hardly_change_the_unit_of_the_tones(job, bands):
    image = patchwork(200, 200, bands, patches=4, noise=10)[0].astype(np.float32)
    spoilt = image.copy()
    stray = np.random.default_rng(0).random(image.shape[:2]) < 0.01
    spoilt[stray, 0] = 1e7
    spreads = [
        to_channels(image_features(Pixels.from_array(each), job), 10, job)
        .read(0, 200, None)[:, 0][~stray]
        .std()
        for each in (image, spoilt)
    ]
    assert spreads[1] == pytest.approx(spreads[0], rel=0.1)
