"""Name, write and read the files in a mosaic's output folder.

Every file is written atomically, so a run can be stopped at any time and resumed. A tile has a
label raster, a file of polygons, and a *record*. The record is written last, and shows that the
tile is finished. The polygons of a block of tiles are later merged into one GeoPackage, a *shard*.
A *call* is one invocation of ``geoslic.mosaic.superpixels``.

Existing folders must stay readable, so the file names and the order of a record's fields are fixed.
"""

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
_RETRY_PAUSES = (0.1,) * 20  # seconds; on Windows, a reader may block a rename for a moment


class Record(NamedTuple):
    """This is the record of a finished tile. It is stored as a JSON list.

    - ``token`` identifies the plan under which the tile was made.
    - ``total`` is the number of its superpixels.
    - ``digest`` is a hash of its superpixels and of everything that later neighbours use.
    - ``depends_on`` has, by name, the digests of the earlier neighbours that it was fitted to.
    - ``window`` is the area that was read, and ``checksum`` is that of the pixels in it.
    - ``provisional`` means that something nearby was unreadable, so the next call remakes it.
    - ``label_bytes`` is the file size of its raster, or 0 if it has no valid pixel.
    """

    token: str
    total: int
    digest: str
    depends_on: dict[str, str]
    window: list[int]
    checksum: int
    provisional: bool
    label_bytes: int
    warnings: list[str]


class Folder(NamedTuple):
    """A folder gives the paths under ``root``. ``call`` identifies the call that has locked it."""

    root: Path
    call: str = ""

    @property
    def plan(self) -> Path:
        """Return the file with the settings, the estimates and the tiling."""
        return self.root / "mosaic.json"

    @property
    def labels(self) -> Path:
        """Return the VRT that joins the label rasters of all tiles."""
        return self.root / "labels.vrt"

    @property
    def polygons(self) -> Path:
        """Return the polygon layer that users open."""
        return self.root / "superpixels.vrt"

    @property
    def union(self) -> Path:
        """Return the VRT that joins all shards, on which ``polygons`` is based."""
        return self.root / "polygons" / "sheets.vrt"

    @property
    def overview(self) -> Path:
        """Return the low-resolution raster of all labels."""
        return self.root / "labels" / "overview.tif"

    @property
    def lock(self) -> Path:
        """Return the file that the running call locks."""
        return self.root / "state" / "lock"

    @property
    def unfinished(self) -> Path:
        """Return the parent of all calls' scratch folders."""
        return self.root / "state" / "unfinished"

    @property
    def scratch(self) -> Path:
        """Return this call's folder for temporary files."""
        return self.unfinished / self.call

    @property
    def marker(self) -> Path:
        """Return the file that exists for as long as the tasks of this call may write."""
        return self.scratch / "running"

    def failure(self, tile: str) -> Path:
        """Return the file with the reason why this call could not make a tile."""
        return self.scratch / f"{tile}.failure"

    def raster(self, tile: str) -> Path:
        """Return a tile's label raster."""
        return self._of_tile("labels", tile, ".tif")

    def outlines(self, tile: str) -> Path:
        """Return the file that holds a tile's polygons until they are in their shard."""
        return self._of_tile("state", tile, ".outlines")

    def record(self, tile: str) -> Path:
        """Return the file with a tile's record and the arrays that its neighbours need."""
        return self._of_tile("state", tile, ".npz")

    def shard(self, name: str) -> Path:
        """Return a shard's GeoPackage."""
        return self.root / "polygons" / f"{name}.gpkg"

    def foreign_files(self) -> list[str]:
        """Return files that a run would overwrite, in a folder that has no plan yet."""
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
        """Yield a temporary path, which replaces ``target`` if the block succeeds."""
        staged = self.scratch / f"{secrets.token_hex(8)}{target.suffix}"
        self.check_access()
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            yield staged
            # Otherwise a power cut could leave the final name on an incomplete file.
            with staged.open("r+b") as file:
                os.fsync(file.fileno())
            self.check_access()
            replace_with_retries(staged, target, _RETRY_PAUSES)
        finally:
            with suppress(OSError):
                staged.unlink()

    def write_text(self, target: Path, text: str) -> None:
        """Write a text file atomically, unless it already has this content."""
        with suppress(OSError):
            if target.read_bytes() == text.encode():
                return
        with self.writing(target) as staged:
            staged.write_bytes(text.encode())

    def write_record(self, tile: str, record: Record, **arrays: np.ndarray) -> None:
        """Write a tile's record and the named arrays to one npz file."""
        with self.writing(self.record(tile)) as staged:
            np.savez(staged, record=np.frombuffer(json.dumps(record).encode(), np.uint8), **arrays)

    def read_record(self, tile: str, token: str) -> Record | None:
        """Return a tile's record, or None if it is from another plan or its raster is damaged."""
        try:
            record = Record(*json.loads(self.read_arrays(tile, "record")[0].tobytes()))
            size = record.label_bytes
            intact = not size or self.raster(tile).stat().st_size == size
        except (FileNotFoundError, EOFError, KeyError, ValueError, zipfile.BadZipFile):
            return None
        return record if intact and record.token == token else None

    def read_arrays(self, tile: str, *names: str) -> list[np.ndarray]:
        """Return arrays that were stored with a tile's record."""
        with self.record(tile).open("rb") as file, np.load(file) as arrays:
            return [arrays[name] for name in names]

    def _of_tile(self, folder: str, tile: str, suffix: str) -> Path:
        # A folder for each row, as file systems and GDAL slow down among many thousand files.
        return self.root / folder / tile.split("_")[0] / f"{tile}{suffix}"


def shard_digests(path: Path) -> dict[str, str]:
    """Return the digest of each tile in a shard, by name. A missing or damaged shard has none."""
    if path.is_file():
        with (
            suppress(sqlite3.DatabaseError, ValueError, TypeError),
            closing(sqlite3.connect(path)) as connection,
        ):
            query = "SELECT description FROM gpkg_contents WHERE table_name=?"
            return dict(json.loads(connection.execute(query, [LAYER]).fetchone()[0]))
    return {}
