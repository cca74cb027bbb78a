"""SLIC and SLICO superpixels."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.core import (
    QgsProcessingParameterBoolean,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterRasterLayer,
)

from ..core.distances.catalogue import Distance, Values
from ..core.errors import UserError
from ..core.job import Job
from ..core.text import tr
from .shared.area import Area, add_area, add_bands
from .shared.base import Algorithm
from .shared.distance_options import add_distance, read_distance, read_metric, wants_median
from .shared.inputs import Inputs
from .shared.outputs import Outputs
from .shared.parameters import POINTS, integer, number
from .shared.segments import Column, add_segment_outputs, check_room, write_segments
from .shared.sizing import (
    add_compactness,
    add_iterations,
    add_scaling,
    add_size,
    read_compactness,
    read_spacing,
)
from .shared.surfaces import add_height_unit, heights_on

if TYPE_CHECKING:
    from ..core.distances.calling import Metric
    from ..core.engine.clustering import Method
    from ..core.engine.features import Features
    from ..core.engine.seeds import Seeds
    from ..core.engine.segment import Segmentation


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
        self.add(
            QgsProcessingParameterBoolean("REFINE", tr("Refine the boundaries"), False),
            tr(
                "Moves outlines closer to the edges in the image. It takes up to twice as long, "
                "and makes up to a fifth more segments, since small objects are kept."
            ),
        )
        add_distance(self)
        add_scaling(self)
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
            tr("Heights, as one more band. Any resolution, extent and CRS will do."),
            advanced=True,
        )
        self.add(
            number("DSM_WEIGHT", tr("Weight of the surface model"), 1, decimals=2),
            tr("At 1, a typical difference in height counts as much as one in colour."),
            advanced=True,
        )
        add_height_unit(self)
        self.add(
            integer("MIN_SIZE", tr("Smallest segment (% of the mean area)"), 30, 0, 100),
            tr("Smaller pieces join their most similar neighbour."),
            advanced=True,
        )
        add_iterations(self)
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
        self.add(
            QgsProcessingParameterBoolean("QUALITY", tr("Add inhomogeneity and isolation"), False),
            tr(
                "Two fields in the chosen distance: the mean over pairs of a segment's pixels "
                "(lower is better), and the mean to its neighbours' pixels (higher is better)."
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

        from ..core.distances.preparing import check_bands, check_own_function, features_for
        from ..core.engine.features import Scaling
        from ..core.engine.segment import segment

        distance, variables = read_distance(inputs), inputs.integer("VARIABLES")
        raster = self.image.open_image(job)
        bands = raster.data_bands(inputs.integers("BANDS"))
        check_bands(distance, len(bands), variables)
        metric = read_metric(inputs, distance)
        method = self._method(inputs, distance, metric)
        with job.step(0.12, tr("Reading the image")):
            pixels = self.area.load(raster, bands, job)
        with job.step(0.02):
            features = features_for(
                distance, pixels, Scaling(inputs.choice("SCALING")), variables, job
            )
        if callable(distance.function):
            check_own_function(distance, metric, features)
        with job.step(0.01):
            seeds, point_ids = self._seeds(inputs, features, job)
        check_room(outputs, job, pixels, len(seeds.rows))
        features = self._with_heights(inputs, features, seeds.typical_spacing, metric, job)
        job.feedback.info(
            tr(
                "{count} seeds, {spacing:.4g} pixels apart. Distance: {distance}, on {values}."
            ).format(
                count=len(seeds.rows),
                spacing=seeds.typical_spacing,
                distance=distance.label,
                values=features.description,
            )
        )
        with job.step(0.4 if outputs.wanted("OUTPUT") else 0.7):
            found = segment(features, seeds, method, job)
        extra = []
        if point_ids is not None:
            ids = np.where(found.seeds >= 0, point_ids[found.seeds.clip(0)], np.nan)
            extra.append(Column("seed_id", tr("Seed point"), int, ids))
        if inputs.flag("QUALITY") and outputs.wanted("OUTPUT"):
            extra += _quality_columns(found, features, metric, job)
        del features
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

    def _method(self, inputs: Inputs, distance: Distance, metric: Metric) -> Method:
        from ..core.engine.clustering import Method

        if self.dsm is not None and distance.values is not Values.SHIFTABLE:
            raise UserError(
                tr(
                    "A surface model cannot be added under the distance '{distance}'. Choose "
                    "Euclidean, Manhattan or Chebyshev, or leave the surface model out."
                ).format(distance=distance.label)
            )
        return Method(
            compactness=read_compactness(inputs),
            adaptive=inputs.flag("ADAPTIVE"),
            iterations=inputs.integer("ITERATIONS"),
            metric=metric,
            median=wants_median(inputs, distance),
            shares=distance.values is Values.SHARES,
            every_pixel=inputs.flag("EVERY_PIXEL"),
            min_share=inputs.integer("MIN_SIZE") / 100,
            one_per_seed=self.points is not None,
            refine=inputs.flag("REFINE"),
        )

    def _with_heights(
        self, inputs: Inputs, features: Features, spacing: float, metric: Metric, job: Job
    ) -> Features:
        from ..core.engine.heights import with_heights

        if self.dsm is None:
            return features
        with job.step(0.08, tr("Reading the surface model")):
            heights = heights_on(features.grid, self.dsm, inputs, job)
            return with_heights(
                features, heights, inputs.number("DSM_WEIGHT"), spacing, metric, job
            )

    def _seeds(self, inputs: Inputs, features: Features, job: Job) -> tuple[Seeds, Any]:
        """The seeds, and the feature id of each if they are the user's."""
        import numpy as np

        from ..core.engine.point_seeds import point_seeds
        from ..core.engine.seeds import lattice_seeds

        if self.points is None:
            return lattice_seeds(features, read_spacing(inputs, features, job), job), None
        ids, x, y = np.array(
            [
                (feature.id(), point.x(), point.y())
                for feature, shape in self.points.shapes(self.image.crs, job)
                for point in shape.vertices()
            ]
        ).T
        seeds, used = point_seeds(features, x, y, job)
        return seeds, ids[used]


def _quality_columns(
    found: Segmentation, features: Features, metric: Metric, job: Job
) -> list[Column]:
    from ..core.patterns.quality import quality

    with job.step(0.2, tr("Measuring inhomogeneity and isolation")):
        inhomogeneity, isolation = quality(found.labels, found.count, features, metric, job)
    job.feedback.info(tr("Mean inhomogeneity: {value:.4g}").format(value=inhomogeneity.mean()))
    return [
        Column("inhomogeneity", tr("Inhomogeneity δ"), float, inhomogeneity),
        Column("isolation", tr("Isolation from neighbours"), float, isolation),
    ]
