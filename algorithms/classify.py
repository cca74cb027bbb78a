"""This algorithm classifies the segments of an image from example points or polygons.

``core.classes`` computes features of each segment, trains a classifier on the segments under the
examples, and estimates its accuracy.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsGeometry,
    QgsMarkerSymbol,
    QgsPointXY,
    QgsProcessingParameterField,
    QgsSingleSymbolRenderer,
    QgsWkbTypes,
)

from ..core.raster.grid import Grid
from ..core.runtime import Job, tr
from .base import Algorithm, Inputs, Outputs
from .base.figures import declare_figures, report_figures
from .base.parameters import POINTS, POLYGONS, features_output, raster_input, vector_input
from .options.area import AreaOptions, add_area, add_bands
from .options.classes import add_map_outputs, add_optional_segments, get_segments, read_segments
from .options.heights import add_height_unit, open_heights
from .reading.examples import ExamplesInput
from .writing.classes import LookupColumn, write_map
from .writing.columns import Column, rows_of

if TYPE_CHECKING:
    from ..core.classes.classifying import Classification


class ClassifyAlgorithm(Algorithm):
    """Implements ``geoslic:classify``."""

    ID = "classify"
    GROUP = "classes"
    GUIDE = "classify"
    EXTRAS = ("sklearn",)

    def displayName(self) -> str:
        return tr("Classify from examples")

    def keywords(self) -> str:
        return tr("classification,supervised,land cover,training,random forest,obia,map")

    def about(self) -> list[str]:
        return [
            tr("Makes a map of classes from an image and a few example points or polygons."),
            tr(
                "Mark 20 to 30 examples of each class, all over the image. The tool learns from "
                "each segment's colour, texture and surroundings. Then add examples at the "
                "doubtful places, and run it again. It needs scikit-learn, and offers to install "
                "it the first time."
            ),
        ]

    def declare(self) -> None:
        self.add(raster_input("INPUT", tr("Image")), tr("The raster to classify."))
        self.add(
            vector_input("EXAMPLES", tr("Examples"), [POINTS, POLYGONS]),
            tr(
                "A point stands for its segment, and a polygon for those that it mostly covers. "
                "If the layer is styled by class, the map takes its colours and names."
            ),
        )
        self.add(
            QgsProcessingParameterField(
                "CLASS_FIELD", tr("Class field"), None, "EXAMPLES", optional=True
            ),
            tr("Text or numbers. If not set, it is the field named class, or the only one."),
        )
        self.add(
            raster_input("DSM", tr("Surface model (DSM)"), optional=True),
            tr("Heights separate roofs from roads, and trees from grass. Any CRS will do."),
        )
        add_optional_segments(self)
        self.add_advanced(
            vector_input("VALIDATION", tr("Validation layer"), [POINTS, POLYGONS], optional=True),
            tr(
                "Other places of known class, on which the accuracy is measured. Without them, it "
                "is estimated by spatial cross-validation on the examples."
            ),
        )
        self.add_advanced(
            QgsProcessingParameterField(
                "VALIDATION_FIELD",
                tr("Class field for validation"),
                None,
                "VALIDATION",
                optional=True,
            ),
            tr("If not set, it has the name of the examples' field."),
        )
        add_bands(self, advanced=True)
        add_height_unit(self)
        add_area(self)
        self.add(
            features_output("OUTPUT", tr("Classified segments"), POLYGONS),
            tr(
                "Each segment with its class, the share of the votes for it (confidence), and the "
                "class that came second."
            ),
        )
        self.add(
            features_output("OUTPUT_DOUBTS", tr("Doubtful places"), POINTS),
            tr("About 30 points, all over the image, where another example would help most."),
        )
        about = tr(
            "The accuracy with a confusion matrix, the areas, and the features that mattered."
        )
        add_map_outputs(self, tr("Class raster"), about)
        declare_figures(self, _figures())

    def resolve(self, inputs: Inputs) -> None:
        self.image = inputs.raster("INPUT")
        self.area = AreaOptions(inputs, self.image.crs)
        self.examples = ExamplesInput(
            inputs.vector("EXAMPLES"), inputs.text("CLASS_FIELD"), inputs.label("CLASS_FIELD")
        )
        self.validation = None
        if (layer := inputs.optional_vector("VALIDATION")) is not None:
            field = inputs.text("VALIDATION_FIELD") or self.examples.field
            self.validation = ExamplesInput(layer, field, inputs.label("VALIDATION_FIELD"))
        self.segments = read_segments(inputs, self.image) if inputs.given("SEGMENTS") else None
        self.dsm = inputs.optional_raster("DSM")

    def copied_fields(self) -> dict[str, str]:
        return {"SEGMENTS": "", "EXAMPLES": self.examples.field}

    def execute(self, inputs: Inputs, outputs: Outputs, job: Job) -> dict[str, Any]:
        from ..core.classes.classifying import ClassifySettings, check_examples, classify
        from ..core.classes.reports import classify_report

        crs, raster = self.image.crs, self.image.open_image(job)
        with job.step(0.005):
            examples = self.examples.read(crs, job)
        with job.step(0.005):
            validation = self.validation.read(crs, job) if self.validation else None
        check_examples(examples, self.area.grid_of(raster))
        dsm = open_heights(self.dsm, inputs, job)
        with job.step(0.03, tr("Reading the image")):
            pixels = self.area.load(raster, inputs.integers("BANDS"), job)
        with job.step(0.2):
            division = get_segments(self.segments, pixels, inputs, outputs, job, dsm=dsm)
        with job.step(0.5 if outputs.wanted("OUTPUT") else 0.72):
            settings = ClassifySettings(examples, self.examples.styles, validation, dsm)
            found = classify(pixels, division, settings, job)
        if outputs.wanted("OUTPUT_HTML"):
            outputs.html("OUTPUT_HTML", classify_report(found, division.labels, self._settings()))
        columns, place = _columns(found), (pixels.grid, crs)
        if outputs.wanted("OUTPUT_DOUBTS"):
            self._write_uncertain(found, columns[:-1], pixels.grid, outputs)
        write_map(
            division, self.segments, place, found.legend, found.classes, columns, outputs, job
        )
        return report_figures({"accuracy": found.check.accuracy}, _figures(), job)

    def _write_uncertain(
        self, found: Classification, columns: list[Column], grid: Grid, outputs: Outputs
    ) -> None:
        """Write a point in each segment where another example would help most."""
        crs = self.image.crs if grid.crs else QgsCoordinateReferenceSystem()
        fields = [column.field for column in columns]
        sink = outputs.sink("OUTPUT_DOUBTS", fields, QgsWkbTypes.Type.Point, crs, _uncertain_style)
        places = zip(*grid.to_map(*found.points[found.uncertain].astype(float).T))
        points = (QgsGeometry.fromPointXY(QgsPointXY(x, y)) for x, y in places)
        sink.write(points, rows_of(columns, found.uncertain))

    def _settings(self) -> list[tuple[str, str]]:
        """Return the (label, value) rows that name the inputs in the report."""
        layers: dict[str, Any] = {
            tr("Image"): self.image,
            tr("Examples"): self.examples.layer,
            tr("Surface model (DSM)"): self.dsm,
            tr("Segments"): self.segments,
            tr("Validation layer"): self.validation and self.validation.layer,
        }
        rows = [(label, layer.name) for label, layer in layers.items() if layer is not None]
        return [*rows, (tr("Class field"), self.examples.field)]


def _figures() -> dict[str, str]:
    return {"accuracy": tr("Overall accuracy")}


def _columns(found: Classification) -> list[Column]:
    values = [entry.value for entry in found.legend]
    kind = type(values[0])
    return [
        Column("class", tr("Class"), kind, LookupColumn(values, found.classes)),
        Column("confidence", tr("Confidence"), float, found.confidences),
        Column("second", tr("Second choice"), kind, LookupColumn(values, found.second_classes)),
        Column("class_m2", tr("Classified area (m²)"), float, found.areas),
    ]


def _uncertain_style(layer: Any) -> None:
    marker = {"name": "diamond", "color": "#ffffff", "outline_color": "#000000", "size": "3.4"}
    symbol = QgsMarkerSymbol.createSimple({**marker, "outline_width": "0.4"})
    layer.setRenderer(QgsSingleSymbolRenderer(symbol))
