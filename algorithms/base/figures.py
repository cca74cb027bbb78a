"""This module declares and fills numeric outputs, which later steps of a model can use."""

from __future__ import annotations

import math
from typing import Any

from qgis.core import QgsProcessingOutputNumber

from ...core.runtime import Job
from .algorithm import Algorithm


def declare_figures(algorithm: Algorithm, labels: dict[str, str]) -> None:
    """Add a numeric output for each key of ``labels``, named as the key in capitals."""
    for key, label in labels.items():
        algorithm.addOutput(QgsProcessingOutputNumber(key.upper(), label))


def report_figures(values: dict[str, Any], labels: dict[str, str], job: Job) -> dict[str, Any]:
    """Log the values, and return them by output name. A missing or NaN value becomes None."""
    from ...core.report.page import as_text

    results = {key.upper(): or_null(values.get(key)) for key in labels}
    for label, value in zip(labels.values(), results.values()):
        if value is not None:
            job.feedback.info(f"{label}: {as_text(value)}")
    return results


def or_null(value: Any) -> Any:
    """Return the value, or None if it is NaN."""
    return None if isinstance(value, float) and math.isnan(value) else value
