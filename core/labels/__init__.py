"""This package reads segments, and computes their components, adjacency and statistics."""
