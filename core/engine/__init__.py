"""This package is the SLIC clustering engine that all superpixel methods share.

It turns *features* (the values by which pixels are compared) and *seeds* (the initial cluster
centres) into a raster of connected segment labels. Start reading at ``segment.py``.
"""
