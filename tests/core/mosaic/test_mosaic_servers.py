"""Sources on an object store that fails, for a moment or for good."""

import gc
import itertools
import json
import random
import threading
import traceback
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import numpy as np
import pytest
from images import read_image, write_image
from mosaics import RGB, landscape, write_pieces
from objectstore import HANG_UP, ObjectStore
from osgeo import gdal

from geoslic.core.mosaic import retrying, running, sampling
from geoslic.core.mosaic.coverage import Coverage
from geoslic.core.mosaic.options import open_source
from geoslic.core.mosaic.tiling import Tiling
from geoslic.core.raster.grid import Window
from geoslic.core.runtime import Job, UserError
from geoslic.mosaic import Incomplete, superpixels

IMAGE = landscape(240, 240)
WHOLE = Window(0, 0, 240, 240)
OPTIONS = {"size": 6, "tile": 80, "progress": False, "polygons": False}
QUERY = "?sv=2024&sig=FirstSecret/SecondSecret%3D"


@pytest.fixture(autouse=True)
def short_pauses(monkeypatch):
    monkeypatch.setattr(retrying, "_FIRST_PAUSE", 0.002)
    monkeypatch.setitem(retrying._GDAL_RETRIES, "GDAL_HTTP_RETRY_DELAY", "0.0001")


@pytest.fixture(params=[False, True], ids=["return codes", "exceptions"])
def either_error_mode(request):
    before = gdal.GetUseExceptions()
    (gdal.UseExceptions if request.param else gdal.DontUseExceptions)()
    yield
    (gdal.UseExceptions if before else gdal.DontUseExceptions)()


@pytest.fixture
def no_patience(monkeypatch):
    monkeypatch.setattr(retrying, "_RETRY_SECONDS", 0.05)


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("files")
    pieces = str(write_pieces(folder, IMAGE, 80, nodata=0, colours=RGB))
    tiled = ["TILED=YES", "BLOCKXSIZE=64", "BLOCKYSIZE=64", "INTERLEAVE=BAND"]
    gdal.Translate(str(folder / "whole.tif"), pieces, creationOptions=tiled)
    masked = gdal.Open(write_image(folder / "masked.tif", IMAGE, colours=RGB), gdal.GA_Update)
    gdal.SetConfigOption("GDAL_TIFF_INTERNAL_MASK", "NO")
    masked.CreateMaskBand(gdal.GMF_PER_DATASET)
    gdal.SetConfigOption("GDAL_TIFF_INTERNAL_MASK", None)
    masked.GetRasterBand(1).GetMaskBand().WriteArray(255 * np.tri(240, dtype=np.uint8))
    masked = None
    return folder


@pytest.fixture(scope="module")
def expected(files, tmp_path_factory):
    pytest.importorskip("dask")
    result = superpixels(files / "whole.tif", tmp_path_factory.mktemp("local"), **OPTIONS)
    return read_image(result.labels)


@pytest.fixture
def store(files):
    with ObjectStore(files) as store:
        yield store


@pytest.fixture
def source(store, tmp_path):
    """Return a function that gives the name of a source of some kind on the store."""
    # No credentials are looked for, and the only endpoint is this test's server.
    s3 = {
        "AWS_NO_SIGN_REQUEST": "YES",
        "CPL_AWS_AUTODETECT_EC2": "NO",
        "AWS_EC2_METADATA_DISABLED": "YES",
        "AWS_S3_ENDPOINT": f"127.0.0.1:{store.server_port}",
        "AWS_HTTPS": "NO",
        "AWS_VIRTUAL_HOSTING": "FALSE",
    }

    def source(kind, query=""):
        prefix = f"/vsicurl/{store.url}/"
        if kind == "local vrt":
            text = (store.folder / "mosaic.vrt").read_text()
            text = text.replace('relativeToVRT="1">', f'relativeToVRT="0">{prefix}')
            text = text.replace(".tif<", f".tif{query.replace('&', '&amp;')}<")
            (tmp_path / "local.vrt").write_text(text)
            return tmp_path / "local.vrt"
        if kind == "s3":
            return f"/vsis3/{store.bucket}/whole.tif"
        return prefix + {"tiff": "whole.tif", "remote vrt": "mosaic.vrt"}.get(kind, kind) + query

    for key, value in s3.items():
        gdal.SetConfigOption(key, value)
    yield source
    for key in s3:
        gdal.SetConfigOption(key, None)


def at_first(times, status, affected=lambda request: True):
    """Fail each different request so many times."""
    counts = Counter()

    def failure(request):
        counts[request] += 1
        return status if affected(request) and counts[request] <= times else None

    return failure


def after_planning(store, failure):
    def progress(done, total):
        if not done:
            store.failure = failure
            gdal.VSICurlClearCache()

    return {**OPTIONS, "progress": progress}


def opened(path):
    return open_source(path, None, None, False, Job(threads=1))[0]


