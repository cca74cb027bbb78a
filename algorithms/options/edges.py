"""The parameter that brings in another tool's edges."""

from __future__ import annotations

from ...core.runtime import tr
from ..base import Algorithm
from ..base.parameters import raster_input


def add_edges(algorithm: Algorithm) -> None:
    algorithm.add_advanced(
        raster_input("EDGES", tr("Edge raster"), optional=True),
        tr(
            "Edges from any other tool, such as gPb or a neural network, as one more cue. The "
            "first band is used, in any range, resolution and CRS."
        ),
    )
