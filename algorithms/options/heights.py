"""This module has the unit parameter of height models, and opens them."""

from __future__ import annotations

from typing import Any

from ...core.runtime import Job, tr
from ..base import Algorithm, Inputs
from ..base.parameters import choice
from ..reading.rasters import RasterInput


def add_height_unit(algorithm: Algorithm) -> None:
    """Add HEIGHT_UNIT."""
    units = [tr("Metres"), tr("Feet"), tr("Decimetres"), tr("Centimetres"), tr("Millimetres")]
    algorithm.add_advanced(
        choice(
            "HEIGHT_UNIT", tr("Unit of the heights"), [tr("From the file, or else metres"), *units]
        ),
        tr("The unit of the values in the height models."),
    )


def open_heights(
    layer: RasterInput | None, inputs: Inputs, job: Job, check_zero: bool = False
) -> Any:
    """Return the ``HeightModel`` of a layer in HEIGHT_UNIT, or None if there is no layer.

    With ``check_zero``, 0 is also checked for being an undeclared fill value.
    """
    from ...core.raster.heights import UNITS, height_model

    unit = (None, *UNITS)[inputs.choice("HEIGHT_UNIT")]
    return layer and height_model(layer.open(job), unit, check_zero, job)
