"""This module defines the two kinds of statistical grid on which superpixels can be made.

``SquareGrid`` is a regular grid in a projected CRS, and ``LayerGrid`` is the polygons of a user's
layer. Both find the cell of each pixel of a raster, and give the codes and geometries of cells.

A cell may later be split into quarters up to ``depth`` times, so its bounding box is divided into
2^depth × 2^depth *parts*, counted row by row from the lower left. Each pixel gets the *key*

    1 + cell × 4^depth + part

of the cell and the part that hold its centre.
"""

from __future__ import annotations

import math
import struct
from collections.abc import Sequence
from typing import Any, Callable, NamedTuple, Union

import numpy as np
from osgeo import ogr

from ..engine.seeds import MAX_SEEDS, check_seed_count
from ..labels.runs import find_runs
from ..raster.aligning import rasterize
from ..raster.crs import full_turn, nearest_turn, spatial_reference, transform_points
from ..raster.grid import Grid
from ..runtime import Job, Span, Store, UserError, tr
from ..runtime.jit import inline, kernel
from .codes import long_code, short_code
from .projection import Projection

_UNCERTAIN = -1  # the key of a pixel that interpolation cannot place in a cell
_MIN_PIXELS_ACROSS = 2  # the narrowest cell that can have a superpixel
_USUAL_PIXELS_ACROSS = 20  # the default cell size aims at SLIC's default size
# The cell sizes of European statistical grids in metres, continued downwards.
_USUAL_SIZES = (0.5, 1, 2, 5, 10, 25, 50, 100, 250, 500, 1e3, 2e3, 5e3, 1e4, 2e4, 5e4, 1e5, 1e6)


class Cells(NamedTuple):
    """A list of cells, each either a whole cell of the grid or a part of a split one.

    - ``whole``: the index of the unsplit cell in the grid.
    - ``depth``: how many times that was split to give this cell.
    - ``column``, ``row``: the position among the parts at that depth, from the lower left.
    """

    whole: np.ndarray
    depth: np.ndarray
    column: np.ndarray
    row: np.ndarray

    def pick(self, index: Any) -> Cells:
        """Return the cells that a NumPy index selects."""
        return Cells(*(values[index] for values in self))


