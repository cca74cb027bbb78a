"""This package declares and reads the groups of parameters that several algorithms share."""
