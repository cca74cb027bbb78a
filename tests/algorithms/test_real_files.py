"""Every tool inspects its input. What the inspection finds is tested in core/raster/."""

import numpy as np
import pytest
from helpers import Log, column, run
from images import patchwork, read_image, write_image
from osgeo import gdal
from qgis.core import QgsApplication
from scipy import ndimage
from troubles import COLLAR, bands, picture, town, write

LABELS = {"OUTPUT_LABELS": "TEMPORARY_OUTPUT"}
TOOLS = ["slic", "eslic", "gridslico", "outlines", "merge", "buildings", "filldsm", "sweep"]


@pytest.fixture(scope="module")
def layers():
    return run("samplescene", SIZE=256, SEED=3, OUTPUT_DTM="TEMPORARY_OUTPUT")


def result(tool, image, layers, log=None, **parameters):
    """An array that tells two runs apart."""
    if tool == "sweep":
        found = run(
            tool, log, INPUT=image, REFERENCE=layers["OUTPUT_BUILDINGS"], SIZES="8", **parameters
        )
        return column(found["OUTPUT"], "omission")
    if tool in ("buildings", "filldsm"):
        key = "OUTPUT_MASK" if tool == "buildings" else "OUTPUT"
        parameters = {"DSM": layers["OUTPUT_DSM"], key: "TEMPORARY_OUTPUT", **parameters}
        return read_image(run(tool, log, INPUT=image, **parameters)[key])
    if tool == "merge":
        parameters["SEGMENTS"] = run("slic", INPUT=layers["OUTPUT"], **LABELS)["OUTPUT_LABELS"]
    return read_image(run(tool, log, INPUT=image, **LABELS, **parameters)["OUTPUT_LABELS"])


@pytest.mark.parametrize("tool", TOOLS)
def test_fills_and_empty_bands_give_what_a_clean_file_gives(tmp_path, layers, tool):
    image, log, quiet = bands(4, 2, 1, 6), Log(), Log()
    image[COLLAR] = -9999
    clean = write(tmp_path / "clean.tif", image, nodata=-9999)
    spoilt = write(tmp_path / "spoilt.tif", np.dstack([image, np.full(COLLAR.shape, np.nan)]))
    options = {"SENSOR": 1} if tool == "buildings" else {}
    np.testing.assert_array_equal(
        result(tool, spoilt, layers, log, **options), result(tool, clean, layers, quiet, **options)
    )
    assert "-9999 lies far" in log.text and "are skipped: 5" in log.text
    assert len(log.warnings) == len(quiet.warnings) + 2


@pytest.mark.parametrize("tool", TOOLS)
def test_a_collar_can_be_left_out_as_if_it_were_nodata(tmp_path, layers, tool):
    image = picture() * ~COLLAR[..., None]
    plain, marked = write(tmp_path / "a.tif", image), write(tmp_path / "b.tif", image, nodata=0)
    np.testing.assert_array_equal(
        result(tool, plain, layers, SKIP_COLLAR=True), result(tool, marked, layers)
    )


def test_an_empty_band_before_the_colours_does_not_shift_them(tmp_path, layers):
    names = ["", "red", "green", "blue", "nir"]
    image = np.dstack([np.full(COLLAR.shape, np.nan), bands(4, 2, 1, 6)]).astype(np.float32)
    whole = write(tmp_path / "a.tif", image, names=names)
    rest = write(tmp_path / "b.tif", image[..., 1:], names=names[1:])
    np.testing.assert_array_equal(*(result("buildings", path, layers) for path in (whole, rest)))


def test_bridged_gaps_leave_no_pixel_without_a_segment(tmp_path):
    image, log = patchwork(bands=6)[0], Log()
    image[:40, :, 1] = image[:, 70:, 4] = 0
    path = write_image(tmp_path / "a.tif", image, nodata=0)
    assert not result("slic", path, None, log).all() and "Bridge gaps in time" in log.warnings[0]
    assert result("slic", path, None, BRIDGE_GAPS=True, DISTANCE=3, VARIABLES=2).all()


