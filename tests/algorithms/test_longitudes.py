"""Layers that count longitudes differently, or lie across the 180th meridian."""

import numpy as np
import pytest
from helpers import Log, column, memory_layer, run
from images import read_image, write_image
from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsGeometry,
    QgsProject,
    QgsRectangle,
)
from workshop import PICTURE, RGB, SCENE, TRANSFORM, footprints, summary

from geoslic.core.raster.aligning import resample
from geoslic.core.raster.crs import spatial_reference, transform_points
from geoslic.core.raster.grid import Grid
from geoslic.core.raster.reading import Raster

DEGREES = "EPSG:4326"
STEP = 4.5e-6  # half a metre
NORTH = 0.01
FORMS = ["-180 to 180", "0 to 360", "EPSG:32660", "EPSG:3857"]


def box(west, south, east, north):
    return QgsRectangle(west, south, east, north).asWktPolygon()


def globe(folder, west):
    """One degree to a pixel."""
    image = np.random.default_rng(0).integers(1, 255, (180, 360, 3), np.uint8)
    return write_image(folder / f"{west}.tif", image, (west, 1, 0, 90, 0, -1), DEGREES)


def segmented(image, **parameters):
    found = run("slic", INPUT=image, OUTPUT=None, OUTPUT_LABELS="TEMPORARY_OUTPUT", **parameters)
    return read_image(found["OUTPUT_LABELS"]).squeeze() > 0


@pytest.mark.parametrize(
    ("west", "left", "right"),
    [(0, -20, 52), (0, -100, -60), (-180, 170, 200), (-180, 250, 300), (0, -180, 180), (20, 0, 30)],
)
@pytest.mark.parametrize("way", ["polygon", "extent", "raster", "mercator"])
def test_a_part_of_the_globe(tmp_path, west, left, right, way):
    expected = np.zeros((180, 360), bool)
    expected[60:100, (np.arange(left, right) - west) % 360] = True
    if way == "polygon":
        limit = {"MASK": memory_layer("Polygon", [box(left, -10, right, 30)], DEGREES)}
    elif way == "mercator":
        _, (south, north) = transform_points([0, 0], [-10, 30], DEGREES, "EPSG:3857")
        shape = box(left * 111319.4908, south, right * 111319.4908, north)
        limit = {"MASK": memory_layer("Polygon", [shape], "EPSG:3857")}
    elif way == "raster":
        ones, place = np.ones((80, 2 * (right - left)), np.uint8), (left, 0.5, 0, 30, 0, -0.5)
        limit = {"MASK_RASTER": write_image(tmp_path / "mask.tif", ones, place, DEGREES)}
    else:
        limit = {"EXTENT": f"{left},{right},-10,30 [{DEGREES}]"}
        columns = np.flatnonzero(expected.any(axis=0))
        expected = expected[60:100, columns[0] : columns[-1] + 1]
    assert np.array_equal(segmented(globe(tmp_path, west), **limit), expected)


@pytest.mark.parametrize("west", [0, -180])
def test_a_polygon_round_the_pole(tmp_path, west):
    square = memory_layer("Polygon", [box(-2e6, -2e6, 2e6, 2e6)], "EPSG:3031")
    centres = np.meshgrid(np.arange(360) + west + 0.5, 89.5 - np.arange(180))
    x, y = transform_points(*centres, DEGREES, "EPSG:3031")
    expected = np.maximum(abs(x), abs(y)) < 2e6
    assert np.array_equal(segmented(globe(tmp_path, west), MASK=square), expected)


@pytest.mark.parametrize(
    ("crs", "place"),
    [
        ("EPSG:32632", TRANSFORM),
        ("EPSG:32660", (7e5, 1e3, 0, 1e6, 0, -1e3)),
        ("EPSG:3031", (-1e6, 1e4, 0, 1e6, 0, -1e4)),
    ],
)
def test_the_whole_world_as_the_mask_of_a_local_image(tmp_path, crs, place):
    image = write_image(tmp_path / "a.tif", PICTURE, place, crs)
    assert segmented(image, MASK=memory_layer("Polygon", [box(-180, -90, 180, 90)], DEGREES)).all()


@pytest.mark.parametrize("west", [0, -180])
@pytest.mark.parametrize(
    ("crs", "place"),
    [
        ("EPSG:32660", (5e5, 5e3, 0, 2e6, 0, -5e3)),
        ("EPSG:32630", (5e5, 5e3, 0, 2e6, 0, -5e3)),
        ("EPSG:3857", (19.7e6, 8e3, 0, 2e6, 0, -8e3)),
        (DEGREES, (-200, 3, 0, 50, 0, -1)),
    ],
)
def test_a_global_raster_is_resampled_over_its_seam(tmp_path, job, west, crs, place):
    longitudes = np.tile((np.arange(360, dtype="f4") + west) % 360, (180, 1))
    path = write_image(tmp_path / "a.tif", longitudes, (west, 1, 0, 90, 0, -1), DEGREES)
    grid = Grid(100, 100, place, spatial_reference(crs).ExportToWkt())
    found = resample(Raster(path), grid, job, method="near").raw.read(0, 100)[:, 0]
    x, _ = transform_points(*grid.to_map(*np.mgrid[0.5:100, 0.5:100][::-1]), crs, DEGREES)
    assert np.abs((found + 0.5 - x + 180) % 360 - 180).max() < 0.52


