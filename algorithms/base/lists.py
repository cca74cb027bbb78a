"""This module parses typed lists of numbers, where a comma is a decimal mark or a separator."""

from __future__ import annotations

import math
import re

from ...core.runtime import UserError, tr

_UNIT = re.compile(r"(?<=\d)\s*(?!e[-+]?\d)([^\W\d]+)", re.IGNORECASE)
_BELOW_ONE = re.compile(r"0,\d+")


def parse_quantities(text: str, label: str) -> list[tuple[float, str]]:
    """Return (number, unit) pairs. Units may be empty; a single unit at the end applies to all."""
    units = [unit.lower() for unit in _UNIT.findall(text)]
    numbers = parse_numbers(_UNIT.sub(" ", text), label)
    if not units or (len(units) == 1 and text.rstrip(" ,;])").lower().endswith(units[0])):
        units = (units or [""]) * len(numbers)
    if len(units) != len(numbers):
        raise UserError(
            tr("Give every number in '{parameter}' ({text}) a unit, or none.").format(
                parameter=label, text=text.strip()
            )
        )
    return list(zip(numbers, units))


def parse_numbers(text: str, label: str, positive: bool = True) -> list[float]:
    """Return the numbers in ``text``, in order. ``label`` names the parameter in messages.

    Spaces and semicolons separate numbers. A comma is a decimal mark or a separator, if only one of
    the two readings makes sense; otherwise ``UserError`` is raised. If the numbers must be
    ``positive``, "0,5" can only be 0.5.
    """
    words = re.findall(r"[^\s;,](?:[^\s;]*[^\s;,])?", text.strip().strip("[]()"))
    split = [part for word in words for part in word.split(",")]
    with_comma = [w for w in words if "," in w and not (positive and _BELOW_ONE.fullmatch(w))]
    if len(words) == 1 and with_comma:
        # "1,5" and "1,5,2,5" may well be decimals; "1,2,5" and "0.5,1" cannot.
        words, clear = split, "." in text or len(set(split)) == len(split) > 2
        clear &= not any(re.match(r"0\d", word) for word in words)
    else:
        # "1,000" may be a thousand.
        clear = all(re.fullmatch(r"0,\d+|\d+,(?!\d{3}$)\d+", word) for word in with_comma)
        decimals = {word.split(",")[1] for word in with_comma if ",0" not in word}
        if clear and decimals:
            values = [_number(word, label) for word in split]
            ordered = values in (sorted(set(values)), sorted(set(values), reverse=True))
            if re.search(r",\s+\d|\s,|\.", text):  # commas also separate, as in "5,10, 20"
                clear = not ordered and decimals == {"5"}
            else:
                clear = ";" in text or not ordered or max(map(len, decimals)) == 1
    if not clear:
        raise UserError(
            tr(
                "The commas in '{parameter}' ({text}) can be read in two ways. Write decimals with "
                "a point, and put spaces or semicolons between the numbers: 1.5; 2; 10"
            ).format(parameter=label, text=text.strip())
        )
    return [_number(word, label) for word in words]


def _number(word: str, label: str) -> float:
    try:
        number = float(word.replace(",", "."))
    except ValueError:
        number = math.nan
    if not math.isfinite(number):
        raise UserError(
            tr(
                "'{word}' in '{parameter}' is not a number. Put spaces or semicolons between the "
                "numbers, and leave out units: 1.5; 2; 10"
            ).format(word=word, parameter=label)
        )
    return number
