"""Distance measures between pixels."""
