"""This algorithm measures how well outlines follow reference boundaries.

It reads both layers as lines in a local metric plane, and ``core.accuracy.lines`` compares them by
buffering (Crommelinck et al. 2017).
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Callable

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsCoordinateReferenceSystem,
    QgsLineSymbol,
    QgsRendererCategory,
    QgsWkbTypes,
)

from ..core.accuracy.names import cell_counts, line_lengths, line_measures
from ..core.runtime import Job, tr
from .base import Algorithm, Inputs, Outputs
from .base.figures import declare_figures, report_figures
from .base.parameters import LINES, POLYGONS, features_output, metres, report, vector_input
from .options.reference import declare_area, declare_reference, layer_names
from .reading.plainfiles import PlainFile
from .writing.columns import make_field

if TYPE_CHECKING:
    from ..core.accuracy.lines.buffering import ClassifiedLines

# A temporary layer of more vertices than this would take hundreds of megabytes.
_MAX_EXACT_VERTICES = 5_000_000


class BoundaryAccuracyAlgorithm(Algorithm):
    """Implements ``geoslic:boundaryaccuracy``."""

    ID = "boundaryaccuracy"
    GROUP = "accuracy"

    def displayName(self) -> str:
        return tr("Boundary accuracy")

    def about(self) -> list[str]:
        return [
            tr(
                "Measures how well outlines follow reference boundaries, and shows where they fail."
            ),
            tr(
                "The errors of omission and commission follow Crommelinck et al. (2017): the "
                "outlines are clipped to the surroundings of the reference, and both are buffered "
                "and compared cell by cell. Completeness, correctness and quality are shares of "
                "length within the buffer, without the clip."
            ),
            tr(
                "An edge shared by two polygons counts once. Lengths are metres on the ground in "
                "any CRS."
            ),
        ]

    def keywords(self) -> str:
        return tr("accuracy,omission,commission,completeness,correctness,buffer,validate,cadastre")

    def declare(self) -> None:
        self.add(
            vector_input("INPUT", tr("Outlines"), [LINES, POLYGONS]),
            tr("The lines or polygons to assess, from any source."),
        )
        declare_reference(self)
        self.add(
            metres("BUFFER", tr("Buffer"), 0.1),
            tr(
                "How far an outline may lie from the reference. The default suits pixels of about "
                "5 cm; take one or two pixels for coarser images."
            ),
        )
        self.add(
            metres("CLIP", tr("Clip distance"), 0.3),
            tr(
                "Omission and commission ignore outlines farther than this from the reference. "
                "Keep it at three times the buffer."
            ),
        )
        self.add(
            metres("CELL_SIZE", tr("Cell size"), 0.05),
            tr(
                "The cells that omission and commission are counted in. Keep it at half the buffer."
            ),
        )
        declare_area(self)
        self.add(
            features_output("OUTPUT", tr("Matched, missed and false lines"), LINES),
            tr(
                "Outlines within the buffer of the reference (matched), the other outlines "
                "(false), and the reference that has no outline within the buffer (missed)."
            )
            + " "
            + _compact_note(),
        )
        self.add(report(), tr("All figures, with a curve of completeness against buffer width."))
        declare_figures(self, _labels())

    def resolve(self, inputs: Inputs) -> None:
        self._outlines = inputs.vector("INPUT")
        self._file = PlainFile.of(self._outlines.layer)
        self._reference = inputs.vector("REFERENCE")
        self._area = inputs.optional_vector("AREA")

    def execute(self, inputs: Inputs, outputs: Outputs, job: Job) -> dict[str, Any]:
        from ..core.accuracy.lines.assessment import LineSettings, assess_lines
        from ..core.accuracy.lines.buffering import BufferProtocol
        from ..core.accuracy.lines.report import boundary_report
        from .reading import boundaries

        distances = map(inputs.positive, ("BUFFER", "CLIP", "CELL_SIZE"))
        protocol = BufferProtocol(*distances).checked(job)
        crs = self._working_crs(job)
        with job.step(0.05, tr("Reading the reference")):
            plane = boundaries.plane_for(self._reference, self._outlines, crs, job)
            reference = boundaries.read_lines(self._reference, crs, plane, job)
            area = None
            if self._area is not None:
                region = boundaries.read_region(self._area, crs, plane, job)
                area = boundaries.to_evaluation_area(region, plane, job)
        with job.step(0.4, tr("Reading the outlines")):
            outlines = None if self._file is None else self._file.lines(plane, job)
            outlines = outlines or boundaries.read_lines(self._outlines, crs, plane, job)
        compact = outputs.in_memory("OUTPUT") and outlines.vertices > _MAX_EXACT_VERTICES
        if compact:
            job.feedback.info(_compact_note())
        receive = _piece_writer(outputs, crs, compact) if outputs.wanted("OUTPUT") else None
        reported = outputs.wanted("OUTPUT_HTML")
        names = self._outlines.name, self._reference.name
        settings = LineSettings(protocol, area, names, reported, compact, receive)
        with job.step(0.55, tr("Measuring")):
            result, notes = assess_lines(outlines, reference, settings, job)
        if reported:
            layers = layer_names(inputs, self._outlines, self._reference, self._area)
            outputs.html("OUTPUT_HTML", boundary_report(result, protocol, layers, notes))
        return report_figures({key: getattr(result, key) for key in _labels()}, _labels(), job)

    def _working_crs(self, job: Job) -> QgsCoordinateReferenceSystem:
        """Return the CRS of the outlines, or else of the reference. Warn of a layer without one."""
        for layer in (self._outlines, self._reference):
            if not layer.crs.isValid():
                job.feedback.warn(
                    tr(
                        "'{name}' has no CRS. It is taken to have that of the other layer, or "
                        "else to be in metres."
                    ).format(name=layer.name)
                )
        return (self._outlines if self._outlines.crs.isValid() else self._reference).gathered(job)


def _labels() -> dict[str, str]:
    return {**line_measures(), **cell_counts(), **line_lengths()}


def _compact_note() -> str:
    return tr(
        "In a very large temporary layer, false lines are grouped and simplified by up to half the "
        "buffer. Lengths stay exact, and so do lines that are saved to a file."
    )


def _piece_writer(
    outputs: Outputs, crs: QgsCoordinateReferenceSystem, compact: bool
) -> Callable[[ClassifiedLines], None]:
    """Open OUTPUT, and return a function that writes matched, missed and false lines to it."""
    fields = [
        make_field("status", str, tr("Status")),
        make_field("length_m", float, tr("Length (m)")),
    ]
    kind = QgsWkbTypes.Type.MultiLineString if compact else QgsWkbTypes.Type.LineString
    sink = outputs.sink("OUTPUT", fields, kind, crs, _style)

    def write(pieces: ClassifiedLines) -> None:
        for status, lines in pieces._asdict().items():
            sink.write(lines.wkb, ((status, length) for length in lines.metres))

    return write


def _style(layer: Any) -> None:
    """Style the lines by status, missed ones on top, in colours that suit colour-blind readers."""
    styles = [
        ("missed", tr("Missed"), "#ff2fb0", 0.8, 2),
        ("matched", tr("Matched"), "#19e6ff", 0.55, 1),
        ("false", tr("False"), "#ff6a00", 0.2, 0),
    ]
    categories = []
    for status, label, colour, width, level in styles:
        symbol = QgsLineSymbol.createSimple(
            {"color": colour, "width": str(width), "capstyle": "round", "joinstyle": "round"}
        )
        symbol.symbolLayer(0).setRenderingPass(level)
        categories.append(QgsRendererCategory(status, symbol, label))
    renderer = QgsCategorizedSymbolRenderer("status", categories)
    renderer.setUsingSymbolLevels(True)
    layer.setRenderer(renderer)
