"""This module checks whether the Python packages are usable, and imports them safely.

Every run calls ``require`` first. An *extra* is a package that only some tools need. A *kernel* is
a function compiled by Numba, and a *trial* is a test that a copy of Numba can run kernels.
"""

from __future__ import annotations

import importlib
import io
import sys
import threading
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from enum import Enum, auto
from pathlib import Path
from types import ModuleType
from typing import Callable, NamedTuple

import numpy as np

from ..core.runtime import Feedback, UserError, tr
from ..core.warmup import self_test
from . import advice, packages
from .crash_guard import CrashGuard
from .packages import EXTRAS, NUMBA, NUMPY, PACKAGES, Package

# Called, from any thread, when a run is refused because a package is not usable.
listeners: list[Callable[[], None]] = []

# Held while packages are imported.
import_lock = threading.Lock()

# The extras that a tool has asked for since QGIS started.
requested_extras: set[Package] = set()

_loaded: dict[Package, Status] = {}
_failures: dict[Package, str] = {}
# The copies of Numba, by version and folder, that have run GeoSLIC's kernels in another process.
_passed: set[tuple[str, str]] = set()


class State(Enum):
    """Lists the conditions of a package. ``Status.describe`` gives the meaning of each."""

    READY = auto()
    SLOW = auto()
    MISSING = auto()
    OUTDATED = auto()
    BROKEN = auto()
    CRASHED = auto()


class Status(NamedTuple):
    """Holds the state of a package, its version, and the folder that it is found in."""

    package: Package
    state: State
    version: str = ""
    folder: str = ""

    @property
    def usable(self) -> bool:
        """Return whether the package may be imported."""
        return self.state in (State.READY, State.SLOW)

    @property
    def untried(self) -> bool:
        """Return whether this is a Numba that is not yet known to run GeoSLIC's kernels."""
        known = self.package in _loaded or (self.version, self.folder) in _passed
        return self.package is NUMBA and self.usable and not known

    @property
    def guard(self) -> CrashGuard:
        """Return the crash guard of this copy of the package."""
        return CrashGuard(f"{self.package.module} {self.version} {self.folder}")

    def describe(self) -> str:
        """Return the state as a sentence for the user."""
        sentence = {
            State.READY: tr("{package} is ready."),
            State.SLOW: tr("{package} is old. It works, but a newer one may be faster."),
            State.MISSING: tr("{package} is missing."),
            State.OUTDATED: tr("{package} is too old: GeoSLIC needs {version} or later."),
            State.BROKEN: tr("{package} cannot be loaded ({reason})."),
            State.CRASHED: tr("QGIS stopped while loading {package}, so it is not loaded again."),
        }[self.state]
        if self.state is State.READY and self.untried:
            sentence = tr("{package} is installed, but has not been tried yet.")
        name = f"{self.package.title} {self.version}".strip()
        oldest = packages.format_release(self.package.oldest)
        return sentence.format(package=name, version=oldest, reason=_failures.get(self.package))


def numpy_is_too_old() -> bool:
    """Return whether QGIS's NumPy is too old for GeoSLIC."""
    return _state_of(NUMPY, np.__version__) is State.OUTDATED


def package_statuses(extras: Collection[Package] | None = None) -> list[Status]:
    """Return the status of the required packages and of ``extras``, without importing any.

    By default, the extras are those that a tool has ever lacked or has used in this session.
    """
    if extras is None:
        extras = [one for one in EXTRAS if one in requested_extras or _request_file(one).exists()]
    if numpy_is_too_old():
        # Then the others do not matter.
        return [Status(NUMPY, State.OUTDATED, np.__version__)]
    return [_loaded.get(package) or _examine(package) for package in (*PACKAGES, *extras)]


def numba_status() -> Status:
    """Return the state of Numba alone."""
    return _loaded.get(NUMBA) or _examine(NUMBA)


def summary(statuses: list[Status]) -> str:
    """Return a sentence for each package that is not ready, or "" if all are."""
    return " ".join(status.describe() for status in statuses if status.state is not State.READY)


