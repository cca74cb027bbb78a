"""This algorithm finds objects, such as fields and roofs, by merging the segments of an image.

The segments are given, or made as superpixels. ``core.objects`` merges neighbours in the order of
their boundary probability, which a small trained network estimates.
"""

from __future__ import annotations

from ..core.runtime import Job, tr
from .base import Algorithm, Inputs, Outputs
from .base.parameters import integer, number, raster_input
from .options.area import AreaOptions, add_area, add_bands
from .options.classes import read_segments, segments_parameter
from .options.distances import add_distance, read_distance
from .options.edges import add_edges
from .options.heights import add_height_unit, open_heights
from .options.segments import add_segment_outputs
from .options.sizing import add_size_unit, read_size
from .writing.columns import Column
from .writing.segments import check_polygon_memory, write_segments


class MergeAlgorithm(Algorithm):
    """Implements ``geoslic:merge``."""

    ID = "merge"
    GROUP = "outlines"
    GUIDE = "objects"

    def displayName(self) -> str:
        return tr("Find objects in an image")

    def keywords(self) -> str:
        return tr("merge,join,region merging,objects,obia,segmentation,roofs,fields,roads")

    def about(self) -> list[str]:
        return [
            tr("Finds whole objects, such as fields, roofs and roads. An image is enough."),
            tr(
                "Neighbouring segments are merged, the least likely boundary first, based on "
                "edges, thin lines, colour, texture, shape and heights. Merging ends at the scale, "
                "the number of objects or the threshold, whichever comes first. With none of them, "
                "the scale is estimated."
            ),
            tr("Boundaries are rated by a small trained neural network that comes with GeoSLIC."),
        ]

    def declare(self) -> None:
        self.add(
            raster_input("INPUT", tr("Image")),
            tr("The raster in which to find objects."),
        )
        self.add(
            segments_parameter(tr("Segments (made if not set)"), optional=True),
            tr(
                "Polygons or a label raster, from any tool and in any CRS. They are laid on the "
                "image's pixels, and each connected part counts as a segment."
            ),
        )
        self.add(
            raster_input("DSM", tr("Surface model (DSM)"), optional=True),
            tr("Heights, so that walls separate objects. Any resolution, extent and CRS will do."),
        )
        self.add(
            number("SIZE", tr("Superpixel size (estimated if not set)"), None, decimals=2),
            tr(
                "Used if there are no segments. Choose about a third of the width of the smallest "
                "objects. The estimate suits roofs on fine images and fields on coarse ones."
            ),
        )
        add_size_unit(self, 0)
        unit = self.parameterDefinition("SIZE_UNIT")
        # Optional, since saved models lack it.
        unit.setFlags(unit.flags() | unit.Flag.FlagOptional)
        self.add(
            number("SCALE", tr("Scale, 0 to 1 (estimated if not set)"), None, 0, 1, decimals=2),
            tr(
                "Boundaries with a lower probability are removed. The log shows the estimate; "
                "raise it by 0.1 for larger objects, or lower it for smaller ones."
            ),
        )
        self.add(
            integer("COUNT", tr("Number of objects"), None, 1),
            tr("Merging ends when this many objects are left."),
        )
        self.add(
            number("MIN_AREA", tr("Minimum area (m²)"), 0, decimals=2),
            tr("Smaller objects join a neighbour, whatever the scale or threshold."),
        )
        self.add_advanced(
            number("THRESHOLD", tr("Threshold"), None),
            tr(
                "Neighbours are joined while their means differ by no more than this: in CIELAB "
                "for red, green and blue, otherwise in the raster's units. Heights count as one "
                "more band. Without a scale or an edge raster, the means alone decide."
            ),
        )
        self._add_distance()
        add_bands(self, advanced=True)
        add_edges(self)
        add_height_unit(self)
        add_area(self)
        add_segment_outputs(self, tr("Objects"))

    def _add_distance(self) -> None:
        """Add the distance parameters as advanced options, with help that applies to merging."""
        add_distance(self)
        self.removeParameter("CENTRE")
        for name in ("DISTANCE", "CUSTOM_DISTANCE", "VARIABLES"):
            each = self.parameterDefinition(name)
            # Optional, since saved models lack them.
            each.setFlags(each.flags() | each.Flag.FlagOptional | each.Flag.FlagAdvanced)
        self.parameterDefinition("DISTANCE").setHelp(
            tr(
                "For regions of land-cover patterns choose Jensen-Shannon, and for time series "
                "dynamic time warping. Unless it is Euclidean, only the means are compared, up to "
                "the threshold or the number of objects, which is estimated if neither is set."
            )
        )
        self.parameterDefinition("VARIABLES").setHelp(
            tr("For 12 temperatures followed by 12 rainfalls, enter 2.")
        )

    def resolve(self, inputs: Inputs) -> None:
        self.image = inputs.raster("INPUT")
        self.segments = read_segments(inputs, self.image) if inputs.given("SEGMENTS") else None
        self.area = AreaOptions(inputs, self.image.crs)
        self.dsm = inputs.optional_raster("DSM")
        self.edges = inputs.optional_raster("EDGES")

    def execute(self, inputs: Inputs, outputs: Outputs, job: Job) -> None:
        from ..core.objects.measures import DistanceMeasure
        from ..core.objects.merging import MergeSettings, merge

        variables = inputs.optional_integer("VARIABLES") or 1
        window = inputs.optional_integer("DTW_WINDOW")
        measure = DistanceMeasure(read_distance(inputs), window, variables)
        settings = MergeSettings(
            inputs.optional_number("THRESHOLD"),
            inputs.optional_integer("COUNT"),
            inputs.number("MIN_AREA"),
            open_heights(self.dsm, inputs, job),
            inputs.optional_number("SCALE"),
            read_size(inputs) if inputs.given("SIZE") else None,
            None if self.edges is None else self.edges.open(job),
            None if measure.distance.function == "squared_euclidean" else measure,
        )
        if self.segments is not None and settings.size is not None:
            job.feedback.warn(tr("The superpixel size is not used, since segments are given."))
        with job.step(0.1, tr("Reading the image")):
            raster, series = self.image.open_image(job), variables if measure.is_series else 1
            pixels = self.area.load(raster, inputs.integers("BANDS"), job, series)
        check_polygon_memory(outputs, job, pixels, 1)
        given = None
        if self.segments is not None:
            with job.step(0.15, tr("Reading the segments")):
                given = self.segments.division(pixels, job, keep_features=False).labels
        with job.step(0.7 if given is None else 0.55):
            objects, members = merge(pixels, given, settings, job)
        check_polygon_memory(outputs, job, pixels, objects.total)
        extra = [Column("segments", tr("Number of segments"), int, members)]
        write_segments(objects, self.image.crs, inputs.number("SIMPLIFY"), outputs, job, extra)
