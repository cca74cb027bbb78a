"""This module compiles all tools in a separate process, so that no first run has to.

The process runs ``core.warmup``, which fills Numba's cache. On success it lists the compiled files
in a *record* file, whose name is a fingerprint of the sources, the packages and the computer.
"""

from __future__ import annotations

import errno
import hashlib
import os
import socket
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from osgeo import osr
from qgis.core import Qgis, QgsMessageLog
from qgis.PyQt.QtCore import QLockFile

from ..core.runtime import Cancelled, Feedback, tr
from ..core.warmup import process
from . import dependencies, interpreter, packages, trial
from .dependencies import Status

_CORE = Path(__file__).parents[1] / "core"
_ATTEMPTS = 2
_LOCK_POLL_SECONDS = 0.2
_LOGGED_LINES = 40


def precompile(feedback: Feedback) -> bool:
    """Compile what is missing, unless that has failed too often. Return whether all is compiled.

    Any thread may call it. It only logs a failure, but raises ``Cancelled``.
    """
    statuses = dependencies.package_statuses(())
    if packages.needs_restart() or not all(status.usable for status in statuses):
        return False
    try:
        record = packages.home() / "warm-up" / _fingerprint(statuses)
        if not process.is_complete(record):
            with _exclusive_lock(record.parent, feedback):
                if not (process.is_complete(record) or _attempt(record, feedback)):
                    # If Numba is the cause, the user is offered another.
                    trial.check_numba(feedback)
                    return False
    except OSError as error:
        _log_failure([str(error)])
        return False
    dependencies.record_trial(dependencies.numba_status())
    return True


@contextmanager
def _exclusive_lock(folder: Path, feedback: Feedback) -> Iterator[None]:
    """Hold the folder's lock, waiting for it if necessary."""
    folder.mkdir(parents=True, exist_ok=True)
    lock = QLockFile(str(folder / "lock"))
    lock.setStaleLockTime(0)
    # Another QGIS may be compiling. If that one is closed, this one continues its work.
    while not lock.tryLock(0):
        if lock.error() != QLockFile.LockError.LockFailedError:
            raise OSError(errno.EACCES, os.strerror(errno.EACCES), str(folder))
        if feedback.cancelled():
            raise Cancelled
        time.sleep(_LOCK_POLL_SECONDS)
    try:
        yield
    finally:
        lock.unlock()


def _fingerprint(statuses: list[Status]) -> str:
    """Return a hash of all that may change the compiled code or the location of its cache."""
    digest = hashlib.sha256()
    for source in sorted(_CORE.rglob("*.py")):
        digest.update(source.read_bytes())
    # A profile may roam to a computer with another processor.
    machine = socket.gethostname(), os.environ.get("PROCESSOR_IDENTIFIER")
    options = sorted(item for item in os.environ.items() if item[0].startswith("NUMBA_"))
    found = [(status.version, status.folder) for status in statuses]
    versions = sys.version, np.__version__, packages.version("llvmlite", sys.path)
    digest.update(ascii((_CORE, machine, options, found, versions)).encode())
    return digest.hexdigest()[:12]


def _attempt(record: Path, feedback: Feedback) -> bool:
    """Run the compiling process, unless it has failed too often. Return whether it succeeded."""
    failed = [record.with_suffix(f".failed{number}") for number in range(1, _ATTEMPTS + 1)]
    if failed[-1].exists():
        return False
    _log(tr("Compiling the tools in the background. You can use them meanwhile."))
    python = interpreter.find_python(feedback)
    if python is None:
        # Not in a thread instead: compiling cannot be stopped, and macOS may close QGIS for it.
        outcome = interpreter.ProcessResult(False, [tr("QGIS's Python program was not found")])
    else:
        command = process.command(python, record)
        outcome = interpreter.run(command, feedback, _variables(), idle_in=packages.home())
    # The process may have done all its work, and then hung while exiting.
    succeeded = outcome.succeeded or process.is_complete(record)
    if succeeded:
        dependencies.numba_status().guard.record_success()
        _log(tr("All tools are compiled."))
    else:
        _log_failure(outcome.lines)
        next(path for path in failed if not path.exists()).touch()
    return succeeded


def _variables() -> dict[str, str]:
    """Return the environment variables to add for the compiling process."""
    variables = {"OPENBLAS_NUM_THREADS": "1"}
    # Some builds of QGIS set PROJ's data folder by a call, which a new process would miss.
    if folders := osr.GetPROJSearchPaths():
        variables.update(dict.fromkeys(("PROJ_DATA", "PROJ_LIB"), os.pathsep.join(folders)))
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        variables["NUMBA_CACHE_DIR"] = str(Path(chosen).absolute())
    return variables


def _log_failure(lines: list[str]) -> None:
    text = tr("Compiling in the background failed, so tools are compiled when they are first run.")
    _log("\n".join([text, *lines[-_LOGGED_LINES:]]), Qgis.MessageLevel.Warning)


def _log(text: str, level: Qgis.MessageLevel = Qgis.MessageLevel.Info) -> None:
    QgsMessageLog.logMessage(text, "GeoSLIC", level, notifyUser=False)
