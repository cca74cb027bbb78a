"""Web maps whose servers are busy, deny access or fail."""

import re
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from email.utils import formatdate

import numpy as np
import pytest
from helpers import Log, run
from qgis.core import Qgis, QgsMapRendererParallelJob, QgsMapSettings, QgsRasterLayer, QgsRectangle
from qgis.PyQt.QtCore import QCoreApplication, QSize
from tileserver import ZOOM, TileServer, pixel_at
from workshop import PICTURE, refusal

from geoslic.algorithms.reading import backoff, observing
from geoslic.algorithms.reading.replies import parse_retry_after
from geoslic.algorithms.reading.tiles import TileReader
from geoslic.core.raster.grid import Grid
from geoslic.core.runtime import Cancelled, Feedback, Job, UserError

COLUMNS, ROWS = 16, 4  # of tiles, in four blocks
IMAGE = np.pad(PICTURE, ((0, 256 * ROWS - 200), (0, 256 * COLUMNS - 200), (0, 0)), "symmetric")
BLOCK = 16  # the tiles that QGIS asks for at once
LATER_QGIS = Qgis.QGIS_VERSION_INT >= 32400
each_kind = pytest.mark.parametrize("kind", ["xyz", "wmts", "wms", "untiled wms"])


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setattr(backoff, "DELAYS", (0.02, 0.04, 0.08))
    server = TileServer(IMAGE)
    yield server
    server.stop()


class Notes(Feedback):
    def __init__(self):
        self.lines, self.warnings, self.cancel_on_wait = [], [], False

    def cancelled(self):
        return self.cancel_on_wait and bool(self.lines)

    def info(self, text):
        self.lines.append(text)

    def warn(self, text):
        self.warnings.append(text)


def reader_of(server, kind="xyz"):
    layer = server.layer(kind)
    return TileReader(layer.dataProvider(), "web")


def read(server, reader, notes=None, margin=0):
    size = pixel_at(ZOOM)
    transform = server.west, size, 0, server.north, 0, -size
    grid = Grid(256 * COLUMNS, 256 * ROWS + margin, transform, "EPSG:3857")
    return reader.read(grid, Job(notes))


def in_thread(work, events=True):
    """Run as a background task or a map tool does, with or without the main event loop."""
    with ThreadPoolExecutor(1) as pool:
        future = pool.submit(work)
        while events and not future.done():
            QCoreApplication.processEvents()
            time.sleep(0.002)
        return future.result()


def assert_undisturbed(picture, kind):
    """Compare with the download from a server that refuses nothing."""
    other = TileServer(IMAGE)
    differs = (picture != read(other, reader_of(other, kind))).any(axis=2)
    other.stop()
    # In later versions of QGIS tiles overlap by a pixel, and the one that arrives last is on top.
    assert picture[..., 3].all()
    assert np.isin(np.argwhere(differs) % 256, (255, 0) if LATER_QGIS else ()).any(axis=1).all()


def answer(status, first=2, last=10**6, headers=(), body=b""):
    return lambda number: (status, headers, body) if first <= number <= last else None


def after_first_refusal(server):
    return len(server.requests) - 1 - [refused for _, refused in server.requests].index(True)


@each_kind
@pytest.mark.parametrize("status", [429, 503])
def test_a_passing_refusal_loses_nothing(server, kind, status):
    server.refuse, notes = answer(status, last=3), Notes()
    assert_undisturbed(read(server, reader_of(server, kind), notes), kind)
    assert f"HTTP {status}" in notes.lines[0] and not notes.warnings


@each_kind
def test_refusals_are_noticed_in_another_thread(server, kind):
    server.refuse, reader = answer(429, last=3), reader_of(server, kind)
    assert in_thread(lambda: read(server, reader))[..., 3].all()
    other = TileServer(IMAGE)
    other.refuse, reader = answer(403), reader_of(other, kind)
    with pytest.raises(UserError, match="HTTP 403"):
        in_thread(lambda: read(other, reader))
    other.stop()


def test_a_blocked_main_thread_does_not_block_the_download(server, monkeypatch):
    monkeypatch.setattr(observing, "_MAIN_THREAD_TIMEOUT", 0.1)
    reader = reader_of(server)
    assert in_thread(lambda: read(server, reader), events=False)[..., 3].all()


@pytest.mark.parametrize("threaded", [False, True])
def test_refusals_to_another_layer_on_the_canvas_are_ignored(server, threaded):
    other = TileServer(IMAGE)
    other.refuse, layer, settings = answer(403, 0), other.layer(), QgsMapSettings()
    settings.setLayers([layer])
    settings.setOutputSize(QSize(512, 512))
    settings.setExtent(QgsRectangle(other.west, other.north - 300, other.west + 300, other.north))
    # It is answered only once the download has begun.
    other.answering.clear()
    server.refuse = lambda _: other.answering.set()
    drawing, reader = QgsMapRendererParallelJob(settings), reader_of(server)
    drawing.start()
    picture = in_thread(lambda: read(server, reader)) if threaded else read(server, reader)
    drawing.waitForFinished()
    other.stop()
    assert picture[..., 3].all() and other.requests


