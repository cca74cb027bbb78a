"""Output files that appear whole or not at all."""

from __future__ import annotations

import shutil
import tempfile
import uuid
from contextlib import suppress
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsAbstractDatabaseProviderConnection,
    QgsException,
    QgsProviderConnectionException,
    QgsProviderRegistry,
)

from ...core.runtime import UserError, tr

# Left beside a replaced file, these would describe, or even overwrite, the old content.
_STALE_AFTER_NAME = (".aux.xml", ".ovr", ".msk", "-wal", "-shm")
_STALE_AFTER_STEM = {".shp": (".qix", ".sbn", ".sbx", ".prj", ".qpj", ".cpg")}
_FAILURES = QgsProviderConnectionException, QgsException
_PROBE_BYTES = 1 << 16


class StagedFile:
    """Write to ``path``, in a hidden folder beside ``target``; ``commit`` moves it into place."""

    def __init__(self, target: str) -> None:
        self.target = Path(target)
        try:
            if self.target.is_dir():
                raise OSError(tr("it is a folder"))
            if self.target.exists():
                self.target.open("ab").close()
            self.target.parent.mkdir(parents=True, exist_ok=True)
            self._folder = Path(tempfile.mkdtemp(prefix=".geoslic-", dir=self.target.parent))
        except OSError as error:
            raise cannot_write(target, error.strerror or str(error)) from error
        self.path = str(self._folder / self.target.name)

    def check(self) -> None:
        """Some writers drop data in silence when the disk is full; then no file can grow either."""
        try:
            for path in self._folder.iterdir():
                size = path.stat().st_size
                with path.open("ab", buffering=0) as file:
                    file.write(bytes(_PROBE_BYTES))
                    file.write(bytes(1))
                    file.truncate(size)
        except OSError as error:
            raise cannot_write(str(self.target), error.strerror or str(error)) from error

    def commit(self) -> None:
        stale = [Path(f"{self.target}{ending}") for ending in _STALE_AFTER_NAME]
        stale += map(self.target.with_suffix, _STALE_AFTER_STEM.get(self.target.suffix.lower(), ()))
        try:
            for path in stale:
                path.unlink(missing_ok=True)
            for path in self._folder.iterdir():
                path.replace(self.target.with_name(path.name))
        except OSError as error:
            raise cannot_write(str(self.target), error.strerror or str(error)) from error

    def discard(self) -> None:
        shutil.rmtree(self._folder, ignore_errors=True)


class StagedTable:
    """A layer of a GeoPackage, whose other layers stay. An old one of that name waits aside."""

    def __init__(self, path: str, name: str) -> None:
        self._path, self._name = Path(path), name
        self._new_file = not self._path.exists()
        self._old = ""
        try:
            if not self._new_file and self._connect().tableExists("", name):
                found = self._connect().table("", name)
                if found.flags() & QgsAbstractDatabaseProviderConnection.TableFlag.Raster:
                    raise cannot_write(path, tr("a raster in it has that name"))
                aside = f"{name}_before_{uuid.uuid4().hex[:8]}"
                self._connect().renameVectorTable("", name, aside)
                self._old = aside
        except _FAILURES as error:
            raise cannot_write(path, str(error)) from error

    def commit(self) -> None:
        if self._old:
            with suppress(*_FAILURES):
                self._connect().dropVectorTable("", self._old)

    def restore(self) -> None:
        if self._new_file:
            self._path.unlink(missing_ok=True)
            return
        with suppress(*_FAILURES):
            self._connect().dropVectorTable("", self._name)
        if self._old:
            with suppress(*_FAILURES):
                self._connect().renameVectorTable("", self._old, self._name)

    def _connect(self) -> Any:
        metadata = QgsProviderRegistry.instance().providerMetadata("ogr")
        return metadata.createConnection(str(self._path), {})


def cannot_write(name: str, reason: str) -> UserError:
    return UserError(
        tr(
            "Cannot write '{name}': {reason}. Check that the disk has free space, that the folder "
            "can be written to and that no other program has the file open."
        ).format(name=name, reason=reason.strip().rstrip("."))
    )
