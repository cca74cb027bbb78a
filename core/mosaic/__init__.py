"""Superpixels on a raster of any size, tile by tile on Dask. Messages name Python arguments."""
