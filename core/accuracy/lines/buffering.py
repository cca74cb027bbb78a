"""Compare outlines with reference lines by buffering both.

Two kinds of measure are computed, tile by tile so that memory stays bounded:

- By cells (Crommelinck et al. 2017, section 3.3.2). The outlines are clipped to the surroundings of
  the reference. Both layers are buffered, and the raster cells under the buffers are counted. This
  gives the errors of omission and commission.
- By length. Each layer is cut where it enters or leaves the other's buffer. The reference is
  *found* within the buffer of the outlines, and *missed* elsewhere. Outlines are *matched* within
  the buffer of the reference, and *false* elsewhere. This gives completeness, correctness and
  quality.

Coordinates are metres on a local plane, whose axes are rotated against the map's. An array of
``segments`` has a row (x0, y0, x1, y1) for each line segment, and a box is (min x, min y, max x,
max y). The limits on tile and feature size were chosen empirically.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Callable, NamedTuple

import numpy as np

from ...geometry.linework import EMPTY_BOX, Linework, extend_extent
from ...geometry.plane import unrotate
from ...runtime import Job, UserError, tr
from .cells import count_cells
from .chaining import OutputLines, chain_lines
from .overlay import EdgeIndex, clip_segments, total_length

# Metres within which two lines count as one, since shared edges often differ by rounding.
SAME_LINE = 0.001
# The buffer widths at which the report plots the measures, in multiples of the buffer.
CURVE_FACTORS = (0.125, 0.25, 0.5, 0.75, 1, 1.5, 2, 2.5, 3, 4, 5)
_MAX_CELLS_PER_BUFFER = 1000
_TILE_VERTICES = 150_000  # a tile with more vertices is split
_LINES_PER_FEATURE = 50  # false lines in one MultiLineString of a compact output


class BufferProtocol(NamedTuple):
    """The protocol consists of three distances in metres. The defaults are the paper's.

    ``buffer`` is the distance by which both layers are buffered. Outlines farther than ``clip``
    from the reference are left out of the cell counts. ``cell`` is the side of a counted cell.
    """

    buffer: float = 0.1
    clip: float = 0.3
    cell: float = 0.05

    def checked(self, job: Job) -> BufferProtocol:
        """Return the protocol to use, after checking the other distances against the buffer.

        An unsuitable cell size is an error. A clip distance below the buffer is replaced.
        """
        if not self.buffer / _MAX_CELLS_PER_BUFFER <= self.cell <= self.buffer:
            if self.cell > self.buffer:
                message = tr(
                    "A cell size of {cell:g} m is too coarse for a buffer of {buffer:g} m. "
                    "Choose {good:g} m or less."
                )
            else:
                message = tr(
                    "A cell size of {cell:g} m is too fine for a buffer of {buffer:g} m. "
                    "Choose about {good:g} m."
                )
            raise UserError(message.format(**self._asdict(), good=self.buffer / 2))
        if self.clip < self.buffer:
            job.feedback.warn(
                tr(
                    "The clip distance of {clip:g} m is less than the buffer, so {good:g} m is "
                    "used instead."
                ).format(clip=self.clip, good=3 * self.buffer)
            )
            return self._replace(clip=3 * self.buffer)
        if self.clip < 2 * self.buffer:
            job.feedback.warn(
                tr(
                    "The clip distance of {clip:g} m is less than twice the buffer, so it removes "
                    "outlines that would count and distorts omission and commission. The "
                    "published ratio would be {good:g} m."
                ).format(clip=self.clip, good=3 * self.buffer)
            )
        return self


class ClassifiedLines(NamedTuple):
    """These are the lines of one tile, by their status in the output layer.

    ``matched`` are the outlines within the buffer of the reference, and ``false`` the other
    outlines. ``missed`` is the reference that has no outline within the buffer.
    """

    matched: OutputLines
    missed: OutputLines
    false: OutputLines


Receiver = Callable[[ClassifiedLines], None]


class BoundaryAccuracy(NamedTuple):
    """This is the result of a comparison of lines.

    The first four fields count cells under both buffers, the outlines' only, the reference's only,
    and neither. Lengths are in metres. ``beyond_length`` is the reference outside the bounding box
    of the outlines. ``found_curve`` and ``matched_curve`` are the found and matched lengths for
    each of ``CURVE_FACTORS``, if requested. Percentages are NaN if their denominator is 0.
    """

    true_positives: int
    false_positives: int
    false_negatives: int
    true_negatives: int
    found_length: float
    missed_length: float
    matched_length: float
    false_length: float
    beyond_length: float
    found_curve: np.ndarray
    matched_curve: np.ndarray

    @property
    def reference_length(self) -> float:
        """Return the total length of the reference."""
        return self.found_length + self.missed_length

    @property
    def outline_length(self) -> float:
        """Return the total length of the outlines."""
        return self.matched_length + self.false_length

    @property
    def omission(self) -> float:
        """Return FN / (FN + TP), in per cent."""
        return _percent(self.false_negatives, self.true_positives)

    @property
    def commission(self) -> float:
        """Return FP / (FP + TP), in per cent."""
        return _percent(self.false_positives, self.true_positives)

    @property
    def completeness(self) -> float:
        """Return the percentage of the reference's length that is found."""
        return _percent(self.found_length, self.missed_length)

    @property
    def correctness(self) -> float:
        """Return the percentage of the outlines' length that is matched."""
        return _percent(self.matched_length, self.false_length)

    @property
    def quality(self) -> float:
        """Return matched / (matched + false + missed) length, in per cent."""
        return _percent(self.matched_length, self.false_length + self.missed_length)


