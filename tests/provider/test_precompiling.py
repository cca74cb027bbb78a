"""Compiling in the background, as a user of the desktop meets it."""

import json
import os
import subprocess
import sys

import pytest
from headless import ROOT

TOUR = """
import json, sys
import headless
headless.start_qgis()
import tour
from geoslic.core.runtime.cache import requested_files
from geoslic.core.warmup.process import warm_up

assert not warm_up()
provided, lacking, outcomes = set(requested_files), [], []
for tool, change, succeeded in tour.tour(tour.Town(sys.argv[1]).make(128)):
    outcomes.append(succeeded)
    added = requested_files - provided
    lacking += [f"{file.parent.name}/{file.name}: {tool} {change}" for file in added]
    provided |= requested_files
print(json.dumps([lacking, outcomes]))
"""
# In place of the real steps, which take a minute.
ONE_KERNEL = """
from ..labels.runs import find_runs
STEPS = [lambda town: find_runs(town.scene.footprints)]
"""
ENDLESS = """
import os, pathlib, time
def wait(town):
    pathlib.Path("pid.tmp").write_text(str(os.getpid()))
    os.replace("pid.tmp", "pid")
    time.sleep(900)
STEPS = [wait]
"""


def test_no_setting_or_input_needs_code_that_the_warm_up_leaves_out(tmp_path):
    """If this fails, pass the kernel its usual types, or add to ``core/warmup/steps.py``."""
    command = [sys.executable, "-c", TOUR, str(tmp_path)]
    options = {"cwd": ROOT / "tests" / "support", "capture_output": True, "text": True}
    done = subprocess.run(command, check=False, **options)
    assert done.returncode == 0, done.stderr
    lacking, outcomes = json.loads(done.stdout.splitlines()[-1])
    assert not lacking, "\n".join(lacking)
    assert sum(outcomes) > max(400, 0.8 * len(outcomes))


@pytest.fixture
def settled(user, monkeypatch):
    """A user who has the real packages."""
    monkeypatch.delenv("NUMBA_CACHE_DIR", raising=False)
    user.hidden = []
    return user


def set_steps(user, code):
    (user.profile / "python/plugins/geoslic/core/warmup/steps.py").write_text(code)


def start(qgis):
    qgis.load()
    qgis.idle()
    return qgis.log


def test_it_compiles_once_and_again_when_the_plugin_or_its_cache_changes(settled):
    def use(qgis):
        qgis.load()
        qgis.idle()
        heavy, compiled = "numba" in sys.modules, []
        said = qgis.require()
        with qgis.module("core.runtime.jit").on_compile(lambda: compiled.append(True)):
            qgis.module("core.labels.runs").find_runs(sys.modules["numpy"].ones((2, 2), "int32"))
        return qgis.log, heavy, said, compiled, "numba.np.arraymath" in sys.modules

    set_steps(settled, ONE_KERNEL)
    log, *rest = settled.do(use)
    assert "in the background" in log[0] and log[1:] == ["All tools are compiled."]
    assert rest == [False, "", [], False]
    assert not list((settled.profile / "python").rglob("*.nbc"))
    assert settled.do(start) == []
    set_steps(settled, f"{ONE_KERNEL}# upgraded")
    assert settled.do(start) == log
    next((settled.profile / "geoslic").rglob("_find_runs*.nbc")).unlink()
    assert settled.do(start) == log


def test_a_failure_is_logged_spares_the_other_steps_and_is_tried_only_twice(settled):
    set_steps(settled, ONE_KERNEL + "STEPS.insert(0, lambda town: 1 / 0)")
    for _ in range(2):
        assert "ZeroDivisionError" in settled.do(start)[-1]
    assert list((settled.profile / "geoslic").rglob("_find_runs*.nbc"))
    assert settled.do(start) == []


def test_it_stops_for_the_setting_an_install_and_an_unload_and_goes_on_later(settled):
    def interrupt(qgis):
        from processing.core.ProcessingConfig import ProcessingConfig, settingsWatcher

        def switch(on):
            ProcessingConfig.setSettingValue("GEOSLIC_PRECOMPILE", on)
            settingsWatcher.settingsChanged.emit()

        def survives(action):
            qgis.idle(pid.exists)
            number = int(pid.read_text())
            pid.unlink()
            action()
            try:
                os.kill(number, 0)
            except ProcessLookupError:
                return False
            return True

        qgis.load()
        pid = qgis.module("provider.packages").home() / "pid"
        survived = [survives(lambda: switch(False))]
        switch(True)
        survived.append(survives(qgis.dialog().install_button.click))
        survived.append(survives(qgis.unload))
        return survived, qgis.log

    set_steps(settled, ENDLESS)
    survived, log = settled.do(interrupt)
    assert survived == [False] * 3 and len(log) == 3 and len(set(log)) == 1


def test_it_waits_for_another_qgis(settled):
    def second(qgis):
        from qgis.PyQt.QtCore import QLockFile

        qgis.load()
        folder = qgis.module("provider.packages").home() / "warm-up"
        folder.mkdir(parents=True)
        lock, logs = QLockFile(str(folder / "lock")), []
        assert lock.tryLock(0)

        def cancelled():
            logs.append(len(qgis.log))
            if len(logs) == 3:
                lock.unlock()
            return False

        feedback = qgis.module("core.runtime").Feedback()
        feedback.cancelled = cancelled
        return qgis.module("provider.precompiling").precompile(feedback), logs[:4]

    set_steps(settled, ONE_KERNEL)
    assert settled.do(second) == [True, [0, 0, 0, 1]]


def test_it_needs_the_desktop_the_setting_and_a_python(settled):
    def script(qgis):
        assert qgis.utils.loadPlugin(qgis.name) and qgis.utils.startProcessingPlugin(qgis.name)
        return qgis.utils.plugins[qgis.name].background

    def switched_off(qgis):
        from processing.core.ProcessingConfig import ProcessingConfig

        qgis.load()
        ProcessingConfig.settings["GEOSLIC_PRECOMPILE"].value = False
        qgis.idle()
        return qgis.log

    def without_python(qgis):
        qgis.load()
        qgis.module("provider.interpreter").candidates = list
        qgis.idle()
        return qgis.log[-1], qgis.require()

    assert settled.do(script) is None and settled.do(switched_off) == []
    assert not (settled.profile / "geoslic").exists()
    logged, said = settled.do(without_python)
    assert "when they are first run" in logged and "was not found" in logged and not said


def test_it_starts_once_the_packages_are_installed(user):
    def install(qgis):
        qgis.load()
        qgis.idle()
        before = list(qgis.log)
        qgis.click("install_button")
        qgis.idle()
        return before, qgis.log[0]

    before, after = user.do(install)
    assert not before and "in the background" in after
