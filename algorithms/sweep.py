"""Trying superpixel settings against a reference."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingOutputBoolean,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterString,
    QgsWkbTypes,
)

from ..core.accuracy.names import label_measures, line_lengths, line_measures
from ..core.errors import UserError
from ..core.job import Job
from ..core.lists import parse_numbers
from ..core.text import tr
from .shared import boundaries
from .shared.area import add_bands
from .shared.base import Algorithm
from .shared.compat import make_field
from .shared.figures import declare_figures, or_null, report_figures
from .shared.inputs import Inputs
from .shared.outputs import Outputs
from .shared.parameters import TABLE, metres, report
from .shared.sizing import SizeUnit, add_scaling, spacing_of

if TYPE_CHECKING:
    from ..core.accuracy.buffering import Protocol
    from ..core.accuracy.sweeping import Setting, Trial, Truth
    from ..core.engine.features import Features

_USUAL_SPACINGS = (10, 20, 40, 80)
_MOST_SETTINGS = 500
# Fields of the table, and the measures that they hold.
_MEASURES = {
    "omission": "omission",
    "commission": "commission",
    "completeness": "completeness",
    "correctness": "correctness",
    "quality": "quality",
    "outline_m": "outline_length",
    "recall": "boundary_recall",
    "underseg": "undersegmentation",
    "asa": "asa",
    "density": "density",
}


class Sweep(Algorithm):
    ID = "sweep"
    GROUP = "accuracy"

    def displayName(self) -> str:
        return tr("Parameter sweep")

    def about(self) -> list[str]:
        return [
            tr("Finds the superpixel size and compactness whose outlines follow a reference best."),
            tr(
                "Each size is tried with each compactness and with SLICO, and measured as by "
                "'Boundary accuracy'. Reference outside the image is left out. In a model, the "
                "best setting can be passed on to 'SLIC superpixels'."
            ),
        ]

    def keywords(self) -> str:
        return tr("sweep,tune,optimise,calibrate,settings,scale,size,compactness,accuracy,slic")

    def declare(self) -> None:
        self.add(
            QgsProcessingParameterRasterLayer("INPUT", tr("Image")), tr("The raster to segment.")
        )
        add_bands(self, advanced=True)
        boundaries.declare_reference(self)
        self.add(
            QgsProcessingParameterString("SIZES", tr("Sizes"), optional=True),
            tr("For example 1 2.5 5 10. If it is empty, 10 to 80 pixels are tried."),
        )
        units = [tr("Pixels"), tr("Metres on the ground"), tr("Number of superpixels")]
        self.add(
            QgsProcessingParameterEnum("SIZE_UNIT", tr("Size unit"), units, False, 1),
            tr("What the size is given in. A number of superpixels is met roughly."),
        )
        self.add(
            QgsProcessingParameterString(
                "COMPACTNESS_VALUES", tr("Compactness values"), optional=True
            ),
            tr("For example 1 10 20. If it is empty, four values around the estimate are tried."),
        )
        self.add(
            QgsProcessingParameterBoolean("ADAPTIVE", tr("Also try SLICO"), True),
            tr("Adds a run with adaptive compactness for each size."),
        )
        criteria = [
            tr("Lowest omission"),
            tr("Lowest omission + commission"),
            tr("Highest quality"),
        ]
        self.add(
            QgsProcessingParameterEnum("CRITERION", tr("Best setting by"), criteria, False, 0),
            tr(
                "Omission is what a digitizer has to draw, and favours small, ragged superpixels. "
                "Commission counts against raggedness. Quality counts every false outline, and "
                "favours large superpixels."
            ),
        )
        self.add(
            metres("BUFFER", tr("Buffer"), None),
            tr(
                "How far an outline may lie from the reference. If it is not set, it is 0.1 m, "
                "or one pixel if that is more."
            ),
        )
        boundaries.declare_area(self, advanced=True)
        self.add(
            metres("CLIP", tr("Clip distance"), None),
            tr("Three times the buffer if not set."),
            True,
        )
        self.add(
            metres("CELL_SIZE", tr("Cell size"), None), tr("Half the buffer if not set."), True
        )
        add_scaling(self)
        self.add(
            QgsProcessingParameterBoolean("REFINE", tr("Refine the boundaries"), False),
            tr("Tick it if you will do so in 'SLIC superpixels'."),
            advanced=True,
        )
        self.add(
            QgsProcessingParameterFeatureSink("OUTPUT", tr("Sweep table"), TABLE, None, True, True),
            tr("A row for each setting. Recall, ASA and the like need a reference of polygons."),
        )
        self.add(report(), tr("The table, with plots of the errors against size."))
        declare_figures(self, _labels())
        self.addOutput(QgsProcessingOutputBoolean("BEST_ADAPTIVE", tr("Best setting is SLICO")))

    def resolve(self, inputs: Inputs) -> None:
        self._image = inputs.raster("INPUT")
        self._reference = inputs.vector("REFERENCE")
        self._area = inputs.optional_vector("AREA")

    def execute(self, inputs: Inputs, outputs: Outputs, job: Job) -> dict[str, Any]:
        from ..core.accuracy.sweep_report import method_name, sweep_report
        from ..core.accuracy.sweeping import Criterion, best_trial, quietly, run_trial
        from ..core.engine.features import Scaling, image_features

        sizes, values = _numbers(inputs, "SIZES"), _numbers(inputs, "COMPACTNESS_VALUES")
        unit = SizeUnit(inputs.choice("SIZE_UNIT"))
        raster = self._image.open_image(job)
        protocol = _protocol(inputs, raster.grid.resolution, job)
        with job.step(0.04, tr("Reading the image")):
            pixels = raster.load(job, inputs.integers("BANDS"))
        with job.step(0.02):
            features = image_features(pixels, job, Scaling(inputs.choice("SCALING"))).stored(job)
        del pixels
        with job.step(0.02, tr("Reading the reference")):
            truth = self._truth(features, protocol, job)
        with job.step(0.02):
            settings = _settings(sizes, unit, values, inputs.flag("ADAPTIVE"), features, job)
        size_label = (tr("Size (pixels)"), tr("Size (m)"), tr("Number of superpixels"))[unit]
        trials = []
        job.feedback.stage(tr("Measuring"))
        for setting in settings:
            with job.step(0.9 / len(settings)), quietly(job):
                trials.append(run_trial(features, setting, truth, inputs.flag("REFINE"), job))
            job.feedback.info(
                tr("Size {size:g}, {method}: omission {omission:.1f} %.").format(
                    size=setting.size,
                    method=method_name(trials[-1]),
                    omission=trials[-1].lines.omission,
                )
            )
        best = best_trial(trials, Criterion(inputs.choice("CRITERION")))
        if not any(trial.lines.true_positives for trial in trials):
            raise UserError(
                tr(
                    "No setting gives an outline near the reference. Choose smaller sizes or a "
                    "wider buffer."
                )
            )
        if outputs.wanted("OUTPUT"):
            _write_table(trials, best, size_label, features.grid.resolution, outputs)
        if outputs.wanted("OUTPUT_HTML"):
            layers = boundaries.layer_names(inputs, self._image, self._reference, self._area)
            criteria = self.parameterDefinition("CRITERION").options()
            layers.append((inputs.label("CRITERION"), criteria[inputs.choice("CRITERION")]))
            outputs.html("OUTPUT_HTML", sweep_report(trials, best, size_label, protocol, layers))
        figures = {key: best.measure(key) for key in _MEASURES.values()}
        figures.update(
            best_size=best.setting.size,
            best_size_unit=int(unit),
            best_compactness=best.compactness,
            segments=best.segments,
        )
        return {**report_figures(figures, _labels(), job), "BEST_ADAPTIVE": best.adaptive}

    def _truth(self, features: Features, protocol: Protocol, job: Job) -> Truth:
        import numpy as np

        from ..core.accuracy.buffering import compare_lines
        from ..core.accuracy.linework import Linework
        from ..core.accuracy.plane import plane_around
        from ..core.accuracy.sweeping import Truth, both_true, imaged_area
        from ..core.raster.aligning import burn

        grid, crs = features.grid, self._image.crs
        plane = plane_around(
            grid.crs, np.column_stack([axis.ravel() for axis in grid.lattice(3, 3)])
        )
        with job.step(0.2):
            lines = boundaries.read_lines(self._reference, crs, plane, job)
        with job.step(0.3):
            area, counted = imaged_area(features, plane, job), features.valid
        if self._area is not None:
            with job.step(0.1):
                region = boundaries.read_region(self._area, crs, plane, job)
                area = area.within(boundaries.area_of(region, plane, job))
                counted = both_true(counted, burn([region.asWkb().data()], grid, job), job)
        with job.step(0.1):
            if not compare_lines(Linework(plane, job), lines, protocol, job, area).reference_length:
                raise boundaries.no_reference(self._reference.name)
        regions = None
        kind = QgsWkbTypes.geometryType(self._reference.source.wkbType())
        if kind == QgsWkbTypes.GeometryType.PolygonGeometry:
            with job.step(0.3):
                wkb = [
                    one.asWkb().data() for one in boundaries.polygons_of(self._reference, crs, job)
                ]
                regions = burn(wkb, grid, job, range(1, len(wkb) + 1))
        return Truth(lines, area, protocol, regions, counted)


def _labels() -> dict[str, str]:
    measures = {**line_measures(), **line_lengths(), **label_measures()}
    return {
        "best_size": tr("Best size"),
        "best_size_unit": tr("Size unit"),
        "best_compactness": tr("Best compactness"),
        **{key: measures[key] for key in ("segments", *_MEASURES.values())},
    }


def _numbers(inputs: Inputs, name: str) -> list[float]:
    """The distinct numbers of a list, rising. A script may give a Python list."""
    given = inputs.parameters.get(name)
    text = " ".join(map(str, given)) if isinstance(given, (list, tuple)) else inputs.text(name)
    numbers = sorted(set(parse_numbers(text, inputs.label(name))))
    if numbers and numbers[0] <= 0:
        raise UserError(
            tr("'{parameter}' is {value:g}. Enter a number above 0.").format(
                parameter=inputs.label(name), value=numbers[0]
            )
        )
    return numbers


def _protocol(inputs: Inputs, pixel: float, job: Job) -> Protocol:
    from ..core.accuracy.buffering import Protocol

    def read(name: str, otherwise: float) -> float:
        return inputs.positive(name) if inputs.given(name) else otherwise

    buffer = read("BUFFER", max(Protocol().buffer, float(f"{pixel:.2g}")))
    protocol = Protocol(buffer, read("CLIP", 3 * buffer), read("CELL_SIZE", buffer / 2))
    job.feedback.info(tr("Measuring with a buffer of {buffer:g} m.").format(buffer=buffer))
    return protocol.checked(job)


def _settings(
    sizes: list[float],
    unit: SizeUnit,
    values: list[float],
    slico: bool,
    features: Features,
    job: Job,
) -> list[Setting]:
    """Every combination; an empty list stands for the usual values."""
    from ..core.accuracy.sweeping import Setting, usual_compactness
    from ..core.engine.seeds import check_seed_count

    sizes = sizes or _usual_sizes(unit, features)
    spacings = [spacing_of(size, unit, features, job) for size in sizes]
    check_seed_count(features.valid_count / min(spacings) ** 2)
    values = values or usual_compactness(features, spacings[len(spacings) // 2], job)
    methods: list[float | None] = [*values, None] if slico else [*values]
    if len(sizes) * len(methods) > _MOST_SETTINGS:
        raise UserError(
            tr("That makes {count} settings; the limit is {limit}. Shorten the lists.").format(
                count=len(sizes) * len(methods), limit=_MOST_SETTINGS
            )
        )
    return [Setting(*size, method) for size in zip(sizes, spacings) for method in methods]


def _usual_sizes(unit: SizeUnit, features: Features) -> list[float]:
    grid = features.grid
    largest = max(features.valid_count**0.5 / 2, 1)
    spacings = [spacing for spacing in _USUAL_SPACINGS if spacing <= largest] or [largest]
    sizes = [(one, one * grid.resolution, features.valid_count // one**2)[unit] for one in spacings]
    return sorted(float(f"{size:.2g}") for size in sizes)


def _write_table(
    trials: list[Trial], best: Trial, size_label: str, pixel: float, outputs: Outputs
) -> None:
    labels = _labels()
    fields = [
        make_field("size", float, size_label),
        make_field("size_m", float, tr("Spacing (m)")),
        make_field("method", str, tr("Method")),
        make_field("compactness", float, tr("Compactness")),
        make_field("segments", int, labels["segments"]),
        *(make_field(name, float, labels[key]) for name, key in _MEASURES.items()),
        make_field("best", int, tr("Best setting")),
    ]
    rows = [
        [
            trial.setting.size,
            trial.setting.spacing * pixel,
            "SLICO" if trial.adaptive else "SLIC",
            trial.compactness,
            int(trial.segments),
            *(or_null(trial.measure(key)) for key in _MEASURES.values()),
            int(trial is best),
        ]
        for trial in trials
    ]
    sink = outputs.sink(
        "OUTPUT", fields, QgsWkbTypes.Type.NoGeometry, QgsCoordinateReferenceSystem()
    )
    sink.write([None] * len(rows), rows)
