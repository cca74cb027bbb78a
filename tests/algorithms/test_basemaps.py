"""Web maps as images, from a server on loopback."""

import gc

import numpy as np
import pytest
from helpers import Log, column, memory_layer, run
from images import read_image, write_image
from osgeo import gdal
from qgis.core import (
    Qgis,
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsRasterLayer,
    QgsRectangle,
)
from qgis.PyQt.QtCore import QEventLoop
from tileserver import ZOOM, TileServer, pixel_at
from workshop import PICTURE, RGB, SCENE, refusal

from geoslic.algorithms.reading import basemaps
from geoslic.algorithms.reading.rasters import RasterInput
from geoslic.algorithms.reading.tiles import TileReader
from geoslic.core.raster.grid import Grid

WIDE = np.pad(PICTURE, ((0, 312), (0, 1080), (0, 0)), "symmetric")
SIZE = pixel_at(ZOOM)
# On the ground, at the server's latitude.
METRES = 0.3928
# Later versions round each tile outwards, which stretches some by a pixel.
EXACT = Qgis.QGIS_VERSION_INT < 32400


@pytest.fixture
def server():
    server = TileServer(WIDE)
    yield server
    server.stop()


def transform_of(server):
    return server.west, SIZE, 0, server.north, 0, -SIZE


def shows_the_picture(picture):
    reach = 0 if EXACT else 1
    padded, span = np.pad(WIDE, ((reach,), (reach,), (0,)), "edge"), range(2 * reach + 1)
    near = [(padded[y:, x:][:512, :1280] == picture[..., :3]).all(2) for y in span for x in span]
    return np.any(near, axis=0).all()


def labels(image, log=None, **parameters):
    parameters.update(INPUT=image, OUTPUT=None, OUTPUT_LABELS="TEMPORARY_OUTPUT")
    return read_image(run("slic", log, **parameters)["OUTPUT_LABELS"]).squeeze()


def in_background(parameters, feedback):
    context, loop, found = QgsProcessingContext(), QEventLoop(), []
    algorithm = QgsApplication.processingRegistry().algorithmById("geoslic:slic")
    task = QgsProcessingAlgRunnerTask(algorithm, parameters, context, feedback)
    task.executed.connect(lambda _, results: (found.append(results), loop.quit()))
    QgsApplication.taskManager().addTask(task)
    loop.exec()
    return found[0]


@pytest.mark.parametrize("kind", ["xyz", "wmts", "wms"])
def test_blocks_hold_the_servers_pixels(server, kind, job):
    layer = server.layer(kind)
    reader = TileReader(layer.dataProvider(), "web")
    picture = reader.read(Grid(1280, 512, transform_of(server), "EPSG:3857"), job)
    assert shows_the_picture(picture)
    assert (picture[..., 3] == 255).all()
    assert len(server.tiles) == (0 if kind == "wms" else 10)


@pytest.mark.parametrize("kind", ["xyz", "wmts"])
def test_a_background_task_gives_the_segments_of_the_file(server, kind, tmp_path):
    path = write_image(tmp_path / "a.tif", WIDE, transform_of(server), "EPSG:3857", colours=RGB)
    extent, log, layer = server.extent(30, 40, 1100, 400), Log(), server.layer(kind)
    output = str(tmp_path / "labels.tif")
    in_background({"INPUT": layer, "EXTENT": extent, "OUTPUT_LABELS": output}, log)
    found, expected = read_image(output).squeeze(), labels(path, EXTENT=extent)
    assert found.max() == pytest.approx(expected.max(), rel=0.03)
    assert np.array_equal(found, expected) or not EXACT
    assert "1100 × 400 pixels of 0.39" in log.text
    assert not log.warnings
    gc.collect()
    assert not [name for name in gdal.ReadDir("/vsimem") or [] if name.startswith("geoslic-")]


@pytest.mark.parametrize("finer", ["missing", "enlarged", "notice"])
def test_levels_without_real_detail_are_passed_over(server, finer):
    server.finer = finer
    found = labels(server.layer(finest=21), EXTENT=server.extent(0, 0, 300, 200))
    assert found.shape == (200, 300)


def test_a_wms_is_read_at_about_its_real_detail(server):
    log = Log()
    labels(server.layer("wms"), log, EXTENT=server.extent(9, 9, 300, 200))
    assert "pixels of 0.5 m" in log.text
    assert not log.warnings


@pytest.mark.parametrize("kind", ["xyz", "wms"])
def test_the_pixel_size_is_on_the_ground(server, kind):
    found = run("slic", INPUT=server.layer(kind), EXTENT=server.extent(9, 9, 400, 300),
                PIXEL_SIZE=1, OUTPUT_LABELS="TEMPORARY_OUTPUT")  # fmt: skip
    pixels = read_image(found["OUTPUT_LABELS"]).size
    assert column(found["OUTPUT"], "area_m2").sum() == pytest.approx(pixels, rel=0.001)
    assert pixels == pytest.approx(400 * 300 * METRES**2, rel=0.03)


