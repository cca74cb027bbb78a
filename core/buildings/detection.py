"""Find buildings in a digital surface model (DSM) and an image: the core of ``geoslic:buildings``.

The method is adapted from Gharibbafghi, Tian and Reinartz (2018). This module runs its steps:

- ``site`` puts the inputs on one grid. The DSM's voids are filled, and the terrain is subtracted to
  give the nDSM: the heights above the ground.
- ``scoring`` computes roof logits with a small trained network.
- ``refinement`` moves the outlines to the image's edges if the DSM's walls are soft (blurred).
- ``extraction`` thresholds the probabilities into a mask.
- ``labelling`` closes holes, and numbers, measures and filters the buildings.
"""

from __future__ import annotations

from typing import Callable, NamedTuple

import numpy as np

from ..network.unet import UNet
from ..raster.band_roles import BandRoles
from ..raster.heights import HeightModel
from ..raster.pixels import Pixels
from ..runtime import Job, Store, tr
from ..terrain.voids import fill_voids
from .extraction import Extraction, Stage, extract_roofs
from .labelling import LabelledBuildings, label_buildings
from .refinement import OutlineRefiner
from .scoring import WEIGHTS, RoofScores, Thresholds
from .site import Site


class BuildingSettings(NamedTuple):
    """Hold the options of ``find_buildings``. Lengths are in metres, and areas in m².

    - ``roles``: the numbers of the red, green, blue and near-infrared bands.
    - ``dtm``, ``is_ndsm``: a terrain model, or whether the DSM is already an nDSM. With neither,
      the terrain is estimated, for buildings up to ``max_width`` wide.
    - ``pixel_size``: the pixel size of an image that is not georeferenced.
    - ``edges``: whether the superpixels are ESLIC's, with edge features, or plain SLIC's.
    - ``keep_filled``, ``mean_image``: whether to return these optional rasters.
    - ``split``: whether to separate buildings that touch.
    """

    roles: BandRoles
    thresholds: Thresholds
    dtm: HeightModel | None
    is_ndsm: bool
    fill_voids: bool
    min_height: float
    min_area: float
    max_width: float
    pixel_size: float | None
    edges: bool
    keep_filled: bool
    mean_image: bool
    split: bool = False


class Detection(NamedTuple):
    """Hold the buildings and the intermediate results. All rasters are on ``site.grid``.

    ``filled`` is the DSM after void filling, if it was asked for. ``thresholds`` are those that
    were used. ``reliability`` has a weight from 0 to 1 for each image feature that was used.
    """

    site: Site
    filled: Store | None
    ndsm: Store
    thresholds: Thresholds
    reliability: dict[str, float]
    extraction: Extraction
    buildings: LabelledBuildings


def find_buildings(
    load: Callable[[], Pixels], dsm: HeightModel, settings: BuildingSettings, job: Job
) -> Detection:
    """Extract buildings from a DSM and an image, and warn if the inputs seem unsuitable.

    ``load`` returns the image; a constant image means that there is none. It is a function so that
    the full-resolution pixels can be freed after downsampling. ``dsm`` may have any grid. The
    result has int32 (rows, columns) labels, and heights in metres.
    """
    pixels = load()
    # Renumber the roles to the bands that were loaded. An empty band is not, and loses its role.
    places = {band.number: place for place, band in enumerate(pixels.bands, 1)}
    roles = BandRoles(*(places.get(number, 0) for number in settings.roles))
    with job.step(0.05, tr("Reading the surface model")):
        site = Site(pixels, dsm, settings.pixel_size, not settings.fill_voids, job)
    del pixels
    with job.step(0.22):
        filled, ndsm = _heights(site, settings, job)
    min_height, network = settings.min_height, UNet.load(WEIGHTS)
    with job.step(0.46, tr("Separating roofs from trees")):
        scores = RoofScores(site.image, ndsm, roles, min_height, settings.thresholds, network, job)
    with job.step(0.14, tr("Segmenting the candidates")):
        refiner = OutlineRefiner(site.image, ndsm, scores, settings.edges, job)
        _report_outline_source(scores, job)
        extraction = extract_roofs(site, ndsm, refiner, min_height, settings.mean_image, job)
    thresholds, reliability = scores.thresholds, scores.calibration.reliability
    del scores, refiner
    with job.step(1, tr("Closing holes")):
        buildings = label_buildings(
            extraction, ndsm, site.grid, min_height, settings.min_area, job, settings.split
        )
    if not len(buildings.areas):
        cause = _explain_empty(extraction.stages, buildings, settings, job)
        job.feedback.warn(f"{tr('No buildings were found.')} {cause}")
    return Detection(site, filled, ndsm, thresholds, reliability, extraction, buildings)


