"""ESLIC: superpixels with an edge term."""