@pytest.mark.parametrize("offset", [-2.5, 1.8, 47])
def test_a_terrain_model_on_another_datum_is_shifted(tmp_path, layers, offset):
    log, quiet = Log(), Log()
    moved = write(tmp_path / "dtm.tif", town().dtm + offset)
    found = result("buildings", layers["OUTPUT"], layers, log, DTM=moved)
    expected = result("buildings", layers["OUTPUT"], layers, quiet, DTM=layers["OUTPUT_DTM"])
    assert (found & expected).sum() > 0.97 * (found | expected).sum() and not quiet.warnings
    (warning,) = log.warnings
    assert float(warning.split(" lies at ")[1].split()[0]) == pytest.approx(-offset, abs=0.3)


def test_a_pit_is_no_reason_to_shift_the_terrain(tmp_path, layers):
    heights, log = town().dsm.copy(), Log()
    heights[:70, :70] = town().dtm[:70, :70] - 3
    dsm = write(tmp_path / "dsm.tif", heights)
    result("buildings", layers["OUTPUT"], layers, log, DSM=dsm, DTM=layers["OUTPUT_DTM"])
    assert "shifted" not in log.text


def test_filled_heights_keep_their_unit(tmp_path, layers):
    dataset = gdal.Open(dsm := write(tmp_path / "dsm.tif", town().dsm * 10), gdal.GA_Update)
    dataset.GetRasterBand(1).SetUnitType("dm")
    del dataset
    filled = gdal.Open(run("filldsm", INPUT=layers["OUTPUT"], DSM=dsm)["OUTPUT"])
    assert filled.GetRasterBand(1).GetUnitType() == "dm"
    errors = filled.ReadAsArray() / 10 - result("filldsm", layers["OUTPUT"], layers)
    assert np.abs(errors).max() < 0.01


def test_class_codes_lead_to_composition_and_that_to_the_distance_and_a_size(tmp_path):
    classes = (patchwork(300, 300, patches=150)[1] % 7 * 10 + 11).astype(np.uint8)
    path, logs = write_image(tmp_path / "a.tif", classes), [Log() for _ in range(4)]
    run("slic", logs[0], INPUT=path)
    shares = run("composition", logs[1], INPUT=path, WINDOW=5)["OUTPUT"]
    run("slic", logs[2], INPUT=shares)
    assert "geoslic:composition" in logs[0].warnings[0]
    advice = "Jensen-Shannon", "a size of about 4 pixels"
    assert all(part in text for part in advice for text in (logs[1].text, logs[2].warnings[0]))
    assert run("slic", logs[3], INPUT=shares, DISTANCE=2, SIZE=4)["OUTPUT"].featureCount() > 150
    assert not logs[3].warnings and "will mix" not in logs[3].text


@pytest.mark.parametrize(("zoom", "size", "said"), [(1, 20, True), (1, 5, False), (5, 20, False)])
def test_superpixels_larger_than_the_fields_are_remarked_on(tmp_path, zoom, size, said):
    fields = ndimage.zoom(patchwork(120, 120, patches=70)[0], (zoom, zoom, 1), order=0)
    transform, log = (500_000, 10, 0, 5_800_000, 0, -10), Log()
    run("slic", log, INPUT=write_image(tmp_path / "a.tif", fields, transform), SIZE=size)
    assert ("At 20 pixels (200 m)" in log.text and "Try a size of 5" in log.text) == said


def test_the_dialog_refines_and_a_script_gets_what_it_always_got():
    slic = QgsApplication.processingRegistry().algorithmById("geoslic:slic")
    refine = slic.parameterDefinition("REFINE")
    assert (refine.defaultValueForGui(), refine.defaultValue()) == (True, False)


@pytest.mark.parametrize("tool", ["slic", "merge", "filldsm", "sweep"])
def test_the_switch_keeps_all_values(tmp_path, layers, tool):
    image, log = bands(4, 2, 1), Log()
    image[COLLAR] = -9999
    path = write(tmp_path / "a.tif", image)
    kept = result(tool, path, layers, log, KEEP_VALUES=True)
    assert "-9999" not in log.text
    assert not np.array_equal(kept, result(tool, path, layers), equal_nan=True)
