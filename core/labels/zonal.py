"""Compute zonal statistics: moments, percentiles, texture, band ratios and class counts.

A *zone* lists the pixels of one segment as weighted runs along rows (see ``zones.py``). Zones must
lie on valid pixels only. Unless stated otherwise, a result has a row for each zone and a column for
each band, is in the raster's units, and is NaN where it is undefined.

The kernels work on stored values, of which ``raw`` holds the rows from ``top`` on. They convert one
run at a time to float64 in a row buffer. The public functions apply scale and offset.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ..raster.pixels import Pixels
from ..runtime.jit import inline, kernel
from ..runtime.selection import select
from .widening import RawRows, read_floats
from .zones import ROW, START, Zones

u = np.uintp  # for indices that Numba would otherwise test for being negative


class Moments(NamedTuple):
    """Holds basic statistics as (zones, bands). ``stds`` are population standard deviations."""

    means: np.ndarray
    stds: np.ndarray
    lowest: np.ndarray
    highest: np.ndarray
    sums: np.ndarray


def moments(zones: Zones, pixels: Pixels) -> Moments:
    """Return the weighted mean, standard deviation and sum of each zone, and its extremes."""
    means, stds, *ends, sums = _run_kernel(_moments, 5, zones, pixels, _row_buffer(pixels))
    low, high = np.sort([end * pixels.scales + pixels.offsets for end in ends], axis=0)
    means = means * pixels.scales + pixels.offsets
    sums = sums * pixels.scales + pixels.offsets * zones.coverage[:, None]
    return Moments(means, stds * abs(pixels.scales), low, high, sums)


def percentiles(zones: Zones, pixels: Pixels, ranks: Sequence[float]) -> np.ndarray:
    """Return the percentiles at the ascending ``ranks`` (0 to 100), as (ranks, zones, bands).

    They are interpolated linearly, as in NumPy. For a zone of partly covered pixels, a percentile
    is the lowest value at which the cumulative weight reaches that share.
    """
    wanted = np.array(ranks, float) / 100
    shares = np.where(pixels.scales[:, None] < 0, 1 - wanted, wanted)
    buffer = np.empty(zones.sizes.max(initial=0))
    found = _run_kernel(_percentiles, len(ranks), zones, pixels, shares, buffer)
    found = found * pixels.scales + pixels.offsets
    if len(weighted := np.unique(zones.owners[zones.weights < 1])):
        found[:, weighted] = _weighted_quantiles(zones.pick(weighted), pixels, wanted)
    return found


def _weighted_quantiles(zones: Zones, pixels: Pixels, shares: np.ndarray) -> np.ndarray:
    """Return (shares, zones, bands) for zones whose runs are single pixels."""
    (top, bottom), owners = zones.rows, zones.owners
    stored = pixels.raw.read(top, bottom)[zones.runs[:, ROW] - top, :, zones.runs[:, START]]
    weights, found = zones.weights / zones.coverage[owners], []
    # Each zone's weights add up to 1, so the running sum reaches i where zone i begins.
    targets = np.arange(zones.total) + shares[:, None] * (1 - 1e-9)
    for values in (stored * pixels.scales + pixels.offsets).T:
        order = np.lexsort((values, owners))
        places = np.searchsorted(np.cumsum(weights[order]), targets)
        found.append(values[order][places.clip(zones.firsts[:-1], zones.firsts[1:] - 1)])
    return np.stack(found, axis=-1)


def texture(zones: Zones, pixels: Pixels) -> np.ndarray:
    """Return the mean absolute difference between the pixels of a zone that share a side.

    Each pair has the lower of its two weights.
    """
    found = _run_kernel(_texture, 1, zones, pixels, _row_buffer(pixels), _row_buffer(pixels))
    return found[0] * abs(pixels.scales)


def surrounding_means(zones: Zones, pixels: Pixels, across: int, down: int) -> np.ndarray:
    """Return the mean of the valid pixels around each zone.

    These lie outside the zone, within ``across`` columns and ``down`` rows of one of its pixels.
    """
    top, bottom = zones.rows
    top, bottom = max(top - down, 0), bottom + down
    valid = np.ones((0, 0), bool) if pixels.valid is None else pixels.valid.read(top, bottom)
    out = np.full((zones.total, len(pixels.bands)), np.nan)
    raw = RawRows.of(pixels.raw.read(top, bottom))
    _surrounding_means(zones, raw, valid, top, across, down, _row_buffer(pixels), out)
    return out * pixels.scales + pixels.offsets


def normalised_difference(zones: Zones, pixels: Pixels, first: int, second: int) -> np.ndarray:
    """Return each zone's mean of (a - b) / (a + b), for the band indices ``first`` and ``second``.

    Pixels with a negative value are left out, since their ratio lies outside -1 to 1.
    """
    options = first, second, pixels.scales.astype(float), pixels.offsets.astype(float)
    lines = _row_buffer(pixels), _row_buffer(pixels)
    return _run_kernel(_normalised_difference, 1, zones, pixels, *options, *lines)[0, :, 0]


def class_counts(zones: Zones, pixels: Pixels, codes: np.ndarray) -> np.ndarray:
    """Return the weighted pixel count of each class in each zone, as (zones, codes).

    ``codes`` must be ascending, and include every stored value of the first band.
    """
    top, bottom = zones.rows
    counts = np.zeros((zones.total, len(codes)))
    raw = RawRows.of(pixels.raw.read(top, bottom))
    _class_counts(zones, raw, top, codes.astype(float), _row_buffer(pixels), counts)
    return counts


def _run_kernel(work: Any, tables: int, zones: Zones, pixels: Pixels, *options: Any) -> np.ndarray:
    """Run the kernel ``work`` on the zones' rows, and return its (tables, zones, bands) output."""
    top, bottom = zones.rows
    out = np.full((tables, zones.total, len(pixels.bands)), np.nan)
    work(zones, RawRows.of(pixels.raw.read(top, bottom)), top, *options, out)
    return out


