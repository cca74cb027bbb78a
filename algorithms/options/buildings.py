"""This module has the band roles, thresholds and outputs of the building extraction.

The *roles* are the numbers of the red, green, blue and near-infrared bands.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from qgis.core import QgsProcessingParameterBand

from ...core.raster.band_roles import PRESETS, BandRoles, choose_roles, role_names
from ...core.raster.pixels import Band, Pixels
from ...core.raster.sensors import Metadata
from ...core.runtime import Job, Span, tr
from ..base import Algorithm, Inputs
from ..base.parameters import POLYGONS, choice, features_output, metres, number, raster_output
from .area import AreaOptions

if TYPE_CHECKING:
    from ...core.buildings.scoring import Thresholds
    from ...core.raster.reading import Raster

_BANDS = ("RED_BAND", "GREEN_BAND", "BLUE_BAND", "NIR_BAND")
_THRESHOLDS = ("NDVI_LIMIT", "GREENNESS_LIMIT", "ROUGHNESS_LIMIT", "SHADOW_LIMIT")


class BuildingArea(AreaOptions):
    """Extends ``AreaOptions`` for a run that has a surface model but no image."""

    def blank(self, dsm: Raster, job: Job) -> Pixels:
        """Return a constant image on the DSM's grid, as a substitute for a missing image."""
        grid = self.grid_of(dsm)
        masks, raw = self._masks(grid, job), job.store((grid.height, 1, grid.width), np.uint8)
        valid = job.store((grid.height, grid.width), bool) if masks else None

        def fill(span: Span) -> int:
            inside = np.ones((span[1] - span[0], grid.width), bool)
            raw.write(span[0], inside[:, None].view(np.uint8))
            if valid is not None:
                inside = np.logical_and.reduce([mask(*span) for mask in masks])
                valid.write(span[0], inside)
            return int(np.count_nonzero(inside))

        with job.step(1):
            count = sum(job.map(fill, raw.strips()))
        if not count:
            raise dsm.no_valid_pixels(True)
        return Pixels(grid, [Band(1)], raw, valid, count)


def add_roles(algorithm: Algorithm) -> None:
    """Add SENSOR, and the parameters that override single bands."""
    sensors = [
        tr("From the file"),
        tr("Red, green, blue, NIR (aerial, NAIP, Pléiades)"),
        tr("Blue, green, red, NIR (GeoEye, QuickBird, SkySat)"),
        tr("WorldView-2 or 3, eight bands"),
        tr("Red, green, blue"),
        tr("NIR, red, green (colour infrared)"),
        tr("Blue, green, red, red edge, NIR (RapidEye)"),
        tr("Panchromatic, or no known bands"),
    ]
    algorithm.add(
        choice("SENSOR", tr("Order of the bands"), sensors),
        tr("Colour helps to separate trees from roofs. The log shows how each band was used."),
    )
    labels = tr("Red band"), tr("Green band"), tr("Blue band"), tr("Near-infrared band")
    for name, label in zip(_BANDS, labels):
        algorithm.add_advanced(
            QgsProcessingParameterBand(name, label, None, "INPUT", True),
            tr("If set, it overrides the order of the bands."),
        )


def read_roles(inputs: Inputs, raster: Raster | None, job: Job) -> BandRoles:
    """Return the band roles, and log them. A guess is logged as a warning."""
    if raster is None:
        job.feedback.info(tr("Without an image, roofs are detected by their shape alone."))
        return BandRoles()
    # A band box that is not set gives -1 in some QGIS versions.
    numbers = [inputs.integer(name) if inputs.given(name) else 0 for name in _BANDS]
    given = BandRoles(*(0 if number == -1 else number for number in numbers))
    preset = (None, *PRESETS)[inputs.choice("SENSOR")]
    roles, guessed = choose_roles(raster.bands, Metadata.of(raster), preset, given)
    if any(roles):
        named = ", ".join(f"{name} {band}" for name, band in zip(role_names(), roles) if band)
        message = tr("Bands: {roles}.").format(roles=named)
        if guessed:
            advice = tr("That is a guess. To confirm or correct it, set '{parameter}'.")
            job.feedback.warn(f"{message} {advice.format(parameter=inputs.label('SENSOR'))}")
        else:
            job.feedback.info(message)
    else:
        job.feedback.info(tr("Without colour, trees are detected by texture and shape alone."))
    return roles


