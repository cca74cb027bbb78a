"""The kernel cache, in a copy of the module under a package of its own."""

import os
import shutil
import subprocess
import sys

import pytest
from headless import ROOT

SCRIPT = """
from package.caller import answer
from package.jit import on_compile
with on_compile(lambda: print("compiling")):
    print(answer())
"""


@pytest.fixture
def package(tmp_path):
    folder = tmp_path / "package"
    folder.mkdir()
    shutil.copy(ROOT / "core" / "runtime" / "jit.py", folder)
    (folder / "__init__.py").touch()
    (folder / "callee.py").write_text("from .jit import inline\n@inline\ndef number(): return 1\n")
    (folder / "caller.py").write_text(
        "from .callee import number\nfrom .jit import kernel\n"
        "@kernel\ndef answer(): return number()\n"
    )
    return folder


def printed(package, **variables):
    environment = {**os.environ, "NUMBA_CACHE_DIR": "", **variables}
    command = [sys.executable, "-B", "-c", SCRIPT]
    return subprocess.check_output(command, cwd=package.parent, env=environment, text=True).split()


def test_kernels_are_compiled_once_and_again_when_a_callee_changes(package):
    assert printed(package) == ["compiling", "1"]
    assert printed(package) == ["1"]
    callee = package / "callee.py"
    callee.write_text(callee.read_text().replace("1", "2"))
    assert printed(package) == ["compiling", "2"]


def test_kernels_run_when_no_folder_can_be_written(package):
    blocked = package / "__pycache__"
    blocked.touch()
    assert printed(package, XDG_CACHE_HOME=str(blocked)) == ["compiling", "1"]
