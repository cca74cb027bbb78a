"""Measuring a result against a reference: ``labels`` compares rasters, ``buffering`` lines."""
