"""Scenes with known buildings, and spoilt copies of them, to fit and to score ``buildings``."""

import json
from typing import NamedTuple

import measure  # noqa: F401 (it makes the checkout importable)
import numpy as np
from made_towns import waves
from osgeo import gdal
from scipy import ndimage

from geoslic.core.buildings.site import Site
from geoslic.core.raster.band_roles import PRESETS, BandRoles
from geoslic.core.raster.heights import height_model
from geoslic.core.raster.images import load_image
from geoslic.core.raster.pixels import Pixels
from geoslic.core.raster.reading import Raster
from geoslic.core.runtime import Job, Store
from geoslic.core.terrain.filters import plain_grid
from geoslic.core.terrain.ground import MAX_WIDTH
from geoslic.core.terrain.voids import fill_voids

UNKNOWN = 255
STEREO = "flair", "berlin", "vietnam"
DRAWN = "zurich", "kampala"  # real images and roofs, with made-up heights


class Scene(NamedTuple):
    name: str
    image: np.ndarray  # float32 (rows, bands, columns); constant for none
    roles: BandRoles
    above: np.ndarray
    measured: np.ndarray  # NaN in the voids
    truth: np.ndarray
    pixel: float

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
        site = Site(load_image(Raster(str(folder / "image.tif")), job), dsm, None, False, job)
        above = fill_voids(site.measured, site.image, job)
        above = above if is_ndsm else site.above_estimate(above, MAX_WIDTH, job)
        truth = gdal.Open(str(folder / "buildings.tif")).ReadAsArray()
        layers = above.read(), site.measured.read(), truth
        yield Scene(
            folder.name, site.image.values(), PRESETS[sensor - 1], *layers, site.grid.resolution
        )


def without_image(scene, _=None):
    return scene._replace(image=0 * scene.image[:, :1], roles=BandRoles())


def noisy(scene, random):
    """By 20 grey levels, of 255 in bytes or else up to the brightest pixels."""
    white = max(np.nanpercentile(scene.image, 99.9), 255)
    noise = random.normal(0, 20 / 255 * white, scene.image.shape)
    return scene._replace(image=np.maximum(scene.image + noise, 0).astype(np.float32))


def misplaced(scene, _=None):
    """With the image of somewhere else."""
    shift = np.array(scene.above.shape) // 3
    other = np.nan_to_num(np.roll(scene.image[::-1], shift, (0, 2)), nan=np.nanmean(scene.image))
    return scene._replace(image=other + 0 * scene.image)


def repainted(scene, random):
    """Without near infrared, and with a third of the roofs dark and a third green."""
    scene = scene._replace(image=scene.image[:, :3], roles=scene.roles._replace(nir=0))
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


def spoilt(scene, *changes, seed=0):
    random = np.random.default_rng([seed, *scene.name.encode()])
    for change in changes:
        scene = change(scene, random)
    return scene


def stores(scene):
    return Store(np.ascontiguousarray(scene.above, np.float32)), Store(scene.measured)
