"""Run ``geoslic.mosaic.superpixels`` on the client: plan, schedule the tasks, write the layers.

There are two kinds of Dask task. A *tile* task segments one tile, after the earlier neighbours
whose superpixels it must fit. A *shard* task merges the polygons of a block of tiles into one
GeoPackage. Each finished tile leaves a *record* in the output folder, so a repeated call only does
what is missing. A *provisional* tile was made next to unreadable data, and is made again by the
next call.
"""

from __future__ import annotations

import os
import shutil
from collections import defaultdict
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import Any

from ..runtime import Job, UserError
from .access import exclusive_access
from .folder import Folder, Record, shard_digests
from .layers import write_label_layer, write_polygon_layer
from .options import check_options, open_source
from .plan import stored_bytes, task_bytes
from .planning import check_folder, prepare_run
from .progress import Progress
from .results import Incomplete, Mosaic
from .retrying import UNAVAILABLE, ServerUnavailable
from .scheduling import Dask, Killed, Step
from .shards import make_shard
from .source import bytes_per_pixel
from .tiles import Run, TileTask, is_finished, make_tile

_MAX_LISTED = 10  # failed tiles or warnings that are shown
_MAX_UNAVAILABLE = 16  # tiles in a row, after which the server is taken to be down


def make_mosaic(
    source: Any, folder: Any, bands: Any, tile: Any, client: Any, progress: Any, **given: Any
) -> Mosaic:
    """Validate the arguments, lock the folder, and make or resume the mosaic.

    The arguments, the result and the errors are documented in ``geoslic.mosaic.superpixels``.
    """
    progress, dask = Progress(progress), Dask(client)
    if (
        not isinstance(folder, (str, os.PathLike))
        or "://" in str(folder)
        or str(folder)[:4] == "/vsi"
    ):
        raise ValueError(f"folder is {folder!r}. Give a path on a local or network drive.")
    job = Job(progress, 1)
    with ExitStack() as stack:
        try:
            opened, raster = open_source(source, bands, given["nodata"], given["keep_values"], job)
            options = check_options(opened, raster.grid, job, **given)
            target = Folder(Path(folder).absolute())
            # Before the lock, so that a call with bad arguments leaves no file.
            check_folder(target, options, raster, tile)
            target = stack.enter_context(exclusive_access(target, progress))
            run, tiles = prepare_run(target, options, raster, tile, dask, progress)
            memory = task_bytes(run.plan.tiling, bytes_per_pixel(raster, opened.bands))
        except UserError as error:
            raise ValueError(str(error)) from None
        del raster
        try:
            return _Coordinator(run, tiles, dask, progress).finish(memory)
        except UserError as error:
            raise OSError(str(error)) from None


