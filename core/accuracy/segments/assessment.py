"""Run the assessment of ``geoslic:segmentationaccuracy``, from two layers to their measures.

The result layer and the reference are rasterized onto one grid and compared pixel by pixel. The
result is either *segments*, which partition the ground, or *objects* on a background, such as
buildings. Objects also get the measures of a mask, such as intersection over union (IoU).
"""

from __future__ import annotations

import math
from typing import Callable, NamedTuple

from ...raster.grid import Grid
from ...runtime import Job, UserError, tr
from ..names import no_reference_error
from .background import counted_pixels, counted_share
from .labels import LabelAccuracy, compare_labels
from .objects import MaskAccuracy, compare_masks
from .pairing import LabelPair, LayerPair, rasterize_pair

_DEFAULT_TOLERANCE = 2  # pixels, as is usual for boundary recall
_MAX_TOLERANCE = 100  # pixels; each strip is read with this many extra rows
_WARN_EXCLUDED = 0.1  # warn if this share of the reference is left out; chosen empirically


class AssessmentSettings(NamedTuple):
    """These settings control an assessment. None stands for an automatic choice.

    ``tolerance`` is the distance in metres within which a boundary counts as recalled. ``cell`` is
    the pixel size in metres, if no layer is a raster. ``objects`` is whether the result is objects
    on a background. Objects below ``min_area`` (m²) are left out of the measures by object.
    ``curve`` asks for the recall at other tolerances too.
    """

    tolerance: float | None
    cell: float | None
    objects: bool | None
    min_area: float
    curve: bool


class Assessment(NamedTuple):
    """This is the outcome of an assessment.

    ``masks`` is None unless the result is objects and the reference has a background. ``tolerance``
    and the tolerances in ``curve`` are in metres. ``notes`` are messages for the report.
    """

    labels: LabelAccuracy
    masks: MaskAccuracy | None
    tolerance: float
    curve: list[float]
    notes: list[str]


def assess_segments(
    read: Callable[[], LayerPair], settings: AssessmentSettings, job: Job
) -> Assessment:
    """Measure a result layer against a reference, as in Gharibbafghi et al. (2018), section 4.3.

    ``read`` returns the layers. It is a function so that their geometries can be freed as soon as
    they are rasterized.
    """
    with job.step(0.15, tr("Reading the layers")):
        layers = read()
    name, reference = layers.names
    with job.step(0.45):
        pair = rasterize_pair(layers, settings.cell, settings.objects, job)
    del layers
    notes = _describe_choices(pair, name, reference)
    for note in notes:
        job.feedback.info(note)
    tolerance, size = _tolerance(settings.tolerance, pair.grid, job)
    curve = []
    if settings.curve:
        stride = max(1, round(tolerance / min(size) / 5)) * min(size)
        curve = sorted({tolerance, *(count * stride for count in range(11))})
    with job.step(0.4, tr("Measuring")):
        with job.step(0.1):
            counted = counted_pixels(pair.result, pair.reference, pair.objects, pair.area, job)
        with job.step(0.1):
            left_out = 1 - pair.on_grid * counted_share(pair.reference, counted, pair.area, job)
        with job.step(0.8):
            labels = pair.result.labels, pair.reference.labels
            result = compare_labels(*labels, job, tolerance, counted, curve, size, pair.objects)
        _refuse_empty(result, name, reference)
        masks = None
        if pair.objects and (result.overlaps.reference == 0).any():
            masks = compare_masks(result.overlaps, settings.min_area / pair.grid.resolution**2)
    if masks and not masks.iou:
        job.feedback.warn(tr("No object overlaps the reference. Check the CRS of each layer."))
    if left_out >= _WARN_EXCLUDED:
        notes.append(
            tr(
                "About {share:.0f} % of the reference is left out of the figures, because "
                "'{name}' has no segment or no data there."
            ).format(share=100 * left_out, name=name)
        )
        job.feedback.warn(notes[-1])
    return Assessment(result, masks, tolerance, curve, notes)


def _describe_choices(pair: LabelPair, name: str, reference: str) -> list[str]:
    """Return messages on the grid that is used, and on how the layers are interpreted."""
    grid = pair.grid
    notes = [
        tr("The layers are compared on {width} × {height} pixels of {size:.4g} m.").format(
            width=grid.width, height=grid.height, size=grid.resolution
        )
    ]
    if pair.objects:
        kind = tr("'{name}' is taken as objects on a background.")
    else:
        kind = tr("'{name}' is taken as segments. Ground without a segment is left out.")
    notes.append(kind.format(name=name))
    nodata = tr("The nodata of '{name}' is taken as background.")
    if pair.objects and pair.result.nodata_is_background:
        notes.append(nodata.format(name=name))
    if pair.reference.nodata_is_background:
        notes.append(nodata.format(name=reference))
    return notes


def _refuse_empty(result: LabelAccuracy, name: str, reference: str) -> None:
    if math.isnan(result.boundary_recall):
        raise no_reference_error(reference)
    if not result.overlaps.segment.any():
        raise UserError(
            tr(
                "'{name}' has no segment or object in the area that is measured. Check that "
                "the layers overlap and that each has the right CRS."
            ).format(name=name)
        )


def _tolerance(given: float | None, grid: Grid, job: Job) -> tuple[float, tuple[float, float]]:
    """Return the tolerance, and the pixel's (width, height) to measure it with, all in metres."""
    square = grid.resolution, grid.resolution
    if given is None:
        return _DEFAULT_TOLERANCE * grid.resolution, square
    size = square if grid.aspect == 1 else grid.pixel_size
    pixels = given / min(size)
    if pixels > _MAX_TOLERANCE:
        raise UserError(
            tr(
                "A tolerance of {tolerance:g} m is {pixels:.0f} pixels. Enter at most "
                "{limit:.3g} m."
            ).format(tolerance=given, pixels=pixels, limit=_MAX_TOLERANCE * min(size))
        )
    if 0 < pixels < 0.999:
        job.feedback.warn(
            tr(
                "A tolerance of {tolerance:g} m is less than a pixel, so only exact hits count."
            ).format(tolerance=given)
        )
    return given, size
