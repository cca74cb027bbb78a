"""Output files that appear whole or not at all."""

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

# Left beside a replaced file, these would describe, or even overwrite, the old content.
_AFTER_NAME = (".aux.xml", ".ovr", ".ovr.aux.xml", ".msk", ".msk.ovr", "-wal", "-shm", "-journal")
_AFTER_STEM = {
    ".shp": (".shx", ".dbf", ".qix", ".sbn", ".sbx", ".prj", ".qpj", ".cpg"),
    ".tab": (".dat", ".map", ".id", ".ind"),
    ".img": (".rrd", ".ige", ".rde"),
    ".csv": (".csvt",),
    ".gml": (".gfs",),
}
_PROBE_BYTES = 1 << 18
# A virus scanner holds a new file for a moment.
_PATIENCE = (0.05, 0.2, 0.75)


class StagedFile:
    """Write to ``path``, in a hidden folder beside the target. ``swap`` puts it in place."""

    def __init__(self, name: str, durable: bool = True, suffix: str = "") -> None:
        """With a ``suffix`` it only stands in for ``name``, and is never swapped."""
        self.name = name  # as the user spelled it, which is how QGIS looks it up
        self._durable, self._ending = durable, ""
        self._moves: list[tuple[Path, Path]] = []
        self._made_with: list[str] = []
        try:
            self.target = Path(os.path.realpath(name) if Path(name).is_symlink() else name)
            if suffix:
                # A layer is named after its file, and not every name of a file is allowed for it.
                self.target = self.target.with_name(f"new {self.target.name}{suffix}")
            self._space = Workspace(self.target)
        except OSError as error:
            raise cannot_write(name, error) from error

    @property
    def path(self) -> str:
        return str(self._space.folder / self.target.name)

    @property
    def asked(self) -> str:
        """``path`` without the ending that its writer adds."""
        return self.path.removesuffix(self._ending)

    def learn_from_sample(self, written: str) -> None:
        """Note the files that a writer has made, and the name that it chose. They are removed."""
        self._ending = ending = Path(written).name[len(self.target.name) :]
        self.name, self.target = self.name + ending, Path(f"{self.target}{ending}")
        self._made_with = [path.name for path in self._space.content()]
        self._space.remove()
        try:
            self._space = Workspace(self.target)
        except OSError as error:
            raise cannot_write(self.name, error) from error

    def replaced(self) -> list[Path]:
        """The target, and every file that goes with it, whether it exists or not."""
        target, upper = self.target, self.target.suffix.isupper()
        found = [target, *(Path(f"{target}{ending}") for ending in _AFTER_NAME)]
        for suffix in _AFTER_STEM.get(target.suffix.lower(), ()):
            found += map(target.with_suffix, [suffix, suffix.upper()] if upper else [suffix])
        names = [*self._made_with, *(path.name for path in self._space.content())]
        return list(dict.fromkeys([*found, *map(target.with_name, names)]))

    def check_target(self) -> None:
        """Refuse now what ``swap`` could not replace."""
        try:
            # The private name is the longer one.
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
        try:
            Path(self.path).write_bytes(bytes(_PROBE_BYTES))
        except OSError as error:
            raise cannot_write(self.name, error) from error

    def finish(self) -> None:
        """Make sure that it is all on the disk."""
        if not Path(self.path).exists():
            raise cannot_write(self.name, tr("the file is incomplete"))
        try:
            for path in filter(Path.is_file, self._space.content()):
                with path.open("ab", buffering=0) as file:
                    # Some writers drop data in silence on a full disk; then no file can grow.
                    try_growing(file)
                    if self._durable:
                        os.fsync(file.fileno())
        except OSError as error:
            raise cannot_write(self.name, error) from error

    def swap(self) -> None:
        """Replace the target in one step. ``undo`` takes that back, or as much as was done."""
        new, target, old = Path(self.path), self.target, self._space.old
        self.check_target()
        companions = [path for path in self._space.content() if path != new]
        # Files that only make sense together: while they move, there is no target to misread.
        several = any(not path.name.endswith(".aux.xml") for path in companions)
        try:
            with suppress(OSError):
                shutil.copymode(target, new)
            for path in [path for path in self.replaced()[not several :] if path.exists()]:
                self._move(path, old / path.name)
            if several:
                self._place([*companions, new])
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
            self._place(companions)
        except OSError as error:
            raise cannot_write(self.name, error) from error

    def undo(self) -> None:
        with suppress(OSError):
            while self._moves:
                replace_with_retries(*self._moves[-1][::-1])
                self._moves.pop()

    def keep(self) -> None:
        """The swap is final."""
        self._moves.clear()

    def discard(self) -> None:
        """Remove the private folder, unless it holds old files that could not be put back."""
        if self._moves:
            self._space.abandon()
        else:
            self._space.remove()

    def _place(self, paths: Iterable[Path]) -> None:
        for path in paths:
            self._move(path, self.target.with_name(path.name))

    def _move(self, source: Path, destination: Path) -> None:
        replace_with_retries(source, destination)
        self._moves.append((source, destination))


def replace_with_retries(
    source: Path, destination: Path, pauses: Iterable[float] = _PATIENCE
) -> None:
    for pause in pauses if sys.platform == "win32" else ():
        with suppress(PermissionError):
            source.replace(destination)
            return
        time.sleep(pause)
    source.replace(destination)
