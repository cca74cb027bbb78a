"""Making and reading images, without QGIS."""

import numpy as np
from osgeo import gdal, gdal_array, osr

UTM = "EPSG:32633"
NORTH_UP = (500_000.0, 1.0, 0.0, 5_800_000.0, 0.0, -1.0)


def write_image(path, image, transform=NORTH_UP, crs=UTM, nodata=None, colours=(), names=()):
    """Write (rows, columns) or (rows, columns, bands) as a GeoTIFF, and return its path."""
    image = np.atleast_3d(image)
    height, width, count = image.shape
    code = gdal_array.NumericTypeCodeToGDALTypeCode(image.dtype)
    options = ["PHOTOMETRIC=MINISBLACK"]
    dataset = gdal.GetDriverByName("GTiff").Create(str(path), width, height, count, code, options)
    if transform:
        dataset.SetGeoTransform(transform)
    if crs:
        reference = osr.SpatialReference()
        reference.SetFromUserInput(crs)
        dataset.SetProjection(reference.ExportToWkt())
    for index in range(count):
        band = dataset.GetRasterBand(index + 1)
        if colours and colours[index]:
            band.SetColorInterpretation(getattr(gdal, f"GCI_{colours[index].title()}Band"))
        if names:
            band.SetDescription(names[index])
        if nodata is not None:
            band.SetNoDataValue(nodata)
    for index in range(count):
        dataset.GetRasterBand(index + 1).WriteArray(image[:, :, index])
    dataset.FlushCache()
    return str(path)


def read_image(path):
    """(rows, columns) or (rows, columns, bands)."""
    image = gdal.Open(str(path)).ReadAsArray()
    return image if image.ndim == 2 else image.transpose(1, 2, 0)


def patchwork(height=96, width=120, bands=3, seed=0, patches=14, noise=4.0):
    """A uint8 image of noisy, flat patches, and the patch of each pixel."""
    random = np.random.default_rng(seed)
    centres = random.uniform(0, 1, (patches, 2)) * (height, width)
    rows, columns = np.mgrid[:height, :width]
    distances = np.hypot(rows[..., None] - centres[:, 0], columns[..., None] - centres[:, 1])
    truth = distances.argmin(axis=-1)
    image = random.uniform(30, 225, (patches, bands))[truth]
    image += random.normal(0, noise, image.shape)
    return image.clip(1, 255).astype(np.uint8), truth
