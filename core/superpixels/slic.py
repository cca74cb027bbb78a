"""This module is the entry point for SLIC and SLICO superpixels, under any distance measure.

SLIC clusters pixels by their band values and their position, starting from *seeds*; SLICO is its
variant with adaptive compactness. This module prepares the features, the seeds and the distance
from the user's settings, and passes them to ``engine.segment``.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple, Protocol

import numpy as np

from ..engine.clustering import Method
from ..engine.distance_features import check_bands, check_custom_distance, features_for
from ..engine.distances.catalogue import Distance, Values
from ..engine.distances.compiling import metric_of
from ..engine.features import Features, Scaling
from ..engine.heights import with_heights
from ..engine.point_seeds import point_seeds
from ..engine.seeds import Seeds
from ..engine.segment import segment
from ..engine.sizing import Size
from ..labels.statistics import Segments
from ..raster.pixels import Pixels
from ..raster.traits import suggested_size
from ..runtime import Expect, Job, UserError, tr
from .quality import Quality, quality

if TYPE_CHECKING:
    from ..raster.heights import HeightModel


class Sizing(Protocol):
    """A source of seeds: a ``Size``, or the part of a mosaic's seed lattice within one tile."""

    def seeds(self, features: Features, job: Job) -> Seeds: ...


class SlicSettings(NamedTuple):
    """The settings of ``slic``.

    - ``distance``: the measure by which pixels are compared.
    - ``method``: the clustering options, such as compactness, SLICO and refinement.
    - ``size``: the size of a superpixel, or None if ``points`` are given.
    - ``scaling``: a value of ``Scaling``.
    - ``median``: whether cluster centres are medians or means. None takes medians for time series.
    - ``window``, ``variables``: for dynamic time warping, the largest shift in dates (None for no
      limit) and the number of time series in the bands.
    - ``points``: seed points, as (points, 3) rows of id, x and y in the raster's CRS.
    - ``dsm``, ``dsm_weight``: a surface model to add as a feature. At weight 1, a typical height
      difference counts as much as a typical difference in the image.
    - ``quality``: whether to measure the inhomogeneity and isolation of each superpixel.
    """

    distance: Distance
    method: Method
    size: Sizing | None
    scaling: int = Scaling.AUTOMATIC
    median: bool | None = None
    window: int | None = None
    variables: int = 1
    points: np.ndarray | None = None
    dsm: HeightModel | None = None
    dsm_weight: float = 1
    quality: bool = False

    @property
    def series(self) -> int:
        """Return the number of time series in the bands, or 1 if the distance is not for series."""
        return self.variables if self.distance.values is Values.SERIES else 1

    def check(self, bands: int) -> None:
        """Raise ``UserError`` if the distance does not suit the band count or a surface model.

        This needs no pixels, so it can be called before the raster is read.
        """
        check_bands(self.distance, bands, self.variables)
        if self.dsm is not None and self.distance.values is not Values.SHIFTABLE:
            raise UserError(
                tr(
                    "A surface model cannot be added under the distance '{distance}'. Choose "
                    "Euclidean, Manhattan or Chebyshev, or leave the surface model out."
                ).format(distance=self.distance.label)
            )


class Superpixels(NamedTuple):
    """The result of ``slic``.

    - ``segments``: the labels and their count.
    - ``seed_ids``: with seed points, the id of each segment's point, or NaN if it has none.
    - ``quality``: the inhomogeneity and isolation of each segment, if they were asked for.
    """

    segments: Segments
    seed_ids: np.ndarray | None
    quality: Quality | None


def slic(pixels: Pixels, settings: SlicSettings, job: Job, expect: Expect = int) -> Superpixels:
    """Segment an image into superpixels with SLIC or SLICO, under any distance.

    The labels are int32 (rows, columns) on the grid of ``pixels``, from 1, and 0 where a pixel is
    missing. ``expect`` is called with the number of seeds before the long work, and may raise to
    refuse it. Settings that do not suit the image raise ``UserError``.

    The method is that of Achanta et al. (2012), as generalised by Nowosad and Stepinski (2021).
    """
    distance, points = settings.distance, settings.points
    settings.check(len(pixels.bands))  # some may have turned out to be empty
    series = distance.values is Values.SERIES
    metric = metric_of(distance, *((settings.window, settings.variables) if series else ()))
    with job.step(0.03):
        features = features_for(
            distance,
            pixels,
            Scaling(settings.scaling),
            settings.variables,
            job,
            settings.method.decisions,
        )
    if pixels.traits.shares and distance.name == "euclidean":
        job.feedback.warn(
            tr(
                "The bands sum to one, as class shares do. For those, choose the distance "
                "Jensen-Shannon, and a size of about {size} pixels."
            ).format(size=suggested_size(pixels.traits))
        )
    if callable(distance.function):
        check_custom_distance(distance, metric, features)
    if points is None:
        seeds = (settings.size or Size()).seeds(features, job)
    else:
        with job.step(0.01):
            seeds, used = point_seeds(features, points[:, 1], points[:, 2], job)
    expect(len(seeds.rows))
    spacing = seeds.typical_spacing
    if settings.dsm is not None:
        with job.step(0.12, tr("Reading the surface model")):
            heights = settings.dsm.resample(pixels.grid, job)
            features = with_heights(features, heights, settings.dsm_weight, spacing, metric, job)
            del heights
    job.feedback.info(
        tr("{count} seeds, {spacing:.4g} pixels apart. Distance: {distance}, on {values}.").format(
            count=len(seeds.rows),
            spacing=spacing,
            distance=distance.label,
            values=features.description,
        )
    )
    method = settings.method._replace(
        metric=metric,
        # With mean centres, time warping gives no more uniform segments than Euclidean does.
        median=series if settings.median is None else settings.median,
        shares=distance.values is Values.SHARES,
        one_per_seed=points is not None,
    )
    with job.step(0.55 if settings.quality else 0.96):
        found = segment(features, seeds, method, job)
    ids = scores = None
    if points is not None:
        ids = np.where(found.seeds >= 0, points[used[found.seeds.clip(0)], 0], np.nan)
    if settings.quality:
        with job.step(1, tr("Measuring inhomogeneity and isolation")):
            scores = quality(found.labels, found.count, features, metric, job)
        mean = scores.inhomogeneity.mean()
        job.feedback.info(tr("Mean inhomogeneity: {value:.4g}").format(value=mean))
    return Superpixels(Segments(found.labels, found.count, pixels, points is not None), ids, scores)
