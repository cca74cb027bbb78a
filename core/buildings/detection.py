"""Buildings from an image and a surface model (after Gharibbafghi, Tian and Reinartz 2018)."""

from __future__ import annotations

from typing import Callable, NamedTuple

import numpy as np

from ..raster.band_roles import Roles
from ..raster.heights import HeightModel
from ..raster.pixels import Pixels
from ..runtime import Job, Store, tr
from ..terrain.voids import fill_voids
from .evidence import Evidence, Limits
from .extraction import Extraction, Stage, extract
from .network import Network
from .outlining import Outliner
from .regions import Buildings, label_buildings
from .site import Site


class BuildingSettings(NamedTuple):
    """Lengths are metres."""

    roles: Roles
    limits: Limits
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
    part: bool = False  # buildings that touch


class Detection(NamedTuple):
    site: Site
    filled: Store | None
    above: Store
    limits: Limits  # as used
    trust: dict[str, float]  # in each cue of the image, 0 to 1
    extraction: Extraction
    buildings: Buildings


def find_buildings(
    load: Callable[[], Pixels], dsm: HeightModel, settings: BuildingSettings, job: Job
) -> Detection:
    """``load`` reads the image, which is let go once it is reduced. Drives the step's progress.

    A constant image stands for none.
    """
    pixels = load()
    # Places among the bands that were read; one that turned out to be empty has no role.
    places = {band.number: place for place, band in enumerate(pixels.bands, 1)}
    roles = Roles(*(places.get(number, 0) for number in settings.roles))
    with job.step(0.05, tr("Reading the surface model")):
        site = Site(pixels, *dsm, settings.pixel_size, not settings.fill_voids, job)
    del pixels
    with job.step(0.22):
        filled, above = _surfaces(site, settings, job)
    lowest = settings.min_height
    with job.step(0.46, tr("Telling roofs from trees")):
        evidence = Evidence(site.image, above, roles, lowest, settings.limits, Network.load(), job)
    with job.step(0.14, tr("Segmenting the candidates")):
        outliner = Outliner(site.image, above, evidence, settings.edges, job)
        _tell_outlines(evidence, job)
        extraction = extract(site, above, outliner, lowest, settings.mean_image, job)
    limits, trust = evidence.limits, evidence.judge.trust
    del evidence, outliner
    with job.step(1, tr("Closing holes")):
        buildings = label_buildings(
            extraction, above, site.grid, lowest, settings.min_area, job, settings.part
        )
    if not len(buildings.areas):
        cause = _why_none(extraction.stages, buildings, settings, job)
        job.feedback.warn(f"{tr('No buildings were found.')} {cause}")
    return Detection(site, filled, above, limits, trust, extraction, buildings)


def _tell_outlines(evidence: Evidence, job: Job) -> None:
    if evidence.judge.misfit > 0.5:
        job.feedback.warn(
            tr(
                "The image does not show the walls of the surface model, so it is hardly used. "
                "Check that the two lie on top of each other, and are of the same years."
            )
        )
    elif evidence.judge.lacks_walls:
        job.feedback.warn(
            tr(
                "The image shows no walls where the surface model seems to have roofs. That is "
                "usual on rock and water. If there are buildings, check that the two lie on top "
                "of each other."
            )
        )
    elif evidence.judge.softness <= 0.5:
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


def _why_none(stages: Store, left_out: Buildings, settings: BuildingSettings, job: Job) -> str:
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


def _surfaces(site: Site, settings: BuildingSettings, job: Job) -> tuple[Store | None, Store]:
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
