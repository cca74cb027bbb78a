"""This module measures boundaries between segments from short profiles across them.

The profiles lie at points on the boundary, and sample the image, a surface model or an edge raster.
Their results fill the boundary table and the ancillary table; ``columns`` defines each column. The
offsets of the samples were chosen empirically.

An edge is the boundary between one pair of segments. ``points`` has a row of x, y and the unit
normal for each point, in pixels, and edge i owns ``points[firsts[i] : firsts[i + 1]]``. ``spacing``
is the width of a superpixel in pixels. ``channels`` is the image as (rows, channels, columns), with
the brightness first.
"""

from __future__ import annotations

import math

import numpy as np

from ..runtime.jit import inline, kernel
from . import columns
from .boundary_points import NORMAL_X, NORMAL_Y, X, Y

# A 9 x 9 grid of samples: across in sixteenths of the spacing, and along in whole spacings.
_NORMAL = np.array([-5, -3.3, -2, -1, 0, 1, 2, 3.3, 5], np.float32)
_TANGENT = np.array([0, -0.15, 0.15, -0.35, 0.35, -0.7, 0.7, -1.1, 1.1], np.float32)
_ACROSS, _SAMPLES, _MIDDLE = (len(_NORMAL), len(_NORMAL) * len(_TANGENT), len(_NORMAL) // 2)
_CLOSE, _SHORT = 3, 5  # how many of the profiles the two shorter averages use
_MIN_UNIT = 0.6  # pixels: the smallest unit of _NORMAL
_f32, u = np.float32, np.uintp


def sampling_radius(spacing: float, blur: float) -> int:
    """Return how many pixels from a boundary a sample may lie. See ``measure_heights`` for blur."""
    across = max(_NORMAL[-1] * max(spacing / 16, _MIN_UNIT), 3 * blur)
    return math.ceil(math.hypot(across, max(_TANGENT[-1] * spacing, blur))) + 2


@inline
def _pixel(
    points: np.ndarray, at: int, across: float, along: float, shape: tuple[int, ...]
) -> tuple[int, int]:
    """Return the row and column at an offset from point ``at``, clamped to the array's shape."""
    nx, ny = points[at, NORMAL_X], points[at, NORMAL_Y]
    row = int(points[at, Y] + _f32(across) * ny + _f32(along) * nx)
    column = int(points[at, X] + _f32(across) * nx - _f32(along) * ny)
    return min(max(row, 0), shape[0] - 1), min(max(column, 0), shape[-1] - 1)


@inline
def _distance(values: np.ndarray, first: int, second: int, from_channel: int) -> float:
    """Return the Euclidean distance between two samples, over the channels from the given one."""
    total = _f32(0)
    for channel in range(from_channel, len(values)):
        total += (values[u(channel), u(first)] - values[u(channel), u(second)]) ** 2
    return np.sqrt(total)


@inline
def _line_contrast(profile: np.ndarray) -> tuple[float, float]:
    """Return the contrast of the strongest thin dark line, and bright line, in a profile."""
    dark = bright = _f32(0)
    for middle in range(_MIDDLE - 2, _MIDDLE + 3):
        value = profile[0, middle]
        a, b = profile[0, middle - 2], profile[0, middle - 1]
        d, e = profile[0, middle + 1], profile[0, middle + 2]
        dark = max(dark, min(max(a, b), max(d, e)) - value)
        bright = max(bright, value - max(min(a, b), min(d, e)))
    return dark, bright


@inline
def _sample(
    channels: np.ndarray,
    points: np.ndarray,
    at: int,
    offsets: np.ndarray,
    places: np.ndarray,
    values: np.ndarray,
) -> None:
    """Fill ``values`` around point ``at``. Missing pixels take the value at the point itself."""
    height, count, width = channels.shape
    x, y = points[at, X], points[at, Y]
    nx, ny = points[at, NORMAL_X], points[at, NORMAL_Y]
    for i in range(_SAMPLES):
        row = np.int32(y + offsets[0, i] * ny + offsets[1, i] * nx)
        column = np.int32(x + offsets[0, i] * nx - offsets[1, i] * ny)
        places[0, i] = min(max(row, np.int32(0)), np.int32(height - 1))
        places[1, i] = min(max(column, np.int32(0)), np.int32(width - 1))
    for channel in range(count):
        own = channels[u(places[0, _MIDDLE]), channel, u(places[1, _MIDDLE])]
        for i in range(_SAMPLES):
            value = channels[u(places[0, i]), channel, u(places[1, i])]
            values[channel, i] = own if np.isnan(value) else value


def measure_image(
    channels: np.ndarray, firsts: np.ndarray, points: np.ndarray, spacing: float
) -> np.ndarray:
    """Return the boundary table (edges, columns), as means over the points of each edge."""
    offsets = np.meshgrid(_NORMAL * max(spacing / 16, _MIN_UNIT), _TANGENT * spacing)
    edges = np.zeros((len(firsts) - 1, columns.BOUNDARY_COLUMNS), np.float32)
    _measure_image(channels, firsts, points, np.array(offsets, np.float32).reshape(2, -1), edges)
    return edges


@kernel
def _measure_image(
    channels: np.ndarray,
    firsts: np.ndarray,
    points: np.ndarray,
    offsets: np.ndarray,
    edges: np.ndarray,
) -> None:
    """Add each point's features to the row of its edge.

    ``short`` is the mean of the five nearest profiles, and ``long`` that of all nine. ``before``
    and ``after`` index the two samples of a profile that lie next to the boundary.
    """
    count, before, after, last = channels.shape[1], _MIDDLE - 1, _MIDDLE + 1, _ACROSS - 1
    values, places = np.empty((count, _SAMPLES), _f32), np.empty((2, _SAMPLES), np.int32)
    short, long = np.empty((count, _ACROSS), _f32), np.empty((count, _ACROSS), _f32)
    found, signed = np.empty(columns.COS, _f32), np.empty(count, _f32)
    for edge in range(len(edges)):
        share = _f32(1 / (firsts[edge + 1] - firsts[edge]))
        signed[:] = 0
        for at in range(firsts[edge], firsts[edge + 1]):
            _sample(channels, points, at, offsets, places, values)
            for channel in range(count):
                for across in range(_ACROSS):
                    total = _f32(0)
                    for along in range(_SHORT):
                        total += values[channel, along * _ACROSS + across]
                    short[channel, across] = total * _f32(1 / _SHORT)
                    for along in range(_SHORT, _SAMPLES // _ACROSS):
                        total += values[channel, along * _ACROSS + across]
                    long[channel, across] = total * _f32(_ACROSS / _SAMPLES)
                signed[channel] += share * (short[channel, after] - short[channel, before])
            sharpness = roughness = _f32(0)
            for along in range(_CLOSE):
                sharpness += _distance(values, along * _ACROSS + before, along * _ACROSS + after, 0)
            for along in range(1, _SHORT):
                roughness += _distance(values, along * _ACROSS + before, before, 0)
                roughness += _distance(values, along * _ACROSS + after, after, 0)
            found[columns.SHARPNESS] = sharpness / _CLOSE
            found[columns.ROUGHNESS] = roughness / (2 * (_SHORT - 1))
            found[columns.STEP] = _distance(short, before, after, 0)
            found[columns.LONG_STEP] = _distance(long, before, after, 0)
            found[columns.BRIGHT_STEP] = abs(short[0, 1] - short[0, last - 1])
            found[columns.COLOUR_STEP] = _distance(short, 1, last - 1, 1)
            found[columns.DARK_LINE], found[columns.BRIGHT_LINE] = _line_contrast(short)
            found[columns.LONG_LINE] = max(_line_contrast(long))
            found[columns.RIPPLE] = min(
                _distance(short, 0, 1, 0) + _distance(short, 1, 2, 0),
                _distance(short, last, last - 1, 0) + _distance(short, last - 1, last - 2, 0),
            )
            for column in range(columns.COS):
                edges[edge, column] += share * np.log(_finite(found[column]) + _f32(columns.FLOOR))
            nx, ny = points[at, NORMAL_X], points[at, NORMAL_Y]
            edges[edge, columns.COS] += share * (nx * nx - ny * ny)
            edges[edge, columns.SIN] += share * 2 * nx * ny
        for channel in range(count):
            edges[edge, columns.GRADIENT] += signed[channel] ** 2
        edges[edge, columns.GRADIENT] = _finite(np.sqrt(edges[edge, columns.GRADIENT]))


@inline
def _finite(value: float) -> float:
    """Return the value limited to 1e6, also if outliers have made it infinite or NaN."""
    return value if value < _f32(1e6) else _f32(1e6)


@kernel
def measure_heights(
    heights: np.ndarray,
    firsts: np.ndarray,
    points: np.ndarray,
    spacing: float,
    blur: float,
    ancillary: np.ndarray,
) -> None:
    """Write each edge's height step, and the unevenness of its upper side, to ``ancillary``.

    ``heights`` is (rows, columns) in metres. A surface model spreads a wall over about ``blur``
    pixels to each side, so the step is measured between those two distances.
    """
    # Slots 0-2: the rise before, across and after the boundary. 3: the rise across it at the points
    # alone. 4-5: the second difference along each side.
    sums, counts = np.empty(6), np.empty(6)
    for edge in range(len(ancillary)):
        sums[:], counts[:] = 0, 0
        for at in range(firsts[edge], firsts[edge + 1]):
            for along in range(-2, 3):
                last = np.nan
                for across in range(4):
                    place = (2 * across - 3) * blur, along * spacing / 4
                    height = heights[_pixel(points, at, place[0], place[1], heights.shape)]
                    _add_known(sums, counts, across - 1, height - last)
                    if across == 2 and along == 0:
                        _add_known(sums, counts, 3, height - last)
                    last = height
            for across in (-2, -1, 1, 2):
                bend = 0.0
                for along in range(-1, 2):
                    height = heights[_pixel(points, at, across * blur, along * blur, heights.shape)]
                    bend += height if along else -2 * height
                _add_known(sums, counts, 4 if across < 0 else 5, abs(bend))
        for slot in range(6):
            sums[slot] /= max(counts[slot], 1)
        sign = np.sign(sums[1])
        # The rise that both sides share is a slope, not a step.
        step = max(abs(sums[1]) - max(min(sums[0] * sign, sums[2] * sign), 0), 0)
        if counts[3]:
            # Near a wall that the edge only runs into, the offset profiles show a false step.
            step = min(step, 1.5 * abs(sums[3]))
        ancillary[edge, columns.HEIGHT_STEP] = sign * step if counts[1] else np.nan
        ancillary[edge, columns.UNEVENNESS] = sums[5] if sign > 0 else sums[4]


@inline
def _add_known(sums: np.ndarray, counts: np.ndarray, slot: int, value: float) -> None:
    """Add a value to one slot of a running mean, unless it is NaN."""
    if not np.isnan(value):
        sums[slot] += value
        counts[slot] += 1


@kernel
def measure_edges(
    edge_values: np.ndarray,
    firsts: np.ndarray,
    points: np.ndarray,
    spacing: float,
    ancillary: np.ndarray,
) -> None:
    """Write each edge's mean value in an edge raster (rows, columns) to ``ancillary``.

    Each point takes the maximum of a short profile, since detected edges are often a little
    displaced.
    """
    near = max(int(spacing / 8), 2)
    for edge in range(len(ancillary)):
        total, counts = 0.0, 0
        for at in range(firsts[edge], firsts[edge + 1]):
            highest = -1.0
            for step in range(-2 * near, 2 * near + 1):
                value = edge_values[_pixel(points, at, step / 2, 0, edge_values.shape)]
                if value > highest:
                    highest = value
            if highest >= 0:
                total, counts = total + highest, counts + 1
        ancillary[edge, columns.EDGE_VALUE] = total / counts if counts else np.nan
