"""Looking at the image and the heights on both sides of lines."""

from __future__ import annotations

import math
from typing import Callable, NamedTuple

import numpy as np

from ..engine.features import Features
from ..geometry.lines import Lines
from ..raster.grid import Grid
from ..raster.pixels import Pick, Pixels
from ..runtime import spans

# In superpixel widths.
_BETWEEN_STATIONS = 1 / 6
_TO_THE_SIDE = 1 / 16
_ALONG_THE_TANGENT = np.linspace(-0.5, 0.5, 5)
_LEAST_PIXELS_BETWEEN_STATIONS = 3
# Surface models blur a wall over about twice this, in metres and in pixels.
_WALL_BLUR = 0.75, 2
_AT_A_TIME = 1 << 18  # values


class Stations(NamedTuple):
    """Evenly spread points on lines, as complex numbers: column + row × i."""

    places: np.ndarray
    tangents: np.ndarray  # of length 1
    counts: np.ndarray  # for each line; at least one
    lengths: np.ndarray  # of each line, in pixels


def place_stations(lines: Lines, spacing: float) -> Stations:
    points = lines.points[:, 0] + 1j * lines.points[:, 1]
    pieces = np.diff(points, append=0)
    pieces[lines.bounds[1:] - 1] = 0
    sizes = np.abs(pieces)
    reached = np.cumsum(sizes) - sizes
    begins = reached[lines.bounds[:-1]]
    lengths = reached[lines.bounds[1:] - 1] - begins
    apart = max(spacing * _BETWEEN_STATIONS, _LEAST_PIXELS_BETWEEN_STATIONS)
    counts = np.ceil(lengths / apart).astype(np.intp)
    line = np.repeat(np.arange(len(counts)), counts)
    number = np.arange(len(line)) - (np.cumsum(counts) - counts)[line]
    at = begins[line] + (number + 0.5) * (lengths / counts)[line]
    piece = np.searchsorted(reached, at, "right") - 1
    tangents = pieces[piece] / sizes[piece]
    return Stations(points[piece] + (at - reached[piece]) * tangents, tangents, counts, lengths)


def gradients(stations: Stations, features: Features, spacing: float) -> np.ndarray:
    """For each line, the size of the mean difference between its two sides, close to it.

    Differences keep their sign until the end, and are also taken straight ahead of each station and
    behind it. Texture and winding edges then cancel out, while a long, straight edge adds up.
    """
    aside = max(spacing * _TO_THE_SIDE, 1) * np.array([1, -1])
    probe = _Probe(stations, features.read, features.grid, features.bands)
    means = probe.means(aside, spacing * _ALONG_THE_TANGENT, lambda seen: seen[:, 0] - seen[:, 1])
    return np.linalg.norm(np.nan_to_num(means), axis=0)


def walls(stations: Stations, heights: Pixels, spacing: float) -> tuple[np.ndarray, np.ndarray]:
    """For each line, the sudden change of height across it, and how uneven the upper side is.

    Both are in metres; the first is NaN where heights are missing.
    """
    near = max(_WALL_BLUR[0] / heights.grid.resolution, _WALL_BLUR[1])
    probe = _Probe(stations, heights.values, heights.grid, 1)
    before, across, after = probe.means(
        near * np.array([-3, -1, 1, 3]),
        spacing * _ALONG_THE_TANGENT,
        lambda seen: np.diff(seen[0], axis=0),
    )
    # What both sides rise by too is a slope, not a step.
    slope = np.nan_to_num(np.fmin(before * np.sign(across), after * np.sign(across)))
    steps = np.maximum(np.abs(across) - np.maximum(slope, 0), 0)
    # A line that runs into a wall sees it straight ahead, but has no step of its own.
    own = probe.means(near * np.array([-1, 1]), np.zeros(1), lambda seen: seen[:, 1] - seen[:, 0])
    steps = np.minimum(steps, np.nan_to_num(1.5 * np.abs(own[0]), nan=np.inf))
    bends = probe.means(
        near * np.array([-2, -1, 1, 2]),
        near * np.array([-1, 0, 1]),
        lambda seen: np.abs(np.diff(seen[0], 2, axis=1)),
    )
    bends = np.nan_to_num(bends)
    return steps, np.where(across > 0, bends[2] + bends[3], bends[0] + bends[1]) / 2


class _Probe(NamedTuple):
    stations: Stations
    read: Callable[[int, int, Pick], np.ndarray]
    grid: Grid
    bands: int

    def means(
        self, aside: np.ndarray, along: np.ndarray, compare: Callable[[np.ndarray], np.ndarray]
    ) -> np.ndarray:
        """(results, lines): the means of what ``compare`` gives, leaving NaN out.

        It turns the pixels around the stations, (bands, aside, along, stations), into (results,
        any, stations).
        """
        stations, grid = self.stations, self.grid
        offsets = (1j * aside[:, None] + along)[..., None]
        line = np.repeat(np.arange(len(stations.counts)), stations.counts)
        totals = known = np.zeros(0)
        for start, stop in spans(len(line), math.ceil(_AT_A_TIME / self.bands / offsets.size)):
            places = stations.places[start:stop] + offsets * stations.tangents[start:stop]
            rows = places.imag.astype(np.int32).ravel().clip(0, grid.height - 1)
            columns = places.real.astype(np.int32).ravel().clip(0, grid.width - 1)
            top, bottom = int(rows.min()), int(rows.max()) + 1
            seen = self.read(top, bottom, (rows - top, columns))
            results = compare(seen.reshape(self.bands, *places.shape))
            if not start:
                totals, known = np.zeros((2, len(results), len(stations.counts)))
            missing = np.isnan(results)
            results[missing] = 0
            firsts = np.flatnonzero(np.diff(line[start:stop], prepend=-1))
            for sums, values in ((totals, results), (known, ~missing)):
                sums[:, line[start + firsts]] += np.add.reduceat(values.sum(axis=1), firsts, axis=1)
        return totals / np.where(known > 0, known, np.nan)
