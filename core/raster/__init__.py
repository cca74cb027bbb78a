"""Georeferenced rasters: their grid, reading, resampling and writing."""
