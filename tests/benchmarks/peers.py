"""Other tools' superpixels and polygons, to measure against."""

import numpy as np
from osgeo import gdal, gdal_array, ogr
from skimage.segmentation import slic as skimage_slic


def scikit(image, spacing, **options):
    count = round(image.shape[0] * image.shape[1] / spacing**2)
    options.setdefault("compactness", 20 if image.shape[2] == 3 else 0.2)
    return skimage_slic(image, count, start_label=1, **options)


def fast(image, spacing, compactness=10):
    from fast_slic.avx2 import SlicAvx2

    count = round(image.shape[0] * image.shape[1] / spacing**2)
    engine = SlicAvx2(num_components=count, compactness=compactness, num_threads=2)
    return engine.iterate(np.ascontiguousarray(image), 10).view(np.uint16).astype(np.int32) + 1


def polygonize(labels, driver, path, grid):
    """With the label as the only field, and in one transaction, which is GDAL at its fastest."""
    target = ogr.GetDriverByName(driver).CreateDataSource(path)
    layer = target.CreateLayer("segments", geom_type=ogr.wkbPolygon)
    layer.CreateField(ogr.FieldDefn("label", ogr.OFTInteger))
    dataset = gdal_array.OpenArray(labels)
    dataset.SetGeoTransform(grid.transform)
    layer.StartTransaction()
    gdal.Polygonize(dataset.GetRasterBand(1), None, layer, 0)
    layer.CommitTransaction()
