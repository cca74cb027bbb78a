"""Bulk-load an empty SQLite R-tree, the spatial index of a GeoPackage layer.

Writing whole nodes is many times faster than inserting rows. The boxes are grouped by
Sort-Tile-Recursive (STR) packing. A cell is one entry of a node: an id and a box. The nodes' layout
is part of SQLite's file format, and is described at the top of its rtree.c.
"""

from __future__ import annotations

import math
import sqlite3
from collections.abc import Sequence
from itertools import chain

import numpy as np

from .sql import insert, quote_identifier

# A box is (x min, x max, y min, y max).
_CELL = np.dtype([("id", ">i8"), ("box", ">f4", 4)])
_ROOT = 1
# Boxes are packed in batches of about this many, which limits memory and the time to cancel.
_BATCH = 1 << 17


class RTree:
    """Fills the empty R-tree table ``name``. Call ``add`` for each batch, and then ``finish``."""

    def __init__(self, connection: sqlite3.Connection, name: str) -> None:
        self._connection, self._tree = connection, quote_identifier(name)
        self._node, self._rowid, self._parent = (
            quote_identifier(f"{name}_{part}") for part in ("node", "rowid", "parent")
        )
        size = connection.execute(f"SELECT length(data) FROM {self._node}")  # nosec B608
        ((self._node_bytes,),) = size.fetchall()
        self._capacity = (self._node_bytes - 4) // _CELL.itemsize
        self._waiting: list[np.ndarray] = []
        self._leaves: list[np.ndarray] = []
        self._nodes = _ROOT
        try:
            connection.execute(f"UPDATE {self._node} SET data=data")  # nosec B608
            self._by_node = True
        except sqlite3.DatabaseError:
            self._by_node = False  # an SQLite in defensive mode hides the nodes

    def add(self, boxes: np.ndarray, ids: Sequence[int]) -> None:
        """Add an (n, 4) array of boxes for the rows with these ``ids``."""
        if not self._by_node:
            rows = zip(ids, boxes.tolist())
            insert(self._connection, self._tree, 5, [v for id_, box in rows for v in (id_, *box)])
            return
        if sum(map(len, self._waiting)) >= _BATCH:
            self._leaves.append(self._write_level(self._take_waiting(), 0, False))
        cells = np.empty(len(boxes), _CELL)
        cells["id"], cells["box"] = ids, _widened(boxes)
        self._waiting.append(cells)

    def finish(self) -> None:
        """Write the remaining leaves, and then the levels above them up to the root."""
        if not self._waiting:
            return
        cells, depth = self._take_waiting(), 0
        while len(cells) > self._capacity or self._leaves:
            cells = np.concatenate([*self._leaves, self._write_level(cells, depth, False)])
            self._leaves, depth = [], depth + 1
        self._connection.execute(f"DELETE FROM {self._node} WHERE nodeno={_ROOT}")  # nosec B608
        self._write_level(cells, depth, True)

    def _take_waiting(self) -> np.ndarray:
        cells = np.concatenate(self._waiting).astype(_CELL)
        self._waiting = []
        return cells

    def _write_level(self, cells: np.ndarray, depth: int, root: bool) -> np.ndarray:
        """Write nodes that hold ``cells``, and return a cell for each node."""
        order = _packing_order(cells["box"].astype(np.float64), self._capacity)
        firsts = np.arange(0, len(cells), self._capacity)
        nodes = np.empty(len(firsts), _CELL)
        nodes["id"] = _ROOT if root else self._nodes + 1 + np.arange(len(firsts))
        self._nodes += len(firsts)
        boxes = cells["box"][order].astype(np.float32)
        nodes["box"][:, ::2] = np.minimum.reduceat(boxes[:, ::2], firsts)
        nodes["box"][:, 1::2] = np.maximum.reduceat(boxes[:, 1::2], firsts)
        tiled = cells[order].astype(_CELL)

        def node(first: int) -> bytes:
            own = tiled[first : first + self._capacity]
            header = (depth * root << 16 | len(own)).to_bytes(4, "big")
            return (header + own.tobytes()).ljust(self._node_bytes, b"\0")

        pairs = zip(nodes["id"].tolist(), map(node, firsts.tolist()))
        insert(self._connection, self._node, 2, list(chain.from_iterable(pairs)))
        parents = np.empty((len(cells), 2), np.int64)
        parents[:, 0] = cells["id"]
        parents[order, 1] = nodes["id"].repeat(self._capacity)[: len(cells)]
        insert(
            self._connection, self._parent if depth else self._rowid, 2, parents.ravel().tolist()
        )
        return nodes


def _widened(boxes: np.ndarray) -> np.ndarray:
    """Return the smallest float32 boxes that contain the given ones."""
    narrow = boxes.astype(np.float32)
    outwards = np.array([-np.inf, np.inf] * 2, np.float32)
    inside = (narrow - boxes) * np.sign(outwards) < 0
    return np.where(inside, np.nextafter(narrow, outwards), narrow)


def _packing_order(boxes: np.ndarray, capacity: int) -> np.ndarray:
    """Return the STR order of the boxes: in vertical slices by x, and by y within each slice.

    Each run of ``capacity`` boxes in that order covers a roughly square area.
    """
    x, y = boxes[:, 0] + boxes[:, 1], boxes[:, 2] + boxes[:, 3]
    nodes = math.ceil(len(boxes) / capacity)
    width, height = float(np.ptp(x)), float(np.ptp(y))
    slices = min(max(math.sqrt(nodes * width / height), 1), nodes) if height else nodes
    order, step = np.argsort(x, kind="stable"), capacity * math.ceil(nodes / slices)
    parts = (order[first : first + step] for first in range(0, len(order), step))
    return np.concatenate([part[np.argsort(y[part], kind="stable")] for part in parts])
