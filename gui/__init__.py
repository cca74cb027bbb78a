"""What GeoSLIC adds to the QGIS window."""
