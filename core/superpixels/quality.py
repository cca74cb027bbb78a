"""This module measures the quality of segments without a reference, under any distance.

A segment's *inhomogeneity* is the mean distance between the features of two of its pixels; lower is
better. Its *isolation* is the mean distance between its pixels and those of an adjacent segment,
averaged over all adjacent segments; higher is better. Large segments are represented by a
reproducible random sample of their pixels.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..engine.distances.metric import Metric, measure_tile
from ..engine.features import Features
from ..labels.adjacency import adjacency
from ..labels.statistics import label_extents
from ..runtime import Job, Span, Store, spans
from ..runtime.jit import kernel
from ..runtime.lanes import WIDTH, address_of, aligned, if_less, load, sqrt, total

# Pixels sampled per segment for inhomogeneity (256) and isolation (64). Smaller ones are exact.
INSIDE_SAMPLE, ACROSS_SAMPLE = 4 * WIDTH, WIDTH
_VALUES_PER_BATCH = 2_000_000  # limits the work of a batch, so that cancelling responds


class Quality(NamedTuple):
    """The two measures, in the units of the distance, with label i at index i - 1.

    - ``inhomogeneity``: 0 for a segment of one pixel.
    - ``isolation``: NaN for a segment without neighbours.
    """

    inhomogeneity: np.ndarray
    isolation: np.ndarray


class _SegmentIndex(NamedTuple):
    """Where each segment lies, and which segments it touches.

    - ``sizes``, ``tops``, ``bottoms``: the pixel count and the range of rows, indexed by label.
    - ``neighbours``: sorted rows of (label, neighbour), with each pair in both directions.
    """

    sizes: np.ndarray
    tops: np.ndarray
    bottoms: np.ndarray
    neighbours: np.ndarray


def quality(labels: Store, count: int, features: Features, metric: Metric, job: Job) -> Quality:
    """Return the inhomogeneity and the isolation of the segments 1 to ``count`` in ``labels``.

    ``labels`` is int32 (rows, columns) on the grid of ``features``. Nowosad and Stepinski (2021)
    evaluate their superpixels by inhomogeneity.
    """
    with job.step(0.1):
        lookup = _index_segments(labels, count, job)
    bands = features.bands

    def measure(batch: Span) -> tuple[np.ndarray, np.ndarray]:
        own = np.arange(*batch) + 1
        pairs = lookup.neighbours[
            slice(*np.searchsorted(lookup.neighbours[:, 0], [own[0], own[-1] + 1]))
        ]
        needed = np.union1d(own, pairs[:, 1])
        values, starts = _samples(labels, features, lookup, needed)
        slots = np.searchsorted(needed, np.vstack([np.column_stack([own, own]), pairs]))
        means = np.empty(len(slots))
        _mean_distances(
            values, starts, slots, stoppable, aligned(bands), metric.workspace(bands), means
        )
        index, n = pairs[:, 0] - own[0], len(own)
        with np.errstate(invalid="ignore"):
            return means[:n], np.bincount(index, means[n:], n) / np.bincount(index, None, n)

    # Time warping costs the square of the number of dates, and a batch must stay short.
    per_batch = max(1, _VALUES_PER_BATCH // (INSIDE_SAMPLE * bands * max(bands // 3, 2)))
    with job.step(0.9), metric.until_cancelled(job) as stoppable:
        return Quality(*map(np.concatenate, zip(*job.map(measure, spans(count, per_batch)))))


def _index_segments(labels: Store, count: int, job: Job) -> _SegmentIndex:
    with job.step(0.4):
        sizes, tops, bottoms = label_extents(labels, count, job)
    with job.step(0.6):
        low, high = adjacency(labels, job)[0].astype(np.int64).T
    keys = np.union1d(low << 32 | high, high << 32 | low)
    return _SegmentIndex(sizes, tops, bottoms, np.column_stack([keys >> 32, keys & 0xFFFFFFFF]))


def _samples(
    labels: Store, features: Features, lookup: _SegmentIndex, needed: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Return the features (pixels, bands) of a shuffled sample of each ``needed`` label.

    The second result gives the row at which each label's sample starts, and the last one ends.
    """
    top, bottom = lookup.tops[needed].min(), lookup.bottoms[needed].max()
    slots = np.full(needed[-1] - needed[0] + 1, -1, np.int32)
    slots[needed - needed[0]] = np.arange(len(needed))
    sizes = lookup.sizes[needed]
    starts = np.append(0, np.cumsum(np.minimum(sizes, INSIDE_SAMPLE)))
    picks = np.empty((2, starts[-1]), np.intp)
    _reservoir(labels.read(top, bottom), top, needed[0], slots, starts, np.zeros_like(sizes), picks)
    return np.ascontiguousarray(features.read(top, bottom, tuple(picks))[0].T), starts