@pytest.mark.parametrize(
    ("kind", "status"), [("tiff", 503), ("s3", 500), ("local vrt", 429), ("remote vrt", 503)]
)
def test_random_failures_change_nothing(store, source, expected, tmp_path, kind, status):
    chance = random.Random(0)
    store.failure = lambda request: status if chance.random() < 0.4 else None
    # So that the tiles too fetch their pixels.
    options = {**OPTIONS, "progress": lambda *_: gdal.VSICurlClearCache()}
    found = superpixels(source(kind), tmp_path / "out", **options)
    np.testing.assert_array_equal(read_image(found.labels), expected)
    assert len(store.failed) > 10
    assert json.loads((tmp_path / "out" / "mosaic.json").read_text())["warnings"] == []


@pytest.mark.parametrize("status", [503, HANG_UP])
@pytest.mark.parametrize("kind", ["tiff", "s3", "local vrt", "remote vrt"])
@pytest.mark.parametrize("method", ["HEAD", "GET", "pixels"])
@pytest.mark.usefixtures("either_error_mode")
def test_an_outage_longer_than_gdals_retries_is_waited_for(store, source, kind, method, status):
    count = itertools.count()

    def failure(request):
        affected = request.start > 0 if method == "pixels" else request.method == method
        return status if affected and next(count) < (12 if status == 503 else 4) else None

    store.failure = failure
    pixels = opened(source(kind)).load(WHOLE, Job(threads=1))[0]
    np.testing.assert_array_equal(pixels.raw.read().transpose(0, 2, 1), IMAGE)
    assert store.failed or (kind, method) == ("s3", "HEAD")


def test_the_pauses_grow_until_the_time_is_up(store, source, monkeypatch):
    pauses = []
    clock = type("Clock", (), {"sleep": pauses.append, "monotonic": lambda: 1 + sum(pauses)})
    monkeypatch.setattr(retrying, "time", clock)
    monkeypatch.setattr(retrying, "_FIRST_PAUSE", 0.5)
    store.failure = lambda request: 429
    with pytest.raises(ConnectionError, match="HTTP 429 Too Many Requests"):
        opened(source("tiff"))
    assert pauses[:5] == sorted(pauses[:5]) and pauses[4] >= 4 and 30 <= sum(pauses) <= 38
    assert gdal.GetConfigOption("GDAL_HTTP_MAX_RETRY") is None


@pytest.mark.parametrize("status", [503, HANG_UP])
@pytest.mark.parametrize("method", ["HEAD", "GET"])
@pytest.mark.usefixtures("either_error_mode")
def test_a_mask_file_is_not_lost_to_a_failure(store, source, method, status):
    store.failure = at_first(6, status, lambda request: request[:2] == (method, "masked.tif.msk"))
    valid = opened(source("masked.tif")).open().read([1], WHOLE)[1]
    assert store.failed
    np.testing.assert_array_equal(valid, np.tri(240, dtype=bool))


def test_a_mask_file_is_not_lost_to_a_failure_in_another_thread(store, source):
    path, failed, read = source("masked.tif"), threading.Event(), threading.Event()
    store.failure = at_first(5, 503, lambda request: request[:2] == ("HEAD", "masked.tif.msk"))

    def mask_flags(then):
        dataset = gdal.Open(path)
        flags = dataset.GetRasterBand(1).GetMaskFlags()
        then()
        return flags

    def keep_the_failure_cached():
        failed.set()
        read.wait(30)

    with ThreadPoolExecutor(1) as pool:
        first = pool.submit(retrying.retrying, lambda: mask_flags(keep_the_failure_cached), "")
        failed.wait(30)
        second = retrying.retrying(lambda: mask_flags(read.set), "")
    assert first.result() == second == gdal.GMF_PER_DATASET


@pytest.mark.usefixtures("either_error_mode")
def test_blocks_whose_offsets_fail_are_not_taken_for_empty(store, source):
    options = ["SPARSE_OK=YES", "TILED=YES", "BLOCKXSIZE=16", "BLOCKYSIZE=16"]
    path = str(store.folder / "sparse.tif")
    dataset = gdal.GetDriverByName("GTiff").Create(path, 4000, 4000, options=options)
    dataset.GetRasterBand(1).WriteArray(IMAGE[..., 0], 3000, 3000)
    dataset = None
    remote = opened(source("sparse.tif"))
    coverage = Coverage(remote, remote.open(), None)
    store.requests.clear()
    # Until the header is fetched again, which happens only after GDAL's cache has been cleared.
    store.failure = lambda _: None if any(not each.start for each in store.requests) else 503
    assert coverage.covered_tiles(Tiling(4000, 4000, 2000)).tolist() == [False, False, False, True]
    assert store.failed


@pytest.mark.parametrize("kind", ["tiff", "s3", "local vrt"])
@pytest.mark.parametrize("only_pixels", [False, True])
@pytest.mark.usefixtures("either_error_mode")
def test_a_refusal_is_named_and_not_waited_for(store, source, kind, only_pixels):
    store.failure = lambda request: 403 if request.start or not only_pixels else None
    with pytest.raises(UserError, match="HTTP 403 Forbidden") as caught:
        opened(source(kind)).load(WHOLE, Job(threads=1))
    assert "damaged" not in str(caught.value) and len(store.failed) <= 12


