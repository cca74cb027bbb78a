"""Connected components and adjacency, against SciPy and brute force."""

from collections import Counter

import numpy as np
import pytest
from scipy import ndimage

from geoslic.core.labels.adjacency import adjacency
from geoslic.core.labels.components import connected_components
from geoslic.core.runtime import Store


@pytest.mark.parametrize("seed", range(4))
def test_components_of_a_mask_are_those_of_scipy(seed, job, thin_strips):
    mask = np.random.default_rng(seed).random((50, 40)) < 0.55
    found = connected_components(lambda span: mask[slice(*span)], mask.shape, job)
    expected, count = ndimage.label(mask)
    assert len(found.labels.strips()) > 2
    assert found.total == count and np.array_equal(found.labels.read(), expected)
    edge = np.concatenate([expected[0], expected[-1], expected[:, 0], expected[:, -1]])
    assert np.array_equal(found.edge_pixels, np.bincount(edge[edge > 0], minlength=count + 1))


def test_touching_areas_of_different_value_stay_apart(job, thin_strips):
    values = np.random.default_rng(0).integers(-1, 3, (50, 40))
    found = connected_components(lambda span: values[slice(*span)], values.shape, job)
    assert found.total == sum(ndimage.label(values == value)[1] for value in (-1, 1, 2))
    assert len(set(zip(found.labels.read().flat, values.flat))) == found.total + 1


def test_adjacency_counts_every_shared_side_once(job, thin_strips):
    labels = np.random.default_rng(0).integers(0, 9, (50, 40), np.int32)
    sides = [zip(rows[1:].flat, rows[:-1].flat) for rows in (labels, labels.T)]
    expected = Counter(tuple(sorted(pair)) for pair in (*sides[0], *sides[1]))
    found = Counter()
    for pair, length in zip(*adjacency(Store(labels), job)):
        found[tuple(pair)] += length
    assert found == {pair: count for pair, count in expected.items() if 0 < pair[0] < pair[1]}
