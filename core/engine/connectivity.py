"""From clusters to connected labels, one strip at a time.

Fragments inside a strip are settled there. Pieces that touch its top or bottom wait until the
strips have been stitched, so a strip's edge never cuts a segment or decides its size.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Callable, NamedTuple

import numpy as np

from ..labels.runs import Runs, find_runs, paint_runs, relabel_rows
from ..runtime import Job, Span, Store
from ..runtime.jit import kernel
from .assignment import MISSING, UNREACHED
from .decisions import Decisions, decide_once
from .distances.metric import Metric
from .features import Features
from .pieces import PieceGraph, absorb, collapse, find_pieces, join_pairs
from .seeds import Seeds

# For a strip and its features: each pixel's index in a list of clusters, and that list.
Owners = Callable[[Span, np.ndarray], tuple[np.ndarray, np.ndarray]]


class ConnectedLabels(NamedTuple):
    labels: Store
    clusters: np.ndarray  # of each label from 1; negative for pixels that no centre reached


class _StripPieces(NamedTuple):
    pieces: PieceGraph
    first_row: np.ndarray  # each pixel's piece from 1, or 0
    last_row: np.ndarray


def connect(
    features: Features,
    owners_of: Owners,
    metric: Metric,
    min_size: float,
    job: Job,
    seeds: Seeds | None = None,
    most: int | None = None,
    decisions: Decisions | None = None,
) -> ConnectedLabels:
    """Label the clusters' pieces, and give each fragment to its most similar neighbour.

    A fragment is a piece under ``min_size`` pixels. With ``seeds`` it is any piece but the main one
    of its cluster, so that each seed gives one segment. If there would be more than ``most``
    segments, ``min_size`` rises as far as needed, up to double.
    """
    labels = job.store((features.grid.height, features.grid.width), np.int32, zeroed=False)
    limit = min_size * (2 if most else 1) if seeds is None else math.inf

    def settle_strip(span: Span) -> _StripPieces:
        values = np.ascontiguousarray(features.read(*span, None))
        owners, chosen = owners_of(span, values)
        if seeds is not None:
            chosen = _pin_seeds(owners, span, seeds, chosen)
        runs = find_runs(owners)
        pieces, piece_of = find_pieces(runs, values, limit)
        pieces.clusters[:] = np.append(chosen, [UNREACHED, MISSING])[pieces.clusters]
        fixed = np.zeros(len(pieces.sizes) + 1, bool)
        if span[0] > 0:
            fixed[piece_of[: runs.rows[1]]] = True
        if span[1] < features.grid.height:
            fixed[piece_of[runs.rows[-2] :]] = True
        if seeds is not None:
            _count_cell_overlap(pieces, runs, piece_of, seeds.homes_in(span, owners.shape[1]))
            fixed[_main_pieces(pieces)] = True
        parents = np.arange(len(pieces.sizes), dtype=np.int32)
        for _ in absorb(pieces, parents, fixed, min_size, metric):
            pass
        pieces, index = collapse(pieces, parents, limit)
        paint_runs(runs, np.append(index + 1, np.int32(0)).take(piece_of), labels, span[0])
        painted = labels.read(*span)
        return _StripPieces(pieces, painted[0].copy(), painted[-1].copy())

    spans = features.strips()
    with job.step(0.9):
        pieces, seams, offsets = _stitch(job.map(settle_strip, spans))
    # Each of these passes over all pieces, of which ESLIC makes millions.
    job.check()
    parents = join_pairs(pieces, seams)
    job.check()
    pieces, index = collapse(pieces, parents, limit)
    job.check()
    if seeds is not None:
        final, clusters = _one_per_seed(pieces, len(seeds.rows), metric, job)
    else:
        if most and len(pieces.sizes) > most:
            min_size = float(np.clip(np.partition(pieces.sizes, -most)[-most], min_size, limit))
        min_size = decide_once(decisions, "least size", lambda: min_size)
        free = np.zeros(len(pieces.sizes), bool)
        pieces, final = _absorb_all(pieces, free, min_size, metric, job)
        clusters = pieces.clusters
    label_of = (final[index] + 1).astype(np.int32)

    def relabel(strip: int) -> None:
        table = np.append(np.int32(0), label_of[offsets[strip] : offsets[strip + 1]])
        relabel_rows(labels, spans[strip], table)

    with job.step(0.1):
        job.run(relabel, range(len(spans)))
    return ConnectedLabels(labels, clusters)


def _pin_seeds(owners: np.ndarray, span: Span, seeds: Seeds, chosen: np.ndarray) -> np.ndarray:
    """Give each seed its own pixel, so that none ends without any, and the unreached their home.

    Gives ``chosen`` with the seeds that this adds to it.
    """
    inside = seeds.within(span)
    places = (seeds.rows[inside] - span[0]) * owners.shape[1] + seeds.columns[inside]
    if seeds.cell_labels is not None:
        lost = np.flatnonzero(owners == UNREACHED)
        places = np.append(lost, places)
        inside = np.append(seeds.cell_labels.read(*span).take(lost) - 1, inside)
    chosen = np.append(chosen, np.setdiff1d(inside, chosen))
    order = np.argsort(chosen)
    owners.put(places, order[np.searchsorted(chosen, inside, sorter=order)])
    return chosen


@kernel
def _count_cell_overlap(
    pieces: PieceGraph, runs: Runs, piece_of: np.ndarray, homes: np.ndarray
) -> None:
    """A piece's claim becomes the number of its pixels that lie in its own seed's home."""
    for piece in range(len(pieces.claims)):
        pieces.claims[piece] = 0
    for row in range(len(homes)):
        for run in range(runs.rows[row], runs.rows[row + 1] - 1):
            piece = piece_of[run]
            if piece >= 0:
                home, count = pieces.clusters[piece] + 1, 0
                for column in range(np.uintp(runs.starts[run]), np.uintp(runs.starts[run + 1])):
                    count += homes[row, column] == home
                pieces.claims[piece] += count


def _stitch(strips: Iterable[_StripPieces]) -> tuple[PieceGraph, np.ndarray, list[int]]:
    """One graph of all strips, the pairs that are one piece, and where each strip's start."""
    parts: list[PieceGraph] = []
    seams, offsets = [np.empty((0, 2), np.int32)], [0]
    above = None
    for strip in strips:
        contacts = strip.pieces.contacts + np.int32(offsets[-1])
        if above is not None:
            same, other = np.empty((2, len(above), 2), np.int32)
            clusters = parts[-1].clusters, strip.pieces.clusters
            joined, touching = _pair_up(
                (above, strip.first_row), clusters, (offsets[-2], offsets[-1]), same, other
            )
            seams.append(same[:joined].copy())
            contacts = np.concatenate([contacts, other[:touching]])
        parts.append(strip.pieces._replace(contacts=contacts))
        offsets.append(offsets[-1] + len(strip.pieces.sizes))
        above = strip.last_row
    return PieceGraph(*map(np.concatenate, zip(*parts))), np.concatenate(seams), offsets


