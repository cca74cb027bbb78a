"""Picking objects and tracing boundaries on the part of an image that is in view."""
