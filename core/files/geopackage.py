"""Fill an empty GeoPackage layer directly through SQLite, which is faster than QGIS or GDAL.

A GeoPackage stores a geometry as a blob: a header with the CRS id and the bounding box, followed by
WKB. This module builds the blobs, and updates the spatial index, extent and feature count.
"""

from __future__ import annotations

import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np

from ..runtime import tr
from ..runtime.jit import inline, kernel
from ..runtime.lanes import address_of, copy
from .failures import cannot_write
from .rtree import RTree
from .sql import insert, quote_identifier

_LINE, _POLYGON, _MULTILINE, _MULTIPOLYGON = 2, 3, 5, 6
# A blob's header has "GP", version 0, flags for little-endian with an x-y box, the CRS id, and the
# box.
_MAGIC, HEADER_BYTES = b"GP\0\3", 40
# A typical polygon fills a third of SQLite's default page of 4 kB, and each page written is a
# system call, so larger pages are faster.
_PAGE_BYTES = 16384


class GeoPackageLoader:
    """Adds features to the only layer of a temporary file, which is invalid until ``finish``.

    Geometries are little-endian WKB of lines or polygons, without Z or M. Attribute values are
    plain Python objects. ``name`` is the output's name for error messages.
    """

    def __init__(self, path: str, name: str) -> None:
        self._path, self._name, self._count = path, name, 0
        self._boxes: list[np.ndarray] = []  # one for each batch
        with self._explained():
            self._connection = sqlite3.connect(path, isolation_level=None, check_same_thread=False)
        try:
            with self._explained():
                self._begin()
        except BaseException:
            self.close()
            raise

    def add(
        self, shapes: Sequence[bytes], rows: Iterable[Sequence[Any]], ids: Sequence[int] = ()
    ) -> None:
        """Insert a batch of features. Without ``ids``, they are numbered consecutively from 1."""
        if not shapes:
            return
        blobs, boxes = as_blobs(shapes, self._header)
        values: list[Any] = []
        ids = ids or range(self._count + 1, self._count + 1 + len(shapes))
        for id_, blob, row in zip(ids, blobs, rows):
            values += id_, blob
            values += row
        with self._explained():
            insert(self._connection, self._into, self._width, values)
            if self._index is not None:
                self._index.add(boxes, ids)
        self._boxes.append(np.array([boxes.min(axis=0), boxes.max(axis=0)]))
        self._count += len(shapes)

    def finish(self) -> None:
        """Write the index, extent and feature count, restore the triggers, commit and close."""
        run = self._connection.execute
        with self._explained():
            if self._index is not None:
                self._index.finish()
            if self._count:
                boxes = np.concatenate(self._boxes)
                extent = [*boxes[:, ::2].min(axis=0).tolist(), *boxes[:, 1::2].max(axis=0).tolist()]
                run(
                    "UPDATE gpkg_contents SET min_x=?,min_y=?,max_x=?,max_y=? WHERE table_name=?",
                    [*extent, self._table],
                )
            if self._has("gpkg_ogr_contents"):
                run(
                    "UPDATE gpkg_ogr_contents SET feature_count=? WHERE lower(table_name)=lower(?)",
                    [self._count, self._table],
                )
            for _, definition in self._triggers:
                run(definition)
            run("COMMIT")
        self.close()

    def close(self) -> None:
        """Close the connection without committing."""
        self._connection.close()

    def _begin(self) -> None:
        """Start the transaction, read the layer's schema and drop its triggers."""
        run = self._connection.execute
        # No journal is needed: the file is flushed and moved into place only when it is complete.
        for pragma in ("journal_mode=OFF", "synchronous=OFF", f"page_size={_PAGE_BYTES}"):
            run(f"PRAGMA {pragma}").fetchall()
        run("VACUUM")  # applies the new page size
        run("BEGIN")
        layers = run("SELECT table_name, column_name, srs_id FROM gpkg_geometry_columns").fetchall()
        # GDAL makes the table on closing the file, and QGIS does not report if that fails.
        if not layers or not self._has(layers[0][0]):
            raise cannot_write(self._name, tr("the file is incomplete"), self._path)
        self._table, shapes, crs = layers[0]
        self._header = _MAGIC + crs.to_bytes(4, "little", signed=True)
        found = run("SELECT name FROM pragma_table_info(?) ORDER BY NOT pk, cid", [self._table])
        key, *others = (name for (name,) in found.fetchall())
        columns = [key, shapes, *(name for name in others if name != shapes)]
        self._into = f"{quote_identifier(self._table)} ({','.join(map(quote_identifier, columns))})"
        self._width = len(columns)
        # The triggers update the count and index row by row, with functions that only GDAL has.
        self._triggers = run(
            "SELECT name, sql FROM sqlite_master WHERE type='trigger' AND tbl_name=?", [self._table]
        ).fetchall()
        for trigger, _ in self._triggers:
            run(f"DROP TRIGGER {quote_identifier(trigger)}")
        index = f"rtree_{self._table}_{shapes}"
        self._index = RTree(self._connection, index) if self._has(index) else None

    def _has(self, table: str) -> bool:
        found = self._connection.execute("SELECT 1 FROM sqlite_master WHERE name=?", [table])
        return bool(found.fetchall())

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except sqlite3.DatabaseError as error:
            raise cannot_write(self._name, str(error), self._path) from error


