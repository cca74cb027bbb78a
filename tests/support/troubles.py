"""The sample town, spoilt in the ways that real files are."""

import functools

import numpy as np
from images import write_image
from osgeo import gdal

from geoslic.core.runtime import Feedback
from geoslic.core.sample.scene import sample_scene

SIZE = 256
_ROW, _COLUMN = np.mgrid[:SIZE, :SIZE]
# A turned scene in an upright frame.
COLLAR = (_COLUMN + 0.4 * _ROW < 70) | (_ROW - 0.3 * _COLUMN > 190) | (_ROW + _COLUMN > 440)


class Notes(Feedback):
    def __init__(self):
        self.warnings, self.lines = [], []

    def warn(self, text):
        self.warnings.append(text)

    def info(self, text):
        self.lines.append(text)


@functools.cache
def town():
    return sample_scene(SIZE, 3)


def bands(*chosen):
    """float32 (rows, columns, bands), as reflectance × 10,000."""
    return town().image[:, list(chosen or range(8))].transpose(0, 2, 1).astype(np.float32)


def picture():
    return (np.sqrt(bands(4, 2, 1) / 4000) * 255).clip(20, 235).astype(np.uint8)


def write(path, image, **options):
    return write_image(path, image, town().grid.transform, **options)


def resampled(path, method, factor=1.0):
    """Shifted and turned into new pixels, as if no value were missing."""
    source, (left, size, _, top, _, _) = gdal.Open(path), town().grid.transform
    plain = gdal.Translate("", source, format="MEM", noData="none")
    bounds = left + 1.3, top - SIZE * size + 1.6, left + SIZE * size - 1.7, top - 1.4
    count = int(250 * factor)
    target = f"{path}.{method}.tif"
    gdal.Warp(target, plain, outputBounds=bounds, width=count, height=count, resampleAlg=method)
    return target
