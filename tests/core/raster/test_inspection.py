"""The look at an image: each kind of trouble gives what a clean file gives, or a plain warning."""

import numpy as np
import pytest
from images import patchwork, read_image
from osgeo import gdal
from scipy import ndimage
from troubles import COLLAR, SIZE, Notes, bands, picture, resampled, town, write

from geoslic import superpixels
from geoslic.core.engine.compactness import estimate_compactness
from geoslic.core.engine.distances.compiling import metric_of
from geoslic.core.engine.features import Scaling, image_features
from geoslic.core.raster.images import correct_band_tags, load_image
from geoslic.core.raster.inspection import RepairOptions
from geoslic.core.raster.reading import Raster
from geoslic.core.runtime import Job, UserError

RGB = ("red", "green", "blue")


def looked(path, chosen=(), memory_mb=1000, **repairs):
    job = Job(Notes(), 2, memory_mb)
    pixels = load_image(
        correct_band_tags(Raster(path), job), job, chosen, repairs=RepairOptions(**repairs)
    )
    return pixels, job.feedback


def valid(pixels):
    return np.ones(pixels.raw.shape[::2], bool) if pixels.valid is None else pixels.valid.read()


def estimate(pixels, scaling=Scaling.AUTOMATIC):
    return estimate_compactness(image_features(pixels, Job(), scaling), 20, metric_of(), Job())


@pytest.mark.parametrize(
    ("dtype", "scale", "offset", "fill"),
    [
        ("f4", 1e-4, 0, -9999),
        ("f4", 1e-4, 0, -999.9),
        ("f4", 1e-4, 0, 1e20),
        ("i4", 1, 0, -(2**31)),
        ("i2", 1, 0, -32768),
        ("i2", 2, -2000, -9999),
        ("i2", 3, -2000, -3000),
        ("u2", 1, 0, 65535),
    ],
)
@pytest.mark.parametrize("where", [COLLAR, ~ndimage.binary_erosion(COLLAR, iterations=9)])
def test_an_undeclared_fill_is_nodata(tmp_path, dtype, scale, offset, fill, where):
    image = (bands(1, 4, 6) * scale + offset).astype(dtype)
    image[where] = fill
    pixels, notes = looked(write(tmp_path / "a.tif", image), memory_mb=0.1)
    np.testing.assert_array_equal(valid(pixels), ~where)
    assert len(notes.warnings) == 1 and f"{fill:.10g} lies far" in notes.warnings[0]


@pytest.mark.parametrize("declared", [False, True])
@pytest.mark.parametrize(
    ("method", "factor"), [("bilinear", 1), ("cubic", 1), ("lanczos", 2), ("average", 0.4)]
)
def test_a_fill_goes_with_the_smear_that_resampling_made(tmp_path, method, factor, declared):
    clean = bands(4) / 1e4
    path = resampled(
        write(tmp_path / "a.tif", np.where(COLLAR[..., None], -9999, clean)), method, factor
    )
    if declared:
        dataset = gdal.Open(path, gdal.GA_Update)
        dataset.GetRasterBand(1).SetNoDataValue(-9999)
        del dataset
    truth = read_image(resampled(write(tmp_path / "b.tif", clean), method, factor))
    untouched, kept = np.abs(read_image(path) - truth) < 0.01, valid(looked(path)[0])
    assert untouched[kept].mean() > 0.9995 and kept[untouched].mean() > 0.9


@pytest.mark.parametrize("seed", range(12))
def test_clean_images_of_any_kind_get_no_warning(tmp_path, seed):
    random = np.random.default_rng(seed)
    image = patchwork(90, 130, 1 + seed % 5, seed)[0].astype(np.float32)
    image = [
        image,
        (image * 257).astype(np.uint16),
        np.exp(image / 25),  # population, backscatter
        np.maximum(image - 150, 0),  # rain, canopy
        np.minimum(image * 9, 2047).astype(np.int16),  # saturated
        (image * 60 - 9999 + random.normal(0, 30, image.shape)).astype(np.int16),
    ][seed % 6]
    pixels, notes = looked(write(tmp_path / "a.tif", image))
    assert pixels.valid is None and not notes.warnings


