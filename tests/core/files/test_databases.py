import sqlite3
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import numpy as np
import pytest
from headless import ROOT
from images import write_image
from osgeo import gdal
from packs import query, read_layers, write_layers

from geoslic.core.files import databases
from geoslic.core.files.databases import Database, Table
from geoslic.core.files.publishing import publish
from geoslic.core.runtime import Cancelled, Feedback, Job, UserError

OLD = {"Parcels": [1, 2], "roads": [3]}
WRITER = """
import os, sys
sys.path.insert(0, sys.argv[1])
import headless
from geoslic.core.files.databases import Database, Table
from geoslic.core.files.publishing import publish
from geoslic.core.runtime import Job
for name in sys.argv[5:]:
    database = Database(sys.argv[2])
    database.tables.append(Table(sys.argv[3], name))
    if sys.argv[4] == "dies":
        database.commit = lambda _: os.kill(os.getpid(), 9)
    publish([], [database], Job())
"""


@pytest.fixture(params=["gpkg", "sqlite"])
def path(request, tmp_path):
    (tmp_path / "out").mkdir()
    return write_layers(tmp_path / "out" / f"it's 100%.{request.param}", **OLD)


@pytest.fixture
def source(tmp_path):
    return write_layers(tmp_path / "new.gpkg", new=[7, 8, 9])


def save(path, source, *names, job=None):
    database = Database(path)
    database.tables += [Table(source, name) for name in names]
    publish([], [database], job or Job())


def writer(*arguments):
    return subprocess.Popen([sys.executable, "-c", WRITER, ROOT / "tests" / "support", *arguments])


def assert_whole(path, layers):
    assert read_layers(path) == layers
    assert query(path, "PRAGMA integrity_check") == [("ok",)]
    assert query(path, "PRAGMA journal_mode") == [("delete",)]
    assert list(Path(path).parent.iterdir()) == [Path(path)]


@pytest.mark.parametrize("name", ["Parcels", "PARCELS", "it's né; DROP TABLE roads"])
def test_a_layer_is_added_or_replaces_the_one_of_its_name_in_any_case(path, source, name):
    save(path, source, name)
    kept = {key: values for key, values in OLD.items() if key.lower() != name.lower()}
    assert_whole(path, {**kept, name: [7, 8, 9]})


def test_a_new_file_takes_all_its_layers_and_a_geopackage_has_their_index(path, source):
    Path(path).unlink()
    for _ in range(2):
        save(path, source, "a", "b")
        assert_whole(path, {"a": [7, 8, 9], "b": [7, 8, 9]})
        if path.endswith(".gpkg"):
            assert query(path, "SELECT minx FROM rtree_b_geom ORDER BY id") == [(7,), (8,), (9,)]


def test_a_failure_in_the_second_layer_takes_back_the_first(path, source):
    database = Database(path)
    database.tables += [Table(source, "parcels"), Table(__file__, "roads")]
    with pytest.raises(UserError, match="Cannot write"):
        publish([], [database], Job())
    assert_whole(path, OLD)


def test_cancelling_at_any_check_keeps_the_old_layer(path, source):
    class After(Feedback):
        def cancelled(self):
            self.checks -= 1
            return self.checks < 0

    for checks in range(99):
        feedback = After()
        feedback.checks = checks
        try:
            save(path, source, "parcels", job=Job(feedback))
            break
        except Cancelled:
            assert_whole(path, OLD)
    assert checks > 2 and read_layers(path)["parcels"] == [7, 8, 9]


def test_a_kill_in_a_large_transaction_leaves_the_old_layers_readable(path, tmp_path):
    large = write_layers(tmp_path / "large.gpkg", new=[1])
    numbers = "WITH RECURSIVE n(i) AS (SELECT 2 UNION ALL SELECT i + 1 FROM n WHERE i < 200000)"
    dataset = gdal.OpenEx(large, gdal.OF_VECTOR | gdal.OF_UPDATE)
    dataset.ExecuteSQL(f"INSERT INTO new (n) {numbers} SELECT i * 9999 FROM n")
    dataset = None
    assert abs(writer(path, large, "dies", "parcels").wait()) == 9
    assert Path(f"{path}-wal").stat().st_size > 100_000, "it was too small to leave the cache"
    assert read_layers(path) == OLD


