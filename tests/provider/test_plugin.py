from osgeo import gdal
from qgis.core import QgsApplication


def test_provider_is_registered():
    assert QgsApplication.processingRegistry().providerById("geoslic").name() == "GeoSLIC"


def test_qgis_3_and_4_are_told_the_same_raster_formats():
    provider = QgsApplication.processingRegistry().providerById("geoslic")
    pairs = provider.supportedOutputRasterLayerFormatAndExtensions()
    endings = [ending for _, ending in pairs]
    assert endings == provider.supportedOutputRasterLayerExtensions() == ["tif", "tiff", "img"]
    for driver, ending in pairs:
        assert ending in gdal.GetDriverByName(driver).GetMetadataItem("DMD_EXTENSIONS").split()
