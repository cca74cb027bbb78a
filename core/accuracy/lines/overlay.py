"""Split line segments where they come near other line segments, run along them or enter polygons.

Boundary accuracy needs the length of one layer within the buffer of another. GEOS would have to
build and dissolve every buffer polygon for that. Here each line segment is instead cut at exactly
computed positions t, which run from 0 at its start to 1 at its end.

An array of ``segments`` has a row (x0, y0, x1, y1) for each line segment, in metres. The batch
sizes and limits below affect only speed, and were chosen empirically.
"""

from __future__ import annotations

import math

import numpy as np

from ...geometry.intervals import (
    MIN_LENGTH,
    Float4,
    as_float4,
    buffer_interval,
    clip_to_box,
    overlap_interval,
)
from ...geometry.line_tree import (
    LineTree,
    build_tree,
    continues_previous,
    find_leaves,
    intersects_box,
)
from ...runtime import Job, spans
from ...runtime.jit import inline, kernel

Split = tuple[np.ndarray, np.ndarray]

_NEAR, _ALONG, _INSIDE = range(3)  # split by distance, by coincidence, or by polygon interior
_GROUP = 16  # consecutive line segments that share one search of the tree
_BATCH = 1 << 15  # line segments per kernel call
_MAX_NEIGHBOURS = 256  # with more nearby line segments, the quick test for duplicates is skipped
# A kernel returns after this many tests, so that the job can be cancelled.
_MAX_TESTS = 10_000_000
# Metres of slack. Lines traced from pixels often lie at exactly the buffer distance.
_TIE = 1e-7
_NONE = np.zeros(0, bool)


class EdgeIndex:
    """This spatial index of line segments splits other line segments by their relation to them."""

    def __init__(self, segments: np.ndarray, job: Job) -> None:
        self._job = job
        self._tree = build_tree(segments)
        self.segments = self._tree.segments

    def near(self, segments: np.ndarray, distance: float) -> Split:
        """Return the pieces of ``segments`` within ``distance`` of the index, and the rest."""
        return self._split(segments, _NEAR, distance + _TIE)

    def inside(self, segments: np.ndarray) -> Split:
        """Return the pieces of ``segments`` inside the indexed rings, and those outside.

        The rings must not share an edge.
        """
        return self._split(segments, _INSIDE, 0.0)

    def deduplicate(self, tolerance: float) -> np.ndarray:
        """Return the indexed line segments without the pieces that run along an earlier one."""
        found = np.empty(len(self._tree.leaves) + 1, np.int64)
        unique = np.zeros(len(self.segments), bool)
        for first, stop in spans(len(unique), _BATCH):
            self._job.check()
            near = np.empty((4, _MAX_NEIGHBOURS))
            _flag_unique(self._tree, first, stop, tolerance, found, near, unique)
        if unique.all():
            return self.segments
        return self._split(self.segments, _ALONG, tolerance, unique)[1]

    def _split(
        self, segments: np.ndarray, mode: int, distance: float, skip: np.ndarray = _NONE
    ) -> Split:
        """Return the pieces that meet the condition of ``mode``, and those that do not.

        ``skip`` flags the line segments that are already known not to meet it.
        """
        cuts = np.empty(2 * len(self.segments) + 4)
        found = np.empty(len(self._tree.leaves) + 1, np.int64)
        pieces = np.empty((2, len(segments) + 256, 4))
        filled, done = np.zeros(2, np.int64), 0
        while done < len(segments):
            self._job.check()
            done, needed = _split(
                segments, done, self._tree, mode, float(distance), skip, found, cuts, pieces, filled
            )
            if needed > pieces.shape[1]:
                pieces = np.pad(pieces, [(0, 0), (0, needed), (0, 0)])
        return pieces[1, : filled[1]], pieces[0, : filled[0]]


def clip_segments(segments: np.ndarray, box: np.ndarray) -> np.ndarray:
    """Return the pieces of ``segments`` inside the box (min x, min y, max x, max y)."""
    pieces = np.empty_like(segments)
    return pieces[: _clip_to_box(segments, as_float4(box), pieces)]


@kernel
def total_length(segments: np.ndarray) -> float:
    """Return the sum of the line segments' lengths."""
    total = 0.0
    for index in range(len(segments)):
        dx, dy = segments[index, 2] - segments[index, 0], segments[index, 3] - segments[index, 1]
        total += math.sqrt(dx * dx + dy * dy)
    return total


