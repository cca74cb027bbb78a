"""Scan-convert polygon edges to zones, by pixel centre or by the exact coverage of each pixel.

A *zone* lists the pixels of one polygon as runs along rows (see ``zones.py``). ``grid_polygons.py``
prepares the edges of a whole batch of polygons, which are converted together with array operations.
``width`` and ``height`` are the grid's, and ``total`` is the number of polygons.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..geometry.linework import ragged_arange
from .zones import Zones

# A smaller share of a pixel, or of a smaller polygon, is rounding noise along a common side.
_EPSILON = 1e-6


class PolygonEdges(NamedTuple):
    """Holds the edges of several polygons, in pixel coordinates.

    ``starts`` and ``ends`` are (n, 2) arrays of column and row. ``owners`` has the int64 index of
    each edge's polygon. ``windings`` is 1 or -1: the change in the winding number when the edge is
    crossed from left to right, if it points downwards.
    """

    starts: np.ndarray
    ends: np.ndarray
    owners: np.ndarray
    windings: np.ndarray

    def pick(self, chosen: np.ndarray) -> PolygonEdges:
        """Return the edges that an index array or a mask selects."""
        return PolygonEdges(*(column[chosen] for column in self))


def zones_by_centre(edges: PolygonEdges, total: int, width: int, height: int) -> Zones:
    """Return the pixels whose centres lie in each polygon, by the non-zero winding rule.

    Every crossing of an edge with a row of centres becomes one integer key of polygon, row, column
    and direction. In the sorted keys, the running sum of the directions is the winding number, and
    a run starts or stops where that changes between zero and non-zero.
    """
    first, last = (np.ceil(ends[:, 1].clip(0, height) - 0.5).astype(np.int64) for ends in edges[:2])
    crossing = np.flatnonzero(first != last)
    edges, first, last = edges.pick(crossing), first[crossing], last[crossing]
    down, counts = first < last, np.abs(last - first)
    # From the upper end, so that two neighbours agree on their common side to the last digit.
    x, y = np.where(down[:, None], edges.starts, edges.ends).T
    slopes = np.divide(*(edges.ends - edges.starts).T)
    edge = np.repeat(np.arange(len(counts)), counts)
    rows = np.minimum(first, last)[edge] + ragged_arange(counts)
    columns = (x[edge] + slopes[edge] * (rows + 0.5 - y[edge])).clip(0, width)
    places = (edges.owners[edge] * height + rows) * (width + 1)
    places += np.ceil(columns - 0.5).astype(np.int64)
    keys = np.sort(2 * places + (down == (edges.windings > 0))[edge])
    last_at_pixel = np.diff(keys >> 1, append=-1) != 0
    inside = np.cumsum(2 * (keys & 1) - 1)[last_at_pixel] != 0
    starts, stops = (keys[last_at_pixel] >> 1)[np.diff(inside, prepend=False)].reshape(-1, 2).T
    lines, columns = np.divmod(starts, width + 1)
    runs = np.column_stack([lines % height, columns, columns + stops - starts])
    return Zones.of(lines // height, runs, total)


def zones_by_coverage(edges: PolygonEdges, areas: np.ndarray, width: int, height: int) -> Zones:
    """Return the pixels that each polygon's outline crosses, weighted by the share that it covers.

    These are all of its pixels if it contains no pixel centre. ``areas`` has the area of each
    polygon, in pixels.
    """
    owners, columns, rows, rises, beside = _split_at_pixels(edges, width, height)
    lines = owners * height + rows
    pixels, pixel_of = np.unique(lines * (width + 2) + columns + 1, return_inverse=True)
    lines, columns = np.divmod(pixels, width + 2)
    # A piece covers what lies to its right: a part of its own pixel, and all of the later ones.
    before = np.append(0, np.cumsum(np.bincount(pixel_of, rises)))[:-1]
    shares = np.bincount(pixel_of, rises * beside) + before - before[np.searchsorted(lines, lines)]
    owners, rows = np.divmod(lines, height)
    kept = (shares > _EPSILON * np.minimum(areas[owners], 1)) & (columns > 0) & (columns <= width)
    runs = np.column_stack([rows, columns - 1, columns])[kept]
    return Zones.of(owners[kept], runs, len(areas), np.minimum(shares[kept], 1))


def areas_on_grid(edges: PolygonEdges, total: int, width: int, height: int) -> np.ndarray:
    """Return how much of each polygon lies on the grid, in pixels."""
    size = np.array([width, height])
    scaled = edges._replace(starts=edges.starts / size, ends=edges.ends / size)
    owners, columns, _, rises, beside = _split_at_pixels(scaled, 1, 1)
    covered = np.select([columns < 0, columns == 0], [1, beside])
    return np.bincount(owners, rises * covered, total) * width * height


def _split_at_pixels(edges: PolygonEdges, width: int, height: int) -> tuple[np.ndarray, ...]:
    """Cut the edges at the sides of pixels, and keep the pieces in the grid's rows.

    Returns each piece's polygon, its column (-1 or ``width`` beside the grid), its row, its signed
    height, and the mean distance from it to the right side of its pixel.
    """
    starts, steps, every = edges.starts, edges.ends - edges.starts, np.arange(len(edges.owners))
    cut_edges, fractions = [every, every], [np.zeros(len(every)), np.ones(len(every))]
    for axis, size in enumerate((width, height)):
        low, high = np.sort([starts[:, axis], edges.ends[:, axis]], axis=0)
        first, stop = (np.floor(low) + 1).clip(0, size + 1), np.ceil(high).clip(0, size + 1)
        counts = np.maximum(stop - first, 0).astype(np.intp)
        edge = np.repeat(every, counts)
        cut_edges.append(edge)
        fractions.append(
            (first[edge] + ragged_arange(counts) - starts[edge, axis]) / steps[edge, axis]
        )
    edge, along = np.concatenate(cut_edges), np.concatenate(fractions)
    order = np.lexsort((along, edge))
    edge, along = edge[order], along[order]
    piece = np.flatnonzero(edge[1:] == edge[:-1])
    edge, begin, end = edge[piece], along[piece], along[piece + 1]
    x, y = (starts[edge] + steps[edge] * ((begin + end) / 2)[:, None]).T
    columns, rows = np.floor([x.clip(-1, width), y.clip(-1, height)]).astype(np.int64)
    rises = (end - begin) * steps[edge, 1] * edges.windings[edge]
    pieces = edges.owners[edge], columns, rows, rises, columns + 1 - x
    return tuple(each[(rows >= 0) & (rows < height)] for each in pieces)
