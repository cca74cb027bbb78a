"""Looking at the image, the heights and an edge raster on both sides of boundaries."""

from __future__ import annotations

import math

import numpy as np

from ..runtime.jit import inline, kernel
from . import columns
from .boundary_points import NORMAL_X, NORMAL_Y, X, Y

# In sixteenths of a superpixel's width, and in widths.
_NORMAL_OFFSETS = np.array([-5, -3.3, -2, -1, 0, 1, 2, 3.3, 5], np.float32)
_TANGENT_OFFSETS = np.array([0, -0.15, 0.15, -0.35, 0.35, -0.7, 0.7, -1.1, 1.1], np.float32)
_ACROSS, _SAMPLES, _MIDDLE = (
    len(_NORMAL_OFFSETS),
    len(_NORMAL_OFFSETS) * len(_TANGENT_OFFSETS),
    len(_NORMAL_OFFSETS) // 2,
)
_CLOSE, _SHORT = 3, 5  # the first so many of _ALONG
_MIN_UNIT = 0.6  # pixels
_f, u = np.float32, np.uintp


def sampling_radius(spacing: float, blur: float) -> int:
    """How many pixels from a boundary the probes may look."""
    aside = max(_NORMAL_OFFSETS[-1] * max(spacing / 16, _MIN_UNIT), 3 * blur)
    return math.ceil(math.hypot(aside, max(_TANGENT_OFFSETS[-1] * spacing, blur))) + 2


@inline
def _pixel(
    stations: np.ndarray, at: int, aside: float, along: float, shape: tuple[int, ...]
) -> tuple[int, int]:
    nx, ny = stations[at, NORMAL_X], stations[at, NORMAL_Y]
    row = int(stations[at, Y] + _f(aside) * ny + _f(along) * nx)
    column = int(stations[at, X] + _f(aside) * nx - _f(along) * ny)
    return min(max(row, 0), shape[0] - 1), min(max(column, 0), shape[-1] - 1)


@inline
def _distance(values: np.ndarray, first: int, second: int, from_tone: int) -> float:
    total = _f(0)
    for tone in range(from_tone, len(values)):
        total += (values[u(tone), u(first)] - values[u(tone), u(second)]) ** 2
    return np.sqrt(total)


@inline
def _line_contrast(profile: np.ndarray) -> tuple[float, float]:
    """How far the middle of a profile lies under, and over, both of its sides."""
    dark = bright = _f(0)
    for middle in range(_MIDDLE - 2, _MIDDLE + 3):
        value = profile[0, middle]
        a, b = profile[0, middle - 2], profile[0, middle - 1]
        d, e = profile[0, middle + 1], profile[0, middle + 2]
        dark = max(dark, min(max(a, b), max(d, e)) - value)
        bright = max(bright, value - max(min(a, b), min(d, e)))
    return dark, bright


@inline
def _sample(
    tones: np.ndarray,
    stations: np.ndarray,
    at: int,
    offsets: np.ndarray,
    places: np.ndarray,
    seen: np.ndarray,
) -> None:
    """The tones at ``offsets`` across and along; the station's own stand in for missing ones."""
    height, count, width = tones.shape
    x, y = stations[at, X], stations[at, Y]
    nx, ny = stations[at, NORMAL_X], stations[at, NORMAL_Y]
    for i in range(_SAMPLES):
        row = np.int32(y + offsets[0, i] * ny + offsets[1, i] * nx)
        column = np.int32(x + offsets[0, i] * nx - offsets[1, i] * ny)
        places[0, i] = min(max(row, np.int32(0)), np.int32(height - 1))
        places[1, i] = min(max(column, np.int32(0)), np.int32(width - 1))
    for tone in range(count):
        own = tones[u(places[0, _MIDDLE]), tone, u(places[1, _MIDDLE])]
        for i in range(_SAMPLES):
            value = tones[u(places[0, i]), tone, u(places[1, i])]
            seen[tone, i] = own if np.isnan(value) else value


def measure_image(
    tones: np.ndarray, firsts: np.ndarray, stations: np.ndarray, spacing: float
) -> np.ndarray:
    """Each edge's mean cues."""
    offsets = np.meshgrid(
        _NORMAL_OFFSETS * max(spacing / 16, _MIN_UNIT), _TANGENT_OFFSETS * spacing
    )
    cues = np.zeros((len(firsts) - 1, columns.BOUNDARY_COLUMNS), np.float32)
    _measure_image(tones, firsts, stations, np.array(offsets, np.float32).reshape(2, -1), cues)
    return cues