def _report_outline_source(scores: RoofScores, job: Job) -> None:
    """Log whether the outlines follow the DSM or the image, and warn if the two disagree."""
    if scores.calibration.mismatch > 0.5:
        job.feedback.warn(
            tr(
                "The image does not show the walls of the surface model, so it is hardly used. "
                "Check that the two lie on top of each other, and are of the same years."
            )
        )
    elif scores.calibration.lacks_walls:
        job.feedback.warn(
            tr(
                "The image shows no walls where the surface model seems to have roofs. That is "
                "usual on rock and water. If there are buildings, check that the two lie on top "
                "of each other."
            )
        )
    elif scores.calibration.softness <= 0.5:
        job.feedback.info(tr("The outlines follow the walls in the surface model."))
    elif scores.has_image:
        job.feedback.info(tr("The surface model has soft walls, so the outlines follow the image."))
    else:
        job.feedback.warn(
            tr(
                "The surface model has soft walls. Without an image, outlines will be coarse and "
                "some roofs may be missed. Choose an image if you have one."
            )
        )


def _explain_empty(
    stages: Store, found: LabelledBuildings, settings: BuildingSettings, job: Job
) -> str:
    """Return a message that names the step that removed the last candidates."""
    if found.rejected:
        return tr(
            "All candidates ({count}) were rejected because their confidence is low or they lie "
            "in voids of the surface model. The output 'Rough mask' shows them."
        ).format(count=found.rejected)
    if found.too_small:
        return tr(
            "All candidates ({count}) are smaller than {area:g} m². Lower the smallest building, "
            "or check the pixel size."
        ).format(count=found.too_small, area=settings.min_area)
    strips = job.map(lambda span: np.bitwise_or.reduce(stages.read(*span), None), stages.strips())
    reached = np.bitwise_or.reduce(list(strips))
    if reached & Stage.ROUGH:
        return tr(
            "All candidates were removed as too narrow or too unlikely to be roofs. The output "
            "'Rough mask' shows them."
        )
    if reached & Stage.RAISED:
        return tr(
            "All that stands above the ground was taken for trees, rock or heaps. If there are "
            "buildings, check the order of the bands, the unit of the heights and any thresholds "
            "that you set, or raise the highest roughness."
        )
    return tr(
        "Nothing stands {height:g} m above the ground. Check that the surface model is not a "
        "terrain model, and the unit of its heights, or lower the lowest building."
    ).format(height=settings.min_height)


def _heights(site: Site, settings: BuildingSettings, job: Job) -> tuple[Store | None, Store]:
    """Return the filled DSM (or None if it is not wanted) and the nDSM."""
    ndsm = filled = site.measured
    if settings.fill_voids:
        with job.step(0.63, tr("Filling the voids")):
            ndsm = filled = fill_voids(site.measured, site.image, job)
    with job.step(0.37, tr("Finding the ground")):
        if settings.dtm is not None:
            ndsm = site.subtract_dtm(filled, settings.dtm, settings.max_width, job)
        elif not settings.is_ndsm:
            ndsm = site.subtract_ground(filled, settings.max_width, job)
    site.check_level(ndsm, job)
    return filled if settings.keep_filled else None, ndsm
