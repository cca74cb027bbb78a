"""The parameters that set the size and shape of superpixels, and steer the clustering."""

from __future__ import annotations

import math
from enum import IntEnum
from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterEnum

from ...core.errors import UserError
from ...core.job import Job
from ...core.text import tr
from .base import Algorithm
from .inputs import Inputs
from .parameters import integer, number

if TYPE_CHECKING:
    from ...core.engine.features import Features


class SizeUnit(IntEnum):
    PIXELS = 0
    METRES = 1
    COUNT = 2


def add_size(algorithm: Algorithm, size: float = 20, unit: SizeUnit = SizeUnit.PIXELS) -> None:
    algorithm.add(
        number("SIZE", tr("Size"), size, decimals=2),
        tr(
            "The typical width of a superpixel, or how many to make. Choose about a third of the "
            "width of the objects that you are after."
        ),
    )
    units = [tr("Pixels"), tr("Metres on the ground"), tr("Number of superpixels")]
    algorithm.add(
        QgsProcessingParameterEnum("SIZE_UNIT", tr("Size unit"), units, False, int(unit)),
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
    algorithm.add(
        QgsProcessingParameterEnum("SCALING", tr("Band scaling"), scalings, False, 0),
        tr(
            "Automatic uses CIELAB when the bands are red, green and blue, and otherwise the "
            "values as they are. Standardise bands that have different units."
        ),
        advanced=True,
    )


def add_iterations(algorithm: Algorithm) -> None:
    algorithm.add(
        integer("ITERATIONS", tr("Most iterations"), 10, 1, 1000),
        tr("Clustering stops earlier when the centres come to rest."),
        advanced=True,
    )


def read_compactness(inputs: Inputs) -> float | None:
    return inputs.positive("COMPACTNESS") if inputs.given("COMPACTNESS") else None


def read_spacing(inputs: Inputs, features: Features, job: Job) -> float:
    """SIZE and SIZE_UNIT as a spacing in pixels."""
    return spacing_of(inputs.positive("SIZE"), SizeUnit(inputs.choice("SIZE_UNIT")), features, job)


def spacing_of(size: float, unit: SizeUnit, features: Features, job: Job) -> float:
    """A size as a spacing in pixels, or an error if no superpixel can have it."""
    from ...core.engine.seeds import spacing_for_count

    if unit == SizeUnit.COUNT:
        return spacing_for_count(features, size, job)
    grid, stretch = features.grid, math.sqrt(features.grid.aspect)
    pixel = grid.resolution if unit == SizeUnit.METRES else 1
    largest = pixel * max(grid.width * stretch, grid.height / stretch)
    if not pixel * 0.999 <= size <= largest * 1.001:
        if unit == SizeUnit.METRES:
            message = tr(
                "A size of {size:g} m is smaller than a pixel or larger than the image. Choose a "
                "size from {least:.4g} to {most:.6g} m, or check the size unit."
            )
        else:
            message = tr(
                "A size of {size:g} pixels is smaller than a pixel or larger than the image. "
                "Choose a size from {least:.4g} to {most:.6g}, or check the size unit."
            )
        raise UserError(message.format(size=size, least=pixel, most=largest))
    return max(size / pixel, 1)