class Place:
    """The sample scene in degrees, with its western edge at ``west``."""

    def __init__(self, folder, west):
        self.folder, self.west = folder, west
        self.image = self.write("image", PICTURE, colours=RGB)
        self.roofs = footprints()
        for roof in self.roofs:
            for index, vertex in enumerate(list(roof.vertices())):
                x, y = SCENE.grid.to_pixel(vertex.x(), vertex.y())
                roof.moveVertex(west + x * STEP, NORTH - y * STEP, index)

    def write(self, name, values, shift=0, **options):
        place = (self.west + shift, STEP, 0, NORTH, 0, -STEP)
        return write_image(self.folder / f"{name}{shift}.tif", values, place, DEGREES, **options)

    def layer(self, shapes, form, **attributes):
        """Vertex by vertex, as QGIS reprojects: what lies on the seam is torn."""
        moved = [QgsGeometry(shape) for shape in shapes]
        for shape, original in zip(moved, shapes):
            if form and form.startswith("EPSG"):
                ends = map(QgsCoordinateReferenceSystem, (DEGREES, form))
                shape.transform(QgsCoordinateTransform(*ends, QgsProject.instance()))
            elif form:
                least = float(form.split()[0])
                for index, at in enumerate(original.vertices()):
                    shape.moveVertex((at.x() - least) % 360 + least, at.y(), index)
        kind, wkts = moved[0].constGet().geometryType(), [shape.asWkt(12) for shape in moved]
        crs = form if form and form.startswith("EPSG") else DEGREES
        return memory_layer(kind, wkts, crs, **attributes)

    def result(self, tool, name, form):
        layer, own = self.layer(self.roofs, form), self.layer(self.roofs, None)
        if name == "SEEDS":
            layer = self.layer([roof.centroid() for roof in self.roofs], form)
        elif name == "AREA":
            area = box(self.west + 10 * STEP, NORTH - 120 * STEP, self.west + 180 * STEP, NORTH)
            layer = self.layer([QgsGeometry.fromWkt(area)], form)
        others = {
            "sweep": {"INPUT": self.image, "REFERENCE": own, "SIZES": "12", "BUFFER": 0.5},
            "boundaryaccuracy": {"BUFFER": 0.5, "CLIP": 1.5, "CELL_SIZE": 0.25},
            "segmentationaccuracy": {"CELL_SIZE": 0.25},
            "gridslico": {"INPUT": self.image, "SPLIT_DEPTH": 1},
            "snaptooutlines": {"INPUT": own},
        }.get(tool, {"INPUT": self.image})
        if "accuracy" in tool:
            segments = run("slic", INPUT=self.image, SIZE=12)["OUTPUT"]
            others.update(INPUT=segments, REFERENCE=own)
            if name == "INPUT":
                layer = self.layer([one.geometry() for one in segments.getFeatures()], form)
        if tool == "snaptooutlines":
            others["OUTLINES"] = lines = run("outlines", INPUT=self.image, SIZE=10)["OUTPUT"]
            if name == "OUTLINES":
                shapes, rows = (
                    [one.geometry() for one in lines.getFeatures()],
                    column(lines, "strength"),
                )
                fields = "field=strength:double"
                layer = self.layer(shapes, form, fields=fields, rows=rows[:, None].tolist())
        log = Log()
        found = run(tool, log, **{**others, name: layer})
        if tool == "snaptooutlines":
            assert (
                found["OUTPUT"].extent().width()
                < 1.5 * (layer if name == "INPUT" else own).extent().width()
            )
            return [column(found["OUTPUT"], "snapped").mean(), len(log.warnings)]
        return [*summary(found), len(log.warnings)]


@pytest.mark.parametrize(
    ("tool", "name"),
    [
        ("slic", "MASK"),
        ("slic", "SEEDS"),
        ("gridslico", "GRID"),
        ("merge", "SEGMENTS"),
        ("sweep", "REFERENCE"),
        ("sweep", "AREA"),
        ("boundaryaccuracy", "INPUT"),
        ("boundaryaccuracy", "REFERENCE"),
        ("boundaryaccuracy", "AREA"),
        ("segmentationaccuracy", "INPUT"),
        ("segmentationaccuracy", "REFERENCE"),
        ("segmentationaccuracy", "AREA"),
        ("snaptooutlines", "INPUT"),
        ("snaptooutlines", "OUTLINES"),
    ],
)
@pytest.mark.parametrize("west", [180 - 100 * STEP, 181])
def test_the_same_shapes_however_they_count(tmp_path, tool, name, west):
    place = Place(tmp_path, west)
    expected = place.result(tool, name, None)
    # Other coordinates give other cells to count in, and snap otherwise on near ties.
    margin = 0.1 if tool == "snaptooutlines" or "accuracy" in tool else 0.03
    for form in FORMS:
        assert place.result(tool, name, form) == pytest.approx(expected, rel=margin), form


@pytest.mark.parametrize("tool", ["slic", "buildings", "filldsm"])
@pytest.mark.parametrize("west", [180 - 100 * STEP, 200])
def test_heights_a_turn_away(tmp_path, tool, west):
    place = Place(tmp_path, west)
    found, expected = (
        summary(run(tool, INPUT=place.image, DSM=place.write("dsm", SCENE.dsm[:150], shift)))
        for shift in (-360, 0)
    )
    assert found == pytest.approx(expected, rel=0.01)


def test_projected_heights_under_an_image_over_the_180th_meridian(tmp_path):
    counts = []
    for west, zone in ((180 - 100 * STEP, "EPSG:32660"), (174 - 100 * STEP, "EPSG:32659")):
        place, path = Place(tmp_path, west), str(tmp_path / f"{west}.tif")
        gdal.Warp(path, place.write("dsm", SCENE.dsm[:150]), dstSRS=zone, dstNodata=np.nan)
        counts.append(summary(run("buildings", INPUT=place.image, DSM=path)))
    assert counts[0] == pytest.approx(counts[1], rel=0.01)
