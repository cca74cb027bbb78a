"""The parameters that mend what the look at an image only warns of."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterBoolean

from ...core.runtime import tr
from ..base import Algorithm, Inputs

if TYPE_CHECKING:
    from ...core.raster.inspection import RepairOptions


def add_repairs(algorithm: Algorithm) -> None:
    algorithm.add_advanced(
        QgsProcessingParameterBoolean(
            "SKIP_COLLAR", tr("Leave out a black or white collar"), False, True
        ),
        tr("Flat black or white that reaches in from the image's edge then counts as missing."),
    )
    algorithm.add_advanced(
        QgsProcessingParameterBoolean("BRIDGE_GAPS", tr("Bridge gaps in time"), False, True),
        tr(
            "For a band per date. A date that a pixel lacks, as under a cloud, is interpolated "
            "from those before and after. Otherwise such a pixel is left out."
        ),
    )
    add_keep_values(algorithm)


def add_keep_values(algorithm: Algorithm) -> None:
    """Add the switch that ``Inputs.raster`` passes on to every raster of the run."""
    algorithm.add_advanced(
        QgsProcessingParameterBoolean("KEEP_VALUES", tr("Keep all values"), False, True),
        tr(
            "Only what is declared as nodata is then missing. Otherwise a well-known fill value, "
            "such as -9999, is missing too if it is impossible as data."
        ),
    )


def read_repairs(inputs: Inputs, series: int = 1) -> RepairOptions:
    from ...core.raster.inspection import RepairOptions

    return RepairOptions(inputs.flag("SKIP_COLLAR"), inputs.flag("BRIDGE_GAPS"), series)
