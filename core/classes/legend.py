"""This module builds the legend of a classified map: the classes' order, codes and colours.

Colours come from the user's own layer if it has any. Otherwise a class whose name has a
conventional colour, such as water, gets that one, and the rest take theirs from a palette.
"""

from __future__ import annotations

import colorsys
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple, Optional, Union

import numpy as np

Value = Union[int, str]
# The name and the colour that the user's layer gives to each class value. Either may be empty.
ClassStyles = Mapping[Optional[Value], tuple[str, str]]

_PALETTE = (
    *("#e69f00", "#0072b2", "#009e73", "#cc79a7", "#d55e00", "#56b4e9"),
    *("#7b3294", "#a6d854", "#8c510a", "#777777", "#b2182b", "#01665e"),
)
# Patterns of class names in English, German and French. A map with red water would be misread.
_CONVENTIONAL = {
    "#2b7bd1": r"water|river|lake|sea\b|wasser|gewässer|fluss|eau|rivière|lac\b",
    "#1b7837": r"forest|tree|wood|wald|baum|bäume|forêt|arbre|bois",
    "#a6d96a": r"grass|lawn|meadow|pasture|(low )?veg|gras|wiese|rasen|herbe|prairie|vég",
    "#d6403a": r"build|built|roof|urban|house|gebäude|dach|siedlung|bâti|toit|urbain",
    "#8d8d99": r"road|street|paved|impervious|asphalt|straße|versiegelt|route|rue\b",
    "#e8b84a": r"crop|agri|field|farm|acker|feld|culture|champ",
    "#b08355": r"bare|soil|sand|boden|sol\b|sable",
    "#26263a": r"shadow|schatten|ombre",
}


class LegendEntry(NamedTuple):
    """One class of a map, with its display name and its colour as #rrggbb."""

    value: Value  # in the polygons' field
    code: int  # in the raster
    name: str
    colour: str


def class_value(given: Any) -> Value | None:
    """Return an attribute as a class: an int for a whole number, None if empty, or else text."""
    if given is None or given != given:
        return None
    text = str(int(given) if isinstance(given, bool) else given).strip()
    whole = re.fullmatch(r"(0|-?[1-9]\d{0,9})(\.0)?", text)
    return int(whole[1]) if whole and abs(int(whole[1])) < 2**31 else text or None


def make_legend(values: Iterable[Value], styles: ClassStyles) -> list[LegendEntry]:
    """Return a sorted entry for each distinct value.

    If all values are whole numbers, they are also the raster codes. Otherwise the codes count from
    1 in alphabetical order.
    """
    distinct = set(values)
    whole = all(isinstance(value, int) for value in distinct)
    order = sorted(distinct, key=lambda one: one if whole else (str(one).casefold(), str(one)))
    own = [styles.get(value, ("", "")) for value in order]
    names = [name or str(value) for value, (name, _) in zip(order, own)]
    colours = _colours(names, [colour for _, colour in own])
    return [
        LegendEntry(value if whole else str(value), int(value) if whole else place, name, colour)
        for place, (value, name, colour) in enumerate(zip(order, names, colours), 1)
    ]


def code_table(legend: Sequence[LegendEntry], classes: np.ndarray) -> tuple[np.ndarray, int]:
    """Return a lookup table from each segment label to its raster code, and the nodata value.

    ``classes`` has each segment's index into the legend, or -1 for none. Label 0 gets nodata. The
    table has the smallest integer type that holds the codes and a free nodata value.
    """
    codes = [entry.code for entry in legend]
    for dtype in (np.uint8, np.uint16, np.int32):
        limits = np.iinfo(dtype)
        free = [end for end in (limits.min, limits.max) if end not in codes]
        if free and limits.min <= min(codes) and max(codes) <= limits.max:
            break
    return np.array([*codes, free[0]], dtype)[np.append(-1, classes)], int(free[0])


def _colours(names: list[str], given: list[str]) -> list[str]:
    """Return a colour for each name: the given one, a conventional one, or one from the palette."""
    colours = list(given)
    for place, name in enumerate(names):
        fitting = (
            colour
            for colour, words in _CONVENTIONAL.items()
            if colour not in colours and re.search(rf"\b({words})", name.casefold())
        )
        colours[place] = colours[place] or next(fitting, "")
    # If some colours are set, start with those of the palette that resemble no conventional one.
    lead = (3, 6, 5, 11) if any(colours) else ()
    palette = [_PALETTE[index] for index in dict.fromkeys([*lead, *range(len(_PALETTE))])]
    spare = iter([*palette, *map(_further_colour, range(len(names)))])
    return [colour or next(spare) for colour in colours]


def _further_colour(index: int) -> str:
    """Return a colour beyond the palette. Steps of the golden ratio keep the hues apart."""
    shares = colorsys.hsv_to_rgb(index * 0.618034 % 1, 0.45 + index % 3 / 5, 0.95 - index % 2 / 4)
    return "#" + "".join(f"{round(255 * share):02x}" for share in shares)
