"""Measure how clearly an image shows an edge along straight sides.

``edge_fitting`` uses this to move the sides of a straightened outline onto visible edges. For each
side it asks for a *profile*: a small grid of edge strengths, whose rows are spread along the side
and whose columns are offsets across it. The strength is the square root of the image's gradient
across the side, relative to the mean gradient in that profile.

Points are complex numbers x + yi in metres on a ``LocalPlane``. The constants were chosen
empirically; docs/benchmarks/outlines.md names the scenes.
"""

from __future__ import annotations

from typing import Callable, Optional, Protocol

import numpy as np
from scipy.ndimage import gaussian_filter, gaussian_filter1d

from ...raster.crs import transform_points
from ...raster.grid import Grid, Window
from ...raster.reading import Raster
from ...runtime.jit import kernel
from ..plane import LocalPlane
from ..points import as_pairs

# Returns a window's values (rows, bands, columns), and which pixels are valid (None for all).
WindowReader = Callable[[Window], tuple[np.ndarray, Optional[np.ndarray]]]

_BLUR = 1.5, 1  # sigmas in samples along and across a side; blur along it suppresses texture
# The share of the squared change common to all bands that is ignored: a shadow has nothing else.
_SHADOW_DISCOUNT = 0.6
_SHARPENING, _SHARPENING_SIGMA = 0.4, 3  # an unsharp mask: amount, and samples across a side
_MAX_STRENGTH = 2.2  # at which sharpened strengths saturate
# Sharpening fades in as a side may move from 2 to 4 pixels. A shorter distance holds one edge at
# most, and saturation would only flatten its peak.
_SHARPENING_RAMP = 2, 4
_TILE = 512  # pixels; the side of the largest window that is read
_MAX_BANDS = 8  # of more, every n-th band is used


class EdgeSource(Protocol):
    """Anything that gives edge strengths along sides, such as an image or a layer of outlines."""

    @property
    def resolution(self) -> float:
        """Return the size of the finest detail, in metres."""

    def profiles(
        self,
        plane: LocalPlane,
        ends: np.ndarray,
        across: np.ndarray,
        shape: tuple[int, int],
        reach: float,
    ) -> np.ndarray:
        """Return (sides, *shape): the strength of edges parallel to sides with ``ends`` (sides, 2).

        Rows are spread evenly along a side. Columns are the side's vector ``across`` apart, and the
        middle one lies on the side. A clear edge exceeds texture by 0.5 or more, and NaN is
        unknown. ``reach`` is how far a side may move, in metres.
        """

    def covers(self, plane: LocalPlane, points: np.ndarray) -> np.ndarray:
        """Return whether there is data at each of these points of the plane."""


