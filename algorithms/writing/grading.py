"""Style lines and unfilled polygons in graduated classes of a field with values from 0 to 1."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from qgis.core import (
    QgsGraduatedSymbolRenderer,
    QgsRendererRange,
    QgsSimpleLineSymbolLayer,
    QgsSymbol,
)

from .styling import Style
from .visibility import avoid_selection_colour, casing_line, fit_to_scale, show_selection


class Grade(NamedTuple):
    """Defines one class by its upper limit, its line colour and its line width in millimetres."""

    upper: float
    colour: str  # "#rrggbb", or "#aarrggbb" for a faint line
    width: float


def graded_style(field: str, grades: Sequence[Grade]) -> Style:
    """Return a graduated style for ascending ``grades``. Higher classes are drawn on top."""

    def apply(layer: Any) -> None:
        ranges, lower = [], 0.0
        for rank, (upper, colour, width) in enumerate(grades):
            symbol = QgsSymbol.defaultSymbol(layer.geometryType())
            if symbol is None:
                return
            line = QgsSimpleLineSymbolLayer(avoid_selection_colour(colour), width)
            line.setRenderingPass(rank + 1)
            symbol.changeSymbolLayer(0, line)
            # A faint line also needs a dark casing, because the legend's background is white.
            symbol.insertSymbolLayer(0, casing_line(width, 50 + line.color().alpha() // 5))
            ranges.append(QgsRendererRange(lower, upper, symbol, f"{lower:g} - {upper:g}"))
            lower = upper
        renderer = QgsGraduatedSymbolRenderer(field, ranges)
        renderer.setUsingSymbolLevels(True)
        layer.setRenderer(renderer)
        show_selection(layer)
        fit_to_scale(layer)

    return apply
