"""This module holds the adjacency graph with which SLIC's clusters are made connected.

A *piece* is a 4-connected component of one cluster, and a *contact* is a pair of adjacent pieces.
Pieces are found from *runs*, the stretches of equal cluster within a row. Small pieces are then
merged into their most similar neighbour. Merges are recorded in a union-find array, ``parents``,
and ``collapse`` builds the graph of the merged pieces from it.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..labels.runs import Runs, run_sums
from ..runtime.jit import inline, kernel
from ..runtime.lanes import address_of
from .assignment import MISSING
from .distances.metric import Metric, square_between

_HASH_SIZE = 1 << 12  # slots of the hash table that detects repeated contacts
u = np.uintp  # an unsigned index saves Numba's test for negative indices


class PieceGraph(NamedTuple):
    """Pieces and their contacts. Pieces are in the order in which a scan of the rows meets them.

    - ``sizes``: int64, the number of pixels.
    - ``means``: float32 (pieces, bands), the mean features.
    - ``clusters``: int32, the cluster that each piece belongs to.
    - ``priorities``: int64. Where a cluster may keep only one piece, it keeps that with the highest
      priority. Initially it is the size.
    - ``contacts``: int32 (pairs, 2). A pair may be repeated.
    """

    sizes: np.ndarray
    means: np.ndarray
    clusters: np.ndarray
    priorities: np.ndarray
    contacts: np.ndarray


def find_pieces(runs: Runs, features: np.ndarray, limit: float) -> tuple[PieceGraph, np.ndarray]:
    """Return the graph of the pieces in ``runs``, and each run's piece (-1 for missing pixels).

    ``features`` is (rows, bands, columns). Only contacts that involve a piece of fewer than
    ``limit`` pixels are listed.
    """
    piece_of = np.arange(len(runs.values), dtype=np.int32)
    contacts = np.empty((3 * len(piece_of), 2), np.int32)
    count, touching = _link_runs(runs, piece_of, contacts)
    sizes, clusters = np.zeros(count, np.int64), np.empty(count, np.int32)
    sums = np.zeros((count, features.shape[1]), np.float32)
    _sum_pieces(runs, piece_of, features.reshape(-1), features.shape[2], sizes, clusters, sums)
    sums /= sizes[:, None].astype(np.float32)
    contacts = _remap_contacts(contacts[:touching], piece_of, sizes, limit)
    return PieceGraph(sizes, sums, clusters, sizes.copy(), contacts), piece_of


def join_pairs(pieces: PieceGraph, pairs: np.ndarray) -> np.ndarray:
    """Merge each pair of pieces in place, summing their priorities, and return ``parents``."""
    parents = np.arange(len(pieces.sizes), dtype=np.int32)
    _join_pairs(pieces, pairs, parents)
    return parents


def absorb(
    pieces: PieceGraph, parents: np.ndarray, fixed: np.ndarray, limit: float, metric: Metric
) -> Iterator[None]:
    """Merge each piece under ``limit`` pixels into its most similar neighbour, unless fixed.

    In each round, all such pieces choose at once the neighbour with the nearest mean (the earliest
    on a tie). Rounds repeat until none is left that has a neighbour. ``parents``, sizes and means
    change in place. The generator yields after each round, so that the caller can cancel.
    """
    contacts = pieces.contacts.copy()
    choices = np.full(len(parents), -1, np.int32)
    nearest = np.empty(len(parents), np.float32)
    work = metric.workspace(pieces.means.shape[1])
    while len(contacts):
        left = _absorb(
            pieces, parents, fixed, float(limit), contacts, metric, choices, nearest, work
        )
        contacts = contacts[:left]
        yield


def collapse(graph: PieceGraph, parents: np.ndarray, limit: float) -> tuple[PieceGraph, np.ndarray]:
    """Return the graph of the merged pieces, and the new index of each old piece.

    Only contacts that involve a piece of fewer than ``limit`` pixels are kept.
    """
    index = np.full(len(parents), -1, np.int32)
    roots = np.empty(len(parents), np.int32)
    roots = roots[: _number_roots(parents, index, roots)]
    sizes = graph.sizes[roots]
    contacts = _remap_contacts(graph.contacts, index, sizes, limit)
    kept = graph.means[roots], graph.clusters[roots], graph.priorities[roots]
    return PieceGraph(sizes, *kept, contacts), index


def _remap_contacts(
    contacts: np.ndarray, index: np.ndarray, sizes: np.ndarray, limit: float
) -> np.ndarray:
    """Return ``contacts`` mapped through ``index``, without those that cannot lead to a merge."""
    kept = np.empty((len(contacts) + 1, 2), np.int32)
    count = _renumber(contacts, index, sizes, float(limit), np.full(_HASH_SIZE, -1, np.int64), kept)
    return kept[:count].copy()


@inline
def _root(parents: np.ndarray, node: int) -> int:
    """Return the root of ``node`` in the union-find array, halving the path on the way."""
    while parents[u(node)] != node:
        parents[u(node)] = parents[u(parents[u(node)])]
        node = parents[u(node)]
    return node


@inline
def _merge_into(pieces: PieceGraph, parents: np.ndarray, source: int, target: int) -> None:
    """Merge the root ``source`` into the root ``target``, and update the target's size and mean."""
    parents[u(source)] = target
    pieces.sizes[u(target)] += pieces.sizes[u(source)]
    share = np.float32(pieces.sizes[u(source)] / pieces.sizes[u(target)])
    means = pieces.means
    for band in range(means.shape[1]):
        means[u(target), band] += share * (means[u(source), band] - means[u(target), band])


