"""This package compiles every kernel in advance, by running each method on a tiny scene."""
