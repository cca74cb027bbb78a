"""This module has the parameters for reference data, which the accuracy tools share."""

from __future__ import annotations

from typing import Any

from ...core.runtime import tr
from ..base import Algorithm, Inputs
from ..base.parameters import LINES, POLYGONS, vector_input


def declare_reference(algorithm: Algorithm) -> None:
    """Add REFERENCE, the true boundaries."""
    algorithm.add(
        vector_input("REFERENCE", tr("Reference"), [LINES, POLYGONS]),
        tr("The true boundaries, as lines or polygons in any CRS."),
    )


def declare_area(algorithm: Algorithm, advanced: bool = False) -> None:
    """Add AREA, the polygons in which the reference is complete."""
    algorithm.add(
        vector_input("AREA", tr("Area of interest"), [POLYGONS], optional=True),
        tr("Polygons in which the reference is complete. Nothing outside them is counted."),
        advanced,
    )


def layer_names(inputs: Inputs, *layers: Any) -> list[tuple[str, str]]:
    """Return (parameter label, layer name) for INPUT, REFERENCE and AREA, for a report."""
    given = zip(("INPUT", "REFERENCE", "AREA"), layers)
    return [(inputs.label(name), layer.name) for name, layer in given if layer is not None]
