"""Give one interface to segments that come from a label raster or from polygons.

Methods that take existing segments, such as merging and classification, need them in two forms. A
label raster gives each pixel one segment. *Zones* (see ``zones.py``) list each segment's pixels as
runs along rows, and may overlap or be smaller than a pixel. Zones are built for one *batch* of
consecutive segments at a time, which limits the memory.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Callable, NamedTuple, TypeVar

import numpy as np

from ..raster.grid import Grid
from ..raster.pixels import Pixels
from ..raster.reading import Raster
from ..runtime import Job, Span, Store, UserError, spans, tr
from ..runtime.jit import kernel
from .grid_polygons import GridPolygons
from .reading import field_values, read_labels
from .runs import find_runs
from .statistics import label_extents
from .zones import Zones

Result = TypeVar("Result")

BATCH = 4096  # the most segments in a batch
_BATCH_PIXELS = 1 << 22  # a batch of labels also ends after about this many pixels
_PAGE_RUNS = 1 << 22  # the runs of polygons are kept in stores of this length


class SegmentSet(NamedTuple):
    """Holds segments both as labels and as zones, which lie on valid pixels only.

    Segment i has the value i + 1 in ``labels``; where segments overlap, the later one wins.
    ``batches`` are (start, stop) ranges of segments, and ``zones(batch)`` returns the zones of one.
    ``ids`` has each segment's value in the original label raster, as int64 or text.
    """

    labels: Store
    batches: list[Span]
    zones: Callable[[Span], Zones]
    ids: np.ndarray | None = None

    @property
    def total(self) -> int:
        """Return the number of segments."""
        return self.batches[-1][1]

    def names(self, segments: np.ndarray) -> np.ndarray:
        """Return the labels that the user knows these segments by: ``ids``, or else index + 1."""
        return segments + 1 if self.ids is None else self.ids[segments]

    @property
    def name_type(self) -> type:
        """Return the Python type of the ``names``."""
        return str if self.ids is not None and self.ids.dtype.kind == "U" else int

    def map(self, work: Callable[[Zones], Result], job: Job) -> Iterator[Result]:
        """Yield ``work(zones)`` for each batch in order, computed on the job's threads."""
        return job.map(lambda span: work(self.zones(span)), self.batches)

    def map_some(
        self, work: Callable[[Zones], np.ndarray], chosen: np.ndarray, job: Job
    ) -> np.ndarray:
        """Return the row that ``work`` computes for each ``chosen`` segment, in that order."""
        unique, places = np.unique(chosen, return_inverse=True)

        def chosen_in(span: Span) -> np.ndarray:
            return unique[slice(*np.searchsorted(unique, span))] - span[0]

        needed = [span for span in self.batches if len(chosen_in(span))]
        rows = job.map(lambda span: work(self.zones(span).pick(chosen_in(span))), needed)
        return np.concatenate(list(rows))[places]


