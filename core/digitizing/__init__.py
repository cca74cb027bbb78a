"""This package picks objects and traces boundaries on the part of an image that is in view.

It serves the map tools Pick and Trace and the algorithm ``polygonsfrompoints``.
docs/methods/digitizing.md describes the method.
"""
