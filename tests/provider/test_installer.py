import os
import re
import sys
from pathlib import Path

import numpy as np
import pytest
from newcomer import FAKE_NUMBA

from geoslic.core.runtime import Feedback, UserError
from geoslic.provider import installer, interpreter, packages
from geoslic.provider.crash_guard import CrashGuard


def private(user, pattern):
    return sorted(path.name for path in user.profile.glob(f"geoslic/*/{pattern}"))


def test_from_no_packages_to_ready_and_only_on_a_click(user):
    def first_start(qgis):
        import processing

        qgis.load()
        seen = {"offer": qgis.messages()}
        qgis.bar.clearWidgets()
        try:
            processing.run("geoslic:samplescene", {"OUTPUT": "TEMPORARY_OUTPUT"})
        except Exception as error:
            seen["refusal"] = str(error)
        seen["offer again"] = qgis.messages()
        qgis.dialog()
        seen["untouched"] = not qgis.module("provider.packages").home().exists()
        seen["done"] = qgis.click("install_button")
        seen["after"] = qgis.messages() + qgis.require()
        return seen

    def second_start(qgis):
        qgis.load()
        said = qgis.messages() + qgis.require()
        return said, {name: sys.modules[name].__version__ for name in ("numba", "numpy", "scipy")}

    seen = user.do(first_start)
    assert seen["offer"] == seen["offer again"] == "Numba is missing. scikit-image is missing."
    assert seen["offer"] in seen["refusal"] and "Plugins > GeoSLIC" in seen["refusal"]
    assert seen["untouched"] and "is ready" in seen["done"] and seen["after"] == ""
    assert private(user, "*/ahead/*[a-z]/__init__.py") == ["__init__.py"] * 3
    assert private(user, "*/behind/*") == ["helper", "helper-1.0.dist-info"]

    said, versions = user.do(second_start)
    assert said == "" and versions["numba"] == "0.61"
    assert versions["numpy"] == np.__version__ and versions["scipy"] != "99"


def test_a_slow_numba_runs_with_a_warning_and_is_replaced(user):
    user.hidden.append("scipy")
    user.preinstall("numba", "0.56.4", FAKE_NUMBA)
    user.preinstall("skimage", "0.19.3")
    user.preinstall("scipy", "1.10")

    def first_start(qgis):
        qgis.load()
        return qgis.messages(), qgis.require(), qgis.click("install_button"), qgis.require()

    def second_start(qgis):
        qgis.load()
        return qgis.require(), [sys.modules[name].__version__ for name in ("numba", "skimage")]

    offer, warning, done, later = user.do(first_start)
    assert "Numba 0.56.4 is old" in offer and warning.startswith(offer)
    assert "Restart QGIS" in done and "Restart QGIS" in later
    assert user.do(second_start) == ["", ["0.61", "0.19.3"]]
    assert (user.system / "numba-0.56.4.dist-info").exists()


def test_scipy_is_fetched_if_qgis_has_none_and_gives_way_when_it_gets_one(user):
    user.hidden.append("scipy")

    def start(qgis):
        qgis.load()
        offer = qgis.messages()
        if offer:
            qgis.click("install_button")
        return offer, qgis.require(), sys.modules["scipy"].__version__

    offer, *after = user.do(start)
    assert "SciPy is missing" in offer and after == ["", "99"]
    user.preinstall("scipy", "1.10")
    assert user.do(start) == ["", "", "1.10"]


def test_failures_and_cancelling_leave_nothing(user):
    user.publish("numba", "0.62", "raise OSError('wrong <processor>')")

    def start(qgis):
        qgis.load()
        abandoned = qgis.module("provider.packages").private_folder() / "partial-killed"
        abandoned.mkdir(parents=True)
        os.utime(abandoned, (0, 0))
        dialog = qgis.dialog()
        dialog.install_button.click()
        dialog.cancel_button.click()
        said = [qgis.wait(dialog), qgis.click("install_button")]
        for wheel in Path().glob("numba*"):
            wheel.unlink()
        said.append(qgis.click("install_button"))
        dialog.install_button.click()
        qgis.unload()
        return said

    cancelled, broken, unavailable = user.do(start)
    assert cancelled.startswith("Install downloads Numba, scikit-image")
    assert "OSError: wrong <processor>" in broken
    assert "numba" in unavailable.splitlines()[0] and "apt install python3-numba" in unavailable
    assert private(user, "*") == []


