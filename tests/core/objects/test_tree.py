import numpy as np
import pytest
from images import patchwork
from skimage.measure import label

from geoslic.core.engine.sizing import Size
from geoslic.core.objects.merging import MergeSettings, merge
from geoslic.core.objects.tree import region_tree
from geoslic.core.raster.pixels import Pixels


def same_partition(first, second):
    both = len(np.unique(np.column_stack([first.ravel(), second.ravel()]), axis=0))
    return both == len(np.unique(first)) == len(np.unique(second))


@pytest.mark.parametrize("seed", range(3))
def test_a_cut_of_the_tree_is_what_merge_gives(seed, job):
    pixels = Pixels.from_array(patchwork(300, 300, seed=seed, patches=30, noise=25)[0])
    tree = region_tree(pixels, Size(6), job)
    for scale in (None, 0, 0.03, 0.6, 0.95):
        objects = merge(pixels, None, MergeSettings(scale=scale, size=Size(6)), job)[0]
        cut = tree.cut(tree.scale if scale is None else scale)
        assert same_partition(cut[tree.labels], objects.labels.read())


def test_nodes_nest_and_each_patch_is_one(job):
    image, truth = patchwork(150, 150, patches=8)
    tree = region_tree(Pixels.from_array(image), Size(10), job)
    assert len(tree.parents) == 2 * tree.total - 1
    assert (np.diff(tree.levels) >= 0).all() and tree.levels[-1] <= 1
    for patch in range(8):
        inside = truth == patch
        chain = tree.ancestors(np.bincount(tree.labels[inside]).argmax() - 1)
        masks = [tree.members(node)[tree.labels] for node in chain]
        assert all((a <= b).all() and (a < b).any() for a, b in zip(masks, masks[1:]))
        assert all(label(mask, connectivity=1).max() == 1 for mask in masks)
        assert masks[-1].all()
        assert max((mask & inside).sum() / (mask | inside).sum() for mask in masks) > 0.95


def test_a_boundary_has_the_level_of_the_lowest_node_that_holds_both_sides(job):
    tree = region_tree(Pixels.from_array(patchwork(noise=20)[0]), Size(10), job)
    touching = {
        (min(pair), max(pair))
        for rows in (tree.labels, tree.labels.T)
        for pair in zip(rows[1:].flat, rows[:-1].flat)
        if pair[0] != pair[1]
    }
    assert list(map(tuple, tree.boundaries.pairs)) == sorted(touching)
    for first, second in touching:
        node = min(set(tree.ancestors(first - 1)) & set(tree.ancestors(second - 1)))
        assert tree.boundaries.levels[tree.boundaries.find(second, first)] == tree.levels[node]


def test_each_island_has_its_own_root(job):
    image = patchwork()[0].astype(np.float32)
    image[:, 50:60] = np.nan
    tree = region_tree(Pixels.from_array(image), Size(10), job)
    assert (tree.parents < 0).sum() == 2
    assert same_partition(tree.cut(2)[tree.labels], label(~np.isnan(image[..., 0])))
