"""The warm-up as a process, without QGIS."""

import importlib
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import numba
import pytest
from headless import ROOT

from geoslic.core.runtime import cache
from geoslic.core.warmup import process


@pytest.fixture(scope="module")
def record(tmp_path_factory):
    # Here first: at its low priority, the process would take very long on a busy computer.
    assert not process.warm_up()
    record = tmp_path_factory.mktemp("warm üp") / "record"
    command = process.command(sys.executable, record)
    options = {"capture_output": True, "text": True, "cwd": record.parent, "timeout": 900}
    done = subprocess.run(command, check=False, **options)
    assert done.returncode == 0, done.stderr
    return record


def listed(record):
    return os.fsdecode(record.read_bytes()).splitlines()


def test_the_process_looks_for_the_same_files_as_this_one(record):
    assert process.is_complete(record) and len(listed(record)) > 100
    assert set(map(Path, listed(record))) <= cache.requested_files


def test_no_kernel_is_left_out(record):
    """If this fails, add to ``core/warmup/steps.py``, or make the kernel a ``subroutine``."""
    names = {tuple(re.split(r"[\\/]", file.rpartition("-")[0])[-2:]) for file in listed(record)}
    kernels = set()
    # No tool of the plugin makes a mosaic.
    for source in set((ROOT / "core").rglob("[!_]*.py")) - set(ROOT.glob("core/mosaic/*")):
        if re.search(r"^@kernel", source.read_text(encoding="utf-8"), re.MULTILINE):
            name = ".".join(source.relative_to(ROOT).with_suffix("").parts)
            values = vars(importlib.import_module(f"geoslic.{name}")).values()
            jitted = filter(numba.extending.is_jitted, values)
            kernels.update(each for each in jitted if isinstance(each._cache, cache.Cache))
    paths = {each: each._cache.entry((), each.targetctx.codegen())[0] for each in kernels}
    missed = [
        f"{each.__module__}.{each.__name__}"
        for each, path in paths.items()
        if (path.parent.name, path.name.rpartition("-")[0]) not in names
    ]
    assert len(kernels) > 50 and not missed


def test_a_record_is_incomplete_once_a_file_is_gone(record, tmp_path):
    copy, own = tmp_path / "record", shutil.copy(listed(record)[0], tmp_path)
    assert not process.is_complete(copy)
    copy.write_bytes(record.read_bytes() + os.fsencode(f"\n{own}"))
    assert process.is_complete(copy)
    Path(own).unlink()
    assert not process.is_complete(copy)


def exit_code_without_listener(command, check=lambda child: None, **options):
    child = subprocess.Popen(command, stdout=subprocess.PIPE, **options)
    try:
        assert not child.stdout.readline().strip()
        check(child)
        child.stdout.close()
        return child.wait(120)
    finally:
        child.kill()


def test_the_process_ends_when_nobody_listens(tmp_path):
    command = process.command(sys.executable, tmp_path / "record")
    variables = {**os.environ, "NUMBA_CACHE_DIR": str(tmp_path)}

    def has_low_priority(child):
        if sys.platform != "win32":
            assert os.getpriority(os.PRIO_PROCESS, child.pid) == 19

    assert exit_code_without_listener(command, has_low_priority, env=variables) == 1
    assert not (tmp_path / "record").exists()


HOLDS_THE_LOADER_LOCK = """
import ctypes, threading, time, headless
from geoslic.core.warmup import process
locked = threading.Event()
threading.Thread(target=lambda: locked.wait() and process._end_with_parent()).start()
lock = ctypes.windll.ntdll.LdrLockLoaderLock
assert lock(0, None, ctypes.byref(ctypes.c_size_t())) == 0
locked.set()
time.sleep(900)
"""


@pytest.mark.skipif(sys.platform != "win32", reason="only Windows takes locks to exit")
def test_the_process_ends_while_its_main_thread_holds_a_lock_that_exiting_needs():
    command = [sys.executable, "-c", HOLDS_THE_LOADER_LOCK]
    assert exit_code_without_listener(command, cwd=ROOT / "tests" / "support") == 1
