"""The computations. Nothing here imports QGIS."""
