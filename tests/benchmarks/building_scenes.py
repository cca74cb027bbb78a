"""Scenes with known buildings, and spoilt copies of them, to fit and to score ``buildings``."""

import json
from typing import NamedTuple

import measure  # noqa: F401 (it makes the checkout importable)
import numpy as np
from made_towns import PIXEL, made_crags, made_town, waves
from osgeo import gdal
from scipy import ndimage

from geoslic.core.buildings.roles import PRESETS, Roles
from geoslic.core.buildings.site import Site
from geoslic.core.raster.heights import height_model
from geoslic.core.raster.images import load_image
from geoslic.core.raster.pixels import Pixels
from geoslic.core.raster.reading import Raster
from geoslic.core.runtime import Job, Store
from geoslic.core.sample.scene import sample_scene
from geoslic.core.terrain.filters import plain_grid
from geoslic.core.terrain.ground import WIDEST
from geoslic.core.terrain.pyramid import block_mean
from geoslic.core.terrain.voids import fill_voids

UNKNOWN = 255
STEREO = "flair", "berlin", "vietnam"


class Scene(NamedTuple):
    name: str
    image: np.ndarray  # float32 (rows, bands, columns); constant for none
    roles: Roles
    above: np.ndarray
    measured: np.ndarray  # NaN in the voids
    truth: np.ndarray
    pixel: float
    variant: str = "plain"

    @property
    def source(self):
        return self.name.split("_")[0]

    @property
    def pixels(self):
        pixels = Pixels.from_array(self.image.transpose(0, 2, 1))
        pixels.grid = plain_grid(self.above.shape, (self.pixel, self.pixel))
        return pixels

    def score(self, mask):
        """IoU, or the false m² if there is no building."""
        roofs = self.truth == 1
        either = np.sum((mask | roofs) & (self.truth != UNKNOWN))
        return np.sum(mask & roofs) / either if roofs.any() else either * self.pixel**2


def folders(data):
    """Each with its SENSOR and IS_NDSM."""
    for path in sorted([*data.glob("buildings/*/buildings.tif"), *data.glob("*/buildings.tif")]):
        notes = path.with_name("scene.json")
        told = json.loads(notes.read_text()) if notes.exists() else {}
        bands = gdal.Open(str(path.with_name("image.tif"))).RasterCount
        yield path.parent, told.get("sensor", {1: 7, 3: 4, 4: 1}[bands]), told.get("is_ndsm", False)


def real_scenes(data):
    """With voids filled and the ground taken off, as ``buildings`` does it."""
    for folder, sensor, is_ndsm in folders(data):
        job = Job()
        dsm = height_model(Raster(str(folder / "dsm.tif")), None, not is_ndsm, job)
        site = Site(load_image(Raster(str(folder / "image.tif")), job), *dsm, None, False, job)
        above = fill_voids(site.measured, site.image, job)
        above = above if is_ndsm else site.above_estimate(above, WIDEST, job)
        truth = gdal.Open(str(folder / "buildings.tif")).ReadAsArray()
        layers = above.read(), site.measured.read(), truth
        yield Scene(
            folder.name, site.image.values(), PRESETS[sensor - 1], *layers, site.grid.resolution
        )


def made_scenes():
    from towns import Village

    for seed in (21, 22):
        made = sample_scene(320, seed)
        nearest = ndimage.distance_transform_edt(np.isnan(made.dsm), return_indices=True)[1]
        above, image = (made.dsm - made.dtm)[tuple(nearest)], made.image[:, [4, 2, 1, 6]]
        layers = above, made.dsm, (made.footprints > 0).astype(np.uint8)
        yield Scene(f"made_{seed}", image.astype(np.float32), PRESETS[0], *layers, 0.5)
    village = Village(seed=5)
    image = village.image.transpose(0, 2, 1).astype(np.float32)
    layers = village.dsm - 300, village.dsm, village.truth.astype(np.uint8)
    yield Scene("made_village", image, PRESETS[0], *layers, 0.5)
    for seed in range(36):
        above, truth = made_town(seed)
        yield Scene(f"towns_{seed}", 0 * above[:, None], Roles(), above, above, truth, PIXEL)
    for seed in range(4):
        above, image = made_crags(seed)
        truth = np.zeros(above.shape, np.uint8)
        yield Scene(f"towns_crags_{seed}", image, PRESETS[0], above, above, truth, PIXEL)


def without_image(scene, _=None):
    return scene._replace(image=0 * scene.image[:, :1], roles=Roles())


def without_nir(scene, _=None):
    return scene._replace(image=scene.image[:, :3], roles=scene.roles._replace(nir=0))


def grey(scene, _=None):
    return scene._replace(image=scene.image.mean(axis=1, keepdims=True), roles=Roles())


def noisy(scene, random):
    """By 20 grey levels, of 255 in bytes or else up to the brightest pixels."""
    white = max(np.nanpercentile(scene.image, 99.9), 255)
    noise = random.normal(0, 20 / 255 * white, scene.image.shape)
    return scene._replace(image=np.maximum(scene.image + noise, 0).astype(np.float32))


