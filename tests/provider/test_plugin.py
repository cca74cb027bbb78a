from qgis.core import QgsApplication


def test_provider_is_registered():
    assert QgsApplication.processingRegistry().providerById("geoslic").name() == "GeoSLIC"
