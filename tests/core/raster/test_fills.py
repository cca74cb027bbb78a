"""Real values stay, whatever they look like. Only a well-known, impossible fill value goes."""

import numpy as np
import pytest
from images import patchwork, read_image, write_image
from scipy import ndimage
from troubles import COLLAR, Notes, bands, resampled, town, write

from geoslic import superpixels
from geoslic.core.raster.grid import Window
from geoslic.core.raster.heights import height_model
from geoslic.core.raster.images import load_image
from geoslic.core.raster.reading import Raster, RasterSource
from geoslic.core.runtime import Job

SHAPE = 96, 120


def loaded(path, **source):
    """The valid pixels, and the warnings."""
    job = Job(Notes(), 2)
    pixels = load_image(Raster(RasterSource(path, **source)), job)
    everything = np.ones(pixels.raw.shape[::2], bool)
    return everything if pixels.valid is None else pixels.valid.read(), job.feedback.warnings


def field(random):
    smooth = ndimage.gaussian_filter(random.normal(size=SHAPE), random.uniform(0, 9))
    return (smooth - smooth.mean()) / smooth.std()


def measurements(random):
    values = field(random) * 10 ** random.uniform(-2, 4) + random.choice([0, 290, -3000, 1e12])
    values[field(random) > random.uniform(-1, 3)] = random.choice([0, 255, -999, 9999, 65535])
    return values.astype(random.choice(["f4", "f8"]))


def counts(random):
    kind = random.choice(["u2", "i2", "u4", "i4"])
    values = np.exp(field(random) * random.uniform(1, 7) + random.uniform(-2, 6))
    return np.minimum(values, np.iinfo(kind).max).astype(kind)


def shares(random):
    weights = np.dstack([np.maximum(field(random) - 1, 0) * 0.05 for _ in range(3)])
    weights[..., 0] += 1
    return (weights / weights.sum(axis=2, keepdims=True)).astype("f4")


def classes(random):
    codes = [0, 255, 999, 9999, 32767, -999, *(1100 + random.permutation(60))]
    codes = random.permutation(codes)[: random.integers(2, 66)]
    return codes[patchwork(*SHAPE, seed=random.integers(99), patches=90)[1] % len(codes)].astype(
        "i2"
    )


@pytest.mark.parametrize("make", [measurements, counts, shares, classes])
def test_with_a_declared_nodata_value_no_valid_pixel_is_lost(tmp_path, make):
    for seed in range(60):
        random = np.random.default_rng(seed)
        values = make(random)
        codes = [
            c
            for c in (-9999, -32768, -999, -1, 65535, 32767, 0)
            if np.can_cast(np.min_scalar_type(c), values.dtype) or 0 < c < 32768
        ]
        nodata = int(random.choice(codes))
        values[field(random) > random.uniform(0, 3)] = nodata
        expected = (np.atleast_3d(values) != nodata).all(axis=2)
        if expected.any() and (nodata or make is not shares):
            path = write_image(tmp_path / f"{seed}.tif", values, nodata=nodata)
            np.testing.assert_array_equal(loaded(path)[0], expected, f"seed {seed}")


@pytest.mark.parametrize(
    "kind", ["ndsm", "class 0", "class 255", "large", "shares", "mask", "glint"]
)
def test_real_values_that_look_like_fill_stay_without_a_declaration_too(tmp_path, kind):
    random = np.random.default_rng(0)
    patches = patchwork(*SHAPE, patches=90)[1]
    roofs = (np.indices(SHAPE) % 24 > 10).all(axis=0)
    light = np.exp(14 - np.hypot(*np.mgrid[-48:48, -60:60]) / 1.5) + 30 + field(random)
    values = {
        "ndsm": roofs * (30 + 0.3 * field(random)).astype("f4"),
        "class 0": np.where(patches % 3, 1100 + patches % 25, 0).astype("u2"),
        "class 255": np.where(patches % 3, patches % 20, 255).astype("u2"),
        "large": np.where(roofs & (patches == 7), 4e12, 1e3 + field(random)),
        "shares": shares(random),
        "mask": (65535 * roofs).astype("u2"),
        "glint": np.minimum(light, 65535).astype("u2"),
    }[kind]
    valid, warnings = loaded(write_image(tmp_path / "a.tif", values))
    assert valid.all()
    assert [text for text in warnings if "class codes" not in text] == [] or kind == "large"


@pytest.mark.parametrize(
    ("level", "value", "nodata"), [(0, -99.9, None), (290, 0, None), (0, -9999, -1), (0, 255, None)]
)
def test_any_other_value_that_stands_apart_is_kept_with_a_warning(tmp_path, level, value, nodata):
    image = bands(1, 4) / 1e4 + level
    image[100:140, 100:140] = value
    valid, (warning,) = loaded(write(tmp_path / "a.tif", image, nodata=nodata))
    assert valid.all() and f"{value:g} stands apart" in warning and "nodata" in warning


def test_a_fill_value_amid_the_data_is_kept_with_a_warning(tmp_path):
    ndvi = (bands(6) * 4 - 6000).astype("i2")
    ndvi[100:140, 100:140] = -3000
    valid, (warning,) = loaded(write(tmp_path / "a.tif", ndvi))
    assert valid.all() and "-3000 stands apart" in warning


