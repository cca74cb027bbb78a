import numpy as np
import pytest
from helpers import Log, provider_settings, run
from images import read_image, write_image
from osgeo import gdal
from qgis.core import QgsProcessingException
from towns import HALF_METRE, Village


def filled(feedback=None, **parameters):
    return read_image(run("filldsm", feedback, **parameters)["OUTPUT"])


def corners(village, radius=3):
    places = [(52, 12), (88, 48), (62, 22), (70, 48), (30, 24)]
    return np.any([np.hypot(village.x - x, village.y - y) < radius for x, y in places], axis=0)


@pytest.mark.parametrize("pixel", [0.5, 0.125])
def test_roof_corners_come_back(tmp_path, pixel):
    village = Village(pixel)
    void = corners(village)
    found = filled(**village.write(tmp_path, dsm=np.where(void, np.nan, village.dsm)))
    assert (found[~void] == village.dsm[~void]).all()
    # Any filler that ignores the image is more than 2 m off here.
    assert np.abs(found - village.dsm)[void].mean() < 0.3


def test_a_tilted_plane_is_continued(tmp_path):
    village = Village(buildings=False, trees=False)
    plane, void = 0.2 * village.x + 0.1 * village.y, corners(village)
    found = filled(**village.write(tmp_path, dsm=np.where(void, np.nan, plane)))
    assert np.abs(found - plane)[void].mean() < 0.05


def test_segments_without_a_height_and_deep_voids_fall_back(tmp_path):
    village = Village(trees=False)
    dsm = np.where(village.x < 6, village.dsm, np.nan)
    assert filled(**village.write(tmp_path, dsm=dsm)) == pytest.approx(300, abs=0.1)


@pytest.mark.parametrize(
    ("dtype", "nodata"), [(np.int16, -32768), (np.float64, 0), (np.float32, None)]
)
def test_known_heights_are_exact_in_any_type(tmp_path, dtype, nodata):
    village = Village()
    void = corners(village)
    dsm = np.where(void, -9999 if nodata is None else nodata, village.dsm + village.x / 7e6)
    dsm, layers = dsm.astype(dtype), village.write(tmp_path)
    layers["DSM"] = write_image(tmp_path / "typed.tif", dsm, HALF_METRE, nodata=nodata)
    found = filled(**layers)
    assert (found[~void] == dsm[~void]).all() and np.abs(found - village.dsm)[void].mean() < 1


def test_scale_offset_and_feet(tmp_path):
    village = Village()
    void, layers = corners(village), village.write(tmp_path)
    stored = np.where(void, 0, (village.dsm / 0.3048 - 900) * 100).astype(np.uint16)
    layers["DSM"] = write_image(tmp_path / "scaled.tif", stored, HALF_METRE, nodata=0)
    dataset = gdal.Open(layers["DSM"], gdal.GA_Update)
    band = dataset.GetRasterBand(1)
    band.SetScale(0.01), band.SetOffset(900), band.SetUnitType("ft")
    del band, dataset
    result = gdal.Open(run("filldsm", **layers)["OUTPUT"])
    found = result.ReadAsArray()
    assert (found[~void] == stored[~void] * 0.01 + 900).all()
    assert np.abs(found * 0.3048 - village.dsm)[void].mean() < 0.3
    assert result.GetRasterBand(1).GetUnitType() == "ft"


def test_the_output_keeps_the_dsm_grid_and_voids_beyond_the_image(tmp_path):
    village, log = Village(), Log()
    void = corners(village)
    layers = village.write(tmp_path, dsm=np.where(void, np.nan, village.dsm))
    fine = Village(0.25)
    west = write_image(tmp_path / "west.tif", fine.image[:, :320], fine.transform, nodata=0)
    layers["INPUT"] = str(tmp_path / "other.tif")
    gdal.Warp(layers["INPUT"], west, dstSRS="EPSG:3857")
    result = gdal.Open(run("filldsm", log, **layers)["OUTPUT"])
    found = result.ReadAsArray()
    assert result.GetGeoTransform() == HALF_METRE and "Some voids stay" in log.text
    assert ((found == result.GetRasterBand(1).GetNoDataValue()) == void & (village.x > 80)).all()
    assert np.abs(found - village.dsm)[void & (village.x < 80)].mean() < 0.7


@pytest.mark.parametrize("shape", [(1, 40), (40, 1), (30, 30)])
def test_thin_constant_and_ungeoreferenced(tmp_path, shape):
    dsm = np.full(shape, 5, np.float32)
    dsm.flat[10:15] = np.nan
    image = np.ones(shape, np.uint8)
    assert (filled(**Village().write(tmp_path, image, dsm, transform=None, crs=None)) == 5).all()


def test_without_voids_nothing_changes(tmp_path):
    village, log = Village(), Log()
    assert (filled(log, **village.write(tmp_path)) == village.dsm).all()
    assert "0 of 0" in log.text


def test_bad_input_is_named(tmp_path):
    village = Village()
    layers = village.write(tmp_path)
    far = write_image(tmp_path / "far.tif", village.dsm, (600_000, 0.5, 0, 5_800_000, 0, -0.5))
    empty = write_image(tmp_path / "empty.tif", village.dsm * np.nan, HALF_METRE)
    unmarked = write_image(tmp_path / "unmarked.tif", village.dsm * 0 - 9999, HALF_METRE)
    for dsm, message in ((far, "overlap"), (empty, "no valid pixel"), (unmarked, "no valid pixel")):
        with pytest.raises(QgsProcessingException, match=message):
            run("filldsm", **{**layers, "DSM": dsm})


def test_budget_and_threads_do_not_matter(tmp_path):
    village = Village()
    dsm = np.tile(np.where(corners(village), np.nan, village.dsm), (1, 5))
    dsm[:, 420:580] = np.nan
    layers = village.write(tmp_path, np.tile(village.image, (1, 5, 1)), dsm)
    with provider_settings(threads=2):
        expected = filled(**layers)
    with provider_settings(memory_mb=1, threads=1):
        assert (filled(**layers) == expected).all() and expected.min() > 299


@pytest.mark.parametrize("at_edge", [True, False])
def test_only_a_filled_collar_is_called_a_guess(tmp_path, at_edge):
    village, log = Village(), Log()
    void = village.x > 70 if at_edge else np.hypot(village.x - 50, village.y - 40) < 25
    found = filled(log, **village.write(tmp_path, dsm=np.where(void, np.nan, village.dsm)))
    assert found.min() > 299 and len(log.warnings) == at_edge
    assert ("30 % of the result" in log.text) == at_edge
