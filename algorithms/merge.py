"""Merging segments into objects."""

from __future__ import annotations

from contextlib import ExitStack
from typing import TYPE_CHECKING, Callable

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterMapLayer,
    QgsProcessingParameterRasterLayer,
)

from ..core.job import Job
from ..core.text import tr
from .shared.area import Area, add_area, add_bands
from .shared.base import Algorithm
from .shared.inputs import Inputs
from .shared.outputs import Outputs
from .shared.parameters import POLYGONS, integer, number
from .shared.rasters import RasterInput
from .shared.segments import Column, add_segment_outputs, check_room, write_segments
from .shared.surfaces import add_height_unit, heights_on

if TYPE_CHECKING:
    import numpy as np

    from ..core.raster.pixels import Pixels
    from ..core.store import Span


class Merge(Algorithm):
    ID = "merge"
    GROUP = "outlines"

    def displayName(self) -> str:
        return tr("Merge segments into objects")

    def keywords(self) -> str:
        return tr("merge,join,region merging,objects,obia,segmentation,roofs,fields,roads")

    def about(self) -> list[str]:
        return [
            tr("Joins similar neighbouring segments into objects such as roofs, fields and roads."),
            tr(
                "Small, alike neighbours with a long common boundary are joined first. Set a "
                "threshold, a number of objects, or neither; with both, merging ends at whichever "
                "comes first."
            ),
        ]

    def declare(self) -> None:
        self.add(
            QgsProcessingParameterRasterLayer("INPUT", tr("Image")),
            tr("The raster by whose values the segments are compared."),
        )
        kinds = [POLYGONS, QgsProcessing.SourceType.TypeRaster]
        self.add(
            QgsProcessingParameterMapLayer("SEGMENTS", tr("Segments"), types=kinds),
            tr(
                "Polygons or a label raster, from any tool and in any CRS. They are laid on the "
                "image's pixels, and each connected part counts as a segment."
            ),
        )
        self.add(
            number("THRESHOLD", tr("Threshold (estimated if not set)"), None),
            tr(
                "Neighbours are joined while their means differ by no more than this: in CIELAB "
                "for red, green and blue, otherwise in the raster's units. The log shows the "
                "estimate; raise it for larger objects."
            ),
        )
        self.add(
            integer("COUNT", tr("Number of objects"), None, 1),
            tr("Merging ends when this many objects are left."),
        )
        self.add(
            number("MIN_AREA", tr("Minimum area (m²)"), 0, decimals=2),
            tr("Smaller objects join a neighbour, whatever the threshold."),
        )
        add_bands(self, advanced=True)
        self.add(
            QgsProcessingParameterRasterLayer("DSM", tr("Surface model (DSM)"), None, True),
            tr("Heights, as one more band. Any resolution, extent and CRS will do."),
            advanced=True,
        )
        add_height_unit(self)
        add_area(self)
        add_segment_outputs(self, tr("Objects"))

    def resolve(self, inputs: Inputs) -> None:
        self.image = inputs.raster("INPUT")
        self.segments = inputs.raster_or_vector("SEGMENTS")
        self.area = Area(inputs, self.image.crs)
        self.dsm = inputs.optional_raster("DSM")

    def execute(self, inputs: Inputs, outputs: Outputs, job: Job) -> None:
        from ..core.distances.compiling import metric_of
        from ..core.engine.features import image_features
        from ..core.engine.heights import with_heights
        from ..core.merging.objects import Goal, merge_regions
        from ..core.merging.regions import find_regions

        count = inputs.integer("COUNT") if inputs.given("COUNT") else None
        goal = Goal(inputs.optional_number("THRESHOLD"), count, inputs.number("MIN_AREA"))
        with job.step(0.1, tr("Reading the image")):
            pixels = self.area.load(self.image.open_image(job), inputs.integers("BANDS"), job)
        check_room(outputs, job, pixels, 1)
        with job.step(0.25, tr("Reading the segments")):
            read = self._read_segments(pixels, job)
        with job.step(0.15):
            regions = find_regions(read, (pixels.grid.height, pixels.grid.width), job)
        del read
        features = image_features(pixels, job)
        if self.dsm is not None:
            with job.step(0.08, tr("Reading the surface model")):
                heights = heights_on(pixels.grid, self.dsm, inputs, job)
                features = with_heights(features, heights, 1, regions.spacing, metric_of(), job)
                del heights
        with job.step(0.25, tr("Merging")):
            members = merge_regions(regions, features, goal, job)
        job.feedback.info(
            tr("{segments} segments became {objects} objects.").format(
                segments=regions.total, objects=len(members)
            )
        )
        if count and count != len(members) and goal.threshold is None:
            job.feedback.warn(
                tr(
                    "There are {found} objects, not {count}. Segments are never split, only "
                    "neighbours are joined, and the minimum area comes first."
                ).format(found=len(members), count=count)
            )
        labels = regions.labels
        del regions, features
        check_room(outputs, job, pixels, len(members))
        extra = [Column("segments", tr("Number of segments"), int, members)]
        with job.step(1):
            write_segments(labels, len(members), pixels, self.image.crs, outputs, job, extra)

    def _read_segments(self, pixels: Pixels, job: Job) -> Callable[[Span], np.ndarray]:
        """Rows of the segments on the image's pixels, with 0 where there is none."""
        import numpy as np

        from ..core.accuracy.labelling import Labelled, raster_labels
        from ..core.merging.spool import spooled
        from ..core.raster.aligning import burn

        if isinstance(self.segments, RasterInput):
            found = raster_labels(self.segments.open(job), pixels.grid, job)
            given = Labelled(found.labels, found.states)
        else:
            shapes = self.segments.shapes(self.image.crs, job, repair=False)
            with ExitStack() as stack:
                with job.step(0.3):
                    wkb = (shape.asWkb().data() for _, shape in shapes)
                    waiting = stack.enter_context(spooled(wkb, job))
                with job.step(0.7):
                    given = Labelled(burn(waiting, pixels.grid, job, range(1, len(waiting) + 1)))

        def read(span: Span) -> np.ndarray:
            values = given.labels.read(*span)
            if given.states is not None:
                # In a raster, 0 is a label like any other unless it is nodata.
                values = np.where(given.known(span), values.astype(np.int64) + (1 << 32), 0)
            return values if pixels.valid is None else values * pixels.valid.read(*span)

        return read