@pytest.mark.parametrize("value", [0, 255])
def test_a_collar_sways_no_estimate_and_is_left_out_on_request(tmp_path, value):
    image = picture()
    image[100:110, 100:110] = value  # a shadow or a white roof
    image[COLLAR] = value
    path = write(tmp_path / "a.tif", image, colours=RGB)
    (kept, notes), (cut, quiet) = looked(path), looked(path, skip_collar=True)
    np.testing.assert_array_equal(valid(cut), ~COLLAR)
    assert kept.valid is None and not quiet.warnings
    assert (
        f"{100 * COLLAR.mean():.0f} % of" in notes.warnings[0] and "Leave out" in notes.warnings[0]
    )
    assert estimate(kept) == pytest.approx(estimate(cut), rel=0.02)


@pytest.mark.parametrize("value", [0, 255])
@pytest.mark.parametrize("smear", ["jpeg", "bilinear"])
def test_a_smeared_collar_is_left_out_with_its_fringe(tmp_path, value, smear):
    path = write(tmp_path / "a.tif", np.where(COLLAR[..., None], np.uint8(value), picture()))
    if smear == "jpeg":
        gdal.Translate(spoilt := f"{path}.jpg", path, creationOptions=["QUALITY=70"])
        collar = COLLAR
    else:
        spoilt = resampled(path, smear)
        collar = read_image(resampled(write(tmp_path / "b.tif", COLLAR.astype("f4")), smear)) > 0
    kept = valid(looked(spoilt, skip_collar=True)[0])
    assert not kept[collar].any() and kept[~ndimage.maximum_filter(collar, 17)].all()


@pytest.mark.parametrize("scaling", [Scaling.NONE, Scaling.STANDARDISED, Scaling.CIELAB])
def test_a_few_outliers_sway_no_estimate(tmp_path, scaling):
    clean, random = bands(4, 2, 1) / 1e4, np.random.default_rng(0)
    spoilt = clean + (random.random(clean.shape) < 0.005) * random.uniform(-900, 900, clean.shape)
    estimates = [
        estimate(looked(write(tmp_path / f"{i}.tif", image.astype("f4")))[0], scaling)
        for i, image in enumerate((clean, spoilt))
    ]
    assert estimates[1] == pytest.approx(estimates[0], rel=0.03)


@pytest.mark.parametrize(("nothing", "nodata"), [(-1, -1), (np.nan, None), (-9999, None)])
def test_empty_bands_are_skipped_by_name(tmp_path, nothing, nodata):
    image = bands()
    image[..., [1, 2, 3, 6]] = nothing
    pixels, notes = looked(path := write(tmp_path / "a.tif", image, nodata=nodata))
    np.testing.assert_array_equal(pixels.values().transpose(0, 2, 1), bands(0, 4, 5, 7))
    assert [band.number for band in pixels.bands] == [1, 5, 6, 8] and "2–4, 7" in notes.warnings[-1]
    with pytest.raises(UserError, match="out of every variable"):
        looked(path, series=2)


@pytest.mark.skipif(gdal.GetDriverByName("ENVI") is None, reason="this GDAL cannot read ENVI")
def test_bands_that_a_header_lists_as_bad_are_used_only_if_chosen(tmp_path):
    gdal.Translate(
        path := str(tmp_path / "a.bsq"), write(tmp_path / "a.tif", bands()), format="ENVI"
    )
    (tmp_path / "a.bsq.aux.xml").unlink(missing_ok=True)
    with (tmp_path / "a.hdr").open("a") as header:
        header.write("bbl = {1, 0, 0, 1.0, 1,\n 1, 1, 0.000000e+00}\n")
    pixels, notes = looked(path)
    assert [band.number for band in pixels.bands] == [1, 4, 5, 6, 7] and "2–3, 8" in notes.lines[0]
    assert [band.number for band in looked(path, [2, 4])[0].bands] == [2, 4]


def test_near_infrared_tagged_as_alpha_is_a_band_and_true_alpha_is_not(tmp_path):
    infrared = (bands(6)[..., 0] / 25).clip(0, 255)
    infrared[:9] = 0
    feathered = (ndimage.distance_transform_edt(~COLLAR) * 3).clip(0, 255)
    for alpha, count in ((infrared, 4), (255 * ~COLLAR, 3), (feathered, 3), (128 * ~COLLAR, 3)):
        image = np.dstack([picture(), alpha.astype(np.uint8)])
        pixels, notes = looked(write(tmp_path / "a.tif", image, colours=(*RGB, "alpha")))
        assert len(pixels.bands) == count and len(notes.warnings) == count - 3
        np.testing.assert_array_equal(valid(pixels), ~COLLAR | (count == 4))


