"""This module finds the object at each of many points, for the tool ``polygonsfrompoints``.

The image may have any size, so points are grouped by square blocks, and only a window around each
group is read. That window gets a region hierarchy (a ``ViewHierarchy``): a tree whose leaves are
superpixels, and whose other nodes are their unions. A point's object is an ancestor of its leaf.
The constants were chosen empirically.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..raster.grid import Grid, Window
from ..raster.heights import HeightModel
from ..runtime import Job, UserError
from .imagery import Imagery, ViewPlan, pixel_side
from .view_hierarchy import ViewHierarchy, build_view

_BLOCK, _MARGIN = 768, 256  # pixels: the side of a block, and the margin around its points
_MAX_SIZE = 12  # the largest superpixel width, in pixels
_PIXELS_ACROSS = 80  # the image is reduced until a typical object is so many pixels wide
# The default pixel size in metres. Finer pixels show roof tiles and furrows rather than objects.
_FINEST = 0.15
_COARSE_SUPERPIXEL, _MIN_SIZE = 40, 4  # the default width in metres; the least in pixels
_COARSER_TRIES = 2  # for a truncated object, each with pixels three times as large
_MIN_SUPERPIXELS = 4  # a smaller object may be merged beyond the estimated scale


class PointObject(NamedTuple):
    """The object at one point.

    point: The index of the point.
    wkb: The object's outline, as a multipolygon in the image's CRS.
    view: The hierarchy in which it was found.
    truncated: Whether the object continues beyond the window that was read.
    """

    point: int
    wkb: bytes
    view: ViewHierarchy
    truncated: bool


def objects_at(
    points: np.ndarray,
    imagery: Imagery,
    grid: Grid,
    width: float | None,
    dsm: HeightModel | None,
    job: Job,
) -> Iterator[PointObject]:
    """Yield the object at each of the ``points`` (n, 2), in no particular order.

    ``grid`` is the image's full grid, and the points are in its CRS. Points on no valid pixel are
    left out. ``width`` is that of a typical object in metres, if it is known. No object contains
    another point, unless both are in the same superpixel.
    """
    metres = max(width / _PIXELS_ACROSS if width else _FINEST, grid.resolution)
    size = (width / 4 if width else _COARSE_SUPERPIXEL) / metres
    size = min(max(round(size), _MIN_SIZE), _MAX_SIZE)
    waiting, done = np.arange(len(points)), 0
    for attempt in range(_COARSER_TRIES + 1):
        level = imagery.level(pixel_side(grid) * metres / grid.resolution * 3**attempt)
        places, again = np.column_stack(level.to_pixel(*points.T)), []
        for plan, members in _group_points(level, places, waiting, size):
            job.advance(done / len(points))
            try:
                with job.step(0):
                    view = build_view(imagery, plan, dsm, job)
            except UserError as error:
                # The window may have no valid pixels, for example. The other blocks can still work.
                job.feedback.warn(str(error))
                continue
            offsets = places - plan.window[:2]
            near = np.flatnonzero(((offsets >= 0) & (offsets < plan.window[2:])).all(axis=1))
            leaves = {index: view.leaf(*points[index]) for index in near.tolist()}
            counts = _count_leaves(view, set(leaves.values()) - {-1})
            for index in members:
                job.check()
                if leaves[index] < 0:
                    continue
                node = _choose_object(view, leaves[index], counts)
                if (truncated := view.is_truncated(node)) and attempt < _COARSER_TRIES:
                    again.append(index)
                else:
                    done += 1
                    yield PointObject(index, view.outline(node), view, truncated)
        waiting = np.array(again, np.intp)


def _group_points(
    level: Grid, places: np.ndarray, wanted: np.ndarray, size: int
) -> Iterator[tuple[ViewPlan, list[int]]]:
    """Yield a plan and the indices of its points, for each block with ``wanted`` points."""
    blocks: dict[tuple[int, int], list[int]] = {}
    for index, (column, row) in zip(wanted.tolist(), places[wanted].tolist()):
        if 0 <= column < level.width and 0 <= row < level.height:
            blocks.setdefault((int(row // _BLOCK), int(column // _BLOCK)), []).append(index)
    for _, members in sorted(blocks.items()):
        (left, top), (right, bottom) = places[members].min(0), places[members].max(0)
        window = Window(int(left), int(top), math.ceil(right - left), math.ceil(bottom - top))
        yield ViewPlan(level, window, size).grown(_MARGIN, _MARGIN), members


def _count_leaves(view: ViewHierarchy, leaves: set[int]) -> list[int]:
    """Return how many of these superpixels each node of the tree contains."""
    counts = [int(node in leaves) for node in range(len(view.tree.parents))]
    for node, parent in enumerate(view.tree.parents.tolist()):
        if parent >= 0:
            counts[parent] += counts[node]
    return counts


def _choose_object(view: ViewHierarchy, leaf: int, counts: list[int]) -> int:
    """Return the leaf's ancestor at the estimated scale, but stop before it gains another point.

    A very small object, such as a bush under the point, may grow up to twice that scale.
    """
    tree, node, min_area = view.tree, leaf, _MIN_SUPERPIXELS * view.plan.size**2
    while (parent := int(tree.parents[node])) >= 0 and counts[parent] == 1:
        too_small = view.areas[node] < min_area and tree.levels[parent] < 2 * tree.scale
        if tree.levels[parent] >= tree.scale and not too_small:
            break
        node = parent
    return node
