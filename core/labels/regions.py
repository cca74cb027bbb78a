"""Any labels as a graph of connected regions."""

from __future__ import annotations

import math
from typing import Callable, NamedTuple

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

from ..runtime import Job, Span, Store, UserError, tr

# Merging takes some 300 bytes for each.
MAX_REGIONS = 10_000_000


class Regions(NamedTuple):
    """4-connected regions, numbered as a scan of the rows meets them."""

    labels: Store  # int32, from 1
    total: int
    pairs: np.ndarray  # (edges, 2): labels less one
    lengths: np.ndarray  # of each pair's common boundary, in pixels
    spacing: float  # the width of a mean region, in pixels


class _Strip(NamedTuple):
    piece_count: int
    covered: int
    pairs: np.ndarray
    lengths: np.ndarray
    values: np.ndarray  # in the first and last row
    pieces: np.ndarray  # likewise


def find_regions(read: Callable[[Span], np.ndarray], shape: tuple[int, int], job: Job) -> Regions:
    """``read`` gives rows of any integers, with 0 for no segment. Drives the step's progress."""
    from skimage.measure import label  # takes half a second, and most runs never come here

    labels = job.store(shape, np.int32)

    def split(span: Span) -> _Strip:
        values = read(span)
        pieces, count = label(values, connectivity=1, return_num=True)
        pieces = pieces.astype(np.int32)
        labels.write(span[0], pieces)
        contacts = _contacts((pieces[:, :-1], pieces[:, 1:]), (pieces[:-1], pieces[1:]))
        return _Strip(count, np.count_nonzero(pieces), *contacts, values[[0, -1]], pieces[[0, -1]])

    offsets, contacts, seams, covered = [0], [], [np.empty((0, 2), np.int32)], 0
    above = None
    with job.step(0.85):
        for strip in job.map(split, labels.strips()):
            contacts.append((strip.pairs + offsets[-1], strip.lengths))
            first, last = np.where(strip.pieces > 0, strip.pieces + offsets[-1], 0)
            if above is not None:
                same = above[0] == strip.values[0]
                seams.append(_contacts((above[1][same], first[same]))[0])
                contacts.append(_contacts((above[1][~same], first[~same])))
            above, covered = (strip.values[1], last), covered + strip.covered
            offsets.append(offsets[-1] + strip.piece_count)
            _check_count(offsets[-1])
    if not covered:
        raise UserError(
            tr(
                "No segment covers a valid pixel of the image. Check that the two overlap and that "
                "each has the right CRS."
            )
        )
    joined = tuple(np.concatenate(seams).T)
    links = coo_matrix((np.ones(len(joined[0]), bool), joined), (offsets[-1] + 1,) * 2)
    count, final = connected_components(links, directed=False)
    with job.step(0.15):
        renumber(
            labels, lambda i: np.append(final[0], final[offsets[i] + 1 : offsets[i + 1] + 1]), job
        )
    pairs, lengths = map(np.concatenate, zip(*contacts))
    return Regions(labels, count - 1, final[pairs] - 1, lengths, math.sqrt(covered / (count - 1)))


def renumber(labels: Store, table: Callable[[int], np.ndarray], job: Job) -> None:
    """Look each label up in the ``table`` of its strip, in place."""
    strips = labels.strips()

    def look_up(strip: int) -> None:
        labels.write(strips[strip][0], table(strip).take(labels.read(*strips[strip])))

    job.run(look_up, range(len(strips)))


def _contacts(*facing: tuple[np.ndarray, np.ndarray]) -> tuple[np.ndarray, np.ndarray]:
    """The pairs of different labels that face each other, and how often each does."""
    keys = []
    for first, second in facing:
        differ = first != second
        first, second = first[differ].astype(np.int64), second[differ]
        low, high = np.minimum(first, second), np.maximum(first, second)
        keys.append((low << 32 | high)[low > 0])
    unique, counts = np.unique(np.concatenate(keys), return_counts=True)
    pairs = np.column_stack([unique >> 32, unique & 0xFFFFFFFF])
    return pairs.astype(np.int32), counts.astype(np.float32)


def _check_count(count: int) -> None:
    if count > MAX_REGIONS:
        raise UserError(
            tr(
                "The segments fall into more than {limit} pieces. Check that the layer holds "
                "segments, or merge a part of it at a time."
            ).format(limit=f"{MAX_REGIONS:,}")
        )
