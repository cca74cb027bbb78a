"""Filling an empty SQLite R-tree node by node, which is many times faster than row by row.

The nodes' layout is part of SQLite's file format, and is described at the top of its rtree.c.
"""

from __future__ import annotations

import math
import sqlite3
from collections.abc import Sequence
from itertools import chain

import numpy as np

from .sql import insert, quote_identifier

# A box is least x, greatest x, least y and greatest y.
_CELL = np.dtype([("id", ">i8"), ("box", ">f4", 4)])
_ROOT = 1
# Boxes are packed in lots of about this many, which bounds memory and the wait for a cancel.
_LOT = 1 << 17


class RTree:
    """Takes the boxes of a table's rows."""

    def __init__(self, connection: sqlite3.Connection, name: str) -> None:
        self._connection, self._tree = connection, quote_identifier(name)
        self._node, self._rowid, self._parent = (
            quote_identifier(f"{name}_{part}") for part in ("node", "rowid", "parent")
        )
        size = connection.execute(f"SELECT length(data) FROM {self._node}")  # nosec B608
        ((self._node_bytes,),) = size.fetchall()
        self._room = (self._node_bytes - 4) // _CELL.itemsize
        self._waiting: list[np.ndarray] = []
        self._leaves: list[np.ndarray] = []
        self._nodes = _ROOT
        try:
            connection.execute(f"UPDATE {self._node} SET data=data")  # nosec B608
            self._by_node = True
        except sqlite3.DatabaseError:
            self._by_node = False  # an SQLite in defensive mode hides the nodes

    def add(self, boxes: np.ndarray, ids: Sequence[int]) -> None:
        if not self._by_node:
            rows = zip(ids, boxes.tolist())
            insert(self._connection, self._tree, 5, [v for id_, box in rows for v in (id_, *box)])
            return
        if sum(map(len, self._waiting)) >= _LOT:
            self._leaves.append(self._write_level(self._take_waiting(), 0, False))
        cells = np.empty(len(boxes), _CELL)
        cells["id"], cells["box"] = ids, _widened(boxes)
        self._waiting.append(cells)

    def finish(self) -> None:
        if not self._waiting:
            return
        cells, depth = self._take_waiting(), 0
        while len(cells) > self._room or self._leaves:
            cells = np.concatenate([*self._leaves, self._write_level(cells, depth, False)])
            self._leaves, depth = [], depth + 1
        self._connection.execute(f"DELETE FROM {self._node} WHERE nodeno={_ROOT}")  # nosec B608
        self._write_level(cells, depth, True)

    def _take_waiting(self) -> np.ndarray:
        cells = np.concatenate(self._waiting).astype(_CELL)
        self._waiting = []
        return cells

    def _write_level(self, cells: np.ndarray, depth: int, root: bool) -> np.ndarray:
        """Write nodes that hold ``cells``, and give a cell for each node."""
        order = _tiled(cells["box"].astype(np.float64), self._room)
        firsts = np.arange(0, len(cells), self._room)
        nodes = np.empty(len(firsts), _CELL)
        nodes["id"] = _ROOT if root else self._nodes + 1 + np.arange(len(firsts))
        self._nodes += len(firsts)
        boxes = cells["box"][order].astype(np.float32)
        nodes["box"][:, ::2] = np.minimum.reduceat(boxes[:, ::2], firsts)
        nodes["box"][:, 1::2] = np.maximum.reduceat(boxes[:, 1::2], firsts)
        tiled = cells[order].astype(_CELL)

        def node(first: int) -> bytes:
            own = tiled[first : first + self._room]
            header = (depth * root << 16 | len(own)).to_bytes(4, "big")
            return (header + own.tobytes()).ljust(self._node_bytes, b"\0")

        pairs = zip(nodes["id"].tolist(), map(node, firsts.tolist()))
        insert(self._connection, self._node, 2, list(chain.from_iterable(pairs)))
        holders = np.empty((len(cells), 2), np.int64)
        holders[:, 0], holders[order, 1] = cells["id"], nodes["id"].repeat(self._room)[: len(cells)]
        insert(
            self._connection, self._parent if depth else self._rowid, 2, holders.ravel().tolist()
        )
        return nodes


def _widened(boxes: np.ndarray) -> np.ndarray:
    """The smallest float32 boxes that hold these."""
    narrow = boxes.astype(np.float32)
    outwards = np.array([-np.inf, np.inf] * 2, np.float32)
    inside = (narrow - boxes) * np.sign(outwards) < 0
    return np.where(inside, np.nextafter(narrow, outwards), narrow)


def _tiled(boxes: np.ndarray, room: int) -> np.ndarray:
    """An order in which each ``room`` boxes fill about a square: by slices, and down each."""
    x, y = boxes[:, 0] + boxes[:, 1], boxes[:, 2] + boxes[:, 3]
    nodes = math.ceil(len(boxes) / room)
    width, height = float(np.ptp(x)), float(np.ptp(y))
    slices = min(max(math.sqrt(nodes * width / height), 1), nodes) if height else nodes
    order, step = np.argsort(x, kind="stable"), room * math.ceil(nodes / slices)
    parts = (order[first : first + step] for first in range(0, len(order), step))
    return np.concatenate([part[np.argsort(y[part], kind="stable")] for part in parts])
