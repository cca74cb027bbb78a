"""This module tests packages on GeoSLIC's compiled kernels, in a subprocess or inside QGIS.

Such a test is a *trial*, and a *set* is a folder of downloaded packages (see ``packages``).

The Python program of macOS's notarised app refuses libraries that others have signed. The app
itself may accept them, but the system may kill it for running compiled code. So a trial inside QGIS
is started only by the user.
"""

from __future__ import annotations

import importlib
import shutil
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from ..core.runtime import Feedback, UserError, tr
from ..core.warmup import process, self_test
from . import advice, dependencies, interpreter, packages
from .crash_guard import CrashGuard

# What every trial imports, before it makes a compiled call.
MODULES = ("numba", "scipy.ndimage", "skimage.morphology")

# How macOS refuses a library with "different Team IDs", or with no signature at all.
_SIGNATURE_REFUSED = "not valid for use in process"

_attempted = False
# Each installed copy of Numba gets one trial in a separate process while QGIS runs.
_checked: set[dependencies.Status] = set()


def run_separately(
    python: str, modules: Sequence[str], path: Sequence[str], feedback: Feedback
) -> interpreter.ProcessResult:
    """Import the modules from ``path`` in a new process, and run the self-test there."""
    command = process.module_command(python, self_test.__name__, ",".join(modules), path)
    return interpreter.run(command, feedback)


def was_refused(outcome: interpreter.ProcessResult) -> bool:
    """Return whether macOS kept the process from loading a library."""
    # On any line: llvmlite raises an error of its own after the system's.
    return any(_SIGNATURE_REFUSED in line for line in outcome.lines)


def unchecked_numba() -> dependencies.Status | None:
    """Return the Numba in use, if ``check_numba`` has yet to try it."""
    statuses = [] if packages.needs_restart() else dependencies.package_statuses(())
    return next((each for each in statuses if each.untried and each not in _checked), None)


def check_numba(feedback: Feedback) -> None:
    """Find out in a separate process whether the Numba in use can run GeoSLIC's kernels.

    Any thread may call it. If no process gives an answer, an earlier success counts.
    """
    if (status := unchecked_numba()) is None:
        return
    feedback.stage(tr("Trying out Numba"))
    outcome = interpreter.ProcessResult(False, [])
    if python := interpreter.find_python(feedback):
        outcome = run_separately(python, ["numba"], sys.path, feedback)
    if not outcome.succeeded and self_test.STARTED in outcome.lines and not was_refused(outcome):
        dependencies.record_trial(status, last_line(outcome).rstrip("."))
    elif outcome.succeeded or status.guard.has_succeeded():
        dependencies.record_trial(status)
    _checked.add(status)


def last_line(outcome: interpreter.ProcessResult) -> str:
    """Return the last line that a failed process wrote."""
    lines = [line for line in outcome.lines if line != self_test.STARTED]
    return lines[-1] if lines else tr("Python stopped without a message")


def pending_set() -> Path | None:
    """Return the downloaded set that still needs a trial inside QGIS, or None."""
    for newest in packages.numbered_folders()[-1:]:
        if (newest / packages.UNTRIED).exists():
            return newest
    return None


def crashed() -> bool:
    """Return whether QGIS crashed during a trial."""
    return _guard().crashed()


def needs_restart(folder: Path) -> bool:
    """Return whether libraries are in memory that would disturb the trial of this set."""
    return _attempted or packages.clashes(folder)


def run(folder: Path) -> None:
    """Test the set inside QGIS and activate it, or else discard it and raise ``UserError``."""
    global _attempted
    with dependencies.import_lock:
        if needs_restart(folder):
            raise UserError(tr("Restart QGIS, and try the new packages before you run a tool."))
        _attempted = True
        path, modules = list(sys.path), set(sys.modules)
        try:
            _guard().clear_crash()
            sys.path[:] = packages.path_with(folder)
            importlib.invalidate_caches()
            with _guard().watching(), dependencies.with_stderr():
                numba, *_ = map(importlib.import_module, MODULES)
                # The kernels may come from the cache, so this tries the compiler.
                numba.njit(lambda: 1)()
                self_test.run()
            (folder / packages.UNTRIED).unlink()
        # A broken package raises anything, SystemError and OSError among the rest.
        except (Exception, SystemExit) as error:
            sys.path[:] = path
            packages.forget_modules(folder)
            _forget_own_modules(set(sys.modules) - modules)
            discard()
            failure = advice.nothing_installed(self_test.reason(error))
            raise UserError(f"{failure}\n\n{advice.other_qgis()}") from error
        dependencies.adopt_installed()
        status = dependencies.numba_status()
        dependencies.record_trial(status)
        with suppress(OSError):
            status.guard.record_success()


def discard() -> None:
    """Delete the sets that wait for a trial, and the record of a crashed trial."""
    for folder in packages.numbered_folders():
        if (folder / packages.UNTRIED).exists():
            # Renamed first, since a half-deleted numbered folder could pass for a tested set.
            with suppress(OSError):
                shutil.rmtree(folder.rename(packages.partial_folder()))
    with suppress(OSError):
        _guard().clear_crash()


def _forget_own_modules(names: set[str]) -> None:
    """Forget the plugin's modules among these, as their kernels belong to the discarded Numba."""
    prefix = __name__.removesuffix("provider.trial")
    for name in names:
        if name.startswith(prefix):
            del sys.modules[name]
            parent, _, child = name.rpartition(".")
            with suppress(KeyError, AttributeError):
                delattr(sys.modules[parent], child)


def _guard() -> CrashGuard:
    return CrashGuard(f"trial {packages.private_folder()}")
