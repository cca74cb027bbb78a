"""Output files that appear whole or not at all."""

from __future__ import annotations

import shutil
import tempfile
from pathlib import Path

from ...core.errors import UserError
from ...core.text import tr

# Left beside a replaced file, these would describe, or even overwrite, the old content.
_STALE_AFTER_NAME = (".aux.xml", ".ovr", ".msk", "-wal", "-shm")
_STALE_AFTER_STEM = {".shp": (".qix", ".sbn", ".sbx", ".prj", ".qpj", ".cpg")}


class StagedFile:
    """Write to ``path``, in a hidden folder beside ``target``; ``commit`` moves it into place."""

    def __init__(self, target: str) -> None:
        self.target = Path(target)
        try:
            if self.target.is_dir():
                raise OSError(tr("it is a folder"))
            if self.target.exists():
                self.target.open("ab").close()
            self.target.parent.mkdir(parents=True, exist_ok=True)
            self._folder = Path(tempfile.mkdtemp(prefix=".geoslic-", dir=self.target.parent))
        except OSError as error:
            raise cannot_write(target, error.strerror or str(error)) from error
        self.path = str(self._folder / self.target.name)

    def commit(self) -> None:
        stale = [Path(f"{self.target}{ending}") for ending in _STALE_AFTER_NAME]
        stale += map(self.target.with_suffix, _STALE_AFTER_STEM.get(self.target.suffix.lower(), ()))
        try:
            for path in stale:
                path.unlink(missing_ok=True)
            for path in self._folder.iterdir():
                path.replace(self.target.with_name(path.name))
        except OSError as error:
            raise cannot_write(str(self.target), error.strerror or str(error)) from error

    def discard(self) -> None:
        shutil.rmtree(self._folder, ignore_errors=True)


def cannot_write(name: str, reason: str) -> UserError:
    return UserError(
        tr(
            "Cannot write '{name}': {reason}. Check that the disk has free space, that the folder "
            "can be written to and that no other program has the file open."
        ).format(name=name, reason=reason.strip().rstrip("."))
    )
