"""Build the HTML report and the log lines of a parameter sweep.

A trial is one segmentation, with one combination of size and compactness, and its accuracy.
"""

from __future__ import annotations

from ...engine.sizing import SizeUnit
from ...report.page import Html, Settings, fixed, heading, key_figures, page, paragraph, table
from ...report.plots import Series, line_plot
from ...runtime import tr
from ..lines.buffering import BufferProtocol
from ..lines.report import protocol_paragraph
from ..names import label_measures, line_measures
from .trials import SweepResult, Trial

_PLOTTED = "balanced_error", "omission", "commission", "quality"


def sweep_report(
    found: SweepResult, unit: SizeUnit, protocol: BufferProtocol, layers: Settings
) -> str:
    """Return an HTML document with the best setting, plots against size, and a table of trials."""
    trials, best, size_name = found.trials, found.best, size_heading(unit)
    measures = {"balanced_error": tr("Balanced error (%)"), **line_measures()}
    methods: dict[str, list[Trial]] = {}
    for trial in trials:
        methods.setdefault(method_name(trial), []).append(trial)

    def plot(key: str, label: str) -> Html:
        series = [
            Series(name, [one.setting.size for one in own], [one.measure(key) for one in own])
            for name, own in methods.items()
        ]
        mark = best.setting.size, best.measure(key)
        return line_plot(label, series, size_name, label, log_x=True, mark=mark)

    plots = [plot(key, measures[key]) for key in _PLOTTED]
    decimals = dict.fromkeys(measures, 1)
    if best.labels is not None:
        plots.append(plot("asa", label_measures()["asa"]))
        measures["asa"], decimals["asa"] = "ASA", 4
    rows = [
        [
            trial.setting.size,
            method_name(trial),
            trial.segments,
            *(fixed(trial.measure(key), decimals[key]) for key in measures),
        ]
        for trial in trials
    ]

    def figures(trial: Trial) -> Html:
        errors = [(measures[key], fixed(trial.measure(key), 1)) for key in _PLOTTED[:2]]
        compactness = "SLICO" if trial.adaptive else trial.compactness
        return key_figures(
            [(size_name, trial.setting.size), (tr("Compactness"), compactness), *errors]
        )

    return page(
        tr("Find the best superpixel settings"),
        [
            table([], layers),
            heading(tr("Best setting")),
            figures(best),
            paragraph(
                tr(
                    "It is circled in the plots. The balanced error adds up the reference that is "
                    "missed, the ground that the outlines' buffer covers and, with a reference of "
                    "polygons, the under-segmentation. It can exceed 100 %."
                )
            ),
            heading(tr("Lowest omission")),
            figures(found.lowest_omission),
            paragraph(tr("Small and ragged superpixels omit less, but partly by chance.")),
            *plots,
            heading(tr("All settings")),
            protocol_paragraph(protocol),
            table(
                [size_name, tr("Method"), label_measures()["segments"], *measures.values()],
                rows,
                [trial is best for trial in trials].index(True),
            ),
        ],
    )


def size_heading(unit: SizeUnit) -> str:
    """Return the title of the size column or axis, with its unit."""
    return (tr("Size (pixels)"), tr("Size (m)"), tr("Number of superpixels"))[unit]


def method_name(trial: Trial) -> str:
    """Return the name of a trial's series in the plots: SLICO, or its compactness."""
    if trial.adaptive:
        return "SLICO"
    return tr("compactness {value:g}").format(value=trial.compactness)


def trial_summary(trial: Trial, unit: SizeUnit) -> str:
    """Return a line for the log with a trial's setting and errors."""
    size = (tr("Size {size:g} pixels"), tr("Size {size:g} m"), tr("{size:.0f} superpixels"))[unit]
    return tr("{size}, {method}: balanced error {error:.1f} %, omission {omission:.1f} %.").format(
        size=size.format(size=trial.setting.size),
        method=method_name(trial),
        error=trial.balanced_error,
        omission=trial.lines.omission,
    )
