"""Replace layers of a GeoPackage or SQLite file in one transaction.

Such a file may hold the user's other layers, so it cannot be replaced as a whole. Each new layer is
first written to a temporary file, and ``Database`` then copies it. Other programs, including QGIS,
may have the file open, so a locked file is retried for a while.
"""

from __future__ import annotations

import errno
import itertools
import os
import shutil
import threading
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple

from osgeo import gdal, ogr

from ..raster.gdal_calls import gdal_errors, quiet_gdal
from ..runtime import Job, UserError, tr
from .failures import cannot_write, in_use, refusal
from .sql import quote_identifier
from .staging import StagedFile

DRIVERS = {".gpkg": "GPKG", ".sqlite": "SQLite", ".sqlite3": "SQLite", ".db": "SQLite"}
MOST_BANDS_IN_A_TABLE = 950  # each has two fields, and GeoPackage's limit is 2000
# How long to wait for a locked file, and how often to retry an unexplained failure to open it. Both
# were chosen empirically.
_LOCK_TIMEOUT = 60
_OPEN_RETRIES = 5
_LOCKED = "database is locked"  # SQLite's error message
_locks: dict[str, threading.Lock] = {}


class Table(NamedTuple):
    """Describes a finished layer: the temporary file that holds only it, and its final name."""

    source: str
    name: str
    geometry_column: str = ""
    key: str = ""  # the column of the feature ids, if not the format's usual one


def check_layer_name(path: str, table: str) -> None:
    """Raise UserError if ``table`` is reserved or otherwise not allowed as a layer name."""
    reserved = table.lower().startswith(("gpkg", "sqlite_", "rtree_"))
    if reserved or "|" in table or table[0] in "`~!@#$%^&*()+-={}|[]\\:\";'<>?,./":
        why = tr("The format does not allow '{table}' as a layer's name. Choose another.")
        raise refusal(path, why.format(table=table))


