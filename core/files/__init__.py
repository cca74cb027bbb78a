"""This package finishes output files and moves them to their destinations atomically."""
