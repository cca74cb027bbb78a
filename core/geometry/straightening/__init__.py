"""Replace noisy outlines by few straight sides. The entry point is ``straighten.straighten``."""
