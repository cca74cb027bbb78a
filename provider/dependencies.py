"""Finding Numba and scikit-image."""

from __future__ import annotations

import importlib

from ..core.errors import UserError
from ..core.job import Feedback
from ..core.text import tr


def require(feedback: Feedback) -> None:
    """Import what the algorithms need, or raise ``UserError`` with the remedy."""
    for module, package in (("numba", "Numba"), ("skimage", "scikit-image")):
        try:
            importlib.import_module(module)
        except Exception as error:
            raise UserError(
                tr("GeoSLIC needs the Python package {package}: {reason}").format(
                    package=package, reason=error
                )
            ) from error
