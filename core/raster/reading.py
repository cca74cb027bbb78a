"""Read any GDAL raster, and determine which of its pixels are missing.

A pixel is missing if any of the chosen bands has its nodata value, NaN, a value that the QGIS layer
declares as nodata, or a detected fill value (see ``fills.py``), or if a mask band or alpha hides
it. *Stored* values are those in the file, before the band's scale and offset are applied.
"""

from __future__ import annotations

import math
import re
import threading
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain
from typing import Any, Callable

import numpy as np
from osgeo import gdal, gdal_array

from ..runtime import Job, Span, UserError, spans, tr
from .credentials import redact, safe_name
from .fills import Fill
from .gdal_calls import gdal_errors
from .grid import UNREFERENCED, Grid, Window
from .pixels import MAX_BANDS, Band, Pixels, is_number

# Returns the pixels to keep in rows (top, bottom) of the loaded grid, as a bool array.
Mask = Callable[[int, int], np.ndarray]

MAX_PIXELS = 20_000_000_000
MAX_SIDE = 1_000_000
_CACHE_BYTES = 1 << 27  # a VRT is closed when GDAL's block cache exceeds this
_CHUNK_BYTES = 1 << 22  # the usual size of one read
_LARGEST_CHUNK_BYTES = 1 << 26
_REMOTE = re.compile(r"(?:https?|ftp)://|/vsi(?:curl|s3|gs|az|adls|oss|swift|webhdfs)")


@dataclass(frozen=True)
class RasterSource:
    """Holds a GDAL dataset name, and the settings that override or add to what the file declares.

    - ``crs`` is WKT that replaces the file's CRS.
    - ``missing_ranges`` has further nodata ranges for each band number, in the raster's units.
    - ``ignore_nodata`` has the bands whose own nodata value is switched off.
    - ``untagged`` has the bands that are wrongly tagged as alpha.
    - ``bad_bands`` are read only if they are chosen explicitly.
    - ``fills`` are undeclared values to treat as missing. ``keep_values`` forbids detecting any.
    - ``open_options`` are GDAL's, each as KEY=VALUE.
    """

    path: str
    name: str = ""
    crs: str | None = None
    missing_ranges: dict[int, list[tuple[float, float]]] = field(default_factory=dict)
    ignore_nodata: frozenset[int] = frozenset()
    untagged: frozenset[int] = frozenset()
    bad_bands: frozenset[int] = frozenset()
    fills: tuple[Fill, ...] = ()
    keep_values: bool = False
    open_options: tuple[str, ...] = ()


