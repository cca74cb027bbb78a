"""Runs a U-Net from a weights file, with compiled convolutions."""
