"""This package defines and compiles the measures of distance between two pixels' features."""
