"""Filling the voids of a surface model with the help of an image."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingParameterRasterDestination, QgsProcessingParameterRasterLayer

from ..core.job import Job
from ..core.text import tr
from .shared.area import add_bands
from .shared.base import Algorithm
from .shared.inputs import Inputs
from .shared.outputs import Outputs
from .shared.parameters import metres
from .shared.surfaces import add_height_unit, open_heights, write_heights


class FillDsm(Algorithm):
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
                "height from known cells of the same one. Known heights do not change. Where the "
                "image has no pixel, a void stays."
            ),
        ]

    def declare(self) -> None:
        self.add(
            QgsProcessingParameterRasterLayer("INPUT", tr("Image")),
            tr("An image of the same place, with any bands, resolution and CRS."),
        )
        self.add(
            QgsProcessingParameterRasterLayer("DSM", tr("Surface model (DSM)")),
            tr("Heights, with nodata in the voids. A height map of the image's size works too."),
        )
        add_bands(self, advanced=True)
        self.add(
            metres("SIZE", tr("Size of the superpixels"), 12),
            tr("About the width of a house. It should be larger than most voids."),
            advanced=True,
        )
        add_height_unit(self)
        self.add(
            QgsProcessingParameterRasterDestination("OUTPUT", tr("Filled DSM")),
            tr("The surface model on its own grid and in its own unit, with the voids filled."),
        )

    def resolve(self, inputs: Inputs) -> None:
        self.image = inputs.raster("INPUT")
        self.dsm = inputs.raster("DSM")

    def execute(self, inputs: Inputs, outputs: Outputs, job: Job) -> None:
        import numpy as np

        from ..core.terrain.matching import as_heights, image_on
        from ..core.terrain.parts import WHOLE, collar
        from ..core.terrain.voids import count_voids, fill_voids

        size, raster = inputs.positive("SIZE"), self.image.open_image(job)
        dsm, unit = open_heights(self.dsm, inputs, job)
        with job.step(0.07, tr("Reading the surface model")):
            known = dsm.load(job, [1])
        with job.step(0.02):
            heights = as_heights(known, unit, job)
        with job.step(0.12, tr("Reading the image")):
            image = image_on(raster, inputs.integers("BANDS"), known.grid, job)
        with job.step(0.04):
            beyond = collar(heights, known.grid, job)
        if beyond is not None:
            with job.step(0.01):
                guessed = count_voids(heights, image.valid, job, beyond) / image.valid_count
            if guessed > 1 - WHOLE:
                job.feedback.warn(
                    tr(
                        "{share:.0f} % of the result lies beyond the edge of the known heights, "
                        "and is only a guess."
                    ).format(share=100 * guessed)
                )
        with job.step(0.6, tr("Filling the voids")):
            filled = fill_voids(heights, image, job, size)
        with job.step(0.01):
            left = count_voids(filled, None, job)
        voids = known.grid.width * known.grid.height - known.valid_count
        job.feedback.info(
            tr("{filled} of {voids} void cells were filled.").format(
                filled=voids - left, voids=voids
            )
        )
        if left:
            job.feedback.warn(tr("Some voids stay, because the image does not cover them."))
        band = known.bands[0]
        rescaled = (band.scale, band.offset) != (1, 0)
        exact = np.float64 if rescaled else np.result_type(known.raw.dtype, np.float32)

        def rows(top: int, bottom: int) -> np.ndarray:
            values = known.raw.read(top, bottom)[:, 0].astype(exact)
            if rescaled:
                values = values * band.scale + band.offset
            void = np.isnan(heights.read(top, bottom))
            values[void] = filled.read(top, bottom)[void] / unit
            return values

        def keep_unit(dataset: Any) -> None:
            dataset.GetRasterBand(1).SetUnitType("ft" if unit != 1 else declared)

        declared = dsm.dataset.GetRasterBand(1).GetUnitType()
        with job.step(1, tr("Writing the heights")):
            write_heights(outputs, "OUTPUT", known.grid, rows, prepare=keep_unit)
