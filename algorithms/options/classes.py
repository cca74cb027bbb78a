"""This module has the parameters that ``describe``, ``classify`` and ``cluster`` share."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any

from qgis.core import QgsPalettedRasterRenderer, QgsProcessing, QgsProcessingParameterMapLayer

from ...core.raster.pixels import Pixels
from ...core.runtime import Job, tr
from ..base import Algorithm, Inputs, Outputs
from ..base.parameters import POLYGONS, choice, number, raster_output, report
from ..reading.rasters import RasterInput
from ..reading.segments import SegmentsInput
from ..writing.segments import check_memory_layer
from .area import AreaOptions

if TYPE_CHECKING:
    from ...core.labels.segment_set import SegmentSet

_AUTOMATIC, _MEASUREMENTS, _CLASSES = range(3)
_FEATURE_BYTES = 1800  # a rough size of one polygon in a memory layer, chosen empirically


def segments_parameter(label: str, optional: bool = False, name: str = "SEGMENTS") -> Any:
    """Return a parameter that takes polygons or a label raster."""
    kinds = [POLYGONS, QgsProcessing.SourceType.TypeRaster]
    return QgsProcessingParameterMapLayer(name, label, optional=optional, types=kinds)


def add_optional_segments(algorithm: Algorithm) -> None:
    """Add SEGMENTS, and the SIZE of the superpixels that are made without it."""
    algorithm.add(
        segments_parameter(tr("Segments (made if not set)"), optional=True),
        tr("Polygons or a label raster, from any tool and in any CRS. Their fields are kept."),
    )
    algorithm.add(
        number("SIZE", tr("Segment size (pixels)"), None, 1, decimals=1),
        tr(
            "Used if no segments are given. If not set, it is 12, or less for coarse images. The "
            "narrowest objects to be mapped should be at least half as wide."
        ),
    )


def add_map_outputs(algorithm: Algorithm, title: str, about_report: str) -> None:
    """Add the class raster and the report. ``about_report`` is the report's help."""
    algorithm.add(
        raster_output("OUTPUT_CLASSES", title),
        tr("The same map on the image's pixels, as whole numbers."),
    )
    algorithm.add(report(), about_report)


def read_segments(inputs: Inputs, image: RasterInput) -> SegmentsInput:
    """Return the layer given as SEGMENTS, to be read in the image's CRS."""
    return SegmentsInput(inputs.raster_or_vector("SEGMENTS"), image.crs, inputs.context)


def get_segments(
    given: SegmentsInput | None,
    pixels: Pixels,
    inputs: Inputs,
    outputs: Outputs,
    job: Job,
    **settings: Any,
) -> SegmentSet:
    """Return the ``given`` segments on the image's pixels, or else new superpixels.

    ``settings`` are fields of ``SlicSettings``.
    """
    from ...core.classes.segmenting import default_segments

    expect = partial(check_output, outputs, job)
    if given is None:
        return default_segments(pixels, inputs.optional_positive("SIZE"), job, expect, **settings)
    if inputs.given("SIZE"):
        job.feedback.warn(tr("The superpixel size is not used, since segments are given."))
    with job.step(1, tr("Reading the segments")):
        division = given.division(pixels, job)
    expect(division.total)
    return division


def check_output(outputs: Outputs, job: Job, count: int, fields: int = 0) -> None:
    """Check that ``count`` polygons fit into memory, if OUTPUT is a temporary layer."""
    if outputs.in_memory("OUTPUT"):
        check_memory_layer(count, _FEATURE_BYTES + 32 * fields, job)


def add_values(algorithm: Algorithm) -> None:
    """Add VALUES, which states whether the raster holds measurements or classes."""
    algorithm.add_advanced(
        choice(
            "VALUES", tr("The values are"), [tr("Automatic"), tr("Measurements"), tr("Classes")]
        ),
        tr(
            "For classes, the share of each class in a segment is used. Automatic recognises "
            "classes by a colour palette, or by a few whole numbers that form patches."
        ),
    )


class ValuesInput:
    """Reads INPUT and VALUES for a raster of measurements or classes. Create it in ``resolve``.

    After ``load``, ``classes`` and ``measurements`` state what the values may be; both can be true.
    ``legend`` has the class names of the layer's style, by value.
    """

    def __init__(self, inputs: Inputs) -> None:
        self.layer, self._inputs = inputs.raster("INPUT"), inputs
        self._area = AreaOptions(inputs, self.layer.crs)
        arguments = inputs.parameters, "INPUT", inputs.context
        renderer = inputs.algorithm.parameterAsRasterLayer(*arguments).renderer()
        paletted = isinstance(renderer, QgsPalettedRasterRenderer)
        self.legend = {each.value: each.label for each in renderer.classes()} if paletted else {}
        self.classes, self.measurements = False, True

    def load(self, job: Job, series: int = 1, by_band: bool = False) -> list[Pixels]:
        """Return the image. With ``by_band``, bands that differ in their gaps come separately."""
        from ...core.classes.bands import load_band_groups
        from ...core.raster.images import load_image

        kind, raster = self._inputs.choice("VALUES"), self.layer.open(job)
        palette = any(band.colour == "palette" for band in raster.bands)
        raster = raster if palette else self.layer.open_image(job)
        self.raster, bands = raster, self._inputs.integers("BANDS")
        known = kind == _CLASSES or (kind == _AUTOMATIC and palette)
        bands = (bands[:1] or [1]) if known else bands
        given = raster, job, *self._area.load_arguments(raster, bands, job, series, True)
        with job.step(1):
            groups = load_band_groups(*given) if by_band else [load_image(*given)]
        found = len(groups) == 1 and (groups[0].traits.classes or self._is_styled(groups[0]))
        self.classes = known or (kind == _AUTOMATIC and found)
        # A palette may also colour percentages, so only the user can rule out measurements.
        self.measurements = kind != _CLASSES
        return groups

    def _is_styled(self, pixels: Pixels) -> bool:
        """Return whether the layer is one integer band that is styled as a few classes."""
        few = 0 < len(self.legend) <= 48 and len(pixels.bands) == 1
        return few and pixels.raw.dtype.kind != "f" and pixels.scales[0] == 1
