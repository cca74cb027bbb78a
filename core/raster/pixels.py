"""A raster that has been read: its stored values, and which pixels are valid."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from ..runtime import Job, Span, Store
from .fills import FLOAT_LIMIT
from .grid import Grid

# What to take from rows: None for all, a step for every n-th row and column, or (rows, columns).
PixelSelection = Any
MAX_BANDS = 1000


class Band(NamedTuple):
    """What a file says of one band."""

    number: int  # from 1
    name: str = ""
    colour: str = ""  # GDAL's colour interpretation in lower case: "red", "alpha", "palette" ...
    scale: float = 1.0
    offset: float = 0.0


class Traits(NamedTuple):
    """What the look at an image has found."""

    inside: Store | None = None  # the valid pixels less a collar that is kept: estimates use these
    classes: bool = False  # one band of class codes
    shares: bool = False  # bands that sum to one
    unlike: tuple[int, ...] = ()  # bands in other units, beside which the rest would not count
    detail: float = np.inf  # pixels this far apart are mostly of different things


def is_number(values: np.ndarray) -> np.ndarray:
    """Not NaN, nor at an end of Float32, which is nodata in many files that fail to say so."""
    return np.abs(values) < FLOAT_LIMIT


def inlier_rows(sample: np.ndarray) -> np.ndarray:
    """Return which rows of (pixels, bands) are no outliers, as a few would sway any estimate."""
    if not len(sample):
        return np.ones(0, bool)
    some = np.sort(sample[:: len(sample) // 2000 + 1], axis=0)
    low, high = some[int(0.03 * len(some))], some[-1 - int(0.03 * len(some))]
    reach = 10 * (high - low).max()
    if not reach or (sample.min() >= low.max() - reach and sample.max() <= high.min() + reach):
        return np.ones(len(sample), bool)
    return ((sample >= low - reach) & (sample <= high + reach)).all(axis=1)


def take(rows: np.ndarray, pick: PixelSelection) -> np.ndarray:
    """Select from (rows, columns) or (rows, bands, columns); points come as one row."""
    if pick is None or (isinstance(pick, int) and pick == 1):
        return rows
    if isinstance(pick, int):
        return np.ascontiguousarray(rows[::pick, ..., ::pick])
    row, column = pick
    if rows.ndim == 2:
        return rows[row, column][None]
    _, bands, width = rows.shape
    first = row.astype(np.intp) * (bands * width) + column
    return rows.take(first + np.arange(bands)[:, None] * width)[None]


@dataclass
class Pixels:
    """Stored values of shape (rows, bands, columns), in the file's own type."""

    grid: Grid
    bands: list[Band]
    raw: Store
    valid: Store | None  # bool (rows, columns); None if every pixel is valid
    valid_count: int
    traits: Traits = field(default_factory=Traits)

    @classmethod
    def from_array(
        cls, image: np.ndarray, colours: tuple[str, ...] = (), keep: np.ndarray | None = None
    ) -> Pixels:
        """Copy (rows, columns) or (rows, columns, bands). NaN and all but ``keep`` are missing."""
        kind, size = image.dtype.kind.replace("b", "u"), image.dtype.itemsize
        dtype = f"{kind}{min(max(size, 4), 8) if kind == 'f' else size}"  # one that Numba takes
        raw = np.array(np.atleast_3d(image).transpose(0, 2, 1), dtype, order="C")
        height, count, width = raw.shape
        bands = [Band(i + 1, colour=colours[i] if colours else "") for i in range(count)]
        valid = is_number(raw).all(axis=1) if kind == "f" else keep
        valid = valid if keep is None else valid & keep
        valid_count = height * width if valid is None else int(np.count_nonzero(valid))
        mask = None if valid is None or valid_count == height * width else Store(valid)
        return cls(Grid(width, height), bands, Store(raw), mask, valid_count)

    @property
    def scales(self) -> np.ndarray:
        return np.array([band.scale for band in self.bands])

    @property
    def offsets(self) -> np.ndarray:
        return np.array([band.offset for band in self.bands])

    def values(
        self, top: int = 0, bottom: int | None = None, pick: PixelSelection = None
    ) -> np.ndarray:
        """float32 (rows, bands, columns) in the raster's units, NaN where a pixel is missing."""
        return self.rescaled(top, bottom, pick, self.scales, self.offsets)

    def rescaled(
        self,
        top: int,
        bottom: int | None,
        pick: PixelSelection,
        scales: np.ndarray,
        offsets: np.ndarray,
    ) -> np.ndarray:
        """As ``values``, with another scale and offset for each band's stored values."""
        raw = take(self.raw.read(top, bottom), pick)
        with np.errstate(over="ignore", invalid="ignore"):
            if (scales == 1).all() and not offsets.any():
                values = raw.astype(np.float32)
            else:
                # Wide types keep their digits until the offset is gone.
                exact = np.float32 if raw.dtype.itemsize <= 2 else np.float64
                values = np.multiply(raw, scales[:, None].astype(exact), dtype=exact)
                values += offsets[:, None].astype(exact)
                values = values.astype(np.float32, copy=False)
        return self.blank(values, top, bottom, pick)

    def blank(
        self, values: np.ndarray, top: int, bottom: int | None, pick: PixelSelection
    ) -> np.ndarray:
        """Set the missing pixels of ``values`` to NaN, in place."""
        if self.valid is not None:
            valid = take(self.valid.read(top, bottom), pick)
            if not valid.all():
                np.copyto(values, np.nan, where=~valid[:, None])
        return values

    def sample(self, job: Job, count: int = 200_000) -> np.ndarray:
        """About ``count`` usual pixels, the same each time: float64 (pixels, bands), in units."""
        share = min(count, 4_000_000 // len(self.bands)) / max(self.valid_count, 1)
        usable = self.traits.inside or self.valid

        def draw(span: Span) -> np.ndarray:
            raw = self.raw.read(*span)
            places = None if usable is None else np.flatnonzero(usable.read(*span))
            size = len(raw) * self.grid.width if places is None else len(places)
            if share < 1:
                chosen = np.random.default_rng(span[0]).integers(
                    size or 1, size=round(size * share)
                )
            else:
                chosen = np.arange(size)
            chosen = chosen if places is None else places[chosen]
            return take(raw, np.divmod(chosen, self.grid.width))[0].T

        with job.step(0):
            stored = np.concatenate(list(job.map(draw, self.raw.strips())))
        values = stored * self.scales + self.offsets
        return values.compress(inlier_rows(values), axis=0)