class SquareGrid:
    """A grid of squares of ``size`` metres, aligned with the origin of a projected CRS.

    It covers the raster with a margin, and numbers its cells row by row from the lower left.
    Without a ``size``, the usual size nearest to 20 pixels is taken. ``side`` is the size in CRS
    units.
    """

    def __init__(self, raster: Grid, crs: str, size: float | None, depth: int) -> None:
        reference = spatial_reference(crs)
        if not reference.IsProjected():
            raise UserError(
                tr(
                    "The grid's CRS '{name}' is not projected, so it has no square cells. Choose a "
                    "projected one, such as EPSG:3035."
                ).format(name=reference.GetName())
            )
        self.crs, self.depth = crs, depth
        self._unit = reference.GetLinearUnits()
        is_epsg = reference.GetAuthorityName(None) == "EPSG"
        self._epsg = reference.GetAuthorityCode(None) if is_epsg else "0"
        self._projection = Projection(raster, crs)
        pixel = float(self._projection.pixel_sides.max()) * self._unit
        if not math.isfinite(pixel):
            raise _outside_crs_error()
        wanted = _USUAL_PIXELS_ACROSS * pixel
        self.size = size or min(_USUAL_SIZES, key=lambda usual: abs(math.log(usual / wanted)))
        _check_width(self.size / pixel, depth, pixel)
        self.side = self.size / self._unit
        spread = np.meshgrid(np.linspace(0, raster.height, 65), np.linspace(0, raster.width, 65))
        points = self._projection.exact(*spread).reshape(-1, 2) / self.side
        margin = 2 + 0.01 * (np.nanmax(points, axis=0) - np.nanmin(points, axis=0))
        self._origin = np.floor(np.nanmin(points, axis=0) - margin)
        self._shape = (np.nanmax(points, axis=0) + margin - self._origin + 1).astype(np.int64)
        self.count = int(self._shape.prod())
        _check_key_count(self.count, depth)

    def keys(self, job: Job) -> Callable[[Span], np.ndarray]:
        """Return a function that gives the int32 keys (rows, columns) of a range of rows.

        A key is negative where the pixel has no position in the grid's CRS.
        """
        return self._keys

    def _keys(self, span: Span) -> np.ndarray:
        """Return keys by interpolation, transforming only pixels near a cell's edge exactly."""
        projection, parts = self._projection, 2**self.depth
        knots = (projection.along_rows(*span) / self.side - self._origin) * parts
        error = projection.error / self.side * parts + 1e-7
        keys = np.empty((span[1] - span[0], projection.grid.width), np.int32)
        if _fill_keys(knots, projection.step, error, self._shape, self.depth, keys):
            rows, columns = np.divmod(np.flatnonzero(keys == _UNCERTAIN), keys.shape[1])
            exact = np.floor(projection.exact(rows + span[0], columns) / (self.side / parts))
            exact -= self._origin * parts
            inside = ((exact >= 0) & (exact < self._shape * parts)).all(axis=1)
            across, up = exact[inside].astype(np.int64).T
            keys[rows[inside], columns[inside]] = _key(across, up, self._shape[0], self.depth)
        return keys

    def boxes(self, cells: Cells) -> np.ndarray:
        """Return (cells, 4): the left, bottom, width and height of each cell, in CRS units."""
        corners = np.column_stack(np.divmod(cells.whole, self._shape[0])[::-1]) + self._origin
        return _part_boxes(np.hstack([corners, np.ones_like(corners)]) * self.side, cells)

    def centres(self, cells: Cells) -> np.ndarray:
        """Return the centres (cells, 2), in the grid's CRS."""
        boxes = self.boxes(cells)
        return boxes[:, :2] + boxes[:, 2:] / 2

    def fill(self, cells: Cells) -> Any:
        """Return the fraction of its bounding box that each cell covers, which is 1 for squares."""
        return 1.0

    def numbers(self, cells: Cells) -> np.ndarray:
        """Return an int64 id of each unsplit cell, which does not depend on the raster."""
        up, across = np.divmod(cells.whole.astype(np.int64), self._shape[0])
        return (up + int(self._origin[1]) << 32) + across + int(self._origin[0])

    def codes(self, cells: Cells) -> list[Any]:
        """Return the full INSPIRE code of each cell."""
        return [long_code(self._epsg, *square) for square in self._squares(cells)]

    def short_codes(self, cells: Cells) -> list[str]:
        """Return the short INSPIRE code of each cell."""
        return [short_code(*square) for square in self._squares(cells)]

    def parent_codes(self, cells: Cells, size: float) -> list[str]:
        """Return the code of the square of ``size`` metres that holds each cell's centre."""
        corners = np.floor(self.centres(cells) * self._unit / size) * size
        return [long_code(self._epsg, size, *corner) for corner in corners.tolist()]

    def shapes(self, cells: Cells) -> list[bytes]:
        """Return each cell as a WKB polygon in the grid's CRS."""
        return [_box_wkb(*box) for box in self.boxes(cells).tolist()]

    def _squares(self, cells: Cells) -> list[list[float]]:
        """Return the size, the left and the bottom of each cell, in metres."""
        return (self.boxes(cells)[:, [2, 0, 1]] * self._unit).tolist()


