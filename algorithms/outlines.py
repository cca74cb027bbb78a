"""This algorithm writes the boundaries between superpixels as lines, each with a strength.

The lines serve for digitizing and snapping (after Crommelinck et al. 2017). ``core.objects``
computes the strength, from 0 to 1.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsCoordinateReferenceSystem, QgsProcessingParameterFeatureSink, QgsWkbTypes

from ..core.runtime import Job, tr
from .base import Algorithm, Inputs, Outputs
from .base.parameters import LINES, metres, number, raster_input
from .options.area import AreaOptions, add_area, add_bands
from .options.edges import add_edges
from .options.heights import add_height_unit, open_heights
from .options.segments import add_label_output
from .options.sizing import add_compactness, add_size, read_size
from .writing.columns import Column, rows_of
from .writing.grading import Grade, graded_style
from .writing.segments import check_memory_layer, write_labels

if TYPE_CHECKING:
    from ..core.objects.ranked_outlines import OutlineBatch

# The colour and width (mm) of each strength class, from faint and thin to warm and wide.
_LINE_STYLES = [
    ("#30ffffff", 0.1),
    ("#80ffffff", 0.14),
    ("#ffe600", 0.28),
    ("#ff8c00", 0.38),
    ("#ff1f8f", 0.5),
]
# The upper strength of each class, chosen empirically.
_GRADES, _GRADES_WITH_DSM = (0.2, 0.45, 0.55, 0.7, 1), (0.1, 0.2, 0.35, 0.5, 1)
# Rough figures for the size of a memory layer, chosen empirically.
_LINES_PER_SEGMENT, _BYTES_PER_LINE = 3.5, 450


class OutlinesAlgorithm(Algorithm):
    """Implements ``geoslic:outlines``."""

    ID = "outlines"
    GROUP = "outlines"

    def displayName(self) -> str:
        return tr("Outlines for digitizing")

    def keywords(self) -> str:
        return tr("outlines,edges,boundaries,contours,cadastre,parcels,digitize,trace,uav,drone")

    def about(self) -> list[str]:
        return [
            tr("Finds the edges in an image as a network of lines, each with a strength."),
            tr(
                "Each edge is one line from junction to junction, ready for snapping, the Trace "
                "tool and 'Snap to edges or outlines'. Strength runs from 0 to 1, and is high for "
                "sharp, straight edges between large areas that differ."
            ),
            tr("Boundaries are rated by a small trained neural network that comes with GeoSLIC."),
        ]

    def declare(self) -> None:
        self.add(raster_input("INPUT", tr("Image")), tr("An orthoimage with any number of bands."))
        self.add(
            raster_input("DSM", tr("Surface model (DSM)"), optional=True),
            tr(
                "Heights, in any resolution and CRS. Walls then rank above shadows and "
                "other edges on flat ground, which stay under 0.35."
            ),
        )
        add_size(self)
        self.add(
            number("MIN_STRENGTH", tr("Minimum strength"), 0, 0, 1, decimals=2),
            tr("Weaker lines are left out. At 0 the network has no gaps, which suits tracing."),
        )
        self.add(
            metres("SIMPLIFY", tr("Simplification (1.5 pixels if not set)"), None),
            tr(
                "How far a line may depart from the pixel edges. Lines never cross, and junctions "
                "stay. 0 keeps the staircases."
            ),
        )
        add_bands(self, advanced=True)
        add_compactness(self, advanced=True)
        add_edges(self)
        add_height_unit(self)
        add_area(self)
        self.add(
            QgsProcessingParameterFeatureSink("OUTPUT", tr("Outlines"), LINES),
            tr(
                "Lines with their strength, the labels of the superpixels to their left and right "
                "(0 for none), and with a surface model the height step."
            ),
        )
        add_label_output(self)

    def resolve(self, inputs: Inputs) -> None:
        self.image = inputs.raster("INPUT")
        self.area = AreaOptions(inputs, self.image.crs)
        self.dsm = inputs.optional_raster("DSM")
        self.edges = inputs.optional_raster("EDGES")

    def execute(self, inputs: Inputs, outputs: Outputs, job: Job) -> None:
        from ..core.objects.ranked_outlines import OutlineSettings, outlines

        least = inputs.number("MIN_STRENGTH")
        settings = OutlineSettings(
            read_size(inputs),
            inputs.optional_positive("COMPACTNESS"),
            inputs.optional_number("SIMPLIFY"),
            least,
            open_heights(self.dsm, inputs, job),
            None if self.edges is None else self.edges.open(job),
        )

        def expect(count: int) -> None:
            if outputs.in_memory("OUTPUT"):
                lines = round(_LINES_PER_SEGMENT * count * (1 - least) ** 2)
                check_memory_layer(lines, _BYTES_PER_LINE, job)

        with job.step(0.08, tr("Reading the image")):
            pixels = self.area.load(self.image.open_image(job), inputs.integers("BANDS"), job)
        with job.step(0.35):
            segments, batches = outlines(pixels, settings, job, expect)
        write_labels(segments, outputs, job, 0.04)
        if not outputs.wanted("OUTPUT"):
            return
        crs = self.image.crs if pixels.grid.crs else QgsCoordinateReferenceSystem()
        fields = [column.field for column in self._columns()]
        bounds = _GRADES if self.dsm is None else _GRADES_WITH_DSM
        grades = [Grade(upper, *line) for upper, line in zip(bounds, _LINE_STYLES)]
        style = graded_style("strength", grades)
        sink = outputs.sink("OUTPUT", fields, QgsWkbTypes.Type.LineString, crs, style, plain=True)
        with job.step(1):
            for batch in batches:
                sink.write(batch.wkb, rows_of(self._columns(batch), slice(None)))
        if not sink.count:
            job.feedback.warn(
                tr("No line is as strong as {least:g}. Lower the minimum strength.").format(
                    least=least
                )
            )

    def _columns(self, batch: OutlineBatch | None = None) -> list[Column]:
        """Return the output columns. Without a batch, they only define the fields."""
        columns = [
            Column("strength", "", float, batch and batch.strength),
            Column("left_id", tr("Label on the left"), int, batch and batch.left),
            Column("right_id", tr("Label on the right"), int, batch and batch.right),
            Column("step_m", tr("Height step (m)"), float, batch and batch.steps),
        ]
        return columns[:3] if self.dsm is None else columns
