"""Putting compressed tiles into a TIFF that GDAL has made without any."""

from __future__ import annotations

import os
import struct
from collections.abc import Iterable
from itertools import accumulate
from pathlib import Path

TILE = 256  # the width of the tiles that are written, and their greatest height
_OFFSETS, _BYTE_COUNTS = 324, 325  # tags
_BIG_TIFF, _LONG, _LONG8 = 43, 4, 16


def fill_tiles(path: str, tiles: Iterable[bytes]) -> None:
    """Append all ``tiles``, row by row, and enter them in the first, little-endian, directory."""
    with Path(path).open("r+b") as file:
        header = file.read(16)
        big = header[2] == _BIG_TIFF
        word, counter, kind = ("Q", "<Q", _LONG8) if big else ("I", "<H", _LONG)
        size = struct.calcsize(f"<{word}")
        start = file.seek(0, os.SEEK_END)
        counts = [file.write(tile) for tile in tiles]
        lists = {_OFFSETS: list(accumulate(counts[:-1], initial=start)), _BYTE_COUNTS: counts}
        values = {}
        for tag, numbers in lists.items():
            file.write(bytes(-file.tell() % size))
            # A list of one number stands in its entry.
            values[tag] = file.tell() if len(numbers) > 1 else numbers[0]
            file.write(struct.pack(f"<{len(numbers)}{word}", *numbers))
        file.seek(struct.unpack_from(f"<{word}", header, size)[0])
        (entries,) = struct.unpack(counter, file.read(struct.calcsize(counter)))
        first, entry = file.tell(), struct.Struct(f"<HH2{word}")
        for index, (tag, *_) in enumerate(entry.iter_unpack(file.read(entries * entry.size))):
            if tag in values:
                file.seek(first + index * entry.size)
                file.write(entry.pack(tag, kind, len(counts), values[tag]))