def as_blobs(shapes: Sequence[bytes], header: bytes) -> tuple[list[bytearray], np.ndarray]:
    """Return GeoPackage blobs for WKB shapes, and their (x min, x max, y min, y max) boxes."""
    lead = header.ljust(HEADER_BYTES, b"\0")
    joined = bytearray(lead).join([b"", *shapes])  # sqlite3 takes this type fastest
    data, bounds = np.frombuffer(joined, np.uint8), np.zeros(len(shapes) + 1, np.int64)
    np.cumsum(np.fromiter(map(len, shapes), np.int64) + HEADER_BYTES, out=bounds[1:])
    boxes = np.empty((len(shapes), 4))
    if not _write_boxes(data, bounds, boxes, np.empty(2), np.empty(1, np.uint32)):
        raise ValueError("Not little-endian WKB of flat lines or polygons")
    ends = bounds.tolist()
    return [joined[start:stop] for start, stop in zip(ends, ends[1:])], boxes


@kernel
def _write_boxes(
    data: np.ndarray, bounds: np.ndarray, boxes: np.ndarray, point: np.ndarray, word: np.ndarray
) -> bool:
    """Compute each blob's bounding box, and write it to ``boxes`` and into the blob's header.

    Blob i is ``data[bounds[i]:bounds[i + 1]]``. ``point`` and ``word`` are buffers for unaligned
    reads. Return False if the WKB is not that of 2D lines or polygons.
    """
    base = address_of(data, 0)
    for shape in range(len(boxes)):
        at, end = bounds[shape] + HEADER_BYTES, bounds[shape + 1]
        left, right, bottom, top = np.inf, -np.inf, np.inf, -np.inf
        while at + 9 <= end:
            kind = _read_uint32(base + at + 1, word) if data[at] == 1 else 0
            lines, at = _read_uint32(base + at + 5, word), at + 9
            if kind == _LINE:
                lines, at = 1, at - 4
            elif kind == _MULTILINE or kind == _MULTIPOLYGON:  # noqa: SIM109
                lines = 0  # the members follow
            elif kind != _POLYGON:
                return False
            for _ in range(lines):
                stop = at + 4 + (16 * _read_uint32(base + at, word) if at + 4 <= end else 0)
                if stop > end:
                    return False
                for place in range(at + 4, stop, 16):
                    copy(address_of(point, 0), base + place, 4)
                    left, right = min(left, point[0]), max(right, point[0])
                    bottom, top = min(bottom, point[1]), max(top, point[1])
                at = stop
        if at != end or left > right:
            return False
        boxes[shape, 0], boxes[shape, 1] = left, right
        boxes[shape, 2], boxes[shape, 3] = bottom, top
        copy(base + bounds[shape] + 8, address_of(boxes, 8 * shape), 8)
    return True


@inline
def _read_uint32(address: int, word: np.ndarray) -> int:
    """Return the uint32 at an address that may be unaligned."""
    copy(address_of(word, 0), address, 1)
    return np.int64(word[0])
