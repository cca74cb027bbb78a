"""Run a parameter sweep: try every combination of superpixel size and compactness.

This is the entry point of ``geoslic:sweep``. The image and the reference are prepared once. The
module ``trials`` then segments and measures each combination, and chooses the best.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...engine.features import Features, Scaling, image_features
from ...engine.seeds import check_seed_count
from ...engine.sizing import SizeUnit, spacing_of
from ...geometry.linework import Linework
from ...raster.aligning import rasterize
from ...raster.images import load_image
from ...raster.inspection import RepairOptions
from ...raster.reading import Raster
from ...runtime import Job, UserError, tr
from ..lines.buffering import AreaOfInterest, BufferProtocol, compare_lines
from ..names import no_reference_error
from . import trials
from .report import trial_summary
from .trials import Combination, Criterion, GroundTruth, SweepResult

_DEFAULT_SPACINGS = (10, 20, 40, 80)  # superpixel widths in pixels; chosen empirically
_MAX_SETTINGS = 500  # combinations in one sweep


class SweepSettings(NamedTuple):
    """These settings control a sweep.

    ``sizes`` are superpixel sizes in ``unit``, and ``values`` are compactness values. An empty list
    stands for the defaults. ``slico`` adds a trial of SLICO for each size. ``bands``, ``repairs``,
    ``scaling`` and ``refine`` are as for ``geoslic:slic``. ``protocol`` has the distances for
    boundary accuracy, and ``criterion`` is the ``Criterion`` that selects the best trial.
    """

    sizes: list[float]
    unit: SizeUnit
    values: list[float]
    slico: bool
    bands: list[int]
    repairs: RepairOptions
    scaling: int
    refine: bool
    protocol: BufferProtocol
    criterion: int


class SweepReference(NamedTuple):
    """This is the reference layer of a sweep. All WKB is in the image's CRS.

    ``polygons`` is empty for a layer of lines. ``area`` is the optional area of interest, both for
    clipping lines and as WKB for rasterizing.
    """

    name: str
    lines: Linework
    polygons: list[bytes]
    area: tuple[AreaOfInterest, bytes] | None


def sweep(
    raster: Raster, reference: SweepReference, settings: SweepSettings, job: Job
) -> SweepResult:
    """Segment the raster with each combination of settings, and measure it against the reference.

    Return all trials, the best by the chosen criterion, and that with the lowest omission. The
    experiment follows Crommelinck et al. (2017).
    """
    with job.step(0.04, tr("Reading the image")):
        pixels = load_image(raster, job, settings.bands, repairs=settings.repairs)
    with job.step(0.02):
        features = image_features(pixels, job, Scaling(settings.scaling)).precompute(job)
    del pixels
    with job.step(0.02):
        truth = _ground_truth(features, reference, settings.protocol, job)
    with job.step(0.02):
        combinations = _combinations(settings, features, job)
    found = []
    job.feedback.stage(tr("Measuring"))
    for setting in combinations:
        with job.step(0.9 / len(combinations)), trials.suppress_info(job):
            found.append(trial := trials.run_trial(features, setting, truth, settings.refine, job))
        job.feedback.info(trial_summary(trial, settings.unit))
    if not any(trial.lines.true_positives for trial in found):
        raise UserError(
            tr(
                "No setting gives an outline near the reference. Choose smaller sizes or a "
                "wider buffer."
            )
        )
    best = trials.best_trial(found, Criterion(settings.criterion))
    return SweepResult(found, best, trials.best_trial(found, Criterion.OMISSION))


def _ground_truth(
    features: Features, reference: SweepReference, protocol: BufferProtocol, job: Job
) -> GroundTruth:
    """Prepare the reference for all trials, limited to valid pixels in the area of interest."""
    grid, lines, polygons = features.grid, reference.lines, reference.polygons
    with job.step(0.4):
        area, counted = trials.valid_area(features, lines.plane, job), features.valid
    if reference.area is not None:
        with job.step(0.1):
            area = area.intersection(reference.area[0])
            inside = rasterize([reference.area[1]], grid, job)
            counted = trials.intersect_masks(counted, inside, job)
    with job.step(0.1):
        no_lines = Linework(lines.plane, job)
        if not compare_lines(no_lines, lines, protocol, job, area).reference_length:
            raise no_reference_error(reference.name)
    with job.step(0.4):
        labels = rasterize(polygons, grid, job, range(1, len(polygons) + 1)) if polygons else None
    pixels = features.valid_count
    if counted is not None and reference.area is not None:
        pixels = sum(int(np.count_nonzero(counted.read(*span))) for span in counted.strips())
    ground = max(pixels, 1) * grid.resolution**2
    return GroundTruth(lines, area, protocol, labels, counted, ground)


def _combinations(settings: SweepSettings, features: Features, job: Job) -> list[Combination]:
    """Return all combinations of a size with a compactness value or SLICO."""
    sizes, unit, values, slico = settings[:4]
    sizes = sizes or _default_sizes(unit, features)
    spacings = [spacing_of(size, unit, features, job) for size in sizes]
    check_seed_count(features.valid_count / min(spacings) ** 2)
    values = values or trials.default_compactness(features, spacings[len(spacings) // 2], job)
    methods: list[float | None] = [*values, None] if slico else [*values]
    if len(sizes) * len(methods) > _MAX_SETTINGS:
        raise UserError(
            tr("That makes {count} settings; the limit is {limit}. Shorten the lists.").format(
                count=len(sizes) * len(methods), limit=_MAX_SETTINGS
            )
        )
    return [Combination(*size, method) for size in zip(sizes, spacings) for method in methods]


def _default_sizes(unit: SizeUnit, features: Features) -> list[float]:
    """Return the default spacings that fit the image, as round sizes in ``unit``."""
    grid = features.grid
    largest = max(features.valid_count**0.5 / 2, 1)
    spacings = [spacing for spacing in _DEFAULT_SPACINGS if spacing <= largest] or [largest]
    sizes = [(one, one * grid.resolution, features.valid_count // one**2)[unit] for one in spacings]
    return sorted(float(f"{size:.2g}") for size in sizes)
