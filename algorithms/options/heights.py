"""The parameters that go with a height model."""

from __future__ import annotations

from typing import Any

from ...core.runtime import Job, tr
from ..base import Algorithm, Inputs
from ..base.parameters import choice
from ..reading.rasters import RasterInput


def add_height_unit(algorithm: Algorithm) -> None:
    units = [
        tr("From the file, or else metres"),
        tr("Metres"),
        tr("Feet"),
        tr("Decimetres"),
        tr("Centimetres"),
        tr("Millimetres"),
    ]
    algorithm.add_advanced(
        choice("HEIGHT_UNIT", tr("Unit of the heights"), units),
        tr("What the values of the height models are in."),
    )


def open_heights(
    layer: RasterInput | None, inputs: Inputs, job: Job, doubt_zero: bool = False
) -> Any:
    """The ``HeightModel`` of a layer, or None for none."""
    from ...core.raster.heights import UNITS, height_model

    unit = (None, *UNITS)[inputs.choice("HEIGHT_UNIT")]
    return layer and height_model(layer.open(job), unit, doubt_zero, job)
