"""Measure how well outlines follow reference lines (``geoslic:boundaryaccuracy``)."""
