"""This module formats the INSPIRE codes that identify the cells of a European statistical grid.

A code gives the cell's size and its lower left corner, in metres. INSPIRE has no rule for sizes or
corners with a fraction; those are written with a decimal point.
"""

from __future__ import annotations


def long_code(epsg: str, size: float, east: float, north: float) -> str:
    """Return a cell's full code, such as ``CRS3035RES1000mN2599000E4695000``."""
    return f"CRS{epsg}RES{_number(size)}mN{_number(north)}E{_number(east)}"


def short_code(size: float, east: float, north: float) -> str:
    """Return a cell's short code, such as ``1kmN2599E4695``.

    The corner's coordinates are divided by ten for each trailing zero of the size.
    """
    digits = _number(size)
    zeros = 0 if "." in digits else len(digits) - len(digits.rstrip("0"))
    name = f"{digits[:-3]}km" if zeros >= 3 else f"{digits}m"
    return f"{name}N{_number(north / 10**zeros)}E{_number(east / 10**zeros)}"


def _number(value: float) -> str:
    """Format a number with up to six decimals, without trailing zeros or a negative zero."""
    return f"{round(value, 6) + 0.0:.6f}".rstrip("0").rstrip(".")
