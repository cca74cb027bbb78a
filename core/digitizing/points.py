"""The object at each of many points, on an image of any size."""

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

_BLOCK, _MARGIN = 768, 256  # pixels: the points of a cell share a sheet
_MAX_SIZE = 12
_PIXELS_ACROSS = 80  # an object of the typical width
# Finer pixels than this, in metres, show tiles and furrows rather than objects.
_FINEST = 0.15
_COARSE_SUPERPIXEL, _MIN_SIZE = 40, 4  # metres, pixels
_COARSER_TRIES = 2
_MIN_SUPERPIXELS = 4


class PointObject(NamedTuple):
    point: int
    wkb: bytes
    view: ViewHierarchy
    truncated: bool  # it goes on beyond what was read


def objects_at(
    points: np.ndarray,
    imagery: Imagery,
    grid: Grid,
    width: float | None,
    dsm: HeightModel | None,
    job: Job,
) -> Iterator[PointObject]:
    """For points (n, 2) on the ``grid``'s map; those on no valid pixel are left out.

    ``width`` is that of a typical object in metres. No object holds another point, unless that is
    in the same superpixel. Drives the current step's progress.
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
                    sheet = build_view(imagery, plan, dsm, job)
            except UserError as error:
                # Such as a part without valid pixels; the other points may still be served.
                job.feedback.warn(str(error))
                continue
            offsets = places - plan.window[:2]
            near = np.flatnonzero(((offsets >= 0) & (offsets < plan.window[2:])).all(axis=1))
            leaves = {index: sheet.leaf(*points[index]) for index in near.tolist()}
            marked = _count_leaves(sheet, set(leaves.values()) - {-1})
            for index in members:
                job.check()
                if leaves[index] < 0:
                    continue
                node = _choose_object(sheet, leaves[index], marked)
                if (cut := sheet.is_truncated(node)) and attempt < _COARSER_TRIES:
                    again.append(index)
                else:
                    done += 1
                    yield PointObject(index, sheet.outline(node), sheet, cut)
        waiting = np.array(again, np.intp)


def _group_points(
    level: Grid, places: np.ndarray, wanted: np.ndarray, size: int
) -> Iterator[tuple[ViewPlan, list[int]]]:
    cells: dict[tuple[int, int], list[int]] = {}
    for index, (column, row) in zip(wanted.tolist(), places[wanted].tolist()):
        if 0 <= column < level.width and 0 <= row < level.height:
            cells.setdefault((int(row // _BLOCK), int(column // _BLOCK)), []).append(index)
    for _, members in sorted(cells.items()):
        (left, top), (right, bottom) = places[members].min(0), places[members].max(0)
        window = Window(int(left), int(top), math.ceil(right - left), math.ceil(bottom - top))
        yield ViewPlan(level, window, size).grown(_MARGIN, _MARGIN), members


def _count_leaves(sheet: ViewHierarchy, leaves: set[int]) -> list[int]:
    """How many of these superpixels each node holds."""
    counts = [int(node in leaves) for node in range(len(sheet.tree.parents))]
    for node, parent in enumerate(sheet.tree.parents.tolist()):
        if parent >= 0:
            counts[parent] += counts[node]
    return counts


def _choose_object(sheet: ViewHierarchy, leaf: int, marked: list[int]) -> int:
    """The usual object, but short of any other point, and more than a bush under this one."""
    tree, node, least = sheet.tree, leaf, _MIN_SUPERPIXELS * sheet.plan.size**2
    while (parent := int(tree.parents[node])) >= 0 and marked[parent] == 1:
        speck = sheet.areas[node] < least and tree.levels[parent] < 2 * tree.scale
        if tree.levels[parent] >= tree.scale and not speck:
            break
        node = parent
    return node
