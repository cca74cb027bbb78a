"""A failed write names its cause, and the disk only if that is full."""

import errno
import shutil

import pytest

from geoslic.core.files.failures import cannot_write

DUPLICATE = 'Error (OGR error: sqlite3_exec(CREATE TABLE "a" (b, B)) failed: duplicate column: B)'


@pytest.mark.parametrize(
    ("reason", "cause", "full"),
    [
        (OSError(errno.ENOSPC, "Kein Platz"), "Kein Platz", True),
        (OSError(errno.EIO, "Input/output error"), "still connected", True),
        (OSError(errno.EMFILE, "Too many open files"), "Too many open files", False),
        (OSError(errno.EEXIST, "File exists"), "is a file, not a folder", False),
        ("database or disk is full", "is full", True),
        ("attempt to write a readonly database", "write-protected", False),
        (DUPLICATE, "': duplicate column: B. Choose another format", False),
    ],
)
def test_the_remedy_fits_the_cause(tmp_path, reason, cause, full):
    (private := tmp_path / "a.gpkg").write_bytes(b"so far")
    message = str(cannot_write("a.gpkg", reason, str(private)))
    assert cause in message and ("free space" in message) == full
    assert private.read_bytes() == b"so far"


def test_a_full_disk_is_found_when_the_writer_does_not_tell(tmp_path, monkeypatch):
    assert (
        "disk" not in str(cannot_write(tmp_path / "a.fgb", "the file is incomplete")).split("'")[2]
    )
    usage = shutil.disk_usage(tmp_path)._replace(free=4096)
    monkeypatch.setattr(shutil, "disk_usage", lambda _: usage)
    assert "free space" in str(cannot_write(tmp_path / "a.fgb", "the file is incomplete"))
