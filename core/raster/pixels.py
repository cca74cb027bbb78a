"""Define ``Pixels``, the loaded raster that all methods work on.

It keeps the *stored* values, in the file's data type, in a ``Store``: an array in memory or in a
scratch file that is read by rows. Values *in the raster's units* are stored value × scale + offset,
and are computed on demand. A pixel is valid only if all of its bands have a value.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from ..runtime import Job, Span, Store
from .fills import FLOAT_LIMIT
from .grid import Grid

# None for all pixels, n for every n-th row and column, or index arrays (rows, columns).
PixelSelection = Any
MAX_BANDS = 1000


class Band(NamedTuple):
    """Holds the metadata of one band.

    ``number`` counts from 1. ``colour`` is GDAL's colour interpretation in lower case, such as
    "red", "alpha" or "palette".
    """

    number: int
    name: str = ""
    colour: str = ""
    scale: float = 1.0
    offset: float = 0.0


class Traits(NamedTuple):
    """Holds the properties of an image that its inspection has estimated (see ``traits.py``).

    - ``inside`` masks the valid pixels outside a black or white margin that was kept, if there is
      one. Estimates use only these pixels.
    - ``classes`` is true for one band of class codes, and ``shares`` for bands that sum to 1.
    - ``unlike`` has the numbers of the bands that vary so much more than the others that they would
      dominate any distance. They are usually in other units.
    - ``detail`` is the distance in pixels at which two pixels mostly show different things.
    """

    inside: Store | None = None
    classes: bool = False
    shares: bool = False
    unlike: tuple[int, ...] = ()
    detail: float = np.inf


def is_number(values: np.ndarray) -> np.ndarray:
    """Return which values are neither NaN nor at Float32's limit, a common undeclared nodata."""
    return np.abs(values) < FLOAT_LIMIT


def inlier_rows(sample: np.ndarray) -> np.ndarray:
    """Return which rows of (pixels, bands) are not extreme outliers, which would bias estimates.

    An outlier lies outside a band's 3rd to 97th percentile by more than ten times the widest such
    range of any band.
    """
    if not len(sample):
        return np.ones(0, bool)
    subset = np.sort(sample[:: len(sample) // 2000 + 1], axis=0)
    low, high = subset[int(0.03 * len(subset))], subset[-1 - int(0.03 * len(subset))]
    margin = 10 * (high - low).max()
    if not margin or (sample.min() >= low.max() - margin and sample.max() <= high.min() + margin):
        return np.ones(len(sample), bool)
    return ((sample >= low - margin) & (sample <= high + margin)).all(axis=1)


def take(rows: np.ndarray, pick: PixelSelection) -> np.ndarray:
    """Select pixels from (rows, columns) or (rows, bands, columns). Index arrays give one row."""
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
    """Holds a loaded raster.

    ``raw`` has the stored values, as (rows, bands, columns). ``valid`` is a bool store of (rows,
    columns), or None if every pixel is valid.
    """

    grid: Grid
    bands: list[Band]
    raw: Store
    valid: Store | None
    valid_count: int
    traits: Traits = field(default_factory=Traits)

    @classmethod
    def from_array(
        cls, image: np.ndarray, colours: tuple[str, ...] = (), keep: np.ndarray | None = None
    ) -> Pixels:
        """Copy an array of (rows, columns) or (rows, columns, bands), without georeferencing.

        Pixels with NaN, and those where the mask ``keep`` is false, are missing.
        """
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
        """Return the scale of each band."""
        return np.array([band.scale for band in self.bands])

    @property
    def offsets(self) -> np.ndarray:
        """Return the offset of each band."""
        return np.array([band.offset for band in self.bands])

    def values(
        self, top: int = 0, bottom: int | None = None, pick: PixelSelection = None
    ) -> np.ndarray:
        """Return float32 (rows, bands, columns) in the raster's units, with NaN where missing."""
        return self.rescaled(top, bottom, pick, self.scales, self.offsets)

    def rescaled(
        self,
        top: int,
        bottom: int | None,
        pick: PixelSelection,
        scales: np.ndarray,
        offsets: np.ndarray,
    ) -> np.ndarray:
        """Return rows as ``values`` does, but with the given scale and offset for each band."""
        raw = take(self.raw.read(top, bottom), pick)
        with np.errstate(over="ignore", invalid="ignore"):
            if (scales == 1).all() and not offsets.any():
                values = raw.astype(np.float32)
            else:
                # Wide types need float64 until the offset is applied, or they lose digits.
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
        """Return about ``count`` random valid pixels, without outliers, as (pixels, bands).

        The values are float64 in the raster's units. The sample is the same on every call.
        """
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
