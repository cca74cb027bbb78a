"""Build the HTML report of ``geoslic:segmentationaccuracy``."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...report.page import (
    Settings,
    fixed,
    heading,
    key_figures,
    measure_table,
    page,
    paragraph,
    table,
)
from ...report.plots import Series, histogram, line_plot
from ...runtime import tr
from .. import names
from .labels import LabelAccuracy
from .objects import MaskAccuracy


def segmentation_report(
    result: LabelAccuracy,
    masks: MaskAccuracy | None,
    tolerance: float,
    curve: Sequence[float],
    layers: Settings,
    notes: Sequence[str],
) -> str:
    """Return the report as an HTML document.

    ``tolerance`` and the tolerances in ``curve`` are in metres. ``layers`` lists the inputs.
    """
    measures = names.label_measures()
    first = [(measures[key], getattr(result, key)) for key in ("boundary_recall", "asa", "density")]
    if masks is not None:
        first[2] = names.mask_measures()["iou"], masks.iou
    blocks = [
        table([], layers),
        key_figures((label, fixed(value, 3)) for label, value in first),
        *map(paragraph, notes),
        heading(tr("Boundaries and areas")),
        paragraph(
            tr(
                "Recall is the share of the reference's boundary pixels within {tolerance:.4g} m "
                "of the result's. Ragged outlines raise it, so compare results of equal density. "
                "ASA is the share of pixels in the largest overlap of their segment with the "
                "reference. The under-segmentation errors grow as segments cross its boundaries."
            ).format(tolerance=tolerance)
        ),
        measure_table(result, measures, 4),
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
            measure_table(masks, names.mask_measures(), 4),
            histogram(
                names.mask_measures()["object_iou"],
                [("", masks.best_ious)],
                "IoU",
                names.mask_measures()["reference_objects"],
                np.linspace(0, 1, 21),
            ),
        ]
    return page(tr("Segmentation accuracy"), blocks)
