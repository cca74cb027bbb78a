import numpy as np
import pytest
from scipy import ndimage
from scipy.special import expit

from geoslic.core.objects import columns
from geoslic.core.objects.boundary_model import FEATURES, BoundaryModel
from geoslic.core.objects.hierarchy import Hierarchy, ModelInputs, RegionGraph
from geoslic.core.objects.regions import find_regions
from geoslic.core.runtime import Store


def random_graph(seed, count=40):
    random = np.random.default_rng(seed)
    pairs = random.integers(0, count, (3 * count, 2))
    pairs = pairs[pairs[:, 0] != pairs[:, 1]]
    sizes, lengths = random.uniform(1, 9, count), random.uniform(1, 5, len(pairs))
    return RegionGraph(sizes, random.normal(size=(count, 3)), pairs, lengths), random.random(
        len(pairs)
    )


def mean_step_evidence(graph, steps):
    """With a network whose log-odds are the boundary's mean step."""
    regions = np.zeros((len(graph.sizes), columns.CHANNELS + 1))
    regions[:, columns.AREA] = graph.sizes
    cues = np.zeros((len(steps), columns.BOUNDARY_COLUMNS), np.float32)
    cues[:, columns.STEP] = steps * graph.lengths
    hidden = np.zeros((1, FEATURES + 1), np.float32)
    hidden[0, columns.STEP] = 1
    limits = np.float32([[-9], [9]]).repeat(FEATURES, axis=1)
    return ModelInputs(regions, cues, BoundaryModel(limits, hidden, np.float32([1, 0])))


def by_brute_force(graph, steps=None, threshold=np.inf):
    """The groups at the end, and the highest cost so far when each edge went."""
    groups, levels, highest = np.arange(len(graph.sizes)), np.full(len(graph.pairs), np.inf), 0
    while True:
        sides, options = np.sort(groups[graph.pairs]), []
        for a, b in {tuple(pair) for pair in sides.tolist() if pair[0] != pair[1]}:
            own = (sides == (a, b)).all(axis=1)
            sizes = [graph.sizes * (groups == group) for group in (a, b)]
            apart = np.linalg.norm(np.subtract(*(np.average(graph.means, 0, s) for s in sizes)))
            cost = apart / np.sqrt(sum(1 / s.sum() for s in sizes) * graph.lengths[own].sum())
            if steps is not None:
                cost = expit(np.average(steps[own], weights=graph.lengths[own]))
            if apart <= threshold:
                options.append((cost, a, b, own))
        if not options:
            return np.unique(groups, return_inverse=True)[1], levels
        cost, a, b, own = min(options, key=lambda option: option[0])
        levels[own] = highest = max(highest, cost)
        groups[groups == b] = a


@pytest.mark.parametrize("seed", range(9))
def test_the_hierarchy_agrees_with_brute_force(seed, job):
    graph, steps = random_graph(seed)
    steps, threshold = [(steps, np.inf), (None, np.inf), (None, 1.5)][seed % 3]
    hierarchy = Hierarchy(graph, *([] if steps is None else [mean_step_evidence(graph, steps)]))
    hierarchy.merge(job, threshold)
    groups, levels = by_brute_force(graph, steps, threshold)
    np.testing.assert_array_equal(hierarchy.groups(), groups)
    np.testing.assert_allclose(hierarchy.edge_levels(), levels, rtol=1e-4)


def test_a_weak_piece_of_a_strong_boundary_is_no_leak_beside_a_region_with_very_many(job):
    # Region 0 takes in 2, whose short and weak edge to 1 then belongs to a long and strong one.
    pairs = np.array([(0, 2), (2, 1), (0, 1), *((0, other) for other in range(3, 500))])
    steps, lengths = np.full(len(pairs), 3.0), np.ones(len(pairs))
    steps[:2], lengths[2] = (0.1, 0.2), 50
    graph = RegionGraph(np.ones(500), np.empty((500, 0)), pairs, lengths)
    hierarchy = Hierarchy(graph, mean_step_evidence(graph, steps))
    hierarchy.merge(job, count=499)
    hierarchy.merge(job, scale=0.9)
    assert hierarchy.groups()[:3].tolist() == [0, 1, 0]


def test_no_similar_neighbour_is_left_beside_a_region_with_very_many(job):
    count = 3000
    means = np.append(0, np.random.default_rng(0).uniform(0, 3, count - 1))[:, None]
    pairs = np.column_stack([np.zeros(count - 1, int), np.arange(1, count)])
    hierarchy = Hierarchy(RegionGraph(np.ones(count), means, pairs, np.ones(count - 1)))
    hierarchy.merge(job, threshold=1)
    joined = hierarchy.groups() == 0
    assert 1000 < joined.sum() < count
    assert (means[~joined] - means[joined].mean() > 1).all()


@pytest.mark.parametrize("seed", range(3))
def test_regions_are_the_connected_parts_across_strips(seed, job):
    noise = np.random.default_rng(seed).normal(size=(3, 200, 4200))
    values = ndimage.gaussian_filter(noise, (0, 4, 4)).argmax(axis=0)
    regions = find_regions(Store(values.astype(np.int32)), job)
    labels = regions.labels.read()
    assert len(regions.labels.strips()) > 2
    assert regions.total == labels.max() == sum(ndimage.label(values == v)[1] for v in (1, 2))
    assert len(np.unique(labels * 3 + values)) == regions.total + 1
    cracks = sum(
        ((a != b) & (a * b > 0)).sum() for v in (values, values.T) for a, b in [(v[1:], v[:-1])]
    )
    assert regions.lengths.sum() == cracks
