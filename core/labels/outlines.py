"""Polygons on a grid: the pixels whose centres they hold, and their shapes on the ground."""

from __future__ import annotations

import struct
from collections.abc import Sequence

import numpy as np

from ..geometry.linework import parse_wkb
from ..raster.crs import ground_vectors
from ..raster.grid import Grid
from ..runtime.jit import kernel
from .zones import Zones

_WORD = struct.Struct("<I").unpack_from
_POLYGON = 3


class Outlines:
    """Polygons or multipolygons, from 2D WKB in the grid's CRS. Empty bytes stand for none."""

    def __init__(self, shapes: Sequence[bytes], grid: Grid) -> None:
        self.grid, self.total = grid, len(shapes)
        points, counts = parse_wkb(shapes)
        parts = [(index, rings) for index, wkb in enumerate(shapes) for rings in _ring_counts(wkb)]
        owners, rings = np.array(parts, np.int64).reshape(-1, 2).T
        shells = np.zeros(len(counts), bool)
        shells[(np.cumsum(rings) - rings)[rings > 0]] = True
        self._points = np.column_stack(grid.to_pixel(*points.T))
        self._ends = np.append(0, np.cumsum(counts)).astype(np.int64)
        self._rings = np.append(0, np.cumsum(np.bincount(owners, rings, self.total))).astype("i8")
        # About each one's first vertex: area, first moments in x and y, second in xx, xy and yy.
        self._moments, self._boxes = np.zeros((self.total, 6)), np.zeros((self.total, 4))
        self._centres = np.zeros((self.total, 2))
        _integrate(*self._layout, shells, self._moments, self._centres, self._boxes)

    @property
    def _layout(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        return self._points, self._ends, self._rings

    def zones(self) -> Zones:
        """One that holds no pixel's centre gets the pixel under its own."""
        size = np.array([self.grid.width, self.grid.height])
        rows = np.ceil(self._points[:, 1].clip(0, size[1]) - 0.5).astype(np.int64)
        steps = np.abs(np.diff(rows))
        steps[self._ends[(self._ends > 0) & (self._ends < len(rows))] - 1] = 0
        room = int(steps.sum()) + 2 * len(self._ends)
        near = ((self._boxes[:, :2] > -1) & (self._boxes[:, 2:] < size + 1)).all(axis=1)
        near &= ((self._centres >= 0) & (self._centres < size)).all(axis=1)
        near &= np.diff(self._ends[self._rings]) > 0
        spare = np.where(near[:, None], self._centres, -1).astype(np.int64)
        firsts, runs = np.zeros(self.total + 1, np.int64), np.empty((room, 3), np.int32)
        _fill(*self._layout, rows, self.grid.width, spare, firsts, runs)
        return Zones(firsts, runs[: firsts[-1]])

    def shapes(self) -> np.ndarray:
        """Rows of area, perimeter, compactness and elongation on the ground, each for all."""
        _, xx, xy, _, yx, yy = self.grid.transform
        places = self.grid.to_map(*self._centres.T)
        steps = ground_vectors(self.grid.crs, *places, np.array([[xx, yx], [xy, yy]]))
        metric = np.ascontiguousarray(np.einsum("azk,bzk->zab", steps, steps))
        perimeters = np.zeros(self.total)
        _add_lengths(*self._layout, metric, perimeters)
        with np.errstate(all="ignore"):
            stretch = metric[:, 0, 0] * metric[:, 1, 1] - metric[:, 0, 1] ** 2
            _, x, y, xx, xy, yy = self._moments.T / self._moments[:, 0]
            xx, xy, yy = xx - x * x, xy - x * y, yy - y * y
            half = (xx * metric[:, 0, 0] + 2 * xy * metric[:, 0, 1] + yy * metric[:, 1, 1]) / 2
            apart = np.sqrt(np.maximum(half**2 - (xx * yy - xy * xy) * stretch, 0))
            areas = self._moments[:, 0] * np.sqrt(stretch)
            compactness = 4 * np.pi * areas / perimeters**2
            found = np.array([areas, perimeters, compactness, ((half + apart) / (half - apart))])
            found[3] **= 0.5
        return np.where(np.isfinite(found) & (perimeters > 0), found, np.nan)


def _ring_counts(wkb: bytes) -> list[int]:
    """The number of rings in each part."""
    if not wkb:
        return []
    (members,) = _WORD(wkb, 5)
    if wkb[1] == _POLYGON:
        return [members]
    counts, at = [], 9
    for _ in range(members):
        counts.append(_WORD(wkb, at + 5)[0])
        at += 9
        for _ in range(counts[-1]):
            at += 4 + 16 * _WORD(wkb, at)[0]
    return counts


@kernel
def _integrate(
    points: np.ndarray,
    ends: np.ndarray,
    rings: np.ndarray,
    shells: np.ndarray,
    moments: np.ndarray,
    centres: np.ndarray,
    boxes: np.ndarray,
) -> None:
    own = np.empty(6)
    for zone in range(len(moments)):
        first = ends[rings[zone]]
        if first == ends[rings[zone + 1]]:
            continue
        x, y = points[first, 0], points[first, 1]
        left = up = right = down = 0.0
        for ring in range(rings[zone], rings[zone + 1]):
            own[:] = 0
            for at in range(ends[ring], ends[ring + 1] - 1):
                x0, y0 = points[at, 0] - x, points[at, 1] - y
                x1, y1 = points[at + 1, 0] - x, points[at + 1, 1] - y
                cross = x0 * y1 - x1 * y0
                own[0] += cross / 2
                own[1] += cross * (x0 + x1) / 6
                own[2] += cross * (y0 + y1) / 6
                own[3] += cross * (x0 * x0 + x0 * x1 + x1 * x1) / 12
                own[4] += cross * (2 * x0 * y0 + x0 * y1 + x1 * y0 + 2 * x1 * y1) / 24
                own[5] += cross * (y0 * y0 + y0 * y1 + y1 * y1) / 12
                left, up, right, down = min(left, x0), min(up, y0), max(right, x0), max(down, y0)
            for index in range(6):
                moments[zone, index] += own[index] if (own[0] > 0) == shells[ring] else -own[index]
        boxes[zone, 0], boxes[zone, 1] = x + left, y + up
        boxes[zone, 2], boxes[zone, 3] = x + right, y + down
        area = moments[zone, 0] if moments[zone, 0] > 0 else np.inf
        centres[zone, 0], centres[zone, 1] = (
            x + moments[zone, 1] / area,
            y + moments[zone, 2] / area,
        )


@kernel
def _add_lengths(
    points: np.ndarray, ends: np.ndarray, rings: np.ndarray, metric: np.ndarray, out: np.ndarray
) -> None:
    for zone in range(len(out)):
        xx, xy, yy = metric[zone, 0, 0], metric[zone, 0, 1], metric[zone, 1, 1]
        for ring in range(rings[zone], rings[zone + 1]):
            for at in range(ends[ring], ends[ring + 1] - 1):
                x, y = points[at + 1, 0] - points[at, 0], points[at + 1, 1] - points[at, 1]
                out[zone] += np.sqrt(xx * x * x + 2 * xy * x * y + yy * y * y)


@kernel
def _fill(
    points: np.ndarray,
    ends: np.ndarray,
    rings: np.ndarray,
    rows: np.ndarray,
    width: int,
    spare: np.ndarray,
    firsts: np.ndarray,
    runs: np.ndarray,
) -> None:
    """Even-odd filling. ``rows`` has the first row whose centre is not above each vertex."""
    made, columns = 0, np.empty(2 * len(runs), np.int32)
    for zone in range(len(firsts) - 1):
        top, bottom = 1 << 40, 0
        for at in range(ends[rings[zone]], ends[rings[zone + 1]]):
            top, bottom = min(top, rows[at]), max(bottom, rows[at])
        starts = np.zeros(max(bottom - top, 0) + 1, np.int64)
        filled = np.zeros(len(starts), np.int64)
        # The first turn counts each row's crossings, and the second sorts them in.
        for placing in range(2):
            for ring in range(rings[zone], rings[zone + 1]):
                for at in range(ends[ring], ends[ring + 1]):
                    upper, lower = at, at + 1 if at + 1 < ends[ring + 1] else ends[ring]
                    if rows[upper] > rows[lower]:
                        upper, lower = lower, upper
                    x, y = points[upper, 0], points[upper, 1]
                    slope = (points[lower, 0] - x) / (points[lower, 1] - y)
                    for row in range(rows[upper] - top, rows[lower] - top):
                        if not placing:
                            starts[row + 1] += 1
                            continue
                        crossing = min(max(x + slope * (row + top + 0.5 - y), 0.0), width)
                        column, place = int(np.ceil(crossing - 0.5)), starts[row] + filled[row]
                        while place > starts[row] and columns[place - 1] > column:
                            columns[place] = columns[place - 1]
                            place -= 1
                        columns[place] = column
                        filled[row] += 1
            for row in range(0 if placing else len(starts) - 1):
                starts[row + 1] += starts[row]
        for row in range(len(starts) - 1):
            for place in range(starts[row], starts[row + 1], 2):
                start, stop = columns[place], columns[place + 1]
                if place > starts[row] and columns[place - 1] == start > columns[place - 2]:
                    runs[made - 1, 2] = stop
                elif stop > start:
                    runs[made, 0], runs[made, 1], runs[made, 2] = row + top, start, stop
                    made += 1
        if made == firsts[zone] and spare[zone, 0] >= 0:
            runs[made, 0], runs[made, 1] = spare[zone, 1], spare[zone, 0]
            runs[made, 2] = spare[zone, 0] + 1
            made += 1
        firsts[zone + 1] = made
