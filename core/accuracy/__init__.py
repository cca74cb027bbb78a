"""Measure the accuracy of outlines, segments and masks against reference data."""
