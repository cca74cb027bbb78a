"""Segment a raster of any size into superpixels, tile by tile on Dask.

Start at ``running``, which implements ``geoslic.mosaic.superpixels``. The messages of this package
name that function's arguments, and are not translated.
"""
