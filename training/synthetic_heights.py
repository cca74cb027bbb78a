"""Generate synthetic heights for real images whose roofs are known, as extra training scenes."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

import numpy as np
from numpy.random import Generator
from osgeo import gdal
from scipy import ndimage

from geoslic.core.raster.band_roles import PRESETS, BandRoles

from .real_scenes import Scene
from .synthetic_towns import smooth_noise

VERSIONS = 6  # of the heights under each image


def synthetic_height_scenes(data: Path) -> Iterator[Scene]:
    """Yield ``VERSIONS`` scenes with random heights for each of the two images."""
    random = np.random.default_rng(0)
    for source, tallest in ((_zurich, 22), (_kampala, 6)):
        name, image, roles, roofs, trees, pixel = source(data)
        image = image.transpose(1, 0, 2).astype(np.float32)
        for version in range(VERSIONS):
            houses = _houses(roofs, tallest * random.uniform(0.55, 1), pixel, random)
            ndsm = np.maximum(houses, _crowns(trees & ~roofs, image.mean(axis=1), pixel, random))
            yield Scene(f"{name}_{version}", image, roles, ndsm, ndsm, np.uint8(roofs), pixel)


def _zurich(data: Path) -> tuple[str, np.ndarray, BandRoles, np.ndarray, np.ndarray, float]:
    """Return the name, image, band roles, roof mask, tree mask and pixel size of Zurich."""
    image, classes = (
        gdal.Open(str(data / "cover" / "zurich" / name)).ReadAsArray()[..., 10:-10, 240:-10]
        for name in ("image.tif", "classes.tif")
    )
    return "zurich", image[[2, 1, 0, 3]], PRESETS[0], classes == 2, classes == 3, 0.6


def _kampala(data: Path) -> tuple[str, np.ndarray, BandRoles, np.ndarray, np.ndarray, float]:
    """Return the same for Kampala, at a fifth of its resolution. Trees are found by colour."""
    folder, options = data / "uav_kampala", {"format": "MEM", "resampleAlg": "average"}
    small = gdal.Translate("", str(folder / "image.tif"), widthPct=20, heightPct=20, **options)
    image = small.ReadAsArray()[:3].astype(np.float32)
    small.GetRasterBand(1).Fill(0)
    gdal.Rasterize(small, str(folder / "buildings.gpkg"), bands=[1], burnValues=[1])
    red, green, blue = ndimage.gaussian_filter(image, (0, 2, 2))
    trees = (green > 1.08 * np.maximum(red, blue)) & (green < np.percentile(green, 35))
    roofs = small.GetRasterBand(1).ReadAsArray() > 0
    return "kampala", image, PRESETS[3], roofs, trees, small.GetGeoTransform()[1]


def _houses(roofs: np.ndarray, tallest: float, pixel: float, random: Generator) -> np.ndarray:
    """Split the roof mask at random into houses, and return their heights."""
    seeds = random.random(roofs.shape) < pixel**2 / 300
    nearest = tuple(ndimage.distance_transform_edt(~seeds, return_indices=True)[1])
    eaves, pitch = random.uniform(0.5, 1, roofs.shape), random.uniform(-0.3, 0.9, roofs.shape)
    inward = np.minimum(ndimage.distance_transform_edt(roofs) * pixel, 5)
    return np.float32(roofs * (1 + tallest * eaves[nearest] + inward * pitch[nearest].clip(0)))


def _crowns(trees: np.ndarray, light: np.ndarray, pixel: float, random: Generator) -> np.ndarray:
    """Return the heights of trees, which are greater in their middles and where they are lit."""
    inward = np.minimum(ndimage.distance_transform_edt(trees) * pixel, 6) ** 0.4
    illumination = ndimage.gaussian_filter(np.log(light + 1), 0.7 / pixel)
    lumps = (illumination - illumination[trees].mean()) / illumination[trees].std() + smooth_noise(
        trees.shape, 1 / pixel, random
    )
    return np.float32(trees * (inward * random.uniform(4, 10) + 0.7 * lumps).clip(0))
