"""Quote identifiers and insert rows for the modules that write directly to SQLite."""

from __future__ import annotations

import sqlite3
from typing import Any

_MOST_VALUES = 999  # in one statement, before SQLite 3.32


def quote_identifier(name: str) -> str:
    """Return a table or column name as a quoted SQL identifier."""
    return '"{}"'.format(name.replace('"', '""'))


def insert(connection: sqlite3.Connection, into: str, width: int, values: list[Any]) -> None:
    """Insert rows of ``width`` values each from the flat list ``values``.

    Each statement inserts many rows, because every statement has to reacquire the GIL.
    """
    row, step = f"({','.join('?' * width)})", max(_MOST_VALUES // width, 1) * width
    for start in range(0, len(values), step):
        some = values[start : start + step]
        rows = ",".join([row] * (len(some) // width))
        connection.execute(f"INSERT INTO {into} VALUES {rows}", some)  # nosec B608
