"""A generated town with known truth. Start from ``scene.sample_scene``."""

# Pixels a side.
MIN_SIZE, MAX_SIZE = 64, 8192
# UTM 33N, well inside the area of the European grid (EPSG:3035).
CRS = "EPSG:32633"
