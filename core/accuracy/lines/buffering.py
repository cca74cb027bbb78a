"""Outlines against reference lines: the buffer protocol of Crommelinck et al., and by length."""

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

# Lines this close, in metres, are one line: neighbours' edges often differ by rounding.
SAME_LINE = 0.001
# Buffer widths of the curves, in multiples of the buffer.
CURVE_FACTORS = (0.125, 0.25, 0.5, 0.75, 1, 1.5, 2, 2.5, 3, 4, 5)
_MAX_CELLS_PER_BUFFER = 1000
_TILE_VERTICES = 150_000
_LINES_PER_FEATURE = 50


class BufferProtocol(NamedTuple):
    """Metres on the ground; the defaults are the paper's."""

    buffer: float = 0.1
    clip: float = 0.3
    cell: float = 0.05

    def checked(self, job: Job) -> BufferProtocol:
        """The protocol to measure by."""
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
    matched: OutputLines  # outlines within the buffer of the reference
    missed: OutputLines  # reference with no outline within the buffer
    false: OutputLines  # the other outlines


class BoundaryAccuracy(NamedTuple):
    """Cells, metres, and shares in per cent, which are NaN where nothing was counted."""

    true_positives: int
    false_positives: int
    false_negatives: int
    true_negatives: int
    found_length: float
    missed_length: float
    matched_length: float
    false_length: float
    beyond_length: float  # reference outside the rectangle around the outlines
    found_curve: np.ndarray  # lengths within each width of ``CURVE_FACTORS``, if asked for
    matched_curve: np.ndarray

    @property
    def reference_length(self) -> float:
        return self.found_length + self.missed_length

    @property
    def outline_length(self) -> float:
        return self.matched_length + self.false_length

    @property
    def omission(self) -> float:
        return _percent(self.false_negatives, self.true_positives)

    @property
    def commission(self) -> float:
        return _percent(self.false_positives, self.true_positives)

    @property
    def completeness(self) -> float:
        return _percent(self.found_length, self.missed_length)

    @property
    def correctness(self) -> float:
        return _percent(self.matched_length, self.false_length)

    @property
    def quality(self) -> float:
        return _percent(self.matched_length, self.false_length + self.missed_length)


class AreaOfInterest(NamedTuple):
    """Where to count. Lines outside it can still be the match of lines inside."""

    polygons: tuple[EdgeIndex, ...]  # it is what they have in common
    square_metres: float  # of the smallest

    @classmethod
    def from_rings(cls, rings: Linework, job: Job) -> AreaOfInterest:
        """``rings`` are those of one valid polygon, with holes that turn against their shells."""
        segments = rings.segments(np.arange(len(rings.runs)))
        x0, y0, x1, y1 = segments.T
        return cls((EdgeIndex(segments, job),), abs(float(np.sum(x0 * y1 - x1 * y0))) / 2)

    def within(self, other: AreaOfInterest) -> AreaOfInterest:
        return AreaOfInterest(
            self.polygons + other.polygons, min(self.square_metres, other.square_metres)
        )

    def cut(self, segments: np.ndarray) -> np.ndarray:
        """The pieces inside."""
        for polygon in self.polygons:
            segments = polygon.inside(segments)[0]
        return segments


class _Tile(NamedTuple):
    box: np.ndarray
    outlines: np.ndarray  # the runs that come near it
    reference: np.ndarray


