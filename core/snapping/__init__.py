"""Rerouting rough lines and polygons along outlines."""
