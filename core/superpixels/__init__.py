"""This package holds the superpixel methods SLIC and ESLIC, and their interface for NumPy arrays.

Each method chooses features, seeds and a distance, and leaves the clustering to ``core.engine``.
"""
