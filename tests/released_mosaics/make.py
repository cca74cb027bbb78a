"""Write an archive of mosaic folders as a release leaves them at each stage of a run.

    python tests/released_mosaics/make.py <checkout of 5ac1fa8> 5ac1fa8.tar.xz

The source is in /vsimem, so that the folders name no path of the machine that made them.
"""

import shutil
import sys
import tarfile
import tempfile
from contextlib import suppress
from pathlib import Path
from unittest.mock import patch

sys.path.insert(0, str(Path(sys.argv[1], "tests", "support")))

import headless  # noqa: F401  makes that checkout the package geoslic
from mosaics import RGB, landscape, with_holes, write_pieces
from osgeo import gdal

from geoslic.core.mosaic import folder, plan, running, scheduling
from geoslic.mosaic import Incomplete, superpixels

SOURCE = "/vsimem/released/mosaic.vrt"
KINDS = {"lattice": {"size": 10}, "grid": {"cell_size": 12}}


def make_stages(root, options):
    work, write_record, make_sheet = (
        root / "running",
        folder.Folder.write_record,
        running.make_sheet,
    )

    def keep(stage):
        if not (root / stage).exists():
            shutil.copytree(work, root / stage)

    def after_tile(done, total):
        if done in (0, 4):
            keep("some-tiles" if done else "planned")

    def before_record(self, tile, record, **arrays):
        if tile == "r1_c1":
            with self.writing(self.record(tile)) as private:
                private.write_bytes(b"PK")
                keep("killed-in-a-tile")
        write_record(self, tile, record, **arrays)

    def after_sheet(*arguments):
        make_sheet(*arguments)
        keep("some-sheets")

    with (
        patch.object(folder.Folder, "write_record", before_record),
        patch.object(running, "make_sheet", after_sheet),
    ):
        superpixels(SOURCE, work, tile=40, progress=after_tile, **options)
    work.rename(root / "finished")

    def truncate(done, total):
        if not done:
            gdal.FileFromMemBuffer("/vsimem/released/1_1.tif", b"II*\0")

    with suppress(Incomplete):
        superpixels(SOURCE, root / "failed-tile", tile=40, progress=truncate, **options)


def without_owner(member):
    member.uid = member.gid = member.mtime = 0
    member.uname = member.gname = ""
    return member


with tempfile.TemporaryDirectory() as name:
    root = Path(name)
    write_pieces(root / "source", with_holes(landscape(120, 120)), 40, nodata=0, colours=RGB)
    # Four sheets in place of one, and one task at a time.
    plan._LEAST_SHEET, scheduling.available_threads = 80, lambda: 1
    for kind, options in KINDS.items():
        for path in (root / "source").iterdir():
            gdal.FileFromMemBuffer(f"/vsimem/released/{path.name}", path.read_bytes())
        make_stages(root / kind, options)
    with tarfile.open(sys.argv[2], "w:xz", format=tarfile.GNU_FORMAT) as archive:
        for path in sorted(root.iterdir()):
            archive.add(path, path.name, filter=without_owner)
