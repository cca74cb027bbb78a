"""Trace the rings of a label raster by crack following. These are the kernels of ``rings.py``.

A *crack* is the side between two pixels of different labels. A *walk* follows cracks from pixel
corner to pixel corner until it is back at its start. Corner (x, y) is the top left corner of pixel
(x, y). A *junction* is a corner where three or more cracks meet.

A walk keeps its label on the right. Rows count downwards, so shells run clockwise and holes
anticlockwise. A *pinch* is a corner where the label touches itself only diagonally; a walk never
crosses it. When a walk returns to a pinch, the loop in between is split off as a ring, since GEOS
allows rings to touch each other but not themselves.
"""

from __future__ import annotations

import numpy as np

from ..runtime.bits import differences, lowest_bit
from ..runtime.jit import inline, kernel, subroutine
from ..runtime.lanes import WIDTH

# The columns of a vertex and of a ring, as described in ``rings.Rings``.
X, Y, NEIGHBOUR, JUNCTION = range(4)
START, STOP, LABEL, AREA, SHELL = range(5)
OVERFLOW = -1
u = np.uintp  # an unsigned index spares Numba's check for negative ones


@kernel
def find_starts(labels: np.ndarray, first: int, top: int, starts: np.ndarray) -> tuple[int, ...]:
    """Fill ``starts`` with the corners (label, y, x) at which a walk may start.

    These begin an eastward run of cracks that is a local top or bottom of its walk; every walk has
    one. ``labels`` begins at raster row ``top``, and its rows before ``first`` are only context.
    Return the number of starts, and the lowest and highest label from row ``first`` on.
    """
    (height, width), flat = labels.shape, labels.reshape(labels.size)
    count, lowest, highest = 0, np.int32(2**31 - 1), np.int32(0)
    for y in range(first, height):
        row, above, x = labels[y], labels[max(y - 1, 0)], 0
        while x < width:
            if y:
                changes = differences(flat, y * width + x, (y - 1) * width + x, width - x)
                skipped = lowest_bit(changes)
                x += skipped
                if skipped == WIDTH:
                    continue
            label, start = row[u(x)], x
            x += 1
            if label <= 0:
                continue
            while x < width and row[u(x)] == label and not (y and above[u(x)] == label):
                x += 1
            lowest, highest = min(lowest, label), max(highest, label)
            if (start > 0 and row[u(start - 1)] == label) == (x < width and row[u(x)] == label):
                starts[count, 0], starts[count, 1], starts[count, 2] = label, top + y, start
                count += 1
        # Below the first row, a new label differs from the pixel above, so the loop has seen it.
        for label in row[: width * (y == first)]:
            lowest, highest = min(lowest, label if label > 0 else lowest), max(highest, label)
    return count, np.intp(lowest), np.intp(highest)


@inline
def label_at(labels: np.ndarray, top: int, x: int, y: int) -> int:
    """Return the label of pixel (x, y), or 0 outside ``labels``, which begins at row ``top``."""
    row, column = u(y - top), u(x)
    inside = (row < u(labels.shape[0])) & (column < u(labels.shape[1]))
    return max(labels[row, column], 0) if inside else 0