def test_a_single_fill_pixel_is_found(tmp_path):
    image = bands(1, 4)
    image[101, 77, 1] = -9999
    valid, warnings = loaded(write(tmp_path / "a.tif", image))
    assert np.argwhere(~valid).tolist() == [[101, 77]] and len(warnings) == 1


@pytest.mark.parametrize("fill", [-3.4028235e38, -3.402823e38, 1e20, -32768, 65535])
@pytest.mark.parametrize("method", ["bilinear", "cubic"])
def test_every_kind_of_fill_goes_with_its_smear(tmp_path, fill, method):
    clean = bands(4) / 2
    path = resampled(
        write(tmp_path / "a.tif", np.where(COLLAR[..., None], np.float32(fill), clean)), method
    )
    truth = read_image(resampled(write(tmp_path / "b.tif", clean), method))
    untouched, kept = np.abs(read_image(path) - truth) < 100, loaded(path)[0]
    assert untouched[kept].mean() > 0.999 and kept[untouched].mean() > 0.9


@pytest.mark.parametrize("factor", [1.3, 3])
@pytest.mark.parametrize("fill", [-9999, 32767])
def test_mixed_pixels_go_even_where_the_data_has_a_wide_range(tmp_path, fill, factor):
    clean = bands(6)
    collared = write(tmp_path / "a.tif", np.where(COLLAR[..., None], np.float32(fill), clean))
    path = resampled(collared, "bilinear", factor)
    truth = read_image(resampled(write(tmp_path / "b.tif", clean), "bilinear", factor))
    errors, kept = np.abs(read_image(path) - truth), loaded(path)[0]
    assert np.mean(errors[kept] > 0.3 * abs(fill)) < 1e-4 and kept[errors < 1].mean() > 0.95
    assert fill > 0 or read_image(path)[kept].min() > -1000


@pytest.mark.parametrize("seed", range(6))
def test_low_values_around_declared_nodata_are_not_taken_for_resampled_pixels(tmp_path, seed):
    random, radius = np.random.default_rng(seed), np.hypot(*np.mgrid[-48:48, -60:60])
    lake = np.where(radius < 12, random.uniform(-8000, -6000), 4000)
    trench = -1000 - np.clip(13 - radius, 0, 4) * 1500
    values = np.where(radius < 5, -9999, (lake if seed % 2 else trench) + 200 * field(random))
    valid, warnings = loaded(write_image(tmp_path / "a.tif", values.astype("i2"), nodata=-9999))
    np.testing.assert_array_equal(valid, radius >= 5)
    assert not warnings


def test_what_the_user_declares_comes_first(tmp_path):
    image = np.where(COLLAR[..., None], np.float32(-9999), bands(4))
    plain, marked = write(tmp_path / "a.tif", image), write(tmp_path / "b.tif", image, nodata=-9999)
    assert not loaded(plain)[0].all()
    assert loaded(plain, keep_values=True)[0].all()
    assert loaded(marked, ignore_nodata=frozenset({1}))[0].all()
    np.testing.assert_array_equal(loaded(marked, keep_values=True)[0], ~COLLAR)
    assert superpixels(image, keep_values=True).all()
    assert not height_model(
        Raster(RasterSource(plain, keep_values=True)), 1, True, Job()
    ).raster.source.fills


def test_a_panchromatic_collar_is_still_told(tmp_path):
    (warning,) = loaded(write(tmp_path / "a.tif", (bands(4)[..., 0] * ~COLLAR).astype("u2")))[1]
    assert "collar" in warning


@pytest.mark.parametrize(("unit", "nodata"), [(1, None), (1, -9999), (100, -9999)])
def test_the_ground_of_an_ndsm_is_a_height(tmp_path, unit, nodata):
    heights = (town().dsm - town().dtm > 3) * np.float32(30 * unit)
    heights[5:8, 5:8] = 250 * unit
    model = height_model(
        Raster(write(tmp_path / "a.tif", heights, nodata=nodata)), None, True, Job()
    )
    np.testing.assert_array_equal(model.raster.read([1], Window(0, 0, 256, 256))[1], None)


@pytest.mark.parametrize("void", [-9999, np.nan])
def test_a_quarry_around_a_declared_void_keeps_its_heights(tmp_path, void):
    radius = np.hypot(*np.mgrid[-90:310, -90:310])
    heights = np.where(radius < 4, void, 120 - np.clip(14 - radius, 0, None) * 6).astype("f4")
    model = height_model(Raster(write(tmp_path / "a.tif", heights, nodata=void)), 1, True, Job())
    np.testing.assert_array_equal(model.raster.read([1], Window(0, 0, 400, 400))[1], radius >= 4)


@pytest.mark.parametrize("seed", range(8))
def test_counts_that_often_saturate_are_kept(tmp_path, seed):
    random = np.random.default_rng(seed)
    smooth = ndimage.gaussian_filter(random.normal(size=(200, 200)), 2 + seed)
    values = np.minimum(np.exp(smooth / smooth.std() * 5 + 2), 65535).astype("u2")
    assert loaded(write_image(tmp_path / "a.tif", values))[0].all()
