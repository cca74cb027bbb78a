"""Train the boundary model of ``merge``, and write core/objects/weights.npz.

    python -m training.train_objects --data FOLDER

The model predicts whether two neighbouring regions belong to different objects. Each round merges
the scenes with the current model, samples pairs of neighbours at several stages, and fits a new
model to all pairs so far. No scene that bench_objects.py scores is used. The constants were chosen
empirically.
"""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numba
import numpy as np
from images import patchwork
from measure import arguments
from numpy.random import Generator
from object_scenes import AERIAL_FITTED, reference
from scipy import ndimage
from scipy.sparse import coo_matrix, csr_matrix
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
# Hidden units, rounds of merging and fitting, Adam steps per fit, pairs per batch, L2 penalty.
UNITS, ROUNDS, STEPS, BATCH, WEIGHT_DECAY = 24, 4, 4000, 512, 3e-4
# The stages of merging at which pairs are sampled, as shares of the initial number of regions.
STAGES = (1, 0.6, 0.35, 0.2, 0.12, 0.07, 0.04, 0.025, 0.015, 0.008)
MAX_PER_STAGE = 1200
# Two regions outside all reference objects, such as woods, count as one object with this weight.
BACKGROUND = 0.15
# Superpixel sizes in pixels, by scene.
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


class TrainingScene(NamedTuple):
    """Hold the feature tables of a scene's superpixels, and their overlaps with the reference."""

    group: str
    tables: FeatureTables
    overlaps: csr_matrix  # (superpixels, objects + 1) pixel counts; column 0 is the background


# Each group's share of the whole weight.
SHARES = {"fields": 0.55, "coarse fields": 0.17, "towns": 0.18, "synthetic": 0.1}


def labelled_images(
    data: Path,
) -> Iterator[tuple[str, np.ndarray, tuple[str, ...], np.ndarray, int, bool]]:
    """Yield (group, image, band colours, reference, superpixel size, whether to use plain SLIC)."""

    def read(name: str) -> tuple[np.ndarray, tuple[str, ...], np.ndarray]:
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
        yield "synthetic", image, (), truth + 1, (5, 8, 12, 16, 10, 7, 20)[seed % 7], seed > 140


def training_scenes(data: Path) -> Iterator[TrainingScene]:
    """Segment each labelled image into superpixels, and yield their measurements."""
    for group, image, colours, truth, size, plain in labelled_images(data):
        job = Job(threads=1)
        scene = SceneData(image_features(Pixels.from_array(image, colours), job))
        seeds = Size(size).seeds(scene.features, job)
        if plain:
            found = segment(scene.features, seeds, Method(), job)
            labels, count = found.labels, found.count
        else:
            labels, count = superpixels(scene, seeds, None, job)
        own, known = labels.read(), (truth >= 0) & (labels.read() > 0)
        overlaps = coo_matrix(
            (np.ones(known.sum()), (own[known] - 1, truth[known])), (count, truth.max() + 1)
        )
        yield TrainingScene(
            group, measure_tables(labels, count, scene, size, job), overlaps.tocsr()
        )


@numba.njit
def _all_pair_features(
    regions: np.ndarray, boundaries: np.ndarray, lengths: np.ndarray, pairs: np.ndarray
) -> np.ndarray:
    features = np.empty((len(pairs), FEATURES), np.float32)
    for edge in range(len(pairs)):
        pair_features(
            regions, boundaries, lengths[edge], edge, pairs[edge, 0], pairs[edge, 1], features[edge]
        )
    return features


def _sum_by_group(groups: np.ndarray, table: Any) -> Any:
    """Return the sum of the rows of ``table`` for each group number."""
    return coo_matrix((np.ones(len(groups)), (groups, np.arange(len(groups))))).tocsr() @ table


