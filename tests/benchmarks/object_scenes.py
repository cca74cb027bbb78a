"""Scenes with reference objects, split into those that the merging is fitted on and scored on."""

import numpy as np
from osgeo import gdal
from scipy import ndimage
from scipy.sparse import coo_matrix
from skimage.measure import label

AERIAL_FITTED = [f"fields/naip_{number:02}" for number in range(0, 20, 2)]
AERIAL_SCORED = [f"fields/naip_{number:02}" for number in range(1, 20, 2)]


def reference(place):
    """A number for each object's pixels; 0 for the rest, and -1 where nothing is known."""
    for name in ("parcels.gpkg", "buildings.gpkg"):
        if (place / name).exists():
            return burnt(place / name, gdal.Open(str(place / "image.tif")))
    if (place / "buildings.tif").exists():
        mask = gdal.Open(str(place / "buildings.tif")).ReadAsArray()
        return np.where(mask > 1, -1, ndimage.label(mask == 1)[0])
    path = min(place.glob("classes*.tif"), key=lambda path: -len(path.name))
    classes = gdal.Open(str(path)).ReadAsArray()
    return np.where(classes == 0, -1, label(classes, connectivity=1))


def burnt(path, image):
    target = gdal.GetDriverByName("MEM").Create(
        "", image.RasterXSize, image.RasterYSize, 1, gdal.GDT_Int32
    )
    target.SetGeoTransform(image.GetGeoTransform())
    target.SetProjection(image.GetProjection())
    layer = gdal.OpenEx(str(path))
    query = f'SELECT *, rowid + 1 AS own_number FROM "{layer.GetLayer().GetName()}"'
    gdal.Rasterize(target, layer, SQLStatement=query, attribute="own_number")
    return target.ReadAsArray()


def overlaps(labels, truth):
    """(labels, reference objects): pixels in common. Column 0 is all that is no object."""
    inside = labels > 0
    objects = np.unique(np.append(0, truth.clip(0)[inside]), return_inverse=True)[1][1:]
    return coo_matrix((np.ones(len(objects)), (labels[inside] - 1, objects))).tocsr()


def best_ious(common, sizes):
    """For each reference object of these ``sizes``, its best IoU with a row of ``common``."""
    common, best = common.tocoo(), np.zeros(len(sizes))
    own = np.bincount(common.row, common.data)
    union = own[common.row] + sizes[common.col] - common.data
    np.maximum.at(best, common.col, common.data / union)
    return best[1:]


def recovered(labels, truth):
    """The share of reference objects that one label matches with an IoU of 0.7."""
    common = overlaps(labels, truth)
    return float(np.mean(best_ious(common, np.asarray(common.sum(axis=0))[0]) >= 0.7))
