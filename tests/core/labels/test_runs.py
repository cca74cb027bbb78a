"""The kernels that take many pixels at once, at widths on either side of what they take."""

import numpy as np
import pytest

from geoslic.core.labels.runs import find_runs, paint_runs
from geoslic.core.labels.statistics import measure
from geoslic.core.raster.pixels import Pixels
from geoslic.core.runtime import Job, Store


def streaky(width):
    random = np.random.default_rng(width)
    values = random.integers(0, 6, 5 * width).repeat(random.geometric(0.1, 5 * width))
    return values[: 5 * width].reshape(5, width).astype(np.int32)


@pytest.mark.parametrize("width", [1, 2, 15, 16, 17, 64, 65, 66, 129, 200])
def test_runs_start_at_each_change_and_paint_only_their_rows(width):
    labels, canvas = streaky(width), Store(np.full((7, width), -7, np.int32))
    runs = find_runs(labels)
    for line, first, last in zip(labels, runs.rows, runs.rows[1:]):
        assert runs.starts[first:last].tolist() == [0, *np.flatnonzero(np.diff(line)) + 1, width]
    paint_runs(runs, runs.values, canvas, 1)
    expected = np.pad(labels, [(1, 1), (0, 0)], constant_values=-7)
    np.testing.assert_array_equal(canvas.read(), expected)


@pytest.mark.parametrize("dtype", ["u1", "i2", "u4", "f4"])
def test_sums_take_nothing_from_beyond_a_run(dtype):
    labels = streaky(131)
    limits = np.iinfo(dtype.replace("f", "i"))
    image = np.random.default_rng(1).uniform(limits.min, limits.max, (5, 131, 2)).astype(dtype)
    if dtype == "f4":
        image[labels == 0] = np.nan
    found = measure(Store(labels), 5, Pixels.from_array(image), Job())
    own = [image[labels == label].astype(float) for label in range(1, 6)]
    np.testing.assert_allclose(found.means, [each.mean(axis=0) for each in own], 1e-9)
    np.testing.assert_allclose(found.stds, [each.std(axis=0) for each in own], 1e-9)
