"""Build training samples and batches for the building network, from synthetic and real scenes.

A sample holds the network's input features for a window of a scene, with the target roof mask. The
constants were chosen empirically.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Callable, NamedTuple

import numpy as np
from building_scenes import UNKNOWN
from numpy.random import Generator

from geoslic.core.buildings import features
from geoslic.core.buildings.reliability import fit_scales
from geoslic.core.buildings.surface import RAISED_HEIGHT, Surface
from geoslic.core.raster.band_roles import BandRoles
from geoslic.core.terrain.filters import dilate, plain_grid
from geoslic.core.terrain.pyramid import block_mean

from . import real_scenes as scenes
from . import synthetic_sensors as sensors
from .synthetic_towns import GROUND, ROOF, TREE, Town

SIDE, CROP, CROPS = 176, 64, 8  # cells across a sample and across a crop; crops in a batch
SCALE = 24  # int8 steps per unit of a feature
SHED = 3.5  # metres: lower roofs get extra weight
LOW = 0.125  # the weight of a cell that is not raised
WITHOUT_IMAGE = 0.3  # the share of crops whose image features are set to 0


class Sample(NamedTuple):
    """Hold one window's features and targets, quantised to save memory."""

    layers: np.ndarray  # int8 (layers, rows, columns): the features, the target and its weight
    centres: np.ndarray  # (row, column) of raised cells; each crop contains one


def make_sample(
    ndsm: np.ndarray,
    image: np.ndarray,
    roles: BandRoles,
    roofs: np.ndarray,
    pixel: float,
    factor: int,
    random: Generator,
) -> Sample | None:
    """Return a sample of a scene downsampled by ``factor``, or None if too little is raised.

    ``image`` is (rows, bands, columns). ``roofs`` is 1 on roofs, and NaN where that is unknown.
    """
    ndsm, image, roofs = (
        block_mean(each.astype(np.float32), (factor, factor)) for each in (ndsm, image, roofs)
    )
    known = (ndsm == ndsm) & (roofs == roofs) & ~np.isnan(image[:, 0])
    counted = known & (ndsm >= 0.8 * RAISED_HEIGHT)
    if counted.sum() < 30:
        return None
    # The reference, with some errors added, stands in for the height-only logits.
    right = random.random(counted.sum()) > random.uniform(0, 0.3)
    logits = np.where((roofs[counted] > 0.5) == right, 3.0, -3)
    colours = features.smoothed_indices(image, roles)
    colours = {name: feature[counted][::3] for name, feature in colours.items()}
    scales = {
        name: scale._replace(threshold=scale.threshold + random.normal(0, 0.5) * scale.step)
        for name, scale in fit_scales(colours, logits[::3], {}).items()
    }
    brightness = image.mean(axis=1)[::2, ::2]
    tone = features.BrightnessScale.of(brightness[brightness == brightness])
    tone = tone._replace(span=tone.span * random.uniform(0.75, 1.3))
    surface = Surface(ndsm, plain_grid(ndsm.shape, (pixel * factor,) * 2))
    inputs = (
        *features.height_features(surface),
        *features.image_features(image, surface, roles, tone, scales),
    )
    # Sheds and annexes have few cells, but a map needs them as much as it needs a hall.
    sheds = counted & (roofs > 0.5) & (dilate(surface.heights, (1, 1)) < SHED)
    weights = np.maximum(counted, LOW * known) + 1.5 * sheds
    centres = [np.argwhere(counted), np.argwhere(counted & (roofs > 0.5))]
    centres = [random.choice(each, count) for each, count in zip(centres, (40, 20)) if len(each)]
    layers = np.rint(np.array([*inputs, np.nan_to_num(roofs), weights], np.float32) * SCALE)
    return Sample(layers.clip(-127, 127).astype(np.int8), np.vstack(centres))


def synthetic_samples(towns: int, seed: int = 0) -> list[Sample]:
    """Return samples of so many synthetic ``towns``, each seen by two sets of sensors."""
    found = []
    for number in range(towns):
        random = np.random.default_rng([seed, number])
        town = Town(SIDE, random.uniform(0.34, 0.66), random)
        for _ in range(2):
            ndsm, image, roles, roofs = sensors.simulate_sensors(town, random)
            factor = random.choice([1, 2, 3], p=[0.87, 0.1, 0.03])
            layers = ndsm, image.transpose(0, 2, 1), roles, roofs
            found.append(make_sample(*layers, town.pixel, factor, random))
    return list(filter(None, found))