@pytest.mark.parametrize("exists", [True, False])
def test_threads_and_processes_write_to_one_file_without_harm(path, source, exists):
    if not exists:
        Path(path).unlink()
    names = [[f"{who}{i}" for i in range(6)] for who in "abcd"]
    others = [writer(path, source, "lives", *own, "shared") for own in names[:2]]
    with ThreadPoolExecutor() as pool:
        list(pool.map(lambda own: [save(path, source, name) for name in own], names[2:]))
    assert [other.wait() for other in others] == [0, 0]
    expected = dict.fromkeys(["shared", *np.ravel(names)], [7, 8, 9])  # noqa: RUF024
    assert read_layers(path) == {**(OLD if exists else {}), **expected}


def test_a_file_that_stays_locked_is_named_as_in_use(path, source, monkeypatch):
    monkeypatch.setattr(databases, "_LOCK_TIMEOUT", 0)
    code = "import sqlite3, sys; c = sqlite3.connect(sys.argv[1]); c.execute('BEGIN IMMEDIATE')"
    command = [sys.executable, "-uc", f"{code}; print(); sys.stdin.read()", path]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as other:
        other.stdout.readline()
        with pytest.raises(UserError, match="in use by QGIS or another program"):
            save(path, source, "parcels")
    assert_whole(path, OLD)


def test_a_file_that_is_open_with_a_log_is_written_and_keeps_its_log(path, source):
    with closing(sqlite3.connect(path)) as reader:
        reader.execute("PRAGMA journal_mode=WAL")
        save(path, source, "parcels")
        assert reader.execute("SELECT n FROM parcels").fetchall() == [(7,), (8,), (9,)]
        assert reader.execute("PRAGMA journal_mode").fetchall() == [("wal",)]


def test_what_cannot_take_the_layer_is_refused_beforehand(tmp_path):
    text, ortho = tmp_path / "text.gpkg", str(tmp_path / "ortho.gpkg")
    text.write_text("no database")
    gdal.Translate(ortho, write_image(tmp_path / "image.tif", np.ones((9, 9), np.uint8)))
    for path, table, message in (
        (text, "a", "no GeoPackage"),
        (ortho, "ORTHO", "a raster in it"),
        (ortho, "gpkg_new", "does not allow"),
    ):
        with pytest.raises(UserError, match=message):
            Database(str(path)).check(table)
    Database(ortho).check("segments")


@pytest.mark.skipif(sys.platform == "win32", reason="needs links")
def test_no_journal_is_ever_made_that_a_kill_could_leave(path, source):
    # Where SQLite wants a journal, it cannot make one.
    journal = Path(f"{path}-journal")
    journal.symlink_to(journal.with_name("no folder") / "journal")
    save(path, source, "parcels")
    journal.unlink(missing_ok=True)
    assert_whole(path, {"parcels": [7, 8, 9], "roads": [3]})


def test_a_layer_that_gdal_failed_to_list_is_written_again(tmp_path, source, monkeypatch):
    """As when another run locks the file just while GDAL looks for its list of layers."""
    path, real = write_layers(tmp_path / "a.sqlite", **OLD), databases._open

    def open_blind(*arguments):
        monkeypatch.setattr(databases, "_open", real)
        ((schema,),) = query(path, "SELECT sql FROM sqlite_master WHERE name = 'geometry_columns'")
        rows = query(path, "SELECT * FROM geometry_columns")
        query(path, "DROP TABLE geometry_columns")
        dataset = real(*arguments)
        query(path, schema)
        for row in rows:
            query(path, f"INSERT INTO geometry_columns VALUES {row}".replace("None", "NULL"))
        return dataset

    monkeypatch.setattr(databases, "_open", open_blind)
    save(path, source, "new")
    assert read_layers(path) == {**OLD, "new": [7, 8, 9]}