@kernel
def _measure_image(
    tones: np.ndarray,
    firsts: np.ndarray,
    stations: np.ndarray,
    offsets: np.ndarray,
    cues: np.ndarray,
) -> None:
    count, before, after, last = tones.shape[1], _MIDDLE - 1, _MIDDLE + 1, _ACROSS - 1
    seen, places = np.empty((count, _SAMPLES), _f), np.empty((2, _SAMPLES), np.int32)
    stretch, far = np.empty((count, _ACROSS), _f), np.empty((count, _ACROSS), _f)
    found, signed = np.empty(columns.COS, _f), np.empty(count, _f)
    for edge in range(len(cues)):
        share = _f(1 / (firsts[edge + 1] - firsts[edge]))
        signed[:] = 0
        for at in range(firsts[edge], firsts[edge + 1]):
            _sample(tones, stations, at, offsets, places, seen)
            for tone in range(count):
                for aside in range(_ACROSS):
                    total = _f(0)
                    for along in range(_SHORT):
                        total += seen[tone, along * _ACROSS + aside]
                    stretch[tone, aside] = total * _f(1 / _SHORT)
                    for along in range(_SHORT, _SAMPLES // _ACROSS):
                        total += seen[tone, along * _ACROSS + aside]
                    far[tone, aside] = total * _f(_ACROSS / _SAMPLES)
                signed[tone] += share * (stretch[tone, after] - stretch[tone, before])
            sharpness = roughness = _f(0)
            for along in range(_CLOSE):
                sharpness += _distance(seen, along * _ACROSS + before, along * _ACROSS + after, 0)
            for along in range(1, _SHORT):
                roughness += _distance(seen, along * _ACROSS + before, before, 0)
                roughness += _distance(seen, along * _ACROSS + after, after, 0)
            found[columns.SHARPNESS] = sharpness / _CLOSE
            found[columns.ROUGHNESS] = roughness / (2 * (_SHORT - 1))
            found[columns.STEP] = _distance(stretch, before, after, 0)
            found[columns.LONG_STEP] = _distance(far, before, after, 0)
            found[columns.BRIGHT_STEP] = abs(stretch[0, 1] - stretch[0, last - 1])
            found[columns.COLOUR_STEP] = _distance(stretch, 1, last - 1, 1)
            found[columns.DARK_LINE], found[columns.BRIGHT_LINE] = _line_contrast(stretch)
            found[columns.LONG_LINE] = max(_line_contrast(far))
            found[columns.RIPPLE] = min(
                _distance(stretch, 0, 1, 0) + _distance(stretch, 1, 2, 0),
                _distance(stretch, last, last - 1, 0) + _distance(stretch, last - 1, last - 2, 0),
            )
            for cue in range(columns.COS):
                cues[edge, cue] += share * np.log(_clip_overflow(found[cue]) + _f(columns.FLOOR))
            nx, ny = stations[at, NORMAL_X], stations[at, NORMAL_Y]
            cues[edge, columns.COS] += share * (nx * nx - ny * ny)
            cues[edge, columns.SIN] += share * 2 * nx * ny
        for tone in range(count):
            cues[edge, columns.GRADIENT] += signed[tone] ** 2
        cues[edge, columns.GRADIENT] = _clip_overflow(np.sqrt(cues[edge, columns.GRADIENT]))


@inline
def _clip_overflow(value: float) -> float:
    """Finite, also where stray values have overflowed."""
    return value if value < _f(1e6) else _f(1e6)


@kernel
def measure_heights(
    heights: np.ndarray,
    firsts: np.ndarray,
    stations: np.ndarray,
    spacing: float,
    blur: float,
    extras: np.ndarray,
) -> None:
    """For each edge, the sudden change of height across it, and how uneven the upper side is."""
    # The rise before, across and after the boundary; across at the stations alone; the two bends.
    sums, known = np.empty(6), np.empty(6)
    for edge in range(len(extras)):
        sums[:], known[:] = 0, 0
        for at in range(firsts[edge], firsts[edge + 1]):
            for along in range(-2, 3):
                last = np.nan
                for aside in range(4):
                    place = (2 * aside - 3) * blur, along * spacing / 4
                    height = heights[_pixel(stations, at, place[0], place[1], heights.shape)]
                    _add_known(sums, known, aside - 1, height - last)
                    if aside == 2 and along == 0:
                        _add_known(sums, known, 3, height - last)
                    last = height
            for aside in (-2, -1, 1, 2):
                bend = 0.0
                for along in range(-1, 2):
                    height = heights[
                        _pixel(stations, at, aside * blur, along * blur, heights.shape)
                    ]
                    bend += height if along else -2 * height
                _add_known(sums, known, 4 if aside < 0 else 5, abs(bend))
        for slot in range(6):
            sums[slot] /= max(known[slot], 1)
        sign = np.sign(sums[1])
        # What both sides rise by too is a slope, not a step.
        step = max(abs(sums[1]) - max(min(sums[0] * sign, sums[2] * sign), 0), 0)
        if known[3]:
            # A line that runs into a wall sees it straight ahead, but has no step of its own.
            step = min(step, 1.5 * abs(sums[3]))
        extras[edge, columns.HEIGHT_STEP] = sign * step if known[1] else np.nan
        extras[edge, columns.UNEVENNESS] = sums[5] if sign > 0 else sums[4]


@inline
def _add_known(sums: np.ndarray, known: np.ndarray, slot: int, value: float) -> None:
    if not np.isnan(value):
        sums[slot] += value
        known[slot] += 1


@kernel
def measure_edges(
    marks: np.ndarray, firsts: np.ndarray, stations: np.ndarray, spacing: float, extras: np.ndarray
) -> None:
    """For each edge, the mean of the highest mark near each station; other tools' edges stray."""
    near = max(int(spacing / 8), 2)
    for edge in range(len(extras)):
        total, known = 0.0, 0
        for at in range(firsts[edge], firsts[edge + 1]):
            highest = -1.0
            for step in range(-2 * near, 2 * near + 1):
                mark = marks[_pixel(stations, at, step / 2, 0, marks.shape)]
                if mark > highest:
                    highest = mark
            if highest >= 0:
                total, known = total + highest, known + 1
        extras[edge, columns.EDGE_VALUE] = total / known if known else np.nan