def real_samples(scene: scenes.Scene, count: int) -> list[Sample]:
    """Return up to ``count`` random windows of a scene, most with simulated sensor faults."""
    found, random = [], np.random.default_rng(list(scene.name.encode()))
    synthetic = scene.source in scenes.SYNTHETIC_HEIGHTS
    for _ in range(count):
        part = scenes.repaint_roofs(scene, random) if random.random() < 0.12 else scene
        factor = max(round(random.choice([0.42, 0.55, 1], p=[0.5, 0.4, 0.1]) / scene.pixel), 1)
        rows, columns = (
            slice(
                start := random.integers(max(side - SIDE * factor, 0) + factor),
                start + SIDE * factor,
            )
            for side in scene.ndsm.shape
        )
        ndsm, truth = scene.ndsm[rows, columns], scene.truth[rows, columns]
        image, roles = part.image[rows, :, columns].transpose(0, 2, 1), part.roles
        known, pixel = ndsm == ndsm, scene.pixel * random.uniform(0.85, 1.2)
        if known.mean() < 0.3:
            continue
        ndsm = np.nan_to_num(ndsm)
        ndsm = ndsm + np.maximum(ndsm - 2.5, 0) * random.uniform(-0.3, 0.5)
        if synthetic or (scene.source not in scenes.STEREO and random.random() < 0.5):
            kind = np.where(truth == 1, ROOF, np.where(ndsm > 1, TREE, GROUND))
            light = sensors.blur(np.nan_to_num(image.mean(axis=2)), 0.4, pixel)
            shade = ((light < np.percentile(light, 20)) & (truth != 1)).astype(np.float32)
            ndsm = sensors.simulate_stereo(ndsm, kind, shade, pixel, random.uniform(0, 1), random)
        if random.random() < 0.5:
            ndsm = sensors.add_terrain_errors(ndsm, pixel, random)
        if random.random() < 0.6:
            image, roles = sensors.degrade_image(image, roles, ndsm, pixel, random, synthetic)
        roofs = np.where(truth == UNKNOWN, np.nan, truth)
        layers = np.where(known, ndsm, np.nan), image.transpose(0, 2, 1), roles, roofs
        found.append(make_sample(*layers, pixel, factor, random))
    return list(filter(None, found))


def batches(
    groups: Sequence[list[Sample]], shares: Sequence[float], random: Generator
) -> Callable[[], tuple[np.ndarray, ...]]:
    """Return a function that draws a batch: the features, the targets and the pixel weights.

    Each crop comes from one of the ``groups``, chosen by ``shares``. The crops are rotated and
    flipped at random, and placed side by side in one wide image.
    """
    count = features.ALL_FEATURES

    def batch() -> tuple[np.ndarray, ...]:
        planes = np.zeros((count + 2, CROP, CROPS * CROP), np.int8)
        for number, group in enumerate(
            random.choice(len(groups), CROPS, p=shares / np.sum(shares))
        ):
            layers, centres = groups[group][random.integers(len(groups[group]))]
            corner = random.choice(centres) - random.integers(CROP, size=2)
            top, left = np.clip(corner, 0, np.maximum(np.array(layers.shape[1:]) - CROP, 0))
            crop = np.rot90(
                layers[:, top : top + CROP, left : left + CROP], random.integers(4), (1, 2)
            )
            target = planes[:, : crop.shape[1], number * CROP :][..., : crop.shape[2]]
            target[:] = crop[:, :: random.choice([1, -1])]
            if random.random() < WITHOUT_IMAGE:
                target[features.HEIGHT_FEATURES : count] = 0
            target[-1, :2] = target[-1, -2:] = target[-1, :, :2] = target[-1, :, -2:] = 0  # seams
        planes = planes * np.float32(1 / SCALE)
        weights = planes[-1].reshape(CROP, CROPS, CROP)
        # Even out the crops' weights, because IoU rates a few houses as highly as a town.
        weights /= CROPS * np.sqrt((weights.sum(axis=(0, 2))[:, None] + 260) * 2000)
        return planes[:count], *planes[count:]

    return batch
