"""Provide the translated titles of the accuracy measures, for outputs, logs and reports.

Each dictionary is keyed by the measure's attribute name in the result class. The algorithms need
the titles when QGIS starts, so this module imports nothing that is slow to load.
"""

from __future__ import annotations

from ..runtime import UserError, tr


def line_measures() -> dict[str, str]:
    """Return the titles of the percentages in ``BoundaryAccuracy``."""
    return {
        "omission": tr("Error of omission (%)"),
        "commission": tr("Error of commission (%)"),
        "completeness": tr("Completeness (%)"),
        "correctness": tr("Correctness (%)"),
        "quality": tr("Quality (%)"),
    }


def cell_counts() -> dict[str, str]:
    """Return the titles of the cell counts in ``BoundaryAccuracy``."""
    return {
        "true_positives": tr("True positives (cells)"),
        "false_positives": tr("False positives (cells)"),
        "false_negatives": tr("False negatives (cells)"),
        "true_negatives": tr("True negatives (cells)"),
    }


def line_lengths() -> dict[str, str]:
    """Return the titles of the lengths in ``BoundaryAccuracy``."""
    return {
        "reference_length": tr("Length of the reference (m)"),
        "missed_length": tr("Missed reference (m)"),
        "outline_length": tr("Length of the outlines (m)"),
        "matched_length": tr("Matched outlines (m)"),
        "false_length": tr("False outlines (m)"),
    }


def label_measures() -> dict[str, str]:
    """Return the titles of the measures in ``LabelAccuracy``."""
    return {
        "boundary_recall": tr("Boundary recall"),
        "undersegmentation": tr("Under-segmentation error (Neubert and Protzel)"),
        "undersegmentation_eq10": tr("Under-segmentation error (Gharibbafghi et al., Eq. 10)"),
        "asa": tr("Achievable segmentation accuracy (ASA)"),
        "density": tr("Boundary density"),
        "compactness": tr("Compactness of the shapes"),
        "segments": tr("Number of segments"),
    }


def mask_measures() -> dict[str, str]:
    """Return the titles of the measures in ``MaskAccuracy``."""
    return {
        "iou": tr("IoU by area"),
        "completeness": tr("Completeness by area"),
        "correctness": tr("Correctness by area"),
        "object_iou": tr("IoU by object"),
        "object_completeness": tr("Completeness by object"),
        "object_correctness": tr("Correctness by object"),
        "object_quality": tr("Quality by object"),
        "objects": tr("Objects in the result"),
        "reference_objects": tr("Objects in the reference"),
    }


def no_reference_error(name: str) -> UserError:
    """Return the error for a reference layer that has no boundary in the measured area."""
    return UserError(
        tr(
            "'{name}' has no boundary in the area that is measured. Check that the layers overlap "
            "and that each has the right CRS."
        ).format(name=name)
    )
