"""Sizes beyond 32 bits, which is the default integer of NumPy 1 on Windows."""

import numpy as np
import pytest

from geoslic import superpixels
from geoslic.core.engine.features import Features
from geoslic.core.engine.seeds import lattice_seeds
from geoslic.core.raster.grid import Grid
from geoslic.core.runtime import Job
from geoslic.core.runtime.store import FileStore


@pytest.mark.parametrize("shape", [(10, 160_000), (160_000, 10), (20_000, 1_000_000)])
def test_seeds_are_evenly_spread_over_a_long_raster(job, shape):
    height, width = shape
    spacing = min(*shape, 200)
    features = Features(Grid(width, height), 1, None, height * width, None)
    seeds = lattice_seeds(features, spacing, job)
    assert np.array_equal(np.unique(seeds.rows), range(spacing // 2, height, spacing))
    assert np.array_equal(np.unique(seeds.columns), range(spacing // 2, width, spacing))


def test_a_flat_and_very_wide_image_falls_into_equal_superpixels():
    sizes = np.bincount(superpixels(np.ones((10, 160_000), np.float32), 10).ravel())[1:]
    assert len(sizes) == 16_000 and sizes.max() <= 120


def test_a_store_takes_32_bit_sizes_and_rows_beyond_2_gb(tmp_path):
    side, last = np.int32(23_200), np.int32(23_199)
    store = Job(scratch_folder=str(tmp_path)).store((side, side), np.int32)
    assert isinstance(store, FileStore)
    store.write(last, np.full((1, side), 7))
    assert (store.read(last, side) == 7).all()