def _row_buffer(pixels: Pixels) -> np.ndarray:
    return np.empty(pixels.grid.width)


@inline
def _run_bounds(zones: Zones, run: int, top: int) -> tuple[Any, Any, Any]:
    """Return a run's row, counted from ``top``, and its start and stop column, all unsigned."""
    return u(zones.runs[run, 0] - top), u(zones.runs[run, 1]), u(zones.runs[run, 2])


@kernel
def _moments(zones: Zones, raw: RawRows, top: int, line: np.ndarray, out: np.ndarray) -> None:
    """Fill the five tables of ``out`` with the mean, deviation, minimum, maximum and sum."""
    for zone in range(out.shape[1]):
        first, last = zones.firsts[zone], zones.firsts[zone + 1]
        for band in range(out.shape[2] if last > first else 0):
            low = high = origin = size = total = squares = 0.0
            for run in range(first, last):
                row, start, stop = _run_bounds(zones, run, top)
                read_floats(raw, row, band, start, stop, line, start)
                if run == first:
                    # Sums are relative to the first value, to avoid cancellation.
                    low = high = origin = line[start]
                weight = zones.weights[run]
                size += weight * (stop - start)
                for column in range(start, stop):
                    value = line[column]
                    low, high = min(low, value), max(high, value)
                    total += weight * (value - origin)
                    squares += weight * (value - origin) ** 2
            out[0, zone, band] = origin + total / size
            out[1, zone, band] = np.sqrt(max(squares - total * total / size, 0.0) / size)
            out[2, zone, band], out[3, zone, band] = low, high
            out[4, zone, band] = origin * size + total


@kernel
def _percentiles(
    zones: Zones, raw: RawRows, top: int, shares: np.ndarray, buffer: np.ndarray, out: np.ndarray
) -> None:
    """Copy each zone's values to ``buffer``, and find the quantiles ``shares`` by quickselect."""
    for zone in range(out.shape[1]):
        for band in range(out.shape[2]):
            size = 0
            for run in range(zones.firsts[zone], zones.firsts[zone + 1]):
                row, start, stop = _run_bounds(zones, run, top)
                read_floats(raw, row, band, start, stop, buffer, u(size))
                size += np.intp(stop - start)
            before = 0
            for index in range(len(out) if size else 0):
                place = shares[band, index] * (size - 1)
                rank = int(place)
                select(buffer, before if before <= rank else 0, size, rank)
                above, before = buffer[min(rank + 1, size - 1)], rank
                for at in range(rank + 1, size):
                    above = min(above, buffer[u(at)])
                value = buffer[rank]
                out[index, zone, band] = value + (place - rank) * (above - value)


@kernel
def _texture(
    zones: Zones, raw: RawRows, top: int, line: np.ndarray, line_above: np.ndarray, out: np.ndarray
) -> None:
    """Average the differences within runs, between adjacent runs, and to the runs one row up."""
    runs, weights = zones.runs, zones.weights
    for zone in range(out.shape[1]):
        for band in range(out.shape[2]):
            total, pairs, above = 0.0, 0.0, zones.firsts[zone]
            for run in range(zones.firsts[zone], zones.firsts[zone + 1]):
                row, start, stop = _run_bounds(zones, run, top)
                read_floats(raw, row, band, start, stop, line, start)
                for column in range(start + u(1), stop):
                    total += abs(line[column] - line[column - u(1)])
                    pairs += 1
                same_row = run > zones.firsts[zone] and runs[run - 1, 0] == runs[run, 0]
                if same_row and runs[run - 1, 2] == runs[run, 1]:
                    weight = min(weights[run], weights[run - 1])
                    total += weight * abs(line[start] - line[start - u(1)])
                    pairs += weight
                upper = runs[run, 0] - 1
                while runs[above, 0] < upper or (
                    runs[above, 0] == upper and runs[above, 2] <= runs[run, 1]
                ):
                    above += 1
                other = above
                while runs[other, 0] == upper and runs[other, 1] < runs[run, 2]:
                    over, left, right = _run_bounds(zones, other, top)
                    left, right = max(start, left), min(stop, right)
                    read_floats(raw, over, band, left, right, line_above, left)
                    weight = min(weights[run], weights[other])
                    for column in range(left, right):
                        total += weight * abs(line[column] - line_above[column])
                        pairs += weight
                    other += 1
            if pairs:
                out[0, zone, band] = total / pairs