def sample_pairs(
    scene: TrainingScene, groups: np.ndarray, random: Generator
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Return features, targets and weights for a random sample of neighbouring regions.

    ``groups`` gives each superpixel's region. The target is the probability that a random pixel of
    each of the two regions belongs to a different reference object.
    """
    found = scene.tables
    sides = np.sort(groups[found.pairs], axis=1)
    between = sides[:, 0] != sides[:, 1]
    keys, edges = np.unique(sides[between] @ [len(groups), 1], return_inverse=True)
    pairs = np.column_stack(np.divmod(keys, len(groups)))
    lengths = np.bincount(edges, found.lengths[between])
    regions = _sum_by_group(groups, found.regions)
    regions[:, columns.PERIMETER] = np.bincount(pairs.ravel(), np.repeat(lengths, 2), len(regions))
    chosen = random.permutation(len(pairs))[:MAX_PER_STAGE]
    pairs, boundaries = pairs[chosen], _sum_by_group(edges, found.boundaries[between])[chosen]
    features = _all_pair_features(regions, boundaries, lengths[chosen], pairs)
    overlaps = _sum_by_group(groups, scene.overlaps)
    shares = overlaps.multiply(1 / np.maximum(overlaps.sum(axis=1), 1)).tocsr()
    first, second = shares[pairs[:, 0]], shares[pairs[:, 1]]
    both = first.multiply(second).tocsr()
    outside = both[:, 0].toarray()[:, 0]
    same = np.asarray(both.sum(axis=1))[:, 0] - outside
    different = np.asarray(first.sum(axis=1))[:, 0] * np.asarray(second.sum(axis=1))[:, 0]
    different = (different - same - outside).clip(0)
    weights = different + same + BACKGROUND * outside
    # A wrong decision between large regions spoils whole objects.
    importance = np.minimum(regions[pairs, columns.AREA].min(axis=1), 16) ** 0.5
    return features, different / np.maximum(weights, 1e-9), weights * importance


def collect_examples(
    scene: TrainingScene, network: BoundaryModel | None, random: Generator
) -> Iterator[tuple[np.ndarray, np.ndarray, np.ndarray]]:
    """Merge a scene step by step, and yield a sample of pairs at each of ``STAGES``.

    Without a ``network``, as in the first round, regions are merged by their mean values.
    """
    found = scene.tables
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
            yield sample_pairs(scene, hierarchy.groups(), random)


def fit_model(
    features: np.ndarray, targets: np.ndarray, weights: np.ndarray, random: Generator
) -> BoundaryModel:
    """Fit the model with Adam, on batches that are drawn in proportion to ``weights``.

    The standardisation of the features is folded into the hidden layer.
    """
    limits = np.percentile(features, [0.02, 99.98], axis=0).astype(np.float32)
    features = features.clip(*limits)
    mean, spread = features.mean(axis=0), features.std(axis=0)
    inputs = np.column_stack([(features - mean) / spread, np.ones(len(features), np.float32)])
    layers = [
        random.normal(0, 0.2, shape).astype("f4") for shape in ((UNITS, FEATURES + 1), UNITS + 1)
    ]
    hidden, output = layers
    moments = [np.zeros((2, *layer.shape), "f4") for layer in layers]
    batches = random.choice(len(inputs), (STEPS, BATCH), p=weights / weights.sum())
    for step, batch in enumerate(batches):
        rows = inputs[batch]
        active = np.maximum(rows @ hidden.T, 0)
        errors = ((expit(active @ output[:-1] + output[-1]) - targets[batch]) / BATCH).astype("f4")
        gradients = (
            (np.outer(errors, output[:-1]) * (active > 0)).T @ rows,
            np.append(errors @ active, errors.sum()),
        )
        rate = 0.01 * (1 - step / STEPS) * min(step / 100, 1)
        for layer, gradient, (first, second) in zip(layers, gradients, moments):
            gradient += WEIGHT_DECAY * layer
            first += 0.1 * (gradient - first)
            second += 0.01 * (gradient**2 - second)
            layer -= rate * first / (np.sqrt(second) + 1e-8)
    hidden[:, :-1] /= spread
    hidden[:, -1] -= hidden[:, :-1] @ mean
    return BoundaryModel(limits, hidden, output)


def train(scenes: list[TrainingScene], seed: int = 0) -> BoundaryModel:
    """Alternate between collecting examples and fitting, and return the last model."""
    random, network, collected = np.random.default_rng(seed), None, {group: [] for group in SHARES}
    for _ in range(ROUNDS):
        for scene in scenes:
            collected[scene.group] += collect_examples(scene, network, random)
        groups = [list(map(np.concatenate, zip(*parts))) for parts in collected.values()]
        for group, share in zip(groups, SHARES.values()):
            group[2] *= share / group[2].sum()
        network = fit_model(*map(np.concatenate, zip(*groups)), random)
    return network


def write(network: BoundaryModel) -> None:
    """Replace the plugin's weights, rounded to four decimals."""
    rounded = (values.astype(float).round(4).astype(np.float32) for values in network)
    np.savez(WEIGHTS, **dict(zip(network._fields, rounded)))


if __name__ == "__main__":
    folder = arguments(__doc__).data
    if folder is None:
        raise SystemExit("Give the folder of real scenes with --data.")
    write(train(list(training_scenes(folder))))
