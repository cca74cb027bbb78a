"""This package has what GeoSLIC adds to the QGIS window: map tools, menu entries and dialogs."""