def compare_lines(
    outlines: Linework,
    reference: Linework,
    protocol: BufferProtocol,
    job: Job,
    area: AreaOfInterest | None = None,
    curves: bool = False,
    receive: Callable[[ClassifiedLines], None] | None = None,
    compact: bool = False,
) -> BoundaryAccuracy:
    """Measure tile by tile; ``receive`` gets each tile's pieces in the calling thread.

    ``compact`` pieces are MultiLineStrings, and the false ones are thinned and bundled.
    """
    buffer, clip, cell = protocol
    halo = max(clip + buffer, CURVE_FACTORS[-1] * buffer)
    widths = [factor * buffer for factor in CURVE_FACTORS] if curves else []
    cut = None if area is None else area.cut

    def measure(tile: _Tile) -> tuple[np.ndarray, np.ndarray, ClassifiedLines | None]:
        def counted(segments: np.ndarray) -> np.ndarray:
            own = clip_segments(segments, tile.box)
            return own if cut is None else cut(own)

        ours = EdgeIndex(outlines.segments(tile.outlines, _expand(tile.box, halo)), job)
        theirs = EdgeIndex(reference.segments(tile.reference, _expand(tile.box, halo)), job)
        distinct, wanted = ours.once(same_line), counted(theirs.once(same_line))
        found, missed = ours.near(wanted, buffer)
        # Most outlines are far from the reference, and only their length is needed.
        close, far = theirs.near(distinct, halo)
        cells = count_cells(
            theirs.near(close, clip)[0], theirs.segments, buffer, cell, tile.box, cut, job
        )
        close = counted(close)
        matched, false = theirs.near(close, buffer)
        covered = clip_segments(unrotate(wanted.reshape(-1, 2)).reshape(-1, 4), outline_extent)
        sums = [
            *cells,
            *map(total_length, (found, missed, matched)),
            total_length(false) + total_length(counted(far)),
            total_length(covered),
            *_lengths_within(wanted, ours, widths),
            *_lengths_within(close, theirs, widths),
        ]
        pieces = None
        if receive is not None:
            # Cut anew, so that false lines are not split where the halo ends.
            false = theirs.near(counted(distinct), buffer)[1]
            pieces = ClassifiedLines(
                chain_lines(matched, outlines.plane, bundle=int(compact)),
                chain_lines(missed, outlines.plane, bundle=int(compact)),
                chain_lines(
                    false, outlines.plane, compact * buffer / 2, compact * _LINES_PER_FEATURE
                ),
            )
        return np.array(sums), extend_extent(EMPTY_BOX, wanted.reshape(-1, 2)), pieces

    same_line = min(SAME_LINE, buffer / 100)
    outline_extent = _expand(outlines.extent, halo)
    total, extent = np.zeros(8 + 2 * len(widths)), EMPTY_BOX
    for sums, seen, pieces in job.map(
        measure, list(_split_into_tiles(outlines, reference, halo, job))
    ):
        total += sums
        extent = np.append(np.minimum(extent, seen)[:2], np.maximum(extent, seen)[2:])
        if receive is not None and pieces is not None:
            receive(pieces)
    ours, theirs, either = (round(count) for count in total[:3].tolist())
    both = max(0, min(round(total[0] + total[1] - total[2]), ours, theirs))
    found, missed, matched, false, covered = total[3:8].tolist()
    west, south, east, north = _expand(extent, clip + buffer) if found + missed else np.zeros(4)
    ground = (east - west) * (north - south) if area is None else area.square_metres
    return BoundaryAccuracy(
        both,
        ours - both,
        theirs - both,
        max(round(ground / cell**2) - either, 0),
        found,
        missed,
        matched,
        false,
        max(found + missed - covered, 0.0),
        *np.split(total[8:], 2),
    )


def _split_into_tiles(
    outlines: Linework, reference: Linework, halo: float, job: Job
) -> Iterator[_Tile]:
    """Halve the plane until each part holds few enough vertices. Empty parts cost nothing."""
    layers = outlines, reference
    boxes = np.concatenate([layer.boxes for layer in layers])
    if not len(boxes):
        return
    whole = _expand(np.append(boxes[:, :2].min(axis=0), boxes[:, 2:].max(axis=0)), halo)
    pending = [_Tile(whole, *(np.arange(len(layer.runs)) for layer in layers))]
    while pending:
        job.check()
        tile = pending.pop()
        load = sum(layer.runs[runs, 1].sum() for layer, runs in zip(layers, tile[1:]))
        sides = tile.box[2:] - tile.box[:2]
        if load <= _TILE_VERTICES or sides.max() < 4 * halo:
            yield tile
            continue
        axis = int(sides.argmax())
        # Off centre, so that no line of a symmetric layer lies on the cut and counts twice.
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
    within = []
    for width in reversed(widths):
        segments = index.near(segments, width)[0]
        within.append(total_length(segments))
    return within[::-1]


def _expand(box: np.ndarray, margin: float) -> np.ndarray:
    return box + margin * np.array([-1, -1, 1, 1])


def _percent(part: float, rest: float) -> float:
    return 100 * (part / (part + rest)) if part + rest else math.nan
