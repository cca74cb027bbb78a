"""Outlines against reference lines."""
