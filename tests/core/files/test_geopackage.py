"""A layer that SQLite has filled must be to GDAL as one that it wrote itself."""

import sqlite3
from contextlib import closing

import numpy as np
import pytest
from osgeo import ogr, osr

from geoslic.core.files import rtree
from geoslic.core.files.geopackage import GeoPackageLoader
from geoslic.core.files.sql import quote_identifier

TABLE = """it's a {name} "é"?"""
SHAPES = {
    ogr.wkbLineString: "LINESTRING ({0} {1}, {2} {3})",
    ogr.wkbPolygon: "POLYGON (({0} {1}, {2} {1}, {2} {3}, {0} {1}))",
    ogr.wkbMultiPolygon: "MULTIPOLYGON ((({0} {1}, {2} {1}, {0} {3}, {0} {1})), "
    "(({2} {3}, {2} {1}, {0} {3}, {2} {3}), ({2} {3}, {2} {1}, {0} {3}, {2} {3})))",
}


def empty_layer(path, kind):
    dataset, crs = ogr.GetDriverByName("GPKG").CreateDataSource(str(path)), osr.SpatialReference()
    crs.ImportFromEPSG(32633)
    layer = dataset.CreateLayer(TABLE, crs, kind)
    for name, field in {"a?": ogr.OFTInteger64, 'b"': ogr.OFTReal, "c": ogr.OFTString}.items():
        layer.CreateField(ogr.FieldDefn(name, field))
    return dataset, layer


def features(kind, count):
    random = np.random.default_rng(count)
    corners = random.random((count, 2)) * [900, 300] + [-450, 5_300_000]
    boxes = np.hstack([corners, corners + 9 * random.random((count, 2))])
    shapes = [ogr.CreateGeometryFromWkt(SHAPES[kind].format(*box)) for box in boxes.tolist()]
    return shapes, [(2**40 + i, i / 7 if i % 3 else None, f"'{i}ß") for i in range(count)]


def loaded(path, kind, shapes, rows):
    empty_layer(path, kind)
    loader = GeoPackageLoader(str(path), path.name)
    for start in range(0, len(shapes) + 1, 400):
        wkb = [bytes(shape.ExportToWkb(ogr.wkbNDR)) for shape in shapes[start : start + 400]]
        loader.add(wkb, rows[start : start + 400])
    loader.finish()
    return path


def query(path, statement):
    with closing(sqlite3.connect(path)) as connection:
        return connection.execute(statement).fetchall()


def check_index(path):
    """SQLite's own check, and searches against a look at every feature."""
    dataset = ogr.Open(str(path))
    if query(path, "SELECT 1 FROM pragma_function_list WHERE name='rtreecheck'"):
        name = f"rtree_{TABLE}_geom".replace("'", "''")
        assert query(path, f"SELECT rtreecheck('{name}')") == [("ok",)]
    layer = dataset.GetLayer(0)
    assert layer.TestCapability(ogr.OLCFastSpatialFilter)
    shapes = {each.GetFID(): each.GetGeometryRef().Clone() for each in layer}
    # Beside a corner, float32 would be out by a quarter of a metre.
    for x, _, _, y in [shape.GetEnvelope() for shape in shapes.values()][:: len(shapes) // 9 + 1]:
        window = ogr.CreateGeometryFromWkt(f"POINT ({x} {y})").Buffer(20, 1)
        layer.SetSpatialFilter(window)
        expected = [fid for fid, shape in shapes.items() if shape.Intersects(window)]
        assert sorted(each.GetFID() for each in layer) == expected


@pytest.mark.parametrize("kind", SHAPES)
@pytest.mark.parametrize("count", [0, 1, 60])
def test_every_table_is_as_gdal_writes_it(tmp_path, kind, count):
    shapes, rows = features(kind, count)
    dataset, layer = empty_layer(tmp_path / "gdal.gpkg", kind)
    for shape, row in zip(shapes, rows):
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(shape)
        for index, value in enumerate(row):
            feature[index] = value
        layer.CreateFeature(feature)
    del layer, dataset
    path = loaded(tmp_path / "ours.gpkg", kind, shapes, rows)
    for statement in (
        f"SELECT * FROM {quote_identifier(TABLE)}",
        "SELECT type, name, sql FROM sqlite_master ORDER BY name",
        "SELECT round(min_x, 5), round(min_y, 5), round(max_x, 5), round(max_y, 5) "
        "FROM gpkg_contents",
        "SELECT table_name, coalesce(feature_count, 0) FROM gpkg_ogr_contents",
        "SELECT * FROM sqlite_sequence",
        "PRAGMA application_id",
        "PRAGMA user_version",
        "PRAGMA integrity_check",
    ):
        assert query(path, statement) == query(tmp_path / "gdal.gpkg", statement)


@pytest.mark.parametrize("count", [1, 51, 52, 801, 3000])
@pytest.mark.parametrize("lot", [400, 1 << 17])
def test_the_index_finds_everything_before_and_after_editing(tmp_path, monkeypatch, count, lot):
    monkeypatch.setattr(rtree, "_BATCH", lot)
    shapes, rows = features(ogr.wkbPolygon, count)
    path = loaded(tmp_path / "a.gpkg", ogr.wkbPolygon, shapes, rows)
    check_index(path)
    dataset = ogr.Open(str(path), 1)
    layer = dataset.GetLayer(0)
    layer.StartTransaction()
    for fid in range(count, 0, -2):
        layer.DeleteFeature(fid)
    for shape in features(ogr.wkbPolygon, 120)[0]:
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(shape)
        layer.CreateFeature(feature)
    layer.CommitTransaction()
    del layer, dataset
    assert query(path, "SELECT feature_count FROM gpkg_ogr_contents") == [(count // 2 + 120,)]
    check_index(path)


def test_where_the_nodes_are_hidden_the_index_is_filled_row_by_row():
    with closing(sqlite3.connect(":memory:")) as connection:
        if not connection.execute("SELECT sqlite_compileoption_used('ENABLE_RTREE')").fetchone()[0]:
            pytest.skip("this SQLite has no R-tree")
        connection.execute("CREATE VIRTUAL TABLE t USING rtree(id, a, b, c, d)")
        refusals = [sqlite3.SQLITE_DENY]
        connection.set_authorizer(
            lambda action, *_: refusals.pop() if action == sqlite3.SQLITE_UPDATE and refusals else 0
        )
        index = rtree.RTree(connection, "t")
        for id_, box in enumerate(([0, 1, 2, 3], [5, 6, 7, 8]), 1):
            index.add(np.array([box], float), [id_])
        index.finish()
        assert not refusals
        assert connection.execute("SELECT * FROM t WHERE a > 4").fetchall() == [(2, 5, 6, 7, 8)]


@pytest.mark.parametrize("wkt", ["POINT (1 2)", "LINESTRING (0 0 0, 1 1 1)", "POLYGON EMPTY"])
def test_other_shapes_are_refused(tmp_path, wkt):
    with pytest.raises(ValueError, match="WKB"):
        loaded(tmp_path / "a.gpkg", ogr.wkbPolygon, [ogr.CreateGeometryFromWkt(wkt)], [(1, 2, "")])
