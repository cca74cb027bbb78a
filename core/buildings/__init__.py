"""Building masks from an image and a surface model."""
