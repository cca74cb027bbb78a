"""This module adds the two edge features of ESLIC (edge-based SLIC) to an image's features.

They are the Sobel gradient magnitude and the square root of the grey-level co-occurrence matrix
(GLCM) contrast, both of the image's brightness. Both are high near edges. The method is that of
Gharibbafghi, Tian and Reinartz (2018).
"""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ..raster.pixels import PixelSelection, inlier_rows, take
from ..runtime import Job, Span, spans
from .features import Features
from .texture import MARGIN, edge_terms

_LEVELS = 64  # grey levels of the co-occurrence matrix; chosen empirically
_SAMPLE_PIXELS = 100_000  # pixels from which the range of brightness is estimated
# Edge features are stored as uint16 to save memory, with this many units to a grey level.
_UNITS_PER_LEVEL = 64


def with_edges(features: Features, weight: float, job: Job) -> Features:
    """Return ``features`` with the two edge features appended, multiplied by ``weight``.

    Both are in the units of the bands, so one compactness serves all features. Brightness is L for
    CIELAB features, and otherwise comes from all bands. A weight of 0 appends nothing.
    """
    if not weight:
        return features
    bright = slice(1) if features.description == "CIELAB" else slice(None)
    height, bands = features.grid.height, features.bands
    with job.step(0.1):
        step = grey_step(grey_of(_sample(features, job).T[None, bright]))
    terms = job.store((height, 2, features.grid.width), np.uint16)

    def measure(span: Span) -> None:
        top = max(span[0] - MARGIN, 0)
        values = features.read(top, min(span[1] + MARGIN, height), None)
        found = edge_bands(values[:, bright], step)[span[0] - top : span[1] - top]
        found *= np.float32(_UNITS_PER_LEVEL / step)
        terms.write(span[0], np.minimum(found, 65535, out=found).astype(np.uint16))

    with job.step(0.9):
        job.run(measure, features.strips())
    gain = np.float32(weight * step / _UNITS_PER_LEVEL)

    def read(top: int, bottom: int, pick: PixelSelection) -> np.ndarray:
        values = features.read(top, bottom, pick)
        joined = np.empty((len(values), bands + 2, values.shape[2]), np.float32)
        joined[:, :bands] = values
        np.multiply(take(terms.read(top, bottom), pick), gain, out=joined[:, bands:])
        if features.valid is not None:
            joined[:, bands:] += 0 * values[:, :1]  # NaN where the pixel is missing
        return joined

    return replace(features, bands=bands + 2, read=read)


def edge_bands(values: np.ndarray, step: float) -> np.ndarray:
    """Return the two edge features (rows, 2, columns) of ``values`` (rows, bands, columns).

    ``step`` is the width of a grey level, in the units of the values.
    """
    terms = edge_terms(grey_of(values), step)
    np.sqrt(terms[:, 1], out=terms[:, 1])
    terms[:, 1] *= np.float32(step)
    return terms


def grey_of(values: np.ndarray) -> np.ndarray:
    """Return the brightness (rows, columns) of ``values``: the sum of the n bands over √n.

    An equal change in all bands then changes the brightness by its Euclidean length.
    """
    grey = values.sum(axis=1)
    grey *= np.float32(1 / math.sqrt(values.shape[1]))
    return grey


def grey_step(grey: np.ndarray) -> float:
    """Return the width of a grey level, given a sample of brightness values.

    The levels span the central 99 % of the sample, or its whole range if that part is constant.
    """
    for percent in (0.5, 0):
        low, high = np.percentile(grey, [percent, 100 - percent]) if grey.size else (0, 0)
        if high > low:
            return float(high - low) / _LEVELS
    return 1.0


def _sample(features: Features, job: Job) -> np.ndarray:
    """Return a regular sample (pixels, bands) of the valid pixels, without outliers or a collar."""
    step = math.ceil(math.sqrt(features.valid_count / _SAMPLE_PIXELS))

    def draw(span: Span) -> np.ndarray:
        values = features.read(*span, step).transpose(0, 2, 1).reshape(-1, features.bands)
        inside = features.traits.inside
        known = ~np.isnan(values[:, 0]) if inside is None else take(inside.read(*span), step)
        return values[known.ravel()]

    parts = spans(features.grid.height, step * min(features.strips()[0][1], 16))
    sample = np.concatenate(list(job.map(draw, parts)))
    return sample[inlier_rows(sample)]
