"""This module classifies every segment of an image from a few examples, for ``classify``.

An example is a point or polygon that the user has labelled with a class. The segments under the
examples are the training samples of a forest of extremely randomised trees. The accuracy comes from
a validation layer if there is one, and otherwise from spatial cross-validation. The constants were
chosen empirically.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..geometry.wkb import parse_wkb
from ..labels.segment_set import SegmentSet, no_overlap_error, warn_of_empty
from ..labels.zones import Zones
from ..raster.grid import Grid
from ..raster.heights import HeightModel
from ..raster.pixels import Pixels
from ..runtime import Job, UserError, tr
from .examples import ExampleOverlaps, ExampleSet, locate
from .features import FeatureExtractor
from .forest import Forest
from .legend import ClassStyles, LegendEntry, Value, make_legend
from .validation import AccuracyCheck, cross_validate, spatial_folds

_MAX_CLASSES = 100
_MAX_ROWS = 2000  # training segments of one class
_MIN_ROWS = 5  # a class with fewer training segments gets a warning
_UNCERTAIN_MARGIN = 0.2  # between the vote shares of the first and the second class
_UNCERTAIN_BLOCKS = 30  # about so many parts of the image each report one uncertain segment
_MAX_MISSING = 0.05  # a larger share of the image without heights gets a warning
_POOR_ACCURACY = 0.6  # a lower overall accuracy gets a warning


class ClassifySettings(NamedTuple):
    """The examples, their classes' names and colours, and the optional inputs of ``classify``."""

    examples: ExampleSet
    styles: ClassStyles
    validation: ExampleSet | None = None
    dsm: HeightModel | None = None


class Classification(NamedTuple):
    """The result of ``classify``. A class is an index into ``legend``, or -1 for none.

    classes, second_classes: (segments,) The class with the most votes, and with the next most.
    confidences: (segments,) The first class's share of the votes.
    areas: (segments,) The area of the valid pixels, in square metres.
    support: (classes,) The number of training segments.
    importances: For each feature, its name, its band and its share of the importance.
    uncertain: The segments in which another example would help, most uncertain first.
    points: (segments, 2) A column and a row inside each segment.
    """

    legend: list[LegendEntry]
    classes: np.ndarray
    second_classes: np.ndarray
    confidences: np.ndarray
    areas: np.ndarray
    support: np.ndarray
    check: AccuracyCheck
    importances: list[tuple[str, str, float]]
    uncertain: np.ndarray
    points: np.ndarray


def check_examples(examples: ExampleSet, grid: Grid) -> None:
    """Refuse examples with one class, too many classes or no overlap, before the long work."""
    _check_classes(examples.values, examples.name)
    corners = np.vstack([examples.points, parse_wkb(examples.polygons)[0]])
    if grid.window_around(corners[:, 0], corners[:, 1], margin=1) is None:
        raise no_overlap_error(examples.name)


def _check_classes(values: Sequence[Value], name: str) -> None:
    distinct = set(values)
    if len(distinct) == 1:
        raise UserError(
            tr(
                "All usable examples in '{name}' have the class '{value}'. Add examples of at "
                "least one more class on the image, such as 'other' for all the rest."
            ).format(name=name, value=values[0])
        )
    if len(distinct) > _MAX_CLASSES:
        raise UserError(
            tr(
                "The examples in '{name}' have {count} classes; the limit is {limit}. Choose the "
                "field that holds the classes, not an id or a measurement."
            ).format(name=name, count=len(distinct), limit=_MAX_CLASSES)
        )


