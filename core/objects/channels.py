"""Any image as brightness and a few axes of colour, in units of its typical difference."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ..engine.features import Features
from ..raster.pixels import PixelSelection
from ..runtime import Job, Span
from ..runtime.jit import kernel

_MAX_COLOURS = 5
# Shading changes brightness within one surface.
_BRIGHTNESS_WEIGHT = 0.5
_PAIRS = 40_000
# Larger differences count as this percentile, so that glints and stray values have no say.
_CLIP_PERCENTILE = 90


def to_channels(features: Features, spacing: float, job: Job) -> Features:
    """The first tone is brightness. The unit is the difference half a ``spacing`` apart."""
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
        tones = np.zeros((len(values), len(matrix), values.shape[2]), np.float32)
        _project(values, matrix, tones)
        return tones

    return replace(features, bands=len(matrix), read=read, lab=False)


@kernel
def _project(values: np.ndarray, matrix: np.ndarray, tones: np.ndarray) -> None:
    for row in range(len(values)):
        for tone in range(len(matrix)):
            for band in range(matrix.shape[1]):
                weight, source, target = matrix[tone, band], values[row, band], tones[row, tone]
                if weight:
                    for column in range(len(source)):
                        target[column] += weight * source[column]


def _differences(features: Features, apart: int, job: Job) -> np.ndarray:
    """(pairs, bands): between some valid pixels that lie ``apart`` along a row or column."""
    share = min(_PAIRS, 1_000_000 // features.bands) * apart**2 / features.valid_count

    def draw(span: Span) -> np.ndarray:
        values = features.read(*span, apart).transpose(0, 2, 1)
        steps = np.concatenate(
            [np.diff(values, axis=i).reshape(-1, features.bands) for i in (0, 1)]
        )
        steps = steps[np.isfinite(steps[:, 0])]
        count = math.ceil(len(steps) * min(share / 2, 1))
        return steps[np.linspace(0, len(steps) - 1, count).astype(np.intp)]

    with job.step(0):
        return np.concatenate(list(job.map(draw, features.strips()))).astype(float)


def _clip_outliers(differences: np.ndarray) -> np.ndarray:
    lengths = np.linalg.norm(differences, axis=1, keepdims=True)
    if not lengths.any():
        return differences
    ceiling = np.percentile(lengths[lengths > 0], _CLIP_PERCENTILE)
    return differences * (ceiling / np.maximum(lengths, ceiling))


def _axes(differences: np.ndarray) -> np.ndarray:
    """Rows of length 1: the mean of the bands, then the principal axes of what that leaves."""
    bands = differences.shape[1]
    grey = np.full(bands, bands**-0.5)
    rest = differences - np.outer(differences @ grey, grey)
    spread = rest.T @ rest
    # The grey axis gets the lowest eigenvalue, so that it is never taken twice.
    spread -= (np.trace(spread) or 1) * np.outer(grey, grey)
    colours = np.linalg.eigh(spread)[1].T[:0:-1]
    return np.vstack([grey, colours[:_MAX_COLOURS]])
