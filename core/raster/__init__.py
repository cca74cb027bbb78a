"""This package reads, inspects, resamples and writes georeferenced rasters."""
