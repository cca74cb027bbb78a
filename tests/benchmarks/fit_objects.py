"""Train the boundary model, and write core/objects/weights.npz.

Each round merges the scenes with the network so far, notes the neighbouring regions at several
stages, and fits anew to all that was noted. No scene that bench_objects.py scores is used.
"""

from typing import NamedTuple

import numba
import numpy as np
from measure import arguments

# isort: split
from images import patchwork
from object_scenes import AERIAL_FITTED, reference
from scipy import ndimage
from scipy.sparse import coo_matrix
from scipy.special import expit

from geoslic.core.engine.clustering import Method
from geoslic.core.engine.features import image_features
from geoslic.core.engine.segment import segment
from geoslic.core.engine.sizing import Size
from geoslic.core.objects import columns
from geoslic.core.objects.boundary_model import FEATURES, BoundaryModel, pair_features
from geoslic.core.objects.feature_tables import FeatureTables, SceneData, measure_tables
from geoslic.core.objects.hierarchy import Hierarchy, RegionGraph
from geoslic.core.objects.levels import WEIGHTS, build_hierarchy
from geoslic.core.objects.superpixels import superpixels
from geoslic.core.raster.pixels import Pixels
from geoslic.core.raster.reading import Raster
from geoslic.core.runtime import Job
from geoslic.core.sample.scene import sample_scene

RGB = ("red", "green", "blue")
UNITS, ROUNDS, STEPS, BATCH, DECAY = 24, 4, 4000, 512, 3e-4
# The shares of the segments that are left when the neighbours are noted.
STAGES = (1, 0.6, 0.35, 0.2, 0.12, 0.07, 0.04, 0.025, 0.015, 0.008)
MOST_PER_STAGE = 1200
# Two regions outside all reference objects, such as woods, count as one object with this weight.
BACKGROUND = 0.15
# Sizes in pixels.
TOWNS = {
    "buildings/basel": (8, 14),
    "buildings/flair_town": (10, 16),
    "buildings/flair_pond": (14,),
    "buildings/jacksonville": (7,),
    "buildings/vermont": (5,),
    "ign_lidarhd_770550": (9, 14),
    "ign_lidarhd_870200": (7, 11),
    "cover/potsdam": (20, 40),
    "cover/vaihingen": (18, 30),
    "cover/zurich": (6, 10),
}


class Lesson(NamedTuple):
    group: str
    survey: FeatureTables
    common: object  # (segments, objects + 1): the pixels of each; column 0 is the background


# Each group's share of the whole weight.
SHARES = {"fields": 0.55, "coarse fields": 0.17, "towns": 0.18, "drawn": 0.1}


def pictures(data):
    """Rows of group, image, its colours, reference, size, and whether to use plain SLIC."""

    def read(name):
        raster = Raster(str(data / name / "image.tif"))
        pixels = raster.load(Job(), raster.data_bands())
        colours = tuple(band.colour for band in pixels.bands)
        return pixels.raw.read().transpose(0, 2, 1), colours, reference(data / name)

    for number, name in enumerate(AERIAL_FITTED):
        image, _, truth = read(name)
        yield "fields", image, RGB, truth, 20, False
        yield "fields", image, RGB, truth, 12, False
        yield "fields", image, RGB, truth, 20, True
        yield "fields", image if number % 2 else image.mean(axis=2), (), truth, 16, False
        shrink = 3 if number < 5 else 5
        coarse = ndimage.uniform_filter(image, (shrink, shrink, 1))[::shrink, ::shrink]
        for size, colours in ((4, RGB), (6, ())):
            yield "coarse fields", coarse, colours, truth[::shrink, ::shrink], size, False
    image, colours, truth = read("fields/s2_friesland")
    yield "coarse fields", image, colours, truth, 4, False
    yield "coarse fields", image[..., 2::-1], RGB, truth, 4, False
    for name, sizes in TOWNS.items():
        image, colours, truth = read(name)
        for size in sizes:
            yield "towns", image, colours, truth, size, False
            if image.shape[2] > 3 and sorted(colours[:3]) == sorted(RGB):
                yield "towns", image[..., :3], colours[:3], truth, size, False
    for seed in (11, 12):
        town = sample_scene(512, seed)
        image = town.image.transpose(0, 2, 1)
        yield "towns", image[..., :3] if seed % 2 else image, (), town.footprints, 8, False
    for seed in range(100, 160):
        noise, bands = (0, 1, 4, 12, 20, 30)[seed % 6], (1, 3, 3, 3, 6, 3, 3, 1, 3, 4, 3)[seed % 11]
        image, truth = patchwork(160, 160, bands, seed, (1, 4, 9, 25, 60)[seed % 5], noise)
        yield "drawn", image, (), truth + 1, (5, 8, 12, 16, 10, 7, 20)[seed % 7], seed > 140


def lessons(data):
    for group, image, colours, truth, size, plain in pictures(data):
        job = Job(threads=1)
        scene = SceneData(image_features(Pixels.from_array(image, colours), job))
        seeds = Size(size).seeds(scene.features, job)
        if plain:
            found = segment(scene.features, seeds, Method(), job)
            labels, count = found.labels, found.count
        else:
            labels, count = superpixels(scene, seeds, None, job)
        own, known = labels.read(), (truth >= 0) & (labels.read() > 0)
        common = coo_matrix(
            (np.ones(known.sum()), (own[known] - 1, truth[known])), (count, truth.max() + 1)
        )
        yield Lesson(group, measure_tables(labels, count, scene, size, job), common.tocsr())


