"""Stage output files, so that each appears either complete or not at all.

A staged file is written in a hidden folder next to its target, and is then renamed. Its sidecar
files, such as a shapefile's .dbf, move with it. The old files are kept until all outputs of the run
are in place, so that the replacement can be undone.
"""

from __future__ import annotations

import os
import shutil
import sys
import time
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from ..runtime import tr
from .failures import cannot_write, refusal, try_growing
from .workspace import Workspace

# Sidecar files, by the ending that follows the file's name or its stem. If left next to a replaced
# file, they would describe the old content, or even write it back.
_AFTER_NAME = (".aux.xml", ".ovr", ".ovr.aux.xml", ".msk", ".msk.ovr", "-wal", "-shm", "-journal")
_AFTER_STEM = {
    ".shp": (".shx", ".dbf", ".qix", ".sbn", ".sbx", ".prj", ".qpj", ".cpg"),
    ".tab": (".dat", ".map", ".id", ".ind"),
    ".img": (".rrd", ".ige", ".rde"),
    ".csv": (".csvt",),
    ".gml": (".gfs",),
}
_PROBE_BYTES = 1 << 18
# The pauses in seconds between attempts to rename. A virus scanner locks a new file briefly.
_RETRY_PAUSES = (0.05, 0.2, 0.75)


class StagedFile:
    """Stages one output file: write to ``path``, then call ``finish``, ``swap`` and ``keep``.

    Always call ``discard`` at the end.
    """

    def __init__(self, name: str, durable: bool = True, suffix: str = "") -> None:
        """Create the hidden folder for the output ``name``.

        A ``durable`` file is flushed to the disk before it is renamed. With a ``suffix``, the file
        only holds a layer that will be copied into ``name``, and is never swapped.
        """
        self.name = name  # as the user spelled it, which is how QGIS looks it up
        self._durable, self._ending = durable, ""
        self._moves: list[tuple[Path, Path]] = []
        self._made_with: list[str] = []
        try:
            self.target = Path(os.path.realpath(name) if Path(name).is_symlink() else name)
            if suffix:
                # A layer is named after its file, and not every name of a file is allowed for it.
                self.target = self.target.with_name(f"new {self.target.name}{suffix}")
            self._workspace = Workspace(self.target)
        except OSError as error:
            raise cannot_write(name, error) from error

    @property
    def path(self) -> str:
        """Return the path of the temporary file."""
        return str(self._workspace.folder / self.target.name)

    @property
    def asked(self) -> str:
        """Return the path to give to the writer: ``path`` without any extension that it appends."""
        return self.path.removesuffix(self._ending)

    def learn_from_sample(self, written: str) -> None:
        """Record the file name and sidecar files that a test write produced, and delete them."""
        self._ending = ending = Path(written).name[len(self.target.name) :]
        self.name, self.target = self.name + ending, Path(f"{self.target}{ending}")
        self._made_with = [path.name for path in self._workspace.content()]
        self._workspace.remove()
        try:
            self._workspace = Workspace(self.target)
        except OSError as error:
            raise cannot_write(self.name, error) from error

    def replaced(self) -> list[Path]:
        """Return the target and all of its possible sidecar files, whether they exist or not."""
        target, upper = self.target, self.target.suffix.isupper()
        found = [target, *(Path(f"{target}{ending}") for ending in _AFTER_NAME)]
        for suffix in _AFTER_STEM.get(target.suffix.lower(), ()):
            found += map(target.with_suffix, [suffix, suffix.upper()] if upper else [suffix])
        names = [*self._made_with, *(path.name for path in self._workspace.content())]
        return list(dict.fromkeys([*found, *map(target.with_name, names)]))

    def check_target(self) -> None:
        """Raise UserError if ``swap`` would not be able to replace the target."""
        try:
            # Test the longest path that will be needed, which is in the hidden folder.
            Path(f"{self.path}-journal").touch()
            Path(f"{self.path}-journal").unlink()
            for path in filter(Path.exists, self.replaced()):
                if path.is_dir():
                    raise refusal(path, tr("That is a folder. Choose a file name."))
                # Not by opening it: closing would drop this process's SQLite locks on it.
                if not os.access(path, os.W_OK):
                    raise PermissionError(13, "")
                if sys.platform == "win32":
                    path.rename(path)
        except OSError as error:
            raise cannot_write(self.name, error) from error

    def check_room(self) -> None:
        """Raise UserError if a small test file cannot be written at ``path``."""
        try:
            Path(self.path).write_bytes(bytes(_PROBE_BYTES))
        except OSError as error:
            raise cannot_write(self.name, error) from error

    def finish(self) -> None:
        """Check that the file exists and the disk is not full, and flush it if it is durable."""
        if not Path(self.path).exists():
            raise cannot_write(self.name, tr("the file is incomplete"))
        try:
            for path in filter(Path.is_file, self._workspace.content()):
                with path.open("ab", buffering=0) as file:
                    # Some writers drop data in silence on a full disk; then no file can grow.
                    try_growing(file)
                    if self._durable:
                        os.fsync(file.fileno())
        except OSError as error:
            raise cannot_write(self.name, error) from error

    def swap(self) -> None:
        """Replace the target and its sidecar files. ``undo`` reverts this, even after a failure."""
        new, target, old = Path(self.path), self.target, self._workspace.old
        self.check_target()
        sidecars = [path for path in self._workspace.content() if path != new]
        # If the format has several files, the old main file is moved away first and the new one
        # arrives last, so that no reader sees a mix of old and new files.
        several = any(not path.name.endswith(".aux.xml") for path in sidecars)
        try:
            with suppress(OSError):
                shutil.copymode(target, new)
            for path in [path for path in self.replaced()[not several :] if path.exists()]:
                self._move(path, old / path.name)
            if several:
                self._place([*sidecars, new])
                return
            # Where there are no hard links, only this one step cannot be undone.
            existed = target.exists()
            with suppress(OSError):
                os.link(target, old / target.name)
            replace_with_retries(new, target)
            if (old / target.name).exists():
                self._moves.append((target, old / target.name))
            elif not existed:
                self._moves.append((new, target))
            self._place(sidecars)
        except OSError as error:
            raise cannot_write(self.name, error) from error

    def undo(self) -> None:
        """Revert the renames of ``swap`` in reverse order, stopping at the first that fails."""
        with suppress(OSError):
            while self._moves:
                replace_with_retries(*self._moves[-1][::-1])
                self._moves.pop()

    def keep(self) -> None:
        """Make the swap final, so that ``discard`` deletes the old files."""
        self._moves.clear()

    def discard(self) -> None:
        """Remove the hidden folder, unless it holds old files that could not be restored."""
        if self._moves:
            self._workspace.abandon()
        else:
            self._workspace.remove()

    def _place(self, paths: Iterable[Path]) -> None:
        for path in paths:
            self._move(path, self.target.with_name(path.name))

    def _move(self, source: Path, destination: Path) -> None:
        replace_with_retries(source, destination)
        self._moves.append((source, destination))


def replace_with_retries(
    source: Path, destination: Path, pauses: Iterable[float] = _RETRY_PAUSES
) -> None:
    """Rename a file over another. On Windows, retry after each pause while access is denied."""
    for pause in pauses if sys.platform == "win32" else ():
        with suppress(PermissionError):
            source.replace(destination)
            return
        time.sleep(pause)
    source.replace(destination)
