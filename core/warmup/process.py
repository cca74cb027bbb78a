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

# Its arguments: path of the package, its name, the record, NumPy's folder, ``sys.path``.
_START = """
import sys
source, name, record, *sys.path[:] = sys.argv[1:]
import numpy
del sys.path[0]
import importlib.util
spec = importlib.util.spec_from_file_location(name, source)
sys.modules[name] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(sys.modules[name])
importlib.import_module(name + ".core.warmup.process").main(record)
"""
_PULSE_SECONDS = 0.5
_OBJECTS_BETWEEN_COLLECTIONS = 200_000


def command(python: str, record: Path) -> list[str]:
    """What starts it with this process's packages, so that it compiles what this one looks for.

    If all goes well, it lists the files of compiled code in ``record``.
    """
    import numpy as np

    source = Path(__file__).parents[2] / "__init__.py"
    # Another plugin may have put another NumPy on the path since this one was loaded.
    paths = [source, record, Path(np.__file__).parents[1], *map(Path, sys.path)]
    source_path, *rest = (str(path.absolute()) for path in paths)
    return [python, "-c", _START, source_path, __name__.removesuffix(".core.warmup.process"), *rest]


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
    from .specimen import Specimen
    from .steps import STEPS

    failures = []
    with closing(Specimen()) as town:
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
            time.sleep(_PULSE_SECONDS)
    os._exit(1)
