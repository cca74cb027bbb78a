"""This algorithm segments an image with edge-based SLIC (Gharibbafghi, Tian and Reinartz 2018).

The method, in ``core.superpixels.eslic``, adds gradient and texture to the bands.
"""

from __future__ import annotations

from functools import partial

from ..core.runtime import Job, tr
from .base import Algorithm, Inputs, Outputs
from .base.parameters import flag, gui_default, number, raster_input
from .options.area import AreaOptions, add_area, add_bands
from .options.segments import add_segment_outputs
from .options.sizing import add_compactness, add_iterations, add_scaling, add_size, read_size
from .writing.segments import check_polygon_memory, write_segments


class EslicAlgorithm(Algorithm):
    """Implements ``geoslic:eslic``."""

    ID = "eslic"
    GROUP = "superpixels"

    def displayName(self) -> str:
        return tr("Edge-based superpixels (ESLIC)")

    def keywords(self) -> str:
        return tr("superpixels,segmentation,eslic,edges,gradient,texture,glcm,urban,multispectral")

    def about(self) -> list[str]:
        return [
            tr("Splits an image into superpixels by its bands, its edges and its texture."),
            tr(
                "Gradient and co-occurrence contrast count as two more bands. Without refining, "
                "disconnected parts remain separate segments, so small details survive and there "
                "are more segments than with SLIC."
            ),
        ]

    def declare(self) -> None:
        self.add(raster_input("INPUT", tr("Image")), tr("The raster to segment."))
        add_bands(self)
        add_size(self)
        add_compactness(self)
        self.add(
            gui_default(flag("REFINE", tr("Refine the boundaries"), optional=True), True),
            tr(
                "Moves outlines closer to the edges in the image, and gives about as many segments "
                "as you ask for. Without it there are up to twice as many, with ragged outlines."
            ),
        )
        self.add_advanced(
            number("EDGE_WEIGHT", tr("Weight of the edge term"), 1, 0, 100, 2),
            tr("Higher values separate smooth and textured areas more; 0 uses only colour."),
        )
        self.add_advanced(
            number("MIN_SIZE", tr("Smallest segment (% of the mean area)"), None, 0, 100, 1),
            tr(
                "Smaller specks join their most similar neighbour. At 0 every part is kept, as in "
                "the published method, which can give ten times as many segments."
            )
            + " "
            + tr("If it is not set, it is 65 with refining and 3 without."),
        )
        add_scaling(self)
        add_area(self)
        add_iterations(self)
        add_segment_outputs(self, tr("Edge-based superpixels"))

    def resolve(self, inputs: Inputs) -> None:
        self.image = inputs.raster("INPUT")
        self.area = AreaOptions(inputs, self.image.crs)

    def execute(self, inputs: Inputs, outputs: Outputs, job: Job) -> None:
        from ..core.superpixels.eslic import EslicSettings, eslic, eslic_method

        method = eslic_method(inputs.flag("REFINE"), inputs.optional_number("MIN_SIZE"))._replace(
            compactness=inputs.optional_positive("COMPACTNESS"),
            iterations=inputs.integer("ITERATIONS"),
        )
        settings = EslicSettings(
            method, read_size(inputs), inputs.choice("SCALING"), inputs.number("EDGE_WEIGHT")
        )
        with job.step(0.1, tr("Reading the image")):
            pixels = self.area.load(self.image.open_image(job), inputs.integers("BANDS"), job)
        with job.step(0.5 if outputs.wanted("OUTPUT") else 0.8):
            segments = eslic(
                pixels, settings, job, partial(check_polygon_memory, outputs, job, pixels)
            )
        write_segments(segments, self.image.crs, inputs.number("SIMPLIFY"), outputs, job)
