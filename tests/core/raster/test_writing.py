"""Label rasters are compressed by our own code, so zlib and GDAL must read back every value."""

import zlib
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal

from geoslic.core.raster.deflating import deflate_tiles
from geoslic.core.raster.grid import Grid
from geoslic.core.raster.tiff import TILE, fill_tiles
from geoslic.core.raster.writing import write_raster
from geoslic.core.runtime import Cancelled, Feedback, Job

with_img = pytest.mark.skipif(gdal.GetDriverByName("HFA") is None, reason="this GDAL has no .img")


def wavy(height, width, seed=0):
    random = np.random.default_rng(seed)
    rows, columns = np.mgrid[:height, :width]
    rows = rows + random.integers(3, size=width)
    columns = columns + random.integers(3, size=(height, 1))
    return (rows // 17 * 1000 + columns // 13).astype(np.int32)


def drawn(kind, height, width):
    random = np.random.default_rng(height * width)
    if kind == "noise":
        return random.integers(-(2**31), 2**31, (height, width)).astype(np.int32)
    if kind == "repeats":  # of every length, from near and far
        values = random.integers(1, 600, height * width) * 8191
        pixels = values.repeat(random.integers(1, 80, len(values)) // random.integers(1, 20))
        return np.resize(pixels, (height, width)).astype(np.int32)
    return wavy(height, width) if kind == "segments" else np.full((height, width), -1, np.int32)


@pytest.mark.parametrize("kind", ["segments", "noise", "repeats", "constant"])
@pytest.mark.parametrize("shape", [(1, 1), (16, 256), (256, 257), (200, 700)])
def test_zlib_gives_back_each_tile(kind, shape):
    labels, height = drawn(kind, *shape), -(-shape[0] // 16) * 16
    tiles = [zlib.decompress(tile) for tile in deflate_tiles(labels, height)]
    found = np.hstack([np.frombuffer(tile, "<i4").reshape(height, TILE) for tile in tiles])
    padding = [(0, height - shape[0]), (0, -shape[1] % TILE)]
    np.testing.assert_array_equal(found, np.pad(labels, padding))


def test_segments_take_no_more_room_than_with_zlib_at_its_fastest():
    labels = wavy(TILE, TILE)
    assert len(deflate_tiles(labels, TILE)[0]) < len(zlib.compress(labels.tobytes(), 1))


@pytest.mark.parametrize("name", ["labels.tif", pytest.param("labels.img", marks=with_img)])
@pytest.mark.parametrize("shape", [(1, 1), (256, 256), (3, 300), (700, 530)])
def test_gdal_reads_the_labels_and_all_that_describes_them(tmp_path, name, shape):
    labels, path = wavy(*shape), str(tmp_path / name)
    grid = Grid(shape[1], shape[0], (500.0, 2.0, 0.0, 900.0, 0.0, -2.0))
    write_raster(path, grid, lambda a, b: labels[a:b], Job(threads=2), nodata=0, names=["label"])
    dataset = gdal.Open(path)
    np.testing.assert_array_equal(dataset.ReadAsArray(), labels)
    band = dataset.GetRasterBand(1)
    assert (band.GetNoDataValue(), band.GetDescription()) == (0, "label")
    assert dataset.GetGeoTransform() == grid.transform
    assert not list(tmp_path.glob(f"{name}.tif*"))


@pytest.mark.parametrize("big", ["YES", "NO"])
@pytest.mark.parametrize("width", [40, 300, 600])
def test_both_kinds_of_tiff_are_filled_and_stay_editable(tmp_path, big, width):
    labels, path = wavy(TILE, width), str(tmp_path / "labels.tif")
    options = ["TILED=YES", "COMPRESS=DEFLATE", "SPARSE_OK=TRUE", f"BIGTIFF={big}"]
    gdal.GetDriverByName("GTiff").Create(path, width, TILE, 1, gdal.GDT_Int32, options)
    fill_tiles(path, deflate_tiles(labels, TILE))
    dataset = gdal.Open(path, gdal.GA_Update)
    labels[5:9, 5:30] = drawn("noise", 4, 25)
    dataset.GetRasterBand(1).WriteArray(labels[5:9, 5:30], 5, 5)
    dataset.BuildOverviews("NEAREST", [2])
    del dataset
    np.testing.assert_array_equal(gdal.Open(path).ReadAsArray(), labels)


@with_img
@pytest.mark.parametrize("dtype", [np.int32, np.float32])
@pytest.mark.parametrize("exceptions", [gdal.UseExceptions, gdal.DontUseExceptions])
def test_cancelling_leaves_no_file_open(tmp_path, dtype, exceptions):
    class LateCancel(Feedback):
        def cancelled(self):
            return (tmp_path / "a.img").exists()

    values, before = np.ones((900, 900), dtype), gdal.GetUseExceptions()
    exceptions()
    try:
        with pytest.raises(Cancelled) as held:
            path, job = str(tmp_path / "a.img"), Job(LateCancel())
            write_raster(path, Grid(900, 900), lambda a, b: values[a:b], job)
    finally:
        (gdal.UseExceptions if before else gdal.DontUseExceptions)()
    # Windows itself refuses to delete an open file.
    opened = [str(each.resolve()) for each in Path("/proc/self/fd").glob("*")]
    assert held.tb and not [name for name in opened if str(tmp_path) in name]
    assert not list(tmp_path.glob("*.tif*"))


@with_img
def test_georeferencing_is_kept_where_gdal_is_set_to_ignore_a_tiffs_own(tmp_path):
    path, grid = str(tmp_path / "a.img"), Grid(9, 9, (500.0, 2.0, 0.0, 900.0, 0.0, -2.0))
    gdal.SetConfigOption("GDAL_GEOREF_SOURCES", "PAM,WORLDFILE")
    try:
        write_raster(path, grid, lambda a, b: wavy(9, 9)[a:b], Job())
    finally:
        gdal.SetConfigOption("GDAL_GEOREF_SOURCES", None)
    assert gdal.Open(path).GetGeoTransform() == grid.transform
