"""Making a folder's plan, or taking up the one that it has if settings and input are the same."""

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
from .coverage import SourceCoverage
from .estimation import estimate, is_missing
from .folder import Folder
from .options import MosaicOptions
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
_KEYS = {"source", "stamp", "settings", "header", "warnings", "plan", "tiles"}
_REMEDY = "Choose another folder, or delete this one to start anew."


class PreparedRun(NamedTuple):
    run: Run
    tiles: list[int]  # those that may hold data, rising


def check_folder(
    folder: Folder, options: MosaicOptions, raster: Raster, tile: Any
) -> tuple[dict[str, Any] | None, int]:
    """Refuse a folder that cannot be used. Return its saved plan, if any, and the tile size."""
    saved = None
    if folder.plan.exists():
        saved = _read_matching_plan(folder, options, raster, tile)
        tile = saved["settings"]["tile"]
    elif foreign := folder.foreign():
        raise ValueError(
            f"'{folder.root}' already has {', '.join(foreign)}, but no {folder.plan.name}. "
            "Choose an empty or new folder."
        )
    pixel_bytes = bytes_per_pixel(raster, options.source.bands)
    return saved, tile_side(tile, options, raster.grid, pixel_bytes)


def prepare_run(
    folder: Folder,
    options: MosaicOptions,
    raster: Raster,
    tile: Any,
    dask: Dask,
    progress: Progress,
) -> PreparedRun:
    source, grid = options.source, raster.grid
    saved, side = check_folder(folder, options, raster, tile)
    vrt = source.retrying(partial(Vrt.read, source.raster.path))
    now = source.retrying(partial(file_stamp, source.raster.path, vrt))
    coverage = SourceCoverage(source, raster, vrt)
    widest = max_window_side(side, options)
    options = options._replace(
        source=source.retrying(partial(source.with_cuts, vrt, grid, widest, folder.scratch))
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
    # Through JSON on the first run too, so that a resumed one starts from just the same.
    return _restore(_read_plan(folder), folder, options, raster)


def _restore(
    saved: dict[str, Any], folder: Folder, options: MosaicOptions, raster: Raster
) -> PreparedRun:
    return PreparedRun(
        Run(folder, options, MosaicPlan.from_json(saved["plan"], raster.grid)), saved["tiles"]
    )


def _make_plan(
    options: MosaicOptions,
    raster: Raster,
    coverage: SourceCoverage,
    side: int,
    dask: Dask,
    progress: Progress,
) -> dict[str, Any]:
    grid = raster.grid
    blocks = np.flatnonzero(coverage.of(Tiling(grid.width, grid.height, BLOCK)))
    progress.info(f"Estimating for the whole of '{raster.name}'")
    found = dask.one("survey", partial(estimate, options, blocks, dask.spare_threads))
    for text in found.hints:
        progress.info(text)
    tiling = make_tiling(grid, side, options, found.decisions)
    tiles, warnings = _tiles_with_data(coverage, tiling, options, found.findings)
    numbering = choose_numbering(tiling, len(tiles), options, found.density)
    sheet, token = shard_side(tiling, tiles), secrets.token_hex(8)
    return {
        "source": redact(options.source.raster.path),
        "settings": {**options.settings, "tile": side},
        "header": header(raster),
        "sampled": found.sampled,
        "warnings": found.warnings + warnings,
        "plan": MosaicPlan(
            token, grid, tiling, sheet, numbering, found.findings, found.decisions
        ).as_json(),
        "tiles": tiles,
    }


def _tiles_with_data(
    coverage: SourceCoverage, tiling: Tiling, options: MosaicOptions, findings: Findings
) -> tuple[list[int], list[str]]:
    """The tiles that need a task, and a warning if some of them have no file under them."""
    covered = coverage.of(tiling)
    gaps = [tiling.core(tile) for tile in np.flatnonzero(~covered).tolist()]
    if not gaps or is_missing(options, findings, _gap_sample(gaps)):
        return np.flatnonzero(covered).tolist(), []
    warning = (
        f"The source stores nothing for {len(gaps):,} of its {len(covered):,} tiles, but does not "
        "mark their pixels as missing, so they are segmented too. Pass their value, usually 0, "
        "as nodata."
    )
    return list(range(len(covered))), [warning]


def _read_plan(folder: Folder) -> dict[str, Any]:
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


def _read_matching_plan(
    folder: Folder, options: MosaicOptions, raster: Raster, tile: Any
) -> dict[str, Any]:
    saved = _read_plan(folder)
    old, new = saved["header"], json.loads(json.dumps(header(raster)))
    if old["CRS"] and new["CRS"] and same_crs(old["CRS"], new["CRS"]):
        new["CRS"] = old["CRS"]  # another GDAL may spell it otherwise
    if other := [name for name in new if json.dumps(new[name]) != json.dumps(old[name])]:
        raise ValueError(
            f"'{folder.root}' was made from another input, '{saved['source']}', which differs in: "
            f"{', '.join(other)}. {_REMEDY}"
        )
    old = {"keep_values": False, **saved["settings"]}  # which early folders do not list
    new = {**options.settings, "tile": old["tile"] if tile is None else tile}
    if other := [
        f"{name}={old[name]!r}, not {new[name]!r}" for name in new if new[name] != old[name]
    ]:
        raise ValueError(
            f"'{folder.root}' was made with other settings: {'; '.join(other)}. Pass the same to "
            "resume. Or choose another folder, or delete this one to start anew."
        )
    return saved


def _check_pixels(
    found: PreparedRun,
    finished: list[int],
    coverage: SourceCoverage,
    dask: Dask,
    progress: Progress,
) -> None:
    """Files may be copied, moved or repaired, but the finished tiles' pixels must stay."""
    run, tiling = found.run, found.run.plan.tiling

    def refusal(what: str) -> ValueError:
        return ValueError(f"'{run.folder.root}' was made from another input: {what}. {_REMEDY}")

    def judge(name: str, same: Any) -> None:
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
        dask.run(steps, judge)
    except UserError as error:
        raise ValueError(f"The finished tiles cannot be compared with the input. {error}") from None


def _gap_sample(gaps: list[Window]) -> Window:
    """Some pixels that stand for all: enough of them to be taken for a collar."""
    left, top, width, height = max(gaps, key=lambda gap: min(gap.width, gap.height))
    return Window(left, top, min(width, 256), min(height, 256))
