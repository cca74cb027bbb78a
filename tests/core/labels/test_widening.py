import numpy as np
import pytest

from geoslic.core.labels import zonal
from geoslic.core.labels.zones import Zones
from geoslic.core.raster.pixels import Pixels


@pytest.mark.parametrize("kind", ["u1", "i1", "u2", "i2", "u4", "i4", "u8", "i8", "f4", "f8"])
def test_runs_of_any_length_and_type_are_read_exactly(kind):
    limits = np.iinfo(kind) if kind[0] != "f" else np.iinfo(np.int32)
    image = np.random.default_rng(0).uniform(limits.min, 0.99 * limits.max, (20, 23, 2))
    image = image.astype(kind)
    runs = np.array([(row, 22 - row, 23) for row in range(20)])
    mids = zonal.percentiles(Zones.of(np.arange(20), runs, 20), Pixels.from_array(image), [50])
    expected = [np.median(image[row, start:].astype(float), axis=0) for row, start, _ in runs]
    np.testing.assert_allclose(mids[0], expected, rtol=1e-12)
