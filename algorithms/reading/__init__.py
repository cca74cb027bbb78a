"""This package converts QGIS layers to the arrays, WKB and GDAL datasets that the core takes."""
