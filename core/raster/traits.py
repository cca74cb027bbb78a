"""What kind of values an image holds, and how fine its detail is, from a few of its rows."""

from __future__ import annotations

import numpy as np

from ..runtime import Store
from .pixels import Pixels, Traits, inlier_rows

_SAMPLE_ROWS = 40
_LAGS = np.array([0, 1, 2, 4, 8, 16, 32, 64])
_MAX_CLASSES = 48
_DOMINANCE_RATIO = 15  # near infrared over woods varies up to some ten times as much as blue
_MAX_DETAIL_BANDS = 12  # that detail is measured in
_DETAIL_LEVEL = 0.6  # of the way from the difference between neighbours to that at the longest lag


def sample_positions(pixels: Pixels) -> tuple[np.ndarray, np.ndarray]:
    """Some rows, and some columns in each."""
    height, _, width = pixels.raw.shape
    rows = np.unique(np.linspace(0, height - 1, _SAMPLE_ROWS).astype(np.intp))
    count = int(np.clip(height * width / 200 / _SAMPLE_ROWS, 50, 400))
    # Shifted from row to row, so that no pattern of columns is missed.
    shifts = np.arange(len(rows))[:, None] * 0.618034 % 1
    columns = ((np.arange(count) + shifts) * (width / count)).astype(np.intp)
    return rows, columns


def estimate_traits(pixels: Pixels, rows: np.ndarray, columns: np.ndarray) -> Traits:
    """``pixels.traits`` with the rest filled in. ``columns`` has some for each of ``rows``."""
    usable = pixels.traits.inside or pixels.valid
    lags = _LAGS[pixels.grid.width > 1.5 * _LAGS]
    places = np.minimum(columns[:, None, ::4] + lags[:, None], pixels.grid.width - 1)
    runs = gather(pixels.raw, rows, places)  # (bands, lags, pixels)
    known = np.concatenate(places < pixels.grid.width - 1, axis=-1)
    if usable is not None:
        known &= gather(usable, rows, places)
    with np.errstate(over="ignore", invalid="ignore"):
        runs = runs * pixels.scales[:, None, None] + pixels.offsets[:, None, None]
    known[known] = inlier_rows(runs[:, known].T)
    runs, known = np.where(known, runs, 0)[..., known[0]], known[:, known[0]]
    if runs.shape[2] < 30 or len(lags) < 4:
        return pixels.traits
    first = runs[:, 0]
    shares = len(first) > 1 and first.min() > -1e-6 and np.abs(first.sum(axis=0) - 1).max() < 0.01
    spreads = first.std(axis=1)
    unlike = () if shares else _dominant_bands(spreads, first, pixels)
    even = runs / np.maximum(spreads, 1e-30)[:, None, None] if unlike else runs
    return pixels.traits._replace(
        shares=bool(shares),
        classes=_are_classes(runs[:, :2, known[1]]),
        unlike=unlike,
        detail=_detail_scale(
            even[:: 1 if shares else len(runs) // _MAX_DETAIL_BANDS + 1], known, lags
        ),
    )


def gather(store: Store, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
    """The values at each row's ``columns``, with the rows end to end along the last axis."""
    lines = (store.read(row, row + 1)[0] for row in rows.tolist())
    return np.concatenate([line.take(at, axis=-1) for line, at in zip(lines, columns)], axis=-1)


def _are_classes(runs: np.ndarray) -> bool:
    """A few whole numbers in patches, which unlike contours border on any other."""
    if len(runs) > 1 or not runs.size or (runs != np.round(runs)).any():
        return False
    codes, ranks = np.unique(runs.ravel(), return_inverse=True)
    steps = np.abs(np.subtract(*ranks.reshape(2, -1)))
    patchy = 3 <= len(codes) <= _MAX_CLASSES and (steps == 0).mean() > 0.5
    return bool(patchy and (len(codes) < 8 or (steps > 1).sum() > 0.2 * (steps > 0).sum()))


def _dominant_bands(spreads: np.ndarray, values: np.ndarray, pixels: Pixels) -> tuple[int, ...]:
    """The bands that vary so much more than all the others that only they would count."""
    varying = np.flatnonzero(spreads > 1e-6 * np.abs(values).max(axis=1))
    order = varying[spreads[varying].argsort()]
    jumps = spreads[order[1:]] / spreads[order[:-1]]
    # Among many bands, a few that hardly vary are just dark.
    jumps[: len(order) // 8] = 0
    if not len(jumps) or jumps.max() < _DOMINANCE_RATIO:
        return ()
    return tuple(sorted(pixels.bands[index].number for index in order[jumps.argmax() + 1 :]))


def _detail_scale(runs: np.ndarray, known: np.ndarray, lags: np.ndarray) -> float:
    """The distance in pixels at which pixels are mostly of different things."""
    differences = np.sqrt(((runs[:, 1:] - runs[:, :1]) ** 2).sum(axis=0)) * known[1:]
    apart = np.maximum.accumulate(differences.sum(axis=1) / np.maximum(known[1:].sum(axis=1), 1))
    if apart[-1] <= 1.2 * apart[0]:
        return np.inf  # noise, without things
    way = (apart - apart[0]) / (apart[-1] - apart[0])
    return float(2 ** np.interp(_DETAIL_LEVEL, way, np.log2(lags[1:])))


def suggested_size(traits: Traits) -> int:
    """A size in pixels at which superpixels seldom span two things."""
    return max(round(min(traits.detail, 40) / 2), 4)