@inline
def _add_interval(cuts: np.ndarray, count: int, low: float, high: float) -> int:
    """Merge [low, high] into the sorted, disjoint intervals in ``cuts[:count]``.

    ``cuts`` alternates between starts and ends. Return the new count.
    """
    kept = 0
    for index in range(0, count, 2):
        start, end = cuts[index], cuts[index + 1]
        if end >= low - 1e-12 and start <= high + 1e-12:
            low, high = min(low, start), max(high, end)
        else:
            cuts[kept], cuts[kept + 1] = start, end
            kept += 2
    return _insert(cuts, _insert(cuts, kept, low), high)


@inline
def _insert(cuts: np.ndarray, count: int, cut: float) -> int:
    """Insert ``cut`` into the sorted ``cuts[:count]``, and return the new count."""
    index = count
    while index and cuts[index - 1] > cut:
        cuts[index] = cuts[index - 1]
        index -= 1
    cuts[index] = cut
    return count + 1


@inline
def _box_around(segments: np.ndarray, index: int, reach: float) -> Float4:
    x0, y0, x1, y1 = segments[index, 0], segments[index, 1], segments[index, 2], segments[index, 3]
    return min(x0, x1) - reach, min(y0, y1) - reach, max(x0, x1) + reach, max(y0, y1) + reach


@inline
def _search(
    segments: np.ndarray, first: int, tree: LineTree, mode: int, reach: float, found: np.ndarray
) -> tuple[int, int]:
    """Find the tree's leaves near a group of consecutive line segments that starts at ``first``.

    The leaves are written to ``found``. Return the index after the group and the number of leaves.
    """
    x, y = segments[first, 0], segments[first, 1]
    dx, dy = segments[first, 2] - x, segments[first, 3] - y
    west, south, east, north = _box_around(segments, first, reach)
    stop = first + 1
    if mode == _INSIDE:
        # Count crossings along a ray from far behind the start, which is outside all rings.
        west, east = (-np.inf, east) if dx >= 0 else (west, np.inf)
        south, north = (-np.inf, north) if dy >= 0 else (south, np.inf)
    else:
        while stop < min(first + _GROUP, len(segments)) and continues_previous(segments, stop):
            box = _box_around(segments, stop, reach)
            box = min(west, box[0]), min(south, box[1]), max(east, box[2]), max(north, box[3])
            if box[2] - box[0] + box[3] - box[1] > 4 * (tree.leaf_size + reach):
                break
            west, south, east, north = box
            stop, dx, dy = stop + 1, 0.0, 0.0
    return stop, find_leaves(tree.boxes, (west, south, east, north), (x, y, dx, dy), reach, found)


@kernel
def _flag_unique(
    tree: LineTree,
    first: int,
    last: int,
    tolerance: float,
    found: np.ndarray,
    near: np.ndarray,
    unique: np.ndarray,
) -> None:
    """Set ``unique`` for the line segments that certainly run along no earlier one.

    This quick, vectorizable test spares most line segments the exact one. It covers those from
    ``first`` up to ``last``. ``found`` and ``near`` are work space.
    """
    segments, leaves, first_leaf = tree.segments, tree.leaves, len(tree.boxes) // 2
    ax, ay, bx, by = near[0], near[1], near[2], near[3]
    while first < last:
        stop, candidates = _search(segments, first, tree, _ALONG, tolerance, found)
        count = 0
        for candidate in range(candidates):
            leaf = found[candidate] - first_leaf
            for other in range(np.uintp(leaves[leaf, 0]), np.uintp(min(leaves[leaf, 1], first))):
                slot = np.uintp(min(count, len(ax) - 1))
                ax[slot], ay[slot] = segments[other, 0], segments[other, 1]
                bx[slot], by[slot] = segments[other, 2], segments[other, 3]
                count += 1
        for index in range(first, stop if count + _GROUP <= len(ax) else first):
            x, y = segments[index, 0], segments[index, 1]
            dx, dy = segments[index, 2] - x, segments[index, 3] - y
            square = dx * dx + dy * dy
            width, hits = 1.01 * tolerance * math.sqrt(square), 0
            for other in range(np.uintp(count)):
                px, py, qx, qy = ax[other] - x, ay[other] - y, bx[other] - x, by[other] - y
                start, end = px * dx + py * dy, qx * dx + qy * dy
                side, end_side = px * dy - py * dx, qx * dy - qy * dx
                close = (side * end_side <= 0) | (abs(side) <= width) | (abs(end_side) <= width)
                epsilon = 0.5e-9 * square
                beside = (abs(end - start) > epsilon) & ((start > epsilon) | (end > epsilon))
                hits += close & beside & ((start < square - epsilon) | (end < square - epsilon))
            unique[index] = hits == 0
            ax[count], ay[count] = x, y
            bx[count], by[count] = segments[index, 2], segments[index, 3]
            count += 1
        first = stop


