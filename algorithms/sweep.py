"""This algorithm runs a parameter sweep to find the best superpixel size and compactness.

``core.accuracy.sweep`` segments the image with each setting, and compares the outlines with a
reference (after Crommelinck et al. 2017).
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingOutputBoolean,
    QgsProcessingParameterString,
    QgsWkbTypes,
)

from ..core.accuracy.names import label_measures, line_lengths, line_measures
from ..core.runtime import Job, tr
from .base import Algorithm, Inputs, Outputs
from .base.figures import declare_figures, or_null, report_figures
from .base.parameters import (
    TABLE,
    choice,
    features_output,
    flag,
    gui_default,
    metres,
    raster_input,
    report,
)
from .options.area import add_bands
from .options.reference import declare_area, declare_reference, layer_names
from .options.repairs import add_repairs, read_repairs
from .options.sizing import add_scaling, add_size_unit
from .writing.columns import make_field

if TYPE_CHECKING:
    from ..core.accuracy.lines.buffering import BufferProtocol
    from ..core.accuracy.sweep.trials import SweepResult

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
    "balanced": "balanced_error",
}


class SweepAlgorithm(Algorithm):
    """Implements ``geoslic:sweep``."""

    ID = "sweep"
    GROUP = "accuracy"

    def displayName(self) -> str:
        return tr("Find the best superpixel settings")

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
        return tr("parameter sweep,tune,optimise,calibrate,scale,size,compactness,accuracy,slic")

    def declare(self) -> None:
        self.add(raster_input("INPUT", tr("Image")), tr("The raster to segment."))
        add_bands(self, advanced=True)
        declare_reference(self)
        self.add(
            QgsProcessingParameterString("SIZES", tr("Sizes"), optional=True),
            tr("For example 1 2.5 5 10. If it is empty, 10 to 80 pixels are tried."),
        )
        add_size_unit(self, 1)
        self.add(
            QgsProcessingParameterString(
                "COMPACTNESS_VALUES", tr("Compactness values"), optional=True
            ),
            tr("For example 1 10 20. If it is empty, four values around the estimate are tried."),
        )
        self.add(
            flag("ADAPTIVE", tr("Also try SLICO"), True),
            tr("Adds a run with adaptive compactness for each size."),
        )
        criteria = [
            tr("Lowest omission"),
            tr("Lowest omission + commission"),
            tr("Highest quality"),
            tr("Lowest balanced error"),
        ]
        self.add(
            choice("CRITERION", tr("Best setting by"), criteria, 3),
            tr(
                "The balanced error weighs missed reference against the length of the outlines. "
                "Omission alone favours small, ragged superpixels, and quality large ones."
            ),
        )
        self.add(
            metres("BUFFER", tr("Buffer"), None),
            tr(
                "How far an outline may lie from the reference. If it is not set, it is 0.1 m, "
                "or one pixel if that is more."
            ),
        )
        declare_area(self, advanced=True)
        self.add_advanced(
            metres("CLIP", tr("Clip distance"), None), tr("Three times the buffer if not set.")
        )
        self.add_advanced(
            metres("CELL_SIZE", tr("Cell size"), None), tr("Half the buffer if not set.")
        )
        add_scaling(self)
        add_repairs(self)
        self.add_advanced(
            gui_default(flag("REFINE", tr("Refine the boundaries")), True),
            tr("Set it as you will in 'SLIC superpixels'."),
        )
        self.add(
            features_output("OUTPUT", tr("Sweep table"), TABLE),
            tr("A row for each setting. Recall, ASA and the like need a reference of polygons."),
        )
        self.add(report(), tr("The table, with plots of the errors against size."))
        declare_figures(self, _labels())
        self.addOutput(QgsProcessingOutputBoolean("BEST_ADAPTIVE", tr("Best setting is SLICO")))

    def resolve(self, inputs: Inputs) -> None:
        self._image = inputs.raster("INPUT")
        self._reference = inputs.vector("REFERENCE")
        self._area = inputs.optional_vector("AREA")
        self._image.cover(self._area or self._reference)

    def execute(self, inputs: Inputs, outputs: Outputs, job: Job) -> dict[str, Any]:
        from ..core.accuracy.sweep.report import size_heading, sweep_report, trial_summary
        from ..core.accuracy.sweep.sweeping import SweepSettings, sweep
        from ..core.engine.sizing import SizeUnit

        raster, unit = self._image.open_image(job), SizeUnit(inputs.choice("SIZE_UNIT"))
        settings = SweepSettings(
            sorted(set(inputs.numbers("SIZES", positive=True))),
            unit,
            sorted(set(inputs.numbers("COMPACTNESS_VALUES", positive=True))),
            slico=inputs.flag("ADAPTIVE"),
            bands=raster.data_bands(inputs.integers("BANDS")),
            scaling=inputs.choice("SCALING"),
            refine=inputs.flag("REFINE"),
            protocol=(protocol := _protocol(inputs, raster.grid.resolution, job)),
            repairs=read_repairs(inputs),
            criterion=inputs.choice("CRITERION"),
        )
        with job.step(0.01, tr("Reading the reference")):
            reference = self._read_reference(raster.grid, job)
        with job.step(0.99):
            found = sweep(raster, reference, settings, job)
        if outputs.wanted("OUTPUT"):
            _write_table(found, size_heading(unit), raster.grid.resolution, outputs)
        if outputs.wanted("OUTPUT_HTML"):
            layers = layer_names(inputs, self._image, self._reference, self._area)
            criteria = self.parameterDefinition("CRITERION").options()
            layers.append((inputs.label("CRITERION"), criteria[inputs.choice("CRITERION")]))
            outputs.html("OUTPUT_HTML", sweep_report(found, unit, protocol, layers))
        for title, trial in (
            (tr("Lowest omission"), found.lowest_omission),
            (tr("Best setting"), best := found.best),
        ):
            job.feedback.info(f"{title}. {trial_summary(trial, unit)}")
        figures = {key: best.measure(key) for key in _measure_labels()}
        return {
            **report_figures(figures, _measure_labels(), job),
            "BEST_SIZE": best.setting.size,
            "BEST_SIZE_UNIT": int(unit),
            "BEST_COMPACTNESS": best.compactness,
            "BEST_ADAPTIVE": best.adaptive,
            "LOWEST_OMISSION": or_null(found.lowest_omission.lines.omission),
        }

    def _read_reference(self, grid: Any, job: Job) -> Any:
        """Return the reference as lines, and as polygons if it has any, with the area to assess."""
        from ..core.accuracy.sweep.sweeping import SweepReference
        from ..core.geometry.plane import local_plane
        from .reading import boundaries

        layer, crs, area, polygons = self._reference, self._image.crs, None, []
        plane = local_plane(grid.crs, np.dstack(grid.lattice(3, 3)).reshape(-1, 2))
        lines = boundaries.read_lines(layer, crs, plane, job)
        if self._area is not None:
            region = boundaries.read_region(self._area, crs, plane, job)
            area = boundaries.to_evaluation_area(region, plane, job), region.asWkb().data()
        kind = QgsWkbTypes.geometryType(layer.source.wkbType())
        if kind == QgsWkbTypes.GeometryType.PolygonGeometry:
            polygons = [one.asWkb().data() for one in layer.polygons(crs, job)]
        return SweepReference(layer.name, lines, polygons, area)


def _measure_labels() -> dict[str, str]:
    measures = {**line_measures(), **line_lengths(), **label_measures()}
    measures["balanced_error"] = tr("Balanced error (%)")
    return {key: measures[key] for key in ("segments", *_MEASURES.values())}


def _labels() -> dict[str, str]:
    return {
        "best_size": tr("Best size"),
        "best_size_unit": tr("Size unit"),
        "best_compactness": tr("Best compactness"),
        **_measure_labels(),
        "lowest_omission": tr("Lowest omission of any setting (%)"),
    }


def _protocol(inputs: Inputs, pixel: float, job: Job) -> BufferProtocol:
    """Return the buffer, clip distance and cell size in metres, with defaults for unset ones."""
    from ..core.accuracy.lines.buffering import BufferProtocol

    read = inputs.optional_positive
    buffer = read("BUFFER") or max(BufferProtocol().buffer, float(f"{pixel:.2g}"))
    protocol = BufferProtocol(buffer, read("CLIP") or 3 * buffer, read("CELL_SIZE") or buffer / 2)
    job.feedback.info(tr("Measuring with a buffer of {buffer:g} m.").format(buffer=buffer))
    return protocol.checked(job)


def _write_table(found: SweepResult, size_label: str, pixel: float, outputs: Outputs) -> None:
    """Write a row for each setting to OUTPUT. ``pixel`` is the pixel size in metres."""
    labels = _labels()
    fields = [
        make_field("size", float, size_label),
        make_field("size_m", float, tr("Spacing (m)")),
        make_field("method", str, tr("Method")),
        make_field("compactness", float, tr("Compactness")),
        make_field("segments", int, labels["segments"]),
        *(make_field(name, float, labels[key]) for name, key in _MEASURES.items()),
        make_field("best", int, tr("Best setting")),
        make_field("least_omit", int, tr("Lowest omission")),
    ]
    rows = [
        [
            trial.setting.size,
            trial.setting.spacing * pixel,
            "SLICO" if trial.adaptive else "SLIC",
            trial.compactness,
            int(trial.segments),
            *(or_null(trial.measure(key)) for key in _MEASURES.values()),
            int(trial is found.best),
            int(trial is found.lowest_omission),
        ]
        for trial in found.trials
    ]
    sink = outputs.sink(
        "OUTPUT", fields, QgsWkbTypes.Type.NoGeometry, QgsCoordinateReferenceSystem()
    )
    sink.write([None] * len(rows), rows)
