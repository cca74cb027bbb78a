"""What needs no Dask: tiles, claims and label numbers."""

from itertools import combinations
from types import SimpleNamespace

import numpy as np
import pytest
from scipy import ndimage
from skimage.measure import label

from geoslic.core.mosaic.claims import BEYOND, FREE, TAKEN, CellSeeds, claim
from geoslic.core.mosaic.outer_claims import decode_claims, encode_claims
from geoslic.core.mosaic.plan import choose_numbering, shard_side
from geoslic.core.mosaic.tiling import Tiling, overlap, slices_in
from geoslic.core.mosaic.window_grid import WindowGrid
from geoslic.core.raster.grid import Grid, Window


def random_tiling(random):
    width, height, side, reach = (
        int(random.integers(*n)) for n in [(20, 70)] * 2 + [(8, 30), (2, 12)]
    )
    return Tiling(width, height, side, reach, reach + 3, 4)


@pytest.mark.parametrize("seed", range(10))
def test_cores_cover_the_mosaic_and_tiles_that_could_clash_take_turns(seed):
    tiling = random_tiling(np.random.default_rng(seed))
    tiles, whole = range(tiling.across * tiling.down), Window(0, 0, *tiling[:2])
    covered = np.zeros((tiling.height, tiling.width), int)
    for tile in tiles:
        covered[slices_in(tiling.core(tile), whole)] += 1
        window = tiling.window(tile)
        assert overlap(window, tiling.box(tile)) == tiling.box(tile)
        assert window.left % 4 == window.top % 4 == 0
    assert (covered == 1).all()
    for first, second in combinations(tiles, 2):
        if min(overlap(tiling.box(first), tiling.box(second))[2:]):
            assert (first in tiling.earlier(second)) != (second in tiling.earlier(first))


@pytest.mark.parametrize("top", [0, 48, 64, 112, 128, 240])
def test_a_cutout_cuts_its_rows_where_the_mosaic_does_and_keeps_their_parity(top):
    whole = Grid(5000, 1000)
    spans = WindowGrid.of(whole, Window(96, top, 300, 400)).strips(3)
    assert [a for a, _ in spans] == [0, *(b for _, b in spans[:-1])] and spans[-1][1] == 400
    for index, (start, _) in list(enumerate(spans))[2:]:
        assert (start + top) % 64 == 0 and (start + top) // 64 % 2 == index % 2


def noisy_cells(random, valid, seeds, noise):
    """Each valid pixel goes to a seed near it, and each seed keeps at least one."""
    places = np.stack(np.mgrid[: valid.shape[0], : valid.shape[1]], axis=-1)[:, :, None]
    apart = np.linalg.norm(places - seeds, axis=-1)
    apart += noise * ndimage.gaussian_filter(random.standard_normal(apart.shape), (1.5, 1.5, 0))
    labels = (apart.argmin(axis=-1) + 1).astype(np.int32)
    # Not always its own pixel.
    kept = random.permutation(len(seeds)) if noise > 20 else np.arange(len(seeds))
    labels[tuple(seeds.T)] = kept + 1
    return labels * valid


def settled(tiling, view_of, cells_at=None):
    """Let the tiles claim in turn. Gives each pixel's tile and label, with no pixel taken twice."""
    whole, spent = Window(0, 0, *tiling[:2]), []
    owners = np.zeros((tiling.height, tiling.width, 2), np.int64)
    for tile in sorted(range(tiling.across * tiling.down), key=tiling.colour):
        states, box = (
            np.full(owners.shape[:2], BEYOND, np.uint8),
            slices_in(tiling.box(tile), whole),
        )
        states[box] = np.where(owners[box][..., 1], TAKEN, FREE)
        labels, cells = view_of(), None
        if cells_at is not None:
            cells = CellSeeds(*cells_at.T, np.isin(np.arange(len(cells_at)) + 1, spent))
        own = claim(labels, states, slices_in(tiling.core(tile), whole), 6, cells)
        claimed = np.isin(labels, own)
        assert (states[claimed] == FREE).all() and set(labels[claimed]) == set(own)
        owners[claimed] = np.column_stack([np.full(claimed.sum(), tile), labels[claimed]])
        spent += [each for each in own if cells is not None and each <= len(cells_at)]
    return owners, spent


def scene(seed):
    random = np.random.default_rng(seed)
    tiling = random_tiling(random)
    valid = ndimage.gaussian_filter(random.standard_normal(tiling[1::-1]), 1.5) > -0.2
    lattice = np.zeros(valid.shape, bool)
    lattice[2::6, 2::6] = True
    return random, tiling, valid, np.argwhere(valid & lattice)


@pytest.mark.parametrize("seed", range(12))
def test_tiles_that_see_different_segments_still_make_connected_ones(seed):
    random, tiling, valid, seeds = scene(seed)

    def view():
        return label(noisy_cells(random, valid, seeds, 12), connectivity=1).astype(np.int32)

    owners, _ = settled(tiling, view)
    np.testing.assert_array_equal(owners[..., 1] > 0, valid)
    joined = owners[..., 0] * 10**6 + owners[..., 1]
    assert label(joined, connectivity=1).max() == len(np.unique(joined[valid]))


@pytest.mark.parametrize("seed", range(16))
def test_tiles_that_see_different_cells_lose_none_and_repeat_none(seed):
    random, tiling, valid, seeds = scene(seed)
    owners, spent = settled(tiling, lambda: noisy_cells(random, valid, seeds, 8 + seed), seeds)
    np.testing.assert_array_equal(owners[..., 1] > 0, valid)
    assert sorted(spent) == list(range(1, len(seeds) + 1))


@pytest.mark.parametrize("cells", [False, True])
def test_tiles_that_agree_change_nothing(cells):
    random, tiling, valid, seeds = scene(3)
    view = noisy_cells(random, np.ones_like(valid), seeds, 0)
    view = view if cells else label(view, connectivity=1).astype(np.int32)
    owners, _ = settled(tiling._replace(reach=25), view.copy, seeds if cells else None)
    np.testing.assert_array_equal(owners[..., 1], view)


def test_a_rim_holds_the_claims_outside_the_core():
    labels = np.random.default_rng(0).integers(0, 4, (30, 40), np.int32).repeat(2, axis=1)
    window, box, core = Window(100, 50, 80, 30), Window(104, 50, 70, 28), Window(110, 50, 50, 20)
    numbers, found, expected = np.array([0, 7, 0, 9], np.int32), *np.zeros((2, 30, 80), int)
    places, values = decode_claims(encode_claims(labels, numbers, core, box, window), window)
    found[places] = values
    expected[slices_in(box, window)] = numbers[labels][slices_in(box, window)]
    expected[slices_in(core, window)] = 0
    np.testing.assert_array_equal(found, expected)


@pytest.mark.parametrize(
    ("spacing", "tiles", "dtype"),
    [(100, 19_000, "int32"), (20, 19_000, "int32"), (20, 41_000, "uint32"), (5, 19_000, "float64")],
)
def test_the_labels_of_a_country_fit_their_type(spacing, tiles, dtype):
    tiling = Tiling(1_160_000, 590_000, 4096, 3 * spacing)
    options = SimpleNamespace(spacing=spacing, wide_labels=False)
    stride, found = choose_numbering(tiling, tiles, options, spacing**-2)
    assert found == dtype and stride > 1.5 * (4096 / spacing) ** 2
    assert stride * tiles < (2**53 if dtype == "float64" else np.iinfo(dtype).max)
    side = shard_side(tiling, list(range(tiles)))
    assert (
        len({(t // tiling.across // side, t % tiling.across // side) for t in range(tiles)}) <= 64
    )
