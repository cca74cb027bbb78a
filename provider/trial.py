"""Trying out downloaded packages inside QGIS, where no separate process may load them.

The Python program of macOS's notarised app refuses libraries that others have signed. The app may
take them, but the system may kill it for running compiled code. So only the user starts this.
"""

from __future__ import annotations

import importlib
import shutil
import sys
from contextlib import suppress
from pathlib import Path

from ..core.runtime import UserError, tr
from . import advice, dependencies, packages
from .crash_guard import CrashGuard

# What every trial imports, before it makes a compiled call.
MODULES = ("numba", "scipy.ndimage", "skimage.morphology")

_attempted = False


def waiting() -> Path | None:
    """The downloaded set that has yet to be tried."""
    for newest in packages.numbered_folders()[-1:]:
        if (newest / packages.UNTRIED).exists():
            return newest
    return None


def crashed() -> bool:
    return _guard().crashed()


def needs_restart(folder: Path) -> bool:
    """Whether the trial would meet libraries that are in memory, which cannot be unloaded."""
    return _attempted or packages.clashes(folder)


def run(folder: Path) -> None:
    """Put the set to use if it works. Otherwise discard it, and raise ``UserError``."""
    global _attempted
    with dependencies.loading:
        if needs_restart(folder):
            raise UserError(tr("Restart QGIS, and try the new packages before you run a tool."))
        _attempted = True
        path = list(sys.path)
        try:
            _guard().forgive()
            sys.path[:] = packages.path_with(folder)
            importlib.invalidate_caches()
            with _guard().watching(), dependencies.with_stderr():
                numba, *_ = map(importlib.import_module, MODULES)
                numba.njit(lambda: 1)()
            (folder / packages.UNTRIED).unlink()
        # A broken package raises anything, SystemError and OSError among the rest.
        except (Exception, SystemExit) as error:
            sys.path[:] = path
            packages.forget_modules(folder)
            discard()
            failure = advice.nothing_installed(f"{type(error).__name__}: {error}")
            raise UserError(f"{failure}\n\n{advice.other_qgis()}") from error
        dependencies.adopt_installed()


def discard() -> None:
    """Delete what waits for a trial, and the memory of its crash."""
    for folder in packages.numbered_folders():
        if (folder / packages.UNTRIED).exists():
            # Out of the numbered folders first: half deleted, it could pass for a tried set.
            with suppress(OSError):
                shutil.rmtree(folder.rename(packages.partial_folder()))
    with suppress(OSError):
        _guard().forgive()


def _guard() -> CrashGuard:
    return CrashGuard(f"trial {packages.private_folder()}")
