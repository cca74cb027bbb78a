"""This module has the options that repair what the inspection of an image only warns of.

A *collar* is a black or white border around an image that is not declared as nodata.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...core.runtime import tr
from ..base import Algorithm, Inputs
from ..base.parameters import flag

if TYPE_CHECKING:
    from ...core.raster.inspection import RepairOptions


def add_repairs(algorithm: Algorithm) -> None:
    """Add SKIP_COLLAR, BRIDGE_GAPS and KEEP_VALUES."""
    algorithm.add_advanced(
        flag("SKIP_COLLAR", tr("Leave out a black or white collar"), optional=True),
        tr("Flat black or white that reaches in from the image's edge then counts as missing."),
    )
    algorithm.add_advanced(
        flag("BRIDGE_GAPS", tr("Bridge gaps in time"), optional=True),
        tr(
            "For time series. If a pixel lacks a date, as under a cloud, its value is interpolated "
            "from the dates before and after. Otherwise such a pixel is left out."
        ),
    )
    add_keep_values(algorithm)


def add_keep_values(algorithm: Algorithm) -> None:
    """Add the switch that ``Inputs.raster`` passes on to every raster of the run."""
    algorithm.add_advanced(
        flag("KEEP_VALUES", tr("Keep all values"), optional=True),
        tr(
            "Only what is declared as nodata is then missing. Otherwise a well-known fill value, "
            "such as -9999, is missing too if it is impossible as data."
        ),
    )


def read_repairs(inputs: Inputs, series: int = 1) -> RepairOptions:
    """Return the chosen repairs. ``series`` is the number of time series in the bands."""
    from ...core.raster.inspection import RepairOptions

    return RepairOptions(inputs.flag("SKIP_COLLAR"), inputs.flag("BRIDGE_GAPS"), series)