@kernel
def _pair_up(
    rows: tuple[np.ndarray, np.ndarray],
    clusters: tuple[np.ndarray, np.ndarray],
    offsets: tuple[int, int],
    same: np.ndarray,
    other: np.ndarray,
) -> tuple[int, int]:
    """List the pieces that meet between two strips: those of the ``same`` cluster, and the rest."""
    joined = touching = 0
    previous = -1, -1
    for column in range(len(same)):
        upper, lower = rows[0][column] - 1, rows[1][column] - 1
        if upper >= 0 and lower >= 0 and (upper != previous[0] or lower != previous[1]):
            if clusters[0][upper] == clusters[1][lower]:
                same[joined, 0], same[joined, 1] = upper + offsets[0], lower + offsets[1]
                joined += 1
            else:
                other[touching, 0], other[touching, 1] = upper + offsets[0], lower + offsets[1]
                touching += 1
        previous = upper, lower
    return joined, touching


def _absorb_all(
    pieces: PieceGraph, fixed: np.ndarray, limit: float, metric: Metric, job: Job
) -> tuple[PieceGraph, np.ndarray]:
    parents = np.arange(len(pieces.sizes), dtype=np.int32)
    for _ in absorb(pieces, parents, fixed, limit, metric):
        job.check()
    return collapse(pieces, parents, 0)


def _main_pieces(pieces: PieceGraph) -> np.ndarray:
    """For each cluster, the piece with the strongest claim; on a tie the earliest."""
    claimants = np.flatnonzero((pieces.clusters >= 0) & (pieces.claims > 0))
    ranked = claimants[np.lexsort((-pieces.claims[claimants], pieces.clusters[claimants]))]
    return ranked[np.diff(pieces.clusters[ranked], prepend=-1) != 0]


def _one_per_seed(
    pieces: PieceGraph, seed_count: int, metric: Metric, job: Job
) -> tuple[np.ndarray, np.ndarray]:
    """Each piece's segment, numbered as the seeds are, and each segment's seed."""
    main = np.zeros(len(pieces.sizes), bool)
    main[_main_pieces(pieces)] = True
    growing = pieces._replace(sizes=pieces.sizes.copy(), means=pieces.means.copy())
    groups, group_of = _absorb_all(growing, main, math.inf, metric, job)
    reached = np.zeros(len(groups.sizes), bool)
    reached[group_of[main]] = True
    # On an island without a main piece, pixels stay with their cluster, as a part of their own.
    segments = np.where(reached[group_of], groups.clusters[group_of], pieces.clusters)
    stray = segments < 0
    islands, island_of = np.unique(group_of[stray], return_inverse=True)
    segments[stray] = seed_count + island_of
    return segments, np.append(np.arange(seed_count), np.full(len(islands), UNREACHED))
