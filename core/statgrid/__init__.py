"""This package makes one superpixel for each cell of a statistical grid. Start at ``slico.py``."""