def test_a_failed_read_leaves_no_dataset_to_the_garbage_collector(store, source, monkeypatch):
    monkeypatch.setattr(sampling, "_MAX_FAILURES", 3)

    def datasets():
        return sum(type(each) is gdal.Dataset for each in gc.get_objects())

    remote, store.failure = opened(source("local vrt")), lambda request: 403
    gc.disable()
    try:
        before = datasets()
        with suppress(UserError):
            remote.load(WHOLE, Job(threads=1))
        with suppress(UserError):
            sampling.sample_patches(remote, np.array([0]), 80)
        assert store.failed and datasets() == before
    finally:
        gc.enable()


def test_the_search_for_patches_ends_if_all_are_refused(store, source, monkeypatch):
    monkeypatch.setattr(sampling, "_MAX_FAILURES", 3)
    remote, store.failure = opened(source("local vrt")), lambda request: 403
    with pytest.raises(UserError, match="HTTP 403"):
        sampling.sample_patches(remote, np.array([0]), 6)
    assert len(store.failed) <= 40


def test_a_failure_that_gdal_has_cached_before_the_call_is_forgotten(store, source):
    store.failure = lambda request: 404
    assert gdal.VSIStatL(source("tiff")) is None
    store.failure = lambda request: None
    assert opened(source("tiff")).bands == [1, 2, 3]


def test_no_estimate_is_made_without_an_unavailable_file(
    store, source, expected, tmp_path, no_patience
):
    store.failure = lambda request: 503 if request.name == "1_1.tif" else None
    with pytest.raises(ConnectionError, match=r"HTTP 503 Service Unavailable for .*1_1\.tif"):
        superpixels(source("local vrt"), tmp_path / "out", **OPTIONS)
    store.failure = lambda request: None
    found = superpixels(source("local vrt"), tmp_path / "out", **OPTIONS)
    np.testing.assert_array_equal(read_image(found.labels), expected)


@pytest.mark.parametrize("status", [503, 403])
@pytest.mark.parametrize("kind", ["tiff", "local vrt"])
def test_a_lasting_failure_names_the_status_but_no_secret(
    store, source, expected, tmp_path, no_patience, monkeypatch, capfd, kind, status
):
    monkeypatch.setattr("geoslic.core.mosaic.source._MANY_SOURCES", 1)
    path, out, stored = source(kind, QUERY), tmp_path / "out", []

    def failure(request):
        stored.extend(file.read_bytes() for file in out.glob("state/unfinished/*/*.vrt"))
        return status if request.name in ("whole.tif", "0_0.tif") else None

    with pytest.raises(Incomplete, match=f"HTTP {status} ") as caught:
        superpixels(path, out, **after_planning(store, failure))
    if kind == "local vrt":
        assert "r0_c0" in caught.value.failed and "r2_c2" not in caught.value.failed
    store.failure = lambda request: None
    found = superpixels(path, out, **{**OPTIONS, "progress": True})
    np.testing.assert_array_equal(read_image(found.labels), expected)
    told = traceback.format_exception(caught.type, caught.value, caught.tb)
    told += [*caught.value.failed.values(), *capfd.readouterr(), repr(opened(path))]
    assert not [text for text in told if "Secret" in text or "damaged" in text]
    stored += [file.read_bytes() for file in out.rglob("*.*")]
    assert not [content for content in stored if b"Secret" in content]


def test_a_secret_that_an_earlier_release_has_stored_is_removed(source, expected, tmp_path):
    path, plan = source("tiff", QUERY), tmp_path / "out" / "mosaic.json"
    superpixels(path, plan.parent, **OPTIONS)
    old = {"source": path, "warnings": [f"In '{path.rpartition('/')[2]}', a band is empty."]}
    plan.write_text(json.dumps({**json.loads(plan.read_text()), **old}))
    with pytest.warns(UserWarning, match=r"In '\*\*\*', a band is empty"):
        found = superpixels(source("tiff", "?sig=renewed"), plan.parent, **OPTIONS)
    np.testing.assert_array_equal(read_image(found.labels), expected)
    assert "Secret" not in plan.read_text()


def test_a_run_stops_when_the_server_is_down(
    store, source, expected, tmp_path, no_patience, monkeypatch
):
    monkeypatch.setattr(running, "_MAX_UNAVAILABLE", 3)
    with pytest.raises(ConnectionError, match=r"HTTP 500 .* 3 tiles in a row"):
        superpixels(source("tiff"), tmp_path / "out", **after_planning(store, lambda _: 500))


def test_a_file_that_was_given_up_on_is_not_waited_for_again(store, source, no_patience):
    first, second = opened(source("tiff")), opened(source("tiff"))
    store.failure, counts = (lambda request: 503 if request.start else None), []
    for each in (first, first):
        store.failed.clear()
        with pytest.raises(ConnectionError):
            each.load(WHOLE, Job(threads=1))
        counts.append(len(store.failed))
    assert counts[0] >= 2 * counts[1] > 0
    store.failed.clear()
    with pytest.raises(ConnectionError):
        second.load(WHOLE, Job(threads=1))
    assert len(store.failed) >= 2 * counts[1]
