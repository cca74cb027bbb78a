"""Load real scenes with reference buildings, and make degraded copies for training and scoring.

A scene's source is the data set that it comes from. Validation holds out one source at a time.
"""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import Callable, NamedTuple

import numpy as np
from building_scenes import UNKNOWN, folders
from numpy.random import Generator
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

from .synthetic_towns import smooth_noise

STEREO = "flair", "berlin", "vietnam"  # sources whose heights come from image matching
SYNTHETIC_HEIGHTS = "zurich", "kampala"  # sources with real images and roofs, but no heights


class Scene(NamedTuple):
    """Hold the image, the heights and the reference mask of one scene, on one grid."""

    name: str
    image: np.ndarray  # float32 (rows, bands, columns); constant for none
    roles: BandRoles
    ndsm: np.ndarray  # metres above the ground, with the voids filled
    measured: np.ndarray  # the surface model, with NaN in the voids
    truth: np.ndarray  # 1 for a building, 0 for none, or UNKNOWN
    pixel: float  # metres

    @property
    def source(self) -> str:
        """Return the name of the scene's data set."""
        return self.name.split("_")[0]

    @property
    def pixels(self) -> Pixels:
        """Return the image in the form that the plugin takes."""
        pixels = Pixels.from_array(self.image.transpose(0, 2, 1))
        pixels.grid = plain_grid(self.ndsm.shape, (self.pixel, self.pixel))
        return pixels

    def score(self, mask: np.ndarray) -> float:
        """Return the IoU of ``mask``, or its false area in m² if the scene has no building."""
        roofs = self.truth == 1
        either = np.sum((mask | roofs) & (self.truth != UNKNOWN))
        return np.sum(mask & roofs) / either if roofs.any() else either * self.pixel**2


def load_scenes(data: Path) -> Iterator[Scene]:
    """Yield the scenes of ``data``, with voids filled and terrain removed as in the plugin."""
    for folder, sensor, is_ndsm in folders(data):
        job = Job()
        dsm = height_model(Raster(str(folder / "dsm.tif")), None, not is_ndsm, job)
        site = Site(load_image(Raster(str(folder / "image.tif")), job), dsm, None, False, job)
        ndsm = fill_voids(site.measured, site.image, job)
        ndsm = ndsm if is_ndsm else site.subtract_ground(ndsm, MAX_WIDTH, job)
        truth = gdal.Open(str(folder / "buildings.tif")).ReadAsArray()
        layers = ndsm.read(), site.measured.read(), truth
        yield Scene(
            folder.name, site.image.values(), PRESETS[sensor - 1], *layers, site.grid.resolution
        )


def remove_image(scene: Scene, _: Generator | None = None) -> Scene:
    """Replace the image by a constant one."""
    return scene._replace(image=0 * scene.image[:, :1], roles=BandRoles())


def add_noise(scene: Scene, random: Generator) -> Scene:
    """Add Gaussian noise of 20 / 255 of white, which is at least 255."""
    white = max(np.nanpercentile(scene.image, 99.9), 255)
    noise = random.normal(0, 20 / 255 * white, scene.image.shape)
    return scene._replace(image=np.maximum(scene.image + noise, 0).astype(np.float32))


def misplace_image(scene: Scene, _: Generator | None = None) -> Scene:
    """Flip and shift the image, so that it shows the wrong place."""
    shift = np.array(scene.ndsm.shape) // 3
    other = np.nan_to_num(np.roll(scene.image[::-1], shift, (0, 2)), nan=np.nanmean(scene.image))
    return scene._replace(image=other + 0 * scene.image)


def repaint_roofs(scene: Scene, random: Generator) -> Scene:
    """Drop near infrared, and paint a third of the roofs dark and a third green."""
    scene = scene._replace(image=scene.image[:, :3], roles=scene.roles._replace(nir=0))
    if not scene.roles.blue:
        return scene
    roofs, count = ndimage.label(scene.truth == 1)
    paint = np.append(2, random.integers(3, size=count))[roofs][:, None]
    light = scene.image.mean(axis=1, keepdims=True)
    green, dark = light * np.float32([[0.7], [1], [0.78]]), light / 4 + np.nanmean(light) / 8
    return scene._replace(image=np.choose(paint, [green, dark, scene.image]))


def soften_walls(scene: Scene, random: Generator) -> Scene:
    """Imitate stereo matching: dilate the heights by 1 m, blur them by 0.8 m, and add noise."""
    reach = round(1 / scene.pixel)
    disc = np.hypot(*np.mgrid[-reach : reach + 1, -reach : reach + 1]) <= reach
    widened = ndimage.grey_dilation(np.nan_to_num(scene.ndsm), footprint=disc)
    ripple = 0.1 * smooth_noise(widened.shape, 1 / scene.pixel, random)
    return scene._replace(ndsm=ndimage.gaussian_filter(widened, 0.8 / scene.pixel) + ripple)


def degrade(scene: Scene, *changes: Callable[[Scene, Generator], Scene], seed: int = 0) -> Scene:
    """Apply the ``changes`` in turn, with random numbers that depend on the scene's name."""
    random = np.random.default_rng([seed, *scene.name.encode()])
    for change in changes:
        scene = change(scene, random)
    return scene


def height_stores(scene: Scene) -> tuple[Store, Store]:
    """Return the heights above the ground and the measured heights as stores."""
    return Store(np.ascontiguousarray(scene.ndsm, np.float32)), Store(scene.measured)
