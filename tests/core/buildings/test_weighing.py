import numpy as np
import pytest

from geoslic.core.buildings.features import smoothed_indices
from geoslic.core.buildings.reliability import fit_scales, fit_texture, image_mismatch
from geoslic.core.buildings.surface import DECAY_LENGTH, Surface
from geoslic.core.raster.band_roles import BandRoles
from geoslic.core.terrain.filters import plain_grid


def _surface(heights, pixel_size=(0.5, 0.5)):
    return Surface(heights.astype(np.float32), plain_grid(heights.shape, pixel_size))


def test_votes_spread_along_a_roof_but_not_over_a_wall():
    heights = np.repeat([[6.0] * 20 + [14.0] * 20], 20, axis=0)
    votes = np.where(heights > 10, -3, 2).astype(np.float32)
    votes[9:11, 9:11] = -5
    found = _surface(heights).mean(votes)
    assert found[:, :20].min() > 1.7 and found[:, 20:] == pytest.approx(-3, abs=0.01)


@pytest.mark.parametrize("shape", [(1, 1), (9, 14), (24, 8), (41, 33)])
def test_spreading_equals_products_of_matrices_on_a_flat_roof(shape):
    votes = np.random.default_rng(0).normal(size=shape).astype(np.float32)
    surface = _surface(np.full(shape, 5), (0.5, 2))
    down, across = (
        np.linalg.matrix_power(np.exp(-np.abs(places - places[:, None]) / DECAY_LENGTH), 2)
        for places in (2 * np.arange(shape[0]), 0.5 * np.arange(shape[1]))
    )
    assert surface.size == pytest.approx(down @ np.ones(shape) @ across, rel=1e-4)
    assert surface.mean(votes) == pytest.approx(down @ votes @ across / surface.size, abs=1e-5)


def test_calm_colours_are_ratios_of_sums_and_keep_their_gaps():
    values = np.random.default_rng(0).uniform(1, 99, (3, 5, 4)).astype(np.float32)
    values[0, :, 0] = np.nan
    red, nir = np.nansum(values[:, [4, 1], :3], axis=(0, 2))
    found = smoothed_indices(values, BandRoles(red=5, nir=2))
    assert list(found) == ["ndvi"] and np.isnan(found["ndvi"]).sum() == 1
    assert found["ndvi"][1, 1] == pytest.approx((nir - red) / (nir + red))


def test_only_colours_that_agree_with_the_shape_are_trusted():
    random = np.random.default_rng(0)
    roof, noise = random.random(20_000) < 0.4, random.normal(0, 0.02, 20_000)
    telling, useless = (
        fit_scales({"greenness": cue + noise}, np.where(roof, 3.0, -3), {})["greenness"]
        for cue in (np.where(roof, 0.06, 0.16), 0.1)
    )
    assert telling.reliability > 0.9 and 0.09 < telling.threshold < 0.14
    assert useless.reliability < 0.05


def test_texture_is_a_linear_discriminant_whose_means_get_one_vote():
    random = np.random.default_rng(0)
    roof = random.random(40_000) < 0.5
    cues = random.normal(0, [[1], [3], [0.5]], (3, len(roof))) + np.outer([2, -4, 0], roof)
    texture = fit_texture(cues, np.where(roof, 3.0, -3))
    expected = np.array([2 / 1**2, -4 / 3**2, 0])  # the differences over the variances
    assert texture.weights / texture.weights[0] == pytest.approx(expected / expected[0], abs=0.02)
    means = np.array([[0, 1, 2], [0, -2, -4], [0, 0, 0]])
    assert texture.score(means) == pytest.approx([-1, 0, 1], abs=0.05)


@pytest.mark.parametrize(("spread", "roofs"), [(1, 0.5), (0, 0.5), (1, 0), (1, 1)])
def test_texture_that_tells_nothing_has_no_trust(spread, roofs):
    random = np.random.default_rng(0)
    odds = np.where(random.random(5000) < roofs, 3.0, -3)
    assert fit_texture(random.normal(1, spread, (5, 5000)), odds).reliability == 0


@pytest.mark.parametrize(
    ("correlation", "share", "expected"),
    [(0.3, 0.5, (False, 0)), (0, 0.5, (True, 1)), (0, 0.05, (True, 0)), (0, 0, (False, 0))],
)
def test_an_image_without_the_walls_is_blamed_only_among_many_roofs(correlation, share, expected):
    products = np.outer([6 * correlation, 4, 9], np.ones(10_000))
    assert image_mismatch(products, np.arange(10_000) < 10_000 * share) == expected
