"""Check that the installed Numba can compile GeoSLIC's kernels, and that they give right results.

``run`` is the first step of the warm-up. ``main`` runs the check as a separate process, where a
crash of Numba cannot take QGIS down.
"""

from __future__ import annotations

import importlib
import re
import sys
import textwrap

import numpy as np

# A process prints this first. A failure before it is not caused by Numba.
STARTED = "The self-test has started."
_COLOUR_CODE = re.compile(r"\x1b\[[\d;]*m")
_REASON_LENGTH = 250


def run() -> None:
    """Run real kernels that use the cache, vector intrinsics and callbacks. Raise if one fails."""
    from ..engine.distances.compiling import metric_of
    from ..labels.runs import find_runs

    # The runs are longer than the 64 labels that are compared at once.
    starts = find_runs(np.repeat(np.int32([[5, 7]]), [70, 80], axis=1)).starts.tolist()
    # With more than four bands, the kernel calls the distance by its address.
    (distance,) = metric_of().between(np.zeros((1, 9)), np.full((1, 9), 2.0))
    if starts != [0, 70, 150] or distance != 6:
        raise ArithmeticError(f"Compiled code gave wrong results: {starts}, {distance}")


def main(modules: str) -> None:
    """Import the comma-separated modules and run the test. On failure, exit with the reason."""
    print(STARTED, flush=True)
    try:
        for module in modules.split(","):
            importlib.import_module(module)
        run()
    except Exception as error:
        # The cause matters too: llvmlite raises an error of its own after the system's.
        sys.excepthook(type(error), error, error.__traceback__)
        sys.exit(reason(error))


def reason(error: BaseException) -> str:
    """Return an error as one short line, since those of Numba's compiler fill a screen."""
    text = _COLOUR_CODE.sub("", f"{type(error).__name__}: {error}")
    return textwrap.shorten(text, _REASON_LENGTH, placeholder=" …").rstrip(".")
