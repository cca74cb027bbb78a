"""Compress tiles of int32 labels to zlib streams, several times faster than zlib itself.

``writing.py`` uses this for label GeoTIFFs. The format is DEFLATE (RFC 1951) in a zlib wrapper (RFC
1950): a sequence of Huffman-coded *literals* (single bytes) and *matches* (a length, and the
distance back to the data to copy).

A label nearly always repeats the pixel on its left or the one above. So only those two, and the
last place where that label began a match, are tried, and one Huffman code serves all tiles. An
*entry* of a code table packs a symbol's bits and their number as bits × 256 + number.
"""

from __future__ import annotations

import numpy as np

from ..runtime.bits import lowest_bit, unequal_bits
from ..runtime.jit import inline, kernel
from ..runtime.lanes import WIDTH, address_of, copy
from .tiff import TILE

_WINDOW = 32768 // 4  # how many pixels back a match may lie
_HASH_SIZE = 1 << 10  # slots of the table that holds the last position of each label
_END_OF_BLOCK = 256
u = np.uintp  # for indices that Numba would otherwise test for being negative

# Code lengths of literals and match lengths, then of distances. zlib requires both to be complete.
_SYMBOL_BITS = [5] + [11] * 256 + [
    # Matches of 1, 2, 3 ... pixels, then ever wider ranges. Other lengths never occur.
    *(0, 2, 0, 0, 0, 4, 0, 0, 4, 0, 5, 0, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 7, 7, 7, 7, 4, 0)
]  # fmt: skip
_DISTANCE_BITS = [0, 0, 0, 2, 0, *[9] * 14, 1, 4, 4, 6, 6, 6, 6, 6, 8, 7, 7]


def _huffman_codes(lengths: list[int]) -> list[int]:
    """Return the canonical Huffman codes, bit-reversed because DEFLATE sends the top bit first."""
    codes, code, previous = [0] * len(lengths), 0, 0
    for length, symbol in sorted((bits, symbol) for symbol, bits in enumerate(lengths) if bits):
        code <<= length - previous
        codes[symbol] = int(f"{code:0{length}b}"[::-1], 2)
        code, previous = code + 1, length
    return codes


def _entries(
    lengths: list[int], symbols: np.ndarray, rest: np.ndarray, extra: np.ndarray
) -> np.ndarray:
    """Return an entry for each symbol: its code, and then ``rest`` in ``extra`` bits."""
    codes, bits = (np.array(each, np.int64)[symbols] for each in (_huffman_codes(lengths), lengths))
    return (codes | rest << bits) << 8 | (bits + extra)


