"""Cutting line segments exactly where they come near, run along, or enter other ones.

Segments are rows of x0, y0, x1, y1. GEOS would have to build and unite every buffer for this.
"""

from __future__ import annotations

import math

import numpy as np

from ..jit import inline, kernel
from ..job import Job

Split = tuple[np.ndarray, np.ndarray]

_NEAR, _ALONG, _INSIDE = range(3)
_LEAF = 8
_BATCH = 1 << 14
# Shorter pieces, in metres, come from rounding.
_SLIVER = 1e-6
# Lines traced from pixels often lie at exactly the distance asked for. Rounding must not decide.
_TIE = 1e-7


class SegmentIndex:
    """Segments along a Hilbert curve, under a binary tree of bounding boxes."""

    def __init__(self, segments: np.ndarray, job: Job) -> None:
        self._job = job
        keys = np.empty(len(segments), np.int64)
        _hilbert_keys(segments, keys)
        # The row number in the low bits keeps equal keys in order, and sorts faster than argsort.
        ranks = np.sort(keys) & 0x7FFFFFFF
        self.segments = np.empty_like(segments)
        self._boxes = np.empty((2 << math.ceil(math.log2(len(segments) // _LEAF + 1)), 4))
        count = _build(segments, ranks, self.segments, self._boxes)
        self.segments, self._ranks = self.segments[:count], ranks[:count]

    def near(self, segments: np.ndarray, distance: float) -> Split:
        """The pieces of ``segments`` within ``distance`` of the indexed ones, and the others."""
        return self._split(segments, _NEAR, distance + _TIE, self._ranks)

    def inside(self, segments: np.ndarray) -> Split:
        """The pieces inside the indexed rings, which share no edge, and those outside."""
        return self._split(segments, _INSIDE, 0.0, self._ranks)

    def once(self, tolerance: float) -> np.ndarray:
        """The indexed segments in their first order, less what runs along an earlier one."""
        order = np.argsort(self._ranks)
        ranks = np.empty_like(order)
        ranks[order] = np.arange(len(order))
        return self._split(self.segments.take(order, axis=0), _ALONG, tolerance, ranks)[1]

    def _split(self, segments: np.ndarray, mode: int, distance: float, ranks: np.ndarray) -> Split:
        cuts = np.empty(2 * len(ranks) + 4)
        room = _BATCH + len(cuts)
        pieces, hit = np.empty((room, 4)), np.empty(room, bool)
        tree = self._boxes, self.segments, ranks
        hits, misses, done = [segments[:0]], [segments[:0]], 0
        while done < len(segments):
            self._job.check()
            done, count = _split(segments, done, *tree, mode, float(distance), cuts, pieces, hit)
            hits.append(pieces[:count].compress(hit[:count], axis=0))
            misses.append(pieces[:count].compress(~hit[:count], axis=0))
        return np.concatenate(hits), np.concatenate(misses)


def within_box(segments: np.ndarray, box: np.ndarray) -> np.ndarray:
    """The pieces inside (lowest x, lowest y, highest x, highest y), without those of no length."""
    pieces = np.empty_like(segments)
    return pieces[: _cut_to_box(segments, box, pieces)]


@inline
def _slab(start: float, step: float, low: float, high: float) -> tuple[float, float]:
    """The t with low <= start + t * step <= high."""
    if step == 0:
        return (-np.inf, np.inf) if low <= start <= high else (np.inf, -np.inf)
    first, second = (low - start) / step, (high - start) / step
    return min(first, second), max(first, second)


@inline
def within_reach(
    dx: float, dy: float, ax: float, ay: float, bx: float, by: float, reach: float
) -> tuple[float, float]:
    """The t for which (t dx, t dy) is within ``reach`` of segment a-b; reversed if none."""
    ex, ey = bx - ax, by - ay
    square = ex * ex + ey * ey
    half_width = reach * math.sqrt(square)
    low, high = _slab(-ax * ex - ay * ey, dx * ex + dy * ey, 0.0, square)
    enter, leave = _slab(ay * ex - ax * ey, dx * ey - dy * ex, -half_width, half_width)
    low, high = max(low, enter), min(high, leave)
    if low > high or square == 0:
        low, high = np.inf, -np.inf
    speed = dx * dx + dy * dy
    for x, y in ((ax, ay), (bx, by)):
        room = reach * reach * speed - (x * dy - y * dx) ** 2
        if room >= 0:
            middle, half = (x * dx + y * dy) / speed, math.sqrt(room) / speed
            low, high = min(low, middle - half), max(high, middle + half)
    return low, high


@inline
def _alongside(
    dx: float, dy: float, ax: float, ay: float, bx: float, by: float, tolerance: float
) -> tuple[float, float]:
    """The t beside segment a-b, if it stays within ``tolerance`` for all of that stretch."""
    speed = dx * dx + dy * dy
    first, second = ax * dx + ay * dy, bx * dx + by * dy
    low, high = max(min(first, second), 0.0), min(max(first, second), speed)
    if high - low > 1e-9 * speed:
        side = ax * dy - ay * dx
        slope = (bx * dy - by * dx - side) / (second - first)
        apart = max(abs(side + slope * (low - first)), abs(side + slope * (high - first)))
        if apart * apart <= tolerance * tolerance * speed:
            return low / speed, high / speed
    return 1.0, 0.0


@inline
def _unite(cuts: np.ndarray, count: int, low: float, high: float) -> int:
    """Add a stretch to the sorted starts and ends in ``cuts[:count]``."""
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
    index = count
    while index and cuts[index - 1] > cut:
        cuts[index] = cuts[index - 1]
        index -= 1
    cuts[index] = cut
    return count + 1


@kernel
def _split(
    segments: np.ndarray,
    first: int,
    boxes: np.ndarray,
    others: np.ndarray,
    ranks: np.ndarray,
    mode: int,
    reach: float,
    cuts: np.ndarray,
    pieces: np.ndarray,
    hit: np.ndarray,
) -> tuple[int, int]:
    """Cut a batch of segments from ``first`` on. Gives the next segment and the pieces made."""
    leaves = len(boxes) // 2
    made = tested = 0
    for index in range(first, len(segments)):
        if made >= _BATCH or tested > 200 * _BATCH:
            return index, made
        x0, y0, x1, y1 = (
            segments[index, 0],
            segments[index, 1],
            segments[index, 2],
            segments[index, 3],
        )
        dx, dy = x1 - x0, y1 - y0
        length = math.sqrt(dx * dx + dy * dy)
        left, right = min(x0, x1) - reach, max(x0, x1) + reach
        bottom, top = min(y0, y1) - reach, max(y0, y1) + reach
        if mode == _INSIDE:
            # Crossings are counted from far behind the start, which is outside every ring.
            left, right = (-np.inf, right) if dx >= 0 else (left, np.inf)
            bottom, top = (-np.inf, top) if dy >= 0 else (bottom, np.inf)
        corridor = 2 * (reach + 1e-6) * length
        count, node, starts_inside = 0, 1, False
        while node:
            west, south, east, north = (
                boxes[node, 0],
                boxes[node, 1],
                boxes[node, 2],
                boxes[node, 3],
            )
            aside = abs((west + east - 2 * x0) * dy - (south + north - 2 * y0) * dx)
            touches = (west <= right) & (east >= left) & (south <= top) & (north >= bottom)
            touches &= aside <= (east - west) * abs(dy) + (north - south) * abs(dx) + corridor
            if touches and node < leaves:
                node *= 2
                continue
            leaf = (node - leaves) * _LEAF
            for other in range(leaf, min(leaf + _LEAF, len(others)) if touches else leaf):
                tested += 1
                if mode == _ALONG and ranks[other] >= index:
                    continue
                ax, ay = others[other, 0] - x0, others[other, 1] - y0
                bx, by = others[other, 2] - x0, others[other, 3] - y0
                if mode == _INSIDE:
                    # Compared, not subtracted, so that two edges agree on their common vertex.
                    if (ax * dy > ay * dx) != (bx * dy > by * dx):
                        cut = (ax * by - ay * bx) / (dx * (by - ay) - dy * (bx - ax))
                        if not cut > 0:
                            starts_inside = not starts_inside
                        elif cut < 1:
                            count = _insert(cuts, count, cut)
                    continue
                if mode == _ALONG:
                    low, high = _alongside(dx, dy, ax, ay, bx, by, reach)
                else:
                    low, high = within_reach(dx, dy, ax, ay, bx, by, reach)
                if max(low, 0.0) < min(high, 1.0):
                    count = _unite(cuts, count, max(low, 0.0), min(high, 1.0))
            if mode != _INSIDE and count == 2 and cuts[0] == 0 and cuts[1] == 1:
                break
            while node & 1:
                node >>= 1
            node += node > 0
        start = 0.0
        for part in range(count + 1):
            end = cuts[part] if part < count else 1.0
            if (end - start) * length > _SLIVER:
                pieces[made, 0], pieces[made, 1] = x0 + start * dx, y0 + start * dy
                pieces[made, 2], pieces[made, 3] = x0 + end * dx, y0 + end * dy
                hit[made] = (part % 2 == 1) != starts_inside
                made += 1
            start = end
    return len(segments), made


@kernel
def _cut_to_box(segments: np.ndarray, box: np.ndarray, pieces: np.ndarray) -> int:
    made = 0
    for index in range(len(segments)):
        x0, y0, x1, y1 = (
            segments[index, 0],
            segments[index, 1],
            segments[index, 2],
            segments[index, 3],
        )
        dx, dy = x1 - x0, y1 - y0
        start, end = _slab(x0, dx, box[0], box[2])
        enter, leave = _slab(y0, dy, box[1], box[3])
        start, end = max(start, enter, 0.0), min(end, leave, 1.0)
        if start < end and (end - start) * (abs(dx) + abs(dy)) > _SLIVER:
            if end < 1:
                x1, y1 = x0 + end * dx, y0 + end * dy
            pieces[made, 0], pieces[made, 1] = x0 + start * dx, y0 + start * dy
            pieces[made, 2], pieces[made, 3] = x1, y1
            made += 1
    return made


@kernel
def _hilbert_keys(segments: np.ndarray, keys: np.ndarray) -> None:
    """Each midpoint's place along the curve in the high bits, and its row in the low 31."""
    west = south = np.inf
    east = north = -np.inf
    for index in range(len(segments)):
        x, y = segments[index, 0] + segments[index, 2], segments[index, 1] + segments[index, 3]
        west, south, east, north = min(west, x), min(south, y), max(east, x), max(north, y)
    scale = 65535 / max(east - west, north - south, 1e-6)
    for index in range(len(segments)):
        column = int((segments[index, 0] + segments[index, 2] - west) * scale)
        row = int((segments[index, 1] + segments[index, 3] - south) * scale)
        key = 0
        for bit in range(15, -1, -1):
            across, up = (column >> bit) & 1, (row >> bit) & 1
            key = 4 * key + ((3 * across) ^ up)
            # In the lower quadrants the curve is transposed, and in the right one also reversed.
            change = ((column ^ row) ^ -across) & (up - 1)
            column, row = column ^ change, row ^ change
        keys[index] = (key << 31) | index


@kernel
def _build(segments: np.ndarray, ranks: np.ndarray, ordered: np.ndarray, boxes: np.ndarray) -> int:
    """Order the segments and fill the tree, dropping each one that repeats its predecessor."""
    leaves, count = len(boxes) // 2, 0
    for node in range(len(boxes)):
        boxes[node, 0] = boxes[node, 1] = 1e100
        boxes[node, 2] = boxes[node, 3] = -1e100
    for index in range(len(ranks)):
        rank = ranks[index]
        same = reverse = count > 0
        for axis in range(4):
            same = same and segments[rank, axis] == ordered[count - 1, axis]
            reverse = reverse and segments[rank, axis] == ordered[count - 1, axis ^ 2]
        if same or reverse:
            continue
        node = leaves + count // _LEAF
        for axis in range(4):
            ordered[count, axis] = value = segments[rank, axis]
            boxes[node, axis & 1] = min(boxes[node, axis & 1], value)
            boxes[node, axis | 2] = max(boxes[node, axis | 2], value)
        ranks[count] = rank
        count += 1
    for node in range(leaves - 1, 0, -1):
        for axis in range(2):
            boxes[node, axis] = min(boxes[2 * node, axis], boxes[2 * node + 1, axis])
            boxes[node, axis + 2] = max(boxes[2 * node, axis + 2], boxes[2 * node + 1, axis + 2])
    return count
