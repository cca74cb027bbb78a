"""This module has the parameters for the size and shape of superpixels, and their clustering."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...core.runtime import tr
from ..base import Algorithm, Inputs
from ..base.parameters import choice, integer, number

if TYPE_CHECKING:
    from ...core.engine.sizing import Size


def add_size(algorithm: Algorithm) -> None:
    """Add SIZE and SIZE_UNIT."""
    algorithm.add(
        number("SIZE", tr("Size"), 20, decimals=2),
        tr(
            "The typical width of a superpixel, or how many to make. Choose about a third of the "
            "width of the objects that you want to map."
        ),
    )
    add_size_unit(algorithm, 0)


def add_size_unit(algorithm: Algorithm, default: int) -> None:
    """Add SIZE_UNIT. ``default`` is 0 for pixels, 1 for metres, or 2 for a count."""
    units = [tr("Pixels"), tr("Metres on the ground"), tr("Number of superpixels")]
    algorithm.add(
        choice("SIZE_UNIT", tr("Size unit"), units, default),
        tr("The unit of the size. A number of superpixels is only approximate."),
    )


def add_compactness(algorithm: Algorithm, advanced: bool = False) -> None:
    """Add COMPACTNESS, the weight of position against value."""
    algorithm.add(
        number("COMPACTNESS", tr("Compactness (estimated if not set)"), None),
        tr(
            "The difference in values that counts as much as being one superpixel apart. Higher "
            "gives squarer shapes; lower follows the image more closely. The log shows the "
            "estimate, which is a good value to start from."
        ),
        advanced,
    )


def add_scaling(algorithm: Algorithm) -> None:
    """Add SCALING, which sets how bands are scaled before pixels are compared."""
    scalings = [tr("Automatic"), tr("None"), "CIELAB", tr("Standardised")]
    algorithm.add_advanced(
        choice("SCALING", tr("Band scaling"), scalings),
        tr(
            "Automatic uses CIELAB when the bands are red, green and blue, and otherwise the "
            "values as they are. Standardise bands that have different units."
        ),
    )


def add_iterations(algorithm: Algorithm) -> None:
    """Add ITERATIONS."""
    algorithm.add_advanced(
        integer("ITERATIONS", tr("Maximum iterations"), 10, 1, 1000),
        tr("Clustering stops earlier when the centres stop moving."),
    )


def read_size(inputs: Inputs) -> Size:
    """Return SIZE with its SIZE_UNIT."""
    from ...core.engine.sizing import Size, SizeUnit

    return Size(inputs.positive("SIZE"), SizeUnit(inputs.choice("SIZE_UNIT")))
