"""Shorten field names and make them unique, for formats that limit their length or ignore case."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import count, product
from string import ascii_uppercase

# A band number or class code, with the percentile before it: _3, _m1, p2d5_3.
_NUMBER = re.compile(r"(p\d[\dd]*_|_m?)?\d+$")
# What is removed from a name, in order: ends of words, underscores, centuries, and then anything.
_REMOVABLE = (
    r"(?<=[^\d_]{3})[^\d_]",
    r"(?<=[^\d_]{2})[^\d_]",
    "_",
    r"(?<!\d)\d(?=\d\d)",
    r"(?<=\D)\D",
    "(?s).",
)


def fit_names(names: Sequence[str], limit: int, replaced: str = "_") -> list[str]:
    """Return names of at most ``limit`` UTF-8 bytes that differ in more than their case.

    A name that fits is kept, unless it repeats an earlier one. Any other keeps its final number.
    ``replaced`` matches the characters that the format turns into underscores.
    """

    def key(name: str) -> str:
        return re.sub(replaced, "_", name.lower())

    cut = [name.encode()[:limit].decode(errors="ignore") for name in names]
    taken = {key(name): at for at, name in reversed([*enumerate(names)]) if name == cut[at]}
    fitted = []
    for at, name in enumerate(names):
        if not _NUMBER.search(name) and cut.count(cut[at]) == 1:
            name = name if name == cut[at] else cut[at].rstrip()  # as GDAL would name it
        tags = ("".join(one) for size in count() for one in product(ascii_uppercase, repeat=size))
        candidates = (_shorten(name, tag, limit) for tag in tags)
        fitted.append(next(one for one in candidates if taken.setdefault(key(one), at) == at))
    return fitted


def _shorten(name: str, tag: str, limit: int) -> str:
    """Return the name within the limit, with ``tag`` before its final number."""
    number = found[0] if (found := _NUMBER.search(name)) else ""
    words = name.removesuffix(number)
    # A part of a number would read as another number.
    end = tag + number if len((tag + number).encode()) <= limit else tag
    for pattern in _REMOVABLE:
        while len((words + end).encode()) > limit and (spare := [*re.finditer(pattern, words)]):
            words = words[: spare[-1].start()] + words[spare[-1].end() :]
    return words + end
