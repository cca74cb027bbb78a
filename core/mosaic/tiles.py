"""Make one tile of a mosaic on a Dask worker: read it, segment it, claim superpixels, write them.

A tile reads and segments its *window*, which is its *core* plus a halo. It then *claims* the
superpixels that reach into the core, as far as they lie in its *box* (the core plus a margin) and
no earlier neighbour has taken them. It writes the labels of the core, the polygons of the claimed
superpixels, and last a *record* that shows that it is finished. The record's *digest* is a hash of
the result, by which later tiles and *shards* (GeoPackages of several tiles) detect a change.
"""

from __future__ import annotations

import copy
import hashlib
from functools import partial
from typing import Any, Callable, NamedTuple

import numpy as np
from osgeo import gdal

from ..labels.runs import relabel
from ..raster.grid import Window
from ..raster.inspection import apply_findings
from ..raster.pixels import Pixels
from ..raster.writing import write_raster
from ..runtime import Job, Store, UserError
from ..statgrid.slico import segment_cells
from ..superpixels.slic import slic
from .claims import BEYOND, FREE, TAKEN, CellSeeds, Slices, claim
from .estimation import grid_settings, lattice_settings
from .fields import cell_fields, segment_fields
from .folder import Folder, Record, shard_digests
from .lattice import Lattice
from .messages import MessageCollector
from .options import GridSpec, Options
from .outer_claims import decode_claims, encode_claims
from .plan import MosaicPlan
from .retrying import ServerUnavailable
from .source import checksum
from .tile_polygons import write_outlines
from .tiling import overlap, slices_in

OVERVIEWS = 4, 16, 64  # reduction factors of a label raster's overviews
_ALL_IN_MEMORY = 1 << 30  # a memory limit in MB that is never reached
# A user's distance function is a new object in each task, and would be compiled each time.
_functions: dict[tuple[str, str], Any] = {}


class Run(NamedTuple):
    """A run holds the output folder, the options and the plan, which all tasks share."""

    folder: Folder
    options: Options
    plan: MosaicPlan

    def record(self, tile: int) -> Record | None:
        """Return a tile's record, or None if the tile is not finished."""
        return self.folder.read_record(self.plan.tiling.name(tile), self.plan.token)

    def shard_digest(self, tile: int) -> str | None:
        """Return the digest of the tile's polygons in its shard, or None if they are not there."""
        shard = self.folder.shard(self.plan.shard_of(tile))
        return shard_digests(shard).get(self.plan.tiling.name(tile))


class TileTask(NamedTuple):
    """A task makes one ``tile``, whose labels start at ``offset`` + 1.

    ``earlier`` has the offset of each earlier neighbour that may hold data.
    """

    tile: int
    offset: int
    earlier: dict[int, int]


class _Neighbour(NamedTuple):
    """An earlier tile has a core, a label offset, encoded outer claims and claimed cells' keys."""

    core: Window
    offset: int
    outer_claims: np.ndarray
    cells: np.ndarray


class _TileSegments(NamedTuple):
    """These are the ``labels`` of a tile's window, of which it claims those in ``own``.

    ``cells`` has their keys on a statistical grid. ``fields`` computes their attribute columns.
    """

    labels: Store
    own: np.ndarray
    cells: np.ndarray
    fields: Callable[[], list[np.ndarray]]


class _TileError(Exception):
    """This tile cannot be made, but the others can continue."""


