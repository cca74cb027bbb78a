"""Simplify the pixel staircases of traced rings without changing which segments are neighbours.

The rings come from ``rings.trace``. A *junction* is a pixel corner where three or more boundaries
meet, and an *arc* is the boundary between two junctions. Each arc is simplified with the
Douglas-Peucker algorithm, which replaces a run of vertices by a straight *shortcut*.

There is one extra condition: a shortcut may neither touch nor sweep over any other original
boundary. Two shortcuts then cannot cross, so each arc can be simplified on its own. The segments on
both of its sides get the same result, even if they are in different batches.
"""

from __future__ import annotations

from typing import Callable

import numpy as np

from ..raster.grid import Grid
from ..runtime.jit import inline, kernel
from .cracks import JUNCTION, LABEL, NEIGHBOUR, START, STOP, X, Y, label_at
from .rings import Rings


def simplifier(grid: Grid, tolerance: float, for_lines: bool = False) -> Callable[[Rings], Rings]:
    """Return a function that simplifies rings by at most ``tolerance`` metres on the ground.

    It suits the ``reshape`` argument of ``polygons``. It only removes vertices, and never junctions
    or vertices on the raster's border. A ring's AREA stays that of its pixels. With ``for_lines``,
    an arc is simplified only in the ring of its higher label, which is all that ``to_lines`` reads.
    """
    if tolerance <= 0:
        return lambda traced: traced
    # The margin keeps rounding from deciding a distance of exactly the tolerance.
    scale = np.array(grid.pixel_size) / (tolerance * (1 + 1e-6))

    def simplify(traced: Rings) -> Rings:
        vertices, rings = traced.vertices, traced.rings.copy()
        x, y = vertices[:, X], vertices[:, Y]
        keep = (vertices[:, JUNCTION] > 0) | (x == 0) | (y == 0)
        keep |= (x == grid.width) | (y == grid.height)
        arc = np.empty((int((rings[:, STOP] - rings[:, START]).max()) + 1, 4), np.intp)
        hull = np.empty((max(grid.width, grid.height) + 1, 2), np.intp)
        _mark_rings(vertices, rings, traced.labels, traced.top, scale, for_lines, arc, hull, keep)
        kept_before = np.concatenate([[0], np.cumsum(keep)])
        rings[:, START : STOP + 1] = kept_before[rings[:, START : STOP + 1]]
        return traced._replace(vertices=vertices[keep], rings=rings)

    return simplify


# Columns of the current arc after X and Y: the row in ``vertices``, and whether it is kept.
_VERTEX, _KEPT = 2, 3


@kernel
def _mark_rings(
    vertices: np.ndarray,
    rings: np.ndarray,
    labels: np.ndarray,
    top: int,
    scale: np.ndarray,
    for_lines: bool,
    arc: np.ndarray,
    hull: np.ndarray,
    keep: np.ndarray,
) -> None:
    """Set ``keep`` for the vertices that remain. ``arc`` and ``hull`` are work space."""
    for ring in range(len(rings)):
        start, stop = rings[ring, START], rings[ring, STOP]
        keep[start] = True
        first = start
        for last in range(start + 1, stop + 1):
            if last < stop and not vertices[last, JUNCTION]:
                continue
            # Use the direction of the higher label, so that both rings break ties alike.
            forwards, end = rings[ring, LABEL] > vertices[first, NEIGHBOUR], last - first
            if end == 1 or (for_lines and not forwards):
                first = last
                continue
            for i in range(end + 1):
                vertex = first + i if forwards else last - i
                vertex = vertex if vertex < stop else start
                arc[i, X], arc[i, Y] = vertices[vertex, X], vertices[vertex, Y]
                arc[i, _VERTEX], arc[i, _KEPT] = vertex, keep[vertex]
            _mark_arc(arc, end, labels, top, scale, hull)
            for i in range(end):
                keep[arc[i, _VERTEX]] = arc[i, _KEPT]
            first = last


@inline
def _mark_arc(
    arc: np.ndarray, end: int, labels: np.ndarray, top: int, scale: np.ndarray, hull: np.ndarray
) -> None:
    """Run Douglas-Peucker on rows 0 to ``end`` of ``arc``, and set their _KEPT column."""
    # A face between only two lines would collapse if both became straight.
    closed = arc[0, X] == arc[end, X] and arc[0, Y] == arc[end, Y]
    forced_splits = 2 if closed else int(_may_collapse_face(arc, end, labels, top))
    first = 0
    while first < end:
        last = first + 1
        while not arc[last, _KEPT]:
            last += 1
        if last > first + 1:
            farthest, distance = _farthest(arc, first, last, scale)
            if forced_splits or distance > 1 or not _is_clear(arc, first, last, labels, top, hull):
                arc[farthest, _KEPT], forced_splits = 1, max(forced_splits - 1, 0)
                continue
        first = last