class _Coordinator:
    """The coordinator schedules the tasks of one call, and tracks their outcome.

    ``_offsets`` has the label offset of each tile that may hold data: its labels start at offset +
    1.
    """

    def __init__(self, run: Run, tiles: list[int], dask: Dask, progress: Progress) -> None:
        self._run, self._dask, self._progress = run, dask, progress
        self._tiling = run.plan.tiling
        self._offsets = {tile: n * run.plan.numbering.stride for n, tile in enumerate(tiles)}
        self._shards: dict[str, dict[int, int]] = defaultdict(dict)
        for tile, offset in self._offsets.items() if run.options.polygons else ():
            self._shards[run.plan.shard_of(tile)][tile] = offset
        self._failed: dict[str, str] = {}
        self._done = self._unavailable = 0

    def finish(self, memory: int) -> Mosaic:
        """Run the outstanding tasks and write the layers. A tile needs ``memory`` bytes."""
        run, folder = self._run, self._run.folder
        records = self._records()
        # Removed here and not by the tasks, which keep the provisional tiles of their own call.
        for tile in [tile for tile, record in records.items() if record.provisional]:
            folder.record(self._tiling.name(tile)).unlink()
            del records[tile]
        steps = self._tile_steps(records)
        self._done = len(self._offsets) - len(steps)
        if steps:
            # Stale layers would look like a finished result if this run is stopped.
            for path in (folder.labels, folder.polygons, folder.overview):
                path.unlink(missing_ok=True)
            self._check_disk(steps)
        self._progress.tiles(self._done, len(self._offsets))
        self._dask.run({**steps, **self._shard_steps(steps)}, self._on_result, memory)
        if self._failed:
            # Dask drops the dependants of a task that it gave up on, so run the shards again.
            self._dask.run(self._shard_steps({}), self._on_result)
        records = self._records()
        for name in self._failed:
            if name.startswith("shard"):
                raise RuntimeError(self._failed[name])
        write_label_layer(run, records)
        if run.options.polygons:
            write_polygon_layer(run, records)
        warnings = dict.fromkeys(text for record in records.values() for text in record.warnings)
        for text in list(warnings)[:_MAX_LISTED]:
            self._progress.warn(text)
        return self._result(records)

    def _check_disk(self, steps: dict[str, Step]) -> None:
        """Warn if the disk seems too small. It is no error, as tiles may turn out to be empty."""
        tiling, root = self._tiling, self._run.folder.root
        cores = (tiling.core(t) for t in self._offsets if f"tile {tiling.name(t)}" in steps)
        needed = stored_bytes(sum(core.width * core.height for core in cores), self._run.options)
        if needed > (free := shutil.disk_usage(root).free):
            self._progress.warn(
                f"The result may take {needed / 1e9:,.1f} GB more, but '{root}' has only "
                f"{free / 1e9:,.1f} GB free. Make room, choose larger superpixels or pass "
                "polygons=False. A run that stops on a full disk can be resumed."
            )

    def _records(self) -> dict[int, Record]:
        return {tile: record for tile in self._offsets if (record := self._run.record(tile))}

    def _tile_steps(self, records: dict[int, Record]) -> dict[str, Step]:
        """Return a step for each tile that is unfinished, or that depends on one that is."""
        run, tiling = self._run, self._tiling
        stored: dict[str, str] = {}
        for name in self._shards:
            stored.update(shard_digests(run.folder.shard(name)))
        steps: dict[str, Step] = {}
        for tile in sorted(self._offsets, key=tiling.colour):
            earlier = {t: self._offsets[t] for t in tiling.earlier(tile) if t in self._offsets}
            after, record = self._steps_for(earlier, steps), records.get(tile)
            if record and not after:
                digests = {tiling.name(t): records[t].digest for t in earlier}
                if is_finished(run, tile, record, digests, lambda t: stored.get(tiling.name(t))):
                    continue
            task = TileTask(tile, self._offsets[tile], earlier)
            steps[f"tile {tiling.name(tile)}"] = Step(partial(make_tile, run, task), after)
        return steps

    def _shard_steps(self, tile_steps: dict[str, Step]) -> dict[str, Step]:
        """Return a step for every shard. A shard that is up to date detects that itself."""
        return {
            f"shard {name}": Step(
                partial(make_shard, self._run, name, offsets), self._steps_for(offsets, tile_steps)
            )
            for name, offsets in self._shards.items()
        }

    def _steps_for(self, tiles: dict[int, int], steps: dict[str, Step]) -> tuple[str, ...]:
        """Return the names of those ``steps`` that make one of the ``tiles``."""
        names = (f"tile {self._tiling.name(tile)}" for tile in tiles)
        return tuple(name for name in names if name in steps)

    def _on_result(self, name: str, result: str | Killed | None) -> None:
        """Record a task's outcome, which is None for success, and report the progress."""
        if result is None:
            self._failed.pop(name, None)
        else:
            self._failed[name] = result.reason if isinstance(result, Killed) else result
        if name.startswith("tile"):
            unavailable = isinstance(result, str) and result.startswith(UNAVAILABLE)
            self._unavailable = self._unavailable + 1 if unavailable else 0
            if self._unavailable == _MAX_UNAVAILABLE:
                raise ServerUnavailable(
                    f"{result} The run has stopped, as {_MAX_UNAVAILABLE} tiles in a row have "
                    f"failed. The finished ones are kept in '{self._run.folder.root}'."
                )
            if result is not None and len(self._failed) <= _MAX_LISTED:
                self._progress.info(f"Continuing without {name}: {self._failed[name]}")
            self._done += 1
            self._progress.tiles(self._done, len(self._offsets))
            if self._done == len(self._offsets) and self._shards:
                self._progress.info("Joining the polygons")

    def _result(self, records: dict[int, Record]) -> Mosaic:
        """Return the result, or raise ``Incomplete`` if any tile is missing."""
        run, tiling = self._run, self._tiling
        method = run.options.slic.method
        result = Mosaic(
            run.folder.labels,
            run.folder.polygons if run.options.polygons else None,
            sum(record.total for record in records.values()),
            sum(bool(record.label_bytes) for record in records.values()),
            method.compactness or method.regularity * run.plan.decisions["compactness"],
        )
        failed, lines = {}, []
        for tile in self._offsets:
            name, core = tiling.name(tile), tiling.core(tile)
            if f"tile {name}" in self._failed or tile not in records:
                failed[name] = self._failed.get(f"tile {name}", "Its files have disappeared.")
                lines.append(
                    f"{name} (columns {core.left} to {core.left + core.width - 1}, rows "
                    f"{core.top} to {core.top + core.height - 1}): {failed[name]}"
                )
        if failed:
            if len(lines) > _MAX_LISTED:
                lines[_MAX_LISTED:] = ["... and more; this error's 'failed' has them all."]
            head = (
                f"{len(failed):,} of {len(self._offsets):,} tiles could not be made. The others "
                f"are kept in '{run.folder.root}'. Fix the cause, and call again to resume."
            )
            raise Incomplete("\n".join([head, *lines]), failed, result)
        if any(record.provisional for record in records.values()):
            self._progress.warn(
                "Some pixels could be read at one time and not at another, so there may be seams. "
                "Call again to make those tiles again."
            )
        self._progress.info(f"{result.superpixels:,} superpixels are in '{run.folder.root}'")
        return result
