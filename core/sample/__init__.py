"""A generated town with known truth. Start from ``scene.sample_scene``."""

# Pixels a side.
SMALLEST, LARGEST = 64, 8192
