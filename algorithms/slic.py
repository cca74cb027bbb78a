"""This algorithm segments a raster into superpixels with SLIC or SLICO, under any distance.

The method is in ``core.superpixels.slic``. The choice of distance follows Nowosad and Stepinski
(2021).
"""

from __future__ import annotations

from functools import partial

from ..core.runtime import Job, tr
from .base import Algorithm, Inputs, Outputs
from .base.parameters import POINTS, flag, gui_default, integer, number, raster_input, vector_input
from .options.area import AreaOptions, add_area, add_bands
from .options.distances import add_distance, read_distance
from .options.heights import add_height_unit, open_heights
from .options.segments import add_segment_outputs
from .options.sizing import add_compactness, add_iterations, add_scaling, add_size, read_size
from .writing.columns import Column
from .writing.segments import check_polygon_memory, write_segments


class SlicAlgorithm(Algorithm):
    """Implements ``geoslic:slic``."""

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
        self.add(raster_input("INPUT", tr("Image")), tr("The raster to segment."))
        add_bands(self)
        add_size(self)
        add_compactness(self)
        self.add(
            flag("ADAPTIVE", tr("Adaptive compactness (SLICO)")),
            tr(
                "Each superpixel finds its own compactness. Shapes are then regular in smooth and "
                "in textured areas alike, but follow edges less closely."
            ),
        )
        self.add(
            gui_default(flag("REFINE", tr("Refine the boundaries")), True),
            tr(
                "Moves outlines closer to the edges in the image. It takes up to twice as long, "
                "and makes up to a fifth more segments, since small objects are kept."
            ),
        )
        add_distance(self)
        add_scaling(self)
        add_area(self)
        self.add_advanced(
            vector_input("SEEDS", tr("Seed points"), [POINTS], optional=True),
            tr(
                "One segment grows from each point, and carries its feature id in seed_id. The "
                "size is then not used."
            ),
        )
        self.add_advanced(
            raster_input("DSM", tr("Surface model (DSM)"), optional=True),
            tr("Heights, as one more band. Any resolution, extent and CRS will do."),
        )
        self.add_advanced(
            number("DSM_WEIGHT", tr("Weight of the surface model"), 1, decimals=2),
            tr("At 1, a typical difference in height counts as much as one in colour."),
        )
        add_height_unit(self)
        self.add_advanced(
            integer("MIN_SIZE", tr("Smallest segment (% of the mean area)"), 30, 0, 100),
            tr("Smaller pieces join their most similar neighbour."),
        )
        add_iterations(self)
        self.add_advanced(
            flag("EVERY_PIXEL", tr("Use every pixel in each iteration")),
            tr(
                "As in the published method. Otherwise all iterations but the last use an even "
                "sample, which is several times faster and about as good."
            ),
        )
        self.add_advanced(
            flag("QUALITY", tr("Add inhomogeneity and isolation")),
            tr(
                "Two fields in the chosen distance: the mean over pairs of a segment's pixels "
                "(lower is better), and the mean to its neighbours' pixels (higher is better)."
            ),
        )
        add_segment_outputs(self, tr("Superpixels"))

    def resolve(self, inputs: Inputs) -> None:
        self.image = inputs.raster("INPUT")
        self.area = AreaOptions(inputs, self.image.crs)
        self.points = inputs.optional_vector("SEEDS")
        self.dsm = inputs.optional_raster("DSM")

    def execute(self, inputs: Inputs, outputs: Outputs, job: Job) -> None:
        from ..core.engine.clustering import Method
        from ..core.superpixels.slic import SlicSettings, slic

        method = Method(
            compactness=inputs.optional_positive("COMPACTNESS"),
            adaptive=inputs.flag("ADAPTIVE"),
            iterations=inputs.integer("ITERATIONS"),
            every_pixel=inputs.flag("EVERY_PIXEL"),
            min_share=inputs.integer("MIN_SIZE") / 100,
            refine=inputs.flag("REFINE"),
        )
        raster = self.image.open_image(job)
        settings = SlicSettings(
            read_distance(inputs),
            method,
            None if self.points else read_size(inputs),
            scaling=inputs.choice("SCALING"),
            median=(None, False, True)[inputs.choice("CENTRE")],
            window=inputs.optional_integer("DTW_WINDOW"),
            variables=inputs.integer("VARIABLES"),
            points=self.points and self.points.vertices(self.image.crs, job),
            dsm=open_heights(self.dsm, inputs, job),
            dsm_weight=inputs.number("DSM_WEIGHT"),
            quality=inputs.flag("QUALITY") and outputs.wanted("OUTPUT"),
        )
        bands = raster.data_bands(inputs.integers("BANDS"))
        settings.check(len(bands))
        with job.step(0.12, tr("Reading the image")):
            pixels = self.area.load(raster, bands, job, settings.series)
        with job.step(0.5 if outputs.wanted("OUTPUT") else 0.75):
            found = slic(pixels, settings, job, partial(check_polygon_memory, outputs, job, pixels))
        extra = []
        if found.seed_ids is not None:
            extra.append(Column("seed_id", tr("Seed point"), int, found.seed_ids))
        if found.quality is not None:
            inhomogeneity, isolation = found.quality
            extra.append(Column("inhomogeneity", tr("Inhomogeneity δ"), float, inhomogeneity))
            extra.append(Column("isolation", tr("Isolation from neighbours"), float, isolation))
        write_segments(
            found.segments, self.image.crs, inputs.number("SIMPLIFY"), outputs, job, extra
        )
