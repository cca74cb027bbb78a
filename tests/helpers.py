"""Making inputs, running algorithms and reading their outputs."""

from contextlib import contextmanager

import numpy as np
from osgeo import gdal, gdal_array, osr
from qgis.core import QgsFeature, QgsGeometry, QgsProcessingFeedback, QgsVectorLayer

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


def memory_layer(kind, wkts, crs=UTM, fields="", rows=None):
    """A layer such as ``memory_layer("Polygon", [...], fields="field=code:string")``."""
    layer = QgsVectorLayer(f"{kind}?crs={crs}&{fields}", "shapes", "memory")
    features = []
    for index, wkt in enumerate(wkts):
        feature = QgsFeature(layer.fields())
        feature.setGeometry(QgsGeometry.fromWkt(wkt))
        if rows:
            feature.setAttributes(list(rows[index]))
        features.append(feature)
    assert layer.dataProvider().addFeatures(features)[0]
    layer.updateExtents()
    return layer


def column(layer, name):
    return np.array([feature[name] for feature in layer.getFeatures()])


class Log(QgsProcessingFeedback):
    """Feedback that keeps what it is told."""

    def __init__(self):
        super().__init__()
        self.lines, self.warnings, self.stages = [], [], []

    def pushInfo(self, text):
        self.lines.append(text)

    def pushWarning(self, text):
        self.warnings.append(text)

    def setProgressText(self, text):
        self.stages.append(text)

    def reportError(self, text, fatalError=False):
        self.lines.append(text)

    @property
    def text(self):
        return "\n".join(self.lines + self.warnings)


def run(algorithm, feedback=None, **parameters):
    """``processing.run`` by id. OUTPUT is temporary unless it is given."""
    import processing

    parameters.setdefault("OUTPUT", "TEMPORARY_OUTPUT")
    return processing.run(f"geoslic:{algorithm}", parameters, feedback=feedback or Log())


@contextmanager
def provider_settings(memory_mb=None, threads=None):
    """Run with another memory budget or thread count."""
    from processing.core.ProcessingConfig import ProcessingConfig

    from geoslic.provider import settings

    chosen = {settings.MEMORY: memory_mb, settings.THREADS: threads}
    before = {name: ProcessingConfig.settings[name].value for name in chosen}
    try:
        for name, value in chosen.items():
            if value is not None:
                ProcessingConfig.settings[name].value = value
        yield
    finally:
        for name, value in before.items():
            ProcessingConfig.settings[name].value = value
