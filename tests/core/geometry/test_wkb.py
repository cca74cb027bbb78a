import numpy as np
import pytest
from osgeo import ogr

from geoslic.core.geometry.wkb import parse_parts, parse_wkb, read_paths, write_paths

SHELL, HOLE = "(0 0,9 0,0 9,0 0)", "(1 1,2 1,2 2,1 2,1 1)"
MULTIPOLYGON = f"MULTIPOLYGON(({SHELL},{HOLE}),({SHELL}))"


def wkb(text, order=ogr.wkbNDR):
    return bytes(ogr.CreateGeometryFromWkt(text).ExportToIsoWkb(order))


def test_each_path_knows_its_geometry_and_whether_it_begins_a_part():
    texts = [MULTIPOLYGON, "POINT(7 7)", "POLYGON EMPTY", "GEOMETRYCOLLECTION(LINESTRING(3 4,5 6))"]
    points, counts, owners, firsts = parse_parts([b"", *map(wkb, texts), b""])
    assert counts.tolist() == [4, 5, 4, 2] and owners.tolist() == [1, 1, 1, 4]
    assert firsts.tolist() == [True, False, True, True]
    assert len(points) == 15 and points[-2:].tolist() == [[3, 4], [5, 6]]


def test_a_truncated_path_is_left_out():
    assert parse_wkb([wkb(MULTIPOLYGON)[:-1]])[1].tolist() == [4, 5]


@pytest.mark.parametrize("order", [ogr.wkbNDR, ogr.wkbXDR])
@pytest.mark.parametrize("text", [MULTIPOLYGON, "LINESTRING(3 4,5 6)", f"MULTILINESTRING({HOLE})"])
def test_paths_are_written_back_as_they_were_read(text, order):
    paths = [np.zeros(1, complex)]
    assert write_paths(read_paths(wkb(text, order), paths), paths) == wkb(text)


@pytest.mark.parametrize("text", ["POINT(1 2)", "LINESTRING EMPTY", "LINESTRING Z(0 0 1,1 1 1)"])
def test_other_geometries_have_no_parts(text):
    paths = []
    assert read_paths(wkb(text), paths).parts == [] and paths == []
