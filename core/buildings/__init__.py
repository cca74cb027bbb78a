"""Extract buildings from a surface model and an image. ``detection`` is the entry point."""
