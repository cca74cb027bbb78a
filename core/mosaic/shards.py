"""Merge the polygons of a block of a mosaic's tiles into one GeoPackage, called a *shard*.

GDAL queries every file of a union layer at each redraw, so there must be far fewer files than
tiles. Each tile therefore leaves its polygons in a temporary file of outlines, which is deleted
once they are in the shard. A shard stores the *digest* (content hash) of each of its tiles, so that
a resumed run can see whether it is up to date.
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

_BATCH = 4000  # features that are copied at once


def make_shard(run: Run, name: str, offsets: dict[int, int], *_after: object) -> None:
    """Write the shard from its finished tiles, unless it is up to date. This is a Dask task.

    ``offsets`` has the label offset of each tile in the block: its labels start at offset + 1.
    Tiles that are unchanged are copied from the existing shard.
    """
    run.folder.check_access()
    folder, tiling, target = run.folder, run.plan.tiling, run.folder.shard(name)
    records = {tile: record for tile in offsets if (record := run.record(tile)) and record.total}
    wanted = {tiling.name(tile): record.digest for tile, record in records.items()}
    # Outlines take priority: they are never older than the shard, even with an equal digest.
    paths = {tile: folder.outlines(tiling.name(tile)) for tile in records}
    outlines = {tile: path for tile, path in paths.items() if path.is_file()}
    stored = shard_digests(target)
    if not wanted:
        target.unlink(missing_ok=True)
    elif outlines or wanted != stored:
        batches = (
            _read_from_shard(target, offsets[tile], record.total)
            if tile not in outlines and stored.get(tiling.name(tile)) == record.digest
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
    """Write the features and the tiles' digests to the shard, atomically."""
    target = run.folder.shard(name)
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
    """Yield a tile's polygons from its outlines. Delete a damaged file, so the tile is remade."""
    count = 0
    with suppress(ValueError, EOFError):
        for batch in read_outlines(path, run.plan.grid, run.options.statgrid is not None):
            count += len(batch[0])
            yield batch
    if count < total:
        path.unlink()
        raise OSError(f"'{path}' was damaged, and has been removed. Call again to resume.")


def _create(path: Path, run: Run, name: str) -> None:
    """Create an empty GeoPackage with the layer and its fields."""
    crs = spatial_reference(run.plan.grid.crs) if run.plan.grid.crs else None
    kind = ogr.wkbPolygon if run.options.statgrid is None else ogr.wkbMultiPolygon
    with gdal_errors(lambda reason: str(cannot_write(name, reason))):
        dataset = gdal.GetDriverByName("GPKG").Create(str(path), 0, 0, 0, gdal.GDT_Unknown)
        layer = dataset.CreateLayer(LAYER, crs, kind)
        for field, field_type in field_types(run.options, run.plan).items():
            layer.CreateField(ogr.FieldDefn(field, getattr(ogr, f"OFT{field_type}")))
        layer = dataset = None


def _read_from_shard(shard: Path, offset: int, count: int) -> Iterator[Batch]:
    """Yield a tile's polygons from an existing shard, in which a feature's id is its label."""
    with closing(sqlite3.connect(shard)) as connection:
        query = "SELECT * FROM superpixels WHERE fid > ? AND fid <= ? ORDER BY fid"
        found = connection.execute(query, [offset, offset + count])
        while rows := found.fetchmany(_BATCH):
            yield [row[1][HEADER_BYTES:] for row in rows], [row[2:] for row in rows]