class LayerGrid:
    """A grid whose cells are the polygons of a user's layer.

    ``ids`` identifies the polygons. ``wkbs`` holds their WKB in the layer's ``crs``, and
    ``on_raster`` their WKB in the raster's CRS.
    """

    def __init__(
        self,
        raster: Grid,
        crs: str,
        ids: Sequence[Any],
        wkbs: Sequence[bytes],
        on_raster: Sequence[bytes],
        depth: int,
    ) -> None:
        self.crs, self.depth, self.count = crs or raster.crs, depth, len(ids)
        self._raster, self._ids, self._wkb, self._on_raster = raster, ids, wkbs, on_raster
        _check_key_count(self.count, depth)
        measures = np.empty((len(ids), 7))
        for index, wkb in enumerate(wkbs):
            shape = ogr.CreateGeometryFromWkb(wkb)
            left, right, bottom, top = shape.GetEnvelope()
            box = left, bottom, right - left, top - bottom
            measures[index] = *box, *shape.Centroid().GetPoint_2D(), shape.GetArea()
        self._boxes, self._centres = measures[:, :4], measures[:, 4:6]
        self._fill = measures[:, 6] / (measures[:, 2] * measures[:, 3])
        whole = Cells(np.arange(self.count), *np.zeros((3, self.count), np.int64))
        centres, sides = locate(self, whole, raster)
        _check_width(float(np.nanmedian(sides)), depth, raster.resolution)
        within = ((centres > 1) & (centres < (raster.width - 1, raster.height - 1))).all(axis=1)
        self._has_pixels = within & (sides >= _MIN_PIXELS_ACROSS)

    def keys(self, job: Job) -> Callable[[Span], np.ndarray]:
        """Rasterise the cells, and return a function that gives the keys of a range of rows.

        A key is 0 outside all cells.
        """
        burnt = rasterize(self._on_raster, self._raster, job, range(1, self.count + 1))
        self._warn_of_hidden(burnt, job)
        if not self.depth:
            return lambda span: burnt.read(*span)
        projection, parts = Projection(self._raster, self.crs, seamless=True), 2**self.depth

        def keys(span: Span) -> np.ndarray:
            whole = burnt.read(*span) - 1
            boxes = self._boxes[whole]
            offsets = projection.everywhere(*span) - boxes[..., :2]
            offsets[..., 0] = nearest_turn(offsets[..., 0], boxes[..., 2] / 2, full_turn(self.crs))
            within = offsets / boxes[..., 2:] * parts
            part = np.nan_to_num(within).clip(0, parts - 1).astype(np.int32)
            return (1 + (whole * parts + part[..., 1]) * parts + part[..., 0]) * (whole >= 0)

        return keys

    def _warn_of_hidden(self, burnt: Store, job: Job) -> None:
        """Warn of cells that should hold pixels but got none, because other cells overlap them."""
        hidden = np.append(False, self._has_pixels)
        for runs in job.map(lambda span: find_runs(burnt.read(*span)), burnt.strips()):
            hidden[runs.values.clip(0)] = False
        if hidden.any():
            job.feedback.warn(
                tr(
                    "{count} cells, such as '{first}', lie under other cells and get no "
                    "superpixel. Use a grid layer without overlaps."
                ).format(count=hidden.sum(), first=self._ids[hidden.argmax() - 1])
            )

    def boxes(self, cells: Cells) -> np.ndarray:
        """Return (cells, 4): each bounding box's left, bottom, width and height, in CRS units."""
        return _part_boxes(self._boxes[cells.whole], cells)

    def centres(self, cells: Cells) -> np.ndarray:
        """Return (cells, 2): the centroid of an unsplit cell, or the centre of a part's box."""
        boxes, split = self.boxes(cells), cells.depth[:, None] > 0
        return np.where(split, boxes[:, :2] + boxes[:, 2:] / 2, self._centres[cells.whole])

    def fill(self, cells: Cells) -> Any:
        """Return the fraction of its bounding box that each cell's unsplit polygon covers."""
        return self._fill[cells.whole]

    def codes(self, cells: Cells) -> list[Any]:
        """Return the id of each cell. Each split appends the quarter: -SW, -SE, -NW or -NE."""
        if not self.depth:
            return [self._ids[whole] for whole in cells.whole.tolist()]
        return [
            str(self._ids[whole])
            + "".join(
                f"-{'SN'[row >> level & 1]}{'WE'[column >> level & 1]}"
                for level in reversed(range(depth))
            )
            for whole, depth, column, row in zip(*(values.tolist() for values in cells))
        ]

    def shapes(self, cells: Cells) -> list[bytes]:
        """Return each cell as a WKB multipolygon in the grid's CRS, clipped to its box if split."""
        shapes = []
        for whole, depth, box in zip(cells.whole, cells.depth, self.boxes(cells).tolist()):
            shape = ogr.CreateGeometryFromWkb(self._wkb[whole])
            if depth:
                shape = shape.Intersection(ogr.CreateGeometryFromWkb(_box_wkb(*box)))
            shapes.append(bytes(ogr.ForceToMultiPolygon(shape).ExportToWkb()))
        return shapes


StatisticalGrid = Union[SquareGrid, LayerGrid]


def locate(grid: StatisticalGrid, cells: Cells, raster: Grid) -> tuple[np.ndarray, np.ndarray]:
    """Return each cell's centre as (column, row) on the raster, and its side in pixels.

    The side is the square root of the cell's area.
    """
    boxes = grid.boxes(cells)
    return _locate_boxes(grid.centres(cells), boxes[:, 2:], grid.fill(cells), grid.crs, raster)


def sample_cell_sides(grid: SquareGrid, raster: Grid) -> np.ndarray:
    """Return the side of a cell in pixels at 5 × 5 points over the raster; NaN outside the CRS."""
    centres = np.stack(transform_points(*raster.lattice(5, 5), raster.crs, grid.crs), axis=-1)
    sides = np.full((25, 2), grid.side)
    return _locate_boxes(centres.reshape(-1, 2), sides, 1.0, grid.crs, raster)[1]


