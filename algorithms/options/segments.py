"""This module has the outputs that every segmentation offers."""

from __future__ import annotations

from ...core.runtime import tr
from ..base import Algorithm
from ..base.parameters import POLYGONS, features_output, metres, raster_output


def add_segment_outputs(algorithm: Algorithm, title: str) -> None:
    """Add SIMPLIFY, the polygons OUTPUT with this title, and OUTPUT_LABELS."""
    algorithm.add_advanced(
        metres("SIMPLIFY", tr("Simplify outlines by"), 0),
        tr(
            "Straightens the pixel steps by up to this distance, without gaps or overlaps. About "
            "one and a half pixels works well. Statistics and labels stay those of the pixels."
        ),
    )
    algorithm.add(
        features_output("OUTPUT", title, POLYGONS),
        tr(
            "A polygon for each segment, with its label, its area on the ground, and the mean and "
            "standard deviation of each band."
        ),
    )
    add_label_output(algorithm)


def add_label_output(algorithm: Algorithm) -> None:
    """Add OUTPUT_LABELS, the label raster."""
    algorithm.add(
        raster_output("OUTPUT_LABELS", tr("Labels"), by_default=False),
        tr("A raster on the input's grid with each pixel's label, from 1; 0 is nodata."),
    )
