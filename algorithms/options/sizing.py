"""The parameters that set the size and shape of superpixels, and steer the clustering."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...core.runtime import tr
from ..base import Algorithm, Inputs
from ..base.parameters import choice, integer, number

if TYPE_CHECKING:
    from ...core.engine.sizing import Size


def add_size(algorithm: Algorithm) -> None:
    algorithm.add(
        number("SIZE", tr("Size"), 20, decimals=2),
        tr(
            "The typical width of a superpixel, or how many to make. Choose about a third of the "
            "width of the objects that you are after."
        ),
    )
    add_size_unit(algorithm, 0)


def add_size_unit(algorithm: Algorithm, default: int) -> None:
    units = [tr("Pixels"), tr("Metres on the ground"), tr("Number of superpixels")]
    algorithm.add(
        choice("SIZE_UNIT", tr("Size unit"), units, default),
        tr("What the size is given in. A number of superpixels is met roughly."),
    )


def add_compactness(algorithm: Algorithm, advanced: bool = False) -> None:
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
    scalings = [tr("Automatic"), tr("None"), "CIELAB", tr("Standardised")]
    algorithm.add_advanced(
        choice("SCALING", tr("Band scaling"), scalings),
        tr(
            "Automatic uses CIELAB when the bands are red, green and blue, and otherwise the "
            "values as they are. Standardise bands that have different units."
        ),
    )


def add_iterations(algorithm: Algorithm) -> None:
    algorithm.add_advanced(
        integer("ITERATIONS", tr("Most iterations"), 10, 1, 1000),
        tr("Clustering stops earlier when the centres come to rest."),
    )


def read_size(inputs: Inputs) -> Size:
    from ...core.engine.sizing import Size, SizeUnit

    return Size(inputs.positive("SIZE"), SizeUnit(inputs.choice("SIZE_UNIT")))
