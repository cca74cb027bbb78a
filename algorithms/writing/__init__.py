"""From the core's results to layers and files, with their styles."""