class AreaOfInterest(NamedTuple):
    """Only lines inside this area are counted, but they can be matched by lines outside it.

    The area is the intersection of ``polygons``, each of which is an index of ring edges.
    ``square_metres`` is the area of the smallest polygon.
    """

    polygons: tuple[EdgeIndex, ...]
    square_metres: float

    @classmethod
    def from_rings(cls, rings: Linework, job: Job) -> AreaOfInterest:
        """Return the area inside the rings of one valid polygon or multipolygon.

        Holes must have the opposite orientation to their shells.
        """
        segments = rings.segments(np.arange(len(rings.runs)))
        x0, y0, x1, y1 = segments.T
        return cls((EdgeIndex(segments, job),), abs(float(np.sum(x0 * y1 - x1 * y0))) / 2)

    def intersection(self, other: AreaOfInterest) -> AreaOfInterest:
        """Return the intersection with another area."""
        smaller = min(self.square_metres, other.square_metres)
        return AreaOfInterest(self.polygons + other.polygons, smaller)

    def clip(self, segments: np.ndarray) -> np.ndarray:
        """Return the pieces of the line segments that lie inside the area."""
        for polygon in self.polygons:
            segments = polygon.inside(segments)[0]
        return segments


class _Tile(NamedTuple):
    """A tile is a ``box``, with the indices of the nearby vertex runs of each ``Linework``."""

    box: np.ndarray
    outlines: np.ndarray
    reference: np.ndarray


