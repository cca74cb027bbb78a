"""This module groups segments into types without examples, for the tool ``cluster``.

Each segment is reduced to its band means, or to its class shares if the raster is categorical.
These vectors are clustered by k-means under the chosen distance. A type is one cluster; its
segments need not touch.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ..engine.distance_features import check_bands, check_custom_distance, features_for
from ..engine.distances.catalogue import Distance, Values
from ..engine.distances.compiling import metric_of
from ..engine.features import Scaling
from ..labels import zonal
from ..labels.segment_set import SegmentSet, warn_of_empty
from ..labels.zones import Zones
from ..raster.grid import Grid
from ..raster.pixels import Band, Pixels, Traits
from ..runtime import Job, Store, UserError, spans, tr
from .describing import class_codes, stored_codes
from .kmeans import find_centres, nearest
from .legend import LegendEntry, make_legend

_WEAK_SILHOUETTE = 0.25  # a lower mean silhouette gets a warning; chosen empirically


class ClusterSettings(NamedTuple):
    """The options of ``cluster``.

    types: The number of clusters.
    classes: Whether the raster holds class codes, whose shares are then compared.
    legend: The names of those codes.
    scaling: How the bands are scaled before the distance is measured.
    window, variables: For time warping, the largest shift in time steps and the bands per step.
    """

    types: int
    classes: bool
    legend: Mapping[float, str]
    distance: Distance
    scaling: int = Scaling.AUTOMATIC
    window: int | None = None
    variables: int = 1


class Clustering(NamedTuple):
    """The result of ``cluster``.

    legend: The types, by descending area.
    types: (segments,) An index into the legend, or -1 for a segment without pixels.
    distances: (segments,) The distance a to the centre of the segment's type.
    silhouettes: (segments,) 1 - a / b, where b is the distance to the next nearest centre.
    areas: (segments,) The area of the valid pixels, in square metres.
    profiles: (types, 3, bands) The lower quartile, mean and upper quartile of the segments.
    bands: The bands, or the classes, that the profiles refer to.
    compared: A description of the values on which the distance was measured.
    """

    legend: list[LegendEntry]
    types: np.ndarray
    distances: np.ndarray
    silhouettes: np.ndarray
    areas: np.ndarray
    profiles: np.ndarray
    bands: list[Band]
    compared: str


def cluster(
    pixels: Pixels, division: SegmentSet, settings: ClusterSettings, job: Job
) -> Clustering:
    """Cluster the segments, which lie on the grid of ``pixels``, into types.

    Each segment has the same weight, whatever its area. docs/methods/classes.md describes the
    method.
    """
    distance = settings.distance
    with job.step(0.3, tr("Measuring the segments")):
        means, areas, bands = _profiles(pixels, division, settings, job)
    check_bands(distance, len(bands), settings.variables)
    known = areas > 0
    warn_of_empty(np.count_nonzero(~known), job)
    means = means if known.all() else means[known]
    # As a raster of one column, the segments are prepared for the distance as pixels would be.
    traits = Traits(unlike=pixels.traits.unlike)
    table = Pixels(Grid(1, len(means)), bands, Store(means[:, :, None]), None, len(means), traits)
    with job.step(0.02):
        features = features_for(distance, table, Scaling(settings.scaling), settings.variables, job)
    series = distance.values is Values.SERIES
    metric = metric_of(distance, *((settings.window, settings.variables) if series else ()))
    if callable(distance.function):
        check_custom_distance(distance, metric, features)
    rows = np.concatenate([features.read(*span, None)[:, :, 0] for span in features.strips()])
    with job.step(0.4, tr("Clustering")):
        centres = find_centres(rows, settings.types, metric, distance.name == "euclidean", job)
    with job.step(0.25):
        pieces = spans(len(rows), 20_000)
        found = job.map(lambda span: nearest(rows[slice(*span)], centres, metric, job), pieces)
        groups, distances = map(np.concatenate, zip(*found))
    sizes = np.bincount(groups, areas[known])
    groups, count = (-sizes).argsort(kind="stable").argsort()[groups], np.count_nonzero(sizes)
    _check_count(count, settings.types, job)
    types, scores = np.full(len(known), -1), np.full((2, len(known)), np.nan)
    types[known], scores[0, known] = groups, distances[:, 0]
    scores[1, known] = 1 - distances[:, 0] / np.maximum(distances[:, 1], 1e-30)
    if np.nanmean(scores[1]) < _WEAK_SILHOUETTE:
        job.feedback.warn(
            tr(
                "The types blend into each other, so their borders are rather arbitrary. Try "
                "fewer types, larger segments or another distance."
            )
        )
    profiles = []
    for group in range(count):
        job.check()
        members = means[groups == group]
        low, high = np.percentile(members[:: len(members) // 20_000 + 1], [25, 75], axis=0)
        profiles.append([low, members.mean(axis=0, dtype=float), high])
    styles = {n: (tr("Type {number}").format(number=n), "") for n in range(1, count + 1)}
    legend = make_legend(range(1, count + 1), dict(styles.items()))
    compared = tr("shares") if settings.classes else features.description
    return Clustering(
        legend, types, scores[0], scores[1], areas, np.array(profiles), bands, compared
    )


def _profiles(
    pixels: Pixels, division: SegmentSet, settings: ClusterSettings, job: Job
) -> tuple[np.ndarray, np.ndarray, list[Band]]:
    """Return each segment's means or class shares, its area, and a band for each column."""
    bands = [band._replace(scale=1.0, offset=0.0) for band in pixels.bands]
    if settings.classes:
        with job.step(0.3):
            stored = stored_codes(pixels, job)
        names = (settings.legend.get(code, str(code)) for code in class_codes(stored, pixels))
        bands = [Band(number, name) for number, name in enumerate(names, 1)]
    means, areas = np.empty((division.total, len(bands)), np.float32), np.empty(division.total)

    def measure(zones: Zones) -> tuple[np.ndarray, np.ndarray]:
        if settings.classes:
            found = zonal.class_counts(zones, pixels, stored)
            found /= zones.coverage.clip(1e-300)[:, None]
        else:
            found = zonal.moments(zones, pixels).means
        return found, zones.areas(pixels.grid)

    with job.step(1):
        for found, (start, stop) in zip(division.map(measure, job), division.batches):
            means[start:stop], areas[start:stop] = found
    return means, areas, bands


def _check_count(found: int, wanted: int, job: Job) -> None:
    """Refuse a result with one type, and warn of one with fewer types than were wanted."""
    if found == 1:
        raise UserError(
            tr(
                "All segments are alike, or there is only one, so they cannot be grouped. Use "
                "smaller segments, other bands or another distance."
            )
        )
    if found < wanted:
        message = tr("Only {count} types were found, as many segments have equal values.")
        job.feedback.warn(message.format(count=found))