class Database:
    """Writes the layers of one run to the file ``name``, and leaves its other layers unchanged.

    Add the layers to ``tables``, then call ``prepare`` and ``commit`` inside ``turn``.
    """

    def __init__(self, name: str, spatialite: bool = False) -> None:
        self.name, self.tables = name, list[Table]()
        self._spatialite = spatialite
        self._dataset: Any = None
        self._staged: StagedFile | None = None
        self._own_log = False

    def check(self, table: str) -> None:
        """Raise UserError if the file is not writable, or cannot take a layer of this name."""
        if Path(self.name).is_dir():
            raise refusal(self.name, tr("That is a folder. Choose a file name."))
        if self._exists():
            if not os.access(self.name, os.W_OK):
                raise cannot_write(self.name, PermissionError(13, ""))
            if kind_of_table(self.name, table) not in ("", "layer"):
                why = tr(
                    "That name belongs to a raster in it, or to another table. Choose another."
                )
                raise refusal(self.name, why)
        check_layer_name(self.name, table)

    @contextmanager
    def turn(self, job: Job) -> Iterator[None]:
        """Hold this process's lock for the file, and roll back what is uncommitted at the end.

        The wait for another run has no time limit, but can be cancelled.
        """
        lock = _locks.setdefault(os.path.normcase(os.path.realpath(self.name)), threading.Lock())
        while not lock.acquire(timeout=0.1):
            job.check()
        try:
            yield
        finally:
            try:
                self._close()
                if self._staged is not None:
                    self._staged.discard()
            finally:
                lock.release()

    def prepare(self, job: Job) -> None:
        """Copy the layers in a transaction, or into a new staged file if the file is missing.

        No reader sees them before ``commit``.
        """
        if not self._exists():
            self._staged = StagedFile(self.name)
            with gdal_errors(self._explain):
                driver = gdal.GetDriverByName(DRIVERS.get(Path(self.name).suffix.lower(), "SQLite"))
                options = ["SPATIALITE=YES"] if self._spatialite else []
                self._dataset = driver.Create(self._staged.path, 0, 0, 0, gdal.GDT_Unknown, options)
            self._copy(job)
            self._commit()
            self._staged.finish()
            return
        # The data is written twice: to the write-ahead log, and then to the file.
        needed = 2 * sum(Path(table.source).stat().st_size for table in self.tables)
        if shutil.disk_usage(Path(self.name).parent).free < needed:
            raise cannot_write(self.name, OSError(errno.ENOSPC, tr("not enough free space")))
        deadline, logged = time.monotonic() + _LOCK_TIMEOUT, False
        for attempt in itertools.count():
            opened = False
            try:
                self._open()
                opened = True
                self._copy(job)
                return
            except UserError as error:
                self._close()
                job.check()
                # If the file is locked while it is opened, GDAL may report missing tables.
                transient = not opened and (attempt < _OPEN_RETRIES or _has_journal(self.name))
                transient |= "already exists" in str(error)
                if _LOCKED not in str(error) and not transient:
                    raise
            if time.monotonic() > deadline:
                raise in_use(self.name)
            if not logged:
                job.feedback.info(
                    tr("Waiting for '{name}', which is in use.").format(name=self.name)
                )
                logged = True
            # Random pauses keep two processes from locking each other out repeatedly.
            time.sleep(0.05 + uuid.uuid4().int % 100 / 400)

    def commit(self, job: Job) -> None:
        """Make the prepared layers visible, by moving the new file or by an SQL commit."""
        if self._staged is not None:
            if self._claim(Path(self._staged.path), self._staged.target):
                return
            # Another program has made the file meanwhile.
            self._staged.discard()
            self._staged = None
            self.prepare(job)
        self._commit()
        if self._own_log and not self._end_log():
            job.feedback.warn(
                tr(
                    "Some of '{name}' is still in its -wal file. Keep the two together, and check "
                    "that the disk has free space."
                ).format(name=self.name)
            )
        self._own_log = False
        self._close()

    def _exists(self) -> bool:
        return Path(self.name).is_file() and Path(self.name).stat().st_size > 0

    def _claim(self, new: Path, target: Path) -> bool:
        """Give ``new`` the target's name. Return False if a database has that name by now."""
        try:
            if not target.exists():
                for ending in ("-wal", "-shm", "-journal"):
                    Path(f"{target}{ending}").unlink(missing_ok=True)
            with suppress(OSError):
                os.link(new, target)
                return True
            if self._exists():
                return False
            new.replace(target)
        except OSError as error:
            raise cannot_write(self.name, error) from error
        return True

    def _open(self) -> None:
        """Open the file for update, and switch it temporarily to a write-ahead log (WAL)."""
        with gdal_errors(self._explain), _short_timeout():
            self._dataset = _open(self.name, gdal.OF_UPDATE)
        # A killed transaction leaves a rollback journal, which blocks read-only programs. A
        # write-ahead log does not, and with an exclusive lock it is also safe on network drives.
        if self._try_sql("PRAGMA journal_mode") != "wal":
            self._try_sql("PRAGMA locking_mode=EXCLUSIVE")
            # The switch to WAL writes one page, which would otherwise create a journal file.
            self._try_sql("PRAGMA journal_mode=MEMORY")
            try:
                with gdal_errors(self._explain):
                    self._own_log = _value(self._dataset, "PRAGMA journal_mode=WAL") == "wal"
            finally:
                if not self._own_log:
                    self._try_sql("PRAGMA journal_mode=DELETE")

    def _end_log(self) -> bool:
        """Leave WAL mode, and return whether the log's content has been moved into the file."""
        with suppress(UserError), gdal_errors(str):
            self._dataset.FlushCache()
        ended = self._try_sql("PRAGMA journal_mode=MEMORY") == "memory"
        if ended:
            self._try_sql("PRAGMA journal_mode=DELETE")
        return bool(ended)

    def _copy(self, job: Job) -> None:
        with gdal_errors(self._explain):
            self._dataset.StartTransaction()
        with gdal_errors(self._explain):
            # Takes the lock for writing before anything is changed.
            version = int(_value(self._dataset, "PRAGMA user_version"))
            _value(self._dataset, f"PRAGMA user_version={version}")
        for table in self.tables:
            with gdal_errors(self._explain):
                _delete_layer(self._dataset, table.name)
            with gdal_errors(self._explain):
                complete = _copy_layer(table, self._dataset, job)
            if not complete:
                raise UserError(self._explain(tr("the file is incomplete")))

    def _commit(self) -> None:
        with gdal_errors(self._explain):
            failed = self._dataset.CommitTransaction()
        if failed:
            raise UserError(self._explain(tr("the file is incomplete")))
        if self._staged is not None:
            self._close()

    def _close(self) -> None:
        """Roll back anything uncommitted, and close the file."""
        if self._dataset is not None:
            with quiet_gdal():
                with suppress(RuntimeError):
                    self._dataset.RollbackTransaction()
                if self._own_log:
                    self._end_log()
                # A traceback may keep the file open. The next read lets go of the lock.
                self._try_sql("PRAGMA locking_mode=NORMAL")
                self._try_sql("PRAGMA user_version")
                self._dataset, self._own_log = None, False

    def _try_sql(self, statement: str) -> Any:
        """Return the first value that an SQL statement gives, or None if it fails."""
        with suppress(UserError), gdal_errors(str):
            return _value(self._dataset, statement)
        return None

    def _explain(self, reason: str) -> str:
        return str(cannot_write(self.name, reason, self._staged.path if self._staged else ""))


