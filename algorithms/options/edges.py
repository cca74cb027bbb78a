"""This module has the parameter for a raster of edge strengths from another tool."""

from __future__ import annotations

from ...core.runtime import tr
from ..base import Algorithm
from ..base.parameters import raster_input


def add_edges(algorithm: Algorithm) -> None:
    """Add EDGES."""
    algorithm.add_advanced(
        raster_input("EDGES", tr("Edge raster"), optional=True),
        tr(
            "Edges from any other tool, such as gPb or a neural network, as extra evidence. The "
            "first band is used, in any range, resolution and CRS."
        ),
    )