@pytest.mark.parametrize("kind", ["wms", "wmts"])
def test_refusals_to_another_layer_of_the_same_server_are_ignored(server, kind):
    layer, settings = server.layer("untiled wms", name="private"), QgsMapSettings()
    settings.setLayers([layer])
    settings.setOutputSize(QSize(512, 512))
    settings.setExtent(QgsRectangle(server.west, server.north - 9, server.west + 9, server.north))
    drawing, reader, asked = QgsMapRendererParallelJob(settings), reader_of(server, kind), []
    downloading = threading.Event()

    def hold_the_first_request():
        asked.append(True)
        downloading.wait() if len(asked) == 1 else downloading.set()

    server.on_request = hold_the_first_request
    drawing.start()
    while not asked:
        QCoreApplication.processEvents()
    picture = read(server, reader)
    drawing.waitForFinished()
    assert picture[..., 3].all()


@pytest.mark.parametrize("kind", ["xyz", "wmts"])
@pytest.mark.parametrize("size", [None, 0.3928])
def test_403_for_missing_tiles_is_a_gap(kind, size):
    """The first blocks lie outside the coverage, and the XYZ layer claims a level too many."""
    server, log = TileServer(IMAGE[:256, :256]), Log()
    server.gap_status = 403
    layer, extent = server.layer(kind, ZOOM + 1), server.extent(-768, 0, 1024, 256)
    try:
        run("slic", log, INPUT=layer, EXTENT=extent, PIXEL_SIZE=size)
    finally:
        server.stop()
    assert "1024 × 256 pixels" in log.text
    assert re.search(r"7[45](\.\d)? % .*HTTP 403", log.warnings[-1])


@pytest.mark.parametrize("kind", ["wmts", "wms"])
def test_a_refusal_by_the_server_that_the_capabilities_name_is_noticed(server, kind):
    other = TileServer(IMAGE)
    other.refuse, server.picture_url = answer(403, 0), f"{other.url}/map"
    with pytest.raises(UserError, match="HTTP 403"):
        read(server, reader_of(server, kind))
    other.stop()


def test_a_refusal_after_a_redirect_is_noticed(server):
    other = TileServer(IMAGE)
    other.refuse = answer(403, 0)
    server.refuse = lambda number: (302, {"Location": f"{other.url}/{number}.png"}, b"")
    with pytest.raises(UserError, match="HTTP 403"):
        read(server, reader_of(server))
    other.stop()


@pytest.mark.parametrize("form", ["seconds", "date"])
def test_no_request_is_sent_before_retry_after(server, form):
    def refuse(number):
        value = "1" if form == "seconds" else formatdate(time.time() + 2, usegmt=True)
        return (429, {"Retry-After": value}, b"") if number == 2 else None

    server.refuse = refuse
    assert read(server, reader_of(server, "untiled wms"))[..., 3].all()
    assert server.requests[3][0] - server.requests[2][0] >= 1


def test_a_rate_limit_is_outlasted(server):
    """More refusals in all than are allowed in a row."""
    server.refuse = lambda number: (429, {}, b"") if number % 8 == 7 else None
    assert_undisturbed(read(server, reader_of(server)), "xyz")
    assert sum(refused for _, refused in server.requests) > len(backoff.DELAYS) + 1
    # A refusal cancels the requests under way, whose number varies. It repeats no whole block.
    assert len(server.tiles) <= 2 * COLUMNS * ROWS


@each_kind
@pytest.mark.parametrize("status", [401, 403, 429, 503])
@pytest.mark.parametrize("size", [None, 0.3928])
def test_a_lasting_refusal_ends_the_run_and_is_named(server, kind, status, size, tmp_path):
    layer, output = server.layer(kind), tmp_path / "a.gpkg"
    server.refuse = answer(status, 0 if size is None else 2)
    message = refusal(
        lambda: run(
            "slic", INPUT=layer, EXTENT=server.extent(), PIXEL_SIZE=size, OUTPUT=str(output)
        )
    )
    assert f"HTTP {status}" in message and not output.exists()
    retries = len(backoff.DELAYS) * (status > 403)
    # QGIS itself repeats a failed tile request up to three times, until it is cancelled.
    tries = 4 if LATER_QGIS else 2
    limits = {"untiled wms": retries, "wms": tries * 9 * (retries + 2)}
    if status == 403 and kind not in limits:
        # Each tile is tried four times: those of one block, or of the samples of the levels.
        limits[kind] = 4 * BLOCK + 1 if size else 4 * 100
    assert after_first_refusal(server) <= limits.get(kind, tries * (BLOCK + retries))


