import itertools

import numpy as np
import plain
import pytest

from geoslic.core.engine.assignment import MAX_COLOUR, SUMS_AND_MAX, Centres, assign
from geoslic.core.engine.distances.catalogue import Values, built_in
from geoslic.core.engine.distances.compiling import metric_of
from geoslic.core.engine.distances.metric import Metric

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
    pixel, chosen = first.astype(np.float32)[None, :, None], np.zeros(1, np.int32)
    totals = assign(pixel, 0, 1, centres, chosen, metric, SUMS_AND_MAX)[1]
    return np.sqrt(totals[0, MAX_COLOUR])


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
