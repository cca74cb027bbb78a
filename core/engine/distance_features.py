"""This module prepares a raster's values for the distance measure that SLIC is to use.

Distances have different requirements, which ``Distance.values`` states: Jensen-Shannon needs shares
that sum to one, for example, and dynamic time warping needs time series. Values are rescaled where
that meets the requirement, and otherwise a ``UserError`` explains the problem.
"""

from __future__ import annotations

from functools import partial

import numpy as np

from ..raster.inspection import format_ranges
from ..raster.pixels import Pixels, PixelSelection
from ..runtime import Job, Span, UserError, tr
from .decisions import Decisions, decide_once
from .distances.catalogue import Distance, Values
from .distances.metric import Metric
from .features import Features, Scaling, image_features, resolve_scaling

_SUM_TOLERANCE = 1e-4  # pixels whose bands sum to one within this are shares already
# Resampling can leave shares slightly below zero. Down to minus this, they count as zero.
NEGATIVE_TOLERANCE = 1e-6


def check_bands(distance: Distance, bands: int, variables: int) -> None:
    """Raise ``UserError`` if the distance cannot use this number of bands.

    ``variables`` is the number of time series in the bands, for dynamic time warping.
    """
    if distance.values is Values.SERIES and (bands % variables or bands < 2 * variables):
        raise UserError(
            tr(
                "{bands} bands do not make {variables} series of equal length with at least two "
                "dates each. Check the bands and the variables per date."
            ).format(bands=bands, variables=variables)
        )
    if bands < distance.fewest_bands:
        raise UserError(
            tr(
                "The distance '{distance}' compares several bands, but only one is in use. For a "
                "map of classes, run 'Land-cover composition' first; otherwise choose Euclidean."
            ).format(distance=distance.label)
        )


def features_for(
    distance: Distance,
    pixels: Pixels,
    scaling: Scaling,
    variables: int,
    job: Job,
    decisions: Decisions | None = None,
) -> Features:
    """Return the features that ``distance`` is to compare, under the band ``scaling``.

    ``variables`` is the number of time series that the bands hold, one after the other. Statistics
    of the whole image are taken from ``decisions`` if present, and otherwise added to it.
    """
    explicit = scaling in (Scaling.CIELAB, Scaling.STANDARDISED)
    if distance.values is Values.SHIFTABLE or (distance.values is Values.ANY and explicit):
        return image_features(pixels, job, scaling, decisions)
    if distance.values is Values.SERIES and variables > 1:
        scaling = resolve_scaling(scaling, pixels, job)
    elif pixels.traits.unlike and scaling == Scaling.AUTOMATIC:
        job.feedback.warn(
            tr(
                "These bands vary far more than the others, as if in other units, and will decide "
                "alone: {bands}. Leave them out, or choose Euclidean."
            ).format(bands=format_ranges(pixels.traits.unlike))
        )
    if distance.values is Values.SERIES and scaling == Scaling.STANDARDISED:
        return _standardised_series(pixels, variables, decisions, job)
    if explicit:
        raise UserError(
            tr(
                "This band scaling does not suit the distance '{distance}'. Set 'Band scaling' to "
                "automatic."
            ).format(distance=distance.label)
        )
    plain = Features.from_pixels(pixels, pixels.values, tr("the raster's own values"))
    if distance.values in (Values.ANY, Values.SERIES):
        return plain
    return _non_negative_features(distance, pixels, plain, decisions, job)


def check_custom_distance(distance: Distance, metric: Metric, features: Features) -> None:
    """Try a user's distance function on some pixels, and raise ``UserError`` if it fails.

    This must happen before the run, because compiled code cannot report the function's errors.
    """
    for top, bottom in features.strips():
        rows = features.read(top, bottom, None).transpose(0, 2, 1).reshape(-1, features.bands)
        rows = rows[~np.isnan(rows[:, 0])]
        if len(rows):
            rows = rows[:: len(rows) // 500 + 1]
            others = np.roll(rows, len(rows) // 2, axis=0)
            found = metric.between(np.vstack([rows, rows]), np.vstack([rows, others]))
            if not np.isfinite(found).all():
                raise UserError(
                    tr(
                        "The distance '{distance}' fails on this raster's pixels, or gives a "
                        "negative or undefined value. Check it for zeros and for {bands} bands."
                    ).format(distance=distance.label, bands=features.bands)
                )
            return


def _standardised_series(
    pixels: Pixels, variables: int, decisions: Decisions | None, job: Job
) -> Features:
    """Return time series with each variable standardised over all its dates together.

    Standardising each date separately would remove the seasonal pattern.
    """
    dates = len(pixels.bands) // variables

    def levels() -> list[list[float]]:
        series = pixels.sample(job).reshape(-1, variables, dates)
        return [np.repeat(f(series, axis=(0, 2)), dates).tolist() for f in (np.mean, np.std)]

    mean, spread = np.array(decide_once(decisions, "bands", levels))
    spread[spread == 0] = 1
    scales, offsets = pixels.scales / spread, (pixels.offsets - mean) / spread
    return Features.from_pixels(
        pixels, partial(pixels.rescaled, scales=scales, offsets=offsets), tr("standardised values")
    )


def _non_negative_features(
    distance: Distance, pixels: Pixels, plain: Features, decisions: Decisions | None, job: Job
) -> Features:
    """Return features without negative values, divided by their sum if the distance needs shares.

    Raise ``UserError`` if a value is negative by more than a rounding error.
    """

    def extremes(span: Span) -> tuple[float, float]:
        values = pixels.values(*span)
        deviations = np.abs(values.sum(axis=1) - 1)
        return np.fmin.reduce(values, None, initial=0), np.fmax.reduce(deviations, None, initial=0)

    lowest, deviations = np.array(list(job.map(extremes, plain.strips()))).T
    if lowest.min() < -NEGATIVE_TOLERANCE:
        raise UserError(
            tr(
                "The distance '{distance}' needs values of 0 or more, but the raster goes down to "
                "{lowest:.4g}. If that marks missing data, set it as nodata in the layer's "
                "properties; otherwise choose Euclidean, Manhattan or dynamic time warping."
            ).format(distance=distance.label, lowest=lowest.min())
        )
    rescale = distance.values is Values.SHARES and (
        decide_once(decisions, "to shares", lambda: bool(deviations.max() > _SUM_TOLERANCE))
        or deviations.max() > _SUM_TOLERANCE
    )
    if not rescale and lowest.min() >= 0:
        return plain
    if rescale:
        job.feedback.info(tr("The bands do not sum to one, so each pixel is divided by its sum."))

    def read(top: int, bottom: int, pick: PixelSelection) -> np.ndarray:
        values = pixels.values(top, bottom, pick)
        np.maximum(values, 0, out=values)
        if rescale:
            values /= np.maximum(values.sum(axis=1, keepdims=True), np.float32(1e-30))
        return values

    return Features.from_pixels(pixels, read, tr("shares") if rescale else plain.description)
