"""Scratch files under threads, and in folders that refuse them."""

import mmap
import os
import subprocess
import sys
import time

import numpy as np
import pytest
from headless import ROOT
from images import patchwork

from geoslic import superpixels
from geoslic.core.runtime import Job
from geoslic.core.runtime.scratch import scratch_file
from geoslic.core.superpixels import arrays


def test_reading_does_not_misplace_what_other_threads_write(monkeypatch, tmp_path):
    real = mmap.mmap

    def as_on_windows(descriptor, *arguments, **options):
        time.sleep(0)
        os.lseek(descriptor, 0, os.SEEK_SET)
        return real(descriptor, *arguments, **options)

    if sys.platform != "win32":
        monkeypatch.setattr(mmap, "mmap", as_on_windows)
    job = Job(threads=4, memory_mb=0, scratch_folder=str(tmp_path))
    store = job.store((4000, 64), np.int32)

    def fill(first):
        for row in range(first, 4000, 4):
            store.write(row, store.read(row, row + 1) + row)

    job.run(fill, range(4))
    job.close()
    assert (store.read() == np.arange(4000)[:, None]).all()


@pytest.fixture(scope="module")
def in_memory():
    image = np.tile(patchwork(256, 256)[0], (8, 8, 1))
    return image, superpixels(image, 12, refine=True)


@pytest.mark.parametrize("run", range(8))
def test_scratch_files_and_four_threads_give_the_same_labels(run, in_memory, monkeypatch, tmp_path):
    job = Job(threads=4, memory_mb=0, scratch_folder=str(tmp_path))
    monkeypatch.setattr(arrays, "Job", lambda *_, **__: job)
    image, expected = in_memory
    assert np.array_equal(superpixels(image, 12, refine=True), expected)


def test_a_scratch_file_keeps_every_byte_and_leaves_nothing(tmp_path):
    with scratch_file(tmp_path) as file:
        file.write(bytes(range(256)))
        file.seek(0)
        assert file.read() == bytes(range(256))
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("use", ["job.store((9, 9), bool)", "Spool([], job)"])
def test_an_unwritable_folder_is_named_at_once(use, unwritable):
    script = (
        "import sys, headless\n"
        "from geoslic.core.objects.spool import Spool\n"
        "from geoslic.core.runtime import Job\n"
        f"job = Job(memory_mb=0, scratch_folder=sys.argv[1])\n{use}"
    )
    # In a process of its own, which can be stopped if it hangs.
    command = [sys.executable, "-c", script, str(unwritable)]
    done = subprocess.run(
        command, cwd=ROOT / "tests" / "support", capture_output=True, text=True, timeout=120
    )
    assert "UserError: Cannot keep" in done.stderr and str(unwritable) in done.stderr
