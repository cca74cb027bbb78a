"""Find the superpixel settings that best fit a reference (``geoslic:sweep``)."""