@kernel
def _link_runs(runs: Runs, parents: np.ndarray, contacts: np.ndarray) -> tuple[int, int]:
    """Label the connected runs, and return the numbers of pieces and of contacts.

    ``parents`` is overwritten with each run's piece, and ``contacts`` with pairs of adjacent runs.
    """
    rows, starts, values = runs
    touching = 0
    for row in range(len(rows) - 1):
        end = rows[row + 1] - 1
        for run in range(rows[row], end - 1):
            contacts[u(touching), 0], contacts[u(touching), 1] = run, run + 1
            touching += 1
        if row == 0:
            continue
        above, run = rows[row - 1], rows[row]
        while run < end:
            if values[u(above)] == values[u(run)]:
                first, second = _root(parents, np.int32(above)), _root(parents, np.int32(run))
                parents[u(max(first, second))] = min(first, second)
            else:
                contacts[u(touching), 0], contacts[u(touching), 1] = above, run
                touching += 1
            end_above, end_here = starts[u(above + 1)], starts[u(run + 1)]
            above += end_above <= end_here
            run += end_here <= end_above
    count = 0
    for run in range(len(values)):
        if values[run] == MISSING:
            parents[run] = -1
        elif parents[run] == run:
            parents[run] = count
            count += 1
        else:
            parents[run] = parents[u(parents[run])]  # an earlier run, numbered already
    return count, touching


@kernel
def _sum_pieces(
    runs: Runs,
    piece_of: np.ndarray,
    features: np.ndarray,
    width: int,
    sizes: np.ndarray,
    clusters: np.ndarray,
    sums: np.ndarray,
) -> None:
    """Fill in the size, the cluster and the feature sums of each piece."""
    (rows, starts, values), bands = runs, sums.shape[1]
    for row in range(len(rows) - 1):
        for run in range(rows[row], rows[row + 1] - 1):
            if piece_of[u(run)] >= 0:
                piece, start, stop = u(piece_of[u(run)]), starts[u(run)], starts[u(run + 1)]
                sizes[piece] += stop - start
                clusters[piece] = values[u(run)]
                for band in range(bands):
                    line = (row * bands + band) * width
                    total, _ = run_sums(features, line + start, line + stop, np.float32(0))
                    sums[piece, band] += total


@kernel
def _renumber(
    contacts: np.ndarray,
    index: np.ndarray,
    sizes: np.ndarray,
    limit: float,
    recent: np.ndarray,
    kept: np.ndarray,
) -> int:
    """Write to ``kept`` the contacts between two pieces of which one is small; return their number.

    Repeats are harmless, so only those still in the hash table ``recent`` are dropped.
    """
    count = 0
    for contact in range(len(contacts)):
        first, second = index[u(contacts[contact, 0])], index[u(contacts[contact, 1])]
        low, high = min(first, second), max(first, second)
        if low >= 0:
            key, slot = (np.int64(low) << 32) | high, u((low * 61 + high) & (_HASH_SIZE - 1))
            kept[u(count), 0], kept[u(count), 1] = low, high
            small = min(sizes[u(low)], sizes[u(high)]) < limit
            count += (low != high) & small & (recent[slot] != key)
            recent[slot] = key
    return count


@kernel
def _join_pairs(pieces: PieceGraph, pairs: np.ndarray, parents: np.ndarray) -> None:
    for pair in range(len(pairs)):
        first, second = _root(parents, pairs[pair, 0]), _root(parents, pairs[pair, 1])
        if first != second:
            _merge_into(pieces, parents, second, first)
            pieces.priorities[first] += pieces.priorities[second]


@kernel
def _absorb(
    pieces: PieceGraph,
    parents: np.ndarray,
    fixed: np.ndarray,
    limit: float,
    contacts: np.ndarray,
    metric: Metric,
    choices: np.ndarray,
    nearest: np.ndarray,
    work: np.ndarray,
) -> int:
    """Run one round of ``absorb``. Move the contacts still needed to the front, and count them."""
    sizes, means, bands = pieces.sizes, pieces.means, pieces.means.shape[1]
    remaining = 0
    for contact in range(len(contacts)):
        first, second = _root(parents, contacts[contact, 0]), _root(parents, contacts[contact, 1])
        first_free = (sizes[u(first)] < limit) & (not fixed[u(first)])
        second_free = (sizes[u(second)] < limit) & (not fixed[u(second)])
        if first == second or not (first_free or second_free):
            continue
        contacts[u(remaining), 0], contacts[u(remaining), 1] = first, second
        remaining += 1
        distance = square_between(
            metric, address_of(means, first * bands), address_of(means, second * bands), bands, work
        )
        for free, own, other in ((first_free, first, second), (second_free, second, first)):
            choice, best = choices[u(own)], nearest[u(own)]
            if free and (choice < 0 or distance < best or (distance == best and other < choice)):
                choices[u(own)], nearest[u(own)] = other, distance
    for piece in range(len(parents) if remaining else 0):
        if choices[piece] >= 0:
            target = _root(parents, choices[piece])
            choices[piece] = -1
            if target != piece:
                _merge_into(pieces, parents, np.int32(piece), target)
    return remaining


@kernel
def _number_roots(parents: np.ndarray, index: np.ndarray, roots: np.ndarray) -> int:
    """Number the merged pieces in ``index``, list their ``roots``, and return their count."""
    count = 0
    for piece in range(len(parents)):
        root = _root(parents, np.int32(piece))
        if index[u(root)] < 0:
            index[u(root)], roots[count] = count, root
            count += 1
        index[piece] = index[u(root)]
    return count
