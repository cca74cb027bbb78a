"""Create the styles of raster outputs: height models, masks and colour images."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from qgis.core import (
    QgsColorRampShader,
    QgsContrastEnhancement,
    QgsMultiBandColorRenderer,
    QgsPalettedRasterRenderer,
    QgsRasterShader,
    QgsSingleBandPseudoColorRenderer,
)
from qgis.PyQt.QtGui import QColor

from .styling import Style

_LOW_TO_HIGH = ("#2c3e7b", "#2a8a8a", "#8fc661", "#f4dc6b", "#fff8ee")


def height_style(low: float, high: float) -> Style:
    """Return a style with a colour ramp from dark at ``low`` to light at ``high``."""
    high = max(high, low + 1)

    def apply(layer: Any) -> None:
        heights = [low + (high - low) * step / 4 for step in range(len(_LOW_TO_HIGH))]
        ramp = QgsColorRampShader(low, high)
        ramp.setColorRampItemList(
            [
                QgsColorRampShader.ColorRampItem(height, QColor(colour), f"{height:.1f}")
                for height, colour in zip(heights, _LOW_TO_HIGH)
            ]
        )
        shader = QgsRasterShader(low, high)
        shader.setRasterShaderFunction(ramp)
        renderer = QgsSingleBandPseudoColorRenderer(layer.dataProvider(), 1, shader)
        renderer.setClassificationMin(low)
        renderer.setClassificationMax(high)
        layer.setRenderer(renderer)

    return apply


def mask_style(classes: Sequence[tuple[str, str]]) -> Style:
    """Return a semi-transparent style with a (colour, name) for each value from 1. 0 is hidden."""

    def apply(layer: Any) -> None:
        palette = [
            QgsPalettedRasterRenderer.Class(value, QColor(colour), name)
            for value, (colour, name) in enumerate(classes, 1)
        ]
        renderer = QgsPalettedRasterRenderer(layer.dataProvider(), 1, palette)
        renderer.setOpacity(0.55)
        layer.setRenderer(renderer)

    return apply


def colour_style(bands: Sequence[int], white: float) -> Style:
    """Return an RGB style that stretches all three ``bands`` from 0 to ``white``.

    QGIS's default stretches each band separately, which would tint the image.
    """

    def apply(layer: Any) -> None:
        renderer = QgsMultiBandColorRenderer(layer.dataProvider(), *bands)
        for colour in ("Red", "Green", "Blue"):
            stretch = QgsContrastEnhancement(layer.dataProvider().dataType(1))
            stretch.setContrastEnhancementAlgorithm(
                QgsContrastEnhancement.ContrastEnhancementAlgorithm.StretchToMinimumMaximum
            )
            stretch.setMinimumValue(0)
            stretch.setMaximumValue(white)
            getattr(renderer, f"set{colour}ContrastEnhancement")(stretch)
        layer.setRenderer(renderer)

    return apply
