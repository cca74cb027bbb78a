"""This package writes the core's results to QGIS layers and files, and styles them."""