def classify(
    pixels: Pixels, division: SegmentSet, settings: ClassifySettings, job: Job
) -> Classification:
    """Train a classifier on the examples, classify all segments, and assess the accuracy.

    The segments lie on the grid of ``pixels``, and the examples are in its CRS. The same input
    always gives the same result. docs/methods/classes.md describes the method.
    """
    with job.step(0.03, tr("Placing the examples")):
        legend, hits, classes = _training_samples(settings, division, pixels, job)
    with job.step(0.1, tr("Measuring the segments")):
        extractor = FeatureExtractor(pixels, _heights(settings.dsm, pixels, job), job)
    with job.step(0.05):
        rows = division.map_some(extractor, hits.segments, job)
    with job.step(0.03, tr("Learning from the examples")):
        forest = Forest(rows, classes, len(legend), job)

    def predict(zones: Zones) -> tuple[np.ndarray, ...]:
        votes, sizes = forest.votes(extractor(zones)), zones.sizes
        ranked = (-votes).argsort(axis=1, kind="stable")[:, :2]
        shares = np.where(sizes[:, None] > 0, np.take_along_axis(votes, ranked, axis=1), np.nan)
        ranked = np.where(shares > 0, ranked, -1).astype(np.int8)
        return ranked, shares, zones.areas(pixels.grid), zones.inner_points().astype(np.float32)

    with job.step(0.72, tr("Classifying")):
        ranked, shares, areas, points = map(np.concatenate, zip(*division.map(predict, job)))
    warn_of_empty(np.count_nonzero(ranked[:, 0] < 0), job)
    names = [entry.name for entry in legend]
    with job.step(0.07, tr("Checking the accuracy")):
        if settings.validation is not None:
            found = _locate_examples(settings.validation, division, pixels, job)
            check = _validate(settings.validation, found, hits, legend, ranked[:, 0], job)
        else:
            folds = spatial_folds(points[hits.segments], classes, hits.examples)
            check = AccuracyCheck(
                cross_validate(rows, classes, folds, len(legend), job), names, False
            )
    if check.accuracy < _POOR_ACCURACY:
        job.feedback.warn(
            tr(
                "The overall accuracy is only {share:.0f} %. Add examples all over the image, or "
                "join the classes that the report shows as confused."
            ).format(share=100 * check.accuracy)
        )
    margins = shares[:, 0] - shares[:, 1]
    return Classification(
        legend,
        ranked[:, 0],
        ranked[:, 1],
        shares[:, 0].round(3),
        areas,
        np.bincount(classes),
        check,
        [(*name, share) for name, share in zip(extractor.names(), forest.importances().tolist())],
        _uncertain_segments(margins, areas, points),
        points,
    )


def _heights(dsm: HeightModel | None, pixels: Pixels, job: Job) -> Pixels | None:
    """Return the surface model on the image's grid, and warn if much of it is missing."""
    if dsm is None:
        return None
    with job.step(0.4):
        heights = dsm.resample(pixels.grid, job)
    if (missing := 1 - heights.valid_count / pixels.valid_count) > _MAX_MISSING:
        job.feedback.warn(
            tr(
                "At least {share:.0f} % of the image has no height, and is taken as flat. Give "
                "examples there too, or fill the surface model first."
            ).format(share=100 * missing)
        )
    return heights


def _locate_examples(
    examples: ExampleSet, division: SegmentSet, pixels: Pixels, job: Job
) -> ExampleOverlaps:
    """Return the segments under the examples, and warn of examples that are on none."""
    hits = locate(examples, division, pixels.grid, job)
    if not len(hits.examples):
        raise no_overlap_error(examples.name)
    if missed := len(examples.values) - len(np.unique(hits.examples)):
        job.feedback.warn(
            tr(
                "{count} of the {total} points or polygons in '{name}' lie off the image or on "
                "no segment, and are not used."
            ).format(count=missed, total=len(examples.values), name=examples.name)
        )
    return hits


