import numpy as np
import pytest
from scipy import ndimage

from geoslic.core.buildings.features import HEIGHT_FEATURES, IMAGE_FEATURES
from geoslic.core.buildings.scoring import WEIGHTS
from geoslic.core.network.convolution import GROUP, convolve_3x3
from geoslic.core.network.unet import LAYERS, PaddedInput, UNet


def _framed(cues):
    frame = PaddedInput(len(cues), cues[0].shape)
    frame.put(0, cues[:3])
    frame.put(3, cues[3:])
    return frame


def _by_scipy(planes, weights, offsets):
    sums = [
        sum(ndimage.correlate(plane, taps, mode="constant") for plane, taps in zip(planes, each))
        for each in weights
    ]
    return np.maximum(sums + offsets[:, None, None], 0)


@pytest.mark.parametrize("rows", [1, 2, 3, 4, 9])
@pytest.mark.parametrize("columns", [1, 63, 64, 65, 80, 131])
def test_convolution_equals_scipy(rows, columns):
    random = np.random.default_rng([rows, columns])
    count, outputs = random.integers(1, 8), GROUP * random.integers(1, 4)
    planes, weights, offsets = (
        random.standard_normal(shape, np.float32)
        for shape in ((count, rows, columns), (outputs, count, 3, 3), outputs)
    )
    expected = _by_scipy(planes, weights, offsets)
    assert np.abs(convolve_3x3(planes, weights, offsets, 0) - expected).max() < 1e-4


@pytest.mark.parametrize("count", [HEIGHT_FEATURES, HEIGHT_FEATURES + IMAGE_FEATURES])
def test_the_network_equals_one_made_of_scipy_filters(count):
    network = UNet.load(WEIGHTS)
    cues = (
        np.random.default_rng(0)
        .normal(0, 0.5, (HEIGHT_FEATURES + IMAGE_FEATURES, 35, 70))
        .astype("f4")
    )
    planes, finer = np.pad(cues[:count], [(0, 0), (8, 21), (8, 18)], "symmetric"), []
    for (level, _), weights, offsets in zip(LAYERS, network.weights, network.biases):
        if level > len(finer):
            finer.append(planes)
            planes = sum(planes[:, i::2, j::2] for i, j in np.ndindex(2, 2)) / 2
        elif level < len(finer):
            planes = finer.pop() + planes.repeat(2, axis=1).repeat(2, axis=2) / 2
        planes = _by_scipy(planes, weights, offsets)
    expected = np.tensordot(network.weights[-1], planes, 1)[8:-21, 8:-18] + network.biases[-1]
    assert expected.std() > 0.1
    assert np.abs(_framed(cues).logits(network, count) - expected).max() < 1e-3


def test_the_turned_network_sees_the_scene_from_the_other_side():
    network = UNet.load(WEIGHTS)
    cues = np.random.default_rng(0).normal(0, 0.5, (HEIGHT_FEATURES, 32, 64)).astype(np.float32)
    expected = _framed(cues[:, ::-1, ::-1]).logits(network)[::-1, ::-1]
    assert np.abs(_framed(cues).logits(network.rotated()) - expected).max() < 1e-3
    assert np.abs(_framed(cues).logits(network) - expected).max() > 0.1