def kind_of_table(path: str, table: str, retries: int = 1) -> str:
    """Return "layer", "view" or "other", or "" if the table is missing or the file is busy.

    A failure to read the file is retried ``retries`` times, and then raises UserError.
    """
    try:
        with gdal_errors(str), _short_timeout():
            dataset = _open(path, gdal.OF_READONLY)
            kind = _kind(dataset, table)
            if kind != "table":
                return {None: "", "view": "view"}.get(kind, "other")
            listed = _layer_index(dataset, table) is not None
            return "layer" if listed or dataset.GetDriver().ShortName == "SQLite" else "other"
    except UserError as error:
        if "locked" in str(error) or "readonly" in str(error) or _has_journal(path):
            return ""
        if retries:
            return kind_of_table(path, table, retries - 1)
        why = tr("It is no GeoPackage or SQLite file, or it is damaged. Choose another file.")
        raise refusal(path, why) from error


def _has_journal(path: str) -> bool:
    """Return whether the file has a journal or log, which suggests that a program is writing."""
    return any(Path(f"{path}{ending}").exists() for ending in ("-wal", "-journal"))


def _open(path: str, access: int) -> Any:
    # As a raster too, or GDAL would not open a GeoPackage that has nothing else.
    flags = gdal.OF_VECTOR | gdal.OF_RASTER | gdal.OF_VERBOSE_ERROR | access
    return gdal.OpenEx(path, flags, ["GPKG", "SQLite"])


@contextmanager
def _short_timeout() -> Iterator[None]:
    """Shorten SQLite's own wait for a lock, because that wait cannot be cancelled."""
    gdal.SetThreadLocalConfigOption("SQLITE_BUSY_TIMEOUT", "500")
    try:
        yield
    finally:
        gdal.SetThreadLocalConfigOption("SQLITE_BUSY_TIMEOUT", None)


def _value(dataset: Any, statement: str) -> Any:
    """Run an SQL statement, and return the first field of its first row, or None."""
    rows = dataset.ExecuteSQL(statement)
    if rows is None:
        return None
    try:
        row = rows.GetNextFeature()
        return None if row is None else row.GetField(0)
    finally:
        dataset.ReleaseResultSet(rows)


def _layer_index(dataset: Any, name: str) -> int | None:
    # As in SQLite, only ASCII letters are the same in both cases.
    names = [dataset.GetLayer(i).GetName().encode().lower() for i in range(dataset.GetLayerCount())]
    return names.index(name.encode().lower()) if name.encode().lower() in names else None


