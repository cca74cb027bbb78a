"""This algorithm fills the voids of a surface model (DSM), guided by superpixels of an image.

The method is in ``core.terrain``, and follows Gharibbafghi, Tian and Reinartz (2018).
"""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingParameterRasterDestination

from ..core.runtime import Job, tr
from .base import Algorithm, Inputs, Outputs
from .base.parameters import metres, raster_input
from .options.area import add_bands
from .options.heights import add_height_unit, open_heights
from .options.repairs import add_keep_values
from .writing.heights import write_heights


class FillDsmAlgorithm(Algorithm):
    """Implements ``geoslic:filldsm``."""

    ID = "filldsm"
    GROUP = "buildings"

    def displayName(self) -> str:
        return tr("Fill DSM voids")

    def keywords(self) -> str:
        return tr("dsm,dem,voids,holes,gaps,nodata,fill,interpolate,stereo,height map,eslic")

    def about(self) -> list[str]:
        return [
            tr("Fills the holes of a surface model, and keeps the edges of roofs sharp."),
            tr(
                "The image around each void is split into superpixels, and each cell takes its "
                "height from known cells of the same superpixel. Known heights do not change. "
                "Where the image has no pixel, a void stays."
            ),
        ]

    def declare(self) -> None:
        self.add(
            raster_input("INPUT", tr("Image")),
            tr("An image of the same place, with any bands, resolution and CRS."),
        )
        self.add(
            raster_input("DSM", tr("Surface model (DSM)")),
            tr("Heights, with nodata in the voids. A height map of the image's size works too."),
        )
        add_bands(self, advanced=True)
        self.add_advanced(
            metres("SIZE", tr("Size of the superpixels"), 12),
            tr("About the width of a house. It should be larger than most voids."),
        )
        add_height_unit(self)
        add_keep_values(self)
        self.add(
            QgsProcessingParameterRasterDestination("OUTPUT", tr("Filled DSM")),
            tr("The surface model on its own grid and in its own unit, with the voids filled."),
        )

    def resolve(self, inputs: Inputs) -> None:
        self.image = inputs.raster("INPUT")
        self.dsm = inputs.raster("DSM")
        self.image.cover(self.dsm)

    def execute(self, inputs: Inputs, outputs: Outputs, job: Job) -> None:
        from ..core.raster.heights import SYMBOLS
        from ..core.terrain.filling import FillSettings, fill_dsm

        settings = FillSettings(inputs.integers("BANDS"), inputs.positive("SIZE"))
        image, dsm = self.image.open_image(job), open_heights(self.dsm, inputs, job)
        with job.step(0.87):
            rows = fill_dsm(image, dsm, settings, job)

        def keep_unit(dataset: Any) -> None:
            dataset.GetRasterBand(1).SetUnitType(
                SYMBOLS[dsm.unit] if inputs.choice("HEIGHT_UNIT") else declared
            )

        declared = dsm.raster.dataset.GetRasterBand(1).GetUnitType()
        with job.step(1, tr("Writing the heights")):
            write_heights(outputs, "OUTPUT", dsm.raster.grid, rows, prepare=keep_unit)