def test_the_packages_get_the_rights_of_the_profile(user):
    def start(qgis):
        os.umask(0o022)
        qgis.load()
        moved = []
        sys.addaudithook(lambda event, paths: event == "os.rename" and moved.append(str(paths[1])))
        qgis.click("install_button")
        return [Path(path).name for path in moved if "geoslic/python" in path]

    # On Windows a move keeps the rights of where pip unpacked, so only the whole set is moved.
    assert user.do(start) == ["1"]
    folders = [path for path in (user.profile / "geoslic").rglob("*") if path.is_dir()]
    assert {path.stat().st_mode & 0o777 for path in folders} == {0o755}
    assert private(user, "1/*") == ["ahead", "behind"]


def test_an_unwritable_folder_is_reported_at_once_as_on_windows(user):
    def start(qgis):
        import tempfile
        from types import SimpleNamespace

        def mkdir(path, *rest, real=os.mkdir):
            if "partial-" in str(path):
                attempts.append(path)
                raise PermissionError(13, "Access is denied")
            real(path, *rest)

        qgis.load()
        attempts, os.mkdir = [], mkdir
        tempfile._os = SimpleNamespace(**{**vars(os), "name": "nt"})
        return qgis.click("install_button"), len(attempts)

    said, attempts = user.do(start)
    assert "Access is denied" in said and attempts == 1


def test_a_numba_that_crashed_is_not_loaded_again_without_asking(user):
    user.preinstall("numba", "0.61", "import os; os._exit(139)")
    user.preinstall("skimage", "0.25")

    def run(qgis):
        qgis.load()
        return qgis.messages(), qgis.require()

    def insist(qgis):
        qgis.load()
        qgis.click("retry_button")
        return qgis.require()

    def replace(qgis):
        qgis.load()
        qgis.click("install_button")
        return qgis.require()

    assert user.do(run, check=False) == 139
    offer, refusal = user.do(run)
    assert "QGIS stopped while loading Numba 0.61" in offer and refusal.startswith("Error")
    assert Path(re.search(r"delete (.*)\.$", refusal)[1]).exists()
    assert user.do(insist, check=False) == 139
    assert user.do(replace) == ""


def test_a_broken_numba_is_explained_even_without_stderr(user):
    user.preinstall("numba", "0.61", "import sys; sys.stderr.write('!'); raise SystemError('ABI')")
    user.preinstall("skimage", "0.25")

    def start(qgis):
        qgis.load()
        sys.stderr = None
        return qgis.require(), sys.stderr, qgis.messages()

    refusal, stderr, offer = user.do(start)
    assert "Numba 0.61 cannot be loaded (SystemError: ABI)" in refusal
    assert stderr is None and offer in refusal


def test_another_qgis_that_is_loading_is_no_crash():
    with CrashGuard("a package").watching():
        assert not CrashGuard("a package").crashed()
    assert not CrashGuard("a package").crashed()
    assert not list(packages.home().glob("loading-*"))


@pytest.mark.parametrize(
    ("platform", "flatpak", "expected"),
    [
        ("win32", "", "OSGeo4W Shell"),
        ("darwin", "", '" -m pip install --user'),
        ("linux", "org.qgis.qgis", "flatpak run --command=pip3 org.qgis.qgis install"),
        ("linux", "", "python3-pip"),
    ],
)
def test_without_pip_the_steps_fit_the_platform(monkeypatch, platform, flatpak, expected):
    monkeypatch.setattr(installer, "to_install", lambda: [packages.NUMBA])
    monkeypatch.setattr(interpreter, "find_python", lambda _: sys.executable)
    monkeypatch.setattr(interpreter, "find_pip", lambda *_: None)
    monkeypatch.setattr(sys, "platform", platform)
    monkeypatch.delenv("FLATPAK_ID", raising=False)
    if flatpak:
        monkeypatch.setenv("FLATPAK_ID", flatpak)
    with pytest.raises(UserError, match="no pip") as failure:
        installer.install()
    assert expected in str(failure.value)
    assert "pip install" not in str(failure.value) or f"numpy=={np.__version__}" in str(
        failure.value
    )


def test_python_is_found_when_the_executable_is_qgis(monkeypatch, tmp_path):
    (tmp_path / "qgis-bin").touch()
    monkeypatch.setattr(sys, "executable", str(tmp_path / "qgis-bin"))
    assert tmp_path / "qgis-bin" not in interpreter.candidates()
    assert Path(interpreter.find_python(Feedback())).name.startswith("python")


def test_a_stranger_that_is_first_on_the_path_does_not_pass_for_qgis_python(monkeypatch, tmp_path):
    (tmp_path / "python3").symlink_to(sys.executable)
    monkeypatch.setattr(sys, "executable", str(tmp_path / "python3"))
    assert Path(sys.prefix) in Path(interpreter.find_python(Feedback())).parents
