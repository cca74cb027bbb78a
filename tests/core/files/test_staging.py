import os
import subprocess
import sys
from pathlib import Path

import pytest
from headless import ROOT

from geoslic.core.files.publishing import publish
from geoslic.core.files.staging import StagedFile
from geoslic.core.runtime import UserError

ON_WINDOWS = sys.platform == "win32"
SETS = {
    "a.shp": (["a.shp", "a.shx", "a.dbf", "a.prj", "a.qix"], ["a.shp", "a.shx", "a.dbf"]),
    "a.tif": (["a.tif", "a.tif.ovr", "a.tif.aux.xml"], ["a.tif"]),
    "a.gpkg": (["a.gpkg", "a.gpkg-journal"], ["a.gpkg"]),
}
DIES = """
import os, pathlib, sys
sys.path.insert(0, sys.argv[1])
import headless
from geoslic.core.files.staging import StagedFile
staged, steps, replace = StagedFile(sys.argv[2]), [int(sys.argv[3])], pathlib.Path.replace
for name in sys.argv[4:]:
    pathlib.Path(staged.path).with_name(name).write_text("new")
def dying(*paths):
    steps[0] -= 1
    return os._exit(9) if steps[0] < 0 else replace(*paths)
pathlib.Path.replace = dying
staged.swap()
os._exit(0)
"""


def fill(folder, names, text):
    for name in names:
        (folder / name).write_text(text)
    return dict.fromkeys(names, text)


def content(folder):
    return {path.name: path.is_file() and path.read_text() for path in folder.iterdir()}


def staged_set(folder, name):
    staged = StagedFile(str(folder / name))
    return staged, fill(Path(staged.path).parent, SETS[name][1], "new")


@pytest.mark.parametrize("name", SETS)
def test_a_new_file_replaces_the_old_with_all_that_described_it(tmp_path, job, name):
    fill(tmp_path, SETS[name][0], "old")
    other = fill(tmp_path, ["a.txt", "b.prj"], "other")
    staged, new = staged_set(tmp_path, name)
    publish([staged], [], job)
    staged.discard()
    assert content(tmp_path) == {**new, **other}


@pytest.mark.parametrize("step", range(12))
def test_a_failure_at_any_step_takes_back_every_output(tmp_path, job, monkeypatch, step):
    old = fill(tmp_path, SETS["a.tif"][0] + SETS["a.shp"][0], "old")
    files = [staged_set(tmp_path, name)[0] for name in ("a.gpkg", "a.tif", "a.shp")]
    replace, calls = Path.replace, iter(range(99))

    def failing(*paths):
        if next(calls) == step:
            raise OSError(5, "Input/output error")
        return replace(*paths)

    monkeypatch.setattr(Path, "replace", failing)
    with pytest.raises(UserError, match="Input/output error"):
        publish(files, [], job)
    for staged in files:
        staged.discard()
    assert content(tmp_path) == old


@pytest.mark.parametrize(
    ("name", "step"), [("a.tif", 0), ("a.tif", 2), ("a.shp", 1), ("a.shp", 5), ("a.shp", 7)]
)
def test_after_a_kill_in_the_swap_no_mix_opens_and_the_next_run_restores_all(tmp_path, name, step):
    old = fill(tmp_path, SETS[name][0], "old")
    arguments = [ROOT / "tests" / "support", tmp_path / name, str(step), *SETS[name][1]]
    assert subprocess.run([sys.executable, "-c", DIES, *arguments]).returncode == 9
    assert content(tmp_path).get(name) == ("old" if name == "a.tif" else None)
    StagedFile(str(tmp_path / "other.tif")).discard()
    assert content(tmp_path) == old


def test_the_folder_of_a_run_at_work_is_left_alone(tmp_path):
    first = staged_set(tmp_path, "a.tif")[0]
    StagedFile(str(tmp_path / "a.tif")).discard()
    assert Path(first.path).read_text() == "new"
    first.discard()


def test_a_folder_is_never_replaced(tmp_path):
    (tmp_path / "a.dbf").mkdir()
    staged = StagedFile(str(tmp_path / "a.shp"))
    with pytest.raises(UserError, match="is a folder"):
        staged.check_target()
    staged.discard()


@pytest.mark.skipif(not ON_WINDOWS, reason="only Windows refuses to replace an open file")
@pytest.mark.parametrize(
    ("name", "held"), [("a.shp", "a.shp"), ("a.shp", "a.dbf"), ("a.tif", "a.tif")]
)
def test_an_open_file_is_refused_at_the_start_and_unharmed_at_the_end(tmp_path, job, name, held):
    old = fill(tmp_path, SETS[name][0], "old")
    staged = staged_set(tmp_path, name)[0]
    with (tmp_path / held).open("rb"):
        for attempt in (staged.check_target, lambda: publish([staged], [], job)):
            with pytest.raises(UserError, match="in use by QGIS or another program"):
                attempt()
    staged.discard()
    assert content(tmp_path) == old


def test_a_folder_that_refuses_is_asked_once(tmp_path, monkeypatch):
    asked = []

    def refusing(path, mode=0o777):
        asked.append(mode)
        raise PermissionError(13, "Access is denied")

    monkeypatch.setattr(os, "mkdir", refusing)
    with pytest.raises(UserError, match="write-protected"):
        StagedFile(str(tmp_path / "a.tif"))
    # The parent, and then the private folder. 0o700 would shut others out on Windows.
    assert asked == [0o777, 0o777]


@pytest.mark.skipif(ON_WINDOWS, reason="needs links and modes")
def test_a_link_stays_a_link_and_a_file_keeps_its_mode(tmp_path, job):
    real = tmp_path / "real.tif"
    real.write_text("old")
    real.chmod(0o664)
    (tmp_path / "a.tif").symlink_to(real)
    staged = StagedFile(str(tmp_path / "a.tif"))
    Path(staged.path).write_text("new")
    publish([staged], [], job)
    staged.discard()
    assert (tmp_path / "a.tif").is_symlink() and real.read_text() == "new"
    assert real.stat().st_mode & 0o777 == 0o664
