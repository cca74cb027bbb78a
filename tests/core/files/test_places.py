import os
import sys
import zipfile

import numpy as np
import pytest
from images import write_image
from osgeo import gdal
from packs import query, write_layers

from geoslic.core.files.places import FileLocation, files_behind, files_in, refuse_clashes
from geoslic.core.runtime import UserError


def clashes(target, read):
    try:
        refuse_clashes([[target]], lambda: [read])
    except UserError:
        return True
    return False


def test_files_are_found_behind_mosaics_and_in_archives(tmp_path):
    tile = write_image(tmp_path / "tile.tif", np.ones((9, 9), np.uint8))
    archive, inner, outer = (str(tmp_path / name) for name in ("a.zip", "i.vrt", "o.vrt"))
    with zipfile.ZipFile(archive, "w") as files:
        files.write(tile, "b/packed.tif")
    gdal.BuildVRT(inner, [tile, f"/vsizip/{archive}/b/packed.tif"])
    gdal.BuildVRT(outer, [inner])
    assert set(map(os.path.normpath, files_behind(outer))) == {tile, archive, inner, outer}


@pytest.mark.parametrize("form", ['NETCDF:"{}":rain', "GPKG:{}:ortho", "/vsizip/{{{}}}/a", "{}|b"])
def test_a_file_is_found_inside_a_dataset_name(tmp_path, form):
    (file := tmp_path / "my file").touch()
    assert files_in(form.format(file)) == {str(file)}


def test_another_name_of_a_file_is_that_file(tmp_path):
    (file := tmp_path / "a.tif").touch()
    os.link(file, tmp_path / "b.tif")
    for name in ("b.tif", "./a.tif", *["A.TIF"] * (sys.platform == "win32")):
        assert clashes(FileLocation(f"{tmp_path}/{name}"), FileLocation(str(file)))
    assert not clashes(FileLocation(str(tmp_path / "c.tif")), FileLocation(str(file)))


def test_a_table_is_safe_beside_another_but_not_behind_a_view(tmp_path):
    path = write_layers(tmp_path / "a.gpkg", mask=[1], old=[2])
    query(path, "CREATE VIEW seen AS SELECT * FROM old")
    cases = {
        ("old", "mask"): False,
        ("MASK", "mask"): True,
        ("", "mask"): True,
        ("old", "seen"): True,
        ("old", ""): True,
        ("new", "seen"): False,
    }
    assert {
        key: clashes(FileLocation(path, key[0]), FileLocation(path, key[1])) for key in cases
    } == cases
