"""Edge-based SLIC (Gharibbafghi, Tian and Reinartz 2018)."""

from __future__ import annotations

from qgis.core import QgsProcessingParameterRasterLayer

from ..core.job import Job
from ..core.text import tr
from .shared.area import Area, add_area, add_bands
from .shared.base import Algorithm
from .shared.inputs import Inputs
from .shared.outputs import Outputs
from .shared.parameters import number
from .shared.segments import add_segment_outputs, check_room, write_segments
from .shared.sizing import (
    add_compactness,
    add_iterations,
    add_scaling,
    add_size,
    read_compactness,
    read_spacing,
)


class Eslic(Algorithm):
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
                "Gradient and co-occurrence contrast count as two more bands. Parts that come "
                "apart stay segments of their own, so small details survive and there are more "
                "segments than with SLIC."
            ),
        ]

    def declare(self) -> None:
        self.add(
            QgsProcessingParameterRasterLayer("INPUT", tr("Image")), tr("The raster to segment.")
        )
        add_bands(self)
        add_size(self)
        add_compactness(self)
        self.add(
            number("EDGE_WEIGHT", tr("Weight of the edge term"), 1, 0, 100, 2),
            tr("Higher values part smooth from textured areas more firmly; 0 leaves only colour."),
            advanced=True,
        )
        self.add(
            number("MIN_SIZE", tr("Smallest segment (% of the mean area)"), 3, 0, 100, 1),
            tr(
                "Smaller specks join their most similar neighbour. At 0 every part is kept, as in "
                "the published method, which can give ten times as many segments."
            ),
            advanced=True,
        )
        add_scaling(self)
        add_area(self)
        add_iterations(self)
        add_segment_outputs(self, tr("Edge-based superpixels"))

    def resolve(self, inputs: Inputs) -> None:
        self.image = inputs.raster("INPUT")
        self.area = Area(inputs, self.image.crs)

    def execute(self, inputs: Inputs, outputs: Outputs, job: Job) -> None:
        from ..core.edges.features import with_edges
        from ..core.engine.clustering import Method
        from ..core.engine.features import Scaling, image_features
        from ..core.engine.seeds import lattice_seeds
        from ..core.engine.segment import segment

        method = Method(
            compactness=read_compactness(inputs),
            iterations=inputs.integer("ITERATIONS"),
            min_share=inputs.number("MIN_SIZE") / 100,
        )
        with job.step(0.1, tr("Reading the image")):
            pixels = self.area.load(self.image.open_image(job), inputs.integers("BANDS"), job)
        features = image_features(pixels, job, Scaling(inputs.choice("SCALING")))
        with job.step(0.01):
            seeds = lattice_seeds(features, read_spacing(inputs, features, job), job)
        check_room(outputs, job, pixels, len(seeds.rows))
        with job.step(0.12, tr("Measuring edges and texture")):
            features = with_edges(features, inputs.number("EDGE_WEIGHT"), job)
        with job.step(0.35 if outputs.wanted("OUTPUT") else 0.65):
            found = segment(features, seeds, method, job)
        del features
        if found.count > 2 * len(seeds.rows):
            check_room(outputs, job, pixels, found.count)
        with job.step(1):
            write_segments(found.labels, found.count, pixels, self.image.crs, outputs, job)