@inline
def _farthest(arc: np.ndarray, first: int, last: int, scale: np.ndarray) -> tuple[int, float]:
    """Return the vertex farthest from the shortcut, and its squared distance in tolerances."""
    dx, dy = (arc[last, X] - arc[first, X]) * scale[X], (arc[last, Y] - arc[first, Y]) * scale[Y]
    inverse = 1 / max(dx * dx + dy * dy, 1e-300)
    farthest, largest = first + 1, -1.0
    for i in range(first + 1, last):
        x, y = (arc[i, X] - arc[first, X]) * scale[X], (arc[i, Y] - arc[first, Y]) * scale[Y]
        along = min(max((x * dx + y * dy) * inverse, 0.0), 1.0)
        distance = (x - along * dx) ** 2 + (y - along * dy) ** 2
        if distance > largest:
            farthest, largest = i, distance
    return farthest, largest


@inline
def _is_clear(
    arc: np.ndarray, first: int, last: int, labels: np.ndarray, top: int, hull: np.ndarray
) -> bool:
    """Return whether the arc is the only boundary in the area that the shortcut sweeps over.

    On each grid line across the shortcut's main axis, ``hull`` gets the lowest and highest pixel
    corner that lies on the arc, on the shortcut or between them. The area is clear if it holds
    exactly as many boundary corners as the arc itself has.
    """
    main = X if abs(arc[last, X] - arc[first, X]) >= abs(arc[last, Y] - arc[first, Y]) else Y
    side = X + Y - main
    low = high = arc[first, main]
    for i in range(first + 1, last + 1):
        low, high = min(low, arc[i, main]), max(high, arc[i, main])
    left, right = (first, last) if arc[first, main] < arc[last, main] else (last, first)
    run, rise = arc[right, main] - arc[left, main], arc[right, side] - arc[left, side]
    for line in range(low, high + 1):
        hull[line, 0], hull[line, 1] = 2**31 - 1, -1
        if arc[left, main] <= line <= arc[right, main]:
            height = arc[left, side] * run + (line - arc[left, main]) * rise
            hull[line, 0], hull[line, 1] = (height + run - 1) // run, height // run
    own = 1
    for i in range(first, last):
        own += abs(arc[i + 1, X] - arc[i, X]) + abs(arc[i + 1, Y] - arc[i, Y])
        least, most = min(arc[i, side], arc[i + 1, side]), max(arc[i, side], arc[i + 1, side])
        for line in range(
            min(arc[i, main], arc[i + 1, main]), max(arc[i, main], arc[i + 1, main]) + 1
        ):
            hull[line, 0], hull[line, 1] = min(hull[line, 0], least), max(hull[line, 1], most)
    found = 0
    for line in range(low, high + 1):
        previous, previous_split = 0, False
        # A corner is on a boundary unless the pairs of pixels before and after it are all alike.
        for offset in range(hull[line, 0] - 1, hull[line, 1] + 1):
            x, y = (line, offset) if main == X else (offset, line)
            label = label_at(labels, top, x, y)
            split = label != label_at(labels, top, x - side, y - main)
            found += (offset >= hull[line, 0]) & (split | previous_split | (label != previous))
            previous, previous_split = label, split
    return found == own


@inline
def _may_collapse_face(arc: np.ndarray, end: int, labels: np.ndarray, top: int) -> bool:
    """Return whether a segment beside the arc meets the same neighbour at both of its ends.

    Such a segment may be bounded by only two arcs.
    """
    left, right = _next_neighbours(arc, 0, 1, labels, top)
    last_right, last_left = _next_neighbours(arc, end, end - 1, labels, top)
    return left == last_left or right == last_right


@inline
def _next_neighbours(
    arc: np.ndarray, junction: int, following: int, labels: np.ndarray, top: int
) -> tuple[int, int]:
    """Return the next label around the junction after the arc's left one, and after its right."""
    x, y = arc[junction, X], arc[junction, Y]
    dx, dy = np.sign(arc[following, X] - x), np.sign(arc[following, Y] - y)
    left = label_at(labels, top, x + ((dx + dy - 1) >> 1), y + ((dy - dx - 1) >> 1))
    right = label_at(labels, top, x + ((dx - dy - 1) >> 1), y + ((dy + dx - 1) >> 1))
    back_left = label_at(labels, top, x + ((dy - dx - 1) >> 1), y + ((-dy - dx - 1) >> 1))
    back_right = label_at(labels, top, x + ((-dx - dy - 1) >> 1), y + ((dx - dy - 1) >> 1))
    after_left = back_left if back_left != left else back_right
    return after_left, back_right if back_right != right else back_left
