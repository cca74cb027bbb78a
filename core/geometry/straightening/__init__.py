"""The one straightener. Its entry point is ``straighten.straighten``."""