def test_403_for_every_tile_ends_a_large_download_early(server):
    server.refuse, extent = answer(403, 0), server.extent(0, 0, 7680, 7680)
    message = refusal(lambda: run("slic", INPUT=server.layer(), EXTENT=extent, PIXEL_SIZE=0.3928))
    assert "HTTP 403" in message
    assert len(server.requests) < 30 * 30  # the tiles of the extent; QGIS tries each four times


def test_a_very_long_wait_is_refused_and_remembered(server):
    server.refuse, reader = (
        answer(429, 0, 0, {"Retry-After": "3600"}),
        reader_of(server, "untiled wms"),
    )
    for _ in range(2):  # as the map tools do, for each view
        with pytest.raises(UserError, match=r"HTTP 429.* 3[56]\d\d s"):
            read(server, reader)
    assert len(server.requests) == 1


def test_the_total_wait_is_bounded(server, monkeypatch):
    monkeypatch.setattr(backoff, "DELAYS", (0.2,))
    monkeypatch.setattr(backoff, "LONGEST_TOTAL_WAIT", 0.3)
    server.refuse = lambda number: (503, {}, b"") if number % 2 else None
    with pytest.raises(UserError, match="keeps refusing"):
        read(server, reader_of(server, "untiled wms"))


def test_a_wait_can_be_cancelled(server):
    server.refuse, notes = answer(429, 0, 0, {"Retry-After": "100"}), Notes()
    notes.cancel_on_wait = True
    with pytest.raises(Cancelled):
        read(server, reader_of(server, "untiled wms"), notes)
    assert len(server.requests) == 1


@each_kind
@pytest.mark.parametrize(("status", "named"), [(500, "500"), (400, "400"), (200, "not a picture")])
def test_other_failures_over_much_of_the_area_are_an_error(server, kind, status, named):
    server.refuse = answer(status, body=b"<html>Please log in</html>")
    with pytest.raises(UserError, match=named):
        read(server, reader_of(server, kind))


def test_one_failed_request_is_a_warning(server):
    server.lost, server.gap_status, notes = {(1, 1)}, 500, Notes()
    assert 0.98 < (read(server, reader_of(server), notes)[..., 3] > 0).mean() < 1
    assert "HTTP 500" in notes.warnings[0]


@pytest.mark.parametrize("kind", ["xyz", "wmts"])
@pytest.mark.parametrize("status", [404, 204, 400])
def test_gaps_in_the_coverage_are_no_failures(server, kind, status):
    server.gap_status, notes = status, Notes()
    picture = read(server, reader_of(server, kind), notes, margin=1024)
    assert picture[:1023, :, 3].all() and not picture[1025:, :, 3].any()
    assert not notes.lines + notes.warnings


def test_a_level_on_which_the_server_fails_is_passed_over_with_a_warning(server):
    server.gap_status, log = 500, Log()
    run("slic", log, INPUT=server.layer(finest=19), EXTENT=server.extent(9, 9, 300, 200))
    assert "300 × 200 pixels" in log.text and "HTTP 500" in log.warnings[0]


@pytest.mark.parametrize("status", [401, 429, 500, None])
def test_no_key_of_a_web_map_is_shown(server, status):
    url = server.url.replace("//", "//ann:S3CRET1@") + "/S3CRET2/{z}/{x}/{y}.png%3Fk%3DS3CRET3"
    source, log = f"type=xyz&zmax={ZOOM}&password=S3CRET4&username=ann&url={url}", Log()
    layer = QgsRasterLayer(source, "{y}.png%3Fk%3DS3CRET3", "wms")
    server.refuse = answer(status, 0, body=b"S3CRET3")
    if status is None:
        server.stop()
    extent = server.extent(0, 0, 200, 200)
    message = refusal(lambda: run("slic", log, INPUT=layer, EXTENT=extent, PIXEL_SIZE=1))
    assert str(status or "refused") in message
    assert "S3CRET" not in message + log.text


@pytest.mark.parametrize(
    ("value", "seconds"),
    [
        ("120", 120),
        ("Sun, 06 Nov 1994 08:50:07 GMT", 30),
        ("Sunday, 06-Nov-94 08:50:07 GMT", 30),
        ("Sun Nov  6 08:50:07 1994", 30),
        ("Sun, 06 Nov 1994 08:00:00 GMT", 0),
        *[(value, 0) for value in ("", "-5", "soon", "nan")],
    ],
)
def test_retry_after_has_the_forms_of_rfc_9110(value, seconds):
    assert parse_retry_after(value, "Sun, 06 Nov 1994 08:49:37 GMT") == seconds
