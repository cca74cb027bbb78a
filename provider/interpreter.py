"""This module finds the Python interpreter that matches QGIS's, and runs it as a subprocess."""

from __future__ import annotations

import os
import shutil
import subprocess  # nosec B404
import sys
import sysconfig
import threading
from contextlib import suppress
from pathlib import Path
from typing import IO, NamedTuple, cast

from ..core.runtime import Cancelled, Feedback, tr

_IDENTIFY = "import sys, sysconfig; print(*sys.version_info[:2], sysconfig.get_platform())"
_POLL_SECONDS = 0.1
_SILENCE_SECONDS = 600
_EXIT_SECONDS = 5


class ProcessResult(NamedTuple):
    """Holds whether a process succeeded, and the non-empty lines of its output."""

    succeeded: bool
    lines: list[str]


def candidates() -> list[Path]:
    """Return the paths that may be QGIS's Python, the most likely first.

    On Windows and macOS, ``sys.executable`` is QGIS itself.
    """
    major, minor = sys.version_info[:2]
    names = [f"python{major}.{minor}", f"python{major}", "python"]
    own = Path(sys.executable or "")
    # On Linux it is the first Python on PATH, which may be pyenv's and not fit QGIS's library.
    fits = own.name.lower().startswith("python") and Path(sys.prefix) in own.parents
    found = [own] if fits else []
    if sys.platform == "darwin":
        # The app's ``python`` is a script that sets PYTHONHOME, which the program beside it needs.
        programs = (own.parent, Path(sys.prefix).parent / "MacOS")
        found[:0] = [folder / "python" for folder in programs if folder.name == "MacOS"]
    ending = ".exe" if sys.platform == "win32" else ""
    folders = [Path(sys.prefix), Path(sys.base_prefix), *([own.parent] if sys.executable else [])]
    for folder in folders:
        found += [place / (name + ending) for place in (folder, folder / "bin") for name in names]
    found += [Path(path) for path in map(shutil.which, names) if path]
    return [path for path in dict.fromkeys(found) if path.is_file()]


def find_python(feedback: Feedback) -> str | None:
    """Return a Python with the version and platform of this process, or None."""
    identity = f"{sys.version_info[0]} {sys.version_info[1]} {sysconfig.get_platform()}"
    for path in candidates():
        if identity in run([str(path), "-c", _IDENTIFY], feedback).lines:
            return str(path)
    return None


def find_pip(python: str, feedback: Feedback) -> list[str] | None:
    """Return the command for pip, installed or from the wheel that ``venv`` uses, or None."""
    commands = [[python, "-m", "pip"]]
    bundled = Path(sysconfig.get_path("stdlib")) / "ensurepip" / "_bundled"
    for folder in filter(None, (sysconfig.get_config_var("WHEEL_PKG_DIR"), bundled)):
        commands += [[python, str(wheel / "pip")] for wheel in Path(folder).glob("pip-*.whl")]
    return next((pip for pip in commands if run([*pip, "--version"], feedback).succeeded), None)


def run(
    command: list[str],
    feedback: Feedback,
    variables: dict[str, str] | None = None,
    echo: bool = False,
    idle_in: Path | None = None,
    silence: float = _SILENCE_SECONDS,
) -> ProcessResult:
    """Run a command without a window until it ends or the user cancels.

    ``variables`` are added to its environment, and ``echo`` logs its output. ``idle_in`` is the
    working folder for a long task, which on Windows then has the lowest priority. A process that
    neither ends nor writes a line for ``silence`` seconds is killed.
    """
    flags = getattr(subprocess, "CREATE_NO_WINDOW", 0)
    if idle_in is not None:
        flags |= getattr(subprocess, "IDLE_PRIORITY_CLASS", 0)
    lines: list[str] = []
    try:
        # No shell, and nothing in the command comes from a user or a file.
        process = subprocess.Popen(  # nosec B603
            command,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            env={**os.environ, "PYTHONIOENCODING": "utf-8", **(variables or {})},
            encoding="utf-8",
            errors="replace",
            creationflags=flags,
            cwd=idle_in,
        )
    except OSError as error:
        return ProcessResult(False, [str(error)])

    # Silence is counted in polls, since the clock may keep running while the computer sleeps.
    silent_polls = 0

    def read() -> None:
        nonlocal silent_polls
        # Closed here: another thread would have to wait until this read returns.
        with cast(IO[str], process.stdout) as output:
            for line in map(str.strip, output):
                silent_polls = 0
                if line:
                    lines.append(line)
                    if echo:
                        feedback.info(line)

    reader = threading.Thread(target=read, daemon=True)
    reader.start()
    try:
        while not _has_ended(process, _POLL_SECONDS):
            if feedback.cancelled():
                raise Cancelled
            silent_polls += 1
            if silent_polls * _POLL_SECONDS > silence:
                reason = tr("Python stopped responding, and was ended")
                return ProcessResult(False, [*lines, reason])
    finally:
        process.kill()
        _has_ended(process, _EXIT_SECONDS)
    # A process that this one has started may keep the pipe open.
    reader.join(_EXIT_SECONDS)
    return ProcessResult(process.returncode == 0, list(lines))


def _has_ended(process: subprocess.Popen[str], seconds: float) -> bool:
    with suppress(subprocess.TimeoutExpired):
        process.wait(seconds)
    return process.returncode is not None
