"""Small GeoPackages and SQLite files, made and read without QGIS."""

import sqlite3
from contextlib import closing

from osgeo import gdal, ogr


def write_layers(path, **layers):
    """A layer of points for each name, whose field ``n`` has the given values."""
    kind = {"gpkg": "GPKG", "sqlite": "SQLite", "shp": "ESRI Shapefile"}[str(path).split(".")[-1]]
    dataset = ogr.GetDriverByName(kind).CreateDataSource(str(path))
    for name, values in layers.items():
        layer = dataset.CreateLayer(name, None, ogr.wkbPoint, ["LAUNDER=NO"] * (kind == "SQLite"))
        layer.CreateField(ogr.FieldDefn("n", ogr.OFTInteger))
        layer.StartTransaction()
        for value in values:
            feature = ogr.Feature(layer.GetLayerDefn())
            feature.SetField(0, value)
            feature.SetGeometry(ogr.CreateGeometryFromWkt(f"POINT({value} 0)"))
            layer.CreateFeature(feature)
        layer.CommitTransaction()
    return str(path)


def read_layers(path, field="n"):
    """Each layer's values of a field, or else of its first, as a mere reader sees them."""
    dataset, found = gdal.OpenEx(str(path), gdal.OF_VECTOR), {}
    for layer in map(dataset.GetLayer, range(dataset.GetLayerCount())):
        index = max(layer.GetLayerDefn().GetFieldIndex(field), 0)
        found[layer.GetName()] = [feature.GetField(index) for feature in layer]
    return found


def query(path, statement):
    with closing(sqlite3.connect(path)) as connection, connection:
        return connection.execute(statement).fetchall()