def repainted(scene, random):
    """Without near infrared, and with a third of the roofs dark and a third green."""
    scene = without_nir(scene)
    if not scene.roles.blue:
        return scene
    roofs, count = ndimage.label(scene.truth == 1)
    paint = np.append(2, random.integers(3, size=count))[roofs][:, None]
    light = scene.image.mean(axis=1, keepdims=True)
    green, dark = light * np.float32([[0.7], [1], [0.78]]), light / 4 + np.nanmean(light) / 8
    return scene._replace(image=np.choose(paint, [green, dark, scene.image]))


def softened(scene, random):
    """As by stereo matching: fattened by a metre, blurred by 0.8 m, and a little wavy."""
    reach = round(1 / scene.pixel)
    disc = np.hypot(*np.mgrid[-reach : reach + 1, -reach : reach + 1]) <= reach
    fat = ndimage.grey_dilation(np.nan_to_num(scene.above), footprint=disc)
    swell = 0.1 * waves(fat.shape, 1 / scene.pixel, random)
    return scene._replace(above=ndimage.gaussian_filter(fat, 0.8 / scene.pixel) + swell)


def smeared(scene, random):
    """With the roofs drawn out over the shadows beside them, where matching fails."""
    light = ndimage.gaussian_filter(np.nan_to_num(scene.image.mean(axis=1)), 0.4 / scene.pixel)
    shadow = (light < np.percentile(light, 25)) & (scene.truth == 0)
    above = np.nan_to_num(scene.above)
    for _ in range(round(random.uniform(1.5, 3) / scene.pixel)):
        roofs = ndimage.grey_dilation(above * (shadow | (scene.truth == 1)), 3)
        above = np.where(shadow, np.maximum(above, roofs - 0.5 * scene.pixel), above)
    return scene._replace(above=above)


def smooth_trees(scene, random):
    """As by matching that keeps walls sharp, but drapes a cloth over the crowns."""
    above, roofs = np.nan_to_num(scene.above), scene.truth == 1
    cloth = ndimage.grey_closing(above * ~roofs, round(2.5 / scene.pixel) | 1)
    cloth = ndimage.gaussian_filter(cloth, 0.7 / scene.pixel)
    swell = 0.1 * waves(above.shape, 0.7 / scene.pixel, random)
    return scene._replace(above=np.where(roofs, above, cloth) + swell)


def rough(scene, random):
    noise = random.normal(0, random.uniform(0.08, 0.2), scene.above.shape)
    return scene._replace(above=scene.above + noise.astype(np.float32))


def coarse(scene, _=None, metres=1.0):
    factors = (max(round(metres / scene.pixel), 1),) * 2
    labels = np.where(scene.truth == UNKNOWN, np.nan, scene.truth).astype(np.float32)
    image, above, measured, share = (
        block_mean(each, factors) for each in (scene.image, scene.above, scene.measured, labels)
    )
    truth = np.where(share == share, share >= 0.5, UNKNOWN).astype(np.uint8)
    pixel = scene.pixel * factors[0]
    return scene._replace(image=image, above=above, measured=measured, truth=truth, pixel=pixel)


def cluttered(scene, random):
    """With heaps, banks, rocks, matching blunders, lorries and garden walls on its open ground."""
    above, pixel = scene.above.copy(), scene.pixel
    free = ndimage.distance_transform_edt(scene.truth != 0) == 0
    room = ndimage.distance_transform_edt(free) * pixel
    places = np.argwhere((room > 3) & (above < 1))
    for row, column in random.permutation(places)[: 2 + int(len(places) * pixel**2 / 1500)]:
        reach = round(40 / pixel)
        box = np.s_[max(row - reach, 0) : row + reach, max(column - reach, 0) : column + reach]
        y, x = np.indices(above[box].shape)
        turned = (x + box[1].start - column + 1j * (y + box[0].start - row)) * pixel
        turned *= np.exp(1j * random.uniform(0, np.pi))
        u, v, kind = np.abs(turned.real), np.abs(turned.imag), random.integers(6)
        radius = np.clip(room[row, column] * random.uniform(0.5, 1), 4, 28)
        if kind == 0:
            thing = ((u < random.uniform(3, 8)) & (v < 1.25)) * random.uniform(2.5, 4)
        elif kind == 1:
            thing = ((u < 15) & (v < random.uniform(0.3, 0.8))) * random.uniform(2, 3)
        elif kind in (2, 3):
            away = np.hypot(u, v * random.uniform(1, 2)) if kind == 2 else np.maximum(u, v)
            thing = np.clip(random.uniform(0.3, 0.65) * (radius - away), 0, random.uniform(3, 9))
        else:
            lumps = sum(waves(u.shape, size / pixel, random) * size for size in (0.7, 2, 5)) / 20
            dome = np.clip(1 - (np.hypot(u, v) / radius) ** 2, 0, None)
            thing = dome * (1 + lumps) * radius * random.uniform(0.25, 0.9)
        thing = thing + (thing > 0) * random.normal(0, 0.03, u.shape)
        above[box] = np.where(room[box] > 0, np.maximum(above[box], thing), above[box])
    return scene._replace(above=above)


def spoilt(scene, *changes, seed=0):
    random = np.random.default_rng([seed, *scene.name.encode()])
    for change in changes:
        scene = change(scene, random)
    return scene._replace(variant="+".join(change.__name__ for change in changes) or "plain")


def stores(scene):
    return Store(np.ascontiguousarray(scene.above, np.float32)), Store(scene.measured)
