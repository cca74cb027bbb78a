"""This module is SLIC's last step: it turns clusters into 4-connected segments.

The pixels of a cluster need not be connected. A *piece* is one connected component of a cluster,
and a *fragment* is a piece that may not be a segment of its own, usually because it is too small.
Each fragment is merged into the adjacent piece with the most similar mean features.

The raster is processed in strips of rows. Fragments inside a strip are merged at once. Pieces that
touch a strip's top or bottom wait until all strips are stitched together, so the edge of a strip
never cuts a segment or decides its size.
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

# Maps a strip and its features to (each pixel's index in a list of clusters, that list).
Owners = Callable[[Span, np.ndarray], tuple[np.ndarray, np.ndarray]]


class ConnectedLabels(NamedTuple):
    """A raster of segments, and the cluster that each segment came from.

    - ``labels``: int32 (rows, columns), from 1, and 0 where a pixel is missing.
    - ``clusters``: the cluster of label i at index i - 1. It is negative for a segment of pixels
      that lay outside the search windows of all centres.
    """

    labels: Store
    clusters: np.ndarray


class _StripPieces(NamedTuple):
    """The pieces of one strip, with the two rows that are needed to stitch it to its neighbours.

    - ``first_row``, ``last_row``: each pixel's piece, counted from 1, or 0 if the pixel is missing.
    """

    pieces: PieceGraph
    first_row: np.ndarray
    last_row: np.ndarray


def connect(
    features: Features,
    owners_of: Owners,
    metric: Metric,
    min_size: float,
    job: Job,
    seeds: Seeds | None = None,
    cap: int | None = None,
    decisions: Decisions | None = None,
) -> ConnectedLabels:
    """Label the pieces of the clusters, and merge each fragment into its most similar neighbour.

    ``owners_of`` gives the cluster of each pixel of a strip. A fragment is a piece of fewer than
    ``min_size`` pixels. If there would be more than ``cap`` segments, ``min_size`` is raised as far
    as needed, but at most doubled.

    With ``seeds``, every piece but the main piece of its cluster is a fragment, so that each seed
    gives one segment. The main piece is the one with the most pixels in the seed's grid cell or, if
    the seeds have no cells, the one that holds the seed.
    """
    labels = job.store((features.grid.height, features.grid.width), np.int32, zeroed=False)
    limit = min_size * (2 if cap else 1) if seeds is None else math.inf

    def label_strip(span: Span) -> _StripPieces:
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
            _count_in_cell(pieces, runs, piece_of, seeds.cells_in(span, owners.shape[1]))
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
        pieces, seams, offsets = _stitch(job.map(label_strip, spans))
    # Check for cancelling between these steps: each visits all pieces, and there may be millions.
    job.check()
    parents = join_pairs(pieces, seams)
    job.check()
    pieces, index = collapse(pieces, parents, limit)
    job.check()
    if seeds is not None:
        final, clusters = _one_per_seed(pieces, len(seeds.rows), metric, job)
    else:
        if cap and len(pieces.sizes) > cap:
            min_size = float(np.clip(np.partition(pieces.sizes, -cap)[-cap], min_size, limit))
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
    """Change ``owners`` so that each seed owns the pixel it lies on, and no cluster is empty.

    If the seeds have cells, each pixel that no centre reached goes to the seed of its cell. Return
    the list of clusters ``chosen``, extended by any seeds that it lacked.
    """
    inside = seeds.within(span)
    indices = (seeds.rows[inside] - span[0]) * owners.shape[1] + seeds.columns[inside]
    if seeds.cell_labels is not None:
        unreached = np.flatnonzero(owners == UNREACHED)
        indices = np.append(unreached, indices)
        inside = np.append(seeds.cell_labels.read(*span).take(unreached) - 1, inside)
    chosen = np.append(chosen, np.setdiff1d(inside, chosen))
    order = np.argsort(chosen)
    owners.put(indices, order[np.searchsorted(chosen, inside, sorter=order)])
    return chosen


@kernel
def _count_in_cell(pieces: PieceGraph, runs: Runs, piece_of: np.ndarray, cells: np.ndarray) -> None:
    """Set each piece's priority to the number of its pixels that lie in its own seed's cell."""
    for piece in range(len(pieces.priorities)):
        pieces.priorities[piece] = 0
    for row in range(len(cells)):
        for run in range(runs.rows[row], runs.rows[row + 1] - 1):
            piece = piece_of[run]
            if piece >= 0:
                cell, count = pieces.clusters[piece] + 1, 0
                for column in range(np.uintp(runs.starts[run]), np.uintp(runs.starts[run + 1])):
                    count += cells[row, column] == cell
                pieces.priorities[piece] += count


def _stitch(strips: Iterable[_StripPieces]) -> tuple[PieceGraph, np.ndarray, list[int]]:
    """Join the strips' pieces into one graph, and return (graph, seams, offsets).

    ``seams`` lists the pairs of pieces of one cluster that touch across the edge of a strip.
    ``offsets`` gives the index of each strip's first piece in the graph.
    """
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
    """List the pairs of pieces that touch across a strip's edge, and return the two lists' lengths.

    Pairs from one cluster go into ``same``, and the rest into ``other``.
    """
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
    """Merge all fragments, and return the remaining pieces and the new index of each old piece."""
    parents = np.arange(len(pieces.sizes), dtype=np.int32)
    for _ in absorb(pieces, parents, fixed, limit, metric):
        job.check()
    return collapse(pieces, parents, 0)


def _main_pieces(pieces: PieceGraph) -> np.ndarray:
    """Return the piece with the highest priority of each cluster; on a tie, the earliest."""
    eligible = np.flatnonzero((pieces.clusters >= 0) & (pieces.priorities > 0))
    ranked = eligible[np.lexsort((-pieces.priorities[eligible], pieces.clusters[eligible]))]
    return ranked[np.diff(pieces.clusters[ranked], prepend=-1) != 0]


def _one_per_seed(
    pieces: PieceGraph, seed_count: int, metric: Metric, job: Job
) -> tuple[np.ndarray, np.ndarray]:
    """Merge all pieces into the main ones; return each piece's segment and each segment's seed.

    Segments are numbered as the seeds are. Islands that no centre reached follow as extra segments.
    """
    main = np.zeros(len(pieces.sizes), bool)
    main[_main_pieces(pieces)] = True
    growing = pieces._replace(sizes=pieces.sizes.copy(), means=pieces.means.copy())
    groups, group_of = _absorb_all(growing, main, math.inf, metric, job)
    reached = np.zeros(len(groups.sizes), bool)
    reached[group_of[main]] = True
    # On an island without a main piece, pixels stay with their cluster, as a detached part.
    segments = np.where(reached[group_of], groups.clusters[group_of], pieces.clusters)
    stray = segments < 0
    islands, island_of = np.unique(group_of[stray], return_inverse=True)
    segments[stray] = seed_count + island_of
    return segments, np.append(np.arange(seed_count), np.full(len(islands), UNREACHED))
