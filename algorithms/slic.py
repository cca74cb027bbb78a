"""SLIC and SLICO superpixels."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.core import (
    QgsProcessingParameterBoolean,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterRasterLayer,
)

from ..core.job import Job
from ..core.text import tr
from .shared.area import Area, add_area, add_bands
from .shared.base import Algorithm
from .shared.inputs import Inputs
from .shared.outputs import Outputs
from .shared.parameters import POINTS, integer, number
from .shared.segments import Column, add_segment_outputs, check_room, write_segments
from .shared.sizing import add_compactness, add_size, read_compactness, read_spacing

if TYPE_CHECKING:
    from ..core.engine.features import Features
    from ..core.engine.seeds import Seeds


class Slic(Algorithm):
    ID = "slic"
    GROUP = "superpixels"

    def displayName(self) -> str:
        return tr("SLIC superpixels")

    def keywords(self) -> str:
        return tr("superpixels,segmentation,slic,slico,supercells,obia,objects,regions,time series")

    def about(self) -> list[str]:
        return [
            tr("Splits a raster into small, connected regions of similar pixels."),
            tr(
                "It takes imagery with any number of bands, class shares from 'Land-cover "
                "composition', and time series. Usually only the size needs setting. A pixel that "
                "is missing in any band is left out."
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
            QgsProcessingParameterBoolean("ADAPTIVE", tr("Adaptive compactness (SLICO)"), False),
            tr(
                "Each superpixel finds its own compactness. Shapes are then regular in smooth and "
                "in textured areas alike, but follow edges less closely."
            ),
        )
        scalings = [tr("Automatic"), tr("None"), "CIELAB", tr("Standardised")]
        self.add(
            QgsProcessingParameterEnum("SCALING", tr("Band scaling"), scalings, False, 0),
            tr(
                "Automatic uses CIELAB when the bands are red, green and blue, and otherwise the "
                "values as they are. Standardise bands that have different units."
            ),
            advanced=True,
        )
        add_area(self)
        self.add(
            QgsProcessingParameterFeatureSource("SEEDS", tr("Seed points"), [POINTS], None, True),
            tr(
                "One segment grows from each point, and carries its feature id in seed_id. The "
                "size is then not used."
            ),
            advanced=True,
        )
        self.add(
            QgsProcessingParameterRasterLayer("DSM", tr("Surface model (DSM)"), None, True),
            tr("Heights in metres, as one more band. Any resolution, extent and CRS will do."),
            advanced=True,
        )
        self.add(
            number("DSM_WEIGHT", tr("Weight of the surface model"), 1, decimals=2),
            tr("At 1, a typical difference in height counts as much as one in colour."),
            advanced=True,
        )
        self.add(
            integer("MIN_SIZE", tr("Smallest segment (% of the mean area)"), 25, 0, 100),
            tr("Smaller pieces join their most similar neighbour."),
            advanced=True,
        )
        self.add(
            integer("ITERATIONS", tr("Most iterations"), 10, 1, 1000),
            tr("Clustering stops earlier when the centres come to rest."),
            advanced=True,
        )
        self.add(
            QgsProcessingParameterBoolean(
                "EVERY_PIXEL", tr("Use every pixel in each iteration"), False
            ),
            tr(
                "As in the published method. Otherwise all iterations but the last use an even "
                "sample, which is several times faster and about as good."
            ),
            advanced=True,
        )
        add_segment_outputs(self, tr("Superpixels"))

    def resolve(self, inputs: Inputs) -> None:
        self.image = inputs.raster("INPUT")
        self.area = Area(inputs, self.image.crs)
        self.points = inputs.optional_vector("SEEDS")
        self.dsm = inputs.optional_raster("DSM")

    def execute(self, inputs: Inputs, outputs: Outputs, job: Job) -> None:
        import numpy as np

        from ..core.distances.compiling import metric_of
        from ..core.engine.clustering import Method
        from ..core.engine.features import Scaling, image_features
        from ..core.engine.heights import with_heights
        from ..core.engine.segment import segment
        from ..core.raster.aligning import resample

        compactness = read_compactness(inputs)
        with job.step(0.12, tr("Reading the image")):
            pixels = self.area.load(self.image.open_image(job), inputs.integers("BANDS"), job)
        metric = metric_of()
        features = image_features(pixels, job, Scaling(inputs.choice("SCALING")))
        with job.step(0.01):
            seeds, point_ids = self._seeds(inputs, features, job)
        check_room(outputs, job, pixels, len(seeds.rows))
        spacing = float(np.median(seeds.spacing))
        if self.dsm is not None:
            with job.step(0.08, tr("Reading the surface model")):
                heights = resample(self.dsm.open(job), pixels.grid, job)
                weight = inputs.number("DSM_WEIGHT")
                features = with_heights(features, heights, weight, spacing, metric, job)
                del heights
        method = Method(
            compactness=compactness,
            adaptive=inputs.flag("ADAPTIVE"),
            iterations=inputs.integer("ITERATIONS"),
            metric=metric,
            every_pixel=inputs.flag("EVERY_PIXEL"),
            min_share=inputs.integer("MIN_SIZE") / 100,
            one_per_seed=self.points is not None,
        )
        job.feedback.info(
            tr("{count} seeds, {spacing:.4g} pixels apart, compared by {values}.").format(
                count=len(seeds.rows), spacing=spacing, values=features.description
            )
        )
        with job.step(0.45 if outputs.wanted("OUTPUT") else 0.7):
            found = segment(features, seeds, method, job)
        del features
        extra = []
        if point_ids is not None:
            ids = np.where(found.seeds >= 0, point_ids[found.seeds.clip(0)], np.nan)
            extra.append(Column("seed_id", tr("Seed point"), int, ids))
        with job.step(1):
            write_segments(
                found.labels,
                found.count,
                pixels,
                self.image.crs,
                outputs,
                job,
                extra,
                multipart=method.one_per_seed,
            )

    def _seeds(self, inputs: Inputs, features: Features, job: Job) -> tuple[Seeds, Any]:
        """The seeds, and the feature id of each if they are the user's."""
        import numpy as np

        from ..core.engine.point_seeds import point_seeds
        from ..core.engine.seeds import lattice_seeds

        if self.points is None:
            return lattice_seeds(features, read_spacing(inputs, features), job), None
        ids, x, y = np.array(
            [
                (feature.id(), point.x(), point.y())
                for feature, shape in self.points.shapes(self.image.crs, job)
                for point in shape.vertices()
            ]
        ).T
        seeds, used = point_seeds(features, x, y, job)
        return seeds, ids[used]