def from_labels(labels: Store, count: int, job: Job) -> SegmentSet:
    """Return the segments with labels 1 to ``count``. It is fastest if they increase downwards."""
    sizes, tops, bottoms = label_extents(labels, count, job)

    def zones(batch: Span) -> Zones:
        own, parts = slice(batch[0] + 1, batch[1] + 1), [np.empty((0, 4), np.int32)]
        top = int(tops[own].min())
        for start, stop in spans(int(bottoms[own].max()) - top, 1 + 2**20 // labels.shape[1]):
            rows, starts, values = find_runs(labels.read(top + start, top + stop))
            at = np.flatnonzero((values > batch[0]) & (values <= batch[1]))
            row = np.repeat(np.arange(top + start, top + stop, dtype=np.int32), np.diff(rows))[at]
            parts.append(np.column_stack([values[at], row, starts[at], starts[at + 1]]))
        runs = np.concatenate(parts)
        owners = (runs[:, 0] - own.start).astype(np.uint16)  # which NumPy sorts by radix
        order = owners.argsort(kind="stable")
        return Zones.of(owners[order], runs[order, 1:], batch[1] - batch[0])

    part = np.arange(count) // BATCH + np.cumsum(sizes[1:]) // _BATCH_PIXELS
    cuts = np.flatnonzero(np.diff(part, prepend=-1)).tolist()
    return SegmentSet(labels, list(zip(cuts, [*cuts[1:], count])), zones)


def from_raster(raster: Raster, grid: Grid, valid: Store | None, job: Job) -> SegmentSet:
    """Return a segment for each value of a label raster that is not nodata."""
    with job.step(0.9):
        labels, values = read_labels(raster, grid, job, valid)
    if not len(values):
        raise no_overlap_error(raster.name)
    with job.step(0.1):
        return from_labels(labels, len(values), job)._replace(ids=field_values(values))


def from_polygons(
    shapes: Iterable[Sequence[bytes]], name: str, pixels: Pixels, job: Job
) -> SegmentSet:
    """Return a segment for each polygon, on the valid pixels of ``pixels``.

    ``shapes`` yields batches of 2D WKB in the grid's CRS. ``name`` is the layer's, for the error if
    no polygon lies on a valid pixel. The caller's iterator is expected to report progress.
    """
    places: dict[Span, tuple[np.ndarray, Store, int, Span]] = {}
    partial: dict[Span, tuple[np.ndarray, np.ndarray]] = {}  # the runs with a weight below 1
    total, page, used = 0, Store(np.empty((0, 3), np.int32)), 0
    with job.step(0.9):
        for batch in shapes:
            found = GridPolygons(batch, pixels.grid).zones().within(pixels.valid)
            if used + len(found.runs) > page.shape[0]:
                page, used = job.store((max(_PAGE_RUNS, len(found.runs)), 3), np.int32), 0
            page.write(used, found.runs)
            span, weighted = (total, total + len(batch)), np.flatnonzero(found.weights < 1)
            places[span] = found.firsts, page, used, found.rows
            partial[span] = weighted, found.weights[weighted]
            total, used = total + len(batch), used + len(found.runs)
    if not any(firsts[-1] for firsts, *_ in places.values()):
        raise no_overlap_error(name)

    def zones(batch: Span) -> Zones:
        firsts, store, start, _ = places[batch]
        weights = np.ones(firsts[-1])
        weights.put(*partial[batch])
        return Zones(firsts, store.read(start, start + int(firsts[-1])), weights)

    labels = job.store((pixels.grid.height, pixels.grid.width), np.int32)

    def paint(span: Span) -> None:
        with labels.editing(*span) as rows:
            for batch, (*_, (top, bottom)) in places.items():
                if top < span[1] and bottom > span[0]:
                    own = zones(batch).most_covered() if len(partial[batch][0]) else zones(batch)
                    _paint(own, batch[0] + 1, span[0], rows)

    with job.step(0.1):
        job.run(paint, labels.strips())
    return SegmentSet(labels, list(places), zones)


def no_overlap_error(name: str) -> UserError:
    """Return the error for a layer of which no segment lies on valid pixels."""
    return UserError(
        tr(
            "Nothing of '{name}' lies on valid pixels of the raster. Check that the two overlap "
            "and that each has the right CRS."
        ).format(name=name)
    )


def warn_of_empty(count: int, job: Job) -> None:
    """Warn that ``count`` segments have no valid pixel, unless it is 0."""
    if count:
        message = tr("{count} segments lie on no valid pixel, so their new fields are empty.")
        job.feedback.warn(message.format(count=count))


@kernel
def _paint(zones: Zones, label: int, top: int, out: np.ndarray) -> None:
    """Write the zones, numbered from ``label``, into ``out``, whose first row is row ``top``."""
    for zone in range(len(zones.firsts) - 1):
        first, last = zones.firsts[zone], zones.firsts[zone + 1]
        if first == last or zones.runs[last - 1, 0] < top or zones.runs[first, 0] >= top + len(out):
            continue
        for run in range(first, last):
            row, start, stop = zones.runs[run, 0] - top, zones.runs[run, 1], zones.runs[run, 2]
            # A partly covered pixel stays with the segment that has it already.
            if 0 <= row < len(out) and not (zones.weights[run] < 1 and out[row, start]):
                out[row, start:stop] = label + zone
