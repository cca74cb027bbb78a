"""macOS's notarised app, played by a Numba that no process but QGIS may load."""

import signal
import sys

import pytest
from newcomer import FAKE_NUMBA

from geoslic.provider import advice, packages

# As llvmlite does, it puts an error of its own after the system's.
ONLY_IN_QGIS = """
import os, sys
if "qgis" not in sys.modules:
    raise OSError("Could not find/load shared object file") from OSError(
        "dlopen(libllvmlite.dylib, 0x0006): code signature not valid for use in process: "
        "mapping process and mapped file (non-platform) have different Team IDs"
    )
import llvmlite
"""
KILLED_BY_THE_CALL = FAKE_NUMBA + "njit = lambda function: lambda: os.kill(os.getpid(), 9)"
FAILS_IN_THE_CALL = """
def njit(function):
    raise OSError("cannot allocate executable memory")
"""


def contents(user):
    return sorted(str(path.relative_to(user.profile)) for path in user.profile.glob("geoslic/*/*"))


def download(qgis):
    qgis.load()
    said = qgis.click("install_button")
    return said, qgis.buttons(), qgis.require(), "numba" in sys.modules


def look(qgis):
    qgis.load()
    return qgis.dialog().message.text(), qgis.buttons(), qgis.require(), "numba" in sys.modules


def try_inside(qgis):
    qgis.load()
    return qgis.click("trial_button"), qgis.messages(), qgis.require()


def test_the_trial_waits_for_a_click_and_then_needs_no_restart(user):
    user.publish("numba", "0.62", ONLY_IN_QGIS + FAKE_NUMBA, ["llvmlite"])
    for start in (download, look):
        said, buttons, refusal, loaded = user.do(start)
        assert "Save your project" in said and buttons == ["trial", "discard"]
        assert refusal.startswith("Error: Numba is missing") and not loaded
    done, *complaints = user.do(try_inside)
    assert "is ready" in done and complaints == ["", ""]
    assert user.do(look) == [done, [], "", True]
    assert [path.name for path in sorted(user.profile.glob("geoslic/*/1/*"))] == ["ahead", "behind"]


def test_after_a_crash_in_the_compiled_call_nothing_is_loaded_unasked(user):
    user.publish("numba", "0.62", ONLY_IN_QGIS + KILLED_BY_THE_CALL, ["llvmlite"])

    def give_up(qgis):
        qgis.load()
        return qgis.click("discard_button"), qgis.buttons()

    user.do(download)
    for _ in range(2):
        assert user.do(try_inside, check=False) == -signal.SIGKILL
        said, buttons, refusal, loaded = user.do(look)
        assert said.startswith("QGIS stopped while trying out") and "Save your project" in said
        assert buttons == ["trial", "discard"] and refusal.startswith("Error") and not loaded
    said, buttons = user.do(give_up)
    assert said.startswith("Install downloads") and buttons == ["install"]
    assert contents(user) == [] and not list(user.profile.glob("geoslic/crashed-*"))


def test_a_failed_trial_leaves_the_earlier_packages_in_use(user):
    def install_and_age(qgis):
        qgis.load()
        qgis.click("install_button")
        (about,) = qgis.module("provider.packages").home().glob("*/1/ahead/numba-*/METADATA")
        about.write_text(about.read_text().replace("0.61", "0.56"))

    def fail(qgis):
        qgis.load()
        path = list(sys.path)
        qgis.click("install_button")
        said = qgis.click("trial_button")
        unchanged = sys.path == path and not {"numba", "llvmlite", "skimage"} & set(sys.modules)
        return said, unchanged, qgis.require(), sys.modules["numba"].__version__

    user.do(install_and_age)
    before = contents(user)
    user.publish("numba", "0.62", ONLY_IN_QGIS + FAILS_IN_THE_CALL, ["llvmlite"])
    said, unchanged, warning, version = user.do(fail)
    assert said.startswith("Nothing was installed: OSError: cannot allocate executable memory.")
    assert unchanged and contents(user) == before
    assert warning.startswith("Numba 0.56 is old") and version == "0.61"


def test_a_numba_in_memory_puts_the_trial_off_until_a_restart(user):
    user.preinstall("numba", "0.61", "import numba.ndimage; raise SystemError('ABI')")
    user.preinstall("skimage", "0.25")
    user.publish("numba", "0.62", ONLY_IN_QGIS + FAKE_NUMBA, ["llvmlite"])

    def start(qgis):
        qgis.load()
        qgis.require()
        return qgis.click("install_button"), qgis.buttons()

    said, buttons = user.do(start)
    assert "Restart QGIS" in said and buttons == ["discard"]
    assert user.do(try_inside)[1:] == ["", ""]


@pytest.mark.parametrize("executable", ["QGIS", "python3.12"])
def test_the_manual_command_names_the_wrapper_of_the_app(monkeypatch, tmp_path, executable):
    programs = tmp_path / "QGIS 3.app" / "Contents" / "MacOS"
    programs.mkdir(parents=True)
    for name in (executable, "python", "python3", f"python3.{sys.version_info[1]}"):
        (programs / name).touch()
    monkeypatch.setattr(sys, "platform", "darwin")
    monkeypatch.setattr(sys, "executable", str(programs / executable))
    assert f'"{programs / "python"}" -m pip install' in advice.manual_steps([packages.NUMBA])
