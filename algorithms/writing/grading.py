"""Lines and hollow polygons, styled by a share from 0 to 1."""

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
    upper: float
    colour: str  # "#rrggbb", or "#aarrggbb" for a faint line
    width: float


def graded_style(field: str, grades: Sequence[Grade]) -> Style:
    """Higher grades are drawn on top."""

    def apply(layer: Any) -> None:
        ranges, lower = [], 0.0
        for rank, (upper, colour, width) in enumerate(grades):
            symbol = QgsSymbol.defaultSymbol(layer.geometryType())
            if symbol is None:
                return
            line = QgsSimpleLineSymbolLayer(avoid_selection_colour(colour), width)
            line.setRenderingPass(rank + 1)
            symbol.changeSymbolLayer(0, line)
            # A faint line needs one too: in the legend it lies on white.
            symbol.insertSymbolLayer(0, casing_line(width, 50 + line.color().alpha() // 5))
            ranges.append(QgsRendererRange(lower, upper, symbol, f"{lower:g} - {upper:g}"))
            lower = upper
        renderer = QgsGraduatedSymbolRenderer(field, ranges)
        renderer.setUsingSymbolLevels(True)
        layer.setRenderer(renderer)
        show_selection(layer)
        fit_to_scale(layer)

    return apply
