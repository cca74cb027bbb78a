"""Groups of parameters that algorithms share."""
