"""This module holds the region hierarchy of one map view, and answers the map tools' queries.

The hierarchy is a tree. Its leaves are superpixels, and each other node is the union of two
regions. The level of a node is the scale, from 0 to 1, at which it forms. The objects that a user
can pick at a point are the ancestors of the leaf there. The constants were chosen empirically.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from scipy import ndimage

from ..engine.sizing import Size
from ..geometry.polygons import polygons
from ..geometry.straightening.image_edges import ImageEdges
from ..objects.tree import RegionTree, region_tree
from ..raster.grid import Window
from ..raster.heights import HeightModel
from ..raster.pixels import Pixels
from ..runtime import Job, Store, UserError, tr
from .imagery import Imagery, ViewPlan, pixel_side, reduce_raster

# Successive candidates differ by at least this factor in area, so that each step is visible.
_MIN_AREA_RATIO = 1.12
# A hole under this share of an object's area is filled, as it is probably a tree or a chimney.
_HOLE_SHARE = 0.08


class Candidates(NamedTuple):
    """The nested objects at one point, as nodes of the tree, smallest first."""

    nodes: list[int]
    default: int  # the index of the one to offer first

    def index_at(self, steps: int) -> int:
        """Return the index so many steps above the default, limited to the valid range."""
        return min(max(self.default + steps, 0), len(self.nodes) - 1)


def build_view(
    imagery: Imagery, plan: ViewPlan, dsm: HeightModel | None, job: Job
) -> ViewHierarchy:
    """Read the planned window of the image and any surface model, and build its hierarchy.

    If the surface model cannot be used there, a warning is given and the image is used alone.
    """
    with job.step(0.2):
        pixels = imagery.read(plan.level, plan.window, job)
    grid, heights = pixels.grid, None
    if dsm is not None:
        factor = int(grid.resolution / dsm.raster.grid.resolution + 0.01)
        try:
            with job.step(0.1):
                heights = dsm._replace(raster=reduce_raster(dsm.raster, factor)).resample(grid, job)
        except UserError as error:
            job.feedback.warn(tr("{reason} Heights are not used here.").format(reason=error))
    with job.step(1):
        size = Size(min(plan.size, max(grid.width, grid.height)))
        return ViewHierarchy(plan, pixels, region_tree(pixels, size, job, heights))


class ViewHierarchy:
    """The region tree of a window of the image. Any thread may read it.

    One tree spans the whole window, so there are no seams. ``areas`` has each node's area in
    pixels, and ``edges`` gives the straightener access to the image.
    """

    def __init__(self, plan: ViewPlan, pixels: Pixels, tree: RegionTree) -> None:
        self.plan, self.grid, self.tree = plan, pixels.grid, tree
        self.edges = ImageEdges(self.grid, lambda window: (_values(pixels, window), None))
        self._parents, count = tree.parents.tolist(), len(tree.parents)
        unions = count - tree.total
        areas = np.bincount(tree.labels.ravel(), minlength=tree.total + 1)[1:].tolist()
        areas, leaves = areas + [0] * unions, [1] * tree.total + [0] * unions
        offsets = [0] * count
        for node, parent in enumerate(self._parents):
            if parent >= 0:
                offsets[node] = leaves[parent]
                areas[parent] += areas[node]
                leaves[parent] += leaves[node]
        # Rank the leaves depth first, so that a node has the ranks from firsts[node] on, without
        # gaps.
        firsts, used = [0] * count, 0
        for node in reversed(range(count)):
            if (parent := self._parents[node]) >= 0:
                firsts[node] = firsts[parent] + offsets[node]
            else:
                firsts[node], used = used, used + leaves[node]
        self.areas, self._firsts, self._leaves = areas, firsts, leaves
        self._ranks = np.array([-1, *firsts[: tree.total]], np.int32)[tree.labels]
        boxes = ndimage.find_objects(self._ranks + 1)
        self._boxes = np.array([(x.start, y.start, x.stop, y.stop) for y, x in boxes])

    @property
    def pixel(self) -> float:
        """Return the pixel size in map units."""
        return pixel_side(self.grid)

    def leaf(self, x: float, y: float) -> int:
        """Return the leaf at a point in the image's CRS, or -1 if there is none."""
        column, row = self.grid.to_pixel(x, y)
        if not (0 <= column < self.grid.width and 0 <= row < self.grid.height):
            return -1
        return int(self.tree.labels[math.floor(row), math.floor(column)]) - 1

    def contains(self, node: int, leaf: int) -> bool:
        """Return whether the leaf is a part of the node."""
        return leaf >= 0 and 0 <= self._firsts[leaf] - self._firsts[node] < self._leaves[node]

    def candidates(self, leaf: int, most: float = math.inf) -> Candidates:
        """Return the objects that contain a leaf.

        The default is the object at the tree's estimated scale, or the largest below it with at
        most ``most`` pixels. It and the leaf have priority. Among other nodes of nearly the same
        area, only the one that exists over the widest range of scales is kept.
        """
        chain = [leaf]
        while (parent := self._parents[chain[-1]]) >= 0:
            chain.append(parent)
        levels, areas = self.tree.levels[chain], np.array([self.areas[node] for node in chain])
        default = max(int(np.count_nonzero((levels < self.tree.scale) & (areas <= most))) - 1, 0)
        sizes, lifetimes = np.log(areas), np.diff(levels, append=levels[-1])
        free, kept = np.ones(len(chain), bool), []
        for index in [default, 0, *np.argsort(-lifetimes, kind="stable").tolist()]:
            if free[index]:
                kept.append(index)
                free &= np.abs(sizes - sizes[index]) >= math.log(_MIN_AREA_RATIO)
        kept.sort()
        return Candidates([chain[index] for index in kept], kept.index(default))

    def is_truncated(self, node: int) -> bool:
        """Return whether the node touches a side of the window beyond which the image continues."""
        own, (level, window, _) = self._window(node), self.plan
        return any(
            (start == 0 < offset) or (start + length == whole < limit - offset)
            for start, length, offset, whole, limit in (
                (own.left, own.width, window.left, window.width, level.width),
                (own.top, own.height, window.top, window.height, level.height),
            )
        )

    def outline(self, node: int) -> bytes:
        """Return the node as a valid WKB multipolygon along pixel edges, without small holes."""
        left, top, width, height = window = self._window(node)
        places = self._ranks[top : top + height, left : left + width] - self._firsts[node]
        inside = (places >= 0) & (places < self._leaves[node])
        rest, _ = ndimage.label(np.pad(~inside, 1, constant_values=True))
        small = np.bincount(rest.ravel()) < _HOLE_SHARE * self.areas[node]
        # Component 0 is the object itself, and 1 is the outside.
        small[0], small[1] = True, False
        mask = Store(small[rest[1:-1, 1:-1]].astype(np.int32))
        (batch,) = polygons(mask, self.grid.crop(window), Job(threads=1), multipart=True)
        return batch.wkb[0]

    def _window(self, node: int) -> Window:
        """Return the node's bounding box in pixels."""
        boxes = self._boxes[self._firsts[node] : self._firsts[node] + self._leaves[node]]
        (left, top), (right, bottom) = boxes[:, :2].min(0).tolist(), boxes[:, 2:].max(0).tolist()
        return Window(left, top, right - left, bottom - top)


def _values(pixels: Pixels, window: Window) -> np.ndarray:
    left, top, width, height = window
    return pixels.values(top, top + height)[:, :, left : left + width]
