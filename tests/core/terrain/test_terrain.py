import numpy as np
import pytest
from scipy import ndimage

from geoslic.core.raster.grid import Grid
from geoslic.core.runtime import Job, Store
from geoslic.core.terrain import filters, pyramid
from geoslic.core.terrain.ground import Ground
from geoslic.core.terrain.tiles import Tile


@pytest.mark.parametrize("reach", [(0, 1), (1, 1), (2, 5), (7, 3), (30, 12)])
@pytest.mark.parametrize("width", [31, 64, 150])
def test_filters_equal_scipy(reach, width):
    values = np.random.default_rng(0).normal(size=(23, width)).astype(np.float32)
    size = [2 * radius + 1 for radius in reach]
    assert (
        filters.erode(values, reach) == ndimage.minimum_filter(values, size, mode="nearest")
    ).all()
    assert (
        filters.dilate(values, reach) == ndimage.maximum_filter(values, size, mode="nearest")
    ).all()
    total = ndimage.uniform_filter(values, size, mode="constant") * np.prod(size)
    assert filters.box_sum(values, reach) == pytest.approx(total, abs=1e-3)


@pytest.mark.parametrize("shape", [(1, 1), (5, 3), (40, 130)])
@pytest.mark.parametrize("reach", [(0, 0), (1, 0), (0, 2), (3, 5), (50, 70)])
def test_extremes_skip_nan_and_take_masks(shape, reach):
    random, size = np.random.default_rng(0), [2 * radius + 1 for radius in reach]
    values = np.where(random.random(shape) < 0.3, np.nan, random.normal(size=shape)).astype("f4")
    expected = ndimage.minimum_filter(np.nan_to_num(values, nan=99), size, mode="nearest")
    for found in (filters.erode(values, reach), -filters.dilate(-values, reach)):
        assert (np.nan_to_num(found, nan=99) == expected).all()
    mask = values > 1
    assert (filters.dilate(mask, reach) == ndimage.maximum_filter(mask, size)).all()
    assert (filters.erode(~mask, reach) == ndimage.minimum_filter(~mask, size)).all()


def test_bridging_keeps_known_values_and_follows_a_plane():
    y, x = np.mgrid[:90, :1100]
    plane = (0.1 * x + 0.3 * y).astype(np.float32)
    gap = np.hypot(x - 733, y - 45) < 30
    found = pyramid.fill_harmonic(Store(np.where(gap, np.nan, plane)), Job()).read()
    assert (found[~gap] == plane[~gap]).all() and np.abs(found - plane).max() < 0.6


def test_ground_under_a_wide_hall_and_beside_a_pit():
    y, x = np.mgrid[:300, :300]
    terrain = (0.05 * x + 3 * np.sin(y / 60)).astype(np.float32)
    surface = terrain.copy()
    surface[60:160, 50:250], surface[220:222, 100:102] = 24, -30
    ground = Ground(Store(surface), Grid(300, 300), Job())
    error = np.abs(ground.heights_in(Tile((0, 300), (0, 300), ())) - terrain)
    assert error[60:160, 50:250].max() < 1.5 and error[170:].max() < 0.3


def _ground(surface):
    whole = Tile((0, len(surface)), (0, surface.shape[1]), ())
    grid = Grid(*surface.shape[::-1])
    return Ground(Store(surface.astype(np.float32)), grid, Job()).heights_in(whole)


@pytest.mark.parametrize("left", [80, -20])
def test_ground_under_a_pitched_hall_with_annexes(left):
    y, x = np.mgrid[:300, :300]
    inside = (x > left) & (x < left + 140)
    hall = (inside & (abs(y - 150) < 50)) * (12 - 0.15 * abs(y - 150))
    annexes = (inside & (abs(y - 150) < 62)) * (4.5 - 0.03 * abs(y - 150))
    terrain = 0.01 * x
    assert np.abs(_ground(terrain + np.maximum(hall, annexes)) - terrain).max() < 1


def test_the_foot_of_a_soft_wall_does_not_lift_the_ground_under_the_roof():
    y, x = np.mgrid[:200, :200]
    hall = (abs(x - 100) < 45) & (abs(y - 100) < 35)
    assert _ground(ndimage.gaussian_filter(8.0 * hall, 2))[hall].mean() < 1.5


def test_rolling_land_with_a_few_cliffs_is_no_walled_roof():
    land = 140 * ndimage.gaussian_filter(np.random.default_rng(1).normal(size=(200, 200)), 10)
    assert np.abs(_ground(land) - land).mean() < 0.5


@pytest.mark.parametrize("width", [30, 60])
def test_hills_stay_ground(width):
    y, x = np.mgrid[:300, :300]
    hill = 0.4 * width * np.exp(-((x - 150) ** 2 + (y - 140) ** 2) / width**2)
    assert np.abs(_ground(hill) - hill).max() < 1.5
