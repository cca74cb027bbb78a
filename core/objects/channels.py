"""This module reduces an image of any bands to brightness and up to five colour channels.

The boundary model can then treat all images alike. CIELAB keeps its three axes. For other images,
brightness is the mean of the bands, and the colours are the principal components of the rest. All
channels are divided by the image's typical difference: the mean distance between pixels that lie
half a superpixel apart. The constants were chosen empirically.
"""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ..engine.features import Features
from ..raster.pixels import PixelSelection
from ..runtime import Job, Span
from ..runtime.jit import kernel

_MAX_COLOURS = 5
# Brightness counts less, since shading changes it within one surface.
_BRIGHTNESS_WEIGHT = 0.5
_PAIRS = 40_000  # about so many pairs of pixels are sampled
# Larger differences are clipped to this percentile, so that glints and outliers do not dominate.
_CLIP_PERCENTILE = 90


def to_channels(features: Features, spacing: float, job: Job) -> Features:
    """Return a view of the features as channels. ``spacing`` is the superpixel width in pixels."""
    differences = _differences(features, max(round(spacing / 2), 1), job)
    if not differences.any():
        # Valid pixels may lie in islands too small to hold a pair.
        differences = _differences(features, 1, job)
    axes = np.eye(3) if features.lab else _axes(_clip_outliers(differences))
    axes[0] *= _BRIGHTNESS_WEIGHT
    distances = np.linalg.norm(_clip_outliers(differences @ axes.T), axis=1)
    typical = float(distances.mean()) if distances.any() else 1.0
    matrix = np.ascontiguousarray(axes / typical, np.float32)

    def read(top: int, bottom: int, pick: PixelSelection) -> np.ndarray:
        values = np.ascontiguousarray(features.read(top, bottom, pick))
        channels = np.zeros((len(values), len(matrix), values.shape[2]), np.float32)
        _project(values, matrix, channels)
        return channels

    return replace(features, bands=len(matrix), read=read, lab=False)


@kernel
def _project(values: np.ndarray, matrix: np.ndarray, channels: np.ndarray) -> None:
    """Add the product of ``matrix`` (channels, bands) and each pixel's bands to ``channels``."""
    for row in range(len(values)):
        for axis in range(len(matrix)):
            for band in range(matrix.shape[1]):
                weight, source, target = matrix[axis, band], values[row, band], channels[row, axis]
                if weight:
                    for column in range(len(source)):
                        target[column] += weight * source[column]


def _differences(features: Features, lag: int, job: Job) -> np.ndarray:
    """Return sampled differences (pairs, bands) of pixels ``lag`` rows or columns apart."""
    share = min(_PAIRS, 1_000_000 // features.bands) * lag**2 / features.valid_count

    def sample_strip(span: Span) -> np.ndarray:
        values = features.read(*span, lag).transpose(0, 2, 1)
        steps = np.concatenate(
            [np.diff(values, axis=i).reshape(-1, features.bands) for i in (0, 1)]
        )
        steps = steps[np.isfinite(steps[:, 0])]
        count = math.ceil(len(steps) * min(share / 2, 1))
        return steps[np.linspace(0, len(steps) - 1, count).astype(np.intp)]

    with job.step(0):
        return np.concatenate(list(job.map(sample_strip, features.strips()))).astype(float)


def _clip_outliers(differences: np.ndarray) -> np.ndarray:
    """Return the difference vectors, with the longest tenth shortened to a common length."""
    lengths = np.linalg.norm(differences, axis=1, keepdims=True)
    if not lengths.any():
        return differences
    ceiling = np.percentile(lengths[lengths > 0], _CLIP_PERCENTILE)
    return differences * (ceiling / np.maximum(lengths, ceiling))


def _axes(differences: np.ndarray) -> np.ndarray:
    """Return unit vectors as rows: the grey axis, then the principal axes orthogonal to it."""
    bands = differences.shape[1]
    grey = np.full(bands, bands**-0.5)
    rest = differences - np.outer(differences @ grey, grey)
    scatter = rest.T @ rest
    # The grey axis gets the lowest eigenvalue, so that it is never taken twice.
    scatter -= (np.trace(scatter) or 1) * np.outer(grey, grey)
    colours = np.linalg.eigh(scatter)[1].T[:0:-1]
    return np.vstack([grey, colours[:_MAX_COLOURS]])
