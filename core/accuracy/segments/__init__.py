"""Measure how well segments or a mask fit a reference (``geoslic:segmentationaccuracy``)."""
