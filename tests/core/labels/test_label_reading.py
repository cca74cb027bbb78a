"""Labels keep their values, whatever their type and grid."""

import numpy as np
import pytest
from images import NORTH_UP, write_image

from geoslic.core.labels.reading import field_values, read_labels
from geoslic.core.raster.grid import Grid
from geoslic.core.raster.reading import Raster

LABELS = {
    "u1": [0, 1, 254, 255],
    "i2": [-32768, -1, 0, 32767],
    "u4": [0, 2**31 - 1, 2**31, 2**32 - 1],
    "i8": [-(2**63), 0, 2**53, 2**53 + 1, 2**32, 2**63 - 1],
    "u8": [0, 2**53 + 1, 2**63, 2**64 - 2, 2**64 - 1],
    "f4": [-3, 0, 2**24, 2**40],
    "f8": [-(2**53), 0, 2**32, 2**53 - 1, 2**70],
}


@pytest.mark.parametrize("finer", [1, 2])
@pytest.mark.parametrize("kind", LABELS)
def test_every_pixel_keeps_its_label_and_only_nodata_is_left_out(
    tmp_path, job, thin_strips, kind, finer
):
    choices = np.array([*LABELS[kind], 77], kind)
    image = np.random.default_rng(0).choice(choices, (20, 9))
    raster = Raster(write_image(tmp_path / "a.tif", image, nodata=77))
    place = NORTH_UP[0], 1 / finer, 0, NORTH_UP[3], 0, -1 / finer
    numbers, values = read_labels(raster, Grid(9 * finer, 20 * finer, place, raster.grid.crs), job)
    names = np.array([77, *map(int, field_values(values))], object)
    assert sorted(names[1:]) == sorted(LABELS[kind])
    assert names[numbers.read()].tolist() == image.repeat(finer, 0).repeat(finer, 1).tolist()


@pytest.mark.parametrize(("kind", "nodata"), [("i8", 2**63 - 1), ("u8", 2**64 - 1)])
def test_a_64_bit_nodata_value_spares_its_neighbours(tmp_path, job, kind, nodata):
    image = np.array([[nodata - 2, nodata - 1, nodata]], kind)
    raster = Raster(write_image(tmp_path / "a.tif", image, nodata=nodata))
    assert read_labels(raster, raster.grid, job).values.tolist() == [nodata - 2, nodata - 1]