def make_tile(run: Run, task: TileTask, *_after: object) -> str | None:
    """Make a tile unless it is finished. Return the reason if it cannot be made.

    Dask repeats the finished tasks of a worker that has died, while later tasks already rely on
    their files. So the first outcome in a call is final, and is always read from the folder.
    """
    run.folder.check_access()
    tiling, name = run.plan.tiling, run.plan.tiling.name(task.tile)
    failure = run.folder.failure(name)
    if failure.is_file():
        return failure.read_bytes().decode()
    before = {other: record for other in task.earlier if (record := run.record(other))}
    digests = {tiling.name(other): record.digest for other, record in before.items()}
    reliable = len(before) == len(task.earlier) and not any(r.provisional for r in before.values())
    if old := run.record(task.tile):
        if is_finished(run, task.tile, old, digests, run.shard_digest):
            return None
        run.folder.record(name).unlink(missing_ok=True)
    neighbours = [
        _Neighbour(
            tiling.core(other),
            task.earlier[other],
            *run.folder.read_arrays(tiling.name(other), "rim", "cells"),
        )
        for other in before
    ]
    # Dask keeps the cores busy, so one thread is enough.
    job = Job(log := MessageCollector(), 1, _ALL_IN_MEMORY)
    reason = None
    try:
        pixels, window, crc = _read(run, task.tile, job)
        found = _segment(run, task.tile, pixels, window, neighbours, job)
    except _TileError as error:
        reason = str(error).encode(errors="replace").decode()
    else:
        del pixels
    # A worker that only lost its connection may have run the same task in the meantime.
    if run.record(task.tile) or failure.is_file():
        return make_tile(run, task)
    if reason is not None:
        run.folder.write_text(failure, reason)
        return reason
    if found is None:
        outer, cells, digest, size = np.empty((0, 4), np.int32), np.empty(0, np.int64), "", 0
    else:
        cells = found.cells
        outer, digest = _write(run, task, found, window, neighbours, job)
        size = run.folder.raster(name).stat().st_size
    total = 0 if found is None else len(found.own)
    provisional = not reliable or window != tiling.window(task.tile)
    record = Record(
        run.plan.token, total, digest, digests, list(window), crc, provisional, size, log.warnings
    )
    run.folder.write_record(name, record, rim=outer, cells=cells)
    return None


def is_finished(
    run: Run,
    tile: int,
    record: Record,
    digests: dict[str, str],
    in_shard: Callable[[int], str | None],
) -> bool:
    """Return whether a tile agrees with its earlier neighbours' digests, and has its polygons."""
    if record.depends_on != digests:
        return False
    if not run.options.polygons or not record.total:
        return True
    # In this order, since the outlines are deleted after the shard is written.
    outlines = run.folder.outlines(run.plan.tiling.name(tile))
    return outlines.is_file() or in_shard(tile) == record.digest


def is_unchanged(run: Run, tile: int) -> bool:
    """Return whether the input still has the pixels that a finished tile was made from."""
    run.folder.check_access()
    record, source = run.record(tile), run.options.source
    if record is None:
        return True
    job = Job(threads=1, memory_mb=_ALL_IN_MEMORY)
    return checksum(source.load(Window(*record.window), job)[0]) == record.checksum


def _read(run: Run, tile: int, job: Job) -> tuple[Pixels, Window, int]:
    """Return the repaired pixels, the window that could be read, and its pixels' checksum."""
    source, window = run.options.source, run.plan.tiling.window(tile)
    try:
        try:
            pixels, rules = source.load(window, job)
        except UserError:
            window = source.readable_window(run.plan.tiling.core(tile), window)
            pixels, rules = source.load(window, job)
        return apply_findings(pixels, rules, run.plan.findings, job), window, checksum(pixels)
    except (UserError, ServerUnavailable) as error:
        raise _TileError(error) from None


def _segment(
    run: Run, tile: int, pixels: Pixels, window: Window, neighbours: list[_Neighbour], job: Job
) -> _TileSegments | None:
    """Segment the window and claim superpixels. Return None if the core has no valid pixel."""
    plan, options = run.plan, run.options
    core = slices_in(plan.tiling.core(tile), window)
    if pixels.valid is not None and not pixels.valid.read()[core].any():
        return None
    box = overlap(plan.tiling.box(tile), window)
    states = np.full((window.height, window.width), BEYOND, np.uint8)
    states[slices_in(box, window)] = FREE
    for neighbour in neighbours:
        states[slices_in(overlap(neighbour.core, box), window)] = TAKEN
        states[slices_in(box, window)][decode_claims(neighbour.outer_claims, box)[0]] = TAKEN
    try:
        if options.statgrid is None:
            found = _segment_lattice(run, pixels, window, states, core, job)
        else:
            found = _segment_grid(run, pixels, options.statgrid, states, core, neighbours, job)
    except UserError as error:
        raise _TileError(error) from None
    if len(found.own) > plan.numbering.stride:
        raise _TileError(
            f"It has {len(found.own):,} superpixels, and {plan.numbering.dtype} labels have room "
            f"for {plan.numbering.stride:,} in each tile. Start again with wide_labels=True."
        )
    # Clear all beyond one pixel around the box, so that it is not measured or traced.
    rows, columns = slices_in(box, window)
    labels = found.labels.read()
    labels[: max(rows.start - 1, 0)] = labels[rows.stop + 1 :] = 0
    labels[:, : max(columns.start - 1, 0)] = labels[:, columns.stop + 1 :] = 0
    return found


