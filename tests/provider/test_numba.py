"""Versions of Numba that GeoSLIC was not written for. The real Numba is changed to play them."""

import re

import pytest
from headless import ROOT
from newcomer import FAKE_NUMBA

from geoslic.provider import packages

# With each, Numba still compiles an ordinary function.
CANNOT_COMPILE = "from llvmlite import ir; del ir.IRBuilder.shuffle_vector"
MISCOMPILES = (
    "from llvmlite import ir; ir.IRBuilder.cttz = lambda self, value, flag: value.type(64)"
)
CRASHES = "from llvmlite import ir; import os; ir.IRBuilder.cttz = lambda *_: os._exit(139)"
MOVED_CACHE = "import numba.core.ccallback; del numba.core.caching.NullCache"


@pytest.fixture
def changed(user, monkeypatch):
    """Give the user the real packages, and run some code before GeoSLIC first uses Numba."""
    monkeypatch.delenv("NUMBA_CACHE_DIR", raising=False)
    user.hidden = []

    def change(code):
        source = user.profile / "python/plugins/geoslic/core/runtime/cache_folders.py"
        source.write_text(f"{source.read_text()}\n{code}\n")
        return user

    return change


def look(qgis):
    qgis.load()
    dialog = qgis.dialog()
    return dialog.states.text().splitlines()[0], dialog.message.text(), qgis.buttons()


def test_the_installer_takes_no_numba_beyond_the_tested_range(user):
    user.publish(
        "numba", packages.format_release(packages.NUMBA.untested), FAKE_NUMBA, ["llvmlite"]
    )

    def install(qgis):
        qgis.load()
        qgis.click("install_button")
        return qgis.module("provider.dependencies").numba_status().version

    assert user.do(install) == "0.61"
    assert f'"{packages.NUMBA.requirement()}"' in (ROOT / "pyproject.toml").read_text()


def test_the_installer_refuses_a_numba_that_compiles_only_trivial_functions(user):
    user.publish("numba", "0.62", "njit = lambda function: function", ["llvmlite"])

    def install(qgis):
        qgis.load()
        return qgis.click("install_button"), qgis.require()

    said, refusal = user.do(install)
    assert said.startswith("Nothing was installed") and "Numba is missing" in refusal


@pytest.mark.parametrize(
    ("code", "reason"),
    [(CANNOT_COMPILE, "shuffle_vector"), (MISCOMPILES, "wrong results"), (CRASHES, "stopped")],
    ids=["cannot compile", "miscompiles", "crashes"],
)
def test_the_dialog_does_not_call_a_numba_ready_that_cannot_run_the_kernels(changed, code, reason):
    state, message, buttons = changed(code).do(look)
    assert "cannot be loaded" in state and reason in state
    assert message.startswith("Install downloads Numba") and buttons == ["install", "retry"]


def test_a_tool_is_refused_with_a_remedy_in_place_of_a_traceback(changed):
    def run(qgis):
        import processing

        qgis.load()
        try:
            processing.run("geoslic:samplescene", {"OUTPUT": "TEMPORARY_OUTPUT"})
        except Exception as error:
            return str(error)

    refusal = changed(CANNOT_COMPILE).do(run)
    assert re.fullmatch(r"Numba .* cannot be loaded .*shuffle_vector.*Python Packages.*", refusal)


def test_a_failed_warm_up_finds_the_cause_and_offers_another_numba(changed):
    def start(qgis):
        qgis.load()
        qgis.idle()
        return qgis.messages(), "numba" in sys.modules  # noqa: F821

    offer, loaded = changed(CANNOT_COMPILE).do(start)
    assert "cannot be loaded" in offer and not loaded


def test_with_the_public_cache_numba_is_ready_and_the_warm_up_is_done_once(changed):
    def start(qgis):
        qgis.load()
        qgis.idle()
        return qgis.log[-1:], qgis.require()

    user = changed(MOVED_CACHE)
    (user.profile / "python/plugins/geoslic/core/warmup/steps.py").write_text("STEPS = []")
    state, message, buttons = user.do(look)
    assert state.endswith("is ready.") and message.startswith("GeoSLIC is ready") and not buttons
    assert user.do(start) == [["All tools are compiled."], ""]
    assert user.do(start) == [[], ""]
    assert list(user.profile.rglob("*_find_runs*.nbi"))


def test_numba_is_not_called_ready_while_nothing_could_try_it(changed):
    def start(qgis):
        qgis.load()
        qgis.module("provider.interpreter").candidates = list
        before = qgis.dialog().states.text().splitlines()[0], qgis.dialog().message.text()
        return before, qgis.messages() + qgis.require(), qgis.dialog().message.text()

    before, complaints, after = changed("").do(start)
    assert "not been tried" in before[0] and "ready" not in " ".join(before)
    assert not complaints and after.startswith("GeoSLIC is ready")