def _range_entries(lengths: list[int], first: int, values: np.ndarray, group: int) -> np.ndarray:
    """Return the entries for match lengths or distances, given as ``values`` that count from 0.

    Their symbols start at ``first``. Each covers a range of values, which doubles after every
    ``group`` symbols.
    """
    extra = np.maximum(np.frexp(values // group)[1].astype(np.int64) - 1, 0)
    symbols = first + group * extra + (values >> extra)
    return _entries(lengths, symbols, values & ((1 << extra) - 1), extra)


def _header() -> tuple[bytes, int, int]:
    """Return the start of every stream: its whole bytes, the remaining bits, and their number.

    It consists of the zlib header, the header of a final block with its own Huffman code, and the
    code lengths.
    """
    lengths = _SYMBOL_BITS + _DISTANCE_BITS
    fields = [(0x0178, 16), (0b101, 3), (29, 5), (29, 5), (15, 4), *[(0, 3)] * 3, *[(4, 3)] * 16]
    nibbles = _huffman_codes([4] * 16)
    bits = count = 0
    for value, size in fields + [(nibbles[length], 4) for length in lengths]:
        bits, count = bits | value << count, count + size
    whole = bits.to_bytes(count // 8 + 1, "little")
    return whole[:-1], whole[-1], count % 8


_HEADER, _FIRST_BITS, _FIRST_COUNT = _header()
_ZEROS = np.zeros(_END_OF_BLOCK + 1, np.int64)
_LITERALS = _entries(_SYMBOL_BITS, np.arange(_END_OF_BLOCK + 1), _ZEROS, _ZEROS)
# The entries for lengths and distances of 1, 2, 3 ... pixels.
_LENGTHS = _range_entries(_SYMBOL_BITS, 257, np.arange(1, 4 * WIDTH, 4, dtype=np.int64), 4)
_DISTANCES = _range_entries(_DISTANCE_BITS, 0, np.arange(3, 4 * _WINDOW, 4, dtype=np.int64), 2)


def deflate_tiles(labels: np.ndarray, height: int) -> list[bytes]:
    """Split (rows, columns) into int32 tiles of ``height`` × TILE, and compress each.

    There must be at most ``height`` rows. The tiles are padded with 0 and returned from the left.
    """
    labels = np.ascontiguousarray(labels, np.int32)
    tile = np.zeros(TILE + height * TILE + WIDTH, np.int32)
    stream, recent = np.empty(6 * height * TILE + 16, np.uint8), np.empty(_HASH_SIZE, np.int64)
    tiles = []
    for left in range(0, labels.shape[1], TILE):
        checksum = _copy_tile(labels, left, height, tile)
        size = _deflate(tile, recent, _LITERALS, _LENGTHS, _DISTANCES, stream)
        tiles.append(b"".join([_HEADER, stream[:size].data, checksum.to_bytes(4, "big")]))
    return tiles


@kernel
def _copy_tile(labels: np.ndarray, left: int, height: int, tile: np.ndarray) -> int:
    """Copy the tile at column ``left`` to ``tile[TILE:]``, and return its Adler-32 checksum."""
    width = min(TILE, labels.shape[1] - left)
    low, high = 1, 0
    for row in range(height):
        start, known = (row + 1) * TILE, width if row < len(labels) else 0
        copy(address_of(tile, start), address_of(labels, row * labels.shape[1] + left), known)
        for x in range(known, TILE):
            tile[u(start + x)] = 0
        plain = weighted = np.int32(0)
        for x in range(TILE):
            value = tile[u(start + x)]
            second, third, fourth = value >> 8 & 255, value >> 16 & 255, value >> 24 & 255
            four = (value & 255) + second + third + fourth
            plain = np.int32(plain + four)
            weighted = np.int32(weighted + 4 * (TILE - x) * four - second - 2 * third - 3 * fourth)
        low, high = (low + plain) % 65521, (high + 4 * TILE * low + weighted) % 65521
    return high << 16 | low


@kernel
def _deflate(
    tile: np.ndarray,
    recent: np.ndarray,
    literals: np.ndarray,
    lengths: np.ndarray,
    distances: np.ndarray,
    stream: np.ndarray,
) -> int:
    """Encode a tile into ``stream``, which follows the header, and return the number of bytes."""
    for slot in range(_HASH_SIZE):
        recent[slot] = -_WINDOW
    state = (0, _FIRST_BITS, _FIRST_COUNT)
    position, end = TILE, len(tile) - WIDTH
    while position < end:
        here, value = address_of(tile, position), tile[u(position)]
        beside = lowest_bit(unequal_bits(here, here - 4)) if position > TILE else 0
        above = lowest_bit(unequal_bits(here, here - 4 * TILE)) if position >= 2 * TILE else 0
        length, back = max(beside, above), TILE if above > beside else 1
        if not length:
            back = position - recent[u(value & (_HASH_SIZE - 1))]
            length = lowest_bit(unequal_bits(here, here - 4 * back)) if back <= _WINDOW else 0
        recent[u(value & (_HASH_SIZE - 1))] = position
        if length:
            length = min(length, end - position)
            state = _put_bits(_put_bits(state, lengths[u(length - 1)]), distances[u(back - 1)])
        else:
            for shift in range(0, 32, 8):
                state = _put_bits(state, literals[u(value >> shift & 255)])
        state = _flush_bits(state, stream)
        position += max(length, 1)
    size, _, count = _flush_bits(_put_bits(state, literals[_END_OF_BLOCK]), stream)
    return size + (count > 0)


@inline
def _put_bits(state: tuple[int, int, int], entry: int) -> tuple[int, int, int]:
    """Append an entry to ``state``: the bytes written, the pending bits, and their number."""
    size, bits, count = state
    return size, bits | (entry >> 8) << count, count + (entry & 255)


@inline
def _flush_bits(state: tuple[int, int, int], stream: np.ndarray) -> tuple[int, int, int]:
    """Write the whole bytes among the pending bits to ``stream``, and return the new state."""
    size, bits, count = state
    for byte in range(8):
        stream[u(size + byte)] = bits >> 8 * byte & 255
    return size + (count >> 3), bits >> (count & ~7), count & 7