def require(feedback: Feedback, modules: Collection[str] = ()) -> None:
    """Import what all algorithms need and these extras, or raise ``UserError`` with the remedy."""
    extras = [package for package in EXTRAS if package.module in modules]
    with import_lock:
        requested_extras.update(extras)
        statuses = package_statuses(extras)
        if all(status.usable for status in statuses):
            for status in statuses:
                if status.package not in _loaded:
                    _load(status)
            statuses = package_statuses(extras)
    if not summary(statuses):
        return
    message = f"{summary(statuses)} {_remedy(statuses)}"
    if all(status.usable for status in statuses):
        feedback.warn(message)
        return
    for package in extras:
        # The run may be in qgis_process, and the dialog in a later QGIS.
        with suppress(OSError):
            packages.home().mkdir(parents=True, exist_ok=True)
            _request_file(package).touch()
    for listener in listeners:
        listener()
    raise UserError(message)


def record_trial(status: Status, failure: str = "") -> None:
    """Record that a trial of this Numba has passed, or else its ``failure``."""
    if not failure:
        _passed.add((status.version, status.folder))
    elif status.untried:
        _failures[status.package] = failure
        for listener in listeners:
            listener()


def try_again() -> None:
    """Forget failures and crashes, so that the next run loads the packages anew."""
    for status in package_statuses():
        status.guard.clear_crash()
    _failures.clear()


def adopt_installed() -> None:
    """Use newly installed packages from now on, as far as that needs no restart."""
    packages.activate()
    if not packages.needs_restart():
        _failures.clear()


def _request_file(package: Package) -> Path:
    """Return the file whose existence records that a tool has lacked this extra."""
    return packages.home() / f"needs-{package.module}"


def _examine(package: Package) -> Status:
    """Return the status of a package that is not loaded yet."""
    folder = packages.location(package)
    if folder is None:
        return Status(package, State.MISSING)
    version = packages.version(package.distribution, [str(folder)])
    status = Status(package, _state_of(package, version), version, str(folder))
    if status.state is State.OUTDATED:
        return status
    if package in _failures:
        return status._replace(state=State.BROKEN)
    if status.guard.crashed():
        return status._replace(state=State.CRASHED)
    return status


def _state_of(package: Package, version: str) -> State:
    release = packages.parse_release(version)
    if release and release < package.oldest:
        return State.OUTDATED
    return State.SLOW if release and release < package.fast else State.READY


def _load(status: Status) -> None:
    """Import a package under its crash guard, and record the success or the failure."""
    has_succeeded = status.guard.has_succeeded()
    try:
        with status.guard.watching(), with_stderr():
            module = importlib.import_module(status.package.module)
            if not status.version:
                # A bundle may leave out the package's metadata.
                version = str(getattr(module, "__version__", ""))
                status = status._replace(state=_state_of(status.package, version), version=version)
            if status.package is NUMBA and status.usable:
                _try_compiling(module, has_succeeded)
    # A broken package raises anything, SystemError and OSError among the rest.
    except (Exception, SystemExit) as error:
        _failures[status.package] = self_test.reason(error)
    else:
        _loaded[status.package] = status


def _try_compiling(numba: ModuleType, has_succeeded: bool) -> None:
    """Run real kernels, which usually come from the cache."""
    # A clash with QGIS's libraries may show only when something is compiled, which takes half a
    # second. On macOS, another process may be allowed what QGIS is not.
    if not has_succeeded or sys.platform == "darwin":
        numba.njit(lambda: 1)()
    self_test.run()


@contextmanager
def with_stderr() -> Iterator[None]:
    """Provide a ``sys.stderr`` for packages to write warnings to. QGIS on Windows has none."""
    original = sys.stderr
    if original is None:
        sys.stderr = io.StringIO()
    try:
        yield
    finally:
        if original is None:
            sys.stderr = original


def _remedy(statuses: list[Status]) -> str:
    if numpy_is_too_old():
        return advice.old_numpy()
    if packages.needs_restart():
        return tr("Restart QGIS to use the new packages.")
    remedy = tr("To fix this, choose Plugins > GeoSLIC > Python Packages in QGIS.")
    for status in statuses:
        if status.state is State.CRASHED:
            retry = tr("To try it again without the dialog, delete {path}.")
            return f"{remedy} {retry.format(path=status.guard.record)}"
    return remedy
