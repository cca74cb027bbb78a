"""From layers to the values that the core takes."""
