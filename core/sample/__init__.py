"""This package generates the sample scene, a synthetic town with exact ground truth.

``town`` lays it out as vector shapes, ``canvas`` rasterises them, and ``sensors`` simulates a
satellite image and a surface model. Start reading at ``scene.py``.
"""

# Limits on the side of a scene, in pixels.
MIN_SIZE, MAX_SIZE = 64, 8192
# UTM 33N, well inside the area of the European grid (EPSG:3035).
CRS = "EPSG:32633"
