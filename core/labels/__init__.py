"""Label rasters: reading segments, connected components, adjacency and zonal statistics."""
