"""Estimate what kind of values an image holds and how fine its detail is, from a few rows.

This is the last step of the inspection (``inspection.py``). The resulting ``Traits`` select the
band scaling, and cause warnings about class codes or about superpixels that are too large.

Each sampled pixel is read together with the pixels at several *lags* (distances in pixels) to its
right. Such ``samples`` have the shape (bands, lags, pixels), where lag 0 is the pixel itself. The
thresholds were chosen empirically.
"""

from __future__ import annotations

import numpy as np

from ..runtime import Store
from .pixels import Pixels, Traits, inlier_rows

_SAMPLE_ROWS = 40
_LAGS = np.array([0, 1, 2, 4, 8, 16, 32, 64])
_MAX_CLASSES = 48  # a band with more distinct values does not hold class codes
_DOMINANCE_RATIO = 15  # of standard deviations; over forest, near infrared to blue reaches 10
_MAX_BANDS = 12  # at most this many are used to measure the detail, but of class shares all
_DETAIL_LEVEL = 0.6  # on a scale from the difference at lag 1 (0) to that at the longest lag (1)


def sample_positions(pixels: Pixels) -> tuple[np.ndarray, np.ndarray]:
    """Return evenly spaced rows of the image, and for each of them the columns to sample."""
    height, _, width = pixels.raw.shape
    rows = np.unique(np.linspace(0, height - 1, _SAMPLE_ROWS).astype(np.intp))
    count = int(np.clip(height * width / 200 / _SAMPLE_ROWS, 50, 400))
    # Shifted from row to row by the golden ratio, so that no pattern of columns is missed.
    shifts = np.arange(len(rows))[:, None] * 0.618034 % 1
    columns = ((np.arange(count) + shifts) * (width / count)).astype(np.intp)
    return rows, columns


def estimate_traits(pixels: Pixels, rows: np.ndarray, columns: np.ndarray) -> Traits:
    """Return ``pixels.traits`` with all estimates filled in, from the ``sample_positions``.

    The estimates are: whether the bands are class ``shares`` (they sum to 1), whether the one band
    holds ``classes`` (codes), which bands are ``unlike`` the rest (they would dominate any
    distance), and the size of the ``detail`` in pixels. The traits stay as they are if the image is
    too narrow or has too few valid pixels.
    """
    # If the image has a black or white margin, ``inside`` masks the valid pixels within it.
    usable = pixels.traits.inside or pixels.valid
    lags = _LAGS[pixels.grid.width > 1.5 * _LAGS]
    # Every fourth position is enough, as each is read at all lags.
    places = np.minimum(columns[:, None, ::4] + lags[:, None], pixels.grid.width - 1)
    samples = gather(pixels.raw, rows, places)  # (bands, lags, pixels)
    known = np.concatenate(places < pixels.grid.width - 1, axis=-1)
    if usable is not None:
        known &= gather(usable, rows, places)
    with np.errstate(over="ignore", invalid="ignore"):
        samples = samples * pixels.scales[:, None, None] + pixels.offsets[:, None, None]
    # Drop outliers, and then the positions whose own pixel (lag 0) is missing.
    known[known] = inlier_rows(samples[:, known].T)
    samples, known = np.where(known, samples, 0)[..., known[0]], known[:, known[0]]
    if samples.shape[2] < 30 or len(lags) < 4:
        return pixels.traits
    first = samples[:, 0]
    shares = len(first) > 1 and first.min() > -1e-6 and np.abs(first.sum(axis=0) - 1).max() < 0.01
    stds = first.std(axis=1)
    unlike = () if shares else _dominant_bands(stds, first, pixels)
    scaled = samples / np.maximum(stds, 1e-30)[:, None, None] if unlike else samples
    return pixels.traits._replace(
        shares=bool(shares),
        classes=_are_classes(samples[:, :2, known[1]]),
        unlike=unlike,
        detail=_detail_lag(scaled[:: 1 if shares else len(samples) // _MAX_BANDS + 1], known, lags),
    )


def gather(store: Store, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
    """Return the values at each row's ``columns``, concatenated along the last axis."""
    lines = (store.read(row, row + 1)[0] for row in rows.tolist())
    return np.concatenate([line.take(at, axis=-1) for line, at in zip(lines, columns)], axis=-1)


def _are_classes(samples: np.ndarray) -> bool:
    """Return whether pairs of neighbouring pixels, (bands, 2, pixels), suggest class codes.

    Class codes are a few whole numbers in one band that form patches. Unlike the levels of a
    rounded continuous surface, a class often borders on one that is not next to it in value.
    """
    if len(samples) > 1 or not samples.size or (samples != np.round(samples)).any():
        return False
    codes, ranks = np.unique(samples.ravel(), return_inverse=True)
    steps = np.abs(np.subtract(*ranks.reshape(2, -1)))
    patchy = 3 <= len(codes) <= _MAX_CLASSES and (steps == 0).mean() > 0.5
    return bool(patchy and (len(codes) < 8 or (steps > 1).sum() > 0.2 * (steps > 0).sum()))


def _dominant_bands(stds: np.ndarray, values: np.ndarray, pixels: Pixels) -> tuple[int, ...]:
    """Return the numbers of the bands that vary so much more than the rest that only they count.

    They are the bands above the largest jump in the sorted standard deviations ``stds``.
    """
    varying = np.flatnonzero(stds > 1e-6 * np.abs(values).max(axis=1))
    order = varying[stds[varying].argsort()]
    jumps = stds[order[1:]] / stds[order[:-1]]
    # Among many bands, a few that hardly vary are just dark.
    jumps[: len(order) // 8] = 0
    if not len(jumps) or jumps.max() < _DOMINANCE_RATIO:
        return ()
    return tuple(sorted(pixels.bands[index].number for index in order[jumps.argmax() + 1 :]))


def _detail_lag(samples: np.ndarray, known: np.ndarray, lags: np.ndarray) -> float:
    """Return the lag, in pixels, at which two pixels mostly show different things.

    As in a variogram, the mean difference between pixels grows with the lag. The result is the lag
    at which it has made ``_DETAIL_LEVEL`` of its rise, or infinity if it hardly rises.
    """
    differences = np.sqrt(((samples[:, 1:] - samples[:, :1]) ** 2).sum(axis=0)) * known[1:]
    means = np.maximum.accumulate(differences.sum(axis=1) / np.maximum(known[1:].sum(axis=1), 1))
    if means[-1] <= 1.2 * means[0]:
        return np.inf  # only noise
    rise = (means - means[0]) / (means[-1] - means[0])
    return float(2 ** np.interp(_DETAIL_LEVEL, rise, np.log2(lags[1:])))


def suggested_size(traits: Traits) -> int:
    """Return a superpixel size, 4 to 20 pixels, at which one seldom covers two different things."""
    return max(round(min(traits.detail, 40) / 2), 4)