def _training_samples(
    settings: ClassifySettings, division: SegmentSet, pixels: Pixels, job: Job
) -> tuple[list[LegendEntry], ExampleOverlaps, np.ndarray]:
    """Return the legend, the training samples, and the class of each.

    A segment with examples of several classes gives one sample for each class.
    """
    examples = settings.examples
    with job.step(0.5):
        hits = _locate_examples(examples, division, pixels, job)
    with job.step(0.5):
        hits = hits.majority(division.map_some(lambda zones: zones.coverage, hits.segments, job))
    values = [examples.values[index] for index in hits.examples.tolist()]
    _check_classes(values, examples.name)
    if lost := set(examples.values) - set(values):
        message = tr("These classes have no example on the image, and are not mapped: {names}.")
        job.feedback.warn(message.format(names=", ".join(sorted(map(str, lost)))))
    legend = make_legend(values, settings.styles)
    places = {str(entry.value): place for place, entry in enumerate(legend)}
    classes = np.array([places[str(value)] for value in values])
    # Sorted by segment, so that the order of the examples does not matter.
    _, rows = np.unique(hits.segments * len(legend) + classes, return_index=True)
    _, claims = np.unique(hits.segments[rows], return_counts=True)
    if conflicts := np.count_nonzero(claims > 1):
        job.feedback.warn(
            tr(
                "{count} segments hold examples of several classes, and count for each. Move "
                "those examples away from boundaries, or use smaller segments."
            ).format(count=conflicts)
        )
    counts = np.bincount(classes[rows])
    if scarce := [
        f"{one.name} ({count})" for one, count in zip(legend, counts) if count < _MIN_ROWS
    ]:
        job.feedback.warn(
            tr(
                "These classes have examples in very few segments, and will often be missed: "
                "{names}. Aim for 20 to 30 of each, all over the image."
            ).format(names=", ".join(scarce))
        )
    rows = rows[_subsample(hits.examples[rows], classes[rows])]
    return legend, hits.pick(rows), classes[rows]


def _subsample(examples: np.ndarray, classes: np.ndarray) -> np.ndarray:
    """Return the rows to keep, at most _MAX_ROWS of each class.

    Rows from large polygons are the most likely to be dropped, so that small examples are kept.
    """
    priorities = np.random.default_rng(0).random(len(examples)) * np.bincount(examples)[examples]
    own = (np.flatnonzero(classes == one) for one in np.unique(classes))
    return np.sort(np.concatenate([rows[priorities[rows].argsort()[:_MAX_ROWS]] for rows in own]))


def _validate(
    validation: ExampleSet,
    hits: ExampleOverlaps,
    trained: ExampleOverlaps,
    legend: list[LegendEntry],
    mapped: np.ndarray,
    job: Job,
) -> AccuracyCheck:
    """Compare the mapped classes with a validation layer, whose overlaps are ``hits``.

    A point counts once, and a polygon once for each of its pixels.
    """
    known = [str(entry.value) for entry in legend]
    true = [str(validation.values[index]) for index in hits.examples.tolist()]
    if others := sorted(set(true) - set(known)):
        message = tr("These classes of '{name}' have no examples, and count as errors: {names}.")
        job.feedback.warn(message.format(name=validation.name, names=", ".join(others)))
    seen = hits.pixels[np.isin(hits.segments, trained.segments)].sum() / hits.pixels.sum()
    if seen > 0.1:
        job.feedback.warn(
            tr(
                "{share:.0f} % of '{name}' lies in segments that are examples too, so the "
                "accuracy is overstated. Validate in other places."
            ).format(share=100 * seen, name=validation.name)
        )
    places = {value: place for place, value in enumerate([*known, *others])}
    confusion = np.zeros((len(places), len(known)), np.int64)
    np.add.at(confusion, ([places[value] for value in true], mapped[hits.segments]), hits.pixels)
    return AccuracyCheck(confusion, [*(entry.name for entry in legend), *others], True)


def _uncertain_segments(margins: np.ndarray, areas: np.ndarray, points: np.ndarray) -> np.ndarray:
    """Return the segment with the smallest vote margin in each block, if that margin is low.

    Segments under 0.9 of the median area are skipped, as they tend to be mixtures of classes.
    """
    known = np.isfinite(margins)
    near = np.flatnonzero((margins < _UNCERTAIN_MARGIN) & (areas >= 0.9 * np.median(areas[known])))
    near = near[margins[near].argsort(kind="stable")]
    sides = np.ptp(points[known], axis=0).astype(float) + 1
    side = max(np.sqrt(sides.prod() / _UNCERTAIN_BLOCKS), sides.max() / _UNCERTAIN_BLOCKS)
    blocks = (points[near] - points[known].min(axis=0)) // side @ (1, _UNCERTAIN_BLOCKS + 1)
    return near[np.sort(np.unique(blocks, return_index=True)[1])]
