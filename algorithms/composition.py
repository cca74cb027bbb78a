"""Class shares in windows."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsContrastEnhancement,
    QgsMultiBandColorRenderer,
    QgsPalettedRasterRenderer,
    QgsProcessingParameterBand,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterRasterDestination,
    QgsProcessingParameterRasterLayer,
)

from ..core.job import Job
from ..core.text import tr
from .shared.base import Algorithm
from .shared.inputs import Inputs
from .shared.outputs import Outputs
from .shared.parameters import integer
from .shared.styling import Style


class CompositionAlgorithm(Algorithm):
    ID = "composition"
    GROUP = "data"

    def displayName(self) -> str:
        return tr("Land-cover composition")

    def keywords(self) -> str:
        return tr("land cover,classes,categories,shares,fractions,pattern,landscape,aggregate")

    def about(self) -> list[str]:
        return [
            tr("Turns a map of classes into the share of each class in square windows."),
            tr(
                "Segment the result with 'SLIC superpixels' and the Jensen-Shannon distance to "
                "find areas with the same mix of classes. Shares are of a window's valid pixels, "
                "so they sum to one. Bands take the class names of the layer's style or file."
            ),
        ]

    def declare(self) -> None:
        self.add(
            QgsProcessingParameterRasterLayer("INPUT", tr("Map of classes")),
            tr("A raster of whole numbers that stand for classes, such as land cover."),
        )
        self.add(
            integer("WINDOW", tr("Window (pixels)"), 10, 1, 10_000),
            tr("The side of a window. Choose one that is large enough to hold the local mix."),
        )
        self.add(
            QgsProcessingParameterBand("BAND", tr("Band"), 1, "INPUT"),
            tr("The band that holds the classes."),
            advanced=True,
        )
        self.add(
            QgsProcessingParameterBoolean("PARTIAL", tr("Keep partial windows at the edge"), True),
            tr("Otherwise the last columns and rows are dropped if they do not fill a window."),
            advanced=True,
        )
        self.add(
            integer("MIN_VALID", tr("Least valid pixels in a window (%)"), 0, 0, 100),
            tr("A window with fewer valid pixels, or with none, becomes nodata."),
            advanced=True,
        )
        self.add(
            QgsProcessingParameterRasterDestination("OUTPUT", tr("Class shares")),
            tr("A band for each class, by rising value, with shares from 0 to 1."),
        )

    def resolve(self, inputs: Inputs) -> None:
        self.map = inputs.raster("INPUT")
        renderer = self.parameterAsRasterLayer(
            inputs.parameters, "INPUT", inputs.context
        ).renderer()
        self.legend: dict[float, str] = {}
        paletted = isinstance(renderer, QgsPalettedRasterRenderer)
        if paletted and inputs.integer("BAND") in renderer.usesBands():
            self.legend = {entry.value: entry.label for entry in renderer.classes()}

    def execute(self, inputs: Inputs, outputs: Outputs, job: Job) -> None:
        import numpy as np

        from ..core.patterns.composition import Composition, class_names, find_classes, window_grid

        raster, band, window = self.map.open(job), inputs.integer("BAND"), inputs.integer("WINDOW")
        raster.data_bands([band])
        grid = window_grid(raster.grid, window, inputs.flag("PARTIAL"))
        names = class_names(raster, band)
        has_legend = bool(names or self.legend) or raster.bands[band - 1].colour == "palette"
        with job.step(0.3, tr("Reading the classes")):
            pixels = raster.load(job, [band])
        with job.step(0.2):
            classes, counts = find_classes(pixels, raster.name, has_legend, job)
        labels = [self._band_name(int(value), names) for value in classes.tolist()]
        job.feedback.info(
            tr("{count} classes: {names}").format(count=len(labels), names="; ".join(labels))
        )
        windows = Composition(pixels, classes, window, grid, inputs.integer("MIN_VALID") / 100)
        style = _commonest_as_colours((np.argsort(-counts, kind="stable")[:3] + 1).tolist())
        with job.step(0.5, tr("Writing the shares")):
            outputs.raster(
                "OUTPUT", grid, windows.shares, style, nodata=np.nan, names=labels, cost=window**2
            )

    def _band_name(self, value: int, names: dict[int, str]) -> str:
        shown = self.legend.get(value, "").strip()
        name = shown if shown and not _is_number(shown) else names.get(value)
        return f"{name} ({value})" if name else tr("Class {value}").format(value=value)


def _is_number(text: str) -> bool:
    return all(letter in "0123456789.,- " for letter in text)


def _commonest_as_colours(bands: list[int]) -> Style:
    """The shares of the three commonest classes as green, red and blue."""

    def apply(layer: Any) -> None:
        green, red, blue = [*bands, -1, -1][:3]
        renderer = QgsMultiBandColorRenderer(layer.dataProvider(), red, green, blue)
        for assign in (
            renderer.setRedContrastEnhancement,
            renderer.setGreenContrastEnhancement,
            renderer.setBlueContrastEnhancement,
        ):
            stretch = QgsContrastEnhancement(layer.dataProvider().dataType(1))
            stretch.setContrastEnhancementAlgorithm(
                QgsContrastEnhancement.ContrastEnhancementAlgorithm.StretchToMinimumMaximum
            )
            stretch.setMinimumValue(0)
            stretch.setMaximumValue(1)
            assign(stretch)
        layer.setRenderer(renderer)

    return apply
