"""Tasks that run twice or outlive their call, and two calls on one folder."""

import errno
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import headless
import pytest
from mosaics import RGB, check_partition, everything, landscape, stamps, write_pieces

from geoslic.core.mosaic import access, plan, scheduling, shards, tiles
from geoslic.core.mosaic.folder import Folder
from geoslic.core.runtime import Feedback
from geoslic.mosaic import Incomplete, superpixels

IMAGE = landscape(180, 180)
OPTIONS = {"size": 6, "tile": 60, "progress": False}
SUPPORT = {**os.environ, "PYTHONPATH": str(Path(headless.__file__).parent)}


@pytest.fixture
def source(tmp_path, monkeypatch):
    pytest.importorskip("dask")
    monkeypatch.setattr(plan, "_MIN_SHARD_SIDE", 120)
    return write_pieces(tmp_path / "in", IMAGE, 60, nodata=0, colours=RGB)


@pytest.fixture
def plain(source, tmp_path):
    return everything(superpixels(source, tmp_path / "plain", **OPTIONS))


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out"


def after_each_run(monkeypatch, action):
    """Call ``action(steps)`` each time that Dask has run tiles, while the call still lasts."""
    run = scheduling.Dask.run

    def run_and_act(self, steps, *arguments):
        run(self, steps, *arguments)
        if any(name.startswith("tile") for name in steps):
            action(steps)

    monkeypatch.setattr(scheduling.Dask, "run", run_and_act)


def test_repeating_finished_tasks_changes_no_file(source, plain, out, monkeypatch):
    def repeat(steps):
        before = stamps(out, "**/*.*")
        assert [step.work() for step in steps.values()] == [None] * (9 + 4)
        assert stamps(out, "**/*.*") == before

    after_each_run(monkeypatch, repeat)
    assert everything(superpixels(source, out, **OPTIONS)) == plain


def test_failed_and_provisional_tiles_are_final_within_a_call(source, plain, out, monkeypatch):
    piece = source.with_name("0_0.tif")
    content = piece.read_bytes()

    def repair_and_repeat(steps):
        piece.write_bytes(content)
        before = stamps(out, "**/*.*")
        assert [name for name, step in steps.items() if step.work()] == ["tile r0_c0"]
        assert stamps(out, "**/*.*") == before

    with monkeypatch.context() as patch, pytest.raises(Incomplete) as caught:
        after_each_run(patch, repair_and_repeat)
        damage = lambda done, _: done or piece.write_bytes(content[:2000])  # noqa: E731
        superpixels(source, out, **{**OPTIONS, "progress": damage})
    valid = IMAGE[..., 0] > 0
    valid[:60, :60] = False
    check_partition(caught.value.result, valid)
    assert everything(superpixels(source, out, **OPTIONS)) == plain


@pytest.mark.parametrize(("module", "name"), [(tiles, "_read"), (shards, "_write")])
def test_a_task_that_another_worker_finishes_first_writes_nothing(
    source, plain, out, monkeypatch, module, name
):
    monkeypatch.setattr(scheduling, "available_threads", lambda: 1)
    original, running, finished = getattr(module, name), [], {}

    def perform(work, *results):
        running[:] = [work]
        finished.clear()
        result = work(*results)
        assert not finished or stamps(out, "**/*.*") == finished
        return result

    def overtaken(*arguments):
        if running:
            running.pop()()
            finished.update(stamps(out, "**/*.*"))
        return original(*arguments)

    monkeypatch.setattr(scheduling, "_perform", perform)
    monkeypatch.setattr(module, name, overtaken)
    assert everything(superpixels(source, out, **OPTIONS)) == plain


def test_a_task_that_outlives_its_call_cannot_write(out):
    with pytest.raises(FileNotFoundError), access.exclusive_access(Folder(out), Feedback()) as old:
        old.write_text(old.plan, "first")
        with old.writing(old.plan) as private:
            private.write_text("late")
            old.marker.unlink()
    with access.exclusive_access(Folder(out), Feedback()), pytest.raises(FileNotFoundError):
        old.write_text(old.plan, "later")
    assert old.plan.read_text() == "first"


@pytest.mark.parametrize("when", [0, 5])
def test_a_second_call_in_another_thread_is_refused(source, plain, out, when):
    errors = []

    def call_again(done, total):
        if done == when:
            with ThreadPoolExecutor(1) as pool:
                errors.append(pool.submit(superpixels, source, out / "state" / "..", **OPTIONS))

    assert everything(superpixels(source, out, **{**OPTIONS, "progress": call_again})) == plain
    with pytest.raises(OSError, match="in use by another call"):
        errors[0].result()


def test_a_call_in_another_process_blocks_the_folder_until_it_is_killed(source, plain, out):
    script = f"""
import sys, headless
from geoslic.core.mosaic import plan
from geoslic.mosaic import superpixels
plan._LEAST_SHEET = 120
def wait(done, total):
    if done == 3:
        print("waiting", flush=True)
        sys.stdin.read()
superpixels(*sys.argv[1:], **{{**{OPTIONS}, "progress": wait}})
"""
    with start(script, source, out) as first:
        assert first.stdout.readline().strip() == "waiting"
        with pytest.raises(OSError, match="in use by another call"):
            superpixels(source, out, **OPTIONS)
        assert list(out.glob("state/unfinished/*/running"))
        first.kill()
    assert everything(superpixels(source, out, **OPTIONS)) == plain
    assert not (out / "state" / "unfinished").exists()


def test_the_lock_ends_with_its_process_even_if_a_child_lives_on(out):
    """It needs no Dask, so that it also runs under Wine."""
    script = """
import os, pathlib, sys, headless
from geoslic.core.mosaic.access import Feedback, Folder, exclusive_access
with exclusive_access(Folder(pathlib.Path(sys.argv[1])), Feedback()):
    if not hasattr(os, "fork") or os.fork() == 0:
        print("waiting", flush=True)
    os.read(0, 1)
    os._exit(0)
"""
    with start(script, out) as first:
        assert first.stdout.readline().strip() == "waiting"
        with pytest.raises(OSError, match="in use"), access.exclusive_access(Folder(out), None):
            pass
        first.kill()
        first.wait()
        with access.exclusive_access(Folder(out), None) as folder:
            assert list(folder.unfinished.iterdir()) == [folder.scratch]


def test_a_file_system_without_locks_gives_a_warning(source, plain, out, monkeypatch):
    def unsupported(file):
        raise OSError(errno.ENOLCK, "No locks available")

    monkeypatch.setattr(access, "try_lock", unsupported)
    with pytest.warns(UserWarning, match="cannot be locked: No locks available"):
        assert everything(superpixels(source, out, **OPTIONS)) == plain


def start(script, *arguments):
    command = [sys.executable, "-c", script, *map(str, arguments)]
    pipe = subprocess.PIPE
    return subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True, env=SUPPORT)
