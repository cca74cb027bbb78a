"""The files of a mosaic. Each appears whole or not at all, and a tile's record comes last."""

from __future__ import annotations

import json
import os
import secrets
import sqlite3
import zipfile
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..files.staging import replace_with_retries

LAYER = "superpixels"
_RETRY_PAUSES = (0.1,) * 20  # seconds: on Windows, a reader too may hold a file for a moment


class TileRecord(NamedTuple):
    """What a finished tile says of itself."""

    token: str  # the plan's
    total: int  # superpixels
    digest: str  # of all that later neighbours use, and of the superpixels
    seen: dict[str, str]  # the digests of the earlier neighbours that it has respected
    window: list[int]  # that was read
    checksum: int  # of the pixels in there
    provisional: bool  # made beside something unreadable, and to be made again
    label_bytes: int  # the size of its raster; 0 if it has no valid pixel
    warnings: list[str]


class Folder(NamedTuple):
    root: Path
    call: str = ""  # identifies the call that has locked it

    @property
    def plan(self) -> Path:
        return self.root / "mosaic.json"

    @property
    def labels(self) -> Path:
        return self.root / "labels.vrt"

    @property
    def polygons(self) -> Path:
        return self.root / "superpixels.vrt"

    @property
    def union(self) -> Path:
        return self.root / "polygons" / "sheets.vrt"

    @property
    def overview(self) -> Path:
        return self.root / "labels" / "overview.tif"

    @property
    def lock(self) -> Path:
        return self.root / "state" / "lock"

    @property
    def unfinished(self) -> Path:
        return self.root / "state" / "unfinished"

    @property
    def scratch(self) -> Path:
        return self.unfinished / self.call

    @property
    def marker(self) -> Path:
        """The file that exists for as long as the tasks of this call may write."""
        return self.scratch / "running"

    def failure(self, tile: str) -> Path:
        """The file with the reason why this call could not make a tile."""
        return self.scratch / f"{tile}.failure"

    def raster(self, tile: str) -> Path:
        return self._of_tile("labels", tile, ".tif")

    def outlines(self, tile: str) -> Path:
        """A tile's polygons, until they are in their sheet."""
        return self._of_tile("state", tile, ".outlines")

    def record(self, tile: str) -> Path:
        return self._of_tile("state", tile, ".npz")

    def sheet(self, name: str) -> Path:
        return self.root / "polygons" / f"{name}.gpkg"

    def foreign(self) -> list[str]:
        """In a folder without a plan, what a run would overwrite."""
        own = self.labels, self.polygons
        files = [*own, *(path.with_suffix(".qml") for path in own)]
        for name in ("labels", "polygons", "state"):
            found = (self.root / name).glob("*")
            files += [path for path in found if path not in (self.lock, self.unfinished)][:1]
        return [path.relative_to(self.root).as_posix() for path in files if path.exists()]

    def check_access(self) -> None:
        """Raise an error if this process cannot see the folder, or if the call has ended."""
        if not self.marker.is_file():
            raise FileNotFoundError(
                f"A worker cannot see '{self.marker}'. Choose a folder that the client and all "
                "workers reach under the same path, such as one on a network drive, and that no "
                "other call uses."
            )

    @contextmanager
    def writing(self, target: Path) -> Iterator[Path]:
        """A private file, which replaces ``target`` if the block succeeds."""
        private = self.scratch / f"{secrets.token_hex(8)}{target.suffix}"
        self.check_access()
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            yield private
            # Or a power cut could leave a name without its content.
            with private.open("r+b") as file:
                os.fsync(file.fileno())
            self.check_access()
            replace_with_retries(private, target, _RETRY_PAUSES)
        finally:
            with suppress(OSError):
                private.unlink()

    def write_text(self, target: Path, text: str) -> None:
        """Leaves a file alone that has this text already."""
        with suppress(OSError):
            if target.read_bytes() == text.encode():
                return
        with self.writing(target) as private:
            private.write_bytes(text.encode())

    def write_record(self, tile: str, record: TileRecord, **arrays: np.ndarray) -> None:
        with self.writing(self.record(tile)) as private:
            np.savez(private, record=np.frombuffer(json.dumps(record).encode(), np.uint8), **arrays)

    def read_record(self, tile: str, token: str) -> TileRecord | None:
        """None unless the tile was finished under this plan, and still has its raster."""
        try:
            record = TileRecord(*json.loads(self.read_arrays(tile, "record")[0].tobytes()))
            whole = not record.label_bytes or self.raster(tile).stat().st_size == record.label_bytes
        except (FileNotFoundError, EOFError, KeyError, ValueError, zipfile.BadZipFile):
            return None
        return record if whole and record.token == token else None

    def read_arrays(self, tile: str, *names: str) -> list[np.ndarray]:
        with self.record(tile).open("rb") as file, np.load(file) as arrays:
            return [arrays[name] for name in names]

    def _of_tile(self, folder: str, tile: str, suffix: str) -> Path:
        # A folder for each row, as file systems and GDAL slow down among many thousand files.
        return self.root / folder / tile.split("_")[0] / f"{tile}{suffix}"


def shard_digests(path: Path) -> dict[str, str]:
    """Return the digest of each tile that a sheet holds."""
    if path.is_file():
        with (
            suppress(sqlite3.DatabaseError, ValueError, TypeError),
            closing(sqlite3.connect(path)) as sheet,
        ):
            query = "SELECT description FROM gpkg_contents WHERE table_name=?"
            return dict(json.loads(sheet.execute(query, [LAYER]).fetchone()[0]))
    return {}
