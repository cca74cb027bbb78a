"""This module lists the Python packages that GeoSLIC needs, and puts them on ``sys.path``.

Packages that QGIS lacks are installed into a private folder in the user's profile. Each install
makes a *set*, which is a numbered subfolder, and the newest set is used. *Extras* are packages that
only some tools need. The *host* is QGIS's own Python environment.
"""

from __future__ import annotations

import importlib
import importlib.util
import re
import shutil
import sys
import sysconfig
import uuid
from collections.abc import Iterable
from importlib.machinery import PathFinder
from pathlib import Path
from typing import NamedTuple

import numpy as np
from qgis.core import QgsApplication


class Package(NamedTuple):
    """Describes a package by its display, import and PyPI names, and its version limits."""

    title: str
    module: str
    distribution: str
    oldest: tuple[int, ...]  # the oldest release that works
    fast: tuple[int, ...] = ()  # the oldest that runs at full speed, if that is a later one
    untested: tuple[int, ...] = ()  # the first release that the installer does not fetch

    def requirement(self, quote: str = "") -> str:
        """Return the requirement for pip, in ``quote`` marks if it has a version."""
        release = format_release(self.fast or self.oldest)
        limit = f",<{format_release(self.untested)}" if self.untested else ""
        wanted = f"{quote}{self.distribution}>={release}{limit}{quote}"
        return wanted if release else self.distribution


# Numba 0.55 brought ``forceinline``. Debian 12's 0.56 leaves plain loops unvectorised.
NUMBA = Package("Numba", "numba", "numba", (0, 55), (0, 57), (0, 69))
SCIKIT_IMAGE = Package("scikit-image", "skimage", "scikit-image", (0, 19))
SCIPY = Package("SciPy", "scipy", "scipy", ())
PACKAGES = (NUMBA, SCIKIT_IMAGE, SCIPY)
# Offered only when a tool first needs them.
SCIKIT_LEARN = Package("scikit-learn", "sklearn", "scikit-learn", (0, 23))
EXTRAS = (SCIKIT_LEARN,)
# Always QGIS's own. No Numba that is fetched fits an older one.
NUMPY = Package("NumPy", "numpy", "numpy", (1, 21))

# The two parts of an installed set. AHEAD precedes QGIS's packages on the path, and holds only
# those that GeoSLIC may replace. All others are BEHIND QGIS's packages, so they hide none of them.
AHEAD, BEHIND = "ahead", "behind"
REPLACEABLE = ("numba", "llvmlite", "skimage", "scikit_image", "sklearn", "scikit_learn")
# A set with a file of this name is not used until it has passed a trial inside QGIS.
UNTRIED = "untried"
# Extras have sets of their own, so that adding them leaves alone what is in use.
EXTRA = "extra-"


def home() -> Path:
    """Return GeoSLIC's folder in the user's profile, which survives upgrades of the plugin."""
    return Path(QgsApplication.qgisSettingsDirPath()) / "geoslic"


def private_folder() -> Path:
    """Return the folder of the sets for this Python, NumPy and platform.

    Compiled packages fit one Python and one NumPy, and an upgrade of QGIS may change both.
    """
    python = f"python{sys.version_info[0]}.{sys.version_info[1]}"
    return home() / f"{python}-numpy{np.__version__}-{sysconfig.get_platform()}"


def partial_folder() -> Path:
    """Return a new path for a set that is being made or deleted."""
    # On Windows ``mkdtemp`` locks other accounts out, and retries a refusal almost without end.
    return private_folder() / f"partial-{uuid.uuid4().hex[:8]}"


def numbered_folders(kind: str = "") -> list[Path]:
    """Return the folder of each set, oldest first. ``kind`` is ``EXTRA`` for sets of extras.

    Each install has a new folder, because Windows cannot overwrite files that are in use.
    """
    found = private_folder().glob(f"{kind}*")
    numbered = {
        int(path.name[len(kind) :]): path for path in found if path.name[len(kind) :].isdecimal()
    }
    return [numbered[number] for number in sorted(numbered)]


def next_folder(kind: str = "") -> Path:
    """Return the path for the next set."""
    last = max((int(folder.name[len(kind) :]) for folder in numbered_folders(kind)), default=0)
    return private_folder() / f"{kind}{last + 1}"


