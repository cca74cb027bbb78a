"""Create the plan of a mosaic, or resume the one that its folder already has.

The plan has the tiling and the estimates that all tiles share. It is stored in ``mosaic.json``,
together with the settings, the input's header, and a *stamp*, which is a hash of the sizes and
times of the input's files. A run resumes only with the same settings and header. If the stamp has
changed, the finished tiles are read again and compared with their checksums.
"""

from __future__ import annotations

import json
import secrets
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ..raster.credentials import redact
from ..raster.crs import same_crs
from ..raster.grid import Window
from ..raster.inspection import Findings
from ..raster.reading import Raster
from ..runtime import UserError
from .coverage import Coverage
from .estimation import estimate, is_missing
from .folder import Folder
from .options import Options
from .plan import MosaicPlan, choose_numbering, make_tiling, max_window_side, shard_side, tile_side
from .progress import Progress
from .sampling import BLOCK
from .scheduling import Dask, Killed, Step
from .source import bytes_per_pixel, file_stamp, header
from .tiles import Run, is_unchanged
from .tiling import Tiling
from .vrt import Vrt

# Raise it with any change to the folder's files that an older GeoSLIC would misread.
_FORMAT = 1
SavedPlan = dict[str, Any]  # the content of mosaic.json
_KEYS = {"source", "stamp", "settings", "header", "warnings", "plan", "tiles"}
_REMEDY = "Choose another folder, or delete this one to start again."


class PreparedRun(NamedTuple):
    """This has the state that all tasks share, and the ascending ``tiles`` that may hold data."""

    run: Run
    tiles: list[int]


def check_folder(
    folder: Folder, options: Options, raster: Raster, tile: Any
) -> tuple[SavedPlan | None, int]:
    """Refuse a folder that cannot be used. Return its saved plan, if any, and the tile size."""
    saved = None
    if folder.plan.exists():
        saved = _read_matching_plan(folder, options, raster, tile)
        tile = saved["settings"]["tile"]
    elif foreign := folder.foreign_files():
        raise ValueError(
            f"'{folder.root}' already has {', '.join(foreign)}, but no {folder.plan.name}. "
            "Choose an empty or new folder."
        )
    pixel_bytes = bytes_per_pixel(raster, options.source.bands)
    return saved, tile_side(tile, options, raster.grid, pixel_bytes)


def prepare_run(
    folder: Folder, options: Options, raster: Raster, tile: Any, dask: Dask, progress: Progress
) -> PreparedRun:
    """Make or restore the plan, and write ``mosaic.json``. The folder must be locked."""
    source, grid = options.source, raster.grid
    saved, side = check_folder(folder, options, raster, tile)
    vrt = source.retrying(partial(Vrt.read, source.raster.path))
    now = source.retrying(partial(file_stamp, source.raster.path, vrt))
    coverage = Coverage(source, raster, vrt)
    widest = max_window_side(side, options)
    options = options._replace(
        source=source.retrying(partial(source.with_subsets, vrt, grid, widest, folder.scratch))
    )
    if saved is not None and saved["stamp"] != now:
        found = _restore(saved, folder, options, raster)
        if finished := [each for each in found.tiles if found.run.record(each)]:
            _check_pixels(found, finished, coverage, dask, progress)
        else:
            saved = None
    if saved is None:
        saved = _make_plan(options, raster, coverage, side, dask, progress)
    folder.write_text(folder.plan, json.dumps({"format": _FORMAT, **saved, "stamp": now}))
    for text in saved["warnings"]:
        progress.warn(text)
    # Read it back on the first run too, so that a resumed run starts from identical values.
    return _restore(_read_plan(folder), folder, options, raster)


def _restore(saved: SavedPlan, folder: Folder, options: Options, raster: Raster) -> PreparedRun:
    plan = MosaicPlan.from_json(saved["plan"], raster.grid)
    return PreparedRun(Run(folder, options, plan), saved["tiles"])


def _make_plan(
    options: Options, raster: Raster, coverage: Coverage, side: int, dask: Dask, progress: Progress
) -> SavedPlan:
    """Run the estimation task, and return the content of a new ``mosaic.json``."""
    grid = raster.grid
    blocks = np.flatnonzero(coverage.covered_tiles(Tiling(grid.width, grid.height, BLOCK)))
    progress.info(f"Estimating for the whole of '{raster.name}'")
    found = dask.run_one("estimate", partial(estimate, options, blocks, dask.spare_threads))
    for text in found.hints:
        progress.info(text)
    tiling = make_tiling(grid, side, options, found.decisions)
    tiles, warnings = _tiles_with_data(coverage, tiling, options, found.findings)
    numbering = choose_numbering(tiling, len(tiles), options, found.density)
    shard, token = shard_side(tiling, tiles), secrets.token_hex(8)
    return {
        "source": redact(options.source.raster.path),
        "settings": {**options.settings, "tile": side},
        "header": header(raster),
        "sampled": found.sampled,
        "warnings": found.warnings + warnings,
        "plan": MosaicPlan(
            token, grid, tiling, shard, numbering, found.findings, found.decisions
        ).as_json(),
        "tiles": tiles,
    }


