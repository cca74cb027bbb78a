"""Build the HTML report of ``geoslic:boundaryaccuracy``."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...report.page import (
    Html,
    Settings,
    fixed,
    heading,
    key_figures,
    measure_table,
    page,
    paragraph,
    table,
)
from ...report.plots import Series, line_plot
from ...runtime import tr
from .. import names
from .buffering import CURVE_FACTORS, BoundaryAccuracy, BufferProtocol


def boundary_report(
    result: BoundaryAccuracy, protocol: BufferProtocol, layers: Settings, notes: Sequence[str]
) -> str:
    """Return the report as an HTML document.

    ``result`` must include the curves. ``layers`` lists the inputs, and ``notes`` the warnings.
    """
    measures = names.line_measures()
    widths = np.array(CURVE_FACTORS) * protocol.buffer
    shares = [
        100 * result.found_curve / result.reference_length,
        100 * result.matched_curve / (result.outline_length or np.nan),
    ]
    labels = [tr("Buffer (m)"), measures["completeness"], measures["correctness"]]
    return page(
        tr("Boundary accuracy"),
        [
            table([], layers),
            key_figures((label, fixed(getattr(result, key), 1)) for key, label in measures.items()),
            *map(paragraph, notes),
            heading(tr("By cells")),
            protocol_paragraph(protocol),
            measure_table(result, names.cell_counts(), 0),
            heading(tr("By length")),
            paragraph(
                tr(
                    "Completeness is the share of the reference within {buffer:g} m of an outline, "
                    "and correctness the share of all outlines that close to the reference. "
                    "Quality is matched / (matched + false + missed)."
                ).format(buffer=protocol.buffer)
            ),
            measure_table(result, names.line_lengths(), 2),
            line_plot(
                tr("Completeness and correctness against buffer width"),
                [Series(label, widths, share) for label, share in zip(labels[1:], shares)],
                labels[0],
                tr("Share of length (%)"),
                (0, 100),
                mark=(protocol.buffer, result.completeness),
            ),
            table(
                labels,
                [(width, fixed(one, 1), fixed(two, 1)) for width, one, two in zip(widths, *shares)],
                CURVE_FACTORS.index(1),
            ),
        ],
    )


def protocol_paragraph(protocol: BufferProtocol) -> Html:
    """Return a paragraph that explains omission and commission under this protocol."""
    return paragraph(
        tr(
            "As in Crommelinck et al. (2017), the outlines are clipped to {clip:g} m around the "
            "reference, and both are buffered by {buffer:g} m and counted in cells of {cell:g} m. "
            "Omission is FN / (FN + TP). Commission is FP / (FP + TP), and ignores false lines "
            "outside the clip."
        ).format(**protocol._asdict())
    )
