"""Detect and mask the collar of an image, as a step of the inspection (``inspection.py``).

A *collar* is the black or white margin that reprojecting, clipping or scanning leaves around an
image without declaring it as nodata. Its *fringe* is the line of pixels in which resampling or JPEG
compression has mixed the collar with the image.

``sample_border`` and ``find_collar`` find the collar's colour on the raster's border,
``measure_fringe`` estimates the fringe, and ``mask_collar`` removes the areas of that colour that
touch the border. All values are as stored, before scale and offset. The thresholds were chosen
empirically.
"""

from __future__ import annotations

from typing import Callable, NamedTuple

import numpy as np

from ..runtime import Job, Span, Store
from .pixels import Pixels

# The share of the raster's border that a collar must cover. A shadow or a bright roof seldom does.
_CORNER_SHARE, _SIDE_SHARE, _SHARE_IF_ASKED = 0.08, 0.2, 0.02
_JPEG_NOISE = 0.05  # the noise that JPEG leaves in a flat collar, as a share of the image's range
_DEPTH, _FRINGE_MARGIN = 12, 2  # pixels: beyond any fringe, and added to a fringe's width


class Collar(NamedTuple):
    """Describes a collar. Mosaic folders store these fields, so their order must not change.

    ``value`` is its colour, one number for each band, and ``noise`` is how far a pixel of a
    compressed collar may differ from it. ``fringe`` is the width of the fringe in pixels, or None
    if it has not been measured.
    """

    value: np.ndarray
    noise: float
    fringe: int | None = None


class BorderSample(NamedTuple):
    """Holds pixels from the four sides of a raster, of which the first four are its corners.

    ``values`` has the shape (pixels, bands), and ``valid`` has a flag for each pixel.
    """

    values: np.ndarray
    valid: np.ndarray


