"""Superpixels tied to the cells of a statistical grid."""
