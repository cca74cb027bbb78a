"""Surface models: filling their voids, and finding the ground under them."""