def add_thresholds(algorithm: Algorithm) -> None:
    """Add the optional thresholds of NDVI, greenness, roughness and shadow."""
    automatic = " " + tr("Automatic if not set.")
    algorithm.add_advanced(
        number(_THRESHOLDS[0], tr("Highest NDVI of a roof"), None, -1, 1, 2),
        tr("If set, pixels above it are vegetation whatever their shape.") + automatic,
    )
    algorithm.add_advanced(
        number(_THRESHOLDS[1], tr("Highest greenness"), None, -1, 2, 2),
        tr("Likewise for (2 × green − red − blue) / (red + green + blue).") + automatic,
    )
    algorithm.add_advanced(
        metres(_THRESHOLDS[2], tr("Highest roughness"), None),
        tr("Rougher surfaces count as trees. Raise it if roofs are missed.") + automatic,
    )
    algorithm.add_advanced(
        number(_THRESHOLDS[3], tr("Brightest shadow"), None, decimals=3),
        tr("As a mean of the bands. If set, darker pixels count against a roof.") + automatic,
    )


def read_thresholds(inputs: Inputs) -> Thresholds:
    """Return the user's thresholds, with None for those that are automatic."""
    from ...core.buildings.scoring import Thresholds

    return Thresholds(*map(inputs.optional_number, _THRESHOLDS))


def report_thresholds(applied: Thresholds, given: Thresholds, inputs: Inputs, job: Job) -> None:
    """Log the thresholds that were applied, and warn of any given one that was not."""
    names = "NDVI", tr("greenness"), tr("roughness"), tr("shadow")
    used = [f"{name} {limit:.3g}" for name, limit in zip(names, applied) if limit is not None]
    job.feedback.info(tr("Thresholds: {limits}.").format(limits=", ".join(used)))
    for name, limit, requested in zip(_THRESHOLDS, applied, given):
        if limit is None and requested is not None:
            job.feedback.warn(
                tr("'{parameter}' is not used, as the bands for it are not known.").format(
                    parameter=inputs.label(name)
                )
            )


def report_reliability(values: dict[str, float], job: Job) -> None:
    """Log how reliably each image feature separates roofs from trees in this scene."""
    names = {"ndvi": "NDVI", "greenness": tr("greenness"), "texture": tr("texture")}
    if used := [f"{label} {values[name]:.1f}" for name, label in names.items() if name in values]:
        job.feedback.info(tr("Reliability, 0 to 1: {values}.").format(values=", ".join(used)))


def add_building_outputs(algorithm: Algorithm) -> None:
    """Add the polygons, the mask, and the rasters of intermediate results."""
    algorithm.add(
        features_output("OUTPUT", tr("Buildings"), POLYGONS),
        tr(
            "A polygon for each building or block, with its area, its mean and greatest height "
            "above the ground, and a confidence up to 1."
        ),
    )
    algorithm.add(
        raster_output("OUTPUT_MASK", tr("Building mask"), by_default=False),
        tr("On the image's pixels: 1 is a building, 0 is not, and 255 is nodata."),
    )
    for name, label, help_text in (
        ("OUTPUT_FILLED", tr("Filled DSM"), tr("The surface without voids, in metres.")),
        ("OUTPUT_NDSM", tr("Height above ground"), tr("The DSM minus the terrain, in metres.")),
        ("OUTPUT_COVER", tr("Vegetation and shadow"), tr("1 is vegetation by colour, 2 shadow.")),
        ("OUTPUT_ROUGH", tr("Rough mask"), tr("The candidates, before any superpixels.")),
        ("OUTPUT_CORES", tr("Object cores"), tr("The most certain parts of the roofs.")),
        ("OUTPUT_MEAN", tr("Mean image"), tr("The image, with each core in its mean colour.")),
    ):
        algorithm.add_advanced(raster_output(name, label, by_default=False), help_text)
