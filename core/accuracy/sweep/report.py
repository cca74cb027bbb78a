"""The HTML report of a parameter sweep."""

from __future__ import annotations

from collections.abc import Sequence

from ...report.page import Html, Settings, fixed, heading, key_figures, page, paragraph, table
from ...report.plots import Series, line_plot
from ...runtime import tr
from ..lines.buffering import Protocol
from ..lines.report import protocol_text
from ..names import label_measures, line_measures
from .trials import Trial


def sweep_report(
    trials: Sequence[Trial], best: Trial, size_label: str, protocol: Protocol, layers: Settings
) -> str:
    """``trials`` come in the order of their sizes."""
    measures = line_measures()
    methods: dict[str, list[Trial]] = {}
    for trial in trials:
        methods.setdefault(method_name(trial), []).append(trial)

    def plot(key: str, label: str) -> Html:
        series = [
            Series(name, [one.setting.size for one in own], [one.measure(key) for one in own])
            for name, own in methods.items()
        ]
        mark = best.setting.size, best.measure(key)
        return line_plot(label, series, size_label, label, log_x=True, mark=mark)

    plots = [plot(key, measures[key]) for key in ("omission", "commission", "quality")]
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
    first = [(measures[key], fixed(best.measure(key), 1)) for key in ("omission", "commission")]
    return page(
        tr("Parameter sweep"),
        [
            table([], layers),
            heading(tr("Best setting")),
            key_figures(
                [(size_label, best.setting.size), (tr("Method"), method_name(best)), *first]
            ),
            paragraph(
                tr(
                    "It has a ring in the plots. Small and ragged superpixels omit less by chance, "
                    "so look for the largest size whose omission you can accept."
                )
            ),
            *plots,
            heading(tr("All settings")),
            protocol_text(protocol),
            table(
                [size_label, tr("Method"), label_measures()["segments"], *measures.values()],
                rows,
                [trial is best for trial in trials].index(True),
            ),
        ],
    )


def method_name(trial: Trial) -> str:
    return (
        "SLICO"
        if trial.adaptive
        else f"m = {trial.compactness:g}".replace(" ", "\N{NO-BREAK SPACE}")
    )
