"""Index line segments in a packed binary R-tree that kernels can search.

Line segments are rows of x0, y0, x1, y1 in metres, and a box is (x min, y min, x max, y max). A
leaf holds a few connected line segments. The leaves are sorted along a Hilbert curve, which keeps
the boxes above them small. Boundary accuracy and the crossing checks of straightening use it.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..runtime.jit import inline, kernel
from .intervals import MIN_LENGTH, Float4

_LEAF_SEGMENTS = 8  # at most, in one leaf; chosen empirically
_MAX_PROBES = 8  # slots of the hash table that are searched for a duplicate


class LineTree(NamedTuple):
    """A complete binary tree in arrays. Node 1 is the root; node n has children 2n and 2n + 1.

    - ``segments``: the line segments in their input order.
    - ``boxes``: (nodes, 4), the box of each node. Leaf i is node ``len(boxes) // 2 + i``.
    - ``leaves``: (leaves, 2), the start and stop of each leaf's rows in ``segments``.
    - ``leaf_size``: the mean of width plus height of the leaves' boxes.
    """

    segments: np.ndarray
    boxes: np.ndarray
    leaves: np.ndarray
    leaf_size: float


def build_tree(segments: np.ndarray, keep_repeats: bool = False) -> LineTree:
    """Build the tree. Unless ``keep_repeats`` is set, nearly all exact duplicates are dropped."""
    kept = segments
    if not keep_repeats:
        table = np.zeros(2 << math.ceil(math.log2(len(segments) + 1)), np.int32)
        kept = np.empty_like(segments)
        kept = kept[: _drop_duplicates(segments, table, kept)]
    starts, boxes = np.empty(len(kept) + 1, np.int64), np.empty_like(kept)
    count = _make_leaves(kept, starts, boxes)
    boxes, keys = boxes[:count], np.empty(count, np.int64)
    _hilbert_keys(boxes, keys)
    order = np.sort(keys) & 0x7FFFFFFF
    first = 1 << math.ceil(math.log2(max(count, 1)))
    nodes = np.empty((2 * first, 4))
    nodes[first : first + count] = boxes.take(order, axis=0)
    nodes[first + count :] = 1e100, 1e100, -1e100, -1e100
    _fill_parents(nodes)
    size = float((boxes[:, 2] - boxes[:, 0] + boxes[:, 3] - boxes[:, 1]).sum()) / max(count, 1)
    return LineTree(kept, nodes, np.column_stack([starts[order], starts[order + 1]]), size)


@inline
def continues_previous(segments: np.ndarray, index: int) -> bool:
    """Return whether a line segment starts where the one before it ends."""
    across = abs(segments[index, 0] - segments[index - 1, 2])
    return across + abs(segments[index, 1] - segments[index - 1, 3]) < MIN_LENGTH


@inline
def intersects_box(boxes: np.ndarray, node: int, box: Float4) -> bool:
    """Return whether a node's box intersects ``box``."""
    across = (boxes[node, 0] <= box[2]) & (boxes[node, 2] >= box[0])
    return across & (boxes[node, 1] <= box[3]) & (boxes[node, 3] >= box[1])


@inline
def find_leaves(
    boxes: np.ndarray, box: Float4, line: Float4, reach: float, found: np.ndarray
) -> int:
    """Write the leaf nodes that intersect ``box`` into ``found``, and return their number.

    ``line`` is an infinite line (x, y, dx, dy) that their boxes must come within ``reach`` of, or
    all zeros for no such condition. ``found`` needs one entry more than there are leaves.
    """
    x, y, dx, dy = line
    corridor = 2 * (reach + MIN_LENGTH) * math.sqrt(dx * dx + dy * dy)
    count, node = 0, 1
    while node:
        touches = intersects_box(boxes, node, box)
        if corridor and touches:
            west, south = boxes[node, 0], boxes[node, 1]
            east, north = boxes[node, 2], boxes[node, 3]
            aside = abs((west + east - 2 * x) * dy - (south + north - 2 * y) * dx)
            touches = aside <= (east - west) * abs(dy) + (north - south) * abs(dx) + corridor
        if touches and 2 * node < len(boxes):
            node *= 2
            continue
        found[count] = node
        count += touches
        # On to the next sibling of the nearest ancestor that has one.
        while node & 1:
            node >>= 1
        node += node > 0
    return count


