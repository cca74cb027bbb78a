"""Superpixel settings against a reference."""
