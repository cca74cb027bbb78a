"""Measuring a result against a reference."""