@kernel
def _drop_duplicates(segments: np.ndarray, table: np.ndarray, kept: np.ndarray) -> int:
    """Copy the first of equal line segments, in either direction, to ``kept``. Return their number.

    This halves a layer of adjacent polygons. ``table`` is an empty hash table.
    """
    count, last = 0, len(table) - 1
    for index in range(len(segments)):
        x0, y0 = segments[index, 0], segments[index, 1]
        x1, y1 = segments[index, 2], segments[index, 3]
        key = int((x0 + x1) * 1e4) * 0x2545F4914F6CDD1D + int((y0 + y1) * 1e4) * 0x1B873593CC9E2D51
        slot = (key >> 32) & last
        repeated = False
        # The few duplicates that a full table misses are found as overlaps later.
        for _ in range(_MAX_PROBES):
            other = table[slot] - 1
            if other < 0:
                break
            ax, ay, bx, by = kept[other, 0], kept[other, 1], kept[other, 2], kept[other, 3]
            reverse = (ax == x1) & (ay == y1) & (bx == x0) & (by == y0)
            repeated = reverse | ((ax == x0) & (ay == y0) & (bx == x1) & (by == y1))
            if repeated:
                break
            slot = (slot + 1) & last
        if repeated:
            continue
        kept[count, 0], kept[count, 1], kept[count, 2], kept[count, 3] = x0, y0, x1, y1
        count += 1
        table[slot] = count
    return count


@kernel
def _make_leaves(segments: np.ndarray, starts: np.ndarray, boxes: np.ndarray) -> int:
    """Group connected line segments into leaves. Fill their starts and boxes; return the count."""
    count = index = 0
    while index < len(segments):
        starts[count] = index
        west = east = segments[index, 0]
        south = north = segments[index, 1]
        stop = min(index + _LEAF_SEGMENTS, len(segments))
        while index == starts[count] or (index < stop and continues_previous(segments, index)):
            west, east = min(west, segments[index, 2]), max(east, segments[index, 2])
            south, north = min(south, segments[index, 3]), max(north, segments[index, 3])
            index += 1
        boxes[count, 0], boxes[count, 1] = west - MIN_LENGTH, south - MIN_LENGTH
        boxes[count, 2], boxes[count, 3] = east + MIN_LENGTH, north + MIN_LENGTH
        count += 1
    starts[count] = index
    return count


@kernel
def _hilbert_keys(boxes: np.ndarray, keys: np.ndarray) -> None:
    """Fill each key with the box's place on the Hilbert curve, and its row in the low 31 bits."""
    west = south = np.inf
    east = north = -np.inf
    for index in range(len(boxes)):
        x, y = boxes[index, 0] + boxes[index, 2], boxes[index, 1] + boxes[index, 3]
        west, south, east, north = min(west, x), min(south, y), max(east, x), max(north, y)
    scale = 65535 / max(east - west, north - south, 1e-6)
    for index in range(len(boxes)):
        column = int((boxes[index, 0] + boxes[index, 2] - west) * scale)
        row = int((boxes[index, 1] + boxes[index, 3] - south) * scale)
        key = 0
        for bit in range(15, -1, -1):
            across, up = (column >> bit) & 1, (row >> bit) & 1
            key = 4 * key + ((3 * across) ^ up)
            # In the lower quadrants the curve is transposed, and in the right one also reversed.
            change = ((column ^ row) ^ -across) & (up - 1)
            column, row = column ^ change, row ^ change
        keys[index] = (key << 31) | index


@kernel
def _fill_parents(boxes: np.ndarray) -> None:
    """Give each inner node the box around its two children."""
    for node in range(len(boxes) // 2 - 1, 0, -1):
        for axis in range(2):
            boxes[node, axis] = min(boxes[2 * node, axis], boxes[2 * node + 1, axis])
            boxes[node, axis + 2] = max(boxes[2 * node, axis + 2], boxes[2 * node + 1, axis + 2])
