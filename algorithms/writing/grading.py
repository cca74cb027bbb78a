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
from qgis.PyQt.QtGui import QColor

from .styling import Style


class Grade(NamedTuple):
    upper: float
    colour: str  # "#rrggbb", or "#aarrggbb" for a faint line without a casing
    width: float


def graded_style(field: str, grades: Sequence[Grade]) -> Style:
    """Higher grades are drawn on top."""

    def apply(layer: Any) -> None:
        ranges, lower = [], 0.0
        for rank, (upper, colour, width) in enumerate(grades):
            symbol = QgsSymbol.defaultSymbol(layer.geometryType())
            if symbol is None:
                return
            line = QgsSimpleLineSymbolLayer(QColor(colour), width)
            line.setRenderingPass(rank + 1)
            symbol.changeSymbolLayer(0, line)
            if QColor(colour).alpha() == 255:
                casing = QgsSimpleLineSymbolLayer(QColor(0, 0, 0, 90), width + 0.25)
                symbol.insertSymbolLayer(0, casing)
            ranges.append(QgsRendererRange(lower, upper, symbol, f"{lower:g} - {upper:g}"))
            lower = upper
        renderer = QgsGraduatedSymbolRenderer(field, ranges)
        renderer.setUsingSymbolLevels(True)
        layer.setRenderer(renderer)

    return apply
