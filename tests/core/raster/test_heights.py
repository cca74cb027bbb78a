import numpy as np
import pytest
from images import read_image
from osgeo import gdal
from troubles import COLLAR, Notes, resampled, town, write

from geoslic.core.raster.heights import height_model
from geoslic.core.raster.reading import Raster
from geoslic.core.runtime import Job, Store
from geoslic.core.terrain.ground import Ground
from geoslic.core.terrain.tiles import map_tiles


def surface():
    return np.where(np.isnan(town().dsm), town().dtm, town().dsm)


def read(path, unit=None):
    job = Job(Notes())
    model = height_model(Raster(path), unit, True, job)
    return model.resample(model.raster.grid, job).values()[:, 0], job.feedback.warnings


@pytest.mark.parametrize(
    ("name", "factor"), [("dm", 10), ("Centimetres", 100), ("cm", 100), ("mm", 1000), ("m", 1)]
)
@pytest.mark.parametrize("level", [0, -30])
def test_a_declared_unit_is_used(tmp_path, name, factor, level):
    metres = surface() - (surface().min() - level) * bool(level)
    dataset = gdal.Open(path := write(tmp_path / "a.tif", metres * factor), gdal.GA_Update)
    dataset.GetRasterBand(1).SetUnitType(name)
    del dataset
    heights, warnings = read(path)
    np.testing.assert_allclose(heights, metres, atol=1e-3)
    assert not warnings


@pytest.mark.parametrize("factor", [10, 100])
def test_an_undeclared_unit_is_doubted_and_can_be_set(tmp_path, factor):
    path = write(tmp_path / "a.tif", (surface() * factor).round().astype(np.int32))
    assert "decimetres or centimetres" in read(path)[1][0]
    heights, warnings = read(path, 1 / factor)
    assert not warnings and np.abs(heights - surface()).max() < 0.051


@pytest.mark.parametrize("fill", [-9999, -32768, -999, 0, 32767, 65535])
@pytest.mark.parametrize("method", ["near", "bilinear", "cubic"])
@pytest.mark.parametrize("where", ["collar", "voids"])
def test_a_fill_and_its_smear_are_no_heights(tmp_path, fill, method, where):
    void = COLLAR if where == "collar" else np.isnan(town().dsm)
    path = resampled(write(tmp_path / "a.tif", np.where(void, np.float32(fill), surface())), method)
    truth = read_image(resampled(write(tmp_path / "b.tif", surface()), method))
    heights, untouched = read(path)[0], np.abs(read_image(path) - truth) < 0.01
    kept = ~np.isnan(heights)
    assert (np.abs(heights - truth)[kept] > 3).mean() < 0.001
    assert kept[untouched].mean() > (0.9999 if method == "near" else 0.85)


def test_a_tower_beside_a_void_and_the_sea_beside_a_coast_stay(tmp_path):
    heights = surface() - np.percentile(surface(), 20)
    heights[heights < 0] = 0
    heights[100:104, 100:104], heights[100:104, 104:110] = 280, -9999
    found, warnings = read(write(tmp_path / "a.tif", heights, nodata=-9999))
    np.testing.assert_array_equal(found, np.where(heights < 0, np.nan, heights))
    assert not warnings


def test_blunders_do_not_pull_the_ground_down(job):
    random = np.random.default_rng(0)
    spoilt = surface() - (random.random(COLLAR.shape) < 0.01) * random.uniform(
        15, 150, COLLAR.shape
    )
    grounds = []
    for heights in (surface(), spoilt.astype(np.float32)):
        under = Ground(Store(heights), town().grid, job).heights_in
        grounds += map_tiles(lambda t, f=under: [f(t)], COLLAR.shape, [np.float32], 0, job)
    errors = np.abs(grounds[0].read() - grounds[1].read())
    assert errors.max() < 1 and errors.mean() < 0.02


@pytest.mark.parametrize("nodata", [None, 0])
def test_a_collar_of_zeros_may_be_most_of_the_frame(tmp_path, nodata):
    heights, warnings = read(write(tmp_path / "a.tif", surface() * COLLAR, nodata=nodata))
    np.testing.assert_array_equal(np.isnan(heights), ~COLLAR)
    assert len(warnings) == (nodata is None)