def _tiles_with_data(
    coverage: Coverage, tiling: Tiling, options: Options, findings: Findings
) -> tuple[list[int], list[str]]:
    """Return the tiles that need a task, and any warning.

    Tiles for which the source stores nothing are skipped only if their pixels count as missing.
    """
    covered = coverage.covered_tiles(tiling)
    gaps = [tiling.core(tile) for tile in np.flatnonzero(~covered).tolist()]
    if not gaps or is_missing(options, findings, _gap_sample(gaps)):
        return np.flatnonzero(covered).tolist(), []
    warning = (
        f"The source stores nothing for {len(gaps):,} of its {len(covered):,} tiles, but does not "
        "mark their pixels as missing, so they are segmented too. Pass their value, usually 0, "
        "as nodata."
    )
    return list(range(len(covered))), [warning]


def _read_plan(folder: Folder) -> SavedPlan:
    """Read ``mosaic.json``, and refuse it if it is damaged or has a newer format."""
    try:
        saved = json.loads(folder.plan.read_bytes())
    except ValueError:
        saved = None
    version = saved.get("format", 1) if isinstance(saved, dict) else None
    if type(version) is int and version > _FORMAT:
        raise ValueError(
            f"'{folder.root}' was made by a newer version of GeoSLIC: it has format version "
            f"{version}, and this GeoSLIC reads up to version {_FORMAT}. Update GeoSLIC to resume "
            "it, or choose another folder."
        )
    if version not in range(1, _FORMAT + 1) or not saved.keys() >= _KEYS:
        raise ValueError(f"'{folder.plan}' is damaged, or from another version. {_REMEDY}")
    # Earlier releases stored a signed URL whole.
    warnings = [redact(text, saved["source"]) for text in saved["warnings"]]
    return {**saved, "source": redact(saved["source"]), "warnings": warnings}


def _read_matching_plan(folder: Folder, options: Options, raster: Raster, tile: Any) -> SavedPlan:
    """Read ``mosaic.json``, and refuse it if the input's header or the settings differ."""
    saved = _read_plan(folder)
    old, new = saved["header"], json.loads(json.dumps(header(raster)))
    if old["CRS"] and new["CRS"] and same_crs(old["CRS"], new["CRS"]):
        new["CRS"] = old["CRS"]  # another GDAL version may write other WKT
    if other := [name for name in new if json.dumps(new[name]) != json.dumps(old[name])]:
        raise ValueError(
            f"'{folder.root}' was made from another input, '{saved['source']}', which differs in: "
            f"{', '.join(other)}. {_REMEDY}"
        )
    old = {"keep_values": False, **saved["settings"]}  # older folders lack this key
    new = {**options.settings, "tile": old["tile"] if tile is None else tile}
    if other := [f"{key}={old[key]!r}, not {new[key]!r}" for key in new if new[key] != old[key]]:
        raise ValueError(
            f"'{folder.root}' was made with other settings: {'; '.join(other)}. Pass the same to "
            "resume. Or choose another folder, or delete this one to start again."
        )
    return saved


def _check_pixels(
    found: PreparedRun, finished: list[int], coverage: Coverage, dask: Dask, progress: Progress
) -> None:
    """Raise an error if the input differs under a finished tile, or has data in a skipped one.

    The input's files may thus be copied, moved or repaired between runs.
    """
    run, tiling = found.run, found.run.plan.tiling

    def refusal(what: str) -> ValueError:
        return ValueError(f"'{run.folder.root}' was made from another input: {what}. {_REMEDY}")

    def on_result(name: str, same: Any) -> None:
        if isinstance(same, Killed):
            raise RuntimeError(same.reason)
        if not same:
            raise refusal(f"the pixels of tile {name.split()[1]} have changed")

    tiles = _tiles_with_data(coverage, tiling, run.options, run.plan.findings)[0]
    for tile in sorted(set(tiles) - set(found.tiles))[:1]:
        raise refusal(f"tile {tiling.name(tile)} had no data then")
    progress.info(f"The input's files have changed. Comparing {len(finished):,} finished tiles")
    steps = {f"check {tiling.name(t)}": Step(partial(is_unchanged, run, t)) for t in finished}
    try:
        dask.run(steps, on_result)
    except UserError as error:
        raise ValueError(f"The finished tiles cannot be compared with the input. {error}") from None


def _gap_sample(gaps: list[Window]) -> Window:
    """Return a window that represents all empty tiles, and is large enough to count as a collar."""
    left, top, width, height = max(gaps, key=lambda gap: min(gap.width, gap.height))
    return Window(left, top, min(width, 256), min(height, 256))