def compare_lines(
    outlines: Linework,
    reference: Linework,
    protocol: BufferProtocol,
    job: Job,
    area: AreaOfInterest | None = None,
    curves: bool = False,
    receive: Receiver | None = None,
    compact: bool = False,
) -> BoundaryAccuracy:
    """Measure outlines against reference lines, by cells and by length.

    Both layers must be on the same plane. Edges that neighbouring polygons share count once. With
    ``curves``, lengths are also measured at the widths of ``CURVE_FACTORS``.

    ``receive`` is called with each tile's classified lines, in the calling thread. With ``compact``
    these are MultiLineStrings, and the false lines are simplified and grouped.
    """
    buffer, clip, cell = protocol
    halo = max(clip + buffer, CURVE_FACTORS[-1] * buffer)
    widths = [factor * buffer for factor in CURVE_FACTORS] if curves else []
    cut = None if area is None else area.clip

    def measure(tile: _Tile) -> tuple[np.ndarray, np.ndarray, ClassifiedLines | None]:
        """Return a tile's counts and lengths, its reference's extent, and its output lines."""

        def counted(segments: np.ndarray) -> np.ndarray:
            own = clip_segments(segments, tile.box)
            return own if cut is None else cut(own)

        detected = EdgeIndex(outlines.segments(tile.outlines, _expand(tile.box, halo)), job)
        truth = EdgeIndex(reference.segments(tile.reference, _expand(tile.box, halo)), job)
        distinct, wanted = detected.deduplicate(same_line), counted(truth.deduplicate(same_line))
        found, missed = detected.near(wanted, buffer)
        # Most outlines are far from the reference, and only their length is needed.
        close, far = truth.near(distinct, halo)
        clipped = truth.near(close, clip)[0]
        cells = count_cells(clipped, truth.segments, buffer, cell, tile.box, cut, job)
        close = counted(close)
        matched, false = truth.near(close, buffer)
        covered = clip_segments(unrotate(wanted.reshape(-1, 2)).reshape(-1, 4), outline_extent)
        sums = [
            *cells,
            *map(total_length, (found, missed, matched)),
            total_length(false) + total_length(counted(far)),
            total_length(covered),
            *_lengths_within(wanted, detected, widths),
            *_lengths_within(close, truth, widths),
        ]
        pieces = None
        if receive is not None:
            # Split again, so that the false lines have no break where the halo ends.
            false = truth.near(counted(distinct), buffer)[1]
            pieces = ClassifiedLines(
                chain_lines(matched, outlines.plane, group=int(compact)),
                chain_lines(missed, outlines.plane, group=int(compact)),
                chain_lines(
                    false, outlines.plane, compact * buffer / 2, compact * _LINES_PER_FEATURE
                ),
            )
        return np.array(sums), extend_extent(EMPTY_BOX, wanted.reshape(-1, 2)), pieces

    same_line = min(SAME_LINE, buffer / 100)
    outline_extent = _expand(outlines.extent, halo)
    total, extent = np.zeros(8 + 2 * len(widths)), EMPTY_BOX
    for sums, bounds, pieces in job.map(measure, list(_make_tiles(outlines, reference, halo, job))):
        total += sums
        extent = np.append(np.minimum(extent, bounds)[:2], np.maximum(extent, bounds)[2:])
        if receive is not None and pieces is not None:
            receive(pieces)
    in_outlines, in_reference, either = (round(count) for count in total[:3].tolist())
    both = max(0, min(round(total[0] + total[1] - total[2]), in_outlines, in_reference))
    found, missed, matched, false, covered = total[3:8].tolist()
    west, south, east, north = _expand(extent, clip + buffer) if found + missed else np.zeros(4)
    ground = (east - west) * (north - south) if area is None else area.square_metres
    return BoundaryAccuracy(
        both,
        in_outlines - both,
        in_reference - both,
        max(round(ground / cell**2) - either, 0),
        found,
        missed,
        matched,
        false,
        max(found + missed - covered, 0.0),
        *np.split(total[8:], 2),
    )


def _make_tiles(outlines: Linework, reference: Linework, halo: float, job: Job) -> Iterator[_Tile]:
    """Yield tiles, by halving the extent until each has few enough vertices. Skip empty ones."""
    layers = outlines, reference
    boxes = np.concatenate([layer.boxes for layer in layers])
    if not len(boxes):
        return
    whole = _expand(np.append(boxes[:, :2].min(axis=0), boxes[:, 2:].max(axis=0)), halo)
    pending = [_Tile(whole, *(np.arange(len(layer.runs)) for layer in layers))]
    while pending:
        job.check()
        tile = pending.pop()
        vertices = sum(layer.runs[runs, 1].sum() for layer, runs in zip(layers, tile[1:]))
        sides = tile.box[2:] - tile.box[:2]
        if vertices <= _TILE_VERTICES or sides.max() < 4 * halo:
            yield tile
            continue
        axis = int(sides.argmax())
        # Off centre, or a line of a symmetric layer could lie on the cut and count twice.
        cut = tile.box[axis] + 0.4987 * sides[axis]
        for edge, sign in ((axis, 1), (axis + 2, -1)):
            box = tile.box.copy()
            box[edge] = cut
            near = [
                runs[sign * (layer.boxes[runs, edge ^ 2] - cut) >= -halo]
                for layer, runs in zip(layers, tile[1:])
            ]
            if any(map(len, near)):
                pending.append(_Tile(box, *near))


def _lengths_within(segments: np.ndarray, index: EdgeIndex, widths: list[float]) -> list[float]:
    """Return the length of ``segments`` within each of the ascending ``widths`` of the index."""
    within = []
    for width in reversed(widths):
        segments = index.near(segments, width)[0]
        within.append(total_length(segments))
    return within[::-1]


def _expand(box: np.ndarray, margin: float) -> np.ndarray:
    return box + margin * np.array([-1, -1, 1, 1])


def _percent(part: float, rest: float) -> float:
    return 100 * (part / (part + rest)) if part + rest else math.nan
