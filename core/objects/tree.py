"""The whole hierarchy of an image that fits in memory, for tools that pick from it."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..engine.features import image_features
from ..engine.sizing import Size
from ..raster.pixels import Pixels
from ..runtime import Job
from .edge_raster import EdgeRaster
from .feature_tables import SceneData, measure_tables
from .levels import build_hierarchy, estimate_scale
from .strength import Boundaries, local_contrast, rank_boundaries
from .superpixels import superpixels


class RegionTree(NamedTuple):
    """Node i is the superpixel with label i + 1. Their unions follow, in the order of merging."""

    labels: np.ndarray  # int32 (rows, columns): from 1, and 0 where a pixel is missing
    total: int  # superpixels
    parents: np.ndarray  # int32, of each node; -1 for a root, of which each island has one
    levels: np.ndarray  # the scale, 0 to 1, above which each node exists; it never falls
    scale: float  # where ``merge`` would cut
    boundaries: Boundaries

    def ancestors(self, node: int) -> list[int]:
        """The node and all that contain it, smallest first."""
        chain = [int(node)]
        while self.parents[chain[-1]] >= 0:
            chain.append(int(self.parents[chain[-1]]))
        return chain

    def members(self, node: int) -> np.ndarray:
        """For each label from 0, whether it is in the node: ``members(node)[labels]`` is a mask."""
        return np.append(False, self._highest(node + 1) == node)

    def cut(self, scale: float) -> np.ndarray:
        """For each label from 0, its node at this scale; -1 for label 0."""
        made = np.searchsorted(self.levels[self.total :], np.float32(scale))
        return np.append(-1, self._highest(self.total + int(made)))

    def _highest(self, nodes: int) -> np.ndarray:
        """Each superpixel's highest ancestor among the first so many nodes."""
        above = self.parents[: max(nodes, self.total)]
        above = np.where((above >= 0) & (above < nodes), above, np.arange(len(above)))
        while not np.array_equal(higher := above[above], above):
            above = higher
        return above[: self.total]


def region_tree(
    pixels: Pixels,
    size: Size,
    job: Job,
    heights: Pixels | None = None,
    marks: EdgeRaster | None = None,
) -> RegionTree:
    """``heights`` are metres on the same grid. Drives the current step's progress."""
    scene = SceneData(image_features(pixels, job), heights, marks)
    seeds = size.seeds(scene.features, job)
    with job.step(0.45):
        labels, count = superpixels(scene, seeds, None, job)
    with job.step(0.35):
        found = measure_tables(labels, count, scene, seeds.typical_spacing, job)
    with job.step(0.2):
        looks, hierarchy = local_contrast(found), build_hierarchy(found)
        scale = estimate_scale(hierarchy, pixels.grid.resolution, job)
        hierarchy.merge(job)
    boundaries = rank_boundaries(found, looks, hierarchy.edge_levels())
    merges, levels = hierarchy.merges()
    parents, nodes = np.full(count + len(merges), -1, np.int32), list(range(count))
    for node, (kept, joined) in enumerate(merges.tolist(), count):
        parents[nodes[kept]] = parents[nodes[joined]] = nodes[kept] = node
    levels = np.append(np.zeros(count, np.float32), levels)
    return RegionTree(labels.read(), count, parents, levels, scale, boundaries)
