"""What the network of ``buildings`` learns from: made-up scenes, and spoilt real ones."""

from typing import NamedTuple

import building_scenes as scenes
import made_sensors as sensors
import numpy as np
from made_towns import GROUND, ROOF, TREE, Town

from geoslic.core.buildings import features
from geoslic.core.buildings.reliability import fit_scales
from geoslic.core.buildings.surface import RAISED_HEIGHT, Surface
from geoslic.core.terrain.filters import dilate, plain_grid
from geoslic.core.terrain.pyramid import block_mean

SIDE, CROP, CROPS = 176, 64, 8  # cells across a lesson and a crop of it; crops in a batch
SCALE = 24  # a lesson's steps in one unit
SHED = 3.5  # metres
LOW = 0.125  # the weight of a cell that is not raised
WITHOUT_IMAGE = 0.3  # of the crops


class Lesson(NamedTuple):
    layers: np.ndarray  # int8: the cues, the answers, and how much those count
    places: np.ndarray  # some (row, column) that are worth a look


def lesson(above, image, roles, roofs, pixel, factor, random):
    """``image`` is (rows, bands, columns), and ``roofs`` NaN where it is not known."""
    above, image, roofs = (
        block_mean(each.astype(np.float32), (factor, factor)) for each in (above, image, roofs)
    )
    known = (above == above) & (roofs == roofs) & ~np.isnan(image[:, 0])
    counted = known & (above >= 0.8 * RAISED_HEIGHT)
    if counted.sum() < 30:
        return None
    # The truth stands in for the odds by shape, with a share of mistakes.
    right = random.random(counted.sum()) > random.uniform(0, 0.3)
    shape = np.where((roofs[counted] > 0.5) == right, 3.0, -3)
    colours = features.smoothed_indices(image, roles)
    colours = {name: cue[counted][::3] for name, cue in colours.items()}
    scales = {
        name: scale._replace(threshold=scale.threshold + random.normal(0, 0.5) * scale.step)
        for name, scale in fit_scales(colours, shape[::3], {}).items()
    }
    brightness = image.mean(axis=1)[::2, ::2]
    tone = features.BrightnessScale.of(brightness[brightness == brightness])
    tone = tone._replace(span=tone.span * random.uniform(0.75, 1.3))
    surface = Surface(above, plain_grid(above.shape, (pixel * factor,) * 2))
    seen = (
        *features.height_features(surface),
        *features.image_features(image, surface, roles, tone, scales),
    )
    # Sheds and annexes have few cells, but a map needs them as much as it needs a hall.
    sheds = counted & (roofs > 0.5) & (dilate(surface.heights, (1, 1)) < SHED)
    weights = np.maximum(counted, LOW * known) + 1.5 * sheds
    places = [np.argwhere(counted), np.argwhere(counted & (roofs > 0.5))]
    places = [random.choice(each, count) for each, count in zip(places, (40, 20)) if len(each)]
    layers = np.rint(np.array([*seen, np.nan_to_num(roofs), weights], np.float32) * SCALE)
    return Lesson(layers.clip(-127, 127).astype(np.int8), np.vstack(places))


def made_lessons(towns, seed=0):
    found = []
    for number in range(towns):
        random = np.random.default_rng([seed, number])
        town = Town(SIDE, random.uniform(0.34, 0.66), random)
        for _ in range(2):
            above, image, roles, roofs = sensors.surveyed(town, random)
            factor = random.choice([1, 2, 3], p=[0.87, 0.1, 0.03])
            layers = above, image.transpose(0, 2, 1), roles, roofs
            found.append(lesson(*layers, town.pixel, factor, random))
    return list(filter(None, found))


def real_lessons(scene, count):
    """Parts of the scene, as it is or as other sensors might have seen it."""
    found, random = [], np.random.default_rng(list(scene.name.encode()))
    drawn = scene.source in scenes.DRAWN
    for _ in range(count):
        part = scenes.repainted(scene, random) if random.random() < 0.12 else scene
        factor = max(round(random.choice([0.42, 0.55, 1], p=[0.5, 0.4, 0.1]) / scene.pixel), 1)
        rows, columns = (
            slice(
                start := random.integers(max(side - SIDE * factor, 0) + factor),
                start + SIDE * factor,
            )
            for side in scene.above.shape
        )
        above, truth = scene.above[rows, columns], scene.truth[rows, columns]
        image, roles = part.image[rows, :, columns].transpose(0, 2, 1), part.roles
        known, pixel = above == above, scene.pixel * random.uniform(0.85, 1.2)
        if known.mean() < 0.3:
            continue
        above = np.nan_to_num(above)
        above = above + np.maximum(above - 2.5, 0) * random.uniform(-0.3, 0.5)
        if drawn or (scene.source not in scenes.STEREO and random.random() < 0.5):
            kind = np.where(truth == 1, ROOF, np.where(above > 1, TREE, GROUND))
            light = sensors.blurred(np.nan_to_num(image.mean(axis=2)), 0.4, pixel)
            shade = ((light < np.percentile(light, 20)) & (truth != 1)).astype(np.float32)
            above = sensors.matched(above, kind, shade, pixel, random.uniform(0, 1), random)
        if random.random() < 0.5:
            above = sensors.finished(above, pixel, random)
        if random.random() < 0.6:
            image, roles = sensors.delivered(image, roles, above, pixel, random, drawn)
        roofs = np.where(truth == scenes.UNKNOWN, np.nan, truth)
        layers = np.where(known, above, np.nan), image.transpose(0, 2, 1), roles, roofs
        found.append(lesson(*layers, pixel, factor, random))
    return list(filter(None, found))


def batches(groups, shares, random):
    """A function that gives a batch for ``descend``, from lists of lessons by their ``shares``."""
    count = features.HEIGHT_FEATURES + features.IMAGE_FEATURES

    def batch():
        planes = np.zeros((count + 2, CROP, CROPS * CROP), np.int8)
        for number, group in enumerate(
            random.choice(len(groups), CROPS, p=shares / np.sum(shares))
        ):
            layers, places = groups[group][random.integers(len(groups[group]))]
            corner = random.choice(places) - random.integers(CROP, size=2)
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
        # IoU cares as much for a few houses in a field as for a town.
        weights /= CROPS * np.sqrt((weights.sum(axis=(0, 2))[:, None] + 260) * 2000)
        return planes[:count], *planes[count:]

    return batch