def sample_border(pixels: Pixels) -> BorderSample | None:
    """Sample about 40 pixels of each side. Return None if the raster is too small for a collar."""
    height, _, width = pixels.raw.shape
    if min(height, width) < 2 * _DEPTH:
        return None
    rows, across = np.linspace(0, height - 1, 40).astype(int), slice(None, None, width // 40 + 1)

    def read_border(store: Store) -> np.ndarray:
        sides = np.stack([store.read(row, row + 1)[0][..., [0, -1]] for row in rows.tolist()])
        ends = [store.read(row, row + 1)[0][..., across].T for row in (0, height - 1)]
        return np.concatenate(
            [sides[[0, -1], ..., 0], sides[[0, -1], ..., 1], sides[..., 0], sides[..., 1], *ends]
        )

    values = read_border(pixels.raw)
    return BorderSample(
        values, np.ones(len(values), bool) if pixels.valid is None else read_border(pixels.valid)
    )


def find_collar(border: BorderSample | None, sample: np.ndarray, asked: bool) -> Collar | None:
    """Return the collar if enough of the border is black or white, or else None.

    ``sample`` holds valid pixels of the whole image, as (pixels, bands). ``asked`` is whether the
    user wants the collar left out, which lowers the share of the border that it must cover. An
    image with few distinct values, such as a class map, never has a collar.
    """
    if border is None or not len(sample):
        return None
    # A collar that is declared as nodata may still have a fringe.
    edge, valid = border.values, border.valid | asked
    is_integer = edge.dtype.kind in "iu"
    for value in (0, 255, np.iinfo(edge.dtype).max if is_integer else 1):
        # JPEG changes even a flat area by a grey level or two.
        flat = (np.abs(edge - np.float32(value)) <= 3 * (edge.dtype == np.uint8)).all(
            axis=1
        ) & valid
        min_share = _SHARE_IF_ASKED if asked else _CORNER_SHARE if flat[:4].any() else _SIDE_SHARE
        if flat.mean() >= min_share:
            colour = np.median(edge[flat], axis=0).astype(np.float32)
            if (edge[flat] == colour).all(axis=1).mean() < 0.6:
                continue  # not uniform enough: dark water, or cloud
            content = sample[(sample != colour).any(axis=1)]
            # 0 is not black if it is a class code, or lies amid the values of the only band.
            below = (content < value).mean() if len(content) else 0.5
            extreme = asked or content.shape[1] > 1 or min(below, 1 - below) < 0.05
            if len(np.unique(content[:2000])) > 32 and extreme:
                value_range = np.percentile(np.abs(content - np.float32(value)), 98)
                return Collar(colour, float(_JPEG_NOISE * value_range))
    return None


def surrounds_one_area(pixels: Pixels, collar: Collar, rows: np.ndarray) -> bool:
    """Return whether the pixels that differ from the collar form one large area in these rows.

    They must make up over 30 % of the rows, with hardly a gap within a row. This distinguishes a
    collar from the zero ground between the objects of a height model.
    """
    inside = np.concatenate(
        [_distance(pixels, collar, (row, row + 1)) > 0 for row in rows.tolist()]
    )
    crossed = inside[inside.any(axis=1)]
    spanned = crossed.shape[1] - crossed.argmax(axis=1) - crossed[:, ::-1].argmax(axis=1)
    return bool(inside.mean() > 0.3 and crossed.sum() > 0.97 * spanned.sum())


def measure_fringe(pixels: Pixels, collar: Collar, job: Job) -> Collar:
    """Return the collar with the width of its fringe, which is measured unless it is known.

    At a sharp cut, the first pixel after the collar differs from it as much as one deeper in the
    image does. If it differs clearly less, the cut is blurred, and the fringe is 4 pixels, or 7 for
    JPEG. Otherwise it is 0.
    """
    if collar.fringe is not None:
        return collar

    def steps(span: Span) -> np.ndarray:
        return _transitions(_distance(pixels, collar, _padded(span, _DEPTH, pixels.grid.height)[0]))

    strips = pixels.raw.strips()
    first, deep = np.concatenate(list(job.map(steps, strips[:: len(strips) // 24 + 1])), axis=1)
    smeared = bool(len(first) > 10 and np.median(first) < 0.75 * np.median(deep))
    # JPEG's ringing is half a block wide, and its first pixel differs by no more than noise.
    fringe = (2 + _FRINGE_MARGIN + 3 * int(smeared and np.median(first) <= collar.noise)) * smeared
    return collar._replace(fringe=fringe)


def mask_collar_colour(pixels: Pixels, collar: Collar, job: Job) -> tuple[Store, int]:
    """Return a mask of the valid pixels that differ from the collar's colour, and their number.

    It replaces ``mask_collar`` for patches of a larger raster, which need not reach its border.
    """
    return _valid_where(pixels, lambda span: _distance(pixels, collar, span) > 0, job)


def mask_collar(pixels: Pixels, collar: Collar, job: Job) -> tuple[Store, int]:
    """Return a mask of the valid pixels outside the collar and its fringe, and their number.

    The collar consists of the connected areas of its colour that touch the raster's border. They
    are dilated by the width of the fringe.
    """
    from scipy import ndimage

    from ..labels.components import connected_components

    height = pixels.grid.height
    fringe = measure_fringe(pixels, collar, job).fringe or 0
    smeared = fringe > 0

    def collar_like(span: Span) -> np.ndarray:
        wider, own = _padded(span, 2, height)
        found = _distance(pixels, collar, wider) <= collar.noise * smeared
        if not smeared:
            return found[own]
        # With noise allowed, the collar would leak into adjacent shadows, so it is eroded. The
        # raster's border is exempt, since the collar's tips there are as thin as shadows.
        eroded = ~ndimage.binary_dilation(~found, iterations=2)
        eroded[:, [0, -1]] = found[:, [0, -1]]
        for row in [0] * (wider[0] == 0) + [-1] * (wider[1] == height):
            eroded[row] = found[row]
        return eroded[own]

    labels, _, edge_pixels = connected_components(collar_like, (height, pixels.grid.width), job)
    # With a fringe, a short contact with the border is a shadow; without, a corner of the collar.
    is_collar = edge_pixels > 0.005 * (height + pixels.grid.width) * smeared

    def clear_of_collar(span: Span) -> np.ndarray:
        wider, own = _padded(span, fringe, height)
        return ~ndimage.maximum_filter(is_collar.take(labels.read(*wider)), 2 * fringe + 1)[own]

    return _valid_where(pixels, clear_of_collar, job)


def _valid_where(pixels: Pixels, test: Callable[[Span], np.ndarray], job: Job) -> tuple[Store, int]:
    """Return a mask of the valid pixels for which ``test`` is true, and their number."""
    inside = job.store((pixels.grid.height, pixels.grid.width), bool)

    def keep(span: Span) -> int:
        rows = test(span)
        if pixels.valid is not None:
            rows &= pixels.valid.read(*span)
        inside.write(span[0], rows)
        return int(np.count_nonzero(rows))

    return inside, sum(job.map(keep, pixels.raw.strips()))


def _distance(pixels: Pixels, collar: Collar, span: Span) -> np.ndarray:
    """Return each pixel's largest difference from the collar's colour in any band."""
    return np.abs(pixels.raw.read(*span) - collar.value[:, None]).max(axis=1)


def _padded(span: Span, by: int, height: int) -> tuple[Span, slice]:
    """Return the span widened by ``by`` rows on each side, and the original rows' slice in it."""
    top = max(span[0] - by, 0)
    return (top, min(span[1] + by, height)), slice(span[0] - top, span[1] - top)


def _transitions(distances: np.ndarray) -> np.ndarray:
    """Return two colour distances for each place where the collar ends, as (2, places).

    They are those of the first pixel after the collar, and of one ``_DEPTH`` farther on.
    """
    found = []
    for turns in range(4):
        view = np.rot90(distances, turns)
        flat, deep = view[:, : -_DEPTH - 2] == 0, view[:, _DEPTH + 2 :]
        ends = flat & (view[:, 1 : -_DEPTH - 1] == 0) & (view[:, 2:-_DEPTH] > 0) & (deep > 0)
        found.append([view[:, 2:-_DEPTH][ends], deep[ends]])
    return np.concatenate(found, axis=1)
