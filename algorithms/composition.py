"""This algorithm turns a map of classes into the share of each class in square windows.

The result has a band for each class. It is the input for superpixels of land-cover patterns
(Nowosad and Stepinski 2021).
"""

from __future__ import annotations

import math

from qgis.core import (
    QgsPalettedRasterRenderer,
    QgsProcessingParameterBand,
    QgsProcessingParameterRasterDestination,
)

from ..core.runtime import Job, tr
from .base import Algorithm, Inputs, Outputs
from .base.parameters import flag, integer, raster_input
from .writing.raster_styles import colour_style


class CompositionAlgorithm(Algorithm):
    """Implements ``geoslic:composition``."""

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
            raster_input("INPUT", tr("Map of classes")),
            tr("A raster of whole numbers that stand for classes, such as land cover."),
        )
        self.add(
            integer("WINDOW", tr("Window (pixels)"), 10, 1, 10_000),
            tr("The side of a window. Choose one that is large enough to hold the local mix."),
        )
        self.add_advanced(
            QgsProcessingParameterBand("BAND", tr("Band"), 1, "INPUT"),
            tr("The band that holds the classes."),
        )
        self.add_advanced(
            flag("PARTIAL", tr("Keep partial windows at the edge"), True),
            tr("Otherwise the last columns and rows are dropped if they do not fill a window."),
        )
        self.add_advanced(
            integer("MIN_VALID", tr("Minimum of valid pixels in a window (%)"), 0, 0, 100),
            tr("A window with fewer valid pixels, or with none, becomes nodata."),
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
        from ..core.patterns.composition import CompositionSettings, compose

        window, least = inputs.integer("WINDOW"), inputs.integer("MIN_VALID") / 100
        settings = CompositionSettings(
            inputs.integer("BAND"), window, inputs.flag("PARTIAL"), least, self.legend
        )
        with job.step(0.5):
            found = compose(self.map.open(job), settings, job)
        commonest = ((-found.counts).argsort(kind="stable") + 1).tolist()
        green, red, blue = [*commonest, -1, -1][:3]
        style = colour_style((red, green, blue), 1)
        options = {"nodata": math.nan, "names": found.names, "cost": window**2}
        with job.step(0.5, tr("Writing the shares")):
            outputs.raster("OUTPUT", found.grid, found.shares, style, **options)
        job.feedback.info(
            tr(
                "Next, run 'SLIC superpixels' on these {width} × {height} windows, with the "
                "distance Jensen-Shannon and a size of about {size} pixels."
            ).format(width=found.grid.width, height=found.grid.height, size=found.fitting_size())
        )