@kernel
def _split(
    segments: np.ndarray,
    first: int,
    tree: LineTree,
    mode: int,
    reach: float,
    skip: np.ndarray,
    found: np.ndarray,
    cuts: np.ndarray,
    pieces: np.ndarray,
    filled: np.ndarray,
) -> tuple[int, int]:
    """Split the line segments from ``first`` on, by their relation to those in the tree.

    Pieces that meet the condition of ``mode`` are appended to ``pieces[1]``, the others to
    ``pieces[0]``, and ``filled`` counts both. ``found`` and ``cuts`` are work space. The kernel
    stops early if ``pieces`` is full or after ``_MAX_TESTS``. It returns the index to continue
    from, and the capacity that ``pieces`` needs for that (0 if it needs no more).
    """
    others, boxes, leaves = tree.segments, tree.boxes, tree.leaves
    first_leaf, group_end, candidates, tests = len(boxes) // 2, first, 0, 0
    for index in range(first, len(segments)):
        if tests > _MAX_TESTS:
            return index, 0
        skipped = len(skip) > 0 and skip[index]
        if index >= group_end and not skipped:
            group_end, candidates = _search(segments, index, tree, mode, reach, found)
        x0, y0 = segments[index, 0], segments[index, 1]
        x1, y1 = segments[index, 2], segments[index, 3]
        dx, dy = x1 - x0, y1 - y0
        if (skipped or not candidates) and filled[0] < pieces.shape[1]:
            row = filled[0]
            pieces[0, row, 0], pieces[0, row, 1] = x0, y0
            pieces[0, row, 2], pieces[0, row, 3] = x1, y1
            filled[0] = row + 1
            continue
        if skipped:
            return index, filled[0] + 1
        box = _box_around(segments, index, reach)
        count, starts_inside = 0, 0
        tests += candidates
        for candidate in range(candidates):
            node = found[candidate]
            start, stop = leaves[node - first_leaf, 0], leaves[node - first_leaf, 1]
            if mode == _ALONG:
                stop = min(stop, index)
            if (start >= stop) | ((mode != _INSIDE) & (not intersects_box(boxes, node, box))):
                continue
            tests += stop - start
            for other in range(np.uintp(start), np.uintp(stop)):
                ax, ay = others[other, 0] - x0, others[other, 1] - y0
                bx, by = others[other, 2] - x0, others[other, 3] - y0
                if mode == _INSIDE:
                    # Compare rather than subtract, so that two edges agree on a shared vertex.
                    if (ax * dy > ay * dx) != (bx * dy > by * dx):
                        cut = (ax * by - ay * bx) / (dx * (by - ay) - dy * (bx - ax))
                        if not cut > 0:
                            starts_inside ^= 1
                        elif cut < 1:
                            count = _insert(cuts, count, cut)
                    continue
                if mode == _ALONG:
                    low, high = overlap_interval(dx, dy, ax, ay, bx, by, reach)
                else:
                    low, high = buffer_interval(dx, dy, ax, ay, bx, by, reach)
                if max(low, 0.0) < min(high, 1.0):
                    count = _add_interval(cuts, count, max(low, 0.0), min(high, 1.0))
            if mode != _INSIDE and count == 2 and cuts[0] == 0 and cuts[1] == 1:
                break
        needed = max(filled[0], filled[1]) + count // 2 + 1
        if needed > pieces.shape[1]:
            return index, needed
        begin = 0.0
        for part in range(count + 1):
            end = cuts[part] if part < count else 1.0
            side = (part & 1) ^ starts_inside
            row = filled[side]
            if (end - begin) * (abs(dx) + abs(dy)) > MIN_LENGTH:
                pieces[side, row, 0], pieces[side, row, 1] = x0 + begin * dx, y0 + begin * dy
                pieces[side, row, 2], pieces[side, row, 3] = x0 + end * dx, y0 + end * dy
                filled[side] = row + 1
            begin = end
    return len(segments), 0


@kernel
def _clip_to_box(segments: np.ndarray, box: Float4, pieces: np.ndarray) -> int:
    filled = 0
    for index in range(len(segments)):
        x0, y0 = segments[index, 0], segments[index, 1]
        x1, y1 = segments[index, 2], segments[index, 3]
        piece, real = clip_to_box(x0, y0, x1, y1, box)
        pieces[filled, 0], pieces[filled, 1], pieces[filled, 2], pieces[filled, 3] = piece
        filled += real
    return filled
