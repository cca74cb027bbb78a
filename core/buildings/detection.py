"""Buildings from an image and a surface model (after Gharibbafghi, Tian and Reinartz 2018)."""

from __future__ import annotations

from typing import Callable, NamedTuple

from ..raster.heights import HeightModel
from ..raster.pixels import Pixels
from ..runtime import Job, Store, tr
from ..terrain.voids import fill_voids
from .evidence import Evidence, Limits
from .extraction import Extraction, extract
from .regions import Buildings, label_buildings
from .roles import Roles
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


class Detection(NamedTuple):
    site: Site
    filled: Store | None
    above: Store
    limits: Limits  # as used
    extraction: Extraction
    buildings: Buildings


def find_buildings(
    load: Callable[[], Pixels], dsm: HeightModel, settings: BuildingSettings, job: Job
) -> Detection:
    """``load`` reads the image, which is let go once it is reduced. Drives the step's progress."""
    pixels = load()
    # Places among the bands that were read; one that turned out to be empty has no role.
    places = {band.number: place for place, band in enumerate(pixels.bands, 1)}
    roles = Roles(*(places.get(number, 0) for number in settings.roles))
    with job.step(0.05, tr("Reading the surface model")):
        site = Site(pixels, *dsm, settings.pixel_size, not settings.fill_voids, job)
    del pixels
    with job.step(0.27):
        filled, above = _surfaces(site, settings, job)
    lowest = settings.min_height
    with job.step(0.2, tr("Telling roofs from trees")):
        evidence = Evidence(site, roles, above, lowest, settings.limits, job)
    with job.step(0.43, tr("Segmenting the candidates")):
        extraction = extract(site.image, above, evidence, settings.edges, settings.mean_image, job)
    limits = evidence.limits
    del evidence
    with job.step(0.05, tr("Closing holes")):
        buildings = label_buildings(extraction, above, site.grid, lowest, settings.min_area, job)
    if not len(buildings.areas):
        job.feedback.warn(
            tr(
                "No buildings were found. If there are some, check the unit of the heights "
                "and the order of the bands, or lower the least height and area."
            )
        )
    return Detection(site, filled, above, limits, extraction, buildings)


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