def _segment_lattice(
    run: Run, pixels: Pixels, window: Window, states: np.ndarray, core: Slices, job: Job
) -> _TileSegments:
    """Run SLIC with the mosaic's seeds and estimates, and claim superpixels."""
    plan, options = run.plan, run.options
    lattice = Lattice.of_mosaic(plan.grid, window, options.spacing)
    settings = lattice_settings(options, lattice, copy.deepcopy(plan.decisions))
    if callable(settings.distance.function):
        key = plan.token, options.settings["distance"]
        settings = settings._replace(distance=_functions.setdefault(key, settings.distance))
    segments = slic(pixels, settings, job).segments
    labels = segments.labels
    min_pixels = settings.method.min_share * plan.decisions["mean size"]
    own = claim(labels.read(), states, core, min_pixels)
    count = int(labels.read().max())
    fields = partial(segment_fields, labels, own, count, pixels, job)
    return _TileSegments(labels, own, np.empty(0, np.int64), fields)


def _segment_grid(
    run: Run,
    pixels: Pixels,
    statgrid: GridSpec,
    states: np.ndarray,
    core: Slices,
    neighbours: list[_Neighbour],
    job: Job,
) -> _TileSegments:
    """Make one superpixel for each cell of the statistical grid, and claim cells."""
    grid = statgrid.over(pixels.grid)
    settings = grid_settings(run.options, grid, copy.deepcopy(run.plan.decisions))
    labels, cell_raster, seeds = segment_cells(pixels, settings, job)
    keys = grid.numbers(cell_raster.cells)
    taken = np.isin(keys, np.concatenate([keys[:0], *(each.cells for each in neighbours)]))
    own = claim(labels.read(), states, core, 0, CellSeeds(seeds.rows, seeds.columns, taken))
    if strays := int((own > len(keys)).sum()):
        job.feedback.warn(f"{strays} slivers between tiles have no free cell near, and no cell_id.")
    fields = partial(cell_fields, labels, own, cell_raster, grid, statgrid.parent_size, job)
    return _TileSegments(labels, own, keys[own[own <= len(keys)] - 1], fields)


def _write(
    run: Run,
    task: TileTask,
    found: _TileSegments,
    window: Window,
    neighbours: list[_Neighbour],
    job: Job,
) -> tuple[np.ndarray, str]:
    """Write the tile's polygons and label raster. Return its encoded outer claims and its digest.

    Pixels of the core that a neighbour has claimed get that neighbour's labels.
    """
    folder, plan, labels, own = run.folder, run.plan, found.labels, found.own
    core, name = plan.tiling.core(task.tile), plan.tiling.name(task.tile)
    numbers = np.zeros(int(labels.read().max()) + 1, np.int32)
    numbers[own] = np.arange(1, len(own) + 1)
    box = overlap(plan.tiling.box(task.tile), window)
    outer = encode_claims(labels.read(), numbers, core, box, window)
    if run.options.polygons and len(own):
        columns = [task.offset + np.arange(1, len(own) + 1, dtype=np.int64), *found.fields()]
        with folder.writing(folder.outlines(name)) as path:
            write_outlines(path, labels, numbers, window, columns, job)
    table = np.where(numbers > 0, numbers.astype(np.int64) + task.offset, 0)
    if plan.numbering.dtype == "float64":
        values = table.astype(np.float64)[labels.read()[slices_in(core, window)]]
    else:
        relabel(labels, table.astype(np.uint32).view(np.int32), job)
        values = labels.read()[slices_in(core, window)].view(plan.numbering.dtype)
    for neighbour in neighbours:
        positions, theirs = decode_claims(neighbour.outer_claims, core)
        values[positions] = theirs.astype(np.int64) + neighbour.offset
    with folder.writing(folder.raster(name)) as path:
        grid, overviews = plan.grid.crop(core), partial(_add_overviews, values)
        write_raster(str(path), grid, lambda *rows: values[slice(*rows)], job, 0, (), overviews)
    parts = outer, found.cells, values[::8, ::8], np.int64(len(own))
    return outer, hashlib.sha256(b"".join(part.tobytes() for part in parts)).hexdigest()[:32]


def _add_overviews(values: np.ndarray, dataset: gdal.Dataset) -> None:
    """Write the overviews from memory, since GDAL would read the tile again to compute them."""
    steps = [step for step in OVERVIEWS if min(values.shape) >= 4 * step]
    if steps:
        dataset.BuildOverviews("NONE", steps)
    for index, step in enumerate(steps):
        overview = dataset.GetRasterBand(1).GetOverview(index)
        overview.WriteArray(np.ascontiguousarray(values[::step, ::step]))
