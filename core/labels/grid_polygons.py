"""Find the pixels of polygons on a raster grid, and measure their shapes on the ground.

This is the vector input of zonal statistics. The polygons are converted to pixel coordinates.
``scanning.py`` turns their edges into *zones*, which list each polygon's pixels as runs along rows.
Area and elongation come from the polygons' exact moments, not from their pixels.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..geometry.wkb import parse_parts
from ..raster.crs import ground_vectors, overlapping_turns
from ..raster.grid import Grid
from ..runtime.jit import kernel
from .scanning import PolygonEdges, areas_on_grid, zones_by_centre, zones_by_coverage
from .zones import Zones


class GridPolygons:
    """Holds a batch of polygons or multipolygons in the pixel coordinates of a grid.

    ``shapes`` are 2D WKB in the grid's CRS. Empty bytes stand for a missing geometry.
    """

    def __init__(self, shapes: Sequence[bytes], grid: Grid) -> None:
        self.grid, self.total = grid, len(shapes)
        points, counts, owners, shells = parse_parts(shapes)
        # The CRS is removed so that longitudes are not wrapped one by one, which tears a polygon.
        self._to_pixel = replace(grid, crs="").to_pixel
        self._x_range = points[:, 0].min(initial=np.inf), points[:, 0].max(initial=-np.inf)
        points = np.column_stack(self._to_pixel(*points.T))
        ends = np.append(0, np.cumsum(counts)).astype(np.int64)
        firsts = np.searchsorted(owners, np.arange(self.total + 1)).astype(np.int64)
        # The area and the moments x, y, xx, xy and yy, relative to each polygon's first vertex.
        self._moments, self._boxes = np.zeros((self.total, 6)), np.zeros((self.total, 4))
        self._centres, windings = np.zeros((self.total, 2)), np.zeros(len(counts), np.int8)
        _integrate(
            points, ends, firsts, shells, self._moments, self._centres, self._boxes, windings
        )
        following = np.roll(points, -1, axis=0)
        following[ends[1:][counts > 0] - 1] = points[ends[:-1][counts > 0]]
        owners = np.repeat(owners, counts)
        self._edges = PolygonEdges(points, following, owners, np.repeat(windings, counts))

    def zones(self) -> Zones:
        """Return the pixels whose centres lie in each polygon.

        A polygon that contains no centre gets the pixels that it overlaps, weighted by coverage.
        """
        edges, size = self._wrapped_edges(), (self.grid.width, self.grid.height)
        zones = zones_by_centre(edges, self.total, *size)
        lacking = (np.diff(zones.firsts) == 0) & (self._moments[:, 0] > 0)
        if not lacking.any():
            return zones
        return zones.joined(zones_by_coverage(edges.pick(lacking[edges.owners]), self.areas, *size))

    @property
    def areas(self) -> np.ndarray:
        """Return the area of each polygon, in pixels."""
        return self._moments[:, 0]

    def areas_on_grid(self) -> np.ndarray:
        """Return the part of ``areas`` that lies on the grid."""
        edges, size = self._wrapped_edges(), (self.grid.width, self.grid.height)
        beyond = (self._boxes[:, :2] < 0).any(axis=1) | (self._boxes[:, 2:] > size).any(axis=1)
        clipped = areas_on_grid(edges.pick(beyond[edges.owners]), self.total, *size)
        return np.where(beyond, clipped, self.areas)

    def _wrapped_edges(self) -> PolygonEdges:
        """Return the edges, with copies for polygons across the seam of a global grid."""
        edges, grid = self._edges, self.grid
        if not grid.turn or not len(edges.owners):
            return edges
        copies = []
        for shift in overlapping_turns(self._x_range, grid.x_range, grid.turn) or [0.0]:
            move = np.subtract(self._to_pixel(shift, 0), self._to_pixel(0, 0))
            copies.append(edges._replace(starts=edges.starts + move, ends=edges.ends + move))
        return PolygonEdges(*map(np.concatenate, zip(*copies)))

    def _metric(self, places: np.ndarray) -> np.ndarray:
        """Return the (n, 2, 2) metric tensors M: a step v in pixels is sqrt(v' M v) metres long."""
        _, xx, xy, _, yx, yy = self.grid.transform
        steps = np.array([[xx, yx], [xy, yy]])
        steps = ground_vectors(self.grid.crs, *self.grid.to_map(*places.T), steps)
        return np.einsum("azk,bzk->zab", steps, steps)

    def shape_metrics(self, large: bool = False) -> np.ndarray:
        """Return area (m²), perimeter (m), compactness and elongation, as (4, polygons).

        Compactness is 4π × area / perimeter². Elongation is the ratio of the axes of the ellipse
        with the same second moments. Undefined values are NaN. The map's scale is taken at each
        centroid; with ``large``, the perimeter takes it at each edge instead.
        """
        (starts, ends, owners, _), metric = self._edges, self._metric(self._centres)
        along, (x, y) = self._metric((starts + ends) / 2) if large else metric, (ends - starts).T
        xx, xy, yy = (along[:, i, j][... if large else owners] for i, j in ((0, 0), (0, 1), (1, 1)))
        lengths = np.sqrt(xx * x * x + 2 * xy * x * y + yy * y * y)
        perimeters = np.bincount(owners, lengths, self.total)
        with np.errstate(all="ignore"):
            determinant = metric[:, 0, 0] * metric[:, 1, 1] - metric[:, 0, 1] ** 2
            _, x, y, xx, xy, yy = self._moments.T / self._moments[:, 0]
            xx, xy, yy = xx - x * x, xy - x * y, yy - y * y
            half_trace = (
                xx * metric[:, 0, 0] + 2 * xy * metric[:, 0, 1] + yy * metric[:, 1, 1]
            ) / 2
            half_gap = np.sqrt(np.maximum(half_trace**2 - (xx * yy - xy * xy) * determinant, 0))
            areas = self._moments[:, 0] * np.sqrt(determinant)
            compactness = 4 * np.pi * areas / perimeters**2
            found = np.array(
                [
                    areas,
                    perimeters,
                    compactness,
                    ((half_trace + half_gap) / (half_trace - half_gap)),
                ]
            )
            found[3] **= 0.5
        return np.where(np.isfinite(found) & (perimeters > 0), found, np.nan)


@kernel
def _integrate(
    points: np.ndarray,
    ends: np.ndarray,
    rings: np.ndarray,
    shells: np.ndarray,
    moments: np.ndarray,
    centres: np.ndarray,
    boxes: np.ndarray,
    windings: np.ndarray,
) -> None:
    """Compute each polygon's moments, centroid and bounding box, by Green's theorem.

    Ring r has ``points[ends[r] : ends[r + 1]]``, and polygon p has the rings from ``rings[p]`` up
    to ``rings[p + 1]``. ``shells`` flags the outer rings. ``windings`` receives a sign for each
    ring, which makes shells count as inside and holes as outside in either orientation.
    """
    own = np.empty(6)
    for zone in range(len(moments)):
        first = ends[rings[zone]]
        if first == ends[rings[zone + 1]]:
            continue
        x, y = points[first, 0], points[first, 1]
        left = up = right = down = 0.0
        for ring in range(rings[zone], rings[zone + 1]):
            own[:], turning, start = 0, 0.0, ends[ring]
            for at in range(ends[ring], ends[ring + 1] - 1):
                x0, y0 = points[at, 0] - x, points[at, 1] - y
                x1, y1 = points[at + 1, 0] - x, points[at + 1, 1] - y
                cross = x0 * y1 - x1 * y0
                # Relative to the ring's own vertex, or rounding could flip a small hole's sign.
                turning += (points[at, 0] + points[at + 1, 0] - 2 * points[start, 0]) * (y1 - y0)
                own[0] += cross / 2
                own[1] += cross * (x0 + x1) / 6
                own[2] += cross * (y0 + y1) / 6
                own[3] += cross * (x0 * x0 + x0 * x1 + x1 * x1) / 12
                own[4] += cross * (2 * x0 * y0 + x0 * y1 + x1 * y0 + 2 * x1 * y1) / 24
                own[5] += cross * (y0 * y0 + y0 * y1 + y1 * y1) / 12
                left, up, right, down = min(left, x0), min(up, y0), max(right, x0), max(down, y0)
            sign = 1 if (turning > 0) == shells[ring] else -1
            windings[ring] = -sign
            for index in range(6):
                moments[zone, index] += sign * own[index]
        boxes[zone, 0], boxes[zone, 1] = x + left, y + up
        boxes[zone, 2], boxes[zone, 3] = x + right, y + down
        area = moments[zone, 0] if moments[zone, 0] > 0 else np.inf
        centres[zone, 0] = x + moments[zone, 1] / area
        centres[zone, 1] = y + moments[zone, 2] / area