def installed_sets() -> list[Path]:
    """Return the sets of required packages that have passed their trial, oldest first."""
    return [folder for folder in numbered_folders() if not (folder / UNTRIED).exists()]


def host_path() -> list[str]:
    """Return ``sys.path`` without GeoSLIC's sets."""
    private = home()
    return [str(entry) for entry in sys.path if private not in Path(entry).parents]


def path_with(*folders: Path) -> list[str]:
    """Return the host's path with these sets added before and after it."""
    ahead, behind = ([str(folder / part) for folder in folders] for part in (AHEAD, BEHIND))
    return [*ahead, *host_path(), *behind]


def activate() -> None:
    """Put the newest installed set on the path, and the newest set of extras."""
    chosen = []
    for sets in (installed_sets(), numbered_folders(EXTRA)):
        # Packages that are half imported from one place must not go on from another.
        in_use = next((folder for folder in sets if _imported_from(folder)), None)
        if in_use is not None:
            chosen.append(in_use)
        elif sets and not _replaces_imported(sets[-1]):
            chosen.append(sets[-1])
            for outdated in sets[:-1]:
                shutil.rmtree(outdated, ignore_errors=True)
    if chosen:
        sys.path[:] = path_with(*chosen)
        importlib.invalidate_caches()


def deactivate() -> None:
    """Remove all sets from the path."""
    sys.path[:] = host_path()


def needs_restart() -> bool:
    """Return whether a package that the newest set replaces is already imported from elsewhere."""
    return any(map(_replaces_imported, installed_sets()[-1:] + numbered_folders(EXTRA)[-1:]))


def clashes(folder: Path) -> bool:
    """Return whether earlier imports keep this process from switching to the set in ``folder``."""
    return _replaces_imported(folder) or any(map(_imported_from, installed_sets()))


def forget_modules(folder: Path) -> None:
    """Remove the modules that were imported from ``folder`` from ``sys.modules``."""
    for name, module in sys.modules.copy().items():
        if any(folder in file.parents for file in _files([module])):
            del sys.modules[name]


def location(package: Package) -> Path | None:
    """Return the folder that ``package`` is or would be imported from, or None."""
    try:
        spec = importlib.util.find_spec(package.module)
    except (ImportError, ValueError):
        return None
    return Path(spec.origin).parents[1] if spec and spec.origin else None


def host_has(package: Package) -> bool:
    """Return whether QGIS's own environment has the package."""
    spec = PathFinder.find_spec(package.module, host_path())
    return bool(spec and spec.origin)


def version(distribution: str, folders: list[str]) -> str:
    """Return the version installed in the first of the folders that has it, or ""."""
    from importlib import metadata

    for found in metadata.distributions(name=distribution.replace("-", "_"), path=folders):
        return str(found.metadata["Version"] or "")
    return ""


def parse_release(text: str) -> tuple[int, ...]:
    """Return the release numbers of a version, such as (0, 56, 4) for ``0.56.4+dfsg``."""
    release = re.match(r"\d+(\.\d+)*", text)
    return tuple(map(int, release[0].split("."))) if release else ()


def format_release(release: tuple[int, ...]) -> str:
    """Return release numbers as text, such as ``0.56.4``."""
    return ".".join(map(str, release))


def _replaces_imported(folder: Path) -> bool:
    replaced = {name for name in REPLACEABLE if (folder / AHEAD / name).is_dir()}
    return any(folder not in file.parents for file in _imported_files(replaced))


def _imported_from(folder: Path) -> bool:
    names = {*REPLACEABLE, SCIPY.module}
    return any(folder in file.parents for file in _imported_files(names))


def _imported_files(names: set[str]) -> list[Path]:
    # A failed import leaves its sub-modules behind, so those count too.
    modules = (module for name, module in sys.modules.copy().items() if name.split(".")[0] in names)
    return _files(modules)


def _files(modules: Iterable[object]) -> list[Path]:
    files = (getattr(module, "__dict__", {}).get("__file__") for module in modules)
    return [Path(file) for file in files if isinstance(file, str)]
