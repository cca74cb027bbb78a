"""Damage that GDAL only warns of."""

import numpy as np
import pytest
from osgeo import gdal, gdal_array

from geoslic.core.raster.reading import Raster
from geoslic.core.runtime import Job, UserError


@pytest.mark.skipif(gdal.GetDriverByName("JPEG") is None, reason="this GDAL has no JPEG")
def test_a_jpeg_that_is_cut_short_is_refused_not_filled_with_grey(tmp_path):
    noise = np.random.default_rng(0).integers(256, size=(3, 200, 200), dtype=np.uint8)
    path = tmp_path / "a.jpg"
    gdal.Translate(str(path), gdal_array.OpenArray(noise))
    assert Raster(str(path)).load(Job()).valid_count == 200 * 200
    path.write_bytes(path.read_bytes()[:9000])
    with pytest.raises(UserError, match=r"(?i)a\.jpg.*premature end.*incomplete"):
        Raster(str(path)).load(Job())