def test_enlarging_is_warned_of(server):
    log = Log()
    labels(server.layer(), log, EXTENT=server.extent(9, 9, 50, 50), PIXEL_SIZE=0.1)
    assert "measure 0.39" in log.warnings[0]


def test_missing_tiles_are_missing_pixels(server):
    server.lost, log = {(1, 0)}, Log()
    missing = labels(server.layer(), log, EXTENT=server.extent()) == 0
    assert missing[:255, 257:511].all()
    assert missing.sum() == pytest.approx(256**2, rel=0 if EXACT else 0.012)
    assert f"{100 * missing.mean():.3g} %" in log.warnings[0]


@pytest.mark.parametrize("kind", ["xyz", "wmts", "wms"])
@pytest.mark.parametrize("size", [None, 1])
def test_a_dead_server_is_an_error(server, kind, size):
    layer = server.layer(kind)
    server.stop()
    extent = server.extent(0, 0, 200, 200)
    assert "sent no picture" in refusal(lambda: labels(layer, EXTENT=extent, PIXEL_SIZE=size))


def test_refusals_come_before_any_download(server):
    assert "'Extent'" in refusal(lambda: labels(server.layer()))
    extent = server.extent(0, 0, 10_000, 10_000)
    message = refusal(lambda: labels(server.layer(), EXTENT=extent, PIXEL_SIZE=0.3))
    assert "64 megapixels" in message
    assert "to 0.5 m or more" in message
    assert not server.tiles


def test_the_default_is_the_finest_level_under_the_cap(server, monkeypatch):
    monkeypatch.setattr(basemaps, "MOST_PIXELS", 200_000)
    assert labels(server.layer(), EXTENT=server.extent()).shape == (256, 640)


def test_a_mask_stands_in_for_the_extent(server):
    x, y = server.west + 10 * SIZE, server.north - 110 * SIZE
    box = QgsRectangle(x, y, x + 200 * SIZE, y + 100 * SIZE).asWktPolygon()
    found = labels(server.layer(), MASK=memory_layer("Polygon", [box], "EPSG:3857"))
    assert found.shape == (100, 200)
    assert found.all()


def test_an_extent_over_the_180th_meridian(job):
    server = TileServer(WIDE, column=2**ZOOM - 2)
    try:
        layer = server.layer()
        reader = TileReader(layer.dataProvider(), "web")
        picture = reader.read(Grid(1280, 512, transform_of(server), "EPSG:3857"), job)
        assert shows_the_picture(picture)
        assert labels(server.layer(), EXTENT=server.extent()).all()
    finally:
        server.stop()


def test_cancelling_ends_the_wait_for_a_silent_server(server):
    layer, log = server.layer(), Log()
    server.answering.clear()
    server.on_request = log.cancel
    parameters = {"INPUT": layer, "EXTENT": server.extent(), "OUTPUT": "TEMPORARY_OUTPUT"}
    assert not in_background(parameters, log)
    assert not server.tiles


@pytest.mark.parametrize("tool", ["eslic", "outlines", "gridslico", "merge", "buildings"])
def test_each_tool_gives_what_it_gives_on_the_file(server, tool, tmp_path):
    place = transform_of(server), "EPSG:3857"
    path = write_image(tmp_path / "a.tif", PICTURE, *place, colours=RGB)
    parameters = {"EXTENT": server.extent(0, 0, 200, 200)}
    if tool == "buildings":
        parameters = {"DSM": write_image(tmp_path / "dsm.tif", SCENE.dsm, *place)}
    elif tool == "merge":
        parameters = {"SEGMENTS": run("slic", INPUT=path)["OUTPUT"], "COUNT": 20}
    found, expected = (
        [
            one.geometry().length()
            for one in run(tool, INPUT=image, **parameters)["OUTPUT"].getFeatures()
        ]
        for image in (server.layer(), path)
    )
    assert expected
    assert sum(found) == pytest.approx(sum(expected), rel=0.1)
    assert found == pytest.approx(expected) or not EXACT


def test_a_web_map_can_be_read_under_another_layer(server, tmp_path, job):
    path = write_image(tmp_path / "dsm.tif", SCENE.dsm, transform_of(server), "EPSG:3857")
    context = QgsProcessingContext()
    image, dsm = RasterInput(server.layer(), context), RasterInput(QgsRasterLayer(path), context)
    image.cover(dsm)
    assert image.open_image(job).grid.matches(dsm.open(job).grid)


def test_a_sweep_reads_a_web_map_under_its_reference(server):
    west, north = server.west + 40 * SIZE, server.north - 40 * SIZE
    box = QgsRectangle(west, north - 120 * SIZE, west + 120 * SIZE, north)
    wkts = [box.asWktPolygon(), box.buffered(-30 * SIZE).asWktPolygon()]
    reference = memory_layer("Polygon", wkts, "EPSG:3857")
    found = run("sweep", INPUT=server.layer(), REFERENCE=reference, SIZES="10", SIZE_UNIT=0)
    assert 100 < found["SEGMENTS"] < 200
