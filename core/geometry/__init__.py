"""Vector work: the one edge tracer, simplifying, and searching among lines."""