class ImageEdges:
    """An ``EdgeSource`` for an image of any size, which is read only around the sides."""

    def __init__(self, grid: Grid, read: WindowReader) -> None:
        self._grid, self._read = grid, read
        self.resolution = grid.resolution

    @classmethod
    def of_raster(cls, raster: Raster) -> ImageEdges:
        """Return the edges of a raster's data bands."""
        bands = raster.data_bands()
        bands = bands[:: -(-len(bands) // _MAX_BANDS)]

        def read(window: Window) -> tuple[np.ndarray, np.ndarray | None]:
            raw, valid = raster.read(bands, window)
            if valid is None or valid.any():
                return raw, valid
            # An empty band must not mask the others. Set to a constant, it has no gradient.
            known = [raster.is_valid(raster.bands[n - 1], raw[:, i]) for i, n in enumerate(bands)]
            used = np.any(known, axis=(1, 2))
            if used.any():
                raw[:, ~used] = 0
                valid = np.array(known)[used].all(axis=0)
                valid &= raster.unmasked(np.array(bands)[used].tolist(), window)
            return raw, valid

        return cls(raster.grid, read)

    @classmethod
    def of_array(cls, image: np.ndarray, grid: Grid) -> ImageEdges:
        """Return the edges of an array (rows, bands, columns), with NaN for missing pixels."""

        def read(window: Window) -> tuple[np.ndarray, None]:
            left, top, width, height = window
            return image[top : top + height, :, left : left + width], None

        return cls(grid, read)

    def profiles(
        self,
        plane: LocalPlane,
        ends: np.ndarray,
        across: np.ndarray,
        shape: tuple[int, int],
        reach: float,
    ) -> np.ndarray:
        """Return the edge strengths around each side, as ``EdgeSource.profiles`` describes."""
        rows, columns = shape
        pixels = self._to_pixels(plane, np.column_stack([ends, ends[:, 0] + across]))
        first, last, beside = pixels.T[:, :, None, None]
        places = first + (last - first) * ((np.arange(rows)[:, None] + 0.5) / rows)
        places = places + (beside - first) * (np.arange(columns + 2) - (columns + 1) / 2)
        values = self._sample(places.ravel()).reshape(*places.shape, -1)
        values = gaussian_filter(values, (0, *_BLUR, 0), mode="nearest", truncate=2.5)
        strengths = np.empty((len(ends), rows, columns), np.float32)
        _strengths(values, strengths)
        share = float(np.interp(reach / self.resolution, _SHARPENING_RAMP, (0, 1)))
        return strengths + share * (_sharpen_and_saturate(strengths) - strengths)

    def covers(self, plane: LocalPlane, points: np.ndarray) -> np.ndarray:
        """Return whether the image has data at each of these points of the plane."""
        values = self._sample(self._to_pixels(plane, points).ravel())
        return np.isfinite(values).any(axis=1).reshape(points.shape)

    def _to_pixels(self, plane: LocalPlane, points: np.ndarray) -> np.ndarray:
        x, y = plane.to_map(as_pairs(points)).T
        x, y = self._grid.to_pixel(*transform_points(x, y, plane.crs, self._grid.crs))
        return (x + 1j * y).reshape(points.shape)

    def _sample(self, places: np.ndarray) -> np.ndarray:
        """Return (places, bands): the image at pixel coordinates x + yi, with NaN for no data."""
        grid, x, y = self._grid, places.real, places.imag
        inside = np.flatnonzero((x >= 0) & (y >= 0) & (x < grid.width) & (y < grid.height))
        x, y = x[inside] - 0.5, y[inside] - 0.5
        tiles = y.astype(np.int64) // _TILE * grid.width + x.astype(np.int64) // _TILE
        order = np.argsort(tiles, kind="stable")
        values = np.full((len(places), 1), np.nan, np.float32)
        for own in np.split(order, np.flatnonzero(np.diff(tiles[order])) + 1) if len(x) else []:
            columns, rows = x[own], y[own]
            left, top = int(columns.min()), int(rows.min())
            right = min(int(columns.max()) + 2, grid.width)
            bottom = min(int(rows.max()) + 2, grid.height)
            raw, valid = self._read(Window(left, top, right - left, bottom - top))
            pixels = np.array(raw.transpose(0, 2, 1), np.float32, order="C")
            if valid is not None:
                pixels[~valid] = np.nan
            if values.shape[1] != pixels.shape[2]:
                values = np.full((len(places), pixels.shape[2]), np.nan, np.float32)
            _interpolate(pixels, columns - left, rows - top, inside[own], values)
        return values


def _sharpen_and_saturate(strengths: np.ndarray) -> np.ndarray:
    """Sharpen and cap strengths, so that a crisp, unbroken edge beats a strong but partial one."""
    known = np.isfinite(strengths)
    sums, shares = (
        gaussian_filter1d(each, _SHARPENING_SIGMA, axis=2, output=np.float32, mode="nearest")
        for each in (np.where(known, strengths, 0), known.astype(np.float32))
    )
    crisp = strengths + _SHARPENING * (strengths - sums / np.maximum(shares, 1e-6))
    return _MAX_STRENGTH * np.tanh(crisp)


@kernel
def _interpolate(
    pixels: np.ndarray, x: np.ndarray, y: np.ndarray, targets: np.ndarray, values: np.ndarray
) -> None:
    """Interpolate ``pixels`` (rows, columns, bands) bilinearly into the rows ``targets``."""
    for index, target in enumerate(targets):
        left, top = int(x[index]), int(y[index])
        right, bottom = min(left + 1, pixels.shape[1] - 1), min(top + 1, pixels.shape[0] - 1)
        across, down = max(x[index] - left, 0.0), max(y[index] - top, 0.0)
        for band in range(pixels.shape[2]):
            upper, lower = pixels[top, left, band], pixels[bottom, left, band]
            upper += (pixels[top, right, band] - upper) * across
            lower += (pixels[bottom, right, band] - lower) * across
            values[target, band] = upper + (lower - upper) * down


@kernel
def _strengths(values: np.ndarray, strengths: np.ndarray) -> None:
    """Fill ``strengths`` from the samples ``values`` (sides, rows, columns + 2, bands).

    Each band's gradient is divided by its own mean in the profile, so its unit does not matter. The
    square root is taken so that a long edge outweighs a bright spot.
    """
    sides, rows, columns = strengths.shape
    bands = values.shape[3]
    scales = np.empty(bands)
    for side in range(sides):
        own, found = values[side], strengths[side]
        for band in range(bands):
            total = 0.0
            for row in range(rows):
                for column in range(columns):
                    step = abs(own[row, column + 2, band] - own[row, column, band])
                    total += step if step < np.inf else 0.0
            scales[band] = 1 / total if total > 0 else 0.0
        total, count = 0.0, 0
        for row in range(rows):
            for column in range(columns):
                square = common = 0.0
                for band in range(bands):
                    step = (own[row, column + 2, band] - own[row, column, band]) * scales[band]
                    square, common = square + step * step, common + step
                found[row, column] = np.sqrt(square - _SHADOW_DISCOUNT * common * common / bands)
                if found[row, column] < np.inf:
                    total, count = total + found[row, column], count + 1
        scale = count / total if total > 0 else 0.0
        for row in range(rows):
            for column in range(columns):
                found[row, column] = np.sqrt(scale * found[row, column])