def _delete_layer(dataset: Any, name: str) -> None:
    if dataset.GetDriver().ShortName == "SQLite":
        dataset.GetLayerByName(name)  # one without geometry is listed only once it is asked for
    if (index := _layer_index(dataset, name)) is None:
        if _kind(dataset, name):
            # Another program has added it since GDAL listed the layers, so open the file again.
            raise RuntimeError(_LOCKED)
        return
    dataset.DeleteLayer(index)
    # SpatiaLite lists a layer in lower case, where GDAL then fails to find it.
    if dataset.GetDriver().ShortName == "SQLite":
        for ending in ("_auth", "_statistics", "_field_infos", "_time", ""):
            listing = f"geometry_columns{ending}"
            if _kind(dataset, listing):
                own = _is_named("f_table_name", name)
                _value(dataset, f"DELETE FROM {listing} WHERE {own}")  # nosec


def _unlisted(dataset: Any, name: str) -> bool:
    """Return whether an SQLite file has a ``geometry_columns`` table that lacks this layer."""
    own = _is_named("f_table_name", name)
    query = f"SELECT 1 FROM geometry_columns WHERE {own}"  # nosec
    return bool(_kind(dataset, "geometry_columns")) and not _value(dataset, query)


def _kind(dataset: Any, name: str) -> Any:
    """Return the type of a schema object, such as "table" or "view", or None if it is missing."""
    own = _is_named("name", name)
    return _value(dataset, f"SELECT type FROM sqlite_master WHERE {own}")  # nosec


def _is_named(column: str, name: str) -> str:
    """Return an SQL condition that compares a column with a table name, ignoring case."""
    return f"lower({column}) = lower({_text(name)})"


def _text(text: str) -> str:
    """Return the text as an SQL string literal."""
    return "'" + text.replace("'", "''") + "'"


def _copy_layer(table: Table, dataset: Any, job: Job) -> bool:
    """Copy a layer feature by feature, and return whether all features were written.

    GDAL's own copy functions would commit before the end.
    """
    geopackage = dataset.GetDriver().ShortName == "GPKG"
    options = [f"FID={table.key or ('fid' if geopackage else 'ogc_fid')}"]
    options += [f"GEOMETRY_NAME={table.geometry_column}"] if table.geometry_column else []
    title = f"SELECT 1 FROM gpkg_contents WHERE identifier = {_text(table.name)}"  # nosec
    if not geopackage:
        options.append("LAUNDER=NO")
    elif _value(dataset, title):
        # Another layer has the name as its title, and titles must differ.
        options.append(f"IDENTIFIER={table.name} ({uuid.uuid4().hex[:4]})")
    source = gdal.OpenEx(table.source, gdal.OF_VECTOR | gdal.OF_VERBOSE_ERROR)
    try:
        old = source.GetLayer(0)
        new = dataset.CreateLayer(table.name, old.GetSpatialRef(), old.GetGeomType(), options)
        for field in old.schema:
            new.CreateField(field)
        copy, field_map, count = ogr.Feature(new.GetLayerDefn()), list(range(len(old.schema))), 0
        for count, feature in enumerate(old, 1):
            if count % 256 == 1:
                job.check()
            copy.SetFromWithMap(feature, False, field_map)
            # QGIS's writer has made an empty geometry of each missing one.
            if (shape := feature.GetGeometryRef()) is not None and shape.IsEmpty():
                copy.SetGeometry(None)
            copy.SetFID(feature.GetFID())
            if new.CreateFeature(copy):
                return False
        new.SyncToDisk()
        if not geopackage and old.GetGeomType() != ogr.wkbNone and _unlisted(dataset, table.name):
            # If the file was locked while it was opened, GDAL missed its list of layers.
            raise RuntimeError(_LOCKED)
        query = f"SELECT count(*) FROM {quote_identifier(table.name)}"  # nosec
        return bool(_value(dataset, query) == count)
    finally:
        # A traceback must not keep either file open.
        old = new = copy = feature = shape = source = dataset = None