class Raster:
    """Reads an open raster. Each thread has its own GDAL handle, since they are not thread-safe."""

    def __init__(self, source: RasterSource | str) -> None:
        self.source = RasterSource(source) if isinstance(source, str) else source
        self.name = safe_name(self.source.name or self.source.path, self.source.path)
        self._handles = threading.local()
        dataset = self.dataset
        if not dataset.RasterCount:
            raise UserError(
                tr(
                    "'{name}' holds several rasters. Add one of its subdatasets as a layer and "
                    "choose that."
                ).format(name=self.name)
            )
        self.grid = _read_grid(dataset, self.source.crs)
        self.bands = [_read_band(dataset, number + 1) for number in range(dataset.RasterCount)]
        for number in self.source.untagged:
            self.bands[number - 1] = self.bands[number - 1]._replace(colour="")

    @property
    def dataset(self) -> gdal.Dataset:
        """Return this thread's GDAL handle, and open it if necessary."""
        if not hasattr(self._handles, "dataset"):
            with gdal_errors(self._unreadable):
                self._handles.dataset = gdal.OpenEx(
                    self.source.path,
                    gdal.OF_RASTER | gdal.OF_VERBOSE_ERROR,
                    open_options=list(self.source.open_options),
                )
        return self._handles.dataset

    def data_bands(self, chosen: Sequence[int] = ()) -> list[int]:
        """Return the ``chosen`` band numbers, checked, or else all but alpha and bad bands."""
        for number in chosen:
            if not 1 <= number <= len(self.bands):
                raise UserError(
                    tr("'{name}' has no band {number}. Choose bands from 1 to {count}.").format(
                        name=self.name, number=number, count=len(self.bands)
                    )
                )
        numbers = list(dict.fromkeys(chosen)) or [
            band.number
            for band in self.bands
            if band.colour != "alpha" and band.number not in self.source.bad_bands
        ]
        if len(numbers) > MAX_BANDS:
            raise UserError(
                tr("'{name}' has {count} bands. Choose at most {limit}.").format(
                    name=self.name, count=len(numbers), limit=MAX_BANDS
                )
            )
        return numbers or [1]

    def read(self, numbers: Sequence[int], window: Window) -> tuple[np.ndarray, np.ndarray | None]:
        """Return the stored values of a window as (rows, bands, columns), and its validity mask.

        The mask is None if all pixels are valid. A pixel is missing if any of the bands is.
        """
        raw = np.empty((window.height, len(numbers), window.width), self._dtype(numbers))
        return raw, self._read_into(raw, numbers, window)

    def _read_into(
        self, raw: np.ndarray, numbers: Sequence[int], window: Window
    ) -> np.ndarray | None:
        """Read stored values into ``raw``, and return the validity mask as ``read`` does."""
        dataset = self.dataset
        with gdal_errors(self._unreadable):
            target = raw[:, 0] if len(numbers) == 1 else raw.transpose(1, 0, 2)
            if dataset.ReadAsArray(*window, buf_obj=target, band_list=list(numbers)) is None:
                # A VRT gives the reason only the first time.
                raise RuntimeError(tr("one of its files cannot be opened"))
            valid = self._validity(numbers, window, raw)
            # GDAL would otherwise keep every block, up to a twentieth of the machine's memory.
            dataset.FlushCache()
        # A VRT's sources release their blocks only when it is closed.
        if gdal.GetCacheUsed() > _CACHE_BYTES and dataset.GetDriver().ShortName == "VRT":
            del self._handles.dataset
        return None if valid is None or valid.all() else valid

    def chunks(self, numbers: Sequence[int], window: Window) -> list[Span]:
        """Split the rows of ``window`` along the file's blocks, so that each is decoded once."""
        row_bytes = window.width * len(numbers) * self._dtype(numbers).itemsize
        block = self.dataset.GetRasterBand(numbers[0]).GetBlockSize()[1]
        rows = max(1, _CHUNK_BYTES // row_bytes // block) * block
        rows = math.ceil(rows / math.ceil(rows * row_bytes / _LARGEST_CHUNK_BYTES))
        lead = window.top % rows
        return [(max(a - lead, 0), b - lead) for a, b in spans(window.height + lead, rows)]

    def load(
        self,
        job: Job,
        bands: Sequence[int] = (),
        window: Window | None = None,
        masks: Sequence[Mask] = (),
        may_be_empty: bool = False,
    ) -> Pixels:
        """Read ``bands`` (default: all data bands) of a window into memory or scratch space.

        Raises ``UserError`` if no pixel is valid, unless ``may_be_empty`` is set.
        """
        numbers = self.data_bands(bands)
        area = window or Window(0, 0, self.grid.width, self.grid.height)
        self.check_size(area)
        raw = job.store((area.height, len(numbers), area.width), self._dtype(numbers), zeroed=False)
        valid = job.store((area.height, area.width), bool)

        def load_rows(span: Span) -> int | None:
            top, bottom = span
            rows = Window(area.left, area.top + top, area.width, bottom - top)
            with raw.editing(top, bottom, keep=False) as values:
                keep = self._read_into(values, numbers, rows)
            for mask in masks:
                keep = mask(top, bottom) if keep is None else keep & mask(top, bottom)
            if keep is None:
                return None
            valid.write(top, keep)
            return int(keep.size - np.count_nonzero(keep))

        chunks = self.chunks(numbers, area)
        missing = list(job.map(load_rows, chunks))
        count = area.width * area.height - sum(filter(None, missing))
        if not count and not may_be_empty:
            raise self.no_valid_pixels(bool(masks))
        for (top, bottom), unwritten in zip(chunks, missing):
            if any(missing) and unwritten is None:
                valid.write(top, np.ones((bottom - top, area.width), bool))
        described = [self.bands[number - 1] for number in numbers]
        return Pixels(self.grid.crop(area), described, raw, valid if any(missing) else None, count)

    def check_size(self, window: Window) -> None:
        """Raise ``UserError`` if the window is too large to be processed."""
        if window.width * window.height > MAX_PIXELS or max(window[2:]) > MAX_SIDE:
            raise UserError(
                tr(
                    "'{name}' has {width} × {height} pixels; the limit is {side} a side and "
                    "{total} in all. Clip the raster or lower its resolution. For the "
                    "superpixels of a whole country, use geoslic.mosaic.superpixels in Python."
                ).format(
                    name=self.name,
                    width=window.width,
                    height=window.height,
                    side=f"{MAX_SIDE:,}",
                    total=f"{MAX_PIXELS:,}",
                )
            )

    def no_valid_pixels(self, masked: bool = False) -> UserError:
        """Return the error for a raster without a valid pixel, or with none inside the mask."""
        if masked:
            message = tr(
                "'{name}' has no valid pixel inside the mask. Check that the two overlap and "
                "that each has the right CRS."
            )
        else:
            message = tr(
                "'{name}' has no valid pixel: each one is nodata, NaN or transparent in at least "
                "one band. Check the layer's nodata value, or leave out empty bands."
            )
        return UserError(message.format(name=self.name))

    def _dtype(self, numbers: Sequence[int]) -> np.dtype:
        """Return a NumPy type that holds the values of all these bands."""
        codes = {self.dataset.GetRasterBand(number).DataType for number in numbers}
        if any(gdal.DataTypeIsComplex(code) for code in codes):
            raise UserError(
                tr("'{name}' holds complex numbers. Convert it to amplitudes first.").format(
                    name=self.name
                )
            )
        dtype = np.result_type(*map(gdal_array.GDALTypeCodeToNumericTypeCode, codes))
        first = self.dataset.GetRasterBand(numbers[0])
        # Before 3.7, GDAL has no type for signed bytes. Later versions warn if asked for this tag.
        may_be_signed = dtype == np.uint8 and not hasattr(gdal, "GDT_Int8")
        if may_be_signed and first.GetMetadataItem("PIXELTYPE", "IMAGE_STRUCTURE"):
            return np.dtype(np.int8)
        return np.dtype(np.float32) if dtype == np.float16 else dtype

    def is_valid(self, band: Band, values: np.ndarray) -> np.ndarray:
        """Return which of a band's stored values are not nodata, NaN or a fill value."""
        return _all_of([np.ones(values.shape, bool), *self._value_tests(band.number, values)])

    def unmasked(self, numbers: Sequence[int], window: Window) -> np.ndarray:
        """Return the pixels of a window that neither a mask band nor alpha hides."""
        with gdal_errors(self._unreadable):
            everything = np.ones((window.height, window.width), bool)
            return _all_of([everything, *self._mask_tests(numbers, window)])

    def nodata(self, band: Band) -> float | None:
        """Return a band's stored nodata value, or None if it has none or it is switched off."""
        ignored = band.number in self.source.ignore_nodata
        return None if ignored else self.dataset.GetRasterBand(band.number).GetNoDataValue()

    def declared(self, band: Band) -> list[float]:
        """Return the stored values that the file or the layer declares as a band's nodata.

        NaN stands for one that the user has switched off, which is a declaration too.
        """
        stored = self.dataset.GetRasterBand(band.number)
        values = [math.nan if band.number in self.source.ignore_nodata else self.nodata(band)]
        ranges = self.source.missing_ranges.get(band.number, [])
        values += [float(_unscaled(low, band, stored)) for low, _ in ranges]
        return [value for value in values if value is not None]

    def _validity(
        self, numbers: Sequence[int], window: Window, raw: np.ndarray
    ) -> np.ndarray | None:
        by_value = (self._value_tests(number, raw[:, i]) for i, number in enumerate(numbers))
        return _all_of(chain(*by_value, self._mask_tests(numbers, window)))

    def _value_tests(self, number: int, values: np.ndarray) -> Iterator[np.ndarray]:
        """Yield a bool array, true for valid values, for each kind of nodata."""
        band, described = self.dataset.GetRasterBand(number), self.bands[number - 1]
        if values.dtype.kind == "f":
            yield is_number(values)
        if (nodata := self.nodata(described)) is not None:
            yield values != _as_stored(nodata, band)
        for bounds in self.source.missing_ranges.get(number, []):
            low, high = sorted(_unscaled(bound, described, band) for bound in bounds)
            yield ~((values >= low) & (values <= high))
        for fill in self.source.fills:
            yield ~fill.covers(values)

    def _mask_tests(self, numbers: Sequence[int], window: Window) -> Iterator[np.ndarray]:
        """Yield a bool array, true for visible pixels, for each mask band and alpha band."""
        shared_mask_read = False
        for band in map(self.dataset.GetRasterBand, numbers):
            flags = band.GetMaskFlags()
            if flags in (0, gdal.GMF_PER_DATASET) and not (flags and shared_mask_read):
                shared_mask_read = bool(flags)
                yield band.GetMaskBand().ReadAsArray(*window) > 0
        # GDAL itself honours alpha only as band 2 of 2 or 4 of 4, and only without nodata.
        for described in self.bands:
            if described.colour == "alpha" and described.number not in numbers:
                yield self.dataset.GetRasterBand(described.number).ReadAsArray(*window) > 0

    def _unreadable(self, reason: str) -> str:
        """Return the message for a failed read, with the credentials removed from GDAL's reason."""
        source = self.source
        if _REMOTE.search(source.path):
            message = tr(
                "Cannot read '{name}' from its server: {reason}. Check the connection and the "
                "login, or download the file and use the copy."
            )
        else:
            message = tr(
                "Cannot read '{name}': {reason}. The file may be damaged or incomplete; copy or "
                "export it again."
            )
        reason = redact(reason, source.path, *source.open_options)
        return message.format(name=self.name, reason=reason)


def _all_of(tests: Iterable[np.ndarray]) -> Any:
    """Return the logical AND of the arrays, computed in the first, or None without any."""
    valid = None
    for test in tests:
        valid = test if valid is None else np.logical_and(valid, test, out=valid)
    return valid


def _as_stored(value: float, band: gdal.Band) -> Any:
    """Convert a value to a type in which it compares exactly with the band's stored values."""
    if band.DataType == gdal.GDT_Float32:
        with np.errstate(over="ignore"):
            return np.float32(value)
    # GDAL gives the nodata of a 64-bit band as an integer, which a float would round.
    exact = isinstance(value, int) or (abs(value) < 2**31 and float(value).is_integer())
    return int(value) if exact else np.float64(value)


def _unscaled(value: float, described: Band, band: gdal.Band) -> Any:
    """Return the stored value for one in the raster's units, which is how QGIS shows it."""
    stored = (value - described.offset) / described.scale
    rescaled = (described.scale, described.offset) != (1, 0)
    return _as_stored(round(stored, 3) if rescaled else stored, band)


def _read_grid(dataset: gdal.Dataset, crs: str | None) -> Grid:
    """Return the dataset's grid, unreferenced if its geotransform is absent or singular."""
    transform = dataset.GetGeoTransform(can_return_null=True)
    crs = dataset.GetProjection() if crs is None else crs
    if transform is None or transform[1] * transform[5] == transform[2] * transform[4]:
        transform, crs = UNREFERENCED, ""
    return Grid(dataset.RasterXSize, dataset.RasterYSize, tuple(transform), crs)


def _read_band(dataset: gdal.Dataset, number: int) -> Band:
    band = dataset.GetRasterBand(number)
    colour = gdal.GetColorInterpretationName(band.GetColorInterpretation()).lower()
    scale, offset = band.GetScale() or 1.0, band.GetOffset() or 0.0
    return Band(number, band.GetDescription(), colour, scale, offset)
