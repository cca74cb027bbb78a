"""Insert compressed tiles into a sparse TIFF file that GDAL has created without any.

``writing.py`` uses this for label rasters, whose tiles it compresses itself. GDAL writes the header
and the georeferencing. This module appends the tiles, and updates the tags TileOffsets and
TileByteCounts. It handles both classic TIFF and BigTIFF.
"""

from __future__ import annotations

import os
import struct
from collections.abc import Iterable
from itertools import accumulate
from pathlib import Path

TILE = 256  # the width of the tiles that are written, and their greatest height
_OFFSETS, _BYTE_COUNTS = 324, 325  # TIFF tag numbers
_BIG_TIFF, _LONG, _LONG8 = 43, 4, 16  # BigTIFF's version number, and two TIFF field types


def fill_tiles(path: str, tiles: Iterable[bytes]) -> None:
    """Append all ``tiles``, in row-major order, and list them in the file's first directory.

    The file must be little-endian.
    """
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
            # TIFF stores a single number in the entry itself, in place of an offset.
            values[tag] = file.tell() if len(numbers) > 1 else numbers[0]
            file.write(struct.pack(f"<{len(numbers)}{word}", *numbers))
        file.seek(struct.unpack_from(f"<{word}", header, size)[0])
        (entries,) = struct.unpack(counter, file.read(struct.calcsize(counter)))
        first, entry = file.tell(), struct.Struct(f"<HH2{word}")
        for index, (tag, *_) in enumerate(entry.iter_unpack(file.read(entries * entry.size))):
            if tag in values:
                file.seek(first + index * entry.size)
                file.write(entry.pack(tag, kind, len(counts), values[tag]))
