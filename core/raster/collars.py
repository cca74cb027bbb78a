"""The black or white collar that reprojecting, clipping or scanning leaves around a picture."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..runtime import Job, Span, Store
from .pixels import Pixels

# Shares of the raster's edge. A shadow or a glaring roof seldom takes up so much of it.
_MIN_SHARE_AT_CORNER, _MIN_SHARE, _MIN_SHARE_IF_ASKED = 0.08, 0.2, 0.02
_JPEG_NOISE = 0.05  # of the picture's range: JPEG leaves this much in a flat collar
_PROBE_DEPTH, _FRINGE_MARGIN = 12, 2  # pixels


class Collar(NamedTuple):
    value: np.ndarray  # of each band
    noise: float
    fringe: int | None = None  # pixels by which it is smeared into the picture; None if not known


class BorderSample(NamedTuple):
    """Pixels along a raster's edge, with the corners first."""

    values: np.ndarray  # stored, (pixels, bands)
    valid: np.ndarray


def sample_border(pixels: Pixels) -> BorderSample | None:
    """None if the raster is too small to have a collar."""
    height, _, width = pixels.raw.shape
    if min(height, width) < 2 * _PROBE_DEPTH:
        return None
    rows, across = np.linspace(0, height - 1, 40).astype(int), slice(None, None, width // 40 + 1)

    def around(store: Store) -> np.ndarray:
        """Clockwise, 40 or so a side, with the corners first."""
        sides = np.stack([store.read(row, row + 1)[0][..., [0, -1]] for row in rows.tolist()])
        ends = [store.read(row, row + 1)[0][..., across].T for row in (0, height - 1)]
        return np.concatenate(
            [sides[[0, -1], ..., 0], sides[[0, -1], ..., 1], sides[..., 0], sides[..., 1], *ends]
        )

    values = around(pixels.raw)
    return BorderSample(
        values, np.ones(len(values), bool) if pixels.valid is None else around(pixels.valid)
    )


def find_collar(outline: BorderSample | None, sample: np.ndarray, asked: bool) -> Collar | None:
    """By the raster's edge. ``sample`` is (pixels, bands) of valid stored values."""
    if outline is None or not len(sample):
        return None
    # One that is nodata already may still have a fringe.
    edge, valid = outline.values, outline.valid | asked
    whole = edge.dtype.kind in "iu"
    for value in (0, 255, np.iinfo(edge.dtype).max if whole else 1):
        # JPEG moves even a flat area by a level or two.
        flat = (np.abs(edge - np.float32(value)) <= 3 * (edge.dtype == np.uint8)).all(
            axis=1
        ) & valid
        least = (
            _MIN_SHARE_IF_ASKED if asked else _MIN_SHARE_AT_CORNER if flat[:4].any() else _MIN_SHARE
        )
        if flat.mean() >= least:
            colour = np.median(edge[flat], axis=0).astype(np.float32)
            if (edge[flat] == colour).all(axis=1).mean() < 0.6:
                continue  # dark water, or cloud
            picture = sample[(sample != colour).any(axis=1)]
            # Where 0 is a class, or lies amid the values of the only band, it is no black.
            below = (picture < value).mean() if len(picture) else 0.5
            extreme = asked or picture.shape[1] > 1 or min(below, 1 - below) < 0.05
            if len(np.unique(picture[:2000])) > 32 and extreme:
                reach = np.percentile(np.abs(picture - np.float32(value)), 98)
                return Collar(colour, float(_JPEG_NOISE * reach))
    return None


def surrounds_one_area(pixels: Pixels, collar: Collar, rows: np.ndarray) -> bool:
    """Return whether the given rows cross one large area, rather than objects on flat ground."""
    inside = np.concatenate(
        [_colour_distance(pixels, collar, (row, row + 1)) > 0 for row in rows.tolist()]
    )
    crossed = inside[inside.any(axis=1)]
    spanned = crossed.shape[1] - crossed.argmax(axis=1) - crossed[:, ::-1].argmax(axis=1)
    return bool(inside.mean() > 0.3 and crossed.sum() > 0.97 * spanned.sum())


def measure_fringe(pixels: Pixels, collar: Collar, job: Job) -> Collar:
    """The collar, with its fringe measured unless that is known."""
    if collar.fringe is not None:
        return collar

    def steps(span: Span) -> np.ndarray:
        return _transitions(
            _colour_distance(pixels, collar, _padded(span, _PROBE_DEPTH, pixels.grid.height)[0])
        )

    strips = pixels.raw.strips()
    first, deep = np.concatenate(list(job.map(steps, strips[:: len(strips) // 24 + 1])), axis=1)
    smeared = bool(len(first) > 10 and np.median(first) < 0.75 * np.median(deep))
    # JPEG rings for half a block, and its first step is no more than noise.
    fringe = (2 + _FRINGE_MARGIN + 3 * int(smeared and np.median(first) <= collar.noise)) * smeared
    return collar._replace(fringe=fringe)


def mask_collar_colour(pixels: Pixels, collar: Collar, job: Job) -> tuple[Store, int]:
    """As ``mask_collar`` but by colour alone, for patches that do not reach the edge."""
    inside = job.store((pixels.grid.height, pixels.grid.width), bool)

    def keep(span: Span) -> int:
        rows = _colour_distance(pixels, collar, span) > 0
        if pixels.valid is not None:
            rows &= pixels.valid.read(*span)
        inside.write(span[0], rows)
        return int(np.count_nonzero(rows))

    return inside, sum(job.map(keep, pixels.raw.strips()))


def mask_collar(pixels: Pixels, collar: Collar, job: Job) -> tuple[Store, int]:
    """The valid pixels that are not of the collar or its smear, and their number."""
    from scipy import ndimage

    from ..labels.components import connected_components

    height, strips = pixels.grid.height, pixels.raw.strips()
    reach = measure_fringe(pixels, collar, job).fringe or 0
    smeared = reach > 0

    def flat(span: Span) -> np.ndarray:
        wider, own = _padded(span, 2, height)
        found = _colour_distance(pixels, collar, wider) <= collar.noise * smeared
        if not smeared:
            return found[own]
        # With noise allowed, the collar would seep into the shadows beside it. Its tips, along
        # the raster's edge, are as thin as those.
        wide = ~ndimage.binary_dilation(~found, iterations=2)
        wide[:, [0, -1]] = found[:, [0, -1]]
        for row in [0] * (wider[0] == 0) + [-1] * (wider[1] == height):
            wide[row] = found[row]
        return wide[own]

    labels, _, edge_pixels = connected_components(flat, (height, pixels.grid.width), job)
    # Other parts touch the edge too, but briefly; in a clean cut, so do the collar's own corners.
    outer = edge_pixels > 0.005 * (height + pixels.grid.width) * smeared
    inside = job.store(labels.shape, bool)

    def keep(span: Span) -> int:
        wider, own = _padded(span, reach, height)
        rows = ~ndimage.maximum_filter(outer.take(labels.read(*wider)), 2 * reach + 1)[own]
        if pixels.valid is not None:
            rows &= pixels.valid.read(*span)
        inside.write(span[0], rows)
        return int(np.count_nonzero(rows))

    return inside, sum(job.map(keep, strips))


def _colour_distance(pixels: Pixels, collar: Collar, span: Span) -> np.ndarray:
    return np.abs(pixels.raw.read(*span) - collar.value[:, None]).max(axis=1)


def _padded(span: Span, by: int, height: int) -> tuple[Span, slice]:
    top = max(span[0] - by, 0)
    return (top, min(span[1] + by, height)), slice(span[0] - top, span[1] - top)


def _transitions(apart: np.ndarray) -> np.ndarray:
    """Where a flat stretch ends: how far the next pixel is from it in value, and one deeper in."""
    found = []
    for turns in range(4):
        view = np.rot90(apart, turns)
        flat, deep = view[:, : -_PROBE_DEPTH - 2] == 0, view[:, _PROBE_DEPTH + 2 :]
        ends = (
            flat
            & (view[:, 1 : -_PROBE_DEPTH - 1] == 0)
            & (view[:, 2:-_PROBE_DEPTH] > 0)
            & (deep > 0)
        )
        found.append([view[:, 2:-_PROBE_DEPTH][ends], deep[ends]])
    return np.concatenate(found, axis=1)
