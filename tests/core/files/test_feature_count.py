import os

import pytest
from osgeo import ogr

from geoslic.core.files.features import check_count
from geoslic.core.runtime import UserError


@pytest.mark.parametrize("index", ["YES", "NO"])
@pytest.mark.parametrize("kept", [0.3, 0.8, 0.999])
def test_a_flatgeobuf_that_is_cut_short_is_incomplete(tmp_path, index, kept):
    driver, path = ogr.GetDriverByName("FlatGeobuf"), tmp_path / "a.fgb"
    if driver is None:
        pytest.skip("this GDAL has no FlatGeobuf")
    dataset = driver.CreateDataSource(str(path))
    layer = dataset.CreateLayer("a", geom_type=ogr.wkbPoint, options=[f"SPATIAL_INDEX={index}"])
    for x in range(200):
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(ogr.CreateGeometryFromWkt(f"POINT({x} 0)"))
        layer.CreateFeature(feature)
    del layer, dataset
    check_count(str(path), 200, "a")
    os.truncate(path, int(kept * path.stat().st_size))
    with pytest.raises(UserError, match="incomplete"):
        check_count(str(path), 200, "a")