@kernel
def _surrounding_means(
    zones: Zones,
    raw: RawRows,
    valid: np.ndarray,
    top: int,
    across: int,
    down: int,
    values: np.ndarray,
    out: np.ndarray,
) -> None:
    """Dilate each zone by a rectangle, row by row, and average the valid pixels that this adds."""
    runs, height, bands, width = zones.runs, len(raw.data), out.shape[1], len(values)
    # For each column, the last row so far of the dilated zone, and of the zone itself.
    dilated_to, zone_row = np.empty(width, np.int32), np.empty(width, np.int32)
    ring, sums = np.empty(width, np.bool_), np.empty(bands)
    for zone in range(len(out)):
        first, last = zones.firsts[zone], zones.firsts[zone + 1]
        if first == last:
            continue
        west, east = width, 0
        for run in range(first, last):
            west, east = min(west, runs[run, 1] - across), max(east, runs[run, 2] + across)
        left, right = u(max(west, 0)), u(min(east, width))
        dilated_to[left:right], zone_row[left:right], sums[:] = -1, -1, 0
        ahead, own, size = first, first, 0
        for row in range(
            max(runs[first, 0] - down, top), min(runs[last - 1, 0] + down + 1, top + height)
        ):
            while ahead < last and runs[ahead, 0] <= row + down:
                start, stop = max(runs[ahead, 1] - across, 0), min(runs[ahead, 2] + across, width)
                dilated_to[start:stop] = runs[ahead, 0] + down
                ahead += 1
            while own < last and runs[own, 0] == row:
                zone_row[runs[own, 1] : runs[own, 2]] = row
                own += 1
            line = u(row - top)
            for column in range(left, right):
                ring[column] = (dilated_to[column] >= row) & (zone_row[column] != row)
            for column in range(left, right if len(valid) else left):
                ring[column] &= valid[line, column]
            for column in range(left, right):
                size += ring[column]
            for band in range(bands):
                total = 0.0
                read_floats(raw, line, band, left, right, values, left)
                for column in range(left, right):
                    value = values[column]
                    total += value if ring[column] else 0.0
                sums[band] += total
        for band in range(bands if size else 0):
            out[zone, band] = sums[band] / size


@kernel
def _normalised_difference(
    zones: Zones,
    raw: RawRows,
    top: int,
    first: int,
    second: int,
    scales: np.ndarray,
    offsets: np.ndarray,
    ones: np.ndarray,
    others: np.ndarray,
    out: np.ndarray,
) -> None:
    for zone in range(out.shape[1]):
        total = size = 0.0
        for run in range(zones.firsts[zone], zones.firsts[zone + 1]):
            row, start, stop = _run_bounds(zones, run, top)
            read_floats(raw, row, first, start, stop, ones, start)
            read_floats(raw, row, second, start, stop, others, start)
            for column in range(start, stop):
                one = ones[column] * scales[first] + offsets[first]
                other = others[column] * scales[second] + offsets[second]
                # A value that cancels its offset is 0, whatever the rounding.
                one *= abs(one) > 1e-6 * abs(offsets[first])
                other *= abs(other) > 1e-6 * abs(offsets[second])
                if min(one, other) >= 0 and one + other > 0:
                    total += zones.weights[run] * (one - other) / (one + other)
                    size += zones.weights[run]
        if size:
            out[0, zone, 0] = total / size


@kernel
def _class_counts(
    zones: Zones, raw: RawRows, top: int, codes: np.ndarray, line: np.ndarray, out: np.ndarray
) -> None:
    place = 0
    for zone in range(len(out)):
        for run in range(zones.firsts[zone], zones.firsts[zone + 1]):
            row, start, stop = _run_bounds(zones, run, top)
            read_floats(raw, row, 0, start, stop, line, start)
            for column in range(start, stop):
                if line[column] != codes[place]:
                    place = np.searchsorted(codes, line[column])
                out[zone, place] += zones.weights[run]
