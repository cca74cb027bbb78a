"""Snap rough lines and polygons to outlines or image edges. The entry point is ``snap.snap``."""
