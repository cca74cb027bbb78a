"""A worker's task: the polygons of a block of tiles, as one GeoPackage.

GDAL asks every file of a joined layer at each redraw, so there must be far fewer than tiles.
"""

from __future__ import annotations

import json
import sqlite3
from collections.abc import Iterator
from contextlib import closing, suppress
from itertools import chain
from pathlib import Path

from osgeo import gdal, ogr

from ..files.failures import cannot_write
from ..files.geopackage import HEADER_BYTES, GeoPackageLoader
from ..raster.crs import spatial_reference
from ..raster.gdal_calls import gdal_errors
from .fields import field_types
from .folder import LAYER, shard_digests
from .tile_polygons import Batch, read_outlines
from .tiles import Run

_BATCH = 4000


def make_shard(run: Run, name: str, firsts: dict[int, int], *_after: object) -> None:
    """Join the finished tiles' polygons, unless the sheet has them already.

    ``firsts`` has the label before each tile's first.
    """
    run.folder.check_access()
    folder, tiling, target = run.folder, run.plan.tiling, run.folder.sheet(name)
    records = {tile: record for tile in firsts if (record := run.record(tile)) and record.total}
    wanted = {tiling.name(tile): record.digest for tile, record in records.items()}
    # Outlines are never older than the sheet, and can differ from it under the same digest.
    paths = {tile: folder.outlines(tiling.name(tile)) for tile in records}
    outlines = {tile: path for tile, path in paths.items() if path.is_file()}
    held = shard_digests(target)
    if not wanted:
        target.unlink(missing_ok=True)
    elif outlines or wanted != held:
        batches = (
            _read_from_shard(target, firsts[tile], record.total)
            if tile not in outlines and held.get(tiling.name(tile)) == record.digest
            else _read_pending(run, paths[tile], record.total)
            for tile, record in records.items()
        )
        try:
            _write(run, name, chain.from_iterable(batches), wanted)
        except FileNotFoundError:
            # Another worker may have finished the same task, and deleted the outlines.
            folder.check_access()
            if shard_digests(target) != wanted:
                raise
    for path in outlines.values():
        # On Windows, such a worker may also have the file open. It then deletes the file itself.
        with suppress(FileNotFoundError, PermissionError):
            path.unlink()


def _write(run: Run, name: str, batches: Iterator[Batch], digests: dict[str, str]) -> None:
    target = run.folder.sheet(name)
    with run.folder.writing(target) as path:
        _create(path, run, name)
        with closing(GeoPackageLoader(str(path), target.name)) as loader:
            for shapes, rows in batches:
                loader.add(shapes, rows, [row[0] for row in rows])
            loader.finish()
        with closing(sqlite3.connect(path)) as connection, connection:
            connection.execute("PRAGMA synchronous=OFF")
            connection.execute("UPDATE gpkg_contents SET description=?", [json.dumps(digests)])


def _read_pending(run: Run, path: Path, total: int) -> Iterator[Batch]:
    """A tile's polygons. If their file is damaged it goes, so that the tile is made again."""
    count = 0
    with suppress(ValueError, EOFError):
        for batch in read_outlines(path, run.plan.grid, run.options.squares is not None):
            count += len(batch[0])
            yield batch
    if count < total:
        path.unlink()
        raise OSError(f"'{path}' was damaged, and has been removed. Call again to resume.")


def _create(path: Path, run: Run, name: str) -> None:
    crs = spatial_reference(run.plan.grid.crs) if run.plan.grid.crs else None
    kind = ogr.wkbPolygon if run.options.squares is None else ogr.wkbMultiPolygon
    with gdal_errors(lambda reason: str(cannot_write(name, reason))):
        dataset = gdal.GetDriverByName("GPKG").Create(str(path), 0, 0, 0, gdal.GDT_Unknown)
        layer = dataset.CreateLayer(LAYER, crs, kind)
        for field, field_type in field_types(run.options, run.plan).items():
            layer.CreateField(ogr.FieldDefn(field, getattr(ogr, f"OFT{field_type}")))
        layer = dataset = None


def _read_from_shard(sheet: Path, first: int, count: int) -> Iterator[Batch]:
    with closing(sqlite3.connect(sheet)) as connection:
        query = "SELECT * FROM superpixels WHERE fid > ? AND fid <= ? ORDER BY fid"
        found = connection.execute(query, [first, first + count])
        while rows := found.fetchmany(_BATCH):
            yield [row[1][HEADER_BYTES:] for row in rows], [row[2:] for row in rows]
