"""Vector geometry: tracing label rasters, simplifying, straightening and searching lines."""
