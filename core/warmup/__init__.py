"""Compiling every kernel ahead of its use, by running each method on a tiny scene."""