def _locate_boxes(
    centres: np.ndarray, sides: np.ndarray, fill: Any, crs: str, raster: Grid
) -> tuple[np.ndarray, np.ndarray]:
    """Return the pixel positions and the sides in pixels of boxes with these centres and sides.

    The area comes from the local Jacobian of the transformation, measured over 1/16 of each side.
    """
    points = np.stack([centres, centres, centres])
    points[1, :, 0] += sides[:, 0] / 16
    points[2, :, 1] += sides[:, 1] / 16
    x, y = transform_points(points[..., 0], points[..., 1], crs, raster.crs)
    dx, dy = nearest_turn(x[1:] - x[0], 0, raster.turn), y[1:] - y[0]
    _, xx, xy, _, yx, yy = raster.transform
    area = 256 * np.abs((dx[0] * dy[1] - dy[0] * dx[1]) / (xx * yy - xy * yx))
    return np.stack(raster.to_pixel(x[0], y[0]), axis=-1), np.sqrt(area * fill)


def _part_boxes(boxes: np.ndarray, cells: Cells) -> np.ndarray:
    """Return the box of each of ``cells``, given the ``boxes`` of the unsplit cells."""
    sides = boxes[:, 2:] / 2.0 ** cells.depth[:, None]
    return np.hstack([boxes[:, :2] + sides * np.column_stack([cells.column, cells.row]), sides])


def _box_wkb(left: float, bottom: float, width: float, height: float) -> bytes:
    right, top = left + width, bottom + height
    corners = left, bottom, left, top, right, top, right, bottom, left, bottom
    return struct.pack("<BIII10d", 1, 3, 1, 5, *corners)


def _check_width(pixels: float, depth: int, pixel_size: float) -> None:
    """Raise ``UserError`` if cells ``pixels`` wide would be too narrow after ``depth`` splits."""
    if not pixels / 2**depth >= _MIN_PIXELS_ACROSS * 0.998:
        raise UserError(
            tr(
                "The smallest cells would be {pixels:.3g} pixels wide, and a superpixel needs at "
                "least two. Choose cells of {least:.4g} m or more, fewer splits, or a finer image."
            ).format(pixels=pixels / 2**depth, least=_MIN_PIXELS_ACROSS * 2**depth * pixel_size)
        )


def _check_key_count(cells: int, depth: int) -> None:
    """Raise ``UserError`` if splitting all cells could exceed the limit on superpixels."""
    # The box around a rotated raster holds about twice as many cells as the raster.
    if cells * 4**depth > 2 * MAX_SEEDS:
        check_seed_count(cells * 4**depth / 2)


def _outside_crs_error() -> UserError:
    return UserError(
        tr("The image lies where the grid's CRS has no coordinates. Choose a CRS for that region.")
    )


def _key(across: Any, up: Any, width: Any, depth: int) -> Any:
    """Return the key of the part at (``across``, ``up``) in a grid ``width`` cells wide."""
    last = (1 << depth) - 1
    whole = (up >> depth) * width + (across >> depth)
    return 1 + (((whole << depth) + (up & last)) << depth) + (across & last)


_compiled_key = inline(_key)


@kernel
def _fill_keys(
    knots: np.ndarray, step: int, error: float, shape: np.ndarray, depth: int, keys: np.ndarray
) -> bool:
    """Fill ``keys`` run by run, and return whether any pixel was left ``_UNCERTAIN``.

    ``knots`` (rows, knots, 2) holds the grid coordinates, in parts, of every ``step``-th pixel of
    each row. Between knots they are linear, so the length of a run follows from the slope. A pixel
    is uncertain if it lies within ``error`` of the edge of a part, or outside the grid.
    """
    any_uncertain, width = False, keys.shape[1]
    for row in range(len(keys)):
        x = 0
        while x < width:
            knot = x // step
            length, certain = float(min((knot + 1) * step, width) - x), True
            across = up = 0
            for axis in range(2):
                slope = (knots[row, knot + 1, axis] - knots[row, knot, axis]) / step
                place = knots[row, knot, axis] + slope * (x - knot * step)
                within = place - np.floor(place)
                certain &= error < within < 1 - error and 0 < place < shape[axis] << depth
                if certain:
                    across, up = up, int(place)
                    ahead = (1 - within if slope > 0 else within) - error
                    length = min(length, 1 + ahead / (abs(slope) + 1e-30))
            stop = x + int(length) if certain else x + 1
            key = _compiled_key(across, up, shape[0], depth) if certain else _UNCERTAIN
            for column in range(np.uintp(x), np.uintp(stop)):
                keys[row, column] = key
            any_uncertain |= not certain
            x = stop
    return any_uncertain
