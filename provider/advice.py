"""This module has the advice for users whose packages the Install button cannot provide."""

from __future__ import annotations

import os
import sys

import numpy as np

from ..core.runtime import tr
from . import interpreter
from .packages import Package

_CONDA = (
    "conda create -n qgis -c conda-forge qgis numba scikit-image scikit-learn\n"
    "conda activate qgis\nqgis"
)


def nothing_installed(reason: str) -> str:
    """Return the sentence that reports a failed install."""
    return tr("Nothing was installed: {reason}.").format(reason=reason.strip().rstrip("."))


def manual_steps(chosen: list[Package]) -> str:
    """Return the steps to install the packages by hand on this platform, leaving NumPy as it is."""
    names = " ".join(package.requirement('"') for package in chosen)
    arguments = f"install --user --only-binary :all: {names} numpy=={np.__version__}"
    if sys.platform == "win32":
        steps = tr("Open the OSGeo4W Shell from the Start menu, and run:\n{command}")
        command = f"python -m pip {arguments}"
    elif sys.platform == "darwin":
        python = next(iter(interpreter.candidates()), "python3")
        steps = tr("Open Terminal, and run:\n{command}")
        command = f'"{python}" -m pip {arguments}'
    elif "FLATPAK_ID" in os.environ:
        steps = tr("Open Terminal, and run:\n{command}")
        command = f"flatpak run --command=pip3 {os.environ['FLATPAK_ID']} {arguments}"
    else:
        steps = tr(
            "If pip is missing, install your system's package python3-pip and try again. Or take "
            "the packages from the system; on Debian and Ubuntu:\n{command}"
        )
        command = "sudo apt install " + " ".join(f"python3-{package.module}" for package in chosen)
    return f"{steps.format(command=command)}\n{tr('Then restart QGIS.')}"


def other_qgis() -> str:
    """Return advice on where to get a QGIS that can run GeoSLIC."""
    if sys.platform != "darwin":
        return tr("Install a current QGIS. On Linux that may need a newer release of the system.")
    # Not a newer app: it is notarised, and may be killed for running compiled code.
    return tr(
        "On macOS, use QGIS from conda-forge, which can be installed beside this one. Install "
        "Miniforge, then open Terminal, and run:\n{command}"
    ).format(command=_CONDA)


def old_numpy() -> str:
    """Return the message for a QGIS whose NumPy is too old."""
    reason = tr(
        "NumPy is a part of QGIS that GeoSLIC cannot replace, so it cannot run in this QGIS."
    )
    return f"{reason} {other_qgis()}"
