"""This module parses one typed number, which may have a decimal comma or a unit."""

from __future__ import annotations

import math
import re

from ...core.runtime import UserError, tr

Units = dict[str, float]  # for each spelling of a unit, its size in the parameter's own unit


def _unit_table(*rows: tuple[float, str]) -> Units:
    """Return the units from rows of (factor, spellings separated by spaces)."""
    return {word: factor for factor, words in rows for word in words.split()}


LENGTHS = _unit_table(
    (1, "m metre metres meter meters mètre mètres"),
    (0.001, "mm"),
    (0.01, "cm"),
    (0.1, "dm"),
    (1000, "km"),
    (0.0254, "in inch inches"),
    (0.3048, "ft foot feet"),
    (0.9144, "yd yard yards"),
    (1609.344, "mi mile miles"),
)
AREAS = _unit_table(
    (1, "m² m2 m^2 qm sqm"),
    (1e4, "ha"),
    (1e6, "km² km2 km^2"),
    (0.3048**2, "ft² ft2 ft^2 sqft"),
    (4046.8564224, "ac acre acres"),
)
PIXELS = _unit_table((1, "px pixel pixels"))
PER_CENT = _unit_table((1, "%"))

_QUANTITY = re.compile(r"([-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[-+]?\d+)?)\s*([^\d\s.,]\S*)?", re.ASCII)
_PERHAPS_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")


class InvalidValue(UserError):
    """Reports an unusable value. Its text is only the remedy; the caller names the parameter."""


def split_quantity(text: str) -> tuple[float, str]:
    """Return the number in ``text`` and its unit in lower case, which may be empty."""
    found = _QUANTITY.fullmatch(" ".join(text.lower().replace("\N{MINUS SIGN}", "-").split()))
    if found is None:
        raise InvalidValue(tr("Enter one number, such as 0.3 or 1500."))
    digits, unit = found.groups("")
    if _PERHAPS_THOUSANDS.fullmatch(digits):
        raise InvalidValue(
            tr("The comma can be read in two ways. Write {whole} or {decimal}.").format(
                whole=digits.replace(",", ""), decimal=digits.replace(",", ".")
            )
        )
    number = float(digits.replace(",", "."))
    if not math.isfinite(number):
        raise InvalidValue(tr("Enter one number, such as 0.3 or 1500."))
    return number, unit


def convert_unit(number: float, unit: str, units: Units) -> float:
    """Return the number in the parameter's own unit. ``units`` are those that it accepts."""
    if not unit:
        return number
    if unit in units:
        # Rounded, so that 30 cm gives exactly the same float as 0.3.
        return float(f"{number * units[unit]:.15g}")
    if not units:
        raise InvalidValue(tr("Enter the number without a unit."))
    shortest = {factor: word for word, factor in reversed(units.items())}
    raise InvalidValue(
        tr("Enter the number without a unit, or with one of these: {units}.").format(
            units=", ".join(reversed(shortest.values()))
        )
    )