@numba.njit
def _describe_all(regions, cues, lengths, pairs):
    traits = np.empty((len(pairs), FEATURES), np.float32)
    for edge in range(len(pairs)):
        pair_features(
            regions, cues, lengths[edge], edge, pairs[edge, 0], pairs[edge, 1], traits[edge]
        )
    return traits


def _summed(groups, table):
    return coo_matrix((np.ones(len(groups)), (groups, np.arange(len(groups))))).tocsr() @ table


def neighbours(lesson, groups, random):
    """Traits, the chance of being two objects, and a weight, for some neighbouring groups."""
    found = lesson.survey
    sides = np.sort(groups[found.pairs], axis=1)
    between = sides[:, 0] != sides[:, 1]
    keys, edges = np.unique(sides[between] @ [len(groups), 1], return_inverse=True)
    pairs = np.column_stack(np.divmod(keys, len(groups)))
    lengths = np.bincount(edges, found.lengths[between])
    regions = _summed(groups, found.regions)
    regions[:, columns.PERIMETER] = np.bincount(pairs.ravel(), np.repeat(lengths, 2), len(regions))
    chosen = random.permutation(len(pairs))[:MOST_PER_STAGE]
    pairs, cues = pairs[chosen], _summed(edges, found.boundaries[between])[chosen]
    traits = _describe_all(regions, cues, lengths[chosen], pairs)
    common = _summed(groups, lesson.common)
    shares = common.multiply(1 / np.maximum(common.sum(axis=1), 1)).tocsr()
    first, second = shares[pairs[:, 0]], shares[pairs[:, 1]]
    both = first.multiply(second).tocsr()
    outside = both[:, 0].toarray()[:, 0]
    same = np.asarray(both.sum(axis=1))[:, 0] - outside
    apart = np.asarray(first.sum(axis=1))[:, 0] * np.asarray(second.sum(axis=1))[:, 0]
    apart = (apart - same - outside).clip(0)
    weights = apart + same + BACKGROUND * outside
    # A wrong call between large regions spoils whole objects.
    stake = np.minimum(regions[pairs, columns.AREA].min(axis=1), 16) ** 0.5
    return traits, apart / np.maximum(weights, 1e-9), weights * stake


def examples(lesson, network, random):
    found = lesson.survey
    count, areas = len(found.regions), found.regions[:, columns.AREA]
    if network is None:
        means = found.regions[:, columns.CHANNELS :] / areas[:, None]
        hierarchy = Hierarchy(RegionGraph(areas, means, found.pairs, found.lengths))
    else:
        copied = found._replace(regions=found.regions.copy(), boundaries=found.boundaries.copy())
        hierarchy = build_hierarchy(copied, network=network)
    for share in STAGES:
        hierarchy.merge(Job(), count=max(round(count * share * random.uniform(0.8, 1.2)), 1))
        if hierarchy.count > 1:
            yield neighbours(lesson, hierarchy.groups(), random)


def fitted(traits, chances, weights, random):
    """By Adam, on batches that are drawn by weight."""
    limits = np.percentile(traits, [0.02, 99.98], axis=0).astype(np.float32)
    traits = traits.clip(*limits)
    mean, spread = traits.mean(axis=0), traits.std(axis=0)
    inputs = np.column_stack([(traits - mean) / spread, np.ones(len(traits), np.float32)])
    layers = [
        random.normal(0, 0.2, shape).astype("f4") for shape in ((UNITS, FEATURES + 1), UNITS + 1)
    ]
    hidden, output = layers
    moments = [np.zeros((2, *layer.shape), "f4") for layer in layers]
    batches = random.choice(len(inputs), (STEPS, BATCH), p=weights / weights.sum())
    for step, batch in enumerate(batches):
        seen = inputs[batch]
        active = np.maximum(seen @ hidden.T, 0)
        errors = ((expit(active @ output[:-1] + output[-1]) - chances[batch]) / BATCH).astype("f4")
        slopes = (
            (np.outer(errors, output[:-1]) * (active > 0)).T @ seen,
            np.append(errors @ active, errors.sum()),
        )
        rate = 0.01 * (1 - step / STEPS) * min(step / 100, 1)
        for layer, slope, (first, second) in zip(layers, slopes, moments):
            slope += DECAY * layer
            first += 0.1 * (slope - first)
            second += 0.01 * (slope**2 - second)
            layer -= rate * first / (np.sqrt(second) + 1e-8)
    hidden[:, :-1] /= spread
    hidden[:, -1] -= hidden[:, :-1] @ mean
    return BoundaryModel(limits, hidden, output)


def fit(taught, seed=0):
    random, network, noted = np.random.default_rng(seed), None, {group: [] for group in SHARES}
    for _ in range(ROUNDS):
        for lesson in taught:
            noted[lesson.group] += examples(lesson, network, random)
        groups = [list(map(np.concatenate, zip(*parts))) for parts in noted.values()]
        for group, share in zip(groups, SHARES.values()):
            group[2] *= share / group[2].sum()
        network = fitted(*map(np.concatenate, zip(*groups)), random)
    return network


def write(network):
    rounded = (values.astype(float).round(4).astype(np.float32) for values in network)
    np.savez(WEIGHTS, **dict(zip(network._fields, rounded)))


if __name__ == "__main__":
    folder = arguments(__doc__).data
    if folder is None:
        raise SystemExit("Give the folder of real scenes with --data.")
    write(fit(list(lessons(folder))))
