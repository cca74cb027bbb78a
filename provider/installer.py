"""This module installs missing Python packages into the user's QGIS profile, with pip.

Each install makes a *set*: a folder of packages (see ``packages``). It is downloaded under a
temporary name, tested in a separate process, and only then renamed for use. *Extras* are packages
that only some tools need, and they have sets of their own.
"""

from __future__ import annotations

import shutil
import sys
import time
import zipfile
from pathlib import Path

import numpy as np

from ..core.runtime import Feedback, UserError, tr
from . import advice, dependencies, interpreter, packages, trial
from .dependencies import State
from .packages import EXTRA, EXTRAS, NUMPY, SCIPY, Package

# Dependencies of the packages. If QGIS already has one, its copy is used.
_SHARED = (
    *("scipy", "pillow", "packaging", "setuptools", "networkx"),
    *("imageio", "tifffile", "lazy_loader", "pywavelets"),
    *("joblib", "threadpoolctl", "narwhals", "cloudpickle"),
)
_ABANDONED_SECONDS = 24 * 3600  # an unfinished set of this age is deleted
# pip has time limits of its own, but prints nothing during a slow download.
_PIP_SILENCE_SECONDS = 3600
_EXTRA_TRIAL = "import sys; sys.path[:] = sys.argv[1:]; import sklearn.ensemble"


def to_install() -> list[Package]:
    """Return the packages that an install would fetch, if any would help.

    QGIS's NumPy and SciPy are never replaced.
    """
    extras = [each for each in dependencies.package_statuses() if each.package in EXTRAS]
    return _required() + [each.package for each in extras if each.state is not State.READY]


def _required() -> list[Package]:
    """Return the packages to fetch among those that all tools need."""
    statuses = [
        status
        for status in dependencies.package_statuses(())
        if status.package is not NUMPY
        and (status.package is not SCIPY or not packages.host_has(SCIPY))
    ]
    if all(status.state is State.READY for status in statuses):
        return []
    # A new set takes the place of the last, so it must bring all that the last one did.
    return [
        status.package
        for status in statuses
        if status.state is not State.READY or packages.home() in Path(status.folder).parents
    ]


def install(feedback: Feedback | None = None, proxy: str = "") -> None:
    """Download and test what ``to_install`` lists. A failed or cancelled set changes nothing.

    Any thread may call it. Follow it with ``dependencies.adopt_installed``. Packages that can only
    be tested inside QGIS are left unused, as ``trial.pending_set``.
    """
    feedback = feedback or Feedback()
    trial.check_numba(feedback)
    chosen = to_install()
    extras = [package for package in chosen if package in EXTRAS]
    if needed := [package for package in chosen if package not in EXTRAS]:
        _install_set("", needed, feedback, proxy)
    if extras and not (needed and trial.pending_set()):
        _install_set(EXTRA, extras, feedback, proxy)


def _install_set(kind: str, chosen: list[Package], feedback: Feedback, proxy: str) -> None:
    """Download, test and store one set. ``kind`` is ``EXTRA``, or "" for required packages."""
    beside = packages.installed_sets()[-1:] if kind else []
    python = interpreter.find_python(feedback)
    if python is None:
        raise _failure(tr("QGIS's Python program was not found"), chosen)
    pip = interpreter.find_pip(python, feedback)
    if pip is None:
        raise _failure(tr("QGIS's Python has no pip"), chosen)
    try:
        packages.private_folder().mkdir(parents=True, exist_ok=True)
        _remove_abandoned()
        scratch = packages.partial_folder()
        scratch.mkdir()
        try:
            _fetch(pip, chosen, _present_versions(chosen, beside), scratch, feedback, proxy)
            feedback.stage(tr("Trying out the new packages"))
            path = packages.path_with(*beside, scratch)
            if kind:
                tried = interpreter.run([python, "-c", _EXTRA_TRIAL, *path], feedback)
            else:
                tried = trial.run_separately(python, trial.MODULES, path, feedback)
            if not tried.succeeded:
                if not trial.was_refused(tried):
                    raise _failure(trial.last_line(tried), chosen)
                # Extras compile nothing, and their first loading is guarded like any other.
                if not kind:
                    (scratch / packages.UNTRIED).touch()
            if not kind:
                trial.discard()
            scratch.rename(packages.next_folder(kind))
        finally:
            shutil.rmtree(scratch, ignore_errors=True)
    except OSError as error:
        raise _failure(str(error), chosen) from error


