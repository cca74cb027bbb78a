"""Find the pairs of edges of a graph that cross or nearly touch.

Vertices are complex numbers x + yi in metres, and an edge is a row of two vertex indices.
``Topology`` uses the pairs to weld features together, and straightening to detect new crossings.
"""

from __future__ import annotations

import numpy as np

from ..runtime import Job, Span, spans
from ..runtime.jit import inline, kernel
from .line_tree import LineTree, build_tree, find_leaves
from .points import crosses, nearest_point, norm

_LEAVES_PER_BATCH = 8192


def edge_tree(points: np.ndarray, edges: np.ndarray) -> LineTree:
    """Return a search tree whose line segment i is edge i."""
    return build_tree(points[edges].view(float).reshape(-1, 4), keep_repeats=True)


def find_contacts(
    tree: LineTree, edges: np.ndarray, reach: float, job: Job, among: np.ndarray | None = None
) -> np.ndarray:
    """Return the pairs (n, 2) of edges that come within ``reach`` other than at a common vertex.

    ``tree`` is their ``edge_tree``. With ``among``, a flag for each edge, only pairs with at least
    one flagged edge are returned.
    """
    chosen = np.ones(len(edges), bool) if among is None else among
    ends = tree.segments.view(complex)

    def search(span: Span) -> np.ndarray:
        pairs, near = np.empty((1024, 2), np.int32), np.empty(len(tree.leaves) + 1, np.int64)
        while True:
            count = _search(ends, tree.boxes, tree.leaves, edges, chosen, reach, *span, near, pairs)
            if count <= len(pairs):
                return pairs[:count]
            pairs = np.empty((count, 2), np.int32)

    with job.step(0):
        found = list(job.map(search, spans(len(tree.leaves), _LEAVES_PER_BATCH)))
    return np.concatenate([np.empty((0, 2), np.int32), *found])


@kernel
def _search(
    ends: np.ndarray,
    boxes: np.ndarray,
    leaves: np.ndarray,
    edges: np.ndarray,
    chosen: np.ndarray,
    reach: float,
    first: int,
    stop: int,
    near: np.ndarray,
    pairs: np.ndarray,
) -> int:
    """Fill ``pairs`` with the contacts of leaves ``first`` to ``stop``, and return their number.

    If that exceeds the size of ``pairs``, the caller must repeat the search with a larger array.
    """
    count, offset = 0, len(boxes) // 2
    for leaf in range(first, stop):
        wanted = False
        for one in range(leaves[leaf, 0], leaves[leaf, 1]):
            wanted |= chosen[one]
        if not wanted:
            continue
        own = boxes[offset + leaf]
        box = own[0] - reach, own[1] - reach, own[2] + reach, own[3] + reach
        for index in range(find_leaves(boxes, box, (0.0, 0.0, 0.0, 0.0), 0.0, near)):
            beside = near[index] - offset
            for one in range(leaves[leaf, 0], leaves[leaf, 1]):
                for other in range(leaves[beside, 0], leaves[beside, 1]):
                    once = chosen[one] and (other > one or not chosen[other])
                    if once and _touch(ends, edges, one, other, reach):
                        if count < len(pairs):
                            pairs[count, 0], pairs[count, 1] = one, other
                        count += 1
    return count


@inline
def _touch(ends: np.ndarray, edges: np.ndarray, one: int, other: int, reach: float) -> bool:
    """Return whether two edges cross or coincide, or an unshared end is near the other edge."""
    a, b, c, d = ends[one, 0], ends[one, 1], ends[other, 0], ends[other, 1]
    if (
        min(a.real, b.real) > max(c.real, d.real) + reach
        or min(c.real, d.real) > max(a.real, b.real) + reach
        or min(a.imag, b.imag) > max(c.imag, d.imag) + reach
        or min(c.imag, d.imag) > max(a.imag, b.imag) + reach
    ):
        return False
    shared = 0
    for own, far in ((one, other), (other, one)):
        for end in range(2):
            point = ends[own, end]
            if edges[own, end] == edges[far, 0] or edges[own, end] == edges[far, 1]:
                shared += 1
            elif norm(nearest_point(point, ends[far, 0], ends[far, 1]) - point) <= reach:
                return True
    return shared == 4 or (shared == 0 and crosses(a, b, c, d))