@kernel
def walk(
    labels: np.ndarray,
    top: int,
    starts: np.ndarray,
    seen: np.ndarray,
    path: np.ndarray,
    pinches: np.ndarray,
    vertices: np.ndarray,
    rings: np.ndarray,
) -> int:
    """Trace from each of the sorted ``starts``, and fill ``vertices`` and ``rings``.

    Return the number of rings, or OVERFLOW if ``vertices`` is too small. ``seen`` flags the starts
    that an earlier walk has passed. ``path`` and ``pinches`` are work space.
    """
    ring_count, used, own_end = 0, 0, 0
    for index in range(len(starts)):
        if seen[index]:
            continue
        label, first_y, first_x = starts[index, 0], starts[index, 1], starts[index, 2]
        while own_end < len(starts) and starts[own_end, 0] <= label:
            own_end += 1
        x, y, length, pinch_count = np.intp(first_x), np.intp(first_y), 0, 0
        dx, dy = 0, 1 if label_at(labels, top, x - 1, y) == label else -1
        beside = label_at(labels, top, x - (dy < 0), y - (dy > 0))
        while True:
            # The two pixels ahead of the corner decide whether to go on or to turn.
            left = label_at(labels, top, x + ((dx + dy - 1) >> 1), y + ((dy - dx - 1) >> 1))
            right = label_at(labels, top, x + ((dx - dy - 1) >> 1), y + ((dy + dx - 1) >> 1))
            if right == label and left == beside:
                x, y = x + dx, y + dy
                continue
            pinch = False
            if right != label:
                junction, pinch = left != beside or right != beside, left == label
                dx, dy, beside = -dy, dx, right
            elif left == label:
                junction, dx, dy = False, dy, -dx
            else:
                junction, beside = True, left
            closed = length > 0 and dx == 1 and x == first_x and y == first_y
            loop = 0 if closed else -1
            if pinch and not closed:
                for earlier in range(pinch_count - 1, -1, -1):
                    if path[pinches[earlier], X] == x and path[pinches[earlier], Y] == y:
                        loop, pinch_count = pinches[earlier], earlier
                        break
            if loop >= 0:
                _store_ring(path, loop, length, label, vertices, used, rings, ring_count)
                used, ring_count, length = used + length - loop, ring_count + 1, loop
                if closed:
                    break
            if used + length >= len(vertices):
                return OVERFLOW
            if pinch:
                pinches[pinch_count] = length
                pinch_count += 1
            if dx == 1 and own_end > index + 1:
                _mark_seen(starts, index + 1, own_end, x, y, seen)
            path[length, X], path[length, Y] = x, y
            path[length, NEIGHBOUR], path[length, JUNCTION] = beside, junction
            length += 1
            x, y = x + dx, y + dy
    return ring_count


@inline
def _mark_seen(starts: np.ndarray, low: int, end: int, x: int, y: int, seen: np.ndarray) -> None:
    """Flag the start at (x, y), if a binary search finds one in rows ``low`` to ``end``."""
    high = end
    while low < high:
        middle = (low + high) >> 1
        if starts[middle, 1] < y or (starts[middle, 1] == y and starts[middle, 2] < x):
            low = middle + 1
        else:
            high = middle
    if low < end and starts[low, 1] == y and starts[low, 2] == x:
        seen[low] = True


@subroutine
def _store_ring(
    path: np.ndarray,
    start: int,
    stop: int,
    label: int,
    vertices: np.ndarray,
    used: int,
    rings: np.ndarray,
    ring: int,
) -> None:
    """Store a loop of ``path`` as a ring, from a vertex that its neighbour would choose too."""
    first, lowest, area = start, np.int64(2**62), np.int64(0)
    for i in range(start, stop):
        rank = (np.int64(1 - path[i, JUNCTION]) << 60) + (np.int64(path[i, Y]) << 30) + path[i, X]
        if rank < lowest:
            first, lowest = i, rank
        following = i + 1 if i + 1 < stop else start
        area += np.int64(path[i, X]) * (path[following, Y] - path[i, Y])
    for i in range(stop - start):
        source = first + i if first + i < stop else first + i - (stop - start)
        for column in range(4):
            vertices[u(used + i), column] = path[u(source), column]
    rings[ring, START], rings[ring, STOP] = used, used + stop - start
    rings[ring, LABEL], rings[ring, AREA], rings[ring, SHELL] = label, area, ring


@kernel
def find_shells(vertices: np.ndarray, rings: np.ndarray, boxes: np.ndarray) -> None:
    """Set each hole's SHELL to the smallest shell of its label that contains it.

    ``rings`` must be sorted by label, with each label's shells first and from small to large.
    ``boxes`` has their bounding boxes in doubled coordinates.
    """
    first = 0
    for ring in range(len(rings)):
        if rings[ring, LABEL] != rings[first, LABEL]:
            first = ring
        rings[ring, SHELL] = ring
        if rings[ring, AREA] > 0:
            continue
        # Test the centre of the pixel right of the hole's first edge, doubled to be an integer.
        start = rings[ring, START]
        dx = np.sign(vertices[start + 1, X] - vertices[start, X])
        dy = np.sign(vertices[start + 1, Y] - vertices[start, Y])
        x, y = 2 * vertices[start, X] + dx - dy, 2 * vertices[start, Y] + dy + dx
        shell = first
        while rings[shell + 1, AREA] > 0:
            inside = False
            if boxes[shell, 0] < x < boxes[shell, 2] and boxes[shell, 1] < y < boxes[shell, 3]:
                previous = rings[shell, STOP] - 1
                for i in range(rings[shell, START], rings[shell, STOP]):
                    if (2 * vertices[i, Y] > y) != (2 * vertices[previous, Y] > y):
                        inside ^= 2 * vertices[i, X] > x
                    previous = i
            if inside:
                break
            shell += 1
        rings[ring, SHELL] = shell
