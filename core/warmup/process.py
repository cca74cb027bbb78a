"""Run the warm-up in a background process, which has a low priority and ends with its parent.

The *warm-up* runs every method once (see ``steps.py``), so that Numba compiles all kernels into the
disk cache before the user needs them. QGIS starts the process with ``command``, and the process
runs ``main``. On success it writes a *record*: a text file that lists the cache files. On later
starts, ``is_complete`` checks that list to decide whether another warm-up is needed.
"""

from __future__ import annotations

import gc
import os
import sys
import threading
import time
import traceback
from collections.abc import Sequence
from contextlib import closing, suppress
from pathlib import Path

if sys.platform == "win32":
    import _winapi

# The child's script. It takes the package's path and name, a module, its argument, and the paths.
_START = """
import sys
source, name, module, argument, *sys.path[:] = sys.argv[1:]
import numpy
del sys.path[0]
import importlib.util
spec = importlib.util.spec_from_file_location(name, source)
sys.modules[name] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(sys.modules[name])
importlib.import_module(module).main(argument)
"""
_HEARTBEAT_SECONDS = 0.5
_OBJECTS_BETWEEN_COLLECTIONS = 200_000


def command(python: str, record: Path) -> list[str]:
    """Return the command line of the warm-up process, which writes ``record`` if it succeeds.

    The process uses the same packages as this one, so that it fills the cache that this one reads.
    """
    return module_command(python, __name__, str(record.absolute()), sys.path)


def module_command(python: str, module: str, argument: str, path: Sequence[str]) -> list[str]:
    """Return the command that calls ``main(argument)`` of one of the plugin's modules.

    The process imports the NumPy that is loaded here, and then uses ``path`` as its ``sys.path``.
    """
    import numpy as np

    source = Path(__file__).absolute().parents[2] / "__init__.py"
    package = __name__.removesuffix(".core.warmup.process")
    # Another plugin may have put another NumPy on the path since this one was loaded.
    numpy_folder = str(Path(np.__file__).parents[1])
    folders = [str(Path(entry).absolute()) for entry in (numpy_folder, *path)]
    return [python, "-c", _START, str(source), package, module, argument, *folders]


def is_complete(record: Path) -> bool:
    """Return whether a warm-up has succeeded, and all files that it compiled still exist."""
    try:
        files = os.fsdecode(record.read_bytes()).splitlines()
        return bool(files) and all(Path(file).is_file() for file in files)
    except (OSError, ValueError):
        return False


def main(record: str) -> None:
    """Run the warm-up in this process, and write the record or exit with the errors."""
    if sys.platform != "win32":
        with suppress(OSError):
            os.nice(19)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    # Garbage collection among the compiler's millions of objects would take an eighth of the time.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    from ..runtime.jit import cached_files

    if failures := warm_up():
        sys.exit("\n".join(failures))
    _write(Path(record), sorted(cached_files()))


def warm_up() -> list[str]:
    """Compile or load every kernel, and return the tracebacks of the steps that failed."""
    from . import self_test
    from .scene import WarmupScene
    from .steps import STEPS

    self_test.run()
    failures = []
    with closing(WarmupScene()) as town:
        for step in STEPS:
            try:
                step(town)
            except Exception:
                failures.append(traceback.format_exc())
    return failures


def _write(record: Path, files: Sequence[Path]) -> None:
    """Write the record, or exit with an error if any of the cache files is missing."""
    if not files or not all(file.is_file() for file in files):
        sys.exit("The compiled code could not be saved. The disk may be full.")
    record.write_bytes(os.fsencode("\n".join(map(str, files))))


def _end_with_parent() -> None:
    """End this process as soon as a write to its output fails, which means the parent has gone."""
    # Waiting for the end of the input instead would make the import of NumPy hang on Windows.
    with suppress(OSError):
        while True:
            os.write(sys.stdout.fileno(), b"\n")
            time.sleep(_HEARTBEAT_SECONDS)
    if sys.platform == "win32":
        # There ``os._exit`` stops the other threads and then runs each DLL's clean-up. It waits
        # for ever if it needs a lock that the main thread holds. This call runs no clean-up.
        _winapi.TerminateProcess(_winapi.GetCurrentProcess(), 1)
    os._exit(1)
