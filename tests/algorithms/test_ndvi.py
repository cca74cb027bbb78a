"""NDVI is right or absent, whatever the product's band names and offsets."""

import numpy as np
import pytest
from helpers import Log, column, memory_layer, run
from images import patchwork, read_image, write_image
from osgeo import gdal
from towns import Village

# Blue, green, red and near-infrared reflectance.
REFLECTANCE = patchwork(40, 40, 4)[0] * np.array([3, 4, 5, 16]) / 1e4 + 0.005
SENTINEL, LANDSAT = REFLECTANCE * 1e4 + 1000, (REFLECTANCE + 0.2) / 2.75e-5
WHOLE = "POLYGON((5e5 58e5, 500040 58e5, 500040 5799960, 5e5 5799960, 5e5 58e5))"
S2, L8 = "B2 B3 B4 B8", "SR_B2 SR_B3 SR_B4 SR_B5"
LANDSAT_TAGS = {
    "SPACECRAFT_ID": "LANDSAT_8",
    **{f"REFLECTANCE_MULT_BAND_{n}": "2.75e-05" for n in range(1, 8)},
    **{f"REFLECTANCE_ADD_BAND_{n}": "-0.2" for n in range(1, 8)},
}


def product(path, stored, names, tags=(), band_tags=(), scaling=None, **place):
    write_image(path, stored.round().astype(np.uint16), names=names.split(), **place)
    dataset = gdal.Open(str(path), gdal.GA_Update)
    dataset.SetMetadata(dict(tags))
    for band in map(dataset.GetRasterBand, range(1, 5)):
        band.SetMetadata(dict(band_tags))
        if scaling:
            band.SetScale(scaling[0])
            band.SetOffset(scaling[1])
    return str(path)


def described(path, log):
    return run("describe", log, INPUT=path, SEGMENTS=memory_layer("Polygon", [WHOLE]))


@pytest.mark.parametrize(
    ("stored", "names", "options", "warning"),
    [
        (SENTINEL - 1000, S2, {}, ""),
        (SENTINEL - 1000, S2, {"tags": {"PROCESSING_BASELINE": "02.04"}}, ""),
        (SENTINEL, S2, {"tags": {"PROCESSING_BASELINE": "05.10"}}, ""),
        (SENTINEL, S2, {"band_tags": {"BOA_ADD_OFFSET": "-1000"}}, ""),
        (SENTINEL, S2, {"tags": {"RADIO_ADD_OFFSET": "-1000"}, "scaling": (1e-4, 0)}, ""),
        (SENTINEL, S2, {"band_tags": {"BOA_ADD_OFFSET": "-1000"}, "scaling": (1e-4, -0.1)}, ""),
        (SENTINEL - 1000, S2, {"tags": {"PROCESSING_BASELINE": "05.10"}}, "too low"),
        (LANDSAT, L8, {"tags": LANDSAT_TAGS}, ""),
        (LANDSAT, "blue green red nir", {"tags": LANDSAT_TAGS}, ""),
        (LANDSAT, "b g r n", {"band_tags": {"scale": "2.75e-05", "offset": "-0.2"}}, ""),
        (LANDSAT, L8, {}, "guess"),
        (SENTINEL - 1000, L8, {"tags": LANDSAT_TAGS}, "too low"),
    ],
)
def test_it_is_that_of_the_true_reflectance(tmp_path, stored, names, options, warning):
    log, (red, nir) = Log(), REFLECTANCE.T[2:]
    found = described(product(tmp_path / "a.tif", stored, names, **options), log)["OUTPUT"]
    assert column(found, "ndvi") == pytest.approx([np.mean((nir - red) / (nir + red))], abs=1e-3)
    assert [warning in text for text in log.warnings] == [True] * bool(warning)


def test_an_offset_that_the_file_may_hold_unsaid_gets_a_warning(tmp_path):
    described(product(tmp_path / "a.tif", SENTINEL, S2), log := Log())
    assert "subtract 1000" in log.warnings[0]


def test_negative_reflectance_is_left_out(tmp_path):
    stored = np.random.default_rng(0).normal(1030, 40, (40, 40, 4)).round()
    path = product(tmp_path / "a.tif", stored, S2, scaling=(1e-4, -0.1))
    red, nir = stored.T[2:] - 1000
    usable = (red >= 0) & (nir >= 0) & (red + nir > 0)
    expected = np.mean((nir - red)[usable] / (nir + red)[usable])
    assert column(described(path, Log())["OUTPUT"], "ndvi") == pytest.approx([expected], abs=1e-3)


def test_buildings_takes_off_the_offset_and_warns_of_a_guess(tmp_path):
    village, quiet, log = Village(), Log(), Log()
    layers = {**village.write(tmp_path), "OUTPUT_COVER": "TEMPORARY_OUTPUT", "NDVI_LIMIT": 0.4}
    stored = village.image * (3000 / village.image.max()) + 1000
    options = {"tags": {"BOA_ADD_OFFSET": "-1000"}, "transform": village.transform}
    layers["INPUT"] = product(tmp_path / "a.tif", stored, "B4 B3 B2 B8", **options)
    cover = read_image(run("buildings", quiet, **layers)["OUTPUT_COVER"])
    assert (cover[village.trees] == 1).mean() > 0.95 and not quiet.warnings
    assert "value − 0.1" in quiet.text
    layers["INPUT"] = write_image(tmp_path / "b.tif", village.image, village.transform)
    run("buildings", log, **layers)
    assert "near-infrared 4. That is a guess" in log.warnings[0]
