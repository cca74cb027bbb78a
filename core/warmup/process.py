"""The warm-up as a process of its own, which takes only spare time and ends with its parent."""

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

# Its arguments: the package's path and name, a module, its argument, NumPy's folder, ``sys.path``.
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
    """What starts it with this process's packages, so that it compiles what this one looks for.

    If all goes well, it lists the files of compiled code in ``record``.
    """
    return module_command(python, __name__, str(record.absolute()), sys.path)


def module_command(python: str, module: str, argument: str, path: Sequence[str]) -> list[str]:
    """Return the command that calls ``main(argument)`` of one of the plugin's modules."""
    import numpy as np

    source = Path(__file__).absolute().parents[2] / "__init__.py"
    package = __name__.removesuffix(".core.warmup.process")
    # Another plugin may have put another NumPy on the path since this one was loaded.
    numpy_folder = str(Path(np.__file__).parents[1])
    folders = [str(Path(entry).absolute()) for entry in (numpy_folder, *path)]
    return [python, "-c", _START, str(source), package, module, argument, *folders]


def is_complete(record: Path) -> bool:
    """Whether a warm-up has ended well, and all that it compiled is still there."""
    try:
        files = os.fsdecode(record.read_bytes()).splitlines()
        return bool(files) and all(Path(file).is_file() for file in files)
    except (OSError, ValueError):
        return False


def main(record: str) -> None:
    if sys.platform != "win32":
        with suppress(OSError):
            os.nice(19)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    # Looking for cycles among the compiler's millions of objects would be an eighth of the time.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    from ..runtime.jit import cached_files

    if failures := warm_up():
        sys.exit("\n".join(failures))
    _write(Path(record), sorted(cached_files()))


def warm_up() -> list[str]:
    """Compile or load every kernel. Gives the tracebacks of the steps that failed."""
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
    if not files or not all(file.is_file() for file in files):
        sys.exit("The compiled code could not be saved. The disk may be full.")
    record.write_bytes(os.fsencode("\n".join(map(str, files))))


def _end_with_parent() -> None:
    # By writing, not by waiting for the input to end: on Windows that hangs the loading of NumPy.
    with suppress(OSError):
        while True:
            os.write(sys.stdout.fileno(), b"\n")
            time.sleep(_HEARTBEAT_SECONDS)
    if sys.platform == "win32":
        # There ``os._exit`` stops the other threads and then runs each DLL's clean-up. It waits
        # for ever if it needs a lock that the main thread holds. This call runs no clean-up.
        _winapi.TerminateProcess(_winapi.GetCurrentProcess(), 1)
    os._exit(1)
