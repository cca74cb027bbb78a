"""Finishing output files, and putting them in place."""