def _remove_abandoned() -> None:
    """Delete unfinished sets left by a killed QGIS. Recent ones may still be in use, and stay."""
    for folder in packages.private_folder().glob("partial-*"):
        if time.time() - folder.stat().st_mtime > _ABANDONED_SECONDS:
            shutil.rmtree(folder, ignore_errors=True)


def _fetch(
    pip: list[str],
    chosen: list[Package],
    present: dict[str, str],
    folder: Path,
    feedback: Feedback,
    proxy: str,
) -> None:
    """Download the packages into ``folder``, except the dependencies that are ``present``."""
    unpacked, wheels = folder / "pip", folder / "wheels"
    wheels.mkdir()
    command = [
        *(*pip, "install", "--target", str(unpacked), "--no-user", "--only-binary", ":all:"),
        *("--no-input", "--disable-pip-version-check", "--progress-bar", "off", "--retries", "2"),
        *(str(_empty_wheel(wheels, name, version)) for name, version in present.items()),
        *(package.requirement() for package in chosen),
    ]
    feedback.stage(tr("Downloading and unpacking"))
    # pip's own temporary files go with the folder, even if it is stopped.
    variables = {"TMPDIR": str(wheels)} if sys.platform != "win32" else {}
    if proxy:
        variables["PIP_PROXY"] = proxy
    outcome = interpreter.run(command, feedback, variables, echo=True, silence=_PIP_SILENCE_SECONDS)
    if not outcome.succeeded:
        raise _failure(_last_error(outcome), chosen)
    kept = tr("Only checked, not installed, because QGIS has them: {packages}.")
    feedback.info(kept.format(packages=", ".join(present)))
    shutil.rmtree(wheels, ignore_errors=True)
    _arrange(unpacked, folder, set(present))


def _arrange(unpacked: Path, folder: Path, present: set[str]) -> None:
    """Sort what pip unpacked into the two parts of a set."""
    for part in (packages.AHEAD, packages.BEHIND):
        (folder / part).mkdir()
    for path in unpacked.iterdir():
        name = path.name.lower().replace("-", ".").split(".")[0]
        if name not in present:
            part = packages.AHEAD if name in packages.REPLACEABLE else packages.BEHIND
            # Moved on Windows, they would keep the private rights of pip's temporary folder.
            (shutil.copytree if path.is_dir() else shutil.copy2)(path, folder / part / path.name)
    shutil.rmtree(unpacked, ignore_errors=True)


def _present_versions(chosen: list[Package], beside: list[Path]) -> dict[str, str]:
    """Return the versions of the dependencies that QGIS and the sets ``beside`` already have."""
    path = packages.path_with(*beside)
    versions = {name: packages.version(name, path) for name in _SHARED}
    versions["numpy"] = np.__version__
    if SCIPY in chosen:
        del versions["scipy"]
    releases = {name: packages.parse_release(version) for name, version in versions.items()}
    return {name: packages.format_release(release) for name, release in releases.items() if release}


def _empty_wheel(folder: Path, name: str, version: str) -> Path:
    """Write an empty wheel with the name and version of one of QGIS's packages.

    With ``--target``, pip ignores what is installed. Given these wheels, it picks versions that fit
    QGIS's packages, and downloads no second copy of any.
    """
    path = folder / f"{name}-{version}-py3-none-any.whl"
    files = {
        "METADATA": f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\n",
        "WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
        "RECORD": "",
    }
    with zipfile.ZipFile(path, "w") as wheel:
        for file, text in files.items():
            wheel.writestr(f"{name}-{version}.dist-info/{file}", text)
    return path


def _last_error(outcome: interpreter.ProcessResult) -> str:
    """Return the most useful line of a failed pip run."""
    lines = outcome.lines
    if any(line.startswith("WARNING: Retrying") for line in lines):
        return tr("the download failed. Check the connection, and QGIS's proxy settings")
    errors = [line.removeprefix("ERROR: ") for line in lines if line.startswith("ERROR: ")]
    errors = [error for error in errors if not error.startswith("ResolutionImpossible")]
    return errors[-1] if errors else trial.last_line(outcome)


def _failure(reason: str, chosen: list[Package]) -> UserError:
    return UserError(f"{advice.nothing_installed(reason)}\n\n{advice.manual_steps(chosen)}")
