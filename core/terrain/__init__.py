"""Process digital surface models (DSMs): fill their voids, and estimate the terrain under them."""
