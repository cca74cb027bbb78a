"""Superpixel edges as lines, ranked by how likely each is to bound an object."""
