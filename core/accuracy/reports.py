"""The HTML reports on accuracy. ``layers`` are pairs of a role and a layer's name."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..report.page import Html, fixed, heading, key_figures, page, paragraph, table
from ..report.plots import Series, histogram, line_plot
from ..text import tr
from . import names
from .buffering import CURVE, BoundaryAccuracy, Protocol
from .labels import LabelAccuracy
from .objects import MaskAccuracy

Layers = Sequence[tuple[str, str]]


def boundary_report(
    result: BoundaryAccuracy, protocol: Protocol, layers: Layers, notes: Sequence[str]
) -> str:
    measures = names.line_measures()
    widths = np.array(CURVE) * protocol.buffer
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
            protocol_text(protocol),
            table(
                [], [(label, getattr(result, key)) for key, label in names.cell_counts().items()]
            ),
            heading(tr("By length")),
            paragraph(
                tr(
                    "Completeness is the share of the reference within {buffer:g} m of an outline, "
                    "and correctness the share of all outlines that close to the reference. "
                    "Quality is matched / (matched + false + missed)."
                ).format(buffer=protocol.buffer)
            ),
            _figures(result, names.line_lengths(), 2),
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
                CURVE.index(1),
            ),
        ],
    )


def protocol_text(protocol: Protocol) -> Html:
    return paragraph(
        tr(
            "As in Crommelinck et al. (2017), the outlines are clipped to {clip:g} m around the "
            "reference, and both are buffered by {buffer:g} m and counted in cells of {cell:g} m. "
            "Omission is FN / (FN + TP). Commission is FP / (FP + TP), and ignores false lines "
            "outside the clip."
        ).format(**protocol._asdict())
    )


def segmentation_report(
    result: LabelAccuracy,
    masks: MaskAccuracy | None,
    tolerance: float,
    curve: Sequence[float],
    layers: Layers,
    notes: Sequence[str],
) -> str:
    """``tolerance`` and the ``curve``'s tolerances are in metres."""
    measures = names.label_measures()
    first = [(measures[key], getattr(result, key)) for key in ("boundary_recall", "asa", "density")]
    if masks is not None:
        first[2] = names.mask_measures()["iou"], masks.iou
    blocks = [
        table([], layers),
        key_figures((label, fixed(value, 3)) for label, value in first),
        *map(paragraph, notes),
        heading(tr("Boundaries and regions")),
        paragraph(
            tr(
                "Recall is the share of the reference's boundary pixels within {tolerance:.4g} m "
                "of the result's. Ragged outlines raise it, so compare results of equal density. "
                "ASA is the share of pixels that are right if each segment is given its main "
                "region. The under-segmentation errors grow as segments cross the reference."
            ).format(tolerance=tolerance)
        ),
        _figures(result, measures, 4),
        line_plot(
            tr("Boundary recall against tolerance"),
            [Series("", curve, result.recall_curve)],
            tr("Tolerance (m)"),
            measures["boundary_recall"],
            (0, 1),
            mark=(tolerance, result.boundary_recall),
        ),
    ]
    if masks is not None:
        blocks += [
            heading(tr("Objects")),
            paragraph(
                tr(
                    "An object counts as found, or as correct, if the other layer covers at least "
                    "half of it. IoU by object is the mean over the reference objects, each with "
                    "the object that fits it best."
                )
            ),
            _figures(masks, names.mask_measures(), 4),
            histogram(
                names.mask_measures()["object_iou"],
                [("", masks.best_ious)],
                "IoU",
                names.mask_measures()["reference_objects"],
                np.linspace(0, 1, 21),
            ),
        ]
    return page(tr("Segmentation accuracy"), blocks)


def _figures(result: Any, labels: dict[str, str], decimals: int) -> Html:
    values = [getattr(result, key) for key in labels]
    cells = [value if isinstance(value, int) else fixed(value, decimals) for value in values]
    return table([], list(zip(labels.values(), cells)))
