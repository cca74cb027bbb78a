"""Buildings from an image and a surface model (after Gharibbafghi, Tian and Reinartz 2018)."""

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
    """Lengths are metres."""

    roles: BandRoles
    thresholds: Thresholds
    dtm: HeightModel | None
    is_ndsm: bool
    fill_voids: bool
    min_height: float
    min_area: float
    max_width: float
    pixel_size: float | None  # of an image that is not georeferenced
    edges: bool  # ESLIC, or else SLIC
    keep_filled: bool
    mean_image: bool
    split: bool = False  # buildings that touch


class Detection(NamedTuple):
    site: Site
    filled: Store | None
    ndsm: Store
    thresholds: Thresholds  # as used
    reliability: dict[str, float]  # in each cue of the image, 0 to 1
    extraction: Extraction
    buildings: LabelledBuildings


def find_buildings(
    load: Callable[[], Pixels], dsm: HeightModel, settings: BuildingSettings, job: Job
) -> Detection:
    """``load`` reads the image, which is let go once it is reduced. Drives the step's progress.

    A constant image stands for none.
    """
    pixels = load()
    # Places among the bands that were read; one that turned out to be empty has no role.
    places = {band.number: place for place, band in enumerate(pixels.bands, 1)}
    roles = BandRoles(*(places.get(number, 0) for number in settings.roles))
    with job.step(0.05, tr("Reading the surface model")):
        site = Site(pixels, *dsm, settings.pixel_size, not settings.fill_voids, job)
    del pixels
    with job.step(0.22):
        filled, above = _prepare_heights(site, settings, job)
    lowest, network = settings.min_height, UNet.load(WEIGHTS)
    with job.step(0.46, tr("Telling roofs from trees")):
        evidence = RoofScores(site.image, above, roles, lowest, settings.thresholds, network, job)
    with job.step(0.14, tr("Segmenting the candidates")):
        outliner = OutlineRefiner(site.image, above, evidence, settings.edges, job)
        _report_outline_source(evidence, job)
        extraction = extract_roofs(site, above, outliner, lowest, settings.mean_image, job)
    limits, trust = evidence.thresholds, evidence.calibration.reliability
    del evidence, outliner
    with job.step(1, tr("Closing holes")):
        buildings = label_buildings(
            extraction, above, site.grid, lowest, settings.min_area, job, settings.split
        )
    if not len(buildings.areas):
        cause = _explain_empty_result(extraction.stages, buildings, settings, job)
        job.feedback.warn(f"{tr('No buildings were found.')} {cause}")
    return Detection(site, filled, above, limits, trust, extraction, buildings)


def _report_outline_source(evidence: RoofScores, job: Job) -> None:
    if evidence.calibration.misfit > 0.5:
        job.feedback.warn(
            tr(
                "The image does not show the walls of the surface model, so it is hardly used. "
                "Check that the two lie on top of each other, and are of the same years."
            )
        )
    elif evidence.calibration.lacks_walls:
        job.feedback.warn(
            tr(
                "The image shows no walls where the surface model seems to have roofs. That is "
                "usual on rock and water. If there are buildings, check that the two lie on top "
                "of each other."
            )
        )
    elif evidence.calibration.softness <= 0.5:
        job.feedback.info(tr("The outlines follow the walls in the surface model."))
    elif evidence.has_image:
        job.feedback.info(tr("The surface model has soft walls, so the outlines follow the image."))
    else:
        job.feedback.warn(
            tr(
                "The surface model has soft walls. Without an image, outlines will be coarse and "
                "some roofs may be missed. Choose an image if you have one."
            )
        )


def _explain_empty_result(
    stages: Store, left_out: LabelledBuildings, settings: BuildingSettings, job: Job
) -> str:
    """Names the last step that had something left to remove."""
    if left_out.doubtful:
        return tr(
            "The last check left out all candidates ({count}) as too doubtful, or as lying in "
            "voids of the surface model. The output 'Rough mask' shows them."
        ).format(count=left_out.doubtful)
    if left_out.too_small:
        return tr(
            "All candidates ({count}) are smaller than {area:g} m². Lower the smallest building, "
            "or check the pixel size."
        ).format(count=left_out.too_small, area=settings.min_area)
    strips = job.map(lambda span: np.bitwise_or.reduce(stages.read(*span), None), stages.strips())
    reached = np.bitwise_or.reduce(list(strips))
    if reached & Stage.ROUGH:
        return tr(
            "Outlining removed all candidates as too narrow or too doubtful. The output "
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


def _prepare_heights(
    site: Site, settings: BuildingSettings, job: Job
) -> tuple[Store | None, Store]:
    above = filled = site.measured
    if settings.fill_voids:
        with job.step(0.63, tr("Filling the voids")):
            above = filled = fill_voids(site.measured, site.image, job)
    with job.step(0.37, tr("Finding the ground")):
        if settings.dtm is not None:
            above = site.above_model(filled, *settings.dtm, settings.max_width, job)
        elif not settings.is_ndsm:
            above = site.above_estimate(filled, settings.max_width, job)
    site.check_level(above, job)
    return filled if settings.keep_filled else None, above
