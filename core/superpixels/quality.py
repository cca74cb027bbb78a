"""Inhomogeneity and isolation of segments, in any distance."""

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

# The pixels of a segment that stand for it. Up to these sizes the measures are exact.
INSIDE_SAMPLE, ACROSS_SAMPLE = 4 * WIDTH, WIDTH
_VALUES_PER_BATCH = 2_000_000


class Quality(NamedTuple):
    """For each label from 1."""

    inhomogeneity: np.ndarray  # mean distance over pairs of different pixels; 0 for one pixel
    isolation: np.ndarray  # mean over neighbours of the mean distance to their pixels; else NaN


class _SegmentIndex(NamedTuple):
    sizes: np.ndarray  # by label, from 0
    tops: np.ndarray
    bottoms: np.ndarray
    neighbours: np.ndarray  # sorted (label, neighbour)


def quality(labels: Store, count: int, features: Features, metric: Metric, job: Job) -> Quality:
    """Drives the current step's progress."""
    with job.step(0.1):
        layout = _index_segments(labels, count, job)
    bands = features.bands

    def judge(batch: Span) -> tuple[np.ndarray, np.ndarray]:
        own = np.arange(*batch) + 1
        pairs = layout.neighbours[
            slice(*np.searchsorted(layout.neighbours[:, 0], [own[0], own[-1] + 1]))
        ]
        needed = np.union1d(own, pairs[:, 1])
        values, starts = _samples(labels, features, layout, needed)
        slots = np.searchsorted(needed, np.vstack([np.column_stack([own, own]), pairs]))
        means = np.empty(len(slots))
        _mean_distances(
            values, starts, slots, watched, aligned(bands), metric.workspace(bands), means
        )
        index = pairs[:, 0] - own[0]
        with np.errstate(invalid="ignore"):
            apart = np.bincount(index, means[len(own) :], len(own)) / np.bincount(
                index, None, len(own)
            )
        return means[: len(own)], apart

    # DTW's work grows with the square of the dates, and a batch must stay short.
    per_batch = max(1, _VALUES_PER_BATCH // (INSIDE_SAMPLE * bands * max(bands // 3, 2)))
    with job.step(0.9), metric.until_cancelled(job) as watched:
        return Quality(*map(np.concatenate, zip(*job.map(judge, spans(count, per_batch)))))


def _index_segments(labels: Store, count: int, job: Job) -> _SegmentIndex:
    with job.step(0.4):
        sizes, tops, bottoms = label_extents(labels, count, job)
    with job.step(0.6):
        low, high = adjacency(labels, job)[0].astype(np.int64).T
    keys = np.union1d(low << 32 | high, high << 32 | low)
    return _SegmentIndex(sizes, tops, bottoms, np.column_stack([keys >> 32, keys & 0xFFFFFFFF]))


def _samples(
    labels: Store, features: Features, layout: _SegmentIndex, needed: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Features (pixels, bands) of each needed label, shuffled, and where each label's start."""
    top, bottom = layout.tops[needed].min(), layout.bottoms[needed].max()
    slots = np.full(needed[-1] - needed[0] + 1, -1, np.int32)
    slots[needed - needed[0]] = np.arange(len(needed))
    sizes = layout.sizes[needed]
    starts = np.append(0, np.cumsum(np.minimum(sizes, INSIDE_SAMPLE)))
    places = np.empty((2, starts[-1]), np.intp)
    _reservoir_sample(
        labels.read(top, bottom), top, needed[0], slots, starts, np.zeros_like(sizes), places
    )
    return np.ascontiguousarray(features.read(top, bottom, tuple(places))[0].T), starts


@kernel
def _reservoir_sample(
    labels: np.ndarray,
    top: int,
    first: int,
    slots: np.ndarray,
    starts: np.ndarray,
    seen: np.ndarray,
    places: np.ndarray,
) -> None:
    """A shuffled reservoir sample, whose random numbers are a hash of the pixel's position."""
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
                places[0, last], places[1, last] = places[0, place], places[1, place]
            if place < starts[slot + 1]:
                places[0, place], places[1, place] = row, column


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
    """For each pair of samples, the mean distance between their pixels; a pixel skips itself."""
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