@kernel
def _reservoir(
    labels: np.ndarray,
    top: int,
    first: int,
    slots: np.ndarray,
    starts: np.ndarray,
    seen: np.ndarray,
    out: np.ndarray,
) -> None:
    """Fill ``out`` with the rows and columns of a shuffled reservoir sample of each label.

    ``slots[label - first]`` is the label's index in ``starts``, or -1 if it is not needed. The
    random numbers are a hash of the pixel's position, so every run draws the same sample.
    """
    for row in range(labels.shape[0]):
        for column in range(labels.shape[1]):
            index = labels[row, column] - first
            if index < 0 or index >= len(slots) or slots[index] < 0:
                continue
            slot = slots[index]
            mixed = np.uint64((top + row) * labels.shape[1] + column + 1)
            for factor in (np.uint64(0x9E3779B97F4A7C15), np.uint64(0xBF58476D1CE4E5B9)):
                mixed *= factor
                mixed ^= mixed >> np.uint64(29)
            place = starts[slot] + np.intp(mixed % np.uint64(seen[slot] + 1))
            last = starts[slot] + seen[slot]
            seen[slot] += 1
            if last < starts[slot + 1]:
                out[0, last], out[1, last] = out[0, place], out[1, place]
            if place < starts[slot + 1]:
                out[0, place], out[1, place] = row, column


@kernel
def _mean_distances(
    values: np.ndarray,
    starts: np.ndarray,
    pairs: np.ndarray,
    metric: Metric,
    tile: np.ndarray,
    work: np.ndarray,
    means: np.ndarray,
) -> None:
    """Fill ``means`` with the mean distance between the pixels of each pair of samples.

    A sample paired with itself gives the mean over its pairs of different pixels. Pixels are
    compared ``WIDTH`` at a time, as one SIMD tile.
    """
    bands, out = values.shape[1], address_of(work, 0)
    lanes = np.arange(WIDTH).astype(np.float32)
    for pair in range(len(pairs)):
        first, second = pairs[pair, 0], pairs[pair, 1]
        most = INSIDE_SAMPLE if first == second else ACROSS_SAMPLE
        stop = min(starts[first + 1], starts[first] + most)
        summed, counted = 0.0, 0
        for start in range(starts[first], stop, WIDTH):
            filled = min(WIDTH, stop - start)
            for lane in range(WIDTH):
                for band in range(bands):
                    tile[band * WIDTH + lane] = values[start + min(lane, filled - 1), band]
            # Within a segment, each pixel meets only those before it.
            begin = start + 1 if first == second else starts[second]
            for other in range(begin, min(starts[second + 1], starts[second] + most)):
                used = min(filled, other - start) if first == second else filled
                measure_tile(
                    metric, address_of(tile, 0), address_of(values, other * bands), bands, out
                )
                distances = sqrt(load(out)) if metric.squared else load(out)
                summed += total(if_less(load(address_of(lanes, 0)), used, distances, 0))
                counted += used
        means[pair] = summed / max(counted, 1)
