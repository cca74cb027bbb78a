"""The scenes that the engine's benchmarks run on: real ones if there are any, or generated."""

from typing import NamedTuple

import numpy as np
from measure import mirrored
from osgeo import gdal, ogr

from geoslic.core.accuracy.segments.labels import compare_labels
from geoslic.core.runtime import Job, Store
from geoslic.core.sample.scene import sample_scene

RGB = ("red", "green", "blue")


class Scored(NamedTuple):
    name: str
    image: np.ndarray  # (rows, columns, bands)
    reference: np.ndarray  # each roof with its own number, background 0


def town():
    scene = sample_scene(1024)
    return Scored("sample scene", scene.image.transpose(0, 2, 1), scene.footprints)


def true_colour(data):
    """``uav_kampala``, or the sample scene as an 8-bit picture."""
    if data and (data / "uav_kampala").exists():
        return real(data / "uav_kampala")
    name, image, reference = town()
    picture = 255 * (image[..., [4, 2, 1]] / 3000).clip(0, 1) ** 0.5
    return Scored(name, picture.astype(np.uint8), reference)


def real(folder):
    """``image.tif``, with ``buildings.gpkg`` burnt in or ``buildings.tif``."""
    dataset = gdal.Open(str(folder / "image.tif"))
    image = np.atleast_3d(dataset.ReadAsArray().T).transpose(1, 0, 2)
    if (folder / "buildings.tif").exists():
        reference = gdal.Open(str(folder / "buildings.tif")).ReadAsArray() == 1
        return Scored(folder.name, image, reference.astype(np.int32))
    burnt = gdal.GetDriverByName("MEM").Create("", *image.shape[1::-1], 1, gdal.GDT_Int32)
    burnt.SetGeoTransform(dataset.GetGeoTransform())
    burnt.SetProjection(dataset.GetProjection())
    source = ogr.Open(str(folder / "buildings.gpkg"))
    layer = source.GetLayer()
    for number, fid in enumerate([feature.GetFID() for feature in layer], 1):
        layer.SetAttributeFilter(f"FID = {fid}")
        gdal.RasterizeLayer(burnt, [1], layer, burn_values=[number])
    return Scored(folder.name, image, burnt.ReadAsArray())


def with_buildings(data):
    """Every scene of ``data`` that has an image and buildings; without any, the sample scene."""
    folders = sorted({path.parent for path in data.glob("*/buildings.*")}) if data else []
    return [real(folder) for folder in folders] or [true_colour(None), town()]


def scores(labels, reference):
    """Segments, recall within 2 pixels, leak and boundary density."""
    found = compare_labels(Store(labels.astype(np.int32)), Store(reference), Job())
    return [
        found.segments,
        f"{found.boundary_recall:.3f}",
        f"{1 - found.asa:.4f}",
        f"{found.density:.3f}",
    ]


def write_mirrored(path, image, height, width, pixel=0.5):
    """An uncompressed, tiled GeoTIFF in UTM of any size, written without holding it all."""
    image = np.atleast_3d(image)
    code = {np.dtype(np.uint8): gdal.GDT_Byte, np.dtype(np.uint16): gdal.GDT_UInt16}[image.dtype]
    dataset = gdal.GetDriverByName("GTiff").Create(
        str(path), width, height, image.shape[2], code, ["TILED=YES"]
    )
    dataset.SetGeoTransform((350_000, pixel, 0, 5_300_000, 0, -pixel))
    dataset.SetProjection("EPSG:32633")
    period = mirrored(image, 2 * len(image), width)
    for top in range(0, height, 512):
        rows = period[np.arange(top, min(top + 512, height)) % len(period)]
        dataset.WriteArray(rows.transpose(2, 0, 1), 0, top)
        dataset.FlushCache()
    return str(path)
