"""What ``geoslic.mosaic.superpixels`` does: plan, have the missing tiles made, and join them."""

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
from .folder import Folder, TileRecord, shard_digests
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

_MAX_LISTED = 10
_MAX_UNAVAILABLE = 16  # tiles in a row, after which the server is taken to be down


def make_mosaic(
    source: Any, folder: Any, bands: Any, tile: Any, client: Any, progress: Any, **given: Any
) -> Mosaic:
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
    def __init__(self, run: Run, tiles: list[int], dask: Dask, progress: Progress) -> None:
        self._run, self._dask, self._progress = run, dask, progress
        self._tiling = run.plan.tiling
        self._firsts = {tile: n * run.plan.numbering.stride for n, tile in enumerate(tiles)}
        self._sheets: dict[str, dict[int, int]] = defaultdict(dict)
        for tile, first in self._firsts.items() if run.options.polygons else ():
            self._sheets[run.plan.sheet_of(tile)][tile] = first
        self._failed: dict[str, str] = {}
        self._done = self._unavailable = 0

    def finish(self, memory: int) -> Mosaic:
        run, folder = self._run, self._run.folder
        records = self._records()
        # Removed here and not by the tasks, which keep the provisional tiles of their own call.
        for tile in [tile for tile, record in records.items() if record.provisional]:
            folder.record(self._tiling.name(tile)).unlink()
            del records[tile]
        steps = self._tile_steps(records)
        self._done = len(self._firsts) - len(steps)
        if steps:
            # They would pass for a finished result if this run is stopped.
            for path in (folder.labels, folder.polygons, folder.overview):
                path.unlink(missing_ok=True)
            self._check_room(steps)
        self._progress.tiles(self._done, len(self._firsts))
        self._dask.run({**steps, **self._sheet_steps(steps)}, self._note, memory)
        if self._failed:
            # Dask drops all that waits for a task that it has given up on.
            self._dask.run(self._sheet_steps({}), self._note)
        records = self._records()
        for name in self._failed:
            if name.startswith("sheet"):
                raise RuntimeError(self._failed[name])
        write_label_layer(run, records)
        if run.options.polygons:
            write_polygon_layer(run, records)
        warnings = dict.fromkeys(text for record in records.values() for text in record.warnings)
        for text in list(warnings)[:_MAX_LISTED]:
            self._progress.warn(text)
        return self._result(records)

    def _check_room(self, steps: dict[str, Step]) -> None:
        """Only a warning, since tiles may turn out to be empty."""
        tiling, root = self._tiling, self._run.folder.root
        cores = (tiling.core(tile) for tile in self._firsts if f"tile {tiling.name(tile)}" in steps)
        needed = stored_bytes(sum(core.width * core.height for core in cores), self._run.options)
        if needed > (free := shutil.disk_usage(root).free):
            self._progress.warn(
                f"The result may take {needed / 1e9:,.1f} GB more, but '{root}' has only "
                f"{free / 1e9:,.1f} GB free. Make room, choose larger superpixels or pass "
                "polygons=False. A run that stops on a full disk can be resumed."
            )

    def _records(self) -> dict[int, TileRecord]:
        return {tile: record for tile in self._firsts if (record := self._run.record(tile))}

    def _tile_steps(self, records: dict[int, TileRecord]) -> dict[str, Step]:
        """For each tile that is unfinished, or that comes after one that is."""
        run, tiling = self._run, self._tiling
        held: dict[str, str] = {}
        for name in self._sheets:
            held.update(shard_digests(run.folder.sheet(name)))
        steps: dict[str, Step] = {}
        for tile in sorted(self._firsts, key=tiling.turn):
            earlier = {t: self._firsts[t] for t in tiling.earlier(tile) if t in self._firsts}
            after, record = self._among(earlier, steps), records.get(tile)
            if record and not after:
                seen = {tiling.name(t): records[t].digest for t in earlier}
                if is_finished(run, tile, record, seen, lambda t: held.get(tiling.name(t))):
                    continue
            task = TileTask(tile, self._firsts[tile], earlier)
            steps[f"tile {tiling.name(tile)}"] = Step(partial(make_tile, run, task), after)
        return steps

    def _sheet_steps(self, tile_steps: dict[str, Step]) -> dict[str, Step]:
        """For all: one that has nothing to do finds that out itself."""
        return {
            f"sheet {name}": Step(
                partial(make_shard, self._run, name, firsts), self._among(firsts, tile_steps)
            )
            for name, firsts in self._sheets.items()
        }

    def _among(self, tiles: dict[int, int], steps: dict[str, Step]) -> tuple[str, ...]:
        names = (f"tile {self._tiling.name(tile)}" for tile in tiles)
        return tuple(name for name in names if name in steps)

    def _note(self, name: str, result: str | Killed | None) -> None:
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
                self._progress.info(f"Going on without {name}: {self._failed[name]}")
            self._done += 1
            self._progress.tiles(self._done, len(self._firsts))
            if self._done == len(self._firsts) and self._sheets:
                self._progress.info("Joining the polygons")

    def _result(self, records: dict[int, TileRecord]) -> Mosaic:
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
        for tile in self._firsts:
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
                f"{len(failed):,} of {len(self._firsts):,} tiles could not be made. The others are "
                f"kept in '{run.folder.root}'. Mend the cause, and call again to resume."
            )
            raise Incomplete("\n".join([head, *lines]), failed, result)
        if any(record.provisional for record in records.values()):
            self._progress.warn(
                "Some pixels could be read at one time and not at another, so there may be seams. "
                "Call again to make those tiles anew."
            )
        self._progress.info(f"{result.superpixels:,} superpixels are in '{run.folder.root}'")
        return result
