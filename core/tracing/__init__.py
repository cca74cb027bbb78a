"""The one edge tracer: labels to rings, and rings to geometries."""
