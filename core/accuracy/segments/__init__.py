"""Segments or a mask against reference regions."""