def test_a_band_in_other_units_does_not_decide_alone():
    image = bands(1, 2, 4, 6) / 1e4
    image[..., 3] = 300 * ndimage.gaussian_filter(image[..., 3], 5)
    with pytest.warns(UserWarning, match=r"other units: 4\. .* standardised"):
        labels = superpixels(image)
    np.testing.assert_array_equal(labels, superpixels(image, scaling="standardised"))
    with pytest.warns(UserWarning, match="decide alone: 4"):
        superpixels(image, distance="angle")


@pytest.mark.parametrize("series", [1, 2])
def test_gaps_in_single_dates_are_counted_and_bridged_as_numpy_would(tmp_path, series):
    image, random = bands(), np.random.default_rng(1)
    clouds = ndimage.zoom(random.random((16, 16, 8)) < 0.1, (16, 16, 1), order=0)
    image[clouds | COLLAR[..., None]] = -1
    path = write(tmp_path / "a.tif", image.astype(np.int16), nodata=-1)
    (warning,) = looked(path)[1].warnings
    assert float(warning.split()[1]) == pytest.approx(
        100 * clouds.any(axis=2)[~COLLAR].mean(), abs=4
    )
    assert "Bridge gaps in time" in warning
    pixels, notes = looked(path, bridge_gaps=True, series=series, memory_mb=0.1)
    parts = (image > 0).reshape(SIZE, SIZE, series, -1)
    np.testing.assert_array_equal(valid(pixels), parts.any(axis=3).all(axis=2))
    for row, column in np.argwhere(valid(pixels))[::97]:
        expected = [
            np.interp(np.arange(len(part)), np.flatnonzero(part > 0), part[part > 0])
            for part in image[row, column].reshape(series, -1)
        ]
        assert pixels.values(row, row + 1)[0, :, column] == pytest.approx(np.ravel(expected))
    assert not notes.warnings


def test_dates_that_never_meet_are_refused_with_the_remedy():
    image = bands(1, 2)
    image[:128, :, 0] = image[128:, :, 1] = np.nan
    with pytest.raises(ValueError, match=r"100 % .*bridge_gaps=True"):
        superpixels(image)
    assert superpixels(image, bridge_gaps=True).all()


def test_class_codes_are_told_from_contours(tmp_path):
    (warning,) = looked(write(tmp_path / "a.tif", 10 * town().landcover))[1].warnings
    contours = (np.hypot(*np.mgrid[:SIZE, :SIZE]) // 12).astype(np.int16) + 40
    assert "geoslic:composition" in warning
    assert not looked(write(tmp_path / "b.tif", contours))[1].warnings


@pytest.mark.parametrize("second", [-32768, 32767])
def test_one_fill_does_not_hide_another(tmp_path, second):
    image = np.where(COLLAR[..., None], -9999, bands(1, 4) / 2).astype(np.int16)
    image[100:140, 100:140] = second
    pixels, notes = looked(write(tmp_path / "a.tif", image))
    assert not valid(pixels)[image[..., 0] == second].any() and not valid(pixels)[COLLAR].any()
    assert pixels.valid_count > 0.97 * (image[..., 0] > 0).sum() - 1600 and len(notes.warnings) == 2


def test_zeros_and_caps_that_are_meant_stay(tmp_path):
    noise, woods = np.random.default_rng(0).normal(size=COLLAR.shape), town().landcover % 2 > 0
    for image in (np.where(woods, 25 + 0.6 * noise, 0), np.where(woods, 100, 2 + noise)):
        assert looked(write(tmp_path / "a.tif", image.astype(np.float32)))[0].valid is None


def test_a_collar_is_found_around_values_of_both_signs(tmp_path):
    image = (bands(4, 6) - 1500).astype(np.int16) * ~COLLAR[..., None]
    pixels = looked(write(tmp_path / "a.tif", image), skip_collar=True)[0]
    np.testing.assert_array_equal(valid(pixels), ~COLLAR)


def test_the_fringe_of_a_declared_collar_goes_on_request(tmp_path):
    path = write(tmp_path / "a.tif", picture() * ~COLLAR[..., None])
    options = ["COMPRESS=JPEG", "PHOTOMETRIC=YCBCR"]
    gdal.Translate(spoilt := f"{path}.tif", path, noData=0, creationOptions=options)
    pixels, notes = looked(spoilt, skip_collar=True)
    assert valid(looked(spoilt)[0])[COLLAR].any() and not valid(pixels)[COLLAR].any()
    assert not notes.warnings
