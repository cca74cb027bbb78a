import itertools

import numpy as np
import plain
import pytest
from images import patchwork
from scipy import ndimage

from geoslic.core.engine.distances.catalogue import built_in
from geoslic.core.engine.distances.compiling import metric_of
from geoslic.core.engine.features import Features
from geoslic.core.raster.pixels import Pixels
from geoslic.core.runtime import Store
from geoslic.core.superpixels.quality import quality

BY_NAME = {distance.name: distance for distance in built_in()}


def judged(image, labels, name, job):
    pixels = Pixels.from_array(image)
    features = Features.from_pixels(pixels, pixels.values)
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
